import type { ReactElement, ReactNode } from "react";
import type { Report } from "../../reports/report.ts";
import { ExportButtons } from "../export/ExportButtons.tsx";

interface PageHeadingProps {
  title: string;
  /** Sentences under the title; what is not text is left out. */
  lines: (string | false | null | undefined)[];
  /** What the export buttons save. */
  report: Report | null;
  outOfDate: boolean;
  children?: ReactNode;
}

export function PageHeading({ title, lines, report, outOfDate, children }: PageHeadingProps): ReactElement {
  return (
    <div className="page-heading">
      <div>
        <h2>{title}</h2>
        <p className="muted">{lines.filter(Boolean).join(" ")}</p>
      </div>
      {children}
      {report && <ExportButtons report={report} outOfDate={outOfDate} />}
    </div>
  );
}
