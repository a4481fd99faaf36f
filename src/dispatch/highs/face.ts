import type { Model, ModelData, Solution } from "highs";
import { addMultiple, dot, solveDenseQp, type Broken } from "./dense-qp.ts";

/** ½ weight × (x[column] − x[minus])², where x is measured from the last point. */
export interface Square {
  weight: number;
  column: number;
  minus?: number;
}

const ON_BOUND_MW = 1e-8;
/** The work grows with the cube of their number. */
const MOST_SUPERBASICS = 400;
/**
 * A move that has no curvature is given just enough to stay within this many MW, which keeps the digits.
 * It pulls towards the last point, so it leaves an optimum where it is.
 */
const LONGEST_STEP_MW = 1e5;
const LEAST_CURVATURE = 1e-11;

/**
 * Minimises the cost of a solved linear program plus the squares. Only the superbasic columns move: those that are
 * on a bound at the vertex, but elsewhere at the last point. The basic ones follow, by HiGHS's factorisation.
 */
export function bestOnFace(
  model: Model,
  { colLower, colUpper, rowLower, rowUpper }: ModelData,
  { colValue, colDual, rowValue }: Solution,
  last: Float64Array,
  squares: Square[],
): Float64Array {
  // A row i stands in this list as −1 − i, and its variable is minus its activity.
  const basics = model.getBasicVariables();
  const places = new Int32Array(last.length).fill(-1);
  basics.forEach((column, place) => column >= 0 && (places[column] = place));
  const moving: number[] = [];
  for (let column = 0; column < last.length; column++)
    if (places[column] < 0 && Math.abs(last[column] - colValue[column]) > ON_BOUND_MW) moving.push(column);
  const superbasics = moving
    .sort((a, b) => Math.abs(colDual[a]) - Math.abs(colDual[b]))
    .slice(0, MOST_SUPERBASICS);
  if (superbasics.length === 0) return colValue;

  const members = [...basics, ...superbasics];
  const gather = (ofColumns: ArrayLike<number>, ofRows: ArrayLike<number>): Float64Array =>
    new Float64Array(members.map((column) => (column >= 0 ? ofColumns[column] : -ofRows[-1 - column])));
  const [lower, upper, origin] = [
    gather(colLower, rowUpper),
    gather(colUpper, rowLower),
    gather(colValue, rowValue),
  ];
  const directions = superbasics.map((column, index) => {
    const direction = new Float64Array(members.length);
    addMultiple(direction, -1, model.getReducedColumn(column).values);
    direction[(places[column] = basics.length + index)] = 1;
    addMultiple(origin, last[column] - colValue[column], direction);
    return direction;
  });
  const after = (steps: Float64Array): Float64Array => {
    const values = origin.slice();
    directions.forEach((direction, index) => addMultiple(values, steps[index], direction));
    return values;
  };
  const asColumns = (values: Float64Array): Float64Array =>
    colValue.map((value, column) => (places[column] < 0 ? value : values[places[column]]));

  const roots = (valueOf: (column: number) => number): Float64Array =>
    new Float64Array(
      squares.map(
        ({ weight, column, minus }) =>
          Math.sqrt(weight) * (valueOf(column) - (minus === undefined ? 0 : valueOf(minus))),
      ),
    );
  const factors = directions.map((direction) =>
    roots((column) => (places[column] < 0 ? 0 : direction[places[column]])),
  );
  const start = asColumns(origin);
  const offset = roots((column) => start[column] - last[column]);
  const gradient = Float64Array.from(
    superbasics,
    (column, index) => colDual[column] + dot(factors[index], offset),
  );
  const hessian = factors.map((factor, index) => {
    const row = Float64Array.from(factors.slice(0, index + 1), (other) => dot(factor, other));
    row[index] += LEAST_CURVATURE + 1e-9 * row[index] + Math.abs(gradient[index]) / LONGEST_STEP_MW;
    return row;
  });

  const worstOf = (values: Float64Array, first: number): Broken | undefined => {
    let [worst, shortfall, sign] = [-1, ON_BOUND_MW, 0];
    values.forEach((value, index) => {
      const place = first + index;
      if (lower[place] - value > shortfall) [worst, shortfall, sign] = [place, lower[place] - value, 1];
      if (value - upper[place] > shortfall) [worst, shortfall, sign] = [place, value - upper[place], -1];
    });
    if (worst < 0) return undefined;
    return { shortfall, normal: Float64Array.from(directions, (direction) => sign * direction[worst]) };
  };
  // The superbasics' own bounds are far cheaper to test.
  const brokenAt = (steps: Float64Array): Broken | undefined =>
    worstOf(
      steps.map((step, index) => last[superbasics[index]] + step),
      basics.length,
    ) ?? worstOf(after(steps), 0);
  const steps = solveDenseQp(hessian, gradient, brokenAt);
  return steps ? asColumns(after(steps)) : colValue;
}
