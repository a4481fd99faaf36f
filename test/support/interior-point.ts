import { InteriorPoint } from "../../src/dispatch/interior-point/solve.ts";
import { OptimalityCheck } from "../../src/dispatch/model/check.ts";
import { nameOf } from "../../src/dispatch/model/formulation.ts";
import { LOSS_FORMS } from "../../src/dispatch/model/losses/form.ts";
import { planSegments } from "../../src/dispatch/model/losses/segment-plan.ts";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { restate } from "../../src/dispatch/model/statement.ts";
import { WindowProblem } from "../../src/dispatch/model/window.ts";
import { WindowProgram } from "../../src/dispatch/model/window-program.ts";
import { patternOf } from "../../src/dispatch/sparse/pattern.ts";

/** The program of a study's first level, as a window of one. */
export function statedLevel(study, model) {
  const network = compileNetwork(study);
  const problem = new WindowProblem(
    network,
    planSegments(network, () => new Float64Array(network.circuits.count)),
  );
  problem.load([plannedState(network, 0)], LOSS_FORMS[model]);
  return restate(new WindowProgram(problem));
}

/** The interior-point method alone, with its duals as it leaves them. */
export const solveByInteriorPoint = (window) =>
  new InteriorPoint(window, patternOf(window.problem.network)).solve();

/** The name of the first row or column at which the optimality check fails, if any. */
export function violationOf({ program, problem }, point) {
  const violation = new OptimalityCheck(program).firstViolation(point);
  return violation && nameOf(violation.axis, violation.index, problem);
}
