import type { ReactElement } from "react";
import { counted } from "../../study/values.ts";
import { useLevel } from "../store/level.ts";
import type { ShownRun } from "./result-columns.ts";

/** Says what the columns of results show. */
export function ResultsSource({ run }: { run: ShownRun | undefined }): ReactElement {
  const level = useLevel(({ result }) => result && `${result.period} / ${result.level}`);
  const sample = useLevel(({ request }) => request.sample);
  const whatIf = useLevel(
    ({ request }) => (request.outages?.length ?? 0) > 0 || request.hydrology !== undefined,
  );
  if (run?.result) {
    const source = `${run.difference ? "Differences over" : "Means of"} ${counted(run.result.samples, "sample")}`;
    return (
      <span className="badge" data-tone={run.stale ? "warning" : undefined}>
        {run.stale ? `${source}, before the last change` : source}
      </span>
    );
  }
  const parts = [level, sample !== undefined && `sample ${sample}`, whatIf && "what-if"].filter(Boolean);
  return <span className="badge">{level === null ? "No results" : `Results of ${parts.join(", ")}`}</span>;
}
