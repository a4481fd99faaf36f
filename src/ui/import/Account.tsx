import { Check, CircleAlert, CircleMinus, Info, TriangleAlert, type LucideIcon } from "lucide-react";
import type { ReactElement } from "react";
import type { ImportNotes } from "../../formats/imported.ts";
import type { Problem } from "../../study/problems.ts";

const MOST_LINES = 40;

function Part({
  title,
  icon: Icon,
  lines,
  none,
}: {
  title: string;
  icon: LucideIcon;
  lines: string[];
  none?: string;
}): ReactElement | null {
  if (lines.length === 0 && !none) return null;
  return (
    <section className="import-part" aria-label={title} data-part={title}>
      <h3>
        <Icon aria-hidden /> {title}
      </h3>
      <ul>
        {lines.slice(0, MOST_LINES).map((line, at) => (
          <li key={at}>{line}</li>
        ))}
        {lines.length > MOST_LINES && <li>And {lines.length - MOST_LINES} more.</li>}
        {lines.length === 0 && <li className="import-none muted">{none}</li>}
      </ul>
    </section>
  );
}

/** What was read, assumed and left out, and what the study's checks find. */
export function Account({
  notes,
  problems = [],
}: {
  notes: ImportNotes;
  problems?: Problem[];
}): ReactElement {
  const messages = (severity: Problem["severity"]): string[] =>
    problems.filter((problem) => problem.severity === severity).map(({ message }) => message);
  return (
    <div>
      <Part title="Read" icon={Check} lines={notes.read} />
      <Part title="Errors" icon={CircleAlert} lines={messages("error")} />
      <Part title="Assumed" icon={Info} lines={notes.assumed} none="Nothing." />
      <Part title="Left out" icon={CircleMinus} lines={notes.leftOut} none="Nothing." />
      <Part title="Warnings" icon={TriangleAlert} lines={messages("warning")} />
    </div>
  );
}
