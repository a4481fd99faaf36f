import { CircleStop, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import { isRandom } from "../../../simulation/pass.ts";
import { formatDuration, formatPercent } from "../../../study/number-format.ts";
import { counted, someNames } from "../../../study/values.ts";
import { hasWindows } from "../../../study/windows.ts";
import { PassFields } from "../../app/PassFields.tsx";
import { Button, IconButton } from "../../common/Button.tsx";
import { Notice } from "../../common/Notice.tsx";
import { ProgressBar } from "../../common/ProgressBar.tsx";
import { Segmented } from "../../common/Segmented.tsx";
import { chooseSample, useLevel } from "../../store/level.ts";
import { MEAN_SERIES, startRun, useRun } from "../../store/run.ts";
import { solveShown, useShown } from "./shown.ts";
import { SLOTS, type Source, stopSeries } from "./sources.ts";
import { useTime } from "./time-store.ts";

function choose(next: Source["slot"]): void {
  useTime.setState({ showsMean: next === MEAN_SERIES });
  if (next === "planned") chooseSample(undefined);
  if (next === "sample") chooseSample(useLevel.getState().request.sample ?? 1);
}

function Solving({ source: { slot } }: { source: Source }): ReactElement | null {
  const { running, progress } = SLOTS[slot].use();
  if (!running) return null;
  const left = progress?.secondsLeft ? `, ${formatDuration(Math.ceil(progress.secondsLeft))} left` : "";
  const text = `Solving: ${formatPercent(progress?.fraction ?? 0, 0)}${left}`;
  return (
    <>
      <ProgressBar label="Solving the series" progress={progress} text={text} />
      <IconButton small icon={CircleStop} label="Stop solving" onClick={() => stopSeries(slot)} />
    </>
  );
}

/** Chooses what the series are of, and says how far they are. */
export function SourceBar({ source }: { source: Source }): ReactElement {
  const hasRun = useRun(({ running, result }) => running || Boolean(result?.samples));
  const samples = useShown((shown) => shown.samples);
  const isStale = useShown(({ stale }) => stale !== undefined);
  const isWaiting = useShown(({ lines }) => lines.length > 0) && samples === 0;
  const drawnYear = useLevel(({ request, result }) => request.year === undefined && result?.year);
  const { slot, study, pass } = source;
  const hasChoice = isRandom(study) || slot === "sample";
  return (
    <>
      {hasChoice && (
        <Segmented
          label="What the series are of"
          value={slot}
          onChange={choose}
          options={[
            { value: "planned", label: "Planned", hint: "With no forced outage, and hydrology at its mode" },
            {
              value: MEAN_SERIES,
              label: "Mean",
              hint: hasRun ? "The mean of each level over the run's samples" : "It needs a run",
              disabled: !hasRun,
            },
            { value: "sample", label: "Sample", hint: "With one sample's outages and hydrology" },
          ]}
        />
      )}
      {(slot !== MEAN_SERIES || !hasChoice) && <PassFields />}
      {slot === "sample" && drawnYear && <span className="badge">Year {drawnYear}</span>}
      {slot === MEAN_SERIES && hasChoice && (
        <span className="muted">
          {isWaiting
            ? "The first sample, as far as it is solved"
            : samples > 0 && `of ${counted(samples, "sample")}`}
        </span>
      )}
      {Boolean(pass.outages?.length) && (
        <span className="badge" data-tone="info">
          What-if: {someNames(pass.outages!)} out throughout
        </span>
      )}
      {isStale && (
        <span className="badge" data-tone="warning" title="What is veiled is from before the change.">
          <TriangleAlert aria-hidden /> Out of date
        </span>
      )}
      <Solving source={source} />
    </>
  );
}

/** Says why series are missing, partial or out of date, with the button that mends it. */
export function SourceNotices({ source }: { source: Source }): ReactElement {
  const { stopped, running, error } = SLOTS[source.slot].use();
  const lacksMean = useShown((shown) => shown.lacksMean);
  const failed = useShown((shown) => shown.failedLevels);
  const hasLines = useShown(({ lines }) => lines.length > 0);
  const runIsStale = useRun((run) => run.stale);
  const runIsOn = useRun((run) => run.running);
  const drawn = useRun((run) => run.result?.drawn ?? 0);
  const hasHydrology = useLevel(({ request }) => request.hydrology !== undefined);
  const isMean = source.slot === MEAN_SERIES;
  const action = (label: string, onClick = (): void => solveShown(source)): ReactElement => (
    <Button small onClick={onClick}>
      {label}
    </Button>
  );
  const step = hasWindows(source.study) ? "window" : "level";
  return (
    <>
      {error && (
        <Notice tone="error" actions={action("Try again")}>
          {error}
        </Notice>
      )}
      {isMean && runIsStale && (
        <Notice tone="warning" actions={action("Update the results", () => startRun())}>
          These results no longer match the data: the study has changed since they were computed.
        </Notice>
      )}
      {isMean && lacksMean && !runIsStale && (
        <Notice tone="info" actions={!runIsOn && action("Compute the mean")}>
          {hasLines
            ? "This study is too large to keep the mean of every element."
            : "The mean of each level is not stored with a run, so these results do not have it."}{" "}
          Computing it solves the run's {counted(drawn, "sample")} again
          {runIsOn && ", once the run has ended"}.
        </Notice>
      )}
      {!isMean && stopped && !running && (
        <Notice tone="info" actions={action("Solve again")}>
          Stopped before every level was solved.
        </Notice>
      )}
      {failed.length > 0 && (
        <Notice tone={isMean ? "warning" : "error"}>
          {isMean
            ? `The mean leaves out the samples with a ${step} that could not be solved.`
            : `The charts have gaps for what could not be solved. The first such ${step} is at ${failed[0].period}, ${failed[0].level}: ${failed[0].cause}`}
        </Notice>
      )}
      {!isMean && hasHydrology && (
        <Notice tone="info">The diagram has a what-if hydrology, which these series do not.</Notice>
      )}
    </>
  );
}
