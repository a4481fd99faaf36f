import type { Sketch } from "../results.ts";

/** With every digit dropped, a double's sign and exponent still fit in this many. */
export const MOST_BUCKETS = 4096;

export interface SketchState extends Sketch {
  dropped: number;
}

interface Bucket {
  low: number;
  high: number;
  count: number;
}

const bits = new DataView(new ArrayBuffer(8));

/** The value with the last `dropped` of its 52 binary digits cleared. */
function truncated(value: number, dropped: number): number {
  bits.setFloat64(0, value);
  if (dropped < 32) bits.setInt32(4, bits.getInt32(4) & (-1 << dropped));
  else {
    bits.setInt32(4, 0);
    bits.setInt32(0, bits.getInt32(0) & (-1 << (dropped - 32)));
  }
  return bits.getFloat64(0);
}

/**
 * A quantile sketch with uniform collapse: values that share their leading binary digits share a bucket, and as
 * many digits are kept as the buckets allow. It is a function of the values alone, not of their order or of how
 * sketches were merged, and it is exact while few values are distinct.
 */
export class QuantileSketch {
  private buckets = new Map<number, Bucket>();
  private dropped = 0;

  add(value: number): void {
    this.put(value, value, 1);
    this.fit();
  }

  merge({ dropped, low, high, count }: SketchState): void {
    if (dropped > this.dropped) this.collapse(dropped);
    count.forEach((values, bucket) => this.put(low[bucket], high[bucket], values));
    this.fit();
  }

  state(): SketchState {
    const sorted = [...this.buckets.values()].sort((a, b) => a.low - b.low);
    return {
      dropped: this.dropped,
      low: sorted.map(({ low }) => low),
      high: sorted.map(({ high }) => high),
      count: sorted.map(({ count }) => count),
    };
  }

  private put(low: number, high: number, count: number): void {
    const key = truncated(low, this.dropped);
    const bucket = this.buckets.get(key);
    if (!bucket) return void this.buckets.set(key, { low, high, count });
    bucket.low = Math.min(bucket.low, low);
    bucket.high = Math.max(bucket.high, high);
    bucket.count += count;
  }

  private fit(): void {
    while (this.buckets.size > MOST_BUCKETS) this.collapse(this.dropped + 1);
  }

  private collapse(dropped: number): void {
    const finer = this.buckets;
    this.buckets = new Map();
    this.dropped = dropped;
    for (const { low, high, count } of finer.values()) this.put(low, high, count);
  }
}

/** The value of a rank, counted from 0: its estimate, and the two between which it surely lies. */
export function valueAtRank(sketch: Sketch, rank: number): { value: number; low: number; high: number } {
  let bucket = 0;
  let within = rank;
  while (bucket < sketch.count.length - 1 && within >= sketch.count[bucket]) within -= sketch.count[bucket++];
  const [low, high, count] = [sketch.low[bucket], sketch.high[bucket], sketch.count[bucket]];
  return { value: count > 1 ? low + ((high - low) * within) / (count - 1) : low, low, high };
}
