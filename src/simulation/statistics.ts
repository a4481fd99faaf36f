import { RUN_TOTALS } from "../study/types.ts";
import { COUNTS } from "./layout.ts";
import { Moments } from "./moments.ts";
import type { FailedLevel, History } from "./results.ts";

/** All that is known from a job's finished samples. */
export interface Statistics {
  /** With those left out for a failed level. */
  drawn: number;
  moments: Moments;
  history: History;
  failedLevels: FailedLevel[];
  counts: Record<(typeof COUNTS)[number], number>;
  seconds: number;
}

export function emptyHistory(): History {
  const totals = Object.fromEntries(RUN_TOTALS.map((total) => [total, [] as number[]]));
  return { sample: [], totals: totals as History["totals"] };
}

export function emptyStatistics(width: number): Statistics {
  return {
    drawn: 0,
    moments: new Moments(width),
    history: emptyHistory(),
    failedLevels: [],
    counts: Object.fromEntries(COUNTS.map((name) => [name, 0])) as Statistics["counts"],
    seconds: 0,
  };
}

/** The totals come first among a sample's outputs. */
export function addSample(
  { moments, history }: Statistics,
  sample: number,
  outputs: ArrayLike<number>,
): void {
  moments.add(outputs);
  history.sample.push(sample);
  RUN_TOTALS.forEach((total, index) => history.totals[total].push(outputs[index]));
}

/** The totals of one entry of a history, in the order of a sample's outputs. */
export function totalsAt(history: History, entry: number): number[] {
  return RUN_TOTALS.map((total) => history.totals[total][entry]);
}
