import type { Answer } from "./answer.ts";
import type { LevelProblem } from "./problem.ts";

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
