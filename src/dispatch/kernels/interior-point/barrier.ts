/** Equation numbers are those of docs/interior-point.md. */
import { Reals, Records, recordsOf, vectorOf } from "../memory";
import { anyBelow, both, first, laneOf, least, most, Pair, pairsFor, second, sum, withLane } from "../pair";

/** A variable narrower than this is a constant. */
const FIXED_MW: f64 = 1e-9;
/** ρ of (I.7). It caps Θ, so that ties keep the matrix well conditioned. */
const PRIMAL_REGULARISATION: f64 = 1e-11;
/** Narrower variables get a lighter barrier, which evens out their Θ. */
const FULL_WEIGHT_MW: f64 = 100;
/** A variable this near to an active bound is reported on it. */
const SNAP_MW: f64 = 1e-7;

/** The slot of a variable that is not in the barrier. */
export const FIXED: i32 = -1;

/** Two variables, one in each lane. */
@unmanaged
class TwoVariables {
  firstRow!: i32;
  secondRow!: i32;
  cost!: Pair;
  hessian!: Pair;
  regularisation!: Pair;
  weight!: Pair;
  x!: Pair;
  sLower!: Pair;
  sUpper!: Pair;
  zLower!: Pair;
  zUpper!: Pair;
  sLowerInverse!: Pair;
  sUpperInverse!: Pair;
  theta!: Pair;
  /** Only the part of (I.8) that does not depend on dy, until the corrector is completed. */
  dx!: Pair;
  dzLower!: Pair;
  dzUpper!: Pair;

  @inline ofRows(values: Reals): Pair {
    return values.gather(this.firstRow, this.secondRow);
  }

  @inline addToRows(values: Reals, amounts: Pair): void {
    const firstRow = this.firstRow;
    const secondRow = this.secondRow;
    values[firstRow] += first(amounts);
    values[secondRow] += second(amounts);
  }
}

/** The longest step up to `limit` that keeps both z positive. */
function longestStep(z: Pair, dz: Pair, limit: Pair): Pair {
  const longest = v128.bitselect(-z / dz, limit, f64x2.lt(z + limit * dz, both(0)));
  return both(min(first(longest), second(longest)));
}

/**
 * The bounded variables x, with their slacks s and bound duals z. Each lies in one row, so it is eliminated from the
 * Newton system on its own: after the step, a row's variables sum to `rowActivity + rowTheta × dy` (I.9).
 */
export class Barrier {
  /** By row: its dual, and that dual's step. */
  readonly y: Reals;
  readonly dy: Reals;
  readonly rowActivity: Reals;
  readonly rowTheta: Reals;
  /** The complementarity measure (I.14), and its denominator. */
  mu: f64 = 0;
  totalWeight: f64 = 0;
  /** The share of μ that the longest steps along the last predictor would leave, for (I.15). */
  affineRatio: f64 = 0;
  /** σ·μ of (I.15). */
  target: f64 = 0;
  /** The longest steps along the last direction that keep s and z positive, and the steps to take. */
  maxPrimalStep: f64 = 0;
  maxDualStep: f64 = 0;
  primalStep: f64 = 0;
  dualStep: f64 = 0;

  private count: i32 = 0;
  private readonly rowConstant: Reals;
  private records: Records<TwoVariables>;

  /** It makes room for more than `capacity` variables when it needs to. */
  constructor(
    readonly rows: i32,
    private capacity: i32,
  ) {
    this.y = vectorOf<f64>(rows);
    this.dy = vectorOf<f64>(rows);
    this.rowActivity = vectorOf<f64>(rows);
    this.rowTheta = vectorOf<f64>(rows);
    this.rowConstant = vectorOf<f64>(rows);
    this.records = recordsOf<TwoVariables>(pairsFor(capacity));
  }

  clear(mu: f64): void {
    this.count = 0;
    this.totalWeight = 0;
    this.mu = mu;
    this.rowConstant.clear(this.rows);
    this.y.clear(this.rows);
    this.dy.clear(this.rows);
  }

  /**
   * Adds a variable with finite bounds, on the central path for the dual `y`, and returns its slot. A unit of it moves
   * `megawatts`. One of several `parts` of a quantity gets its share of that quantity's weight, so that the path
   * hardly depends on their number.
   */
  add(
    row: i32,
    lower: f64,
    upper: f64,
    cost: f64,
    quadraticCost: f64,
    megawatts: f64,
    parts: f64,
    y: f64,
  ): i32 {
    const width = upper - lower;
    if (width < FIXED_MW) {
      this.rowConstant[row] += lower;
      return FIXED;
    }
    const weight = sqrt(min(1, (parts * width) / FULL_WEIGHT_MW)) / parts;
    const target = this.mu * weight;
    const reducedCost = cost - y + quadraticCost * (lower + upper);
    // (I.1) and (I.2) give reducedCost = target / sLower − target / sUpper. This is its root, as the smaller slack.
    const half = (abs(reducedCost) * width) / 2;
    const slack = (target * width) / (target + half + sqrt(target * target + half * half));
    const sLower = reducedCost < 0 ? width - slack : slack;
    const sUpper = reducedCost < 0 ? slack : width - slack;
    const slot = this.newSlot();
    const v = this.records[slot >> 1];
    if (slot & 1) v.secondRow = row;
    else v.firstRow = row;
    v.cost = withLane(v.cost, slot, cost);
    v.hessian = withLane(v.hessian, slot, 2 * quadraticCost);
    v.regularisation = withLane(v.regularisation, slot, PRIMAL_REGULARISATION * megawatts * megawatts);
    v.weight = withLane(v.weight, slot, weight);
    v.x = withLane(v.x, slot, reducedCost < 0 ? upper - slack : lower + slack);
    v.sLower = withLane(v.sLower, slot, sLower);
    v.sUpper = withLane(v.sUpper, slot, sUpper);
    v.zLower = withLane(v.zLower, slot, target / sLower);
    v.zUpper = withLane(v.zUpper, slot, target / sUpper);
    this.totalWeight += 2 * weight;
    return slot;
  }

  /** A new record starts as two variables that never move, in the spare row after the last. */
  @inline private newSlot(): i32 {
    const slot = this.count++;
    if (slot === this.capacity) this.grow();
    if (slot & 1) return slot;
    const v = this.records[slot >> 1];
    v.secondRow = this.rows;
    v.cost = v.hessian = v.weight = v.x = v.zLower = v.zUpper = both(0);
    v.regularisation = v.sLower = v.sUpper = both(1);
    return slot;
  }

  private grow(): void {
    const old = this.records;
    const filled = pairsFor(this.capacity);
    this.capacity = 2 * this.capacity + 16;
    this.records = recordsOf<TwoVariables>(pairsFor(this.capacity));
    this.records.copy(old, filled);
  }

  /** The scaling (I.7), and the predictor's right-hand side: (I.8) and (I.9) with t = 0. */
  preparePredictor(): void {
    const records = this.records;
    const y = this.y;
    const rowActivity = this.rowActivity;
    const rowTheta = this.rowTheta;
    rowActivity.copy(this.rowConstant, this.rows);
    rowTheta.clear(this.rows);
    for (let k = 0, end = pairsFor(this.count); k < end; k++) {
      const v = records[k];
      const perLower = both(1) / v.sLower;
      const perUpper = both(1) / v.sUpper;
      const theta = both(1) / (v.hessian + v.zLower * perLower + v.zUpper * perUpper + v.regularisation);
      const dx = theta * (v.ofRows(y) - v.cost - v.hessian * v.x);
      v.sLowerInverse = perLower;
      v.sUpperInverse = perUpper;
      v.theta = theta;
      v.dx = dx;
      v.addToRows(rowActivity, v.x + dx);
      v.addToRows(rowTheta, theta);
    }
  }

  /** Makes the predictor's ratio test. */
  completePredictor(): void {
    const records = this.records;
    const dy = this.dy;
    let lowest = both(-1);
    let highest = both(0);
    let linear = both(0);
    let square = both(0);
    for (let k = 0, end = pairsFor(this.count); k < end; k++) {
      const v = records[k];
      const dx = v.dx + v.theta * v.ofRows(dy);
      // ds / s at each bound. The predictor's dz / z is −1 less that.
      const lower = dx * v.sLowerInverse;
      const upper = -dx * v.sUpperInverse;
      lowest = least(lowest, least(lower, upper));
      highest = most(highest, most(lower, upper));
      linear += dx * (v.zLower - v.zUpper);
      square += dx * (lower * v.zLower - upper * v.zUpper);
    }
    const primal = (this.maxPrimalStep = -1 / min(first(lowest), second(lowest)));
    const dual = (this.maxDualStep = 1 / (1 + max(first(highest), second(highest))));
    const products = this.mu * this.totalWeight;
    const left =
      (1 - dual) * products + (primal - dual - primal * dual) * sum(linear) - primal * dual * sum(square);
    this.affineRatio = left > 0 ? left / products : 0;
  }

  /** Adds the targets (I.16) to the right-hand side. `dy` must still be the predictor's. */
  prepareCorrector(): void {
    const records = this.records;
    const dy = this.dy;
    const rowActivity = this.rowActivity;
    const sigmaMu = both(this.target);
    // A predictor that is soon blocked says little about the second-order term.
    const gamma = both(min(1, 2 * min(this.maxPrimalStep, this.maxDualStep)));
    for (let k = 0, end = pairsFor(this.count); k < end; k++) {
      const v = records[k];
      const target = sigmaMu * v.weight;
      const predicted = v.dx + v.theta * v.ofRows(dy);
      const lower = predicted * v.sLowerInverse;
      const upper = -predicted * v.sUpperInverse;
      // t / s, the first term of dz.
      const atLower = target * v.sLowerInverse + gamma * v.zLower * lower * (both(1) + lower);
      const atUpper = target * v.sUpperInverse + gamma * v.zUpper * upper * (both(1) + upper);
      const step = v.theta * (atLower - atUpper);
      v.dzLower = atLower;
      v.dzUpper = atUpper;
      v.dx += step;
      v.addToRows(rowActivity, step);
    }
  }

  /** Recovers dx and dz from `dy` by (I.8), and makes the ratio test. */
  completeCorrector(): void {
    const records = this.records;
    const dy = this.dy;
    let lowest = both(-0.5);
    let dualStep = both(2);
    for (let k = 0, end = pairsFor(this.count); k < end; k++) {
      const v = records[k];
      const dx = v.dx + v.theta * v.ofRows(dy);
      const lower = dx * v.sLowerInverse;
      const upper = -dx * v.sUpperInverse;
      const dzLower = v.dzLower - v.zLower * (both(1) + lower);
      const dzUpper = v.dzUpper - v.zUpper * (both(1) + upper);
      lowest = least(lowest, least(lower, upper));
      if (anyBelow(least(v.zLower + dualStep * dzLower, v.zUpper + dualStep * dzUpper), both(0)))
        dualStep = longestStep(v.zUpper, dzUpper, longestStep(v.zLower, dzLower, dualStep));
      v.dx = dx;
      v.dzLower = dzLower;
      v.dzUpper = dzUpper;
    }
    this.maxPrimalStep = -1 / min(first(lowest), second(lowest));
    this.maxDualStep = first(dualStep);
  }

  takeStep(): void {
    const records = this.records;
    const primal = both(this.primalStep);
    const dual = both(this.dualStep);
    let products = both(0);
    for (let k = 0, end = pairsFor(this.count); k < end; k++) {
      const v = records[k];
      const step = primal * v.dx;
      v.x += step;
      products +=
        (v.sLower += step) * (v.zLower += dual * v.dzLower) +
        (v.sUpper -= step) * (v.zUpper += dual * v.dzUpper);
    }
    if (this.count > 0) this.mu = sum(products) / this.totalWeight;
  }

  /** A variable's value, put exactly on an active bound. The `parts` of a sum share the distance allowed. */
  snapped(slot: i32, lower: f64, upper: f64, parts: f64): f64 {
    if (slot === FIXED) return lower;
    const v = this.records[slot >> 1];
    if (isActive(laneOf(v.sLower, slot), laneOf(v.zLower, slot), parts)) return lower;
    if (isActive(laneOf(v.sUpper, slot), laneOf(v.zUpper, slot), parts)) return upper;
    return laneOf(v.x, slot);
  }
}

function isActive(slack: f64, dual: f64, parts: f64): bool {
  return parts * slack < SNAP_MW && slack < dual;
}
