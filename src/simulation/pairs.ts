/**
 * The pairs of a circuit and a trip that bind or pay. A level has a few out of millions, so unlike other outputs
 * they are kept by key, and a pair that is not there counts as zero.
 */
import { Moments, criticalValue } from "./moments.ts";
import { AMOUNTS, type Amounts, COST, ENTRY, keyOf, placesOf } from "./pair-record.ts";
import type { Certainty, Estimate, PairEstimates } from "./results.ts";

/** Past this many, the cheapest fifth are dropped. */
export const MOST_PAIRS = 50_000;

/** In stored statistics: its key, its count and weight of samples, their means and their squares. */
const STORED_ENTRY = 3 + 2 * AMOUNTS;

/** How many numbers the pairs of a saved run take. */
export interface StoredPairs {
  statistics: number;
  pending: number;
  dropped: boolean;
}

/** Says whether it dropped any. Which ones does not depend on the order in which they came. */
function dropCheapest<Pair>(pairs: Map<number, Pair>, costOf: (pair: Pair) => number): boolean {
  if (pairs.size <= MOST_PAIRS) return false;
  const ranked = Array.from(pairs, ([key, pair]) => ({ key, cost: Math.abs(costOf(pair)) }));
  ranked.sort((a, b) => b.cost - a.cost || a.key - b.key);
  for (const { key } of ranked.slice(0.8 * MOST_PAIRS)) pairs.delete(key);
  return true;
}

/** The pairs of one sample, summed over its levels. */
export class PairSum {
  readonly amounts = new Map<number, Amounts>();
  /** In this sample or an earlier one. */
  dropped = false;

  add(record: Float64Array, hours: number): void {
    for (let start = 0; start < record.length; start += ENTRY) {
      let sums = this.amounts.get(record[start]);
      if (!sums) this.amounts.set(record[start], (sums = [0, 0, 0]));
      for (let amount = 0; amount < AMOUNTS; amount++) sums[amount] += hours * record[start + 1 + amount];
    }
    if (dropCheapest(this.amounts, (sums) => sums[COST])) this.dropped = true;
  }

  /** Added for one hour, it gives this sum again. */
  record(): Float64Array {
    return Float64Array.from([...this.amounts].flat(2));
  }

  /** The record for a longer list of circuits, in which `places` finds each of its own. */
  recordAmong(places: number[], circuits: number): Float64Array {
    const record = this.record();
    for (let start = 0; start < record.length; start += ENTRY) {
      const [circuit, outage] = placesOf(record[start], places.length);
      record[start] = keyOf(places[circuit], places[outage], circuits);
    }
    return record;
  }
}

/** Each pair's moments over the samples that have it. The zeros of the others join in only for an estimate. */
export class PairStatistics {
  dropped = false;
  private readonly moments = new Map<number, Moments>();

  add({ amounts, dropped }: PairSum, weight: number): void {
    for (const [key, sums] of amounts) this.of(key).add(sums, weight);
    this.bound(dropped);
  }

  numbers(): Float64Array {
    const numbers = new Float64Array(STORED_ENTRY * this.moments.size);
    let start = 0;
    for (const [key, { count, weight, mean, squares }] of this.moments) {
      numbers.set([key, count, weight, ...mean, ...squares], start);
      start += STORED_ENTRY;
    }
    return numbers;
  }

  /** Adds other samples' pairs, as `numbers` gives them. */
  merge(numbers: Float64Array, dropped: boolean): void {
    for (let start = 0; start < numbers.length; start += STORED_ENTRY) {
      const [key, count, weight, ...rest] = numbers.subarray(start, start + STORED_ENTRY);
      const [own, mean, squares] = [this.of(key), rest.slice(0, AMOUNTS), rest.slice(AMOUNTS)];
      own.merge({ count, weight, mean, squares });
    }
    this.bound(dropped);
  }

  /** The dearest first. `all` are the moments of any output that every sample has. */
  estimates(
    circuits: readonly string[],
    all: Moments,
    confidence: number,
    certainty: Certainty,
  ): PairEstimates[] {
    const z = criticalValue(confidence);
    const whole = new Moments(AMOUNTS);
    const zeros = new Float64Array(AMOUNTS);
    const estimate = (amount: number): Estimate =>
      certainty === "sampled"
        ? whole.estimate(amount, z)
        : { mean: whole.mean[amount], halfWidth: certainty === "exact" ? 0 : null };
    return [...this.moments]
      .sort(([a], [b]) => a - b)
      .map(([key, own]) => {
        whole.clear().merge(own);
        whole.merge({
          count: all.count - own.count,
          weight: all.weight - own.weight,
          mean: zeros,
          squares: zeros,
        });
        const [circuit, outage] = placesOf(key, circuits.length).map((place) => circuits[place]);
        return { circuit, outage, hours: estimate(0), cost: estimate(COST), violation: estimate(2) };
      })
      .sort((a, b) => Math.abs(b.cost.mean) - Math.abs(a.cost.mean) || b.hours.mean - a.hours.mean);
  }

  private of(key: number): Moments {
    return this.moments.get(key) ?? this.moments.set(key, new Moments(AMOUNTS)).get(key)!;
  }

  private bound(droppedBefore: boolean): void {
    const dropped = dropCheapest(this.moments, ({ mean, weight }) => mean[COST] * weight);
    this.dropped ||= dropped || droppedBefore;
  }
}
