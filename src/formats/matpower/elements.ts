/** The rows of a case's matrices as a study's elements. Ids follow the rows, also past any that are dropped. */
import type { Bus, Circuit, Link, ThermalUnit } from "../../study/types.ts";
import { withEmergencyRating } from "../emergency-rating.ts";
import type { Notes } from "../notes.ts";
import type { CaseData, CaseTable } from "./case-data.ts";
import { BRANCH, BUS, DCLINE, GEN } from "./columns.ts";
import { readCost, tidy, type CostChange } from "./costs.ts";

/** MATPOWER ignores a rating from here up. */
export const UNLIMITED_RATING = 1e10;

function eachRow<T>(table: CaseTable, read: (row: number) => T): T[] {
  return Array.from({ length: table.rows }, (_, row) => read(row));
}

export function readBuses(data: CaseData, table: CaseTable): Bus[] {
  const names = data.texts("bus_name", table.rows);
  return eachRow(table, (row) => {
    const type = table.finite(row, BUS.BUS_TYPE);
    if (![BUS.PQ, BUS.PV, BUS.REF, BUS.NONE].includes(type))
      table.fail(row, `the bus type is ${type}, but must be 1, 2, 3 or 4.`);
    const [load, shunt] = [table.finite(row, BUS.PD), table.finite(row, BUS.GS)];
    const demand = shunt === 0 ? load : tidy(load + shunt);
    const [area, kv] = [table.peek(row, BUS.BUS_AREA), table.peek(row, BUS.BASE_KV)];
    return {
      id: table.busId(row, BUS.BUS_I),
      ...(names[row] && { name: names[row] }),
      ...(Number.isFinite(area) && { area: String(area) }),
      ...(Number.isFinite(kv) && { kv }),
      ...(demand !== 0 && { demand }),
    };
  });
}

export function readCircuits(data: CaseData, table: CaseTable): Circuit[] {
  const names = data.texts("branch_name", table.rows);
  return eachRow(table, (row) => {
    const capacity = table.bound(row, BRANCH.RATE_A);
    const [tap, shiftDegrees] = [table.finite(row, BRANCH.TAP), table.finite(row, BRANCH.SHIFT)];
    return {
      id: `L${row + 1}`,
      ...(names[row] && { name: names[row] }),
      from: table.busId(row, BRANCH.F_BUS),
      to: table.busId(row, BRANCH.T_BUS),
      r: table.finite(row, BRANCH.BR_R),
      x: table.finite(row, BRANCH.BR_X),
      ...(capacity !== 0 && capacity < UNLIMITED_RATING && { capacity }),
      ...(tap !== 0 && tap !== 1 && { tap }),
      ...(shiftDegrees !== 0 && { shiftDegrees }),
      ...(table.finite(row, BRANCH.BR_STATUS) === 0 && { inService: false }),
    };
  });
}

/** RATE_C, or else RATE_B. */
export function withBranchEmergency(circuit: Circuit, table: CaseTable, row: number, notes: Notes): Circuit {
  const column = table.peek(row, BRANCH.RATE_C) ? "RATE_C" : "RATE_B";
  const rating = table.peek(row, BRANCH[column]) || 0;
  return withEmergencyRating(circuit, rating < UNLIMITED_RATING ? rating : Infinity, column, notes);
}

export function readLinks(table: CaseTable): Link[] {
  return eachRow(table, (row) => {
    const [min, max] = [table.bound(row, DCLINE.PMIN), table.bound(row, DCLINE.PMAX)];
    const lossRate = table.finite(row, DCLINE.LOSS1);
    return {
      id: `DC${row + 1}`,
      from: table.busId(row, DCLINE.F_BUS),
      to: table.busId(row, DCLINE.T_BUS),
      ...(max < Infinity && { capacityForward: Math.max(0, max) }),
      ...(min > -Infinity && { capacityBackward: Math.max(0, -min) }),
      ...(lossRate !== 0 && { lossRate }),
      ...(table.finite(row, DCLINE.BR_STATUS) <= 0 && { inService: false }),
    };
  });
}

export interface ReadUnit {
  unit: ThermalUnit;
  change?: CostChange;
}

export function readUnits(data: CaseData, table: CaseTable, costs: CaseTable): ReadUnit[] {
  const [names, fuels] = [data.texts("gen_name", table.rows), data.texts("genfuel", table.rows)];
  const technologies = fuels.length > 0 ? fuels : data.texts("gentype", table.rows);
  return eachRow(table, (row) => {
    const [min, max] = [table.bound(row, GEN.PMIN), table.bound(row, GEN.PMAX)];
    if (min === Infinity || max === -Infinity)
      table.fail(row, `Pmin is ${min} and Pmax is ${max}, which no output satisfies.`);
    const inService = table.finite(row, GEN.GEN_STATUS) > 0;
    const { cost, change } = readCost(costs, row, { min, max, inService });
    const unit: ThermalUnit = {
      id: `G${row + 1}`,
      ...(names[row] && { name: names[row] }),
      bus: table.busId(row, GEN.GEN_BUS),
      ...(technologies[row] && { technology: technologies[row] }),
      ...(min !== 0 && { min: min === -Infinity ? null : min }),
      max: max === Infinity ? null : max,
      ...cost,
      ...(!inService && { inService }),
    };
    return { unit, change };
  });
}
