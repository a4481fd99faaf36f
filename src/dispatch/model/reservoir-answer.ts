import { TIE_BREAK } from "./losses/form.ts";
import { CHARGE, DISCHARGE, FLEXIBLE_OUTPUT } from "./offers.ts";
import { ABSENT, type Point } from "./program.ts";
import { shortfallCostOf, waterOf } from "./reservoirs.ts";
import type { WindowProgram } from "./window-program.ts";

/** A level's part in what links it to the rest of its window. */
export interface ReservoirAnswer {
  /** By store. */
  stored: Float64Array;
  spill: Float64Array;
  /** By store: the MWh by which it misses its target. Only a window's last level has any. */
  shortfall: Float64Array;
  /** Money per hour of the level. */
  shortfallCost: number;
  /** By flexible unit: its share of the extra water's cost, per hour. */
  waterCost: Float64Array;
  /** By offer: what the energy or water for one more MW is worth in the other levels. */
  opportunityCost: Float64Array;
}

/** By level. Nothing where the study has no store or flexible unit in service. */
export function readReservoirs(
  window: WindowProgram,
  { primal, dual }: Point,
): ReservoirAnswer[] | undefined {
  const { problem, levels } = window;
  const { storage, reservoirs } = problem.network;
  if (reservoirs.stores.length + reservoirs.flexible.length === 0) return undefined;
  const at = (column: number, otherwise = 0): number => (column === ABSENT ? otherwise : primal[column]);
  const last = levels.at(-1)!;
  // The extra water is paid for in proportion to the unit's energy.
  const waterPerMwh = reservoirs.flexible.map((unit) => {
    const { reference, value } = waterOf(problem, unit);
    const energy = levels.reduce(
      (sum, level) => sum + level.problem.hours * at(level.column.flexibleOutput[unit]),
      0,
    );
    return energy > reference ? (value * (energy - reference)) / energy : 0;
  });

  return levels.map(({ column, row, problem: level }): ReservoirAnswer => {
    const { offers, costScale, hours, inflow } = level;
    const byStore = (valueOf: (store: number) => number): Float64Array =>
      new Float64Array(storage.count).map((_, store) => valueOf(store));
    const shortfall = byStore((store) => at(column.shortfall[store]));
    const opportunityCost = new Float64Array(offers.count);
    for (let offer = 0; offer < offers.count; offer++) {
      const [kind, owner] = [offers.kind[offer], offers.owner[offer]];
      let worth = 0;
      if (kind === CHARGE) worth = dual[row.energy[owner]] * (storage.rows[owner].chargeEfficiency ?? 1);
      else if (kind === DISCHARGE)
        worth = dual[row.energy[owner]] / (storage.rows[owner].dischargeEfficiency ?? 1);
      else if (kind === FLEXIBLE_OUTPUT) worth = (dual[last.row.water[owner]] * hours) / problem.usualHours;
      if (Math.abs(worth) >= 2 * TIE_BREAK) opportunityCost[offer] = worth / costScale;
    }
    return {
      stored: byStore((store) =>
        Math.max(0, at(column.stored[store], storage.rows[store].initial) - shortfall[store]),
      ),
      spill: byStore((store) => at(column.spill[store], inflow[store])),
      shortfall,
      shortfallCost: (shortfallCostOf(problem) * shortfall.reduce((sum, energy) => sum + energy, 0)) / hours,
      waterCost: Float64Array.from(
        reservoirs.flexible,
        (unit, index) => waterPerMwh[index] * at(column.flexibleOutput[unit]),
      ),
      opportunityCost,
    };
  });
}
