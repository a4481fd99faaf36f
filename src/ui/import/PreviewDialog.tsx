import { useEffect, useRef, type ReactElement, type ReactNode } from "react";
import { Button } from "../common/Button.tsx";
import { Dialog } from "../common/Dialog.tsx";
import { closeTask } from "./open-in-page.ts";

interface PreviewDialogProps {
  title: string;
  busy: boolean;
  /** What pressing the button does to the open study. */
  consequence: string;
  action: string;
  /** Absent while there is nothing to accept. */
  onAccept?: () => void;
  children: ReactNode;
}

export function PreviewDialog({
  title,
  busy,
  consequence,
  action,
  onAccept,
  children,
}: PreviewDialogProps): ReactElement {
  const ready = !busy && onAccept !== undefined;
  const button = useRef<HTMLButtonElement>(null);
  const isFirstAnswer = useRef(true);
  useEffect(() => {
    if (busy) return;
    // Later answers follow a change of options, whose control must keep the focus.
    if (isFirstAnswer.current) button.current?.focus();
    isFirstAnswer.current = false;
  }, [busy]);
  const accept = (): void => {
    closeTask();
    onAccept?.();
  };
  const footer = (
    <>
      <span className="muted spacer" role="status">
        {busy ? "Reading…" : ready ? consequence : "Nothing has been changed."}
      </span>
      <Button onClick={closeTask}>Cancel</Button>
      <Button ref={button} variant="primary" disabled={!ready} onClick={accept}>
        {action}
      </Button>
    </>
  );
  return (
    <Dialog wide title={title} onClose={closeTask} footer={footer}>
      <div className="import-preview stack" aria-busy={busy}>
        {children}
      </div>
    </Dialog>
  );
}
