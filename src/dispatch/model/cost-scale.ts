import type { Answer } from "./answer.ts";
import { HYDRO_EXTRA, OUTPUT, type Offers } from "./offers.ts";
import type { LevelProblem } from "./problem.ts";

const USUAL_COST = 64;

/**
 * The solvers' tolerances suit costs of some tens per MWh. This is the power of two that brings a study priced in
 * millions, or in a currency with many zeros, to that size. It is 1 for every other study.
 */
export function costScaleOf(offers: Offers): number {
  const costs = offers.cost
    .slice(0, offers.count)
    .map((cost, offer) =>
      offers.kind[offer] === OUTPUT || offers.kind[offer] === HYDRO_EXTRA ? Math.abs(cost) : 0,
    )
    .filter((cost) => cost > 0)
    .sort();
  if (costs.length === 0) return 1;
  const [cheap, dearest] = [costs[costs.length >> 2], costs[costs.length - 1]];
  const size = dearest < USUAL_COST / 32 ? dearest : cheap > USUAL_COST * 32 ? cheap : USUAL_COST;
  return 2 ** Math.round(Math.log2(USUAL_COST / Math.max(size, 1e-9)));
}

function multiply(arrays: Float64Array[], factor: number): void {
  for (const values of arrays) for (let index = 0; index < values.length; index++) values[index] *= factor;
}

/** Runs a solver with the problem's costs scaled. A power of two changes no digit on the way there or back. */
export function withScaledCosts<Result>(problem: LevelProblem, solve: () => Result): Result {
  const { offers, network, costScale } = problem;
  if (costScale === 1) return solve();
  const scaleBy = (factor: number): void => {
    const { overloadCostForward, overloadCostBackward } = network.circuits;
    multiply([offers.cost, offers.quadraticCost, overloadCostForward, overloadCostBackward], factor);
    offers.constant *= factor;
  };
  scaleBy(costScale);
  try {
    return solve();
  } finally {
    scaleBy(1 / costScale);
  }
}

export function unscaleDuals({ costScale }: LevelProblem, answer: Answer): Answer {
  if (costScale !== 1) multiply([answer.dual, answer.limitPrice, answer.lossPrice], 1 / costScale);
  return answer;
}
