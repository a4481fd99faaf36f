/** The rows that link a window's levels: each store's energy (S.1), and each flexible unit's water (S.3). */
import { penaltiesOf } from "../../study/defaults.ts";
import { CONSTRAINTS, VARIABLES } from "./kinds.ts";
import type { LevelProgram } from "./level-program.ts";
import { ABSENT } from "./program.ts";
import type { WindowProblem } from "./window.ts";
import type { WindowProgram } from "./window-program.ts";

/** Money per MWh that a store ends below its target. No shortage makes it worth that much. */
export function shortfallCostOf({ network, levels }: WindowProblem): number {
  return 2 * penaltiesOf(network.study).unserved * network.levels[levels[0].state.level].cycles;
}

/** A flexible unit's water in a window, over the levels in which it is available. */
export function waterOf(
  { levels }: WindowProblem,
  unit: number,
): { hours: number; reference: number; most: number; value: number } {
  const water = { hours: 0, reference: 0, most: 0, value: 0 };
  for (const { network, state, hours, unitReference, unitMax, unitWaterValue } of levels) {
    if (!state.available[network.firstUnit + unit]) continue;
    water.hours += hours;
    water.reference += hours * unitReference[unit];
    water.most += hours * unitMax[unit];
    water.value += hours * unitWaterValue[unit];
  }
  return { ...water, value: water.hours > 0 ? water.value / water.hours : 0 };
}

/** 0 ≤ stored ≤ energy, and (S.2): with `initial`, the last level's is at least the target, less a shortfall. */
export function variableStored(window: WindowProgram, level: LevelProgram, store: number): void {
  const { problem, levels } = window;
  const { network, state, inflow } = level.problem;
  const { energy, initial, final = initial } = network.storage.rows[store];
  const endsScope = state.level === network.levels.length - 1;
  const target = level === levels.at(-1) && initial !== undefined ? (endsScope ? final! : initial) : 0;
  // Any amount would do for a cycle that is frozen throughout, so it is taken as empty.
  const idle = initial === undefined && !levels.some((other) => other.problem.hasStore(store));
  level.addVariable(VARIABLES.stored, store, target, idle ? 0 : energy);
  if (target > 0)
    level.addVariable(VARIABLES.shortfall, store, 0, target, shortfallCostOf(problem) / level.problem.hours);
  if (inflow[store] > 0 && level.problem.hasStore(store))
    level.addVariable(VARIABLES.spill, store, 0, inflow[store]);
}

/**
 * (S.1), in MW: (kept × stored before − stored) / Δ + ηc × charge − discharge / ηd − spill = −inflow.
 * Without `initial`, the last level comes before the first. An unavailable store is frozen.
 */
export function constraintEnergy({ levels, program }: WindowProgram, place: number, store: number): void {
  const level = levels[place];
  const { network, stretch, inflow } = level.problem;
  const {
    chargeEfficiency = 1,
    dischargeEfficiency = 1,
    standingLoss = 0,
    initial,
  } = network.storage.rows[store];
  const runs = level.problem.hasStore(store);
  const kept = runs ? (1 - standingLoss) ** stretch : 1;
  const before = place === 0 && initial !== undefined ? undefined : levels.at(place - 1);
  const given = (runs ? inflow[store] : 0) + (before ? 0 : (kept * initial!) / stretch);
  const row = level.addConstraint(CONSTRAINTS.energy, store, 0 - given, 0 - given);
  const add = (column: number, coefficient: number): void => {
    if (column !== ABSENT) program.addTerm(row, column, coefficient);
  };
  const { charge, discharge, spill, stored, shortfall } = level.column;
  if (before && before !== level) add(before.column.stored[store], kept / stretch);
  add(stored[store], (before === level ? kept - 1 : -1) / stretch);
  add(shortfall[store], 1 / stretch);
  add(charge[store], chargeEfficiency);
  add(discharge[store], -1 / dischargeEfficiency);
  add(spill[store], -1);
  // The tie-break counts these, so that free power is not burnt in a store either.
  if (charge[store] !== ABSENT) program.columns.loss[charge[store]] = 1 - chargeEfficiency;
  if (discharge[store] !== ABSENT) program.columns.loss[discharge[store]] = 1 / dischargeEfficiency - 1;
  if (charge[store] !== ABSENT && discharge[store] !== ABSENT)
    program.opposites.push([charge[store], discharge[store]]);
}

/** (S.3), per usual hour: extra − unused − Σ hours × output = −Σ hours × reference. It stands in the last level. */
export function constraintWater({ problem, levels, program }: WindowProgram, unit: number): void {
  const { hours, reference, most, value } = waterOf(problem, unit);
  if (hours === 0) return;
  const last = levels.at(-1)!;
  const per = 1 / problem.usualHours;
  const row = last.addConstraint(CONSTRAINTS.water, unit, 0 - per * reference, 0 - per * reference);
  // No solution reaches this bound, which would leave the water's price open.
  const plenty = 2 * most + problem.usualHours;
  const cost = value / last.problem.hours;
  program.addTerm(row, last.addVariable(VARIABLES.extraWater, unit, 0, plenty, cost), per);
  program.addTerm(row, last.addVariable(VARIABLES.unusedWater, unit, 0, plenty), -per);
  for (const level of levels) {
    const output = level.column.flexibleOutput[unit];
    if (output !== ABSENT) program.addTerm(row, output, -per * level.problem.hours);
  }
}
