import type { LevelSolution } from "../dispatch/results/solution.ts";

/** A pair's hours, cost and violation, in this order. */
export type Amounts = [hours: number, cost: number, violation: number];
export const AMOUNTS = 3;
export const COST = 1;
/** In a record and in a sum, a pair is its key and its amounts. */
export const ENTRY = 1 + AMOUNTS;

/** The circuits are counted in the order of their ids. */
export const keyOf = (circuit: number, outage: number, circuits: number): number =>
  circuit * circuits + outage;
export const placesOf = (key: number, circuits: number): number[] => [
  Math.floor(key / circuits),
  key % circuits,
];

/** What each pair of a level adds in an hour. Its cost is the congestion rent, which holds any penalty. */
export function pairRecord({ security, circuits }: LevelSolution): Float64Array {
  const record = new Float64Array(ENTRY * security.length);
  security.forEach(({ circuit, outage, flow, shadowPrice, violation }, index) => {
    const key = keyOf(circuit, outage, circuits.flow.length);
    record.set([key, 1, shadowPrice * Math.abs(flow), violation], ENTRY * index);
  });
  return record;
}
