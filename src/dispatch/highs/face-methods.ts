/** The two ways to find the cheapest point of a face: dense for a level alone, and sparse for a window. */
import { solveDenseQp, type Broken } from "./dense-qp.ts";
import { membersAfter, ON_BOUND_MW, type Face, type FaceMethod } from "./face.ts";
import { solveSparseQp, type Limit } from "./sparse-qp.ts";
import {
  addSparse,
  entryOf,
  gramOf,
  SparseBuilder,
  withoutBelow,
  type SparseVector,
} from "./sparse-vector.ts";

/**
 * A move that has no curvature is given just enough to stay within this many MW, which keeps the digits.
 * It pulls towards the last point, so it leaves an optimum where it is.
 */
const LONGEST_STEP_MW = 1e5;
const LEAST_CURVATURE = 1e-11;
/** Smaller factors and normals are HiGHS's rounding, and would tie levels together that have nothing in common. */
const ROUNDING = 1e-11;
const MOST_PASSES = 20;

/** The rows of its lower triangle. */
function hessianOf(factors: SparseVector[], squareCount: number, gradient: Float64Array): SparseVector[] {
  return gramOf(
    factors,
    squareCount,
    (index, own) => LEAST_CURVATURE + 1e-9 * own + Math.abs(gradient[index]) / LONGEST_STEP_MW,
  );
}

function minimiseDense(face: Face): Float64Array | undefined {
  const { lower, upper, directions, factors, squareCount, gradient, last } = face;
  const hessian = hessianOf(factors, squareCount, gradient).map((sparse, index) => {
    const row = new Float64Array(index + 1);
    addSparse(row, 1, sparse);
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
    return {
      shortfall,
      normal: Float64Array.from(directions, (direction) => sign * entryOf(direction, worst)),
    };
  };
  // The superbasics' own bounds are far cheaper to test.
  const brokenAt = (steps: Float64Array): Broken | undefined =>
    worstOf(
      steps.map((step, index) => last[index] + step),
      lower.length - steps.length,
    ) ?? worstOf(membersAfter(face, steps), 0);
  return solveDenseQp(hessian, gradient, brokenAt);
}

/** Few of the basic variables' bounds matter, so each pass adds those that the pass before broke. */
function minimiseSparse(face: Face, deadline: number): Float64Array | undefined {
  const { lower, upper, origin, directions, factors, squareCount } = face;
  // Steps that reach few levels are eliminated first, which leaves little fill.
  const order = [...directions.keys()].sort(
    (a, b) => directions[a].indices.length - directions[b].indices.length,
  );
  const gradient = Float64Array.from(order, (index) => face.gradient[index]);
  const hessian = hessianOf(
    order.map((index) => withoutBelow(factors[index], ROUNDING)),
    squareCount,
    gradient,
  );
  const limits: Limit[] = [];
  const limited = new Set<number>();
  const roomOf = (values: Float64Array, member: number, sign: number): number =>
    sign > 0 ? values[member] - lower[member] : upper[member] - values[member];
  const addLimit = (member: number, sign: number, normal: SparseVector, leeway: number): void => {
    const least = -roomOf(origin, member, sign) - leeway;
    if (least > -Infinity) limits.push({ normal, least });
    limited.add(sign * (member + 1));
  };
  order.forEach((index, at) => {
    for (const sign of [1, -1])
      addLimit(
        origin.length - order.length + index,
        sign,
        { indices: Int32Array.of(at), values: Float64Array.of(sign) },
        0,
      );
  });

  const builder = new SparseBuilder(order.length);
  const steps = new Float64Array(order.length);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    const values = membersAfter(face, steps);
    const before = limits.length;
    for (let member = 0; member < values.length; member++)
      for (let sign = -1; sign <= 1; sign += 2) {
        if (roomOf(values, member, sign) >= -ON_BOUND_MW || limited.has(sign * (member + 1))) continue;
        order.forEach((index, at) => builder.push(at, sign * entryOf(directions[index], member)));
        // The vertex itself may miss a bound by HiGHS's tolerance.
        addLimit(member, sign, withoutBelow(builder.take(), ROUNDING), ON_BOUND_MW / 4);
      }
    if (pass > 0 && limits.length === before) return steps;
    const found = solveSparseQp(hessian, gradient, limits, deadline);
    if (!found) break;
    order.forEach((index, at) => (steps[index] = found[at]));
  }
  return undefined;
}

/** Its work grows with the cube of the superbasics' number. */
export const DENSE: FaceMethod = { mostSuperbasics: 400, minimise: minimiseDense };
export const SPARSE: FaceMethod = { mostSuperbasics: Infinity, minimise: minimiseSparse };
