import { OptimalityCheck } from "../../src/dispatch/model/check.ts";
import { FastMethod } from "../../src/dispatch/interior-point/solve.ts";
import { BusMatrix } from "../../src/dispatch/sparse/bus-matrix.ts";
import { LOSS_FORMS } from "../../src/dispatch/model/losses/index.ts";
import { planSegments } from "../../src/dispatch/model/losses/segment-plan.ts";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { LevelProblem } from "../../src/dispatch/model/problem.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";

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
