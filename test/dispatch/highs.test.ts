import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { solveDenseQp } from "../../src/dispatch/highs/dense-qp.ts";
import { solveBySqp } from "../../src/dispatch/highs/sqp.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { Draws } from "../../src/simulation/draws.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { withSolver } from "../../src/study/solver.ts";
import { highs, solveLevel, withLosses } from "../support/levels.ts";
import { tiedValley } from "../support/run-studies.ts";

const solverOf = (study, options, runtime = highs) =>
  new LevelSolver(runtime, withSolver(study, "highs"), options);

/** More levels than there are anchors. */
function hourly(hours) {
  const study = tiedValley();
  const levels = Array.from({ length: hours }, (_, hour) => ({
    id: `${hour}`,
    hours: 1,
    demandScale: 0.6 + 0.3 * Math.sin(hour),
  }));
  const steady = (rows) => rows.map((row) => ({ ...row, maintenance: undefined }));
  return {
    ...study,
    buses: study.buses.map((bus) => ({ ...bus, demand: [bus.demand].flat()[0] })),
    circuits: steady(study.circuits),
    thermal: steady(study.thermal),
    hydro: [],
    periods: [{ id: "year", levels }],
  };
}

describe.each([
  ["a few levels", tiedValley()],
  ["levels that share anchors", hourly(100)],
])("with %s", (_, study) => {
  it.each([
    { model: "none" },
    { model: "variables" },
    { model: "cosine" },
    { model: "variables", suppress: "cosine" },
  ])("ties are split alike in any order, and by a new solver, under %j", (losses) => {
    const fresh = () => solverOf(withLosses(study, losses));
    const [forward, backward] = [fresh(), fresh()];
    const draws = new Draws(forward.network);
    const states = Array.from({ length: 40 }, (_, n) =>
      draws.state(n + 1, (7 * n) % forward.network.levels.length),
    );
    const first = states.map((state) => forward.solve(state));
    expect(states.toReversed().map((state) => backward.solve(state))).toEqual(first.toReversed());
    for (const n of [3, 20, 39]) expect(fresh().solve(states[n])).toEqual(first[n]);

    const usual = new LevelSolver(highs, withLosses(study, losses));
    states.forEach((state, n) =>
      expect(first[n].totals.objective).toBeCloseTo(usual.solve(state).totals.objective, 2),
    );
  });
});

it("frees every model, and makes few besides one a level", () => {
  const models = [];
  const counting = { ...highs, createModel: () => models[models.push(highs.createModel()) - 1] };
  const solver = solverOf(withLosses(hourly(1000), { model: "none" }), {}, counting);
  for (const level of solver.network.levels.keys()) solver.solve(plannedState(solver.network, level));
  expect(models.length).toBeGreaterThan(1000);
  expect(models.length).toBeLessThanOrEqual(1032);
  expect(models.every(({ disposed }) => disposed)).toBe(true);
});

it("fails a level that is out of time, and calls that no fallback", () => {
  const heard = [];
  const solver = solverOf(tiedValley(), { highsSeconds: 0, onFallback: (underWay) => heard.push(underWay) });
  expect(() => solver.solve(plannedState(solver.network, 0))).toThrow(/^HiGHS reached its time limit of 0 s/);
  expect(heard).toEqual([]);
});

it("solves a national grid with quadratic costs and cosines without resorting to cuts", () => {
  const national = exampleStudy("national");
  const study = { ...national, thermal: national.thermal.map((unit) => ({ ...unit, quadraticCost: 0.02 })) };
  const usual = new LevelSolver(highs, study);
  const state = plannedState(usual.network, 0);
  const { dual } = solveBySqp(highs, usual.programOf(state), undefined, Infinity);
  usual.solve(state).buses.dual.forEach((price, bus) => expect(dual[bus]).toBeCloseTo(price, 3));
});

it("the dense quadratic solver ends feasible, and no feasible point nearby is cheaper", () => {
  const vector = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: 4, maxLength: 4 });
  const vectors = (maxLength) => fc.array(vector, { maxLength });
  const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);
  const ways = fc.sample(vector, { seed: 1, numRuns: 300 });
  fc.assert(
    fc.property(vectors(4), vector, vectors(12), (factors, gradient, normals) => {
      const entry = (i, j) => factors.reduce((sum, row) => sum + row[i] * row[j], i === j ? 0.01 : 0);
      const hessian = gradient.map((_, i) => Float64Array.from({ length: i + 1 }, (_, j) => entry(i, j)));
      const brokenAt = (x) => {
        const normal = normals.find((candidate) => dot(candidate, x) < -1 - 1e-9);
        return normal && { normal: Float64Array.from(normal), shortfall: -1 - dot(normal, x) };
      };
      const cost = (x) =>
        dot(gradient, x) + factors.reduce((sum, row) => sum + dot(row, x) ** 2, 0.01 * dot(x, x)) / 2;
      const best = solveDenseQp(hessian, Float64Array.from(gradient), brokenAt);
      expect(brokenAt(best)).toBeUndefined();
      const near = ways.map((way) => best.map((value, index) => value + 1e-3 * way[index]));
      expect(Math.min(...near.filter((x) => !brokenAt(x)).map(cost))).toBeGreaterThan(cost(best) - 1e-8);
    }),
    { seed: 2, numRuns: 200 },
  );
});

it("does not stop at the saddle where nothing flows, when both ends have power to dump", () => {
  const study = {
    format: "ohmbench-study",
    version: 1,
    buses: ["A", "B"].map((id) => ({ id, demand: 50 })),
    circuits: [{ id: "AB", from: "A", to: "B", r: 0.05, x: 0.1 }],
    thermal: ["A", "B"].map((bus) => ({ id: `G${bus}`, bus, min: 100, max: 120, cost: 10 })),
    periods: [{ id: "p", levels: [{ id: "l", hours: 1 }] }],
  };
  // One end sends all of its 50 MW of surplus.
  const [{ flow, loss }] = solveLevel(study, { solver: "highs" }).circuits;
  expect(Math.abs(flow) + loss / 2).toBeCloseTo(50, 4);
});
