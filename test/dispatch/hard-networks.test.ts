import { expect, it } from "vitest";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { Draws } from "../../src/simulation/draws.ts";
import { windowsOf } from "../../src/study/windows.ts";
import { makeYearly } from "../../src/study/yearly.ts";
import { describeShared } from "../support/describe-shared.ts";
import { solveByInteriorPoint, statedLevel } from "../support/interior-point.ts";
import { assertIdentities } from "../support/identities.ts";
import { highs, sharedStudy, withLosses } from "../support/levels.ts";
import { hasShared, sharedJson } from "../support/shared.ts";

describeShared("networks with phase shifters of small reactance", () => {
  const cases = hasShared ? sharedJson("reference/hard.json") : [];

  it.each(cases)("$file has its cost with no fallback", ({ file, objective }) => {
    const study = sharedStudy(file);
    const solver = new LevelSolver(highs, study, { highsSeconds: 0 });
    const result = solver.explain(plannedState(solver.network, 0));
    expect(Math.abs(result.totals.objective / objective - 1)).toBeLessThan(1e-5);
    assertIdentities(study, result);
  });

  it.each(cases)("$file needs none in the sampled levels of a year", ({ file }) => {
    const solver = new LevelSolver(highs, makeYearly(sharedStudy(file)).study, { highsSeconds: 0 });
    const draws = new Draws(solver.network);
    for (let sample = 1; sample <= 5; sample++)
      expect(solver.solve(draws.state(sample, (7 * sample) % 24)).fellBack).toBe(false);
  });
});

describeShared("secure windows without losses, whose limits bind with ties", () => {
  it.each(["valley-days", "valley-interfaces"])("%s needs no fallback in any sample", (name) => {
    const study = {
      ...withLosses(sharedStudy(`studies/${name}.ohm.json`), { model: "none" }),
      contingencies: "all",
    };
    const solver = new LevelSolver(highs, study, { highsSeconds: 0 });
    const draws = new Draws(solver.network);
    for (let sample = 1; sample <= 12; sample++)
      for (const window of windowsOf(study))
        expect(solver.solveWindow(draws.states(sample, window))[0].fellBack).toBe(false);
  });
});

describeShared("a congested network of 1,354 buses", () => {
  it("takes under twice the iterations with five times the segments", () => {
    const study = sharedStudy("public/pglib/pglib_opf_case1354_pegase.m");
    const [few, many] = [20, 100].map((segments) =>
      solveByInteriorPoint(statedLevel(withLosses(study, { segments }), "variables")),
    );
    expect(many.status).toBe("solved");
    expect(many.iterations).toBeLessThan(2 * few.iterations);
  });
});
