/** Equation numbers are those of docs/interior-point.md. */
import { Reals, Records, recordsOf, vectorOf } from "../memory";
import { anyBelow, both, first, laneOf, least, most, Pair, pairsFor, second, sum, withLane } from "../pair";
import { DualStep, Primal, Scaled } from "./variable-records";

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
  private scaled: Records<Scaled>;
  private primal: Records<Primal>;
  private dz: Records<DualStep>;
  /** Over all bounds, along the last direction: Σ t, Σ z·ds and Σ ds·dz. */
  private targets: f64 = 0;
  private linear: f64 = 0;
  private square: f64 = 0;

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
    this.scaled = recordsOf<Scaled>(pairsFor(capacity));
    this.primal = recordsOf<Primal>(pairsFor(capacity));
    this.dz = recordsOf<DualStep>(pairsFor(capacity));
  }

  clear(mu: f64): void {
    this.count = 0;
    this.totalWeight = 0;
    this.mu = mu;
    this.primalStep = this.dualStep = 0;
    this.rowConstant.clear(this.rows);
    // With the spare row, which an attempt that broke down leaves as NaN.
    this.y.clear(this.rows + 1);
    this.dy.clear(this.rows + 1);
    this.rowActivity.clear(this.rows + 1);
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
    const v = this.scaled[slot >> 1];
    const p = this.primal[slot >> 1];
    if (slot & 1) v.secondRow = row;
    else v.firstRow = row;
    p.cost = withLane(p.cost, slot, cost);
    p.hessian = withLane(p.hessian, slot, 2 * quadraticCost);
    p.regularisation = withLane(p.regularisation, slot, PRIMAL_REGULARISATION * megawatts * megawatts);
    v.weight = withLane(v.weight, slot, weight);
    p.x = withLane(p.x, slot, reducedCost < 0 ? upper - slack : lower + slack);
    p.sLower = withLane(p.sLower, slot, sLower);
    p.sUpper = withLane(p.sUpper, slot, sUpper);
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
    const v = this.scaled[slot >> 1];
    const p = this.primal[slot >> 1];
    const dz = this.dz[slot >> 1];
    v.secondRow = this.rows;
    v.weight = v.zLower = v.zUpper = v.dx = dz.lower = dz.upper = p.cost = p.hessian = p.x = both(0);
    p.regularisation = p.sLower = p.sUpper = both(1);
    return slot;
  }

  private grow(): void {
    const filled = pairsFor(this.capacity);
    const pairs = pairsFor((this.capacity = 2 * this.capacity + 16));
    this.scaled = this.scaled.grown(filled, pairs);
    this.primal = this.primal.grown(filled, pairs);
    this.dz = this.dz.grown(filled, pairs);
  }

  /** Takes the last step. Then finds the scaling (I.7), and the predictor's right-hand side: (I.8) and (I.9) with t = 0. */
  preparePredictor(): void {
    const scaled = this.scaled;
    const primal = this.primal;
    const dz = this.dz;
    const y = this.y;
    const rowActivity = this.rowActivity;
    const rowTheta = this.rowTheta;
    const primalStep = both(this.primalStep);
    const dualStep = both(this.dualStep);
    let products = both(0);
    rowActivity.copy(this.rowConstant, this.rows);
    rowTheta.clear(this.rows);
    for (let k = 0, end = pairsFor(this.count); k < end; k++) {
      const v = scaled[k];
      const p = primal[k];
      const step = primalStep * v.dx;
      const x = (p.x += step);
      const sLower = (p.sLower += step);
      const sUpper = (p.sUpper -= step);
      const zLower = (v.zLower += dualStep * dz[k].lower);
      const zUpper = (v.zUpper += dualStep * dz[k].upper);
      const perLower = (v.sLowerInverse = both(1) / sLower);
      const perUpper = (v.sUpperInverse = both(1) / sUpper);
      const theta = (v.theta =
        both(1) / (p.hessian + zLower * perLower + zUpper * perUpper + p.regularisation));
      const dx = (v.dx = theta * (v.ofRows(y) - p.cost - p.hessian * x));
      products += sLower * zLower + sUpper * zUpper;
      v.addToRows(rowActivity, x + dx);
      v.addToRows(rowTheta, theta);
    }
    if (this.count > 0) this.mu = sum(products) / this.totalWeight;
    this.primalStep = this.dualStep = 0;
  }

  /** Makes the predictor's ratio test. */
  completePredictor(): void {
    const scaled = this.scaled;
    const dy = this.dy;
    let lowest = both(-1);
    let highest = both(0);
    let linear = both(0);
    let square = both(0);
    for (let k = 0, end = pairsFor(this.count); k < end; k++) {
      const v = scaled[k];
      const dx = v.dx + v.theta * v.ofRows(dy);
      // ds / s at each bound. The predictor's dz / z is −1 less that.
      const lower = dx * v.sLowerInverse;
      const upper = -dx * v.sUpperInverse;
      lowest = least(lowest, least(lower, upper));
      highest = most(highest, most(lower, upper));
      linear += dx * (v.zLower - v.zUpper);
      square -= dx * ((both(1) + lower) * v.zLower - (both(1) + upper) * v.zUpper);
    }
    this.maxPrimalStep = -1 / min(first(lowest), second(lowest));
    this.maxDualStep = 1 / (1 + max(first(highest), second(highest)));
    this.targets = 0;
    this.linear = sum(linear);
    this.square = sum(square);
    const left = this.muAfter(this.maxPrimalStep, this.maxDualStep);
    this.affineRatio = left > 0 ? left / this.mu : 0;
  }

  /** Σ (s + αᵖ·ds)·(z + αᵈ·dz), where s·dz = t − s·z − z·ds by (I.8). */
  private muAfter(primal: f64, dual: f64): f64 {
    if (this.count === 0) return this.mu;
    const change = dual * this.targets + (primal - dual) * this.linear + primal * dual * this.square;
    return (1 - dual) * this.mu + change / this.totalWeight;
  }

  /** Adds the targets (I.16) to the right-hand side. `dy` must still be the predictor's. */
  prepareCorrector(): void {
    const scaled = this.scaled;
    const dy = this.dy;
    const rowActivity = this.rowActivity;
    const sigmaMu = both(this.target);
    // A predictor that is soon blocked says little about the second-order term.
    const gamma = both(min(1, 2 * min(this.maxPrimalStep, this.maxDualStep)));
    const dz = this.dz;
    this.targets = this.target * this.totalWeight - first(gamma) * this.square;
    for (let k = 0, end = pairsFor(this.count); k < end; k++) {
      const v = scaled[k];
      const target = sigmaMu * v.weight;
      const predicted = v.dx + v.theta * v.ofRows(dy);
      const lower = predicted * v.sLowerInverse;
      const upper = -predicted * v.sUpperInverse;
      // t / s, the first term of dz.
      const atLower = target * v.sLowerInverse + gamma * v.zLower * lower * (both(1) + lower);
      const atUpper = target * v.sUpperInverse + gamma * v.zUpper * upper * (both(1) + upper);
      const step = v.theta * (atLower - atUpper);
      dz[k].lower = atLower;
      dz[k].upper = atUpper;
      v.dx += step;
      v.addToRows(rowActivity, step);
    }
  }

  /** Recovers dx and dz from `dy` by (I.8), and makes the ratio test. */
  completeCorrector(): void {
    const scaled = this.scaled;
    const dy = this.dy;
    const dz = this.dz;
    let lowest = both(-0.5);
    let dualStep = both(2);
    let linear = both(0);
    let square = both(0);
    for (let k = 0, end = pairsFor(this.count); k < end; k++) {
      const v = scaled[k];
      const dx = v.dx + v.theta * v.ofRows(dy);
      const lower = dx * v.sLowerInverse;
      const upper = -dx * v.sUpperInverse;
      const dzLower = dz[k].lower - v.zLower * (both(1) + lower);
      const dzUpper = dz[k].upper - v.zUpper * (both(1) + upper);
      lowest = least(lowest, least(lower, upper));
      if (anyBelow(least(v.zLower + dualStep * dzLower, v.zUpper + dualStep * dzUpper), both(0)))
        dualStep = longestStep(v.zUpper, dzUpper, longestStep(v.zLower, dzLower, dualStep));
      linear += dx * (v.zLower - v.zUpper);
      square += dx * (dzLower - dzUpper);
      v.dx = dx;
      dz[k].lower = dzLower;
      dz[k].upper = dzUpper;
    }
    this.maxPrimalStep = -1 / min(first(lowest), second(lowest));
    this.maxDualStep = first(dualStep);
    this.linear = sum(linear);
    this.square = sum(square);
  }

  /** Only μ moves now. The variables follow in the next pass over them, which saves one. */
  takeStep(): void {
    this.mu = max(0, this.muAfter(this.primalStep, this.dualStep));
  }

  /** A variable's value, put exactly on an active bound. The `parts` of a sum share the distance allowed. */
  snapped(slot: i32, lower: f64, upper: f64, parts: f64): f64 {
    if (slot === FIXED) return lower;
    const v = this.scaled[slot >> 1];
    const p = this.primal[slot >> 1];
    const dz = this.dz[slot >> 1];
    const step = both(this.primalStep) * v.dx;
    const dualStep = both(this.dualStep);
    const near = both(SNAP_MW / parts);
    const onLower = f64x2.lt(p.sLower + step, least(near, v.zLower + dualStep * dz.lower));
    const onUpper = f64x2.lt(p.sUpper - step, least(near, v.zUpper + dualStep * dz.upper));
    return laneOf(
      v128.bitselect(both(lower), v128.bitselect(both(upper), p.x + step, onUpper), onLower),
      slot,
    );
  }
}
