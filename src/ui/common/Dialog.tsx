import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import { useId, useState, type ReactElement, type ReactNode } from "react";
import { Button, IconButton, type ButtonProps } from "./Button.tsx";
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

interface ActionDialogProps extends Omit<DialogProps, "footer"> {
  /** The text of the main button. */
  action: string;
  button?: ButtonProps;
  onAction: () => void;
}

/** A dialog that does one thing or is cancelled. Enter in one of its fields does it too. */
export function ActionDialog({
  action,
  button,
  onAction,
  children,
  ...dialog
}: ActionDialogProps): ReactElement {
  const formId = useId();
  const footer = (
    <>
      <Button onClick={dialog.onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form={formId} {...button}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} footer={footer}>
      <form
        id={formId}
        className="stack dialog-form"
        onSubmit={(event) => {
          event.preventDefault();
          onAction();
        }}
      >
        {children}
      </form>
    </Dialog>
  );
}
