/** Keeps the series on show in step with the study, the selection and the workers, while Time is open. */
import { create } from "zustand";
import { type Line, lineOf } from "../../../reports/series/lines.ts";
import { holds } from "../../../reports/series/timeline.ts";
import type { FailedLevel } from "../../../simulation/results.ts";
import type { SeriesData } from "../../../simulation/series/gathering.ts";
import { type SeriesKey, keyText } from "../../../simulation/series/keys.ts";
import { levelCount } from "../../../study/series.ts";
import { engine } from "../../store/engine.ts";
import { levelIndex, useLevel } from "../../store/level.ts";
import { MEAN_SERIES, useRun } from "../../store/run.ts";
import { useStudy } from "../../store/study.ts";
import { SLOTS, type Source, abandonPasses, solveSeries, wantedSource } from "./sources.ts";
import { chooseFirst, followedIn, useTime } from "./time-store.ts";

/** Edits that follow each other this closely start one solve. */
const SETTLE_MS = 250;

export interface Shown {
  source: Source | null;
  lines: Line[];
  /** Set where some levels still have their values from before an edit. */
  stale?: Uint8Array;
  samples: number;
  failedLevels: FailedLevel[];
  /** The engine does not hold the run's mean, or not of each element on show. */
  lacksMean: boolean;
}

const NOTHING: Omit<Shown, "source"> = {
  lines: [],
  stale: undefined,
  samples: 0,
  failedLevels: [],
  lacksMean: false,
};

export const useShown = create<Shown>(() => ({ source: null, ...NOTHING }));

function keysOf({ study }: Source): SeriesKey[] {
  return followedIn(study, useTime.getState().chosen).map(([, key]) => key);
}

/** Solves the source again, the window on show first. */
export function solveShown(source: Source): void {
  const { span } = useTime.getState();
  const level = levelIndex(source.study, useLevel.getState().request);
  solveSeries(source, keysOf(source), !span || holds(span, level) ? level : span.first);
}

/** What was on show stays, as out of date, if it is of the same pass and levels. */
function turnTo(source: Source | null): void {
  const { source: last, lines } = useShown.getState();
  if (source?.version === last?.version && source?.subject === last?.subject) {
    if (source?.study !== last?.study) useShown.setState({ source });
    return;
  }
  const count = source && levelCount(source.study);
  const standsIn =
    source?.subject === last?.subject && source?.slot !== MEAN_SERIES && lines[0]?.values.length === count;
  useShown.setState({
    source,
    ...NOTHING,
    ...(standsIn && {
      lines,
      stale: Uint8Array.from(lines[0].values, (value) => Number(!Number.isNaN(value))),
    }),
  });
}

function take(source: Source, { columns, samples, failedLevels }: SeriesData, isOver: boolean): void {
  const { lines: before, stale: wasStale } = useShown.getState();
  const stale = isOver
    ? undefined
    : wasStale?.map((was, level) => was && Number(Number.isNaN(columns[0].values[level])));
  const lines = columns.map((column) => {
    const old = before.find((line) => keyText(line) === keyText(column));
    if (old) stale?.forEach((is, level) => is && (column.values[level] = old.values[level]));
    return lineOf(column, source.study);
  });
  useShown.setState({ lines, stale: stale?.includes(1) ? stale : undefined, samples, failedLevels });
}

async function read(source: Source, keys: SeriesKey[]): Promise<void> {
  const job = SLOTS[source.slot].use.getState();
  const run = useRun.getState();
  const data = await engine.readSeries(source.slot, keys);
  const { source: now } = useShown.getState();
  if (now?.version !== source.version || now.subject !== source.subject) return;
  const lacking = keys.filter((key) => !data?.columns.some((column) => keyText(column) === keyText(key)));
  if (source.slot === MEAN_SERIES) {
    const isOfRun =
      run.gathersMean &&
      data?.fingerprint === source.version &&
      (run.running || job.running || data.samples === run.result?.samples);
    if (isOfRun) take(source, data, true);
    useShown.setState({
      ...(!isOfRun && NOTHING),
      lacksMean: !job.running && (!isOfRun || lacking.length > 0),
    });
    return;
  }
  if (data) take(source, data, job.result !== null && !job.stopped);
  // A large study keeps only the series that were on show, and a worker that dies keeps none.
  const isNew = (key: SeriesKey): boolean => !job.keys.some((asked) => keyText(asked) === keyText(key));
  const isLost = data ? lacking.some(isNew) : !job.running;
  if (isLost && !job.error && SLOTS[source.slot].use.getState() === job) solveShown(source);
}

/** Returns how to stop. A solve that is under way then goes on, for when the user comes back. */
export function watchSeries(): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let awaited: string | undefined;
  let lastRead: string | undefined;

  const sync = (): void => {
    const { result, solvedStudy } = useLevel.getState();
    if (result && solvedStudy) chooseFirst(solvedStudy, result);
    const source = wantedSource();
    turnTo(source);
    const job = source && SLOTS[source.slot].use.getState();
    const unsolved =
      source && source.slot !== MEAN_SERIES && job?.source?.version !== source.version ? source : undefined;
    if (unsolved?.version !== awaited) {
      clearTimeout(timer);
      awaited = unsolved?.version;
      if (unsolved) timer = setTimeout(() => solveShown(unsolved), useShown.getState().stale ? SETTLE_MS : 0);
    }
    if (!source || !job || unsolved) return void (lastRead = undefined);

    const run = useRun.getState();
    const keys = keysOf(source);
    const ofRun = source.slot === MEAN_SERIES && [run.running, run.result?.samples || run.progress?.fraction];
    const state = JSON.stringify([
      source.subject,
      source.version,
      keys,
      job.running,
      job.progress?.fraction,
      ofRun,
    ]);
    if (state === lastRead) return;
    lastRead = state;
    void read(source, keys);
    if (ofRun && run.running) abandonPasses();
  };

  // After the stores have all followed a change, and once for all of them.
  let due = false;
  let watching = true;
  const soon = (): void => {
    if (due) return;
    due = true;
    queueMicrotask(() => {
      due = false;
      if (watching) sync();
    });
  };
  const stores = [useStudy, useLevel, useRun, useTime, ...Object.values(SLOTS).map(({ use }) => use)];
  const stops = stores.map((store) => store.subscribe(soon));
  sync();
  return () => {
    watching = false;
    clearTimeout(timer);
    stops.forEach((stop) => stop());
  };
}
