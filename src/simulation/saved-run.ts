import { DEFAULT_SOLVER } from "../study/defaults.ts";
import { InputError } from "../study/problems.ts";
import {
  type Contingencies,
  type LossSettings,
  RUN_TOTALS,
  type SolverName,
  type Study,
} from "../study/types.ts";
import { someNames } from "../study/values.ts";
import { CONTAINER_VERSIONS, type ContainerKind, pack, unpack } from "./container.ts";
import { FIRST_OUTPUTS, STORE_TOTALS, ZERO_TOTALS } from "./first-outputs.ts";
import { CompleteHistory } from "./history/complete.ts";
import { ThinnedHistory, type ThinnedState } from "./history/thinned.ts";
import { type Layout, SECTIONS, layoutOf, sourcesOf } from "./layout.ts";
import { PairSum, type StoredPairs } from "./pairs.ts";
import { type Pass, passText } from "./pass.ts";
import type { PendingFailure, SamplePlan } from "./sampler.ts";
import { COMPLETE_SAMPLES, type Statistics, emptyStatistics } from "./statistics.ts";

/** What two runs must share for their samples to belong together. */
export interface RunIdentity extends Pass {
  fingerprint: string;
  seed: number;
  losses: LossSettings;
  /** Absent from a release that had no choice. */
  solver?: SolverName;
  /** Absent from a release that had none. */
  contingencies?: Contingencies;
  /** Only where the study has windows. */
  window?: number;
}

/** A run at rest: a checkpoint, or a finished shard's part. */
export interface SavedRun {
  identity: RunIdentity;
  plan: SamplePlan;
  /** A release without stores began the run. */
  beforeStores?: boolean;
  statistics: Statistics;
  /** The sample in hand. Its sum is empty between samples. */
  pending: { steps: number; failures: PendingFailure[]; sum: Float64Array; pairs: PairSum };
}

/** After it come the means, the squares, each column of a complete history, the pending sum, and any pairs. */
export interface Header extends Pick<SavedRun, "identity" | "plan" | "beforeStores"> {
  statistics: Omit<Statistics, "moments" | "pairs" | "history" | "unlistedFailedLevels"> & {
    unlistedFailedLevels?: number;
  };
  /** From version 2. It stands in for the columns of samples. */
  thinned?: ThinnedState;
  pending: Omit<SavedRun["pending"], "sum" | "pairs">;
  /** From version 4, and only for a secure run. */
  pairs?: StoredPairs;
  /** From version 3: the names of the totals and of the sections, in their order. */
  outputs?: { totals: string[]; sections: string[] };
  width: number;
  samples: number;
  /** Of those samples together, where that is not their count. */
  weight?: number;
  /** A part carries its study and what was said on reading it, so that merging needs no other file. */
  source?: { study: Study; warnings: string[] };
}

export function versionOf({ pairs }: Header): number {
  return pairs ? CONTAINER_VERSIONS.secure : CONTAINER_VERSIONS.plain;
}

export function writeCheckpoint(saved: SavedRun): Uint8Array {
  const { moments, pairs, history, ...statistics } = saved.statistics;
  const { sum, pairs: inHand, ...pending } = saved.pending;
  const ofPairs = [pairs.numbers(), inHand.record()];
  const dropped = pairs.dropped || inHand.dropped;
  const header: Header = {
    ...saved,
    statistics,
    thinned: history instanceof ThinnedHistory ? history.state() : undefined,
    pending,
    ...(saved.identity.contingencies === "all" && {
      pairs: { statistics: ofPairs[0].length, pending: ofPairs[1].length, dropped },
    }),
    outputs: { totals: RUN_TOTALS, sections: SECTIONS.map(({ name }) => name) },
    width: moments.mean.length,
    samples: moments.count,
    weight: moments.weight === moments.count ? undefined : moments.weight,
  };
  const columns = history instanceof CompleteHistory ? history.columns : [];
  return pack(
    "checkpoint",
    header,
    [moments.mean, moments.squares, ...columns, sum, ...ofPairs],
    versionOf(header),
  );
}

/** A saved run's numbers are only read once its header shows that it belongs to the study. */
export interface OpenedRun {
  header: Header;
  /** In today's layout, with `NaN` for each output that the file lacks and that is not known to be zero. */
  laidOut(layout: Layout): SavedRun;
}

/** What stands for each output where a file lacks it. */
function fillersOf({ at, axes, width }: Layout): Float64Array {
  const fillers = new Float64Array(width).fill(NaN);
  const starts = [
    at.totals,
    ...axes.periods.map((_, period) => at["periods.totals"] + period * RUN_TOTALS.length),
  ];
  for (const start of starts) for (const total of ZERO_TOTALS) fillers[start + RUN_TOTALS.indexOf(total)] = 0;
  fillers.fill(0, at["links.cost"], at["links.cost"] + axes.links.length);
  return fillers;
}

/** JSON holds a `NaN` as `null`. */
function rearranged(
  { blocks, extremes, sketches }: ThinnedState,
  places: number[],
  fillers: Float64Array,
  samples: number,
): ThinnedState {
  const pick = (values: (number | null)[]): number[] =>
    places.map((place, total) => values[place] ?? fillers[total]);
  const zeros = { dropped: 0, low: [0], high: [0], count: [samples] };
  return {
    blocks: blocks.map((block) => ({ ...block, mean: pick(block.mean), squares: pick(block.squares) })),
    extremes: extremes.map(({ sample, totals }) => ({ sample, totals: pick(totals) })),
    sketches: { ...Object.fromEntries(ZERO_TOTALS.map((total) => [total, zeros])), ...sketches },
  };
}

function beganBeforeStores({ beforeStores, outputs }: Header): boolean {
  return beforeStores ?? !outputs?.totals.includes(STORE_TOTALS[0]);
}

/** `name` begins the sentence of a refusal. */
export function openSavedRun(kind: ContainerKind, bytes: Uint8Array, name: string): OpenedRun {
  const { header, numbers } = unpack<Header>(kind, bytes, name);
  const { identity, plan, width, samples, thinned, outputs = FIRST_OUTPUTS } = header;
  const { pairs = { statistics: 0, pending: 0, dropped: false } } = header;
  const damaged = new InputError(`${name} is damaged or cut short.`);
  const summed = header.pending?.steps > 0 ? width : 0;
  const columns = thinned ? 0 : 1 + outputs.totals.length;
  if (numbers.length !== 2 * width + columns * samples + summed + pairs.statistics + pairs.pending)
    throw damaged;
  const known = new Set<string>([...RUN_TOTALS, ...SECTIONS.map((section) => section.name)]);
  const unknown = [...outputs.totals, ...outputs.sections].filter((output) => !known.has(output));
  if (unknown.length > 0)
    throw new InputError(`${name} is from a newer Ohmbench: this one does not know ${someNames(unknown)}.`);

  const laidOut = (layout: Layout): SavedRun => {
    const sections = outputs.sections.map((stored) => SECTIONS.find((section) => section.name === stored)!);
    const own = layoutOf({ ...layout.listed, totals: outputs.totals }, sections);
    if (own.width !== width) throw damaged;
    const sources = sourcesOf(layout, own);
    const fillers = fillersOf(layout);
    let offset = 0;
    const next = (count: number): Float64Array => numbers.subarray(offset, (offset += count));
    const nextOutputs = (): Float64Array => {
      const values = next(width);
      return Float64Array.from(sources, (source, output) => values[source] ?? fillers[output]);
    };
    const statistics = { ...emptyStatistics(layout.width), ...header.statistics };
    const [mean, squares] = [nextOutputs(), nextOutputs()];
    statistics.moments.merge({ count: samples, weight: header.weight, mean, squares });
    const places = [...sources.subarray(0, RUN_TOTALS.length)];
    const [sample, ...totals] = Array.from({ length: columns }, () => next(samples));
    statistics.history = thinned
      ? new ThinnedHistory().append(rearranged(thinned, places, fillers, samples))
      : new CompleteHistory([
          sample,
          ...places.map((place, total) => totals[place] ?? sample.map(() => fillers[total])),
        ]);
    const sum = summed > 0 ? nextOutputs() : new Float64Array();
    statistics.pairs.merge(next(pairs.statistics), pairs.dropped);
    const inHand = new PairSum();
    inHand.add(next(pairs.pending), 1);
    return {
      identity,
      plan,
      beforeStores: beganBeforeStores(header),
      statistics,
      pending: { ...header.pending, sum, pairs: inHand },
    };
  };
  return { header, laidOut };
}

/** Whether a run has dropped something that it would have kept with `keepSamples`. */
export function lacksKeptSamples({ plan, statistics, thinned }: Header): boolean {
  const cutDown = thinned !== undefined || (statistics.unlistedFailedLevels ?? 0) > 0;
  return !plan.keepSamples && statistics.drawn > COMPLETE_SAMPLES && cutDown;
}

/** How `found` differs from `wanted`, to follow "it was made with". `null` when it does not. */
export function identityMismatch(found: RunIdentity, wanted: RunIdentity): string | null {
  if (found.seed !== wanted.seed) return `other settings: seed ${found.seed}, not ${wanted.seed}`;
  if (found.planned !== wanted.planned || found.year !== wanted.year)
    return `other settings: ${passText(found)}, not ${passText(wanted)}`;
  if (found.fingerprint === wanted.fingerprint) return null;
  const [used, asked] = [found, wanted].map(({ solver = DEFAULT_SOLVER }) => solver);
  if (used !== asked) return `other settings: solver ${used}, not ${asked}`;
  const [stood, wished] = [found, wanted].map(({ contingencies = "none" }) => contingencies);
  if (stood !== wished) return `other settings: contingencies ${stood}, not ${wished}`;
  if (found.window && wanted.window && found.window !== wanted.window)
    return `other settings: window ${found.window}, not ${wanted.window}`;
  const fields = Object.keys({ ...found.losses, ...wanted.losses }) as (keyof LossSettings)[];
  const field = fields.find((name) => found.losses[name] !== wanted.losses[name]);
  return field
    ? `other settings: losses.${field} ${found.losses[field] ?? "unset"}, not ${wanted.losses[field] ?? "unset"}`
    : "other data";
}

/** What a checkpoint holds: `samples` is the number that its run was asked for, if any. */
export function describeCheckpoint(
  checkpoint: Uint8Array,
): Pick<RunIdentity, "fingerprint" | "solver" | "contingencies"> & { drawn: number; samples?: number } {
  const { statistics, plan, identity } = openSavedRun("checkpoint", checkpoint, "The checkpoint").header;
  const { fingerprint, solver, contingencies } = identity;
  return { drawn: statistics.drawn, samples: plan.samples, fingerprint, solver, contingencies };
}

export function isFromBeforeStores(checkpoint: Uint8Array): boolean {
  return beganBeforeStores(openSavedRun("checkpoint", checkpoint, "The checkpoint").header);
}
