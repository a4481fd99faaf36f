/** How far each barrier of a window aims, and goes. Equation numbers are those of docs/interior-point.md. */
import type { Barrier } from "./barrier.ts";
import type { Settings } from "./settings.ts";

const SMALLEST_MU = 1e-13;
/** No level aims below this share of the mean target. */
const LEAST_SHARE_OF_MEAN = 0.3;

/** Over all variables, by their weights (I.14). */
export function weightedMean(
  barriers: Barrier[],
  valueOf: (barrier: Barrier, index: number) => number,
): number {
  const total = barriers.reduce((sum, { totalWeight }) => sum + totalWeight, 0);
  if (total === 0) return 0;
  return barriers.reduce(
    (sum, barrier, index) => sum + (barrier.totalWeight / total) * valueOf(barrier, index),
    0,
  );
}

/**
 * σ·μ of (I.15), by barrier. A level that ran ahead of the linking variables would be stuck at its bounds when they
 * move, so none aims lower than they do (I.22).
 */
export function targetsOf(barriers: Barrier[], { minSigma }: Settings): number[] {
  const own = barriers.map(
    ({ affineRatio: ratio, mu }) => Math.min(1, Math.max(minSigma, ratio * ratio * ratio)) * mu,
  );
  const floor = Math.max(
    SMALLEST_MU,
    own.at(-1)!,
    LEAST_SHARE_OF_MEAN * weightedMean(barriers, (_, index) => own[index]),
  );
  return own.map((target) => Math.max(floor, target));
}

/** (I.17), by barrier. At first each goes as far as it can, so that one hard level does not hold up the rest. */
export function stepLengthsOf(
  barriers: Barrier[],
  mu: number,
  settings: Settings,
): [primal: number[], dual: number[]] {
  const { minSigma, minStepFraction, equalStepLengths, ownStepsAboveMu } = settings;
  const [primal, dual] = (["maxPrimalStep", "maxDualStep"] as const).map((longest) => {
    const lengths = barriers.map((barrier) => {
      const tau = Math.max(minStepFraction, 1 - Math.max(1e-6, minSigma, Math.min(mu, barrier.affineRatio)));
      return Math.min(1, tau * barrier[longest]);
    });
    return mu > ownStepsAboveMu
      ? lengths
      : lengths.fill(lengths.reduce((least, length) => Math.min(least, length)));
  });
  if (!equalStepLengths) return [primal, dual];
  const shorter = primal.map((length, index) => Math.min(length, dual[index]));
  return [shorter, shorter];
}
