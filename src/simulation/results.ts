import type { ProblemSize } from "../dispatch/level-result.ts";
import type { LossSettings, RunTotal } from "../study/types.ts";

export const RESULT_FORMAT = "ohmbench-run-result";
export const RESULT_VERSION = 1;

/** `halfWidth` is `null` before the second sample of a random study. */
export interface Estimate {
  mean: number;
  halfWidth: number | null;
}

export type Totals = Record<RunTotal, Estimate>;

export interface FailedLevel {
  sample: number;
  period: string;
  level: string;
  cause: string;
  /** Where several studies or rows are run together, the one that failed: "base", "other" or a row's label. */
  in?: string;
}

export const STOP_REASONS = ["converged", "maxSamples", "deterministic", "cancelled"] as const;

export type StopReason = (typeof STOP_REASONS)[number];

/** The totals of each sample in the statistics, in sample order. */
export interface History {
  sample: number[];
  totals: Record<RunTotal, number[]>;
}

export interface BranchEstimates {
  id: string;
  flow: Estimate;
  losses: Estimate;
  fictitiousLosses: Estimate;
  revenue: Estimate;
  congestedHours: Estimate;
}

/** A run as `run --json` prints it: MWh and money over the scope, tables in the study's order. */
export interface RunResult {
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
  /** Levels whose fast answer failed its check and went to the sure method. */
  fallbackLevels: number;
  seed: number;
  confidence: number;
  losses: LossSettings;
  /** Of the data and settings that the numbers depend on. */
  fingerprint: string;
  totals: Totals;
  periods: { id: string; totals: Totals }[];
  buses: { id: string; price: Estimate; unserved: Estimate; lossOfLoadHours: Estimate }[];
  circuits: BranchEstimates[];
  links: BranchEstimates[];
  units: {
    id: string;
    energy: Estimate;
    cost: Estimate;
    income: Estimate;
    capacityFactor: Estimate | null;
  }[];
  technologies: { id: string; energy: Estimate; cost: Estimate }[];
  /** An area's price weighs its buses by their demand, and its levels by their hours. */
  areas: { id: string; price: Estimate; periodPrices: Estimate[] }[];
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
}

export interface CompareRow extends CompareChoice {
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
export interface CompareResult {
  samples: number;
  drawn: number;
  stoppedBy: StopReason;
  seconds: number;
  warnings: string[];
  failedLevels: FailedLevel[];
  seed: number;
  confidence: number;
  rows: CompareRow[];
}

/** OTHER minus BASE on the same samples: the shape of a run, where each estimate is the paired difference. */
export interface DiffResult extends Omit<RunResult, "format" | "version"> {
  /** `losses` and `fingerprint` are the base's. */
  otherLosses: LossSettings;
  otherFingerprint: string;
  baseTotals: Totals;
  otherTotals: Totals;
  /** Elements that one study lacks. They count as zero there, and a bus that it lacks has no price difference. */
  onlyIn: Record<"base" | "other", { buses: string[]; equipment: string[] }>;
}
