import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { useState, type ReactElement, type ReactNode } from "react";
import { IconButton } from "./Button.tsx";
import { commitFocusedField, spareTypedField } from "./commit-field.ts";
import { ErrorBoundary } from "./ErrorBoundary.tsx";

interface DialogProps {
  title: string;
  onClose: () => void;
  /** Buttons, the main one last. */
  footer?: ReactNode;
  wide?: boolean;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is rendered. A control with `autoFocus` takes the focus. */
export function Dialog({ title, onClose, footer, wide, children }: DialogProps): ReactElement {
  const [opener] = useState(() => document.activeElement);
  const close = (): void => {
    commitFocusedField();
    onClose();
  };
  return (
    <Radix.Root open onOpenChange={close}>
      <Radix.Portal>
        <Radix.Overlay className="dialog-overlay" />
        <Radix.Content
          className={wide ? "dialog wide" : "dialog"}
          aria-describedby={undefined}
          onEscapeKeyDown={spareTypedField}
          onCloseAutoFocus={() => opener instanceof HTMLElement && opener.focus()}
        >
          <div className="dialog-header">
            <Radix.Title>{title}</Radix.Title>
            <IconButton icon={X} label="Close" onClick={close} />
          </div>
          <div className="dialog-body stack" tabIndex={0}>
            <ErrorBoundary name="This dialog">{children}</ErrorBoundary>
          </div>
          {footer && <div className="dialog-footer">{footer}</div>}
        </Radix.Content>
      </Radix.Portal>
    </Radix.Root>
  );
}
