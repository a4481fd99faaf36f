import { readdirSync } from "node:fs";
import { expect, it } from "vitest";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { Draws } from "../../src/simulation/draws.ts";
import { seriesValue } from "../../src/study/series.ts";
import { describeShared } from "../support/describe-shared.ts";
import { assertIdentities } from "../support/identities.ts";
import { highs, sharedStudy, solveLevel, withLosses } from "../support/levels.ts";
import { sharedPath } from "../support/shared.ts";

const NUDGE_MW = 0.02;

/** What a little less demand at a bus saves, and what a little more costs, per MW. Every valid price lies between. */
function costSlopes(study, state, id, objective) {
  const levels = study.periods.flatMap((period) => period.levels);
  return [-NUDGE_MW, NUDGE_MW].map((change) => {
    const nudged = (series) =>
      levels.map(
        ({ demandScale = 1 }, level) =>
          seriesValue(series, level, study.profiles) + (level === state.level ? change / demandScale : 0),
      );
    const buses = study.buses.map((bus) =>
      bus.id === id ? { ...bus, demand: nudged(bus.demand ?? 0) } : bus,
    );
    const solver = new LevelSolver(highs, { ...study, buses, version: 2, solver: "highs" });
    return (solver.solve(state).totals.objective - objective) / change;
  });
}

describeShared("national-500 with sampled outages", () => {
  it.each([
    ["none", 12],
    ["cosine", 8],
    ["quadratic", 2],
    ["variables", 6],
  ])("is solved alike by both solvers under %s", { timeout: 300_000 }, (model, count) => {
    const study = withLosses(sharedStudy("public/national-500.ohm.json"), { model });
    const [interiorPoint, simplex] = ["interior-point", "highs"].map(
      (solver) => new LevelSolver(highs, { ...study, version: 2, solver }),
    );
    const draws = new Draws(interiorPoint.network);
    for (let sample = 1; sample <= count; sample++) {
      const state = draws.state(sample, (7 * sample) % 24);
      const [interior, vertex] = [interiorPoint.explain(state), simplex.explain(state)];
      expect(interior.solver).toBe("interior-point");
      expect(interior.totals.objective / vertex.totals.objective).toBeCloseTo(1, 7);
      expect(Math.abs(interior.totals.losses - vertex.totals.losses)).toBeLessThan(0.05);
      // Between limits that coincide the dual is not unique, and only there may the two differ.
      interior.buses.forEach(({ id, price }, bus) => {
        const prices = [price, vertex.buses[bus].price];
        if (Math.abs(prices[0] - prices[1]) <= 0.02) return;
        const [last, next] = costSlopes(study, state, id, vertex.totals.objective);
        expect(Math.min(...prices), `bus ${id} in sample ${sample}`).toBeGreaterThan(last - 1e-3);
        expect(Math.max(...prices), `bus ${id} in sample ${sample}`).toBeLessThan(next + 1e-3);
      });
      for (const result of [interior, vertex]) assertIdentities(study, result);
    }
  });

  it("gives the same digits whatever the solver did before", () => {
    const study = sharedStudy("public/national-500.ohm.json");
    const [used, fresh] = [new LevelSolver(highs, study), new LevelSolver(highs, study)];
    const draws = new Draws(used.network);
    for (let level = 0; level < 24; level++) used.explain(draws.state(1, level));
    expect(used.solve(draws.state(2, 5))).toEqual(fresh.solve(draws.state(2, 5)));
  });
});

describeShared("scigrid-de, where prices are negative", () => {
  const scigrid = (losses) => withLosses(sharedStudy("public/scigrid-de.ohm.json"), losses);

  it.each([{ model: "cosine" }, { model: "variables", suppress: "cosine" }])(
    "has no fictitious loss all day under %j",
    (losses) => {
      const study = scigrid(losses);
      const solver = new LevelSolver(highs, study);
      for (let level = 0; level < 24; level++) {
        const result = solver.explain(plannedState(solver.network, level));
        assertIdentities(study, result);
        expect(result.totals.fictitiousLosses).toBe(0);
      }
    },
  );

  it("invents more than a quarter of its losses at midnight under variables", () => {
    const { totals } = solveLevel(scigrid({ model: "variables" }));
    expect(totals.fictitiousLosses).toBeGreaterThan(650);
    expect(totals.fictitiousLosses).toBeLessThan(700);
  });

  it.each([
    [{ model: "mixed-binary" }, /time limit.*best solution.*gap of [\d.]+ %/],
    [{ model: "variables", suppress: "binary" }, /time limit.*cosine/],
  ])("says what was done when %j runs out of time", (losses, warning) => {
    const study = scigrid({ ...losses, mipSeconds: 0.3, mipGap: 0 });
    const result = solveLevel(study);
    assertIdentities(study, result);
    expect(result.warnings).toEqual([expect.stringMatching(warning)]);
  });
});

describeShared("PGLib under the cosine", () => {
  it.each(readdirSync(sharedPath("public/pglib")).filter((name) => name.endsWith(".m")))(
    "solves %s by the interior-point method",
    (name) => {
      const study = sharedStudy(`public/pglib/${name}`);
      const solver = new LevelSolver(highs, study);
      const state = plannedState(solver.network, 0);
      expect(solver.solve(state).fellBack).toBe(false);
      assertIdentities(study, solver.explain(state));
    },
  );
});
