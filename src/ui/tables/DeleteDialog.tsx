import type { ReactElement, ReactNode } from "react";
import { ActionDialog } from "../common/Dialog.tsx";

interface DeleteDialogProps {
  /** Such as `bus City` or `3 circuits`. */
  subject: string;
  /** What goes with it, one line for each kind. */
  consequences: readonly string[];
  onDelete: () => void;
  onClose: () => void;
  children?: ReactNode;
}

export function DeleteDialog({
  subject,
  consequences,
  onDelete,
  onClose,
  children,
}: DeleteDialogProps): ReactElement {
  const confirm = (): void => {
    onClose();
    onDelete();
  };
  return (
    <ActionDialog
      title={`Delete ${subject}?`}
      onClose={onClose}
      action="Delete"
      button={{ variant: "danger", autoFocus: true }}
      onAction={confirm}
    >
      {consequences.length > 0 && (
        <div>
          <p>This also deletes:</p>
          <ul>
            {consequences.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </div>
      )}
      {children}
      <p className="muted">Undo brings it all back.</p>
    </ActionDialog>
  );
}
