import { quantileSorted } from "d3";
import { criticalValue } from "../simulation/moments.ts";
import type { Estimate } from "../simulation/results.ts";

export interface Percentile {
  percent: number;
  value: Estimate;
}

const PERCENTS = [5, 10, 25, 50, 75, 90, 95];

/**
 * Percentiles of the samples. The count of samples below the true percentile is binomial whatever their
 * distribution, so the order statistics at n·p ∓ z·√(n·p·(1 − p)) bound it; the half-width reaches the farther
 * one. There is none where a bound lies past the samples.
 */
export function percentilesOf(values: number[], confidence: number): Percentile[] {
  const sorted = values.toSorted((a, b) => a - b);
  const count = sorted.length;
  if (count === 0) return [];
  const z = criticalValue(confidence);
  return PERCENTS.map((percent) => {
    const share = percent / 100;
    const mean = quantileSorted(sorted, share) ?? sorted[0];
    const spread = z * Math.sqrt(count * share * (1 - share));
    const lowRank = Math.floor(count * share - spread + 0.5);
    const highRank = Math.ceil(count * share + spread + 0.5);
    const bounded = lowRank >= 1 && highRank <= count;
    const halfWidth = bounded ? Math.max(mean - sorted[lowRank - 1], sorted[highRank - 1] - mean) : null;
    return { percent, value: { mean, halfWidth } };
  });
}
