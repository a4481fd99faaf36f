/** Where the series on show come from, and the jobs that solve them. */
import { create, type StoreApi, type UseBoundStore } from "zustand";
import { isRandom } from "../../../simulation/pass.ts";
import type { PassRequest } from "../../../simulation/level-request.ts";
import type { SeriesData } from "../../../simulation/series/gathering.ts";
import type { SeriesKey } from "../../../simulation/series/keys.ts";
import type { Study } from "../../../study/types.ts";
import type { SeriesOptions } from "../../../workers/engine.ts";
import { engine } from "../../store/engine.ts";
import { createJob, IDLE_JOB, type Job, type JobState } from "../../store/job.ts";
import { useLevel } from "../../store/level.ts";
import { MEAN_SERIES, useRun } from "../../store/run.ts";
import { fingerprintOf, matchesOpenStudy, useStudy } from "../../store/study.ts";
import { useTime } from "./time-store.ts";

/** The names that the engine keeps series under. Each holds the last of its kind. */
export type Slot = "planned" | "sample" | typeof MEAN_SERIES;

export interface Source {
  slot: Slot;
  study: Study;
  pass: PassRequest;
  /** Stays the same through an edit or a what-if, so that the series from before can stand in. */
  subject: string;
  /** Changes with anything that changes the series. */
  version: string;
}

export interface SeriesJobState extends JobState<SeriesData> {
  source: Source | null;
  keys: SeriesKey[];
  stopped: boolean;
}

const NO_JOB: SeriesJobState = { ...IDLE_JOB, source: null, keys: [], stopped: false };

function slotJob(): { use: UseBoundStore<StoreApi<SeriesJobState>>; job: Job<SeriesData> } {
  const use = create<SeriesJobState>(() => NO_JOB);
  return { use, job: createJob<SeriesData>(use) };
}

export const SLOTS = { planned: slotJob(), sample: slotJob(), [MEAN_SERIES]: slotJob() };

function forget(slot: Slot): void {
  SLOTS[slot].job.abandon();
  SLOTS[slot].use.setState(NO_JOB);
}

/** Passes that are under way would only keep the workers from the one that is wanted. */
export function abandonPasses(): void {
  for (const slot of ["planned", "sample"] as const) if (SLOTS[slot].use.getState().running) forget(slot);
}

/** A pass is solved from the window of level `first` on. The mean is of the samples that the run drew. */
export function solveSeries(source: Source, keys: SeriesKey[], first = 0): void {
  const { slot, study, pass } = source;
  const { drawn: samples, planned, year } = useRun.getState().result ?? {};
  const order: SeriesOptions =
    slot === MEAN_SERIES
      ? { request: { keys, all: true, mean: true }, samples, planned, year }
      : { request: { keys, all: true, first, ...pass } };
  if (slot === MEAN_SERIES) useRun.setState({ study, gathersMean: true });
  abandonPasses();
  const { use, job } = SLOTS[slot];
  void job.start((options) =>
    engine.series(study, { ...options, ...order, keepAs: slot, interimResults: false }),
  );
  use.setState({ source, keys, stopped: false, result: null });
}

export function stopSeries(slot: Slot): void {
  SLOTS[slot].use.setState({ stopped: true });
  SLOTS[slot].job.stop();
}

function meanSource(): Source | null {
  const { soundStudy, opened } = useStudy.getState();
  const { running, result, gathersMean, study: ran } = useRun.getState();
  // Only a study that was solved in this page is known to be the one that the results are of.
  const study = gathersMean ? ran : soundStudy;
  if (!study || !(running || result?.samples)) return null;
  const version = result?.fingerprint ?? fingerprintOf(study);
  return { slot: MEAN_SERIES, study, pass: {}, subject: `${opened} mean`, version };
}

/** What Time should show now. Nothing, while the study has errors and no mean is asked for. */
export function wantedSource(): Source | null {
  const { study, hasErrors, opened } = useStudy.getState();
  const { sample, year, outages = [] } = useLevel.getState().request;
  const { showsMean } = useTime.getState();
  const run = useRun.getState();
  const mean = meanSource();
  if (mean && showsMean) return mean;
  if (hasErrors) return null;

  const source: Source = {
    slot: sample === undefined ? "planned" : "sample",
    study,
    pass: { sample, year, outages },
    subject: JSON.stringify([opened, sample, year]),
    version: JSON.stringify([fingerprintOf(study), sample, year, outages]),
  };
  const isPlain = sample === undefined && year === undefined && outages.length === 0;
  if (!mean || !run.gathersMean || !isPlain || !matchesOpenStudy(mean.version)) return source;
  // Where nothing is random, the run is the planned pass, which need not be solved twice.
  const prefersRun = isRandom(study)
    ? showsMean === null
    : SLOTS.planned.use.getState().source?.version !== source.version;
  return prefersRun ? mean : source;
}

useStudy.subscribe((now, before) => {
  if (now.opened !== before.opened) {
    (Object.keys(SLOTS) as Slot[]).forEach(forget);
    void engine.dropSeries();
  }
  for (const slot of ["planned", "sample"] as const) {
    const { running, source } = SLOTS[slot].use.getState();
    if (running && !matchesOpenStudy(fingerprintOf(source!.study))) forget(slot);
  }
});

useRun.subscribe((now, before) => {
  if (now.study !== before.study || (now.running && !before.running)) forget(MEAN_SERIES);
});
