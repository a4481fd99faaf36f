/** Equation numbers are those of docs/interior-point.md. */

/** A variable narrower than this is a constant. */
const FIXED_MW = 1e-9;
/** ρ of (I.7). It caps Θ, so that ties keep the matrix well conditioned. */
export const PRIMAL_REGULARISATION = 1e-11;
/** Narrower variables get a lighter barrier, which evens out their Θ. */
const FULL_WEIGHT_MW = 100;
/** A variable this near to an active bound is reported on it. */
const SNAP_MW = 1e-7;

/** Stands for a variable that is not in the barrier. */
export const FIXED = -1;

/**
 * The bounded variables x, with their slacks s and bound duals z. Each lies in one row, so it is eliminated from the
 * Newton system on its own: after the step, a row's variables sum to `rowActivity + rowTheta × dy` (I.9).
 */
export class Barrier {
  /** By row: its dual, and that dual's step. */
  readonly y: Float64Array;
  readonly dy: Float64Array;
  readonly rowActivity: Float64Array;
  readonly rowTheta: Float64Array;
  /** The complementarity measure (I.14). */
  mu = 0;
  /** The longest steps along the last direction that keep s and z positive. */
  maxPrimalStep = 0;
  maxDualStep = 0;

  private count = 0;
  private totalWeight = 0;
  private readonly rowConstant: Float64Array;
  private readonly row: Int32Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly cost: Float64Array;
  private readonly hessian: Float64Array;
  private readonly regularisation: Float64Array;
  private readonly weight: Float64Array;
  private readonly x: Float64Array;
  private readonly sLower: Float64Array;
  private readonly sUpper: Float64Array;
  private readonly zLower: Float64Array;
  private readonly zUpper: Float64Array;
  private readonly sLowerInverse: Float64Array;
  private readonly sUpperInverse: Float64Array;
  private readonly theta: Float64Array;
  /** Only the part of (I.8) that does not depend on dy, until a direction is completed. */
  private readonly dx: Float64Array;
  private readonly dzLower: Float64Array;
  private readonly dzUpper: Float64Array;

  constructor(rowCount: number, mostVariables: number) {
    const perRow = (): Float64Array => new Float64Array(rowCount);
    const perVariable = (): Float64Array => new Float64Array(mostVariables);
    this.y = perRow();
    this.dy = perRow();
    this.rowActivity = perRow();
    this.rowTheta = perRow();
    this.rowConstant = perRow();
    this.row = new Int32Array(mostVariables);
    this.lower = perVariable();
    this.upper = perVariable();
    this.cost = perVariable();
    this.hessian = perVariable();
    this.regularisation = perVariable();
    this.weight = perVariable();
    this.x = perVariable();
    this.sLower = perVariable();
    this.sUpper = perVariable();
    this.zLower = perVariable();
    this.zUpper = perVariable();
    this.sLowerInverse = perVariable();
    this.sUpperInverse = perVariable();
    this.theta = perVariable();
    this.dx = perVariable();
    this.dzLower = perVariable();
    this.dzUpper = perVariable();
  }

  clear(mu: number): void {
    this.count = 0;
    this.totalWeight = 0;
    this.mu = mu;
    for (const values of [this.rowConstant, this.y, this.dy]) values.fill(0);
  }

  /**
   * Adds a variable with finite bounds, on the central path for a dual: by default its row's. One of several
   * `parts` of a quantity gets its share of that quantity's weight, so that the path hardly depends on their number.
   */
  add(
    row: number,
    lower: number,
    upper: number,
    cost: number,
    quadraticCost = 0,
    regularisation = PRIMAL_REGULARISATION,
    parts = 1,
    y = this.y[row],
  ): number {
    const width = upper - lower;
    if (width < FIXED_MW) {
      this.rowConstant[row] += lower;
      return FIXED;
    }
    const k = this.count++;
    const weight = Math.sqrt(Math.min(1, (parts * width) / FULL_WEIGHT_MW)) / parts;
    const target = this.mu * weight;
    const reducedCost = cost - y + quadraticCost * (lower + upper);
    // (I.1) and (I.2) give reducedCost = target / sLower − target / sUpper. This is its root, as the smaller slack.
    const half = (Math.abs(reducedCost) * width) / 2;
    const slack = (target * width) / (target + half + Math.sqrt(target * target + half * half));
    this.row[k] = row;
    this.lower[k] = lower;
    this.upper[k] = upper;
    this.cost[k] = cost;
    this.hessian[k] = 2 * quadraticCost;
    this.regularisation[k] = regularisation;
    this.weight[k] = weight;
    this.x[k] = reducedCost < 0 ? upper - slack : lower + slack;
    this.sLower[k] = reducedCost < 0 ? width - slack : slack;
    this.sUpper[k] = reducedCost < 0 ? slack : width - slack;
    this.zLower[k] = target / this.sLower[k];
    this.zUpper[k] = target / this.sUpper[k];
    this.totalWeight += 2 * weight;
    return k;
  }

  /** The scaling (I.7), and the predictor's right-hand side: (I.8) and (I.9) with t = 0. */
  preparePredictor(): void {
    const { count, row, x, cost, hessian, regularisation, sLower, sUpper, zLower, zUpper } = this;
    const { y, rowActivity, rowTheta, sLowerInverse, sUpperInverse, theta, dx } = this;
    rowActivity.set(this.rowConstant);
    rowTheta.fill(0);
    for (let k = 0; k < count; k++) {
      const at = row[k];
      const perLower = (sLowerInverse[k] = 1 / sLower[k]);
      const perUpper = (sUpperInverse[k] = 1 / sUpper[k]);
      const scaling = (theta[k] =
        1 / (hessian[k] + zLower[k] * perLower + zUpper[k] * perUpper + regularisation[k]));
      const step = (dx[k] = scaling * (y[at] - cost[k] - hessian[k] * x[k]));
      rowActivity[at] += x[k] + step;
      rowTheta[at] += scaling;
    }
  }

  /** Returns the share of μ that the longest steps along the predictor would leave, for (I.15). */
  completePredictor(): number {
    const { count, row, dy, dx, theta, sLower, sUpper, zLower, zUpper, sLowerInverse, sUpperInverse } = this;
    let least = -1;
    let most = 0;
    let products = 0;
    let linear = 0;
    let square = 0;
    for (let k = 0; k < count; k++) {
      const step = dx[k] + theta[k] * dy[row[k]];
      // ds / s at each bound. The predictor's dz / z is −1 less that.
      const lower = step * sLowerInverse[k];
      const upper = -step * sUpperInverse[k];
      if (lower < least) least = lower;
      if (upper < least) least = upper;
      if (lower > most) most = lower;
      if (upper > most) most = upper;
      products += sLower[k] * zLower[k] + sUpper[k] * zUpper[k];
      linear += step * (zLower[k] - zUpper[k]);
      square += step * (lower * zLower[k] - upper * zUpper[k]);
    }
    const primal = (this.maxPrimalStep = -1 / least);
    const dual = (this.maxDualStep = 1 / (1 + most));
    const left = (1 - dual) * products + (primal - dual - primal * dual) * linear - primal * dual * square;
    return left > 0 ? left / products : 0;
  }

  /** Adds the targets (I.16) to the right-hand side. `dy` must still be the predictor's. */
  prepareCorrector(sigmaMu: number, gamma: number): void {
    const { count, row, weight, dy, zLower, zUpper, sLowerInverse, sUpperInverse } = this;
    const { dzLower, dzUpper, theta, dx, rowActivity } = this;
    for (let k = 0; k < count; k++) {
      const at = row[k];
      const target = sigmaMu * weight[k];
      const predicted = dx[k] + theta[k] * dy[at];
      const lower = predicted * sLowerInverse[k];
      const upper = -predicted * sUpperInverse[k];
      // t / s, the first term of dz.
      const atLower = (dzLower[k] = target * sLowerInverse[k] + gamma * zLower[k] * lower * (1 + lower));
      const atUpper = (dzUpper[k] = target * sUpperInverse[k] + gamma * zUpper[k] * upper * (1 + upper));
      const step = theta[k] * (atLower - atUpper);
      dx[k] += step;
      rowActivity[at] += step;
    }
  }

  /** Recovers dx and dz from `dy` by (I.8), and makes the ratio test. */
  completeCorrector(): void {
    const { count, row, dy, dx, theta, sLowerInverse, sUpperInverse, zLower, zUpper, dzLower, dzUpper } =
      this;
    let least = -0.5;
    let maxDualStep = 2;
    for (let k = 0; k < count; k++) {
      const step = (dx[k] += theta[k] * dy[row[k]]);
      const lower = step * sLowerInverse[k];
      const upper = -step * sUpperInverse[k];
      const lowerStep = (dzLower[k] -= zLower[k] * (1 + lower));
      const upperStep = (dzUpper[k] -= zUpper[k] * (1 + upper));
      if (lower < least) least = lower;
      if (upper < least) least = upper;
      if (zLower[k] + maxDualStep * lowerStep < 0) maxDualStep = -zLower[k] / lowerStep;
      if (zUpper[k] + maxDualStep * upperStep < 0) maxDualStep = -zUpper[k] / upperStep;
    }
    this.maxPrimalStep = -1 / least;
    this.maxDualStep = maxDualStep;
  }

  takeStep(alphaPrimal: number, alphaDual: number): void {
    const { count, x, sLower, sUpper, zLower, zUpper, dx, dzLower, dzUpper } = this;
    let products = 0;
    for (let k = 0; k < count; k++) {
      const step = alphaPrimal * dx[k];
      x[k] += step;
      products += (sLower[k] += step) * (zLower[k] += alphaDual * dzLower[k]);
      products += (sUpper[k] -= step) * (zUpper[k] += alphaDual * dzUpper[k]);
    }
    this.mu = count > 0 ? products / this.totalWeight : 0;
  }

  /** A variable's value, put exactly on an active bound. The `parts` of a sum share the distance allowed. */
  snapped(k: number, ifFixed: number, parts = 1): number {
    if (k === FIXED) return ifFixed;
    const near = SNAP_MW / parts;
    if (this.sLower[k] < Math.min(near, this.zLower[k])) return this.lower[k];
    if (this.sUpper[k] < Math.min(near, this.zUpper[k])) return this.upper[k];
    return this.x[k];
  }
}
