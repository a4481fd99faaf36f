import type { Address, Kernel } from "./kernel.ts";

/** Bounded variables on their way to the kernel. Each lies in one row of a barrier. */
export class Variables {
  count = 0;
  private readonly row: Int32Array;
  private readonly lower: Float64Array;
  private readonly upper: Float64Array;
  private readonly cost: Float64Array;
  private readonly quadraticCost: Float64Array;
  private readonly megawatts: Float64Array;
  private readonly parts: Float64Array;

  constructor(capacity: number) {
    const reals = (): Float64Array => new Float64Array(capacity);
    this.row = new Int32Array(capacity);
    this.lower = reals();
    this.upper = reals();
    this.cost = reals();
    this.quadraticCost = reals();
    this.megawatts = reals();
    this.parts = reals();
  }

  get capacity(): number {
    return this.row.length;
  }

  /** Its bounds are finite. A unit of it moves `megawatts`, and it is one of so many `parts` of a quantity. */
  add(
    row: number,
    lower: number,
    upper: number,
    cost: number,
    quadraticCost = 0,
    megawatts = 1,
    parts = 1,
  ): void {
    const k = this.count++;
    this.row[k] = row;
    this.lower[k] = lower;
    this.upper[k] = upper;
    this.cost[k] = cost;
    this.quadraticCost[k] = quadraticCost;
    this.megawatts[k] = megawatts;
    this.parts[k] = parts;
  }

  sendTo(kernel: Kernel): Address {
    const { count, row, lower, upper, cost, quadraticCost, megawatts, parts } = this;
    const fields = [row, lower, upper, cost, quadraticCost, megawatts, parts];
    return kernel.call("newVariables", count, ...fields.map((values) => values.subarray(0, count)));
  }
}

/** Variables that stay at zero until pricing shows that they may be needed. */
export class Penalties {
  count = 0;
  private readonly row: Int32Array;
  private readonly bound: Float64Array;
  private readonly cost: Float64Array;

  constructor(capacity: number) {
    this.row = new Int32Array(capacity);
    this.bound = new Float64Array(capacity);
    this.cost = new Float64Array(capacity);
  }

  /** `bound` is the one that is not zero, and has the sign of the cost. */
  add(row: number, bound: number, cost: number): void {
    const k = this.count++;
    this.row[k] = row;
    this.bound[k] = bound;
    this.cost[k] = cost;
  }

  /** They all lie in the first `rows` rows. */
  sendTo(kernel: Kernel, rows: number): Address {
    const { count, row, bound, cost } = this;
    return kernel.call(
      "newPenalties",
      count,
      rows,
      ...[row, bound, cost].map((values) => values.subarray(0, count)),
    );
  }
}
