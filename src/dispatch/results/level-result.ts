import type { Interchange } from "../../study/interchanges.ts";
import type { LevelRow } from "../../study/outputs/index.ts";
import type { LevelTotal, SolverName } from "../../study/types.ts";
import type { ProblemSize } from "../model/formulation.ts";
import type { Segment } from "../model/losses/fit.ts";
import type { SecurityPair } from "./solution.ts";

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
  storage: StoreResult[];
  interfaces: InterfaceResult[];
  /** The pairs that bind or pay, the dearest first. Empty unless the dispatch is secure. */
  security: SecurityPair[];
  /** Between each pair of areas that a circuit or link joins. */
  interchanges: Interchange[];
  /** Where a suppression ran: each solve in order, from the relaxed one to the last. */
  suppression?: SuppressionRound[];
  /** The id of the weather year, unless the study's own profiles held. */
  year?: string;
  /** The levels that were solved together, in a study with windows. */
  window?: WindowSpan;
}

export interface WindowSpan extends Record<"first" | "last", { period: string; level: string }> {
  levels: number;
}

export interface BusResult extends LevelRow<"buses"> {
  id: string;
  priceParts: PriceParts;
}

/** energy + losses + congestion is the bus's dual; with `cap`, which is zero or negative, it is the price. */
export interface PriceParts {
  energy: number;
  losses: number;
  congestion: number;
  cap: number;
  /** The circuits that move this bus's price most, each with its share of `congestion`. One with an `outage` is full only if that circuit trips. */
  causes: { circuit: string; outage?: string; amount: number }[];
  /** The same for interfaces, where any moves it. */
  interfaces?: { id: string; amount: number }[];
}

export interface CircuitResult extends LevelRow<"circuits"> {
  id: string;
  /** The fit, under a piecewise model; empty under the others. */
  segments: Segment[];
  /** Radians taken from each segment on each side, where this circuit was solved on its segments. */
  fill?: { forward: number[]; backward: number[] };
  /** Why burning power paid, where there is a fictitious loss. */
  fictitiousCause?: "surplus" | "congestion";
}

export type LinkResult = { id: string } & LevelRow<"links">;
export type UnitResult = { id: string } & LevelRow<"units">;
export type StoreResult = { id: string } & LevelRow<"storage">;

export type InterfaceResult = { id: string } & LevelRow<"interfaces">;

export interface SuppressionRound {
  objective: number;
  fictitiousLosses: number;
  /** Circuits and links that showed a fictitious loss in this solve, and are changed for the next. */
  offenders: string[];
}
