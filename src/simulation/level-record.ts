import type { LevelSolution, SolvedAxis } from "../dispatch/results/solution.ts";
import { type Axis, OUTPUTS, type Output, SCOPE_OUTPUTS } from "../study/outputs/index.ts";
import { RECORDED_SECTIONS } from "./layout.ts";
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

function interchanges({ ties }: Scope, { circuits, links }: LevelSolution): Record<string, number[]> {
  const flow = ties.map((tie) => {
    let sum = 0;
    for (const { index, factor } of tie.circuits) sum += factor * circuits.flow[index];
    for (const { index, factor } of tie.links) sum += factor * links.flow[index];
    return sum;
  });
  return {
    flow,
    forward: flow.map((net) => Math.max(0, net)),
    backward: flow.map((net) => Math.max(0, -net)),
  };
}

/** An output that counts hours adds one for each in which the output that it is read from is above this. */
function thresholdOf(axis: Axis, hoursWith: string): number {
  const outputs: Record<string, Output> = OUTPUTS[axis];
  return outputs[hoursWith].threshold!;
}

/** Whether each value is above the threshold. */
function countAbove(values: ArrayLike<number>, threshold: number, record: Float64Array, start: number): void {
  record.set(values, start);
  for (let at = start, end = start + values.length; at < end; at++)
    record[at] = record[at] > threshold ? 1 : 0;
}

/** Writes what the statistics need of a solved level, as `Layout` arranges it. */
export function writeRecord(scope: Scope, solution: LevelSolution, record: Float64Array): void {
  const { at, storedAt } = scope.layout;
  const totals: Record<string, number> = solution.totals;
  SCOPE_OUTPUTS.totals.forEach(({ name, hoursWith }, index) => {
    record[at.totals + index] = hoursWith
      ? Number(totals[hoursWith] > thresholdOf("totals", hoursWith))
      : totals[name];
  });

  const tables = {
    ...solution,
    areas: { price: areaPrices(scope, solution.buses) },
    interchanges: interchanges(scope, solution),
  };
  for (const { name, along, output } of RECORDED_SECTIONS) {
    const columns: Record<string, ArrayLike<number>> = tables[
      along[0] as SolvedAxis | "areas" | "interchanges"
    ];
    const values = columns[output.hoursWith ?? output.sumOf ?? output.name];
    const start = at[name];
    if (!output.hoursWith) record.set(values, start);
    else countAbove(values, thresholdOf(along[0], output.hoursWith), record, start);
  }

  const { available, fictitiousLoss } = solution.circuits;
  let solved = 0;
  let fictitious = 0;
  for (let circuit = 0; circuit < available.length; circuit++) {
    solved += available[circuit];
    if (fictitiousLoss[circuit] > 0) fictitious++;
  }
  record.set([solution.fellBack ? 1 : 0, solution.timedOut ? 1 : 0, solved, fictitious], at.counts);
  record.set(solution.storage.energy, storedAt);
}
