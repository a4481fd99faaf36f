import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { solveDenseQp } from "../../src/dispatch/highs/dense-qp.ts";
import { fallbackNotice, fallbackTimeout, isFallbackTimeout } from "../../src/dispatch/highs/fallback.ts";
import { MOST_SIZE, requireRoom } from "../../src/dispatch/highs/limits.ts";
import { solveSparseQp } from "../../src/dispatch/highs/sparse-qp.ts";
import { gramOf, SparseBuilder } from "../../src/dispatch/highs/sparse-vector.ts";
import { WindowSolver } from "../../src/dispatch/highs/window-solver.ts";
import { OptimalityCheck } from "../../src/dispatch/model/check.ts";
import { LOSS_FORMS } from "../../src/dispatch/model/losses/form.ts";
import { planWithoutSegments } from "../../src/dispatch/model/losses/segment-plan.ts";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { restate } from "../../src/dispatch/model/statement.ts";
import { WindowProblem } from "../../src/dispatch/model/window.ts";
import { WindowProgram } from "../../src/dispatch/model/window-program.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { Draws } from "../../src/simulation/draws.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { withSolver } from "../../src/study/solver.ts";
import { highs, solveScope, totalOf, withLosses } from "../support/levels.ts";
import { needsHighs, twoBuses } from "../support/small-studies.ts";

/** One period of so many hours, with a battery at each of the first buses. */
function withStores(study, hours, stores = 1) {
  const levels = Array.from({ length: hours }, (_, hour) => ({
    id: `h${hour}`,
    hours: 1,
    demandScale: 0.7 + 0.25 * Math.sin(hour),
  }));
  const steady = (rows = []) => rows.map((row) => ({ ...row, maintenance: undefined }));
  return {
    ...study,
    version: 2,
    buses: study.buses.map((bus) => ({ ...bus, demand: [bus.demand].flat()[0] })),
    circuits: steady(study.circuits),
    thermal: steady(study.thermal),
    hydro: [],
    renewables: [],
    periods: [{ id: "day", levels }],
    storage: study.buses
      .slice(0, stores)
      .map(({ id }) => ({ id: `S${id}`, bus: id, power: 30, energy: 60, chargeEfficiency: 0.98 })),
  };
}

const plannedStates = (network) => network.levels.map((_, level) => plannedState(network, level));

function stated(study, model) {
  const network = compileNetwork(study);
  const problem = new WindowProblem(network, planWithoutSegments(network));
  return restate(new WindowProgram(problem.load(plannedStates(network), LOSS_FORMS[model])));
}

function solveWhole(study, options, runtime = highs) {
  const solver = new LevelSolver(runtime, study, options);
  return solver.solveWindow(plannedStates(solver.network));
}

/** HiGHS, with `change` applied to each new model. */
function tampered(change) {
  const createModel = () => {
    const model = highs.createModel();
    change(model);
    return model;
  };
  return { ...highs, createModel };
}

it("the sparse quadratic solver agrees with the dense one", () => {
  const vector = fc.array(fc.constantFrom(0, 0, 0, 1, -1, 2, -3), { minLength: 6, maxLength: 6 });
  const sparse = (values) => {
    const builder = new SparseBuilder(values.length);
    values.forEach((value, index) => builder.push(index, value));
    return builder.take();
  };
  const dot = (a, b) => a.reduce((sum, value, index) => sum + value * b[index], 0);
  const vectors = (minLength, maxLength) => fc.array(vector, { minLength, maxLength });
  fc.assert(
    fc.property(vectors(6, 6), vector, vectors(0, 12), (factors, slopes, normals) => {
      const gradient = Float64Array.from(slopes);
      const hessian = gramOf(factors.map(sparse), 6, () => 0.01);
      const limits = normals.map((normal) => ({ normal: sparse(normal), least: -1 }));
      const dense = factors.map((factor, i) =>
        Float64Array.from({ length: i + 1 }, (_, j) => dot(factor, factors[j]) + (i === j ? 0.01 : 0)),
      );
      const expected = solveDenseQp(dense, gradient, (x) => {
        const normal = normals.find((candidate) => dot(candidate, x) < -1 - 1e-9);
        return normal && { normal: Float64Array.from(normal), shortfall: -1 - dot(normal, x) };
      });
      const found = solveSparseQp(hessian, gradient, limits, Infinity);
      expected.forEach((value, index) => expect(found[index]).toBeCloseTo(value, 3));
    }),
    { seed: 3, numRuns: 200 },
  );
});

it("reaches the optimum of a national window without cuts, and solves it again without its levels", () => {
  const national = exampleStudy("national");
  const thermal = national.thermal.map((unit) => ({ ...unit, quadraticCost: 0.02 }));
  const window = stated(withStores({ ...national, thermal }, 3, 10), "cosine");
  const { count } = window.program.columns;
  const sizes = [];
  const runtime = tampered((model) => {
    const getBasis = model.getBasis.bind(model);
    model.getBasis = () => (sizes.push(model.getDimensions().numCols), getBasis());
  });
  const solver = new WindowSolver(runtime);
  const point = solver.solve(window, Infinity);
  expect(window.program.columns.count).toBe(count);
  expect(new OptimalityCheck(window.program).firstViolation(point)).toBeUndefined();

  sizes.length = 0;
  solver.solve(window, Infinity);
  expect(new Set(sizes)).toEqual(new Set([count]));
});

it.each([{ model: "none" }, { model: "cosine" }, { model: "variables", suppress: "cosine" }])(
  "a window's answer owes nothing to the windows before it, under %j",
  (losses) => {
    const study = withSolver(withLosses(withStores(exampleStudy("valley"), 6, 3), losses), "highs");
    const used = new LevelSolver(highs, study);
    const draws = new Draws(used.network);
    for (const sample of [1, 2, 3]) {
      const states = used.network.levels.map((_, level) => draws.state(sample, level));
      expect(used.solveWindow(states)).toEqual(new LevelSolver(highs, study).solveWindow(states));
    }
  },
);

describe("limits", () => {
  it("a window that the interior-point method gives up is solved by HiGHS", () => {
    const study = withStores(needsHighs(), 3);
    for (const level of study.periods[0].levels) level.demandScale += 0.5;
    const solutions = solveWhole(study);
    expect(solutions.map(({ fellBack }) => fellBack)).toEqual([true, true, true]);
    expect(totalOf(solveScope(study, "highs"), "objective")).toBeCloseTo(
      solutions.reduce((sum, { totals }) => sum + totals.objective, 0),
      2,
    );
  });

  it("a window that is out of time says so, for either role of HiGHS", () => {
    const study = withStores(needsHighs(), 3);
    expect(() => solveWhole(study, { highsSeconds: 0 })).toThrow(fallbackTimeout(0, 3));
    expect(isFallbackTimeout(fallbackTimeout(240, 24))).toBe(true);
    expect(() => solveWhole(withSolver(study, "highs"), { highsSeconds: 0 })).toThrow(
      /time limit of 0 s for a window of 3 levels. Try a shorter window/,
    );
    expect(fallbackNotice(2, [withStores(twoBuses(), 24)])).toBe(
      "2 windows fell back to HiGHS (at most 240 s)",
    );
  });

  it("a window that outgrows the memory is refused, with a length that fits", () => {
    const window = stated(withStores(twoBuses(), 24), "none");
    const size = window.program.rows.count + window.program.columns.count;
    requireRoom(window, MOST_SIZE - size);
    expect(() => requireRoom(window, 2 * MOST_SIZE - size)).toThrow(
      /24 levels is too large.*window to 8 or less/,
    );
  });
});

describe.each([
  ["a level", twoBuses()],
  ["a window", withStores(twoBuses(), 3)],
])("a wrong answer for %s", (_, study) => {
  it.each(["none", "variables", "cosine"])("fails the check under %s", (model) => {
    const runtime = tampered((solved) => {
      const getSolution = solved.getSolution.bind(solved);
      solved.getSolution = () => {
        const solution = getSolution();
        // The second bus's angle.
        solution.colValue[1] += 1e-5;
        return solution;
      };
    });
    expect(() => solveWhole(withSolver(withLosses(study, { model }), "highs"), {}, runtime)).toThrow(
      /answer from HiGHS failed its check: it misses "flowLaw"/,
    );
  });
});

describe.each([undefined, "highs"])("the cause of a window's failure, under the solver %s", (name) => {
  const withPump = (max, store) => {
    const study = withStores(twoBuses(), 3);
    const thermal = [
      { id: "G", bus: "A", max: 10, cost: 10 },
      { id: "Pump", bus: "A", min: max, max, cost: 0 },
    ];
    return { ...study, thermal, storage: [{ ...study.storage[0], ...store }] };
  };

  it("names the level that no store can save", () => {
    expect(() => solveScope(withPump([0, -50, 0]), name)).toThrow(
      /^In level "h1" of period "day": Too little power reaches bus A.*Pump/,
    );
  });

  it("blames the stores where only their energy is short", () => {
    expect(() => solveScope(withPump([0, -30, 0], { energy: 5 }), name)).toThrow(
      /^The stores cannot hold enough.*Pump/,
    );
    expect(solveScope(withPump([0, -25, 0]), name)[1].storage[0].discharge).toBeGreaterThan(14.99);
  });

  it("names the units that make the cost endless", () => {
    const study = withStores(twoBuses(), 3);
    const thermal = [
      { id: "G", bus: "A", max: null, cost: 10 },
      { id: "Export", bus: "A", min: null, max: 0, cost: 50 },
    ];
    expect(() => solveScope({ ...study, thermal }, name)).toThrow(/cost falls without end.*Export, G/);
  });
});
