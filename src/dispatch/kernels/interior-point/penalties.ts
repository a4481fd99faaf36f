import { Indices, Reals, vectorOf } from "../memory";
import { both } from "../pair";
import { Barrier, FIXED } from "./barrier";

/** A penalty is activated when its row's dual reaches this share of its cost. */
const ACTIVATION_SHARE: f64 = 0.5;

/**
 * Unserved power, excess and overloads are two thirds of a level's variables, and nearly all end at zero. As in
 * column generation, each stays at zero, outside the barrier, until pricing shows that it may be needed.
 */
export class Penalties {
  private readonly slot: Indices;
  /** By row: the nearest duals that would activate one. */
  private readonly above: Reals;
  private readonly below: Reals;

  /** They lie in the first `rows` rows. `bound` is the one that is not zero, and has the sign of the cost. */
  constructor(
    readonly count: i32,
    private readonly rows: i32,
    readonly row: Indices,
    readonly bound: Reals,
    readonly cost: Reals,
  ) {
    this.slot = vectorOf<i32>(count);
    this.above = vectorOf<f64>(rows);
    this.below = vectorOf<f64>(rows);
  }

  start(barrier: Barrier, deferred: bool): void {
    for (let k = 0; k < this.count; k++)
      this.slot[k] = deferred ? FIXED : this.activated(barrier, k, barrier.y[this.row[k]]);
    this.price(barrier);
  }

  activateByPricing(barrier: Barrier): void {
    const y = barrier.y;
    const above = this.above;
    const below = this.below;
    let reached = both(0);
    for (let row = 0, rows = this.rows; row < rows; row += 2) {
      const dual = y.pair(row);
      reached = v128.or(reached, v128.or(f64x2.le(above.pair(row), dual), f64x2.le(dual, below.pair(row))));
    }
    if (v128.any_true(reached)) this.price(barrier);
  }

  report(barrier: Barrier, values: Reals): void {
    for (let k = 0; k < this.count; k++) {
      const slot = this.slot[k];
      values[k] = slot === FIXED ? 0 : barrier.snapped(slot, min(0, this.bound[k]), max(0, this.bound[k]), 1);
    }
  }

  /** Each enters as if its dual had only just reached the threshold, so that it is still near zero. */
  private price(barrier: Barrier): void {
    const y = barrier.y;
    const above = this.above;
    const below = this.below;
    for (let row = 0; row < this.rows; row += 2) {
      above.setPair(row, both(Infinity));
      below.setPair(row, both(-Infinity));
    }
    for (let k = 0; k < this.count; k++) {
      if (this.slot[k] !== FIXED) continue;
      const row = this.row[k];
      const threshold = ACTIVATION_SHARE * this.cost[k];
      const rises = this.bound[k] > 0;
      if (rises ? y[row] >= threshold : y[row] <= threshold)
        this.slot[k] = this.activated(barrier, k, threshold);
      else if (rises && threshold < above[row]) above[row] = threshold;
      else if (!rises && threshold > below[row]) below[row] = threshold;
    }
  }

  private activated(barrier: Barrier, k: i32, y: f64): i32 {
    return barrier.add(this.row[k], min(0, this.bound[k]), max(0, this.bound[k]), this.cost[k], 0, 1, 1, y);
  }
}
