import { FIXED, PRIMAL_REGULARISATION, type Barrier } from "./barrier.ts";

/** A penalty is activated when its row's dual reaches this share of its cost. */
const ACTIVATION_SHARE = 0.5;

/**
 * Unserved power, excess and overloads are two thirds of a level's variables, and nearly all end at zero. As in
 * column generation, each stays at zero, outside the barrier, until pricing shows that it may be needed.
 */
export class Penalties {
  private readonly barrier: Barrier;
  private readonly row: Int32Array;
  /** The bound that is not zero. It has the sign of the cost. */
  private readonly bound: Float64Array;
  private readonly cost: Float64Array;
  private readonly variable: Int32Array;
  private count = 0;

  constructor(barrier: Barrier, capacity: number) {
    this.barrier = barrier;
    this.row = new Int32Array(capacity);
    this.bound = new Float64Array(capacity);
    this.cost = new Float64Array(capacity);
    this.variable = new Int32Array(capacity);
  }

  clear(): void {
    this.count = 0;
  }

  add(row: number, bound: number, cost: number): number {
    const penalty = this.count++;
    this.row[penalty] = row;
    this.bound[penalty] = bound;
    this.cost[penalty] = cost;
    this.variable[penalty] = FIXED;
    return penalty;
  }

  activateAll(): void {
    for (let penalty = 0; penalty < this.count; penalty++)
      this.activate(penalty, this.barrier.y[this.row[penalty]]);
  }

  /** Each enters as if its dual had only just reached the threshold, so that it is still near zero. */
  activateByPricing(): void {
    const { row, bound, cost, variable, count } = this;
    const { y } = this.barrier;
    for (let penalty = 0; penalty < count; penalty++) {
      const threshold = ACTIVATION_SHARE * cost[penalty];
      const dual = y[row[penalty]];
      if (Math.abs(dual) < Math.abs(threshold) || variable[penalty] !== FIXED) continue;
      if ((dual - threshold) * bound[penalty] >= 0) this.activate(penalty, threshold);
    }
  }

  snapped(penalty: number): number {
    return this.barrier.snapped(this.variable[penalty], 0);
  }

  private activate(penalty: number, y: number): void {
    const { barrier, row, bound, cost, variable } = this;
    const [lower, upper] = [Math.min(0, bound[penalty]), Math.max(0, bound[penalty])];
    variable[penalty] = barrier.add(
      row[penalty],
      lower,
      upper,
      cost[penalty],
      0,
      PRIMAL_REGULARISATION,
      1,
      y,
    );
  }
}
