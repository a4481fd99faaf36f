import normalQuantile from "@stdlib/stats-base-dists-normal-quantile";
import type { Estimate } from "./results.ts";

/** The z of a two-sided interval. */
export function criticalValue(confidence: number): number {
  return normalQuantile((1 + confidence) / 2, 0, 1);
}

/** Running means and sums of squared deviations of many outputs, in Welford's form (3 to 5). */
export class Moments {
  count = 0;
  /** The sum of the samples' weights. Only listed weather years weigh other than 1. */
  weight = 0;
  readonly mean: Float64Array;
  readonly squares: Float64Array;

  constructor(width: number) {
    this.mean = new Float64Array(width);
    this.squares = new Float64Array(width);
  }

  /** Reads as many of the values as there are outputs. */
  add(values: ArrayLike<number>, weight = 1): void {
    const { mean, squares } = this;
    this.count++;
    const parts = (this.weight += weight) / weight;
    for (let index = 0; index < mean.length; index++) {
      const deviation = values[index] - mean[index];
      mean[index] += deviation / parts;
      squares[index] += deviation * (values[index] - mean[index]);
    }
  }

  clear(): this {
    this.count = this.weight = 0;
    this.mean.fill(0);
    this.squares.fill(0);
    return this;
  }

  /** Chan's pairwise update: as if the other's samples had been added here. */
  merge(other: {
    count: number;
    weight?: number;
    mean: ArrayLike<number>;
    squares: ArrayLike<number>;
  }): void {
    if (other.count === 0) return;
    const { mean, squares } = this;
    const { weight = other.count } = other;
    const share = weight / (this.weight + weight);
    for (let index = 0; index < mean.length; index++) {
      const deviation = other.mean[index] - mean[index];
      mean[index] += deviation * share;
      squares[index] += other.squares[index] + deviation * deviation * this.count * share;
    }
    this.count += other.count;
    this.weight += weight;
  }

  estimate(index: number, z: number): Estimate {
    const { count } = this;
    const halfWidth = count < 2 ? null : z * Math.sqrt(this.squares[index] / (count - 1) / count);
    return { mean: this.mean[index], halfWidth };
  }
}

/** The mean of some samples, with its interval. */
export function estimateOf(values: number[], confidence: number): Estimate {
  const moments = new Moments(1);
  for (const value of values) moments.add([value]);
  return moments.estimate(0, criticalValue(confidence));
}
