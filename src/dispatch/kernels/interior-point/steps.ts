/** How far each barrier of a window aims, and goes. Equation numbers are those of docs/interior-point.md. */
import { Barrier } from "./barrier";
import { Settings } from "./settings";

const SMALLEST_MU: f64 = 1e-13;
/** No level aims below this share of the mean target. */
const LEAST_SHARE_OF_MEAN: f64 = 0.3;

/** Over all variables, by their weights (I.14). */
export function weightedMean(barriers: Barrier[], valueOf: (barrier: Barrier) => f64): f64 {
  let total: f64 = 0;
  let weights: f64 = 0;
  for (let k = 0; k < barriers.length; k++) {
    total += barriers[k].totalWeight * valueOf(barriers[k]);
    weights += barriers[k].totalWeight;
  }
  return weights === 0 ? 0 : total / weights;
}

/**
 * σ·μ of (I.15). A level that ran ahead of the linking variables, whose barrier is the last, would be stuck at its
 * bounds when they move, so none aims lower than they do (I.22).
 */
export function chooseTargets(barriers: Barrier[], settings: Settings): void {
  for (let k = 0; k < barriers.length; k++) {
    const ratio = barriers[k].affineRatio;
    barriers[k].target = min(1, max(settings.minSigma, ratio * ratio * ratio)) * barriers[k].mu;
  }
  const mean = weightedMean(barriers, (barrier) => barrier.target);
  const floor = max(SMALLEST_MU, max(barriers[barriers.length - 1].target, LEAST_SHARE_OF_MEAN * mean));
  for (let k = 0; k < barriers.length; k++) barriers[k].target = max(floor, barriers[k].target);
}

/** (I.17). At first each goes as far as it can, so that one hard level does not hold up the rest. */
export function chooseStepLengths(barriers: Barrier[], mu: f64, settings: Settings): void {
  let shortestPrimal: f64 = 1;
  let shortestDual: f64 = 1;
  for (let k = 0; k < barriers.length; k++) {
    const barrier = barriers[k];
    const margin = max(max(1e-6, settings.minSigma), min(mu, barrier.affineRatio));
    const tau = max(settings.minStepFraction, 1 - margin);
    barrier.primalStep = min(1, tau * barrier.maxPrimalStep);
    barrier.dualStep = min(1, tau * barrier.maxDualStep);
    if (settings.equalStepLengths)
      barrier.primalStep = barrier.dualStep = min(barrier.primalStep, barrier.dualStep);
    shortestPrimal = min(shortestPrimal, barrier.primalStep);
    shortestDual = min(shortestDual, barrier.dualStep);
  }
  if (mu > settings.farAboveMu) return;
  for (let k = 0; k < barriers.length; k++) {
    barriers[k].primalStep = shortestPrimal;
    barriers[k].dualStep = shortestDual;
  }
}
