import { Play, Square } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { LIMITS } from "../../study/limits.ts";
import { Button } from "../common/Button.tsx";
import { Notice } from "../common/Notice.tsx";
import { NumberField } from "../common/NumberField.tsx";
import { ProgressBar } from "../common/ProgressBar.tsx";
import type { JobState } from "../store/job.ts";

interface JobControlsProps {
  /** What the button says. */
  action: string;
  /** Left empty, the study's stopping rule decides. */
  samples: number | undefined;
  onSamples: (samples: number | undefined) => void;
  job: Omit<JobState<unknown>, "result">;
  onStart: () => void;
  onStop: () => void;
  children?: ReactNode;
}

/** Starts and stops a comparison, and shows its progress. */
export function JobControls({
  action,
  samples,
  onSamples,
  job,
  onStart,
  onStop,
  children,
}: JobControlsProps): ReactElement {
  const { running, progress, error } = job;
  return (
    <>
      <div className="row wrap job-controls">
        <Button
          variant={running ? "danger" : "primary"}
          icon={running ? Square : Play}
          onClick={() => (running ? onStop() : onStart())}
        >
          {running ? "Stop" : action}
        </Button>
        <NumberField
          label="Samples"
          className="inline-field short"
          placeholder="by the rule"
          integer
          min={1}
          max={LIMITS.samples}
          disabled={running}
          value={samples}
          onCommit={onSamples}
          onClear={() => onSamples(undefined)}
        />
        {children}
        {running && <ProgressBar label={action} progress={progress} />}
        {running && progress?.stage && <span className="muted">Solving: {progress.stage}</span>}
      </div>
      {error && <Notice tone="error">{error}</Notice>}
    </>
  );
}
