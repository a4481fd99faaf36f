import { OptimalityCheck } from "../../src/dispatch/fast/check.ts";
import { FastMethod } from "../../src/dispatch/fast/solve.ts";
import { BusMatrix } from "../../src/dispatch/linear/bus-matrix.ts";
import { LOSS_FORMS } from "../../src/dispatch/losses/index.ts";
import { planSegments } from "../../src/dispatch/losses/segment-plan.ts";
import { compileNetwork } from "../../src/dispatch/network.ts";
import { LevelProblem } from "../../src/dispatch/problem.ts";
import { plannedState } from "../../src/dispatch/state.ts";

/** The fast method alone on a study's first level, with its duals as it leaves them. */
export function fastAnswer(study, model) {
  const network = compileNetwork(study);
  const problem = new LevelProblem(
    network,
    planSegments(network, () => new Float64Array(network.circuits.count)),
  );
  problem.load(plannedState(network, 0), LOSS_FORMS[model]);
  const method = new FastMethod(problem, new BusMatrix(network));
  return { answer: method.solve(), steps: method.steps, problem, check: new OptimalityCheck(problem) };
}
