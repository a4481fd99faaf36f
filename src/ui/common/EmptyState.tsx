import type { ReactElement, ReactNode } from "react";

interface EmptyStateProps {
  title: string;
  action?: ReactNode;
  /** What would fill this place. */
  children?: ReactNode;
}

export function EmptyState({ title, action, children }: EmptyStateProps): ReactElement {
  return (
    <div className="empty-state">
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {action}
    </div>
  );
}
