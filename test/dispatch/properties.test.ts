import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { toLp, toMps } from "../../src/dispatch/model/export.ts";
import { LevelFailure } from "../../src/dispatch/model/failure.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { assertIdentities } from "../support/identities.ts";
import { highs, solveLevel, withLosses } from "../support/levels.ts";
import { randomStudy } from "../support/random-study.ts";

/** The result, or nothing where a phase shifter leaves the level without a solution. */
function solved(study) {
  try {
    return solveLevel(study);
  } catch (error) {
    if (error instanceof LevelFailure && /phase shift/.test(error.message)) return undefined;
    throw error;
  }
}

function forSolvedStudies(losses, { numRuns, ...shape }, test) {
  fc.assert(
    fc.property(randomStudy(shape), (drawn) => {
      const study = withLosses(drawn, losses);
      const result = solved(study);
      fc.pre(result !== undefined);
      test(study, result);
    }),
    { seed: 11, numRuns },
  );
}

const CLOSED = { capacity: 0, safeForward: undefined, safeBackward: undefined, shiftDegrees: 0 };
const costsAgree = (a, b) => expect(Math.abs(a - b)).toBeLessThanOrEqual(0.02 + 1e-7 * Math.abs(b));
/** With no price at or below zero a level is convex, so its local optimum is the only one. */
const isConvex = (result) => result.buses.every(({ price }) => price > 0);

describe.each([
  [{ model: "none" }, 150],
  [{ model: "cosine" }, 150],
  [{ model: "quadratic" }, 60],
  [{ model: "variables" }, 150],
  [{ model: "inequalities", segments: 2, fit: "use" }, 60],
  [{ model: "variables", suppress: "cosine" }, 60],
  [{ model: "inequalities", suppress: "binary" }, 25],
  [{ model: "mixed-binary" }, 25],
])("random networks under %j", (losses, numRuns) => {
  const alwaysConvex = !losses.suppress && ["none", "variables", "inequalities"].includes(losses.model);

  it("meet the model's equations by both solvers, at the same cost", () => {
    forSolvedStudies(losses, { numRuns }, (study, usual) => {
      const byHighs = solveLevel(study, { solver: "highs" });
      assertIdentities(study, usual);
      assertIdentities(study, byHighs);
      if (alwaysConvex || isConvex(byHighs)) costsAgree(usual.totals.objective, byHighs.totals.objective);
    });
  });
});

it.each([
  ["none", {}],
  ["cosine", {}],
  ["variables", {}],
  ["none", CLOSED],
  ["variables", CLOSED],
  ["inequalities", CLOSED],
])(
  "prices a bus between the costs of a little less and more demand, under %s with a first circuit of %j",
  (model, first) => {
    const nudge = 0.01;
    let unique = 0;
    forSolvedStudies({ model }, { numRuns: 120 }, (drawn) => {
      // A reach fitted to use would move with the demand.
      const circuits = drawn.circuits.map((circuit, index) => ({
        capacity: 400,
        ...circuit,
        ...(index === 0 && first),
      }));
      const study = { ...drawn, circuits };
      const result = solved(study);
      if (!result || (model === "cosine" && !isConvex(result))) return;
      study.buses.forEach((bus, index) => {
        if (bus.demand <= 0) return;
        const [less, more] = [-nudge, nudge].map((change) => {
          const buses = study.buses.with(index, { ...bus, demand: bus.demand + change });
          return (solveLevel({ ...study, buses }).totals.objective - result.totals.objective) / change;
        });
        expect(result.buses[index].price).toBeGreaterThan(less - 0.02);
        expect(result.buses[index].price).toBeLessThan(more + 0.02);
        if (more - less < 0.02) unique++;
      });
    });
    expect(unique).toBeGreaterThan(100);
  },
);

it("explains all of a cosine price's congestion part by its congested circuits, and none without them", () => {
  const seen = { congested: 0, free: 0 };
  forSolvedStudies({ model: "cosine" }, { numRuns: 300 }, (_, { buses, circuits }) => {
    const congested = circuits.filter((circuit) => circuit.congested).length;
    seen[congested > 0 ? "congested" : "free"]++;
    for (const { priceParts } of congested <= 5 ? buses : []) {
      const explained = priceParts.causes.reduce((sum, { amount }) => sum + amount, 0);
      expect(Math.abs(priceParts.congestion - explained)).toBeLessThan(congested > 0 ? 0.01 : 1e-5);
    }
  });
  expect(Math.min(seen.congested, seen.free)).toBeGreaterThan(30);
});

it("gives the same digits for any order of rows", () => {
  const tables = ["buses", "circuits", "links", "thermal", "hydro", "renewables"];
  forSolvedStudies({ model: "cosine" }, { numRuns: 50 }, (study, result) => {
    const reversed = solveLevel({
      ...study,
      ...Object.fromEntries(tables.map((name) => [name, study[name].toReversed()])),
    });
    expect(reversed.totals).toEqual(result.totals);
    expect(reversed.buses.toReversed()).toEqual(result.buses);
    expect(reversed.circuits.toReversed()).toEqual(result.circuits);
  });
});

describe.each(["none", "variables", "inequalities", "mixed-binary"])("a level exported under %s", (model) => {
  it("has the same optimum when HiGHS reads it as LP and as MPS", () => {
    forSolvedStudies(
      { model, mipGap: 0 },
      { numRuns: 20, mostBuses: 4, links: model !== "mixed-binary" },
      (drawn) => {
        const study = {
          ...drawn,
          circuits: drawn.circuits.map((circuit) => ({
            capacity: 400,
            ...circuit,
            id: `${circuit.id} <é:+>`,
          })),
          // HiGHS solves no quadratic problem with binaries.
          thermal: drawn.thermal.map((unit) => (model === "none" ? unit : { ...unit, quadraticCost: 0 })),
        };
        const solver = new LevelSolver(highs, study);
        const state = plannedState(solver.network, 0);
        const formulation = solver.formulate(state);
        fc.pre(formulation.rows.length > 0);
        for (const source of [
          { format: "lp", data: toLp(formulation) },
          { format: "mps", data: toMps(formulation) },
        ]) {
          highs.withModel(source, (file) => {
            // Its presolve takes some of these problems for infeasible, depending on the order of the columns.
            file.options.set({
              output_flag: false,
              presolve: "off",
              mip_rel_gap: 0,
              qp_iteration_limit: 10_000,
            });
            file.run();
            costsAgree(file.getObjectiveValue(), solver.solve(state).totals.objective);
          });
        }
      },
    );
  });
});
