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

// A variable's numbers lie side by side, at these offsets, which makes a pass over them a fifth quicker.
const LOWER = 0;
const UPPER = 1;
const COST = 2;
const HESSIAN = 3;
const REGULARISATION = 4;
const WEIGHT = 5;
const X = 6;
const S_LOWER = 7;
const S_UPPER = 8;
const Z_LOWER = 9;
const Z_UPPER = 10;
const S_LOWER_INVERSE = 11;
const S_UPPER_INVERSE = 12;
const THETA = 13;
/** Only the part of (I.8) that does not depend on dy, until the corrector is completed. */
const DX = 14;
const DZ_LOWER = 15;
const DZ_UPPER = 16;
const RECORD = 17;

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
  /** The complementarity measure (I.14), and its denominator. */
  mu = 0;
  totalWeight = 0;
  /** The share of μ that the longest steps along the last predictor would leave, for (I.15). */
  affineRatio = 0;
  /** The longest steps along the last direction that keep s and z positive. */
  maxPrimalStep = 0;
  maxDualStep = 0;

  private count = 0;
  private readonly rowConstant: Float64Array;
  private row: Int32Array;
  private records: Float64Array;

  /** It makes room for more variables when it needs to. */
  constructor(rowCount: number, usualVariables: number) {
    const perRow = (): Float64Array => new Float64Array(rowCount);
    this.y = perRow();
    this.dy = perRow();
    this.rowActivity = perRow();
    this.rowTheta = perRow();
    this.rowConstant = perRow();
    this.row = new Int32Array(usualVariables);
    this.records = new Float64Array(RECORD * usualVariables);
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
    if (this.count === this.row.length) this.grow();
    const v = this.records;
    const k = RECORD * this.count;
    const weight = Math.sqrt(Math.min(1, (parts * width) / FULL_WEIGHT_MW)) / parts;
    const target = this.mu * weight;
    const reducedCost = cost - y + quadraticCost * (lower + upper);
    // (I.1) and (I.2) give reducedCost = target / sLower − target / sUpper. This is its root, as the smaller slack.
    const half = (Math.abs(reducedCost) * width) / 2;
    const slack = (target * width) / (target + half + Math.sqrt(target * target + half * half));
    this.row[this.count++] = row;
    v[k + LOWER] = lower;
    v[k + UPPER] = upper;
    v[k + COST] = cost;
    v[k + HESSIAN] = 2 * quadraticCost;
    v[k + REGULARISATION] = regularisation;
    v[k + WEIGHT] = weight;
    v[k + X] = reducedCost < 0 ? upper - slack : lower + slack;
    v[k + S_LOWER] = reducedCost < 0 ? width - slack : slack;
    v[k + S_UPPER] = reducedCost < 0 ? slack : width - slack;
    v[k + Z_LOWER] = target / v[k + S_LOWER];
    v[k + Z_UPPER] = target / v[k + S_UPPER];
    this.totalWeight += 2 * weight;
    return k;
  }

  private grow(): void {
    const { row, records } = this;
    const capacity = Math.ceil(1.25 * row.length) + 16;
    (this.row = new Int32Array(capacity)).set(row);
    (this.records = new Float64Array(RECORD * capacity)).set(records);
  }

  /** The scaling (I.7), and the predictor's right-hand side: (I.8) and (I.9) with t = 0. */
  preparePredictor(): void {
    const { records: v, count, row, y, rowActivity, rowTheta } = this;
    rowActivity.set(this.rowConstant);
    rowTheta.fill(0);
    for (let index = 0, k = 0; index < count; index++, k += RECORD) {
      const at = row[index];
      const perLower = (v[k + S_LOWER_INVERSE] = 1 / v[k + S_LOWER]);
      const perUpper = (v[k + S_UPPER_INVERSE] = 1 / v[k + S_UPPER]);
      const scaling = (v[k + THETA] =
        1 / (v[k + HESSIAN] + v[k + Z_LOWER] * perLower + v[k + Z_UPPER] * perUpper + v[k + REGULARISATION]));
      const step = (v[k + DX] = scaling * (y[at] - v[k + COST] - v[k + HESSIAN] * v[k + X]));
      rowActivity[at] += v[k + X] + step;
      rowTheta[at] += scaling;
    }
  }

  /** Makes the predictor's ratio test. */
  completePredictor(): void {
    const { records: v, count, row, dy } = this;
    let least = -1;
    let most = 0;
    let products = 0;
    let linear = 0;
    let square = 0;
    for (let index = 0, k = 0; index < count; index++, k += RECORD) {
      const step = v[k + DX] + v[k + THETA] * dy[row[index]];
      // ds / s at each bound. The predictor's dz / z is −1 less that.
      const lower = step * v[k + S_LOWER_INVERSE];
      const upper = -step * v[k + S_UPPER_INVERSE];
      if (lower < least) least = lower;
      if (upper < least) least = upper;
      if (lower > most) most = lower;
      if (upper > most) most = upper;
      products += v[k + S_LOWER] * v[k + Z_LOWER] + v[k + S_UPPER] * v[k + Z_UPPER];
      linear += step * (v[k + Z_LOWER] - v[k + Z_UPPER]);
      square += step * (lower * v[k + Z_LOWER] - upper * v[k + Z_UPPER]);
    }
    const primal = (this.maxPrimalStep = -1 / least);
    const dual = (this.maxDualStep = 1 / (1 + most));
    const left = (1 - dual) * products + (primal - dual - primal * dual) * linear - primal * dual * square;
    this.affineRatio = left > 0 ? left / products : 0;
  }

  /** Adds the targets (I.16) to the right-hand side. `dy` must still be the predictor's. */
  prepareCorrector(sigmaMu: number): void {
    const { records: v, count, row, dy, rowActivity } = this;
    // A predictor that is soon blocked says little about the second-order term.
    const gamma = Math.min(1, 2 * this.maxPrimalStep, 2 * this.maxDualStep);
    for (let index = 0, k = 0; index < count; index++, k += RECORD) {
      const at = row[index];
      const target = sigmaMu * v[k + WEIGHT];
      const predicted = v[k + DX] + v[k + THETA] * dy[at];
      const lower = predicted * v[k + S_LOWER_INVERSE];
      const upper = -predicted * v[k + S_UPPER_INVERSE];
      // t / s, the first term of dz.
      const atLower = (v[k + DZ_LOWER] =
        target * v[k + S_LOWER_INVERSE] + gamma * v[k + Z_LOWER] * lower * (1 + lower));
      const atUpper = (v[k + DZ_UPPER] =
        target * v[k + S_UPPER_INVERSE] + gamma * v[k + Z_UPPER] * upper * (1 + upper));
      const step = v[k + THETA] * (atLower - atUpper);
      v[k + DX] += step;
      rowActivity[at] += step;
    }
  }

  /** Recovers dx and dz from `dy` by (I.8), and makes the ratio test. */
  completeCorrector(): void {
    const { records: v, count, row, dy } = this;
    let least = -0.5;
    let maxDualStep = 2;
    for (let index = 0, k = 0; index < count; index++, k += RECORD) {
      const step = (v[k + DX] += v[k + THETA] * dy[row[index]]);
      const lower = step * v[k + S_LOWER_INVERSE];
      const upper = -step * v[k + S_UPPER_INVERSE];
      const lowerStep = (v[k + DZ_LOWER] -= v[k + Z_LOWER] * (1 + lower));
      const upperStep = (v[k + DZ_UPPER] -= v[k + Z_UPPER] * (1 + upper));
      if (lower < least) least = lower;
      if (upper < least) least = upper;
      if (v[k + Z_LOWER] + maxDualStep * lowerStep < 0) maxDualStep = -v[k + Z_LOWER] / lowerStep;
      if (v[k + Z_UPPER] + maxDualStep * upperStep < 0) maxDualStep = -v[k + Z_UPPER] / upperStep;
    }
    this.maxPrimalStep = -1 / least;
    this.maxDualStep = maxDualStep;
  }

  takeStep(alphaPrimal: number, alphaDual: number): void {
    const { records: v, count } = this;
    let products = 0;
    for (let index = 0, k = 0; index < count; index++, k += RECORD) {
      const step = alphaPrimal * v[k + DX];
      v[k + X] += step;
      products += (v[k + S_LOWER] += step) * (v[k + Z_LOWER] += alphaDual * v[k + DZ_LOWER]);
      products += (v[k + S_UPPER] -= step) * (v[k + Z_UPPER] += alphaDual * v[k + DZ_UPPER]);
    }
    if (count > 0) this.mu = products / this.totalWeight;
  }

  /** A variable's value, put exactly on an active bound. The `parts` of a sum share the distance allowed. */
  snapped(k: number, ifFixed: number, parts = 1): number {
    if (k === FIXED) return ifFixed;
    const v = this.records;
    const near = SNAP_MW / parts;
    if (v[k + S_LOWER] < Math.min(near, v[k + Z_LOWER])) return v[k + LOWER];
    if (v[k + S_UPPER] < Math.min(near, v[k + Z_UPPER])) return v[k + UPPER];
    return v[k + X];
  }
}
