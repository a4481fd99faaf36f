import type { RunTotal } from "../study/types.ts";
import { Moments, criticalValue } from "./moments.ts";
import type { Estimate, History } from "./results.ts";

export interface ConvergencePoint extends Estimate {
  /** How many samples the estimate holds. */
  samples: number;
}

/** The interval's length over the mean. It is infinite with no interval, and for a mean of zero. */
export function relativeLength({ mean, halfWidth }: Estimate): number {
  return halfWidth === null || mean === 0 ? Infinity : (2 * halfWidth) / Math.abs(mean);
}

/**
 * How many samples in all would bring the relative length down to the target, if the mean and the spread of the
 * samples so far held. `null` where they do not tell.
 */
export function samplesNeeded(estimate: Estimate, samples: number, target: number): number | null {
  const needed = samples * (relativeLength(estimate) / target) ** 2;
  return Number.isFinite(needed) ? Math.max(1, Math.ceil(needed)) : null;
}

/** Whether a difference's interval holds zero, or is not known yet, so that its sign means nothing. An exact zero is no noise. */
export function isWithinNoise({ mean, halfWidth }: Estimate): boolean {
  return halfWidth === null || (halfWidth > 0 && Math.abs(mean) <= halfWidth);
}

/** A total's estimate as the samples came in: a thinned history's curve, or about `mostPoints` with the last. */
export function convergence(
  history: History,
  total: RunTotal,
  confidence: number,
  mostPoints = 400,
): ConvergencePoint[] {
  const values = history.totals[total];
  if (!values) return [];
  if (history.thinned)
    return history.thinned.curve.map(({ samples, totals }) => ({ samples, ...totals[total]! }));
  const z = criticalValue(confidence);
  const stride = Math.max(1, Math.ceil(values.length / mostPoints));
  const moments = new Moments(1);
  const points: ConvergencePoint[] = [];
  for (const value of values) {
    moments.add([value], history.weights?.[moments.count]);
    const samples = moments.count;
    if (samples % stride === 0 || samples === values.length)
      points.push({ samples, ...moments.estimate(0, z), ...(history.weights && { halfWidth: null }) });
  }
  return points;
}
