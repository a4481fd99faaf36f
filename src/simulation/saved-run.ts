import { DEFAULT_SOLVER } from "../study/defaults.ts";
import { InputError } from "../study/problems.ts";
import { type LossSettings, RUN_TOTALS, type SolverName, type Study } from "../study/types.ts";
import { type ContainerKind, pack, unpack } from "./container.ts";
import { CompleteHistory } from "./history/complete.ts";
import { ThinnedHistory, type ThinnedState } from "./history/thinned.ts";
import type { PendingFailure, SamplePlan } from "./sampler.ts";
import { COMPLETE_SAMPLES, type Statistics, emptyStatistics, isCutDown } from "./statistics.ts";

/** What two runs must share for their samples to belong together. */
export interface RunIdentity {
  fingerprint: string;
  seed: number;
  losses: LossSettings;
  /** Absent from a release that had no choice. */
  solver?: SolverName;
}

/** A run at rest: a checkpoint, or a finished shard's part. */
export interface SavedRun {
  identity: RunIdentity;
  plan: SamplePlan;
  statistics: Statistics;
  /** The sample in hand. Its sum is empty between samples. */
  pending: { steps: number; failures: PendingFailure[]; sum: Float64Array };
  /** A part carries its study and what was said on reading it, so that merging needs no other file. */
  source?: { study: Study; warnings: string[] };
}

/**
 * Version 2 adds `thinned`, which stands in for the columns of samples, and `unlistedFailedLevels`. A run that
 * needs neither is written as version 1.
 */
interface Header extends Omit<SavedRun, "statistics" | "pending"> {
  statistics: Omit<Statistics, "moments" | "history" | "unlistedFailedLevels"> & {
    unlistedFailedLevels?: number;
  };
  thinned?: ThinnedState;
  pending: Omit<SavedRun["pending"], "sum">;
  width: number;
  samples: number;
}

export function writeSavedRun(kind: ContainerKind, saved: SavedRun): Uint8Array {
  const { moments, history, unlistedFailedLevels, ...statistics } = saved.statistics;
  const { sum, ...pending } = saved.pending;
  const header: Header = {
    ...saved,
    statistics: { ...statistics, ...(unlistedFailedLevels > 0 && { unlistedFailedLevels }) },
    thinned: history instanceof ThinnedHistory ? history.state() : undefined,
    pending,
    width: moments.mean.length,
    samples: moments.count,
  };
  const columns = history instanceof CompleteHistory ? history.columns : [];
  return pack(kind, isCutDown(saved.statistics) ? 2 : 1, header, [
    moments.mean,
    moments.squares,
    ...columns,
    sum,
  ]);
}

/** `name` begins the sentence of a refusal. */
export function readSavedRun(kind: ContainerKind, bytes: Uint8Array, name: string): SavedRun {
  const { header, numbers } = unpack<Header>(kind, bytes, name);
  const { width, samples, thinned, ...saved } = header;
  const summed = header.pending?.steps > 0 ? width : 0;
  const columns = thinned ? 0 : 1 + RUN_TOTALS.length;
  if (numbers.length !== 2 * width + columns * samples + summed)
    throw new InputError(`${name} is damaged or cut short.`);
  let offset = 0;
  const next = (count: number): Float64Array => numbers.subarray(offset, (offset += count));
  const statistics = { ...emptyStatistics(width), ...saved.statistics };
  const { moments } = statistics;
  moments.count = samples;
  moments.mean.set(next(width));
  moments.squares.set(next(width));
  statistics.history = thinned
    ? new ThinnedHistory().append(thinned)
    : new CompleteHistory(Array.from({ length: columns }, () => next(samples)));
  return { ...saved, statistics, pending: { ...saved.pending, sum: next(summed) } };
}

/** Whether a run has dropped something that it would have kept with `keepSamples`. */
export function lacksKeptSamples({ plan, statistics }: Pick<SavedRun, "plan" | "statistics">): boolean {
  return !plan.keepSamples && statistics.drawn > COMPLETE_SAMPLES && isCutDown(statistics);
}

/** How `found` differs from `wanted`, to follow "it was made with". `null` when it does not. */
export function identityMismatch(found: RunIdentity, wanted: RunIdentity): string | null {
  if (found.seed !== wanted.seed) return `other settings: seed ${found.seed}, not ${wanted.seed}`;
  if (found.fingerprint === wanted.fingerprint) return null;
  const [used, asked] = [found, wanted].map(({ solver = DEFAULT_SOLVER }) => solver);
  if (used !== asked) return `other settings: solver ${used}, not ${asked}`;
  const fields = Object.keys({ ...found.losses, ...wanted.losses }) as (keyof LossSettings)[];
  const field = fields.find((name) => found.losses[name] !== wanted.losses[name]);
  return field
    ? `other settings: losses.${field} ${found.losses[field] ?? "unset"}, not ${wanted.losses[field] ?? "unset"}`
    : "other data";
}

/** What a checkpoint holds: `samples` is the number that its run was asked for, if any. */
export function describeCheckpoint(
  checkpoint: Uint8Array,
): Pick<RunIdentity, "fingerprint" | "solver"> & { drawn: number; samples?: number } {
  const { statistics, plan, identity } = readSavedRun("checkpoint", checkpoint, "The checkpoint");
  const { fingerprint, solver } = identity;
  return { drawn: statistics.drawn, samples: plan.samples, fingerprint, solver };
}
