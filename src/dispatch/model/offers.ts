import { VARIABLES } from "./kinds.ts";

export const OUTPUT = VARIABLES.output.id;
export const HYDRO_EXTRA = VARIABLES.extra.id;
export const UNIT_EXCESS = VARIABLES.excess.id;
export const UNSERVED = VARIABLES.unserved.id;
export const BUS_EXCESS = VARIABLES.busExcess.id;
export const CHARGE = VARIABLES.charge.id;
export const DISCHARGE = VARIABLES.discharge.id;
export const FLEXIBLE_OUTPUT = VARIABLES.flexibleOutput.id;

/** Whether this kind of offer is charged as a penalty. One of its bounds is then zero. */
export function isPenalty(kind: number): boolean {
  return kind === UNSERVED || kind === UNIT_EXCESS || kind === BUS_EXCESS;
}

/** Whether this kind of offer also lies in a row that links levels. */
export function isLinked(kind: number): boolean {
  return kind === CHARGE || kind === DISCHARGE || kind === FLEXIBLE_OUTPUT;
}

/** An excess or a charge is a negative injection, and its column in the program stands for its size. */
export function injectionSign(kind: number): number {
  return kind === UNIT_EXCESS || kind === BUS_EXCESS || kind === CHARGE ? -1 : 1;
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
  /** The unit, store or bus that the offer belongs to. A unit's offers are adjacent, in the order that they fill. */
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

const USUAL_COST = 64;

/**
 * The solvers' tolerances suit costs of some tens per MWh. This is the power of two that brings a study priced in
 * millions, or in a currency with many zeros, to that size. It is 1 for every other study.
 */
export function costScaleOf(offers: Offers): number {
  const costs = offers.cost
    .slice(0, offers.count)
    .map((cost, offer) =>
      offers.kind[offer] === OUTPUT || offers.kind[offer] === HYDRO_EXTRA ? Math.abs(cost) : 0,
    )
    .filter((cost) => cost > 0)
    .sort();
  if (costs.length === 0) return 1;
  const [cheap, dearest] = [costs[costs.length >> 2], costs[costs.length - 1]];
  const size = dearest < USUAL_COST / 32 ? dearest : cheap > USUAL_COST * 32 ? cheap : USUAL_COST;
  return 2 ** Math.round(Math.log2(USUAL_COST / Math.max(size, 1e-9)));
}
