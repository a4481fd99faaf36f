/** The errors that involve more than one field or row. Each rule is its own function. */
import { BRANCH_TABLES, CATALOGUE, TABLE_NAMES, tablesSharingIds, valueAt } from "../catalogue.ts";
import { isList, isNumber, isRecord, rowsOf, showValue, type Row } from "../values.ts";
import { levelAbove, shapeValue, type Context } from "./context.ts";
import type { Place } from "./findings.ts";
import { checkMembers } from "./interfaces.ts";

function somethingToSolve({ tables, findings }: Context): void {
  for (const table of ["buses", "periods"] as const) {
    if (tables[table].length > 0) continue;
    findings.general("error", `The study has no ${table}. Add at least one ${CATALOGUE[table].singular}.`, {
      table,
    });
  }
}

function uniqueIds(context: Context): void {
  for (const tables of new Set(TABLE_NAMES.map(tablesSharingIds))) {
    const seen = new Map<string, Place>();
    context.eachRow(tables, ({ id }, place) => {
      if (typeof id !== "string" || id === "") return;
      const first = seen.get(id);
      if (!first) return void seen.set(id, place);
      const owner = `the ${CATALOGUE[first.table!].singular} in row ${first.row! + 1}`;
      context.findings.error(
        place,
        "id",
        `id ${showValue(id)} is repeated: ${owner} has it too. Rename one of them.`,
      );
    });
  }
}

function soundLevels(context: Context): void {
  context.eachRow(["periods"], ({ levels }, place) => {
    if (isList(levels) && levels.length === 0)
      context.findings.error(place, "levels", "levels is empty. Add at least one level.");
    const seen = new Set<unknown>();
    for (const { id } of rowsOf(levels)) {
      if (typeof id === "string" && seen.has(id))
        context.findings.error(
          place,
          "levels",
          `the level id ${showValue(id)} is repeated. Rename one of them.`,
        );
      seen.add(id);
    }
  });
}

function twoEnds(context: Context): void {
  context.eachRow(BRANCH_TABLES, ({ from, to }, place) => {
    if (typeof from !== "string" || from !== to) return;
    context.findings.error(
      place,
      "to",
      `from and to are both ${showValue(from)}, but it cannot join a bus to itself.`,
    );
  });
}

/** An element that is out of service is never solved, so bounds that cross only earn it a warning. */
function crossedBounds(
  context: Context,
  row: Row,
  place: Place,
  field: string,
  relation: string,
  text: string,
): void {
  if (row.inService !== false) return context.findings.error(place, field, text);
  const kind = `${field} ${relation}`;
  context.findings.warn(kind, place, field, () => `${kind}. That is accepted only while out of service.`);
}

interface Crossing {
  /** The values there, as a message shows them. */
  min: string;
  max: string;
  /** As `Context.inLevel` has it. */
  where: string;
}

/** Where `min` is first above `max`, under the study's own profiles or a weather year's. */
function crossing(context: Context, min: unknown, max: unknown, slack = 0): Crossing | undefined {
  for (const year of context.yearsOf(min, max)) {
    const [lower, upper] = [context.shapeOf(min, year), context.shapeOf(max, year)];
    const level = lower && upper && levelAbove(lower, upper, lower.values || upper.values ? slack : 0);
    if (!lower || !upper || level === undefined) continue;
    const [low, high] = [lower, upper].map((shape) => showValue(shapeValue(shape, level)));
    return { min: low, max: high, where: context.inLevel(level, lower, upper) };
  }
  return undefined;
}

function minWithinMax(context: Context): void {
  context.eachRow(["thermal", "hydro"], (row, place) => {
    if (place.table === "hydro" && row.min === undefined) return;
    for (const name of place.table === "hydro" ? ["max", "dry.max", "wet.max"] : ["max"]) {
      const found = crossing(context, row.min === undefined ? 0 : row.min, valueAt(row, name));
      if (!found) continue;
      const text = `min is ${found.min}${found.where}, which is above ${name} (${found.max}). Lower min or raise ${name}.`;
      crossedBounds(context, row, place, "min", `above ${name}`, text);
    }
  });
}

function targetsWithinEnergy(context: Context): void {
  context.eachRow(["storage"], (row, place) => {
    for (const name of ["initial", "final"]) {
      const [target, energy] = [row[name], row.energy];
      if (!isNumber(target) || !isNumber(energy) || target <= energy) continue;
      const text = `${name} is ${target}, which is above energy (${energy}). Lower ${name} or raise energy.`;
      crossedBounds(context, row, place, name, "above energy", text);
    }
  });
}

/** 100 × 1.1 is not quite 110, and the mean of equal values is not quite each of them. */
const ROUNDING = 1e-10;

function marginsWithinCapacity(context: Context): void {
  context.eachRow(["circuits"], (row, place) => {
    for (const name of ["safeForward", "safeBackward"]) {
      const found = row[name] !== undefined && crossing(context, row[name], row.capacity, ROUNDING);
      if (!found) continue;
      const text = `${name} is ${found.min}${found.where}, which is above capacity (${found.max}). Lower the margin or raise the capacity.`;
      crossedBounds(context, row, place, name, "above capacity", text);
    }
  });
}

function emergencyAboveCapacity(context: Context): void {
  context.eachRow(["circuits"], (row, place) => {
    const { capacity, emergencyCapacity } = row;
    if (emergencyCapacity === undefined) return;
    const fail = (text: string): void =>
      crossedBounds(
        context,
        row,
        place,
        "emergencyCapacity",
        "below capacity",
        `emergencyCapacity is ${text}`,
      );
    if (capacity === undefined)
      return fail("below capacity, which is unlimited. Give a capacity, or leave emergencyCapacity out.");
    const found = crossing(context, capacity, emergencyCapacity, ROUNDING);
    if (found)
      fail(
        `${found.max}${found.where}, which is below capacity (${found.min}). Raise it, or lower the capacity.`,
      );
  });
}

function risingCostSteps(context: Context): void {
  context.eachRow(["thermal"], (row, place) => {
    if (row.costSteps === undefined) return;
    let lastCost = context.highest(row.cost);
    let lastAbove = -Infinity;
    for (const [index, { above, cost }] of rowsOf(row.costSteps).entries()) {
      if (!isNumber(above) || !isNumber(cost)) return;
      const fail = (text: string): void =>
        context.findings.error(place, "costSteps", `entry ${index + 1} of costSteps ${text}`);
      if (above <= lastAbove)
        return fail(`starts above ${above} MW, after one above ${lastAbove} MW. The outputs must rise.`);
      if (cost < lastCost)
        return fail(`costs ${cost}, less than the ${showValue(lastCost)} before it. The costs must rise.`);
      [lastAbove, lastCost] = [above, cost];
    }
  });
}

function orderedHydrology(context: Context): void {
  context.eachRow(["periods"], ({ hydrology }, place) => {
    if (!isRecord(hydrology)) return;
    const { low, mode, high } = hydrology;
    if (!isNumber(low) || !isNumber(mode) || !isNumber(high) || (low <= mode && mode <= high)) return;
    const text = `hydrology is out of order (low ${low}, mode ${mode}, high ${high}). It needs low ≤ mode ≤ high.`;
    context.findings.error(place, "hydrology.mode", text);
  });
}

function continuedCycles(context: Context): void {
  context.eachRow(["periods"], ({ continues, cycles = 1 }, place) => {
    if (continues !== true || place.row === 0) return;
    const { id, cycles: before = 1 } = context.tables.periods[place.row! - 1];
    if (!isNumber(cycles) || !isNumber(before) || cycles === before) return;
    const text = `cycles is ${cycles}, but it continues period ${showValue(id)}, whose cycles is ${before}. Give both the same cycles, or turn continues off.`;
    context.findings.error(place, "cycles", text);
  });
}

export const RULES = [
  somethingToSolve,
  uniqueIds,
  soundLevels,
  twoEnds,
  minWithinMax,
  targetsWithinEnergy,
  marginsWithinCapacity,
  emergencyAboveCapacity,
  checkMembers,
  risingCostSteps,
  orderedHydrology,
  continuedCycles,
];
