import { DEFAULT_SOLVER } from "../study/defaults.ts";
import { InputError } from "../study/problems.ts";
import { type LossSettings, RUN_TOTALS, type SolverName, type Study } from "../study/types.ts";
import { someNames } from "../study/values.ts";
import { type ContainerKind, pack, unpack } from "./container.ts";
import { FIRST_OUTPUTS, STORE_TOTALS } from "./first-outputs.ts";
import { CompleteHistory } from "./history/complete.ts";
import { ThinnedHistory, type ThinnedState } from "./history/thinned.ts";
import { type Layout, SECTIONS, layoutOf, sourcesOf } from "./layout.ts";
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
  pending: { steps: number; failures: PendingFailure[]; sum: Float64Array };
}

/** After it come the means, the squares, each column of a complete history, and the pending sum. */
export interface Header extends Pick<SavedRun, "identity" | "plan" | "beforeStores"> {
  statistics: Omit<Statistics, "moments" | "history" | "unlistedFailedLevels"> & {
    unlistedFailedLevels?: number;
  };
  /** From version 2. It stands in for the columns of samples. */
  thinned?: ThinnedState;
  pending: Omit<SavedRun["pending"], "sum">;
  /** From version 3: the names of the totals and of the sections, in their order. */
  outputs?: { totals: string[]; sections: string[] };
  width: number;
  samples: number;
  /** Of those samples together, where that is not their count. */
  weight?: number;
  /** A part carries its study and what was said on reading it, so that merging needs no other file. */
  source?: { study: Study; warnings: string[] };
}

export function writeCheckpoint(saved: SavedRun): Uint8Array {
  const { moments, history, ...statistics } = saved.statistics;
  const { sum, ...pending } = saved.pending;
  const header: Header = {
    ...saved,
    statistics,
    thinned: history instanceof ThinnedHistory ? history.state() : undefined,
    pending,
    outputs: { totals: RUN_TOTALS, sections: SECTIONS.map(({ name }) => name) },
    width: moments.mean.length,
    samples: moments.count,
    weight: moments.weight === moments.count ? undefined : moments.weight,
  };
  const columns = history instanceof CompleteHistory ? history.columns : [];
  return pack("checkpoint", header, [moments.mean, moments.squares, ...columns, sum]);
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
  for (const start of starts)
    for (const total of STORE_TOTALS) fillers[start + RUN_TOTALS.indexOf(total)] = 0;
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
    sketches: { charging: zeros, discharging: zeros, ...sketches },
  };
}

function beganBeforeStores({ beforeStores, outputs }: Header): boolean {
  return beforeStores ?? !outputs?.totals.includes(STORE_TOTALS[0]);
}

/** `name` begins the sentence of a refusal. */
export function openSavedRun(kind: ContainerKind, bytes: Uint8Array, name: string): OpenedRun {
  const { header, numbers } = unpack<Header>(kind, bytes, name);
  const { identity, plan, width, samples, thinned, outputs = FIRST_OUTPUTS } = header;
  const damaged = new InputError(`${name} is damaged or cut short.`);
  const summed = header.pending?.steps > 0 ? width : 0;
  const columns = thinned ? 0 : 1 + outputs.totals.length;
  if (numbers.length !== 2 * width + columns * samples + summed) throw damaged;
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
    return {
      identity,
      plan,
      beforeStores: beganBeforeStores(header),
      statistics,
      pending: { ...header.pending, sum },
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
): Pick<RunIdentity, "fingerprint" | "solver"> & { drawn: number; samples?: number } {
  const { statistics, plan, identity } = openSavedRun("checkpoint", checkpoint, "The checkpoint").header;
  const { fingerprint, solver } = identity;
  return { drawn: statistics.drawn, samples: plan.samples, fingerprint, solver };
}

export function isFromBeforeStores(checkpoint: Uint8Array): boolean {
  return beganBeforeStores(openSavedRun("checkpoint", checkpoint, "The checkpoint").header);
}
