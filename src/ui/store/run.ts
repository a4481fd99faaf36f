import { create } from "zustand";
import { isRandom } from "../../simulation/draws.ts";
import type { RunResult } from "../../simulation/results.ts";
import { levelCount } from "../../study/series.ts";
import type { Study } from "../../study/types.ts";
import type { Checkpoint } from "../../workers/engine.ts";
import { engine } from "./engine.ts";
import { createJob, IDLE_JOB, type JobState } from "./job.ts";
import { matchesOpenStudy, noteFingerprint, useStudy } from "./study.ts";
import { setMode, showSideTab, showTab } from "./view.ts";

export interface RunState extends JobState<RunResult> {
  /** The study as it was run. For results that came in a file it is that file's study, so look rows up by id. */
  study: Study | null;
  /** The result no longer matches the open study. */
  stale: boolean;
  checkpoint: Checkpoint | null;
  /** How many samples were asked for in all, where the run does not follow the stopping rule. */
  samples: number | undefined;
  /** The page was closed, or another study opened, in the middle of this run. */
  interrupted: boolean;
  /** The mean of each level was gathered in this page, and the engine keeps it under `MEAN_SERIES`. */
  gathersMean: boolean;
}

export const MEAN_SERIES = "mean";

const NO_RUN: RunState = {
  ...IDLE_JOB,
  study: null,
  stale: false,
  checkpoint: null,
  samples: undefined,
  interrupted: false,
  gathersMean: false,
};

export const useRun = create<RunState>(() => NO_RUN);

const job = createJob<RunResult>(useRun);
let latestLaunch = 0;

function launch(study: Study, samples: number | undefined, resumeFrom: Checkpoint | undefined): void {
  const thisLaunch = ++latestLaunch;
  const onCheckpoint = (checkpoint: Checkpoint): void => {
    if (thisLaunch === latestLaunch) useRun.setState({ checkpoint });
  };
  const keepMeanAs = levelCount(study) > 1 ? MEAN_SERIES : undefined;
  const gathersMean = !resumeFrom || useRun.getState().gathersMean;
  useRun.setState({ study, samples, interrupted: false, running: true, gathersMean });
  void job.start(async ({ signal, onProgress: show }) => {
    const onProgress: typeof show = (progress) => {
      if (progress.result) noteFingerprint(study, progress.result.fingerprint);
      show(progress);
    };
    const result = await engine.run(study, {
      signal,
      samples,
      resumeFrom,
      onProgress,
      onCheckpoint,
      keepMeanAs,
    });
    noteFingerprint(study, result.fingerprint);
    return result;
  });
  // The means of one certain level would only repeat that level.
  if (levelCount(study) > 1 || isRandom(study)) setMode("means");
  showSideTab("charts");
}

/** Runs the open study from its first sample: by its stopping rule, or for exactly `samples`. */
export function startRun(samples?: number): void {
  const { study, hasErrors } = useStudy.getState();
  if (hasErrors) return showTab("problems");
  replaceRun({});
  launch(study, samples, undefined);
}

export const stopRun = job.stop;

export function canContinue(run: RunState): boolean {
  return !run.running && !run.stale && run.checkpoint !== null && run.result?.stoppedBy !== "deterministic";
}

/** Goes on from the last checkpoint: by the study's stopping rule, or to `samples` in all. */
export function continueRun(samples?: number): void {
  const run = useRun.getState();
  if (canContinue(run)) launch(useStudy.getState().study, samples, run.checkpoint ?? undefined);
}

/** Finishes an interrupted run as it was begun, even if the study has changed since. */
export function resumeRun(): void {
  const { study, samples, checkpoint } = useRun.getState();
  if (study) launch(study, samples, checkpoint ?? undefined);
}

/** Drops the present run for none, or for a stored one. */
export function replaceRun(run: Partial<RunState>): void {
  latestLaunch++;
  job.abandon();
  useRun.setState({ ...NO_RUN, ...run });
}

function markStale(): void {
  const { result, stale } = useRun.getState();
  const staleNow = result !== null && !matchesOpenStudy(result.fingerprint);
  if (staleNow !== stale) useRun.setState({ stale: staleNow });
}

useStudy.subscribe(markStale);
useRun.subscribe(markStale);
