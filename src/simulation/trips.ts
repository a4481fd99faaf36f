import type { LevelResult } from "../dispatch/results/level-result.ts";
import { type ContingencyTable, TripAnalysis } from "../dispatch/results/trips.ts";
import type { Study } from "../study/types.ts";

export interface SolveResult extends LevelResult {
  /** Only on request: each circuit's worst loading after any trip. */
  trips?: ContingencyTable;
}

export function withTrips(study: Study, result: LevelResult): SolveResult {
  return { ...result, trips: new TripAnalysis(study).table(result) };
}
