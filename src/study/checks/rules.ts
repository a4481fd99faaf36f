/** The errors that involve more than one field or row. Each rule is its own function. */
import { BRANCH_TABLES, CATALOGUE, TABLE_NAMES, tablesSharingIds, valueAt } from "../catalogue.ts";
import { isList, isNumber, isRecord, rowsOf, showValue, type Row } from "../values.ts";
import { shapeValue, type Context, type Shape } from "./context.ts";
import type { Place } from "./findings.ts";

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
  upper: string,
  text: string,
): void {
  if (row.inService !== false) return context.findings.error(place, field, text);
  const kind = `${field} above ${upper}`;
  context.findings.warn(kind, place, field, () => `${kind}. That is accepted only while out of service.`);
}

/** A level in which `lower` is above `upper`. Against one varying list, only its extremes can be. */
function levelAbove(lower: Shape, upper: Shape): number | undefined {
  const isAbove = (level: number): boolean => shapeValue(lower, level) > shapeValue(upper, level);
  if (!lower.values || !upper.values || lower.values === upper.values)
    return (lower.values ? lower : upper).extremes.find(isAbove);
  for (let level = 0; level < lower.values.length; level++) if (isAbove(level)) return level;
  return undefined;
}

function minWithinMax(context: Context): void {
  context.eachRow(["thermal", "hydro"], (row, place) => {
    const min = context.shapeOf(row.min === undefined ? 0 : row.min);
    if (!min || (place.table === "hydro" && row.min === undefined)) return;
    for (const name of place.table === "hydro" ? ["max", "dry.max", "wet.max"] : ["max"]) {
      const max = context.shapeOf(valueAt(row, name));
      const level = max && levelAbove(min, max);
      if (!max || level === undefined) continue;
      const [low, high] = [min, max].map((shape) => showValue(shapeValue(shape, level)));
      const text = `min is ${low}${context.inLevel(level, min, max)}, which is above ${name} (${high}). Lower min or raise ${name}.`;
      crossedBounds(context, row, place, "min", name, text);
    }
  });
}

function marginsWithinCapacity(context: Context): void {
  context.eachRow(["circuits"], (row, place) => {
    for (const name of ["safeForward", "safeBackward"]) {
      const [margin, capacity] = [row[name], row.capacity];
      if (!isNumber(margin) || !isNumber(capacity) || margin <= capacity) continue;
      const text = `${name} is ${margin}, which is above capacity (${capacity}). Lower the margin or raise the capacity.`;
      crossedBounds(context, row, place, name, "capacity", text);
    }
  });
}

function risingCostSteps(context: Context): void {
  context.eachRow(["thermal"], (row, place) => {
    if (row.costSteps === undefined) return;
    const shape = context.shapeOf(row.cost);
    let lastCost = shape ? Math.max(...shape.extremes.map((level) => shapeValue(shape, level))) : -Infinity;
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

export const RULES = [
  somethingToSolve,
  uniqueIds,
  soundLevels,
  twoEnds,
  minWithinMax,
  marginsWithinCapacity,
  risingCostSteps,
  orderedHydrology,
];
