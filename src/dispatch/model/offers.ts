export const OUTPUT = 0;
export const HYDRO_EXTRA = 1;
export const UNIT_EXCESS = 2;
export const UNSERVED = 3;
export const BUS_EXCESS = 4;

/** Whether this kind of offer is charged as a penalty. One of its bounds is then zero. */
export function isPenalty(kind: number): boolean {
  return kind >= UNIT_EXCESS;
}

/**
 * Everything that can add power to a bus, as one list. An offer injects x in [lower, upper] MW and costs
 * cost·x + quadraticCost·x². Dumping is a negative injection, so its bounds and its cost are negative.
 */
export class Offers {
  count = 0;
  /** Money per hour that no offer changes. */
  constant = 0;
  readonly kind: Uint8Array;
  /** The unit, or the bus, that the offer belongs to. A unit's offers are adjacent, in the order that they fill. */
  readonly owner: Int32Array;
  readonly bus: Int32Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly cost: Float64Array;
  readonly quadraticCost: Float64Array;

  constructor(capacity: number) {
    this.kind = new Uint8Array(capacity);
    this.owner = new Int32Array(capacity);
    this.bus = new Int32Array(capacity);
    this.lower = new Float64Array(capacity);
    this.upper = new Float64Array(capacity);
    this.cost = new Float64Array(capacity);
    this.quadraticCost = new Float64Array(capacity);
  }

  clear(): void {
    this.count = 0;
    this.constant = 0;
  }

  add(
    kind: number,
    owner: number,
    bus: number,
    lower: number,
    upper: number,
    cost: number,
    quadratic = 0,
  ): void {
    if (lower === 0 && upper === 0) return;
    const offer = this.count++;
    this.kind[offer] = kind;
    this.owner[offer] = owner;
    this.bus[offer] = bus;
    this.lower[offer] = lower;
    this.upper[offer] = upper;
    this.cost[offer] = cost;
    this.quadraticCost[offer] = quadratic;
  }
}
