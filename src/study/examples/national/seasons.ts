import type { Hydrology } from "../../types.ts";

/** Each month's peak of demand, as a share of the year's. */
export const MONTHLY_PEAK = [1, 0.97, 0.89, 0.83, 0.82, 0.86, 0.91, 0.84, 0.86, 0.86, 0.93, 0.98];
export const MONTHLY_INFLOW = [1.15, 1.2, 1.25, 1.3, 1.25, 0.95, 0.7, 0.55, 0.6, 0.8, 1, 1.1];

/** Wet months vary most. */
export function hydrologyOf(month: number): Hydrology {
  return MONTHLY_INFLOW[month] >= 1 ? { low: 0.5, mode: 0.95, high: 1.55 } : { low: 0.7, mode: 1, high: 1.3 };
}
