import type { ReactElement, ReactNode } from "react";
import { create } from "zustand";

/** A section that the user has folded stays folded for the next element. */
const useFolded = create<Record<string, boolean>>(() => ({}));

interface SectionProps {
  title: string;
  /** A quieter remark beside the title. */
  note?: ReactNode;
  children: ReactNode;
}

export function Section({ title, note, children }: SectionProps): ReactElement {
  const folded = useFolded((state) => state[title] ?? false);
  return (
    <details
      className="inspector-section"
      open={!folded}
      onToggle={({ currentTarget }) => useFolded.setState({ [title]: !currentTarget.open })}
    >
      <summary className="muted truncated">
        <h3>{title}</h3> {note && <span className="inspector-note fine-print">{note}</span>}
      </summary>
      {!folded && <div className="inspector-body stack">{children}</div>}
    </details>
  );
}
