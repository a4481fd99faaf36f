import { RUN_TOTALS } from "../study/types.ts";
import { CompleteHistory } from "./history/complete.ts";
import { ThinnedHistory } from "./history/thinned.ts";
import { COUNTS } from "./layout.ts";
import { Moments } from "./moments.ts";
import { PairStatistics } from "./pairs.ts";
import type { FailedLevel, History } from "./results.ts";

/** Up to this many samples a history is complete. Past them it is thinned, unless every sample is to be kept. */
export const COMPLETE_SAMPLES = 100_000;
/** The most that can be kept on request. A checkpoint of them takes 40 MB for each total. */
export const MOST_KEPT_SAMPLES = 5_000_000;
/** Failed levels past these are only counted. */
export const MOST_LISTED_FAILURES = 100_000;
const MOST_LISTED_IN_A_LONG_RUN = 1000;

/** All that is known from a job's finished samples. An output that some of them lack is `NaN`. */
export interface Statistics {
  /** With those left out for a failed level. */
  drawn: number;
  moments: Moments;
  pairs: PairStatistics;
  history: CompleteHistory | ThinnedHistory;
  /** The first ones. */
  failedLevels: FailedLevel[];
  unlistedFailedLevels: number;
  counts: Record<(typeof COUNTS)[number], number>;
  seconds: number;
}

export function emptyStatistics(width: number): Statistics {
  return {
    drawn: 0,
    moments: new Moments(width),
    pairs: new PairStatistics(),
    history: new CompleteHistory(),
    failedLevels: [],
    unlistedFailedLevels: 0,
    counts: Object.fromEntries(COUNTS.map((name) => [name, 0])) as Statistics["counts"],
    seconds: 0,
  };
}

function thinned(history: Statistics["history"]): ThinnedHistory {
  if (history instanceof ThinnedHistory) return history;
  const thin = new ThinnedHistory();
  for (const [sample, totals] of history.entries()) thin.add(sample, totals);
  return thin;
}

/** Whether a result's history is longer than it would be without `keepSamples`. */
export function isKeptWhole({ sample }: History): boolean {
  return sample.length > COMPLETE_SAMPLES;
}

/** A result's complete history as it would be without `keepSamples`. */
export function thinnedHistory({ sample, totals }: History, confidence: number): History {
  const columns = [sample, ...RUN_TOTALS.map((total) => totals[total] ?? sample.map(() => NaN))];
  const complete = new CompleteHistory(columns.map((column) => Float64Array.from(column)));
  return thinned(complete).report(confidence);
}

export function mostListedFailures(drawn: number, keepSamples = false): number {
  return keepSamples || drawn <= COMPLETE_SAMPLES ? MOST_LISTED_FAILURES : MOST_LISTED_IN_A_LONG_RUN;
}

/** Cuts down whatever has grown past its bound. It makes no difference how often that is done on the way. */
export function bound(statistics: Statistics, keepSamples = false): void {
  const { drawn, history, failedLevels } = statistics;
  if (!keepSamples && history instanceof CompleteHistory && history.length > COMPLETE_SAMPLES)
    statistics.history = thinned(history);
  const most = mostListedFailures(drawn, keepSamples);
  if (failedLevels.length > most) statistics.unlistedFailedLevels += failedLevels.splice(most).length;
}

/** Adds the statistics of the samples that follow. */
export function append(whole: Statistics, later: Statistics, keepSamples: boolean): void {
  whole.drawn += later.drawn;
  whole.seconds += later.seconds;
  whole.moments.merge(later.moments);
  whole.pairs.merge(later.pairs.numbers(), later.pairs.dropped);
  for (const failed of later.failedLevels) whole.failedLevels.push(failed);
  whole.unlistedFailedLevels += later.unlistedFailedLevels;
  for (const name of COUNTS) whole.counts[name] += later.counts[name];
  if (later.history instanceof ThinnedHistory)
    whole.history = thinned(whole.history).append(later.history.state());
  else {
    if (!keepSamples && whole.moments.count > COMPLETE_SAMPLES) whole.history = thinned(whole.history);
    for (const [sample, totals] of later.history.entries()) whole.history.add(sample, totals);
  }
  bound(whole, keepSamples);
}

/** The moments of the totals, from the history. Unlike merged moments, no digit of them depends on the shards. */
export function recountedTotals({ history }: Statistics, weights?: number[]): Moments {
  let last = new Moments(RUN_TOTALS.length);
  for (const moments of history.running(weights)) last = moments;
  return last;
}
