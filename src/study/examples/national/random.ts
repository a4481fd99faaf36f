/**
 * The generator uses only integer operations, + − × ÷ and square roots, which every JavaScript engine rounds
 * alike. Sines, powers and `Math.hypot` may differ in the last digit, and would change the fingerprint.
 */
export class Random {
  private counter: number;

  constructor(seed: number) {
    this.counter = seed;
  }

  /** A counter passed through MurmurHash3's final mix. */
  between(low: number, high: number): number {
    let bits = (this.counter = (this.counter + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return low + ((high - low) * ((bits ^ (bits >>> 16)) >>> 0)) / 0x100000000;
  }

  pick<T>(items: readonly T[]): T {
    return items[Math.floor(this.between(0, items.length))];
  }

  shuffled<T>(items: readonly T[]): T[] {
    return leastFirst(items, () => this.between(0, 1));
  }
}

export function leastFirst<T>(items: readonly T[], score: (item: T) => number): T[] {
  const scored = items.map((item) => ({ item, score: score(item) }));
  return scored.sort((a, b) => a.score - b.score).map(({ item }) => item);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** `roundTo(x, 100)` keeps two decimals. */
export function roundTo(value: number, perUnit: number): number {
  return Math.round(value * perUnit) / perUnit;
}
