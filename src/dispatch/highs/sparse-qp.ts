import { addMultiple } from "./dense-qp.ts";
import { SparseLdl } from "./sparse-ldl.ts";
import { addSparse, dotSparse, type SparseVector } from "./sparse-vector.ts";

/** normal · x ≥ least */
export interface Limit {
  normal: SparseVector;
  least: number;
}

const MOST_STEPS = 80;
/** A limit is met, and is either reached or without a price, to within these. */
const MW_TOLERANCE = 4e-9;
const PRICE_TOLERANCE = 1e-7;
/** Caps a limit's weight in the Newton matrix, which would otherwise drown the curvature. */
const SOFTNESS = 1e-7;
const FIRST_SLACK_MW = 10;

/** H·x, for the rows of H's lower triangle. Each ends in its diagonal. */
function times(hessian: SparseVector[], x: Float64Array): Float64Array {
  const product = new Float64Array(x.length);
  hessian.forEach((row, index) => {
    addSparse(product, x[index], row);
    product[index] = dotSparse(row, x);
  });
  return product;
}

function longestStep(values: Float64Array, changes: Float64Array): number {
  return values.reduce(
    (step, value, at) => (changes[at] < 0 ? Math.min(step, -value / changes[at]) : step),
    Infinity,
  );
}

/**
 * Minimises ½ xᵀHx + gradient·x within limits, by Mehrotra's predictor and corrector. An active-set method would take
 * a step for each limit reached, and a window reaches thousands. H is positive definite, and given as the rows of its
 * lower triangle. Short of the tolerances it returns its last point that met the limits, if any.
 */
export function solveSparseQp(
  hessian: SparseVector[],
  gradient: Float64Array,
  limits: Limit[],
  deadline: number,
): Float64Array | undefined {
  const limitsOf = hessian.map((): { limit: number; entry: number }[] => []);
  limits.forEach(({ normal }, limit) =>
    normal.indices.forEach((index, entry) => limitsOf[index].push({ limit, entry })),
  );
  const ldl = new SparseLdl(
    hessian.map(({ indices }, row) => [
      indices,
      ...limitsOf[row].map(({ limit }) => limits[limit].normal.indices),
    ]),
  );
  const x = new Float64Array(gradient.length);
  const slacks = Float64Array.from(limits, ({ least }) => Math.max(-least, FIRST_SLACK_MW));
  const prices = slacks.map((slack) => FIRST_SLACK_MW / slack);
  let feasible: Float64Array | undefined;

  for (let turn = 0; turn < MOST_STEPS && performance.now() < deadline; turn++) {
    const slope = times(hessian, x).map((value, index) => value + gradient[index]);
    limits.forEach(({ normal }, at) => addSparse(slope, -prices[at], normal));
    const misses = slacks.map((slack, at) => limits[at].least + slack - dotSparse(limits[at].normal, x));
    if (misses.every((miss, at) => miss - slacks[at] <= 10 * MW_TOLERANCE)) feasible = x.slice();
    if (
      slope.every((value) => Math.abs(value) <= PRICE_TOLERANCE) &&
      misses.every((miss) => Math.abs(miss) <= MW_TOLERANCE) &&
      slacks.every((slack, at) => slack <= MW_TOLERANCE || prices[at] <= PRICE_TOLERANCE)
    ) {
      return x;
    }

    const weights = slacks.map((slack, at) => 1 / (slack / prices[at] + SOFTNESS));
    ldl.factorise((row, to) => {
      addSparse(to, 1, hessian[row]);
      for (const { limit, entry } of limitsOf[row]) {
        const { indices, values } = limits[limit].normal;
        const factor = weights[limit] * values[entry];
        for (let at = 0; at <= entry; at++) to[indices[at]] += factor * values[at];
      }
    });
    /** The Newton step that changes each slack × price by so much. */
    const stepFor = (
      changes: Float64Array,
    ): Record<"x" | "slacks" | "prices", Float64Array> & { length: number } => {
      const pulls = misses.map((miss, at) => weights[at] * (miss + changes[at] / prices[at]));
      const move = slope.map((value) => -value);
      limits.forEach(({ normal }, at) => addSparse(move, pulls[at], normal));
      ldl.solve(move);
      const ofPrices = pulls.map((pull, at) => pull - weights[at] * dotSparse(limits[at].normal, move));
      const ofSlacks = changes.map((change, at) => (change - slacks[at] * ofPrices[at]) / prices[at]);
      const length = Math.min(
        1,
        0.995 * longestStep(slacks, ofSlacks),
        0.995 * longestStep(prices, ofPrices),
      );
      return { x: move, slacks: ofSlacks, prices: ofPrices, length };
    };
    const gaps = slacks.map((slack, at) => slack * prices[at]);
    const trial = stepFor(gaps.map((gap) => -gap));
    const gap = gaps.reduce((sum, value) => sum + value, 0);
    const gapAfter = slacks.reduce(
      (sum, slack, at) =>
        sum + (slack + trial.length * trial.slacks[at]) * (prices[at] + trial.length * trial.prices[at]),
      0,
    );
    const target = ((gapAfter / gap) ** 3 * gap) / limits.length;
    const step = stepFor(
      gaps.map((own, at) => target - own - trial.length * trial.slacks[at] * trial.prices[at]),
    );
    addMultiple(x, step.length, step.x);
    addMultiple(slacks, step.length, step.slacks);
    addMultiple(prices, step.length, step.prices);
  }
  return feasible;
}
