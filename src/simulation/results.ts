import type { ProblemSize } from "../dispatch/level-result.ts";
import type { LossSettings, RunTotal } from "../study/types.ts";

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
  samples: number;
  stoppedBy: "converged" | "maxSamples" | "deterministic" | "cancelled";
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
  /** An area's price weighs its buses by their demand. */
  areas: { id: string; price: Estimate; periodPrices: Estimate[] }[];
  /** Each bus's price in each period, as `mean[bus][period]`. */
  periodPrices: { mean: number[][]; halfWidth: (number | null)[][] };
  /** Of the available circuit-levels solved, how many showed a fictitious loss. */
  circuitLevels: { solved: number; fictitious: number };
  /** The totals of each sample in the statistics, in sample order. */
  history: { sample: number[]; totals: Record<RunTotal, number[]> };
}

export const COMPARED_TOTALS = ["productionCost", "losses", "generation", "revenue"] as const;

export interface CompareRow {
  label: string;
  losses: LossSettings;
  seconds: number;
  size: ProblemSize;
  totals: Totals;
  /** In per cent of the benchmark's value; `null` where that is zero. */
  deviation: { time: number } & Record<(typeof COMPARED_TOTALS)[number], Estimate | null>;
}

/** The first row is the benchmark. */
export interface CompareResult {
  samples: number;
  stoppedBy: RunResult["stoppedBy"];
  warnings: string[];
  rows: CompareRow[];
}

/** OTHER minus BASE on the same samples: the shape of a run, where each estimate is the paired difference. */
export interface DiffResult extends RunResult {
  baseTotals: Totals;
  otherTotals: Totals;
  /** Elements that one study lacks. They count as zero there, and a bus that it lacks has no price difference. */
  onlyIn: Record<"base" | "other", { buses: string[]; equipment: string[] }>;
}
