import { TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import type { RunResult } from "../../simulation/results.ts";
import { counted } from "../../study/values.ts";
import { Button } from "../common/Button.tsx";
import { formatDuration } from "../../study/number-format.ts";
import { ProgressBar } from "../common/ProgressBar.tsx";
import { useLevel } from "../store/level.ts";
import { canContinue, resumeRun, useRun } from "../store/run.ts";

const ENDINGS: Record<RunResult["stoppedBy"], string> = {
  converged: "Converged",
  maxSamples: "Finished at the sample limit",
  deterministic: "Finished; nothing is random",
  cancelled: "Stopped",
};

export function StaleBadge(): ReactElement {
  return (
    <span
      className="badge"
      data-tone="warning"
      title="The study has changed since these results were computed."
    >
      <TriangleAlert aria-hidden /> Out of date
    </span>
  );
}

/** The run's progress, and afterwards how it ended. It is on show in every view. */
export function RunStatus(): ReactElement {
  const run = useRun();
  const notice = useLevel((level) => level.notice);
  const { running, progress, result, stale, interrupted } = run;
  const ended = !running && !interrupted ? result : null;
  return (
    <div className="run-status row">
      {running && <ProgressBar label="Samples" progress={progress} />}
      <span role="status">
        {!running && notice}
        {ended &&
          !notice &&
          `${ENDINGS[ended.stoppedBy]}: ${counted(ended.samples, "sample")} in ${formatDuration(ended.seconds)}`}
      </span>
      {stale && <StaleBadge />}
      {ended?.stoppedBy === "cancelled" && canContinue(run) && (
        <Button small onClick={resumeRun}>
          Continue
        </Button>
      )}
    </div>
  );
}
