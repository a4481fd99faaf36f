import { bin, extent, sum } from "d3";
import { ofTotal, type History, type Sketch } from "../simulation/results.ts";
import type { RunTotal } from "../study/types.ts";

export interface Bar {
  x0: number;
  x1: number;
  samples: number;
  /** Of those samples together, where they are weather years of known weights. */
  chance?: number;
}

const MOST_BARS = 40;

/** A bucket's samples are taken as spread evenly over it. */
function samplesBelow({ low, high, count }: Sketch, limit: number): number {
  const share = (bucket: number): number =>
    limit <= low[bucket] ? 0 : Math.min(1, (limit - low[bucket]) / (high[bucket] - low[bucket]));
  return Math.round(sum(count, (samples, bucket) => samples * share(bucket)));
}

/** How a total's samples fall into bars of equal width. */
export function histogramOf({ totals, thinned, weights }: History, total: RunTotal): Bar[] {
  const values = ofTotal(totals, total);
  if (!thinned) {
    const bins = bin()
      .value((entry) => values[entry])
      .thresholds(Math.min(MOST_BARS, Math.ceil(1.5 * Math.sqrt(values.length))))([...values.keys()]);
    return bins.map((entries) => ({
      x0: entries.x0 ?? 0,
      x1: entries.x1 ?? 0,
      samples: entries.length,
      ...(weights && { chance: sum(entries, (entry) => weights[entry]) }),
    }));
  }
  const sketch = ofTotal(thinned.sketches, total);
  const bins = bin().thresholds(MOST_BARS)(extent(values) as number[]);
  const below = [...bins.map(({ x0 = 0 }) => samplesBelow(sketch, x0)), sum(sketch.count)];
  return bins.map(({ x0 = 0, x1 = 0 }, bar) => ({ x0, x1, samples: below[bar + 1] - below[bar] }));
}

/** How many samples have more than none of a total. */
export function samplesWith({ totals, thinned }: History, total: RunTotal): number {
  if (!thinned) return ofTotal(totals, total).filter((value) => value > 0).length;
  const { low, count } = ofTotal(thinned.sketches, total);
  return sum(count, (samples, bucket) => (low[bucket] > 0 ? samples : 0));
}
