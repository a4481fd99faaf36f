import { LOSS_OF_LOAD_MW, type LevelSolution } from "../dispatch/results/solution.ts";
import { LEVEL_TOTALS } from "../study/types.ts";
import type { Scope } from "./scope.ts";

/** An area's price weighs its buses by their demand, or alike where none has any. */
function areaPrices({ layout, areaPlace }: Scope, { price, demand }: LevelSolution["buses"]): number[] {
  const areas = layout.axes.areas.map(() => ({ payment: 0, demand: 0, prices: 0, buses: 0 }));
  for (let bus = 0; areas.length > 0 && bus < areaPlace.length; bus++) {
    if (areaPlace[bus] < 0) continue;
    const area = areas[areaPlace[bus]];
    const weight = Math.max(0, demand[bus]);
    area.payment += weight * price[bus];
    area.demand += weight;
    area.prices += price[bus];
    area.buses++;
  }
  return areas.map((area) => (area.demand > 0 ? area.payment / area.demand : area.prices / area.buses));
}

/** Writes what the statistics need of a solved level, as `Layout` arranges it. */
export function writeRecord(
  scope: Scope,
  solution: LevelSolution,
  available: Uint8Array,
  record: Float64Array,
): void {
  const { at } = scope.layout;
  const { totals, buses, circuits, units } = solution;
  LEVEL_TOTALS.forEach((total, index) => (record[at.totals + index] = totals[total]));
  record[at.totals + LEVEL_TOTALS.length] = totals.unserved > LOSS_OF_LOAD_MW ? 1 : 0;

  record.set(buses.price, at.busPrice);
  record.set(buses.unserved, at.busUnserved);
  for (let bus = 0; bus < buses.unserved.length; bus++)
    record[at.busLossOfLoad + bus] = buses.unserved[bus] > LOSS_OF_LOAD_MW ? 1 : 0;

  for (const table of ["circuits", "links"] as const) {
    const branches = solution[table];
    record.set(branches.flow, at[`${table}Flow`]);
    record.set(branches.loss, at[`${table}Losses`]);
    record.set(branches.fictitiousLoss, at[`${table}Fictitious`]);
    record.set(branches.revenue, at[`${table}Revenue`]);
    record.set(branches.congested, at[`${table}Congested`]);
  }

  record.set(units.output, at.unitEnergy);
  record.set(units.cost, at.unitCost);
  record.set(units.income, at.unitIncome);
  record.set(areaPrices(scope, buses), at.areaPrice);

  let solved = 0;
  let fictitious = 0;
  for (let circuit = 0; circuit < circuits.flow.length; circuit++) {
    solved += available[circuit];
    if (circuits.fictitiousLoss[circuit] > 0) fictitious++;
  }
  record.set([solution.fellBack ? 1 : 0, solution.timedOut ? 1 : 0, solved, fictitious], at.counts);
}
