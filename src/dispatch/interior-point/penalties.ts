import { CONSTANT, LEAST_STIFFNESS, type Barrier } from "./barrier.ts";

/** A penalty wakes when its row's price has come this share of the way to its cost. */
const WAKING_SHARE = 0.5;

/**
 * Unserved power, excess and overloads are two thirds of a level's variables, and nearly all end at zero.
 * They sleep outside the barrier until the price of their row comes near their cost.
 */
export class Penalties {
  private readonly barrier: Barrier;
  private readonly row: Int32Array;
  /** The bound that is not zero. It has the sign of the cost. */
  private readonly extent: Float64Array;
  private readonly cost: Float64Array;
  private readonly column: Int32Array;
  private count = 0;

  constructor(barrier: Barrier, capacity: number) {
    this.barrier = barrier;
    this.row = new Int32Array(capacity);
    this.extent = new Float64Array(capacity);
    this.cost = new Float64Array(capacity);
    this.column = new Int32Array(capacity);
  }

  clear(): void {
    this.count = 0;
  }

  add(row: number, extent: number, cost: number): number {
    const penalty = this.count++;
    this.row[penalty] = row;
    this.extent[penalty] = extent;
    this.cost[penalty] = cost;
    this.column[penalty] = CONSTANT;
    return penalty;
  }

  wakeAll(): void {
    for (let penalty = 0; penalty < this.count; penalty++) {
      this.wake(penalty, this.barrier.price[this.row[penalty]]);
    }
  }

  /** Each starts as if its price had only just reached the waking point, so that it is still near zero. */
  wakeNear(): void {
    const { row, extent, cost, column, count } = this;
    const { price } = this.barrier;
    for (let penalty = 0; penalty < count; penalty++) {
      const waking = WAKING_SHARE * cost[penalty];
      if ((price[row[penalty]] - waking) * extent[penalty] >= 0 && column[penalty] === CONSTANT) {
        this.wake(penalty, waking);
      }
    }
  }

  settled(penalty: number): number {
    return this.barrier.settled(this.column[penalty], 0);
  }

  private wake(penalty: number, price: number): void {
    const extent = this.extent[penalty];
    const [lower, upper] = extent > 0 ? [0, extent] : [extent, 0];
    this.column[penalty] = this.barrier.add(
      this.row[penalty],
      lower,
      upper,
      this.cost[penalty],
      0,
      LEAST_STIFFNESS,
      1,
      price,
    );
  }
}
