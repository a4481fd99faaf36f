import { Moments, criticalValue } from "./moments.ts";
import type { Estimate } from "./results.ts";

/** A total smaller than this, in MWh or money, is rounding, and nothing can be a per cent of it. */
const NEGLIGIBLE = 1e-6;

const [VALUE, BENCHMARK, RESIDUAL] = [0, 1, 2];

/**
 * How far the mean of some values is from that of their paired benchmark, in per cent of the latter's size. The
 * interval is that of a ratio of means: it comes from each sample's distance to that ratio.
 */
export class PairedRatio {
  private readonly moments = new Moments(3);
  /** The residuals are taken at the ratio of the first samples, and moved to the final one at the end. */
  private pivot?: number;
  /** The sum of products of the residual's and the benchmark's deviations. */
  private products = 0;

  add(values: number[], benchmark: number[]): this {
    if (values.length === 0) return this;
    if (this.pivot === undefined) {
      const first = new Moments(2);
      values.forEach((value, sample) => first.add([value, benchmark[sample]]));
      const [mean, reference] = first.mean;
      this.pivot = Math.abs(reference) < NEGLIGIBLE ? 0 : mean / reference;
    }
    const { moments, pivot } = this;
    values.forEach((value, sample) => {
      const residual = value - pivot * benchmark[sample];
      const deviation = residual - moments.mean[RESIDUAL];
      moments.add([value, benchmark[sample], residual]);
      this.products += deviation * (benchmark[sample] - moments.mean[BENCHMARK]);
    });
    return this;
  }

  deviation(confidence: number): Estimate | null {
    if (this.pivot === undefined) return null;
    const { count, mean: means, squares } = this.moments;
    const [mean, reference] = [means[VALUE], means[BENCHMARK]];
    if (Math.abs(reference) < NEGLIGIBLE)
      return Math.abs(mean) < NEGLIGIBLE ? { mean: 0, halfWidth: count > 1 ? 0 : null } : null;
    const shift = mean / reference - this.pivot;
    const spread = Math.max(
      0,
      squares[RESIDUAL] - 2 * shift * this.products + shift ** 2 * squares[BENCHMARK],
    );
    const perCent = (amount: number): number => 100 * (amount / Math.abs(reference));
    const halfWidth = criticalValue(confidence) * Math.sqrt(spread / (count - 1) / count);
    return { mean: perCent(mean - reference), halfWidth: count < 2 ? null : perCent(halfWidth) };
  }
}
