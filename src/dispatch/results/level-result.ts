import type { LevelTotal, SolverName } from "../../study/types.ts";
import type { ProblemSize } from "../model/formulation.ts";
import type { Segment } from "../model/losses/fit.ts";

/** A solved level as `solve --json` prints it, in the study's order. */
export interface LevelResult {
  period: string;
  level: string;
  hours: number;
  hydrology: number;
  /** The study's, or HiGHS where the level fell back to it. */
  solver: SolverName;
  warnings: string[];
  size: ProblemSize;
  totals: Record<LevelTotal, number>;
  buses: BusResult[];
  circuits: CircuitResult[];
  links: LinkResult[];
  units: UnitResult[];
  /** Where a suppression ran: each solve in order, from the relaxed one to the last. */
  suppression?: SuppressionRound[];
}

export interface BusResult {
  id: string;
  price: number;
  angle: number;
  demand: number;
  unserved: number;
  /** Negative demand that is dumped. */
  excess: number;
  /** Numbered from 1, the largest first. */
  island: number;
  priceParts: PriceParts;
}

/** energy + losses + congestion is the bus's dual; with `cap`, which is zero or negative, it is the price. */
export interface PriceParts {
  energy: number;
  losses: number;
  congestion: number;
  cap: number;
  /** The congested circuits that move this bus's price most, each with its share of `congestion`. */
  causes: { circuit: string; amount: number }[];
}

export interface CircuitResult {
  id: string;
  available: boolean;
  flow: number;
  loss: number;
  fictitiousLoss: number;
  angleDifference: number;
  revenue: number;
  congested: boolean;
  /** What one more MW of margin would save, per MWh; zero unless congested. */
  shadowPrice: number;
  /** The fit, under a piecewise model; empty under the others. */
  segments: Segment[];
  /** Radians taken from each segment on each side, where this circuit was solved on its segments. */
  fill?: { forward: number[]; backward: number[] };
  /** Why burning power paid, where there is a fictitious loss. */
  fictitiousCause?: "surplus" | "congestion";
}

export interface LinkResult {
  id: string;
  available: boolean;
  flow: number;
  loss: number;
  fictitiousLoss: number;
  revenue: number;
  congested: boolean;
}

export interface UnitResult {
  id: string;
  available: boolean;
  output: number;
  excess: number;
  /** Its upper limit in this level, or `null` for none. */
  max: number | null;
  cost: number;
  income: number;
}

export interface SuppressionRound {
  objective: number;
  fictitiousLosses: number;
  /** Circuits and links that showed a fictitious loss in this solve, and are changed for the next. */
  offenders: string[];
}
