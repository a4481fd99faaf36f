import type { ProblemSize } from "../dispatch/model/formulation.ts";
import type { WindowSpan } from "../dispatch/results/level-result.ts";
import type { AreaPair } from "../study/interchanges.ts";
import type { Axis, ScopeRow } from "../study/outputs/index.ts";
import {
  type Contingencies,
  type LossSettings,
  RUN_TOTALS,
  type RunTotal,
  type SolverName,
} from "../study/types.ts";
import type { Held } from "./first-outputs.ts";
import type { Pass } from "./pass.ts";

export const RESULT_FORMAT = "ohmbench-run-result";
/** Version 2 has a thinned history. A result whose history is complete is still written as version 1. */
export const RESULT_VERSIONS = { complete: 1, thinned: 2 } as const;

export function resultVersion({ history }: { history?: History }): number {
  return history?.thinned ? RESULT_VERSIONS.thinned : RESULT_VERSIONS.complete;
}

export type ByTotal<Value> = Held<"totals", Record<RunTotal, Value>>;

/** A total without a value is absent. */
export function byTotal<Value>(
  valueOf: (total: RunTotal, index: number) => Value | undefined,
): ByTotal<Value> {
  const entries = RUN_TOTALS.map((total, index) => [total, valueOf(total, index)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as ByTotal<Value>;
}

/** For a total that is known to be there: any of a new run, and of a stored one those of `heldTotals`. */
export function ofTotal<Value>(values: ByTotal<Value>, total: RunTotal): Value {
  const value = values[total];
  if (value === undefined) throw new Error(`These results have no total ${total}.`);
  return value;
}

export function heldTotals({ totals }: { totals: Totals }): RunTotal[] {
  return RUN_TOTALS.filter((total) => total in totals);
}

/** `halfWidth` is `null` before the second sample of a random study. */
export interface Estimate {
  mean: number;
  halfWidth: number | null;
}

export type Totals = ByTotal<Estimate>;

/** What a job's means are: estimates from random samples, exact, or of only some of the listed weather years. */
export type Certainty = "sampled" | "exact" | "partial";

export type StepNoun = "level" | "window";

/** A window fails as a whole, and is listed once, under its first level. */
export interface FailedLevel {
  sample: number;
  period: string;
  level: string;
  cause: string;
  window?: WindowSpan;
  /** Where several studies or rows are run together, the one that failed: "base", "other" or a row's label. */
  in?: string;
}

export const STOP_REASONS = ["converged", "maxSamples", "deterministic", "cancelled"] as const;

export type StopReason = (typeof STOP_REASONS)[number];

/** A total's distribution, as buckets in rising order: `count` samples lie from `low` to `high`, both taken. */
export interface Sketch {
  low: number[];
  high: number[];
  count: number[];
}

/** The totals of each sample in the statistics, in sample order. Where it is thinned, only of the extreme ones. */
export interface History {
  sample: number[];
  totals: ByTotal<number[]>;
  /** The chance of each, where the samples are the weather years, each solved once. */
  weights?: number[];
  thinned?: {
    /** The estimates as the samples came in. The last is the result's own. */
    curve: { samples: number; totals: Totals }[];
    sketches: ByTotal<Sketch>;
  };
}

export type Estimates<A extends Axis> = { id: string } & Held<A, ScopeRow<A, Estimate>>;
export type BranchEstimates = Estimates<"links">;

export type InterchangeEstimates = AreaPair & Omit<Estimates<"interchanges">, "id">;

/** A circuit and a trip, over the scope. A sample in which the pair neither binds nor pays counts as zero. */
export interface PairEstimates {
  circuit: string;
  outage: string;
  /** In which it binds or pays. */
  hours: Estimate;
  /** Σ hours × shadow price × |flow after the trip|: its congestion rent, with its penalty. */
  cost: Estimate;
  /** MWh past the emergency capacity. */
  violation: Estimate;
}

/** `totals` are the paired differences, with all contingencies less with none. `baseTotals` are those with none. */
export type SecurityCost = Pick<DiffResult, "samples" | "totals" | "baseTotals">;

/** A run as `run --json` prints it: MWh and money over the scope, tables in the study's order. */
export interface RunResult extends Pass {
  format: typeof RESULT_FORMAT;
  version: number;
  /** Those in the statistics. With none, every mean is 0 and has no interval. */
  samples: number;
  /** With those left out for a failed level: `samples: drawn` repeats the run. */
  drawn: number;
  /** A result that is still in progress says "cancelled": it is what stopping now would give. */
  stoppedBy: StopReason;
  seconds: number;
  warnings: string[];
  failedLevels: FailedLevel[];
  /** How many more failed than are listed, if any. */
  unlistedFailedLevels?: number;
  /** Levels that the interior-point method gave up, and HiGHS solved instead. */
  fallbackLevels: number;
  seed: number;
  confidence: number;
  losses: LossSettings;
  /** Absent only where it was stored by a release that had no choice, and used the interior-point method. */
  solver?: SolverName;
  contingencies: Contingencies;
  /** Of the data and settings that the numbers depend on. */
  fingerprint: string;
  totals: Totals;
  periods: { id: string; totals: Totals }[];
  buses: Estimates<"buses">[];
  circuits: Estimates<"circuits">[];
  links: Estimates<"links">[];
  units: Estimates<"units">[];
  storage: Estimates<"storage">[];
  interfaces: Estimates<"interfaces">[];
  technologies: Estimates<"technologies">[];
  areas: (Estimates<"areas"> & { periodPrices: Estimate[] })[];
  /** Between each pair of areas that a circuit or link joins. */
  interchanges: InterchangeEstimates[];
  /** The pairs that bound or paid in any sample, the dearest first. */
  security: PairEstimates[];
  /** Only on request. */
  securityCost?: SecurityCost;
  /** Each bus's price in each period, as `mean[bus][period]`. Empty past `MOST_PERIOD_PRICES` of them. */
  periodPrices: { mean: number[][]; halfWidth: (number | null)[][] };
  /** Of the available circuit-levels solved, how many showed a fictitious loss. */
  circuitLevels: { solved: number; fictitious: number };
  history: History;
}

export const COMPARED_TOTALS = ["productionCost", "losses", "generation", "revenue"] as const;

export interface CompareChoice {
  label: string;
  losses: LossSettings;
  /** The study's, unless given. */
  solver?: SolverName;
}

export interface CompareRow extends Required<CompareChoice> {
  /** Those that both this row and the benchmark solved. */
  samples: number;
  /** Spent in solving, summed over the workers. */
  seconds: number;
  size: ProblemSize;
  totals: Totals;
  /** In per cent of the benchmark's value; `null` where only that is zero. */
  deviation: { time: number } & Record<(typeof COMPARED_TOTALS)[number], Estimate | null>;
}

/** The first row is the benchmark. */
export interface CompareResult extends Pass {
  samples: number;
  drawn: number;
  stoppedBy: StopReason;
  seconds: number;
  warnings: string[];
  failedLevels: FailedLevel[];
  unlistedFailedLevels?: number;
  seed: number;
  confidence: number;
  contingencies: Contingencies;
  rows: CompareRow[];
}

/** OTHER minus BASE on the same samples: the shape of a run, where each estimate is the paired difference. */
export interface DiffResult extends Omit<RunResult, "format" | "version" | "securityCost"> {
  /** `losses`, `solver`, `contingencies` and `fingerprint` are the base's. */
  otherLosses: LossSettings;
  otherSolver: SolverName;
  otherContingencies: Contingencies;
  otherFingerprint: string;
  baseTotals: Totals;
  otherTotals: Totals;
  /** Elements that one study lacks. They count as zero there, and a bus that it lacks has no price difference. */
  onlyIn: Record<"base" | "other", { buses: string[]; equipment: string[]; interfaces?: string[] }>;
}
