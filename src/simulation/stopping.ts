import { RUN_TOTALS, type SamplingSettings } from "../study/types.ts";
import { relativeLength, samplesNeeded } from "./convergence.ts";
import { type Moments, criticalValue } from "./moments.ts";

/** The stopping rule, on moments whose first outputs are the totals. */
export class StoppingRule {
  private readonly minSamples: number;
  private readonly z: number;
  private readonly targets: { index: number; length: number }[];

  constructor({ minSamples, confidence, stopOn }: SamplingSettings) {
    this.minSamples = minSamples;
    this.z = criticalValue(confidence);
    this.targets = stopOn.map((rule) => ({
      index: RUN_TOTALS.indexOf(rule.output),
      length: rule.relativeLength,
    }));
  }

  /** An output that has been zero in every sample has no relative length, so it has not converged. */
  isMet(moments: Moments): boolean {
    return (
      moments.count >= this.minSamples &&
      this.targets.every(({ index, length }) => relativeLength(moments.estimate(index, this.z)) <= length)
    );
  }

  /** How many more samples it is likely to take; infinite while nothing tells. */
  samplesLeft(moments: Moments): number {
    const needs = this.targets.map(
      ({ index, length }) =>
        samplesNeeded(moments.estimate(index, this.z), moments.count, length) ?? Infinity,
    );
    return Math.max(1, Math.max(this.minSamples, ...needs) - moments.count);
  }
}
