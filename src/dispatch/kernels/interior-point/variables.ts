import { Indices, Reals, vectorOf } from "../memory";
import { Barrier } from "./barrier";

/** Variables as they are given, each with its row and finite bounds. See `Barrier.add`. */
export class Variables {
  private readonly slot: Indices;

  constructor(
    readonly count: i32,
    readonly row: Indices,
    readonly lower: Reals,
    readonly upper: Reals,
    readonly cost: Reals,
    readonly quadraticCost: Reals,
    readonly megawatts: Reals,
    readonly parts: Reals,
  ) {
    this.slot = vectorOf<i32>(count);
  }

  /** Each starts on the central path for its row's dual. */
  addTo(barrier: Barrier): void {
    for (let k = 0; k < this.count; k++) {
      const row = this.row[k];
      this.slot[k] = barrier.add(
        row,
        this.lower[k],
        this.upper[k],
        this.cost[k],
        this.quadraticCost[k],
        this.megawatts[k],
        this.parts[k],
        barrier.y[row],
      );
    }
  }

  report(barrier: Barrier, values: Reals): void {
    for (let k = 0; k < this.count; k++)
      values[k] = barrier.snapped(this.slot[k], this.lower[k], this.upper[k], this.parts[k]);
  }
}
