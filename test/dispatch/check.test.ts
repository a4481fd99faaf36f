import { expect, it } from "vitest";
import { OptimalityCheck } from "../../src/dispatch/fast/check.ts";
import { FastMethod } from "../../src/dispatch/fast/solve.ts";
import { BusMatrix } from "../../src/dispatch/linear/bus-matrix.ts";
import { LOSS_FORMS } from "../../src/dispatch/losses/index.ts";
import { planSegments } from "../../src/dispatch/losses/segment-plan.ts";
import { compileNetwork } from "../../src/dispatch/network.ts";
import { LevelProblem } from "../../src/dispatch/problem.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { plannedState } from "../../src/dispatch/state.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { highs, withLosses } from "../support/levels.ts";
import { twoBuses } from "../support/small-studies.ts";

function fastAnswer(study, model) {
  const network = compileNetwork(study);
  const problem = new LevelProblem(
    network,
    planSegments(network, () => new Float64Array(3)),
  );
  problem.load(plannedState(network, 0), LOSS_FORMS[model]);
  return {
    answer: new FastMethod(problem, new BusMatrix(network)).solve(),
    check: new OptimalityCheck(problem),
  };
}

it.each(["cosine", "variables"])("refuses a %s answer with any one number off", (model) => {
  const { answer, check } = fastAnswer(exampleStudy("three-bus"), model);
  expect(check.worstViolation(answer)).toBeLessThanOrEqual(1);
  const fields = ["offer", "angle", "dual", "flow", "loss", "limitPrice", "lossPrice"];
  for (const field of model === "variables" ? [...fields, "piece"] : fields) {
    answer[field].forEach((value, index) => {
      for (const wrong of [value + 1e-3, NaN]) {
        const violation = check.worstViolation({ ...answer, [field]: answer[field].with(index, wrong) });
        expect(violation <= 1, `${field} ${index} at ${wrong}`).toBe(false);
      }
    });
  }
});

it("refuses a dispatch that meets every equation but is not the cheapest", () => {
  const threeBus = exampleStudy("three-bus");
  const thermal = threeBus.thermal.with(0, { ...threeBus.thermal[0], max: 700 });
  const { answer } = fastAnswer({ ...threeBus, thermal }, "cosine");
  expect(fastAnswer(threeBus, "cosine").check.worstViolation(answer)).toBeGreaterThan(1);
});

it("hands a level to the sure method when the fast answer fails, and says so", () => {
  // The trade is far larger than the bound that the fast method puts on a unit without limits.
  const trade = { id: "Export", bus: "B", min: null, max: 0, cost: 50, quadraticCost: 0.0001 };
  const study = { ...twoBuses(), thermal: [{ id: "G", bus: "A", max: null, cost: 10 }, trade] };
  const solver = new LevelSolver(highs, withLosses(study, { model: "none" }));
  const { fellBack, totals } = solver.solve(plannedState(solver.network, 0));
  expect(fellBack).toBe(true);
  expect(totals.objective).toBeCloseTo(1000 - 40 ** 2 / 0.0004, 2);
});
