import { bisectLeft, cumsum, quantileSorted } from "d3";
import { valueAtRank } from "../simulation/history/sketch.ts";
import { criticalValue } from "../simulation/moments.ts";
import { ofTotal, type Estimate, type RunResult, type Sketch } from "../simulation/results.ts";
import type { RunTotal } from "../study/types.ts";

export interface Percentile {
  percent: number;
  value: Estimate;
}

const PERCENTS = [5, 10, 25, 50, 75, 90, 95];
const ROUNDING = 1e-12;

/** The largest k for which fewer than k of `count` trials succeed with a chance of at most `tail`. */
function binomialRank(count: number, chance: number, tail: number): number {
  // In logarithms, since (1 − p)ⁿ underflows for a long run.
  let logTerm = count * Math.log1p(-chance);
  let below = 0;
  for (let k = 0; k < count; k++) {
    below += Math.exp(logTerm);
    if (below > tail) return k;
    logTerm += Math.log(((count - k) * chance) / ((k + 1) * (1 - chance)));
  }
  return count;
}

/**
 * Percentiles of the samples. The count of samples below the true percentile is binomial whatever their
 * distribution, so two order statistics bound it; the half-width reaches the farther one. There is none where
 * a bound lies past the samples.
 */
export function percentilesOf(values: number[], confidence: number): Percentile[] {
  const sorted = values.toSorted((a, b) => a - b);
  const count = sorted.length;
  if (count === 0) return [];
  const tail = (1 - confidence) / 2;
  return PERCENTS.map((percent) => {
    const share = percent / 100;
    const mean = quantileSorted(sorted, share) ?? sorted[0];
    const fromBottom = binomialRank(count, share, tail);
    const fromTop = binomialRank(count, 1 - share, tail);
    const bounded = fromBottom > 0 && fromTop > 0;
    const halfWidth = bounded
      ? Math.max(mean - sorted[fromBottom - 1], sorted[count - fromTop] - mean)
      : null;
    return { percent, value: { mean, halfWidth } };
  });
}

/**
 * The same from a sketch. With so many samples the binomial is normal. The bounds reach the far ends of their
 * buckets, so the interval covers the sketch's own error too.
 */
function sketchedPercentiles(sketch: Sketch, samples: number, confidence: number): Percentile[] {
  const z = criticalValue(confidence);
  return PERCENTS.map((percent) => {
    const share = percent / 100;
    const rank = (samples - 1) * share;
    const [below, above] = [Math.floor(rank), Math.ceil(rank)].map((at) => valueAtRank(sketch, at).value);
    const mean = below + (above - below) * (rank % 1);
    const reach = z * Math.sqrt(samples * share * (1 - share)) + 1;
    const { low } = valueAtRank(sketch, Math.floor(rank - reach));
    const { high } = valueAtRank(sketch, Math.ceil(rank + reach));
    return { percent, value: { mean, halfWidth: Math.max(mean - low, high - mean) } };
  });
}

/** Of values whose chances are known: the least that is not passed with this chance. It is exact. */
function weightedPercentiles(values: number[], weights: number[]): Percentile[] {
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  const reached = cumsum(order, (entry) => weights[entry]);
  return (order.length > 0 ? PERCENTS : []).map((percent) => {
    const wanted = (percent / 100 - ROUNDING) * reached.at(-1)!;
    return { percent, value: { mean: values[order[bisectLeft(reached, wanted)]], halfWidth: 0 } };
  });
}

export function percentilesOfTotal(
  { history, samples, confidence }: Pick<RunResult, "history" | "samples" | "confidence">,
  total: RunTotal,
): Percentile[] {
  if (history.weights) return weightedPercentiles(ofTotal(history.totals, total), history.weights);
  return history.thinned
    ? sketchedPercentiles(ofTotal(history.thinned.sketches, total), samples, confidence)
    : percentilesOf(ofTotal(history.totals, total), confidence);
}
