import type { CostStep, ThermalUnit } from "../../study/types.ts";
import type { CaseTable } from "./case-data.ts";
import { COST } from "./columns.ts";

export type UnitCost = Pick<ThermalUnit, "cost" | "quadraticCost" | "fixedCost" | "costSteps">;

/** How a cost had to be changed to be convex and at most quadratic. */
export type CostChange = "missing" | "fallingSlopes" | "concave" | "highDegree";

export interface ReadCost {
  cost: UnitCost;
  change?: CostChange;
}

/** Equal costs make the dispatch minimise losses; a cost of 0 would leave it undecided. */
export const MISSING_COST = 1;

interface Line {
  slope: number;
  intercept: number;
}

/** Without the last digits that arithmetic leaves, such as in 0.30000000000000004. */
export function tidy(value: number): number {
  return Number(value.toPrecision(14));
}

function quadratic(fixedCost: number, cost: number, quadraticCost: number): UnitCost {
  return { cost, ...(quadraticCost !== 0 && { quadraticCost }), ...(fixedCost !== 0 && { fixedCost }) };
}

/** `terms[k]` multiplies the output to the power k. */
function polynomialCost(terms: number[], min: number, max: number): ReadCost {
  const [constant = 0, linear = 0, square = 0] = terms;
  const isHigh = terms.slice(3).some((term) => term !== 0);
  if (!isHigh && square >= 0) return { cost: quadratic(constant, linear, square) };
  const at = (output: number): number => terms.reduceRight((total, term) => total * output + term, 0);
  const low = Number.isFinite(min) ? min : Math.min(0, max - 1);
  const high = Number.isFinite(max) && max > low ? max : low + 1;
  // The parabola through both ends and the middle, or the chord where that would bend down.
  const curve = Math.max(0, (2 * (at(low) - 2 * at((low + high) / 2) + at(high))) / (high - low) ** 2);
  const slope = (at(high) - at(low)) / (high - low) - curve * (low + high);
  const cost = quadratic(tidy(at(low) - slope * low - curve * low * low), tidy(slope), tidy(curve));
  return { cost, change: isHigh ? "highDegree" : "concave" };
}

function crossing(a: Line, b: Line): number {
  return (a.intercept - b.intercept) / (b.slope - a.slope);
}

function sameSlope(a: Line, b: Line): boolean {
  return Math.abs(a.slope - b.slope) <= 1e-9 * Math.max(Math.abs(a.slope), Math.abs(b.slope));
}

/** The lines that are highest somewhere between `low` and `high`, from left to right. */
function upperEnvelope(lines: Line[], low: number, high: number): Line[] {
  const hull: Line[] = [];
  for (const line of lines.toSorted((a, b) => a.slope - b.slope)) {
    if (hull.length > 0 && sameSlope(hull.at(-1)!, line)) {
      if (line.intercept <= hull.at(-1)!.intercept) continue;
      hull.pop();
    }
    while (hull.length > 1 && crossing(hull.at(-1)!, line) <= crossing(hull.at(-2)!, hull.at(-1)!))
      hull.pop();
    hull.push(line);
  }
  return hull.filter(
    (line, index) =>
      (index === 0 || crossing(hull[index - 1], line) < high) &&
      (index === hull.length - 1 || crossing(line, hull[index + 1]) > low),
  );
}

/** `points` alternates outputs and total costs. MATPOWER charges the highest of the lines through neighbours. */
function piecewiseCost(points: number[], min: number, max: number): ReadCost | undefined {
  const lines: Line[] = [];
  for (let next = 2; next < points.length; next += 2) {
    const [x0, y0, x1, y1] = points.slice(next - 2, next + 2);
    if (x1 === x0 && y1 === y0) continue;
    if (x1 <= x0) return undefined;
    const slope = (y1 - y0) / (x1 - x0);
    lines.push({ slope, intercept: y0 - slope * x0 });
  }
  if (lines.length === 0) return { cost: quadratic(points[1] ?? 0, 0, 0) };
  const hull = upperEnvelope(lines, Math.min(0, min, points[0]), Math.max(max, points.at(-2)!));
  if (hull.length === 0) return undefined;
  const costSteps: CostStep[] = [];
  for (let index = 1; index < hull.length; index++) {
    const above = Number(crossing(hull[index - 1], hull[index]).toPrecision(10));
    if (costSteps.length > 0 && above <= costSteps.at(-1)!.above) costSteps.pop();
    costSteps.push({ above, cost: tidy(hull[index].slope) });
  }
  const falls = lines.some(
    (line, index) => index > 0 && line.slope < lines[index - 1].slope && !sameSlope(line, lines[index - 1]),
  );
  return {
    cost: {
      ...quadratic(Number(hull[0].intercept.toFixed(9)), tidy(hull[0].slope), 0),
      ...(costSteps.length > 0 && { costSteps }),
    },
    change: falls ? "fallingSlopes" : undefined,
  };
}

/** The cost in a row of `gencost`. One that makes no sense is refused, unless its unit is never used. */
export function readCost(
  table: CaseTable,
  row: number,
  unit: { min: number; max: number; inService: boolean },
): ReadCost {
  const missing: ReadCost = { cost: { cost: MISSING_COST }, change: "missing" };
  if (row >= table.rows) return missing;
  const unusable = (cause: string): ReadCost => (unit.inService ? table.fail(row, cause) : missing);
  const [model, count] = [table.peek(row, COST.MODEL), table.peek(row, COST.NCOST)];
  if (model !== COST.PW_LINEAR && model !== COST.POLYNOMIAL)
    return unusable(`the cost model is ${model}, but must be 1 (piecewise) or 2 (polynomial).`);
  const length = model === COST.PW_LINEAR ? 2 * count : count;
  const room = table.columns - COST.NCOST;
  if (!Number.isInteger(count) || count < 0 || length > room)
    return unusable(`n is ${count}, which needs ${length} values after it, but the row has ${room}.`);
  const values = Array.from({ length }, (_, index) => table.finite(row, COST.COST + index));
  if (model === COST.POLYNOMIAL) return polynomialCost(values.reverse(), unit.min, unit.max);
  return piecewiseCost(values, unit.min, unit.max) ?? unusable("the outputs of its cost points must rise.");
}
