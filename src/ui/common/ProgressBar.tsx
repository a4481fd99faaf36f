import type { ReactElement } from "react";
import type { Progress } from "../../workers/engine.ts";
import { formatDuration, formatNumber } from "../../study/number-format.ts";

interface ProgressBarProps {
  label: string;
  /** `null` before the first report. */
  progress: Omit<Progress<unknown>, "result"> | null;
  /** In place of the count of samples. */
  text?: string;
}

export function ProgressBar({ label, progress, text: given }: ProgressBarProps): ReactElement {
  const { done = 0, expected = 0, fraction = 0, secondsLeft = null, notice } = progress ?? {};
  const percent = 100 * fraction;
  const count = progress
    ? `${formatNumber(Math.floor(done), 0)} of ${formatNumber(expected, 0)} samples`
    : "Starting…";
  const paced = secondsLeft === null ? count : `${count}, ${formatDuration(Math.ceil(secondsLeft))} left`;
  const text = notice ?? given ?? paced;
  return (
    <div
      className="progress row"
      role="progressbar"
      aria-label={label}
      aria-valuemin={0}
      aria-valuemax={100}
      aria-valuenow={Math.round(percent)}
      aria-valuetext={text}
    >
      <div className="progress-track">
        <div className="progress-fill" style={{ width: `${percent}%` }} />
      </div>
      {text}
    </div>
  );
}
