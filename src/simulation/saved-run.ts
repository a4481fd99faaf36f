import { InputError } from "../study/problems.ts";
import { type LossSettings, RUN_TOTALS, type Study } from "../study/types.ts";
import { type ContainerKind, pack, unpack } from "./container.ts";
import type { PendingFailure, SamplePlan } from "./sampler.ts";
import { type Statistics, emptyStatistics } from "./statistics.ts";

/** What two runs must share for their samples to belong together. */
export interface RunIdentity {
  fingerprint: string;
  seed: number;
  losses: LossSettings;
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

interface Header extends Omit<SavedRun, "statistics" | "pending"> {
  statistics: Omit<Statistics, "moments" | "history">;
  pending: Omit<SavedRun["pending"], "sum">;
  width: number;
  samples: number;
}

export function writeSavedRun(kind: ContainerKind, saved: SavedRun): Uint8Array {
  const { moments, history, ...statistics } = saved.statistics;
  const { sum, ...pending } = saved.pending;
  const header: Header = {
    ...saved,
    statistics,
    pending,
    width: moments.mean.length,
    samples: moments.count,
  };
  const totals = RUN_TOTALS.map((total) => history.totals[total]);
  return pack(kind, header, [moments.mean, moments.squares, history.sample, ...totals, sum]);
}

/** `name` begins the sentence of a refusal. */
export function readSavedRun(kind: ContainerKind, bytes: Uint8Array, name: string): SavedRun {
  const { header, numbers } = unpack<Header>(kind, bytes, name);
  const { width, samples, ...saved } = header;
  const summed = header.pending?.steps > 0 ? width : 0;
  if (numbers.length !== 2 * width + (1 + RUN_TOTALS.length) * samples + summed)
    throw new InputError(`${name} is damaged or cut short.`);
  let offset = 0;
  const next = (count: number): Float64Array => numbers.subarray(offset, (offset += count));
  const statistics = { ...emptyStatistics(width), ...saved.statistics };
  const { moments, history } = statistics;
  moments.count = samples;
  moments.mean.set(next(width));
  moments.squares.set(next(width));
  history.sample = Array.from(next(samples));
  for (const total of RUN_TOTALS) history.totals[total] = Array.from(next(samples));
  return { ...saved, statistics, pending: { ...saved.pending, sum: next(summed) } };
}

/** How `found` differs from `wanted`, to follow "it was made with". `null` when it does not. */
export function identityMismatch(found: RunIdentity, wanted: RunIdentity): string | null {
  if (found.seed !== wanted.seed) return `other settings: seed ${found.seed}, not ${wanted.seed}`;
  if (found.fingerprint === wanted.fingerprint) return null;
  const fields = Object.keys({ ...found.losses, ...wanted.losses }) as (keyof LossSettings)[];
  const field = fields.find((name) => found.losses[name] !== wanted.losses[name]);
  return field
    ? `other settings: losses.${field} ${found.losses[field] ?? "unset"}, not ${wanted.losses[field] ?? "unset"}`
    : "other data";
}

/** What a checkpoint holds: `samples` is the number that its run was asked for, if any. */
export function describeCheckpoint(checkpoint: Uint8Array): {
  drawn: number;
  samples?: number;
  fingerprint: string;
} {
  const { statistics, plan, identity } = readSavedRun("checkpoint", checkpoint, "The checkpoint");
  return { drawn: statistics.drawn, samples: plan.samples, fingerprint: identity.fingerprint };
}
