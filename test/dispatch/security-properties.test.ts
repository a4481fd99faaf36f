import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { LevelFailure } from "../../src/dispatch/model/failure.ts";
import { TripAnalysis } from "../../src/dispatch/results/trips.ts";
import { assertIdentities } from "../support/identities.ts";
import { solveLevel, solveScope, totalOf, withLosses } from "../support/levels.ts";
import { secured } from "../support/random-secure.ts";
import { randomStudy } from "../support/random-study.ts";
import { randomWindow } from "../support/random-window.ts";
import { assertSecure, flowsAfterTrip } from "../support/trips.ts";
import { assertReservoirs } from "../support/window-identities.ts";

/** It passes over the studies that a phase shifter leaves without a solution. */
function forSolved(studies, losses, numRuns, test) {
  fc.assert(
    fc.property(secured(studies), (drawn) => {
      const study = withLosses(drawn, losses);
      let results;
      try {
        results = solveScope(study);
      } catch (error) {
        fc.pre(!(error instanceof LevelFailure && /phase shift/.test(error.message)));
        throw error;
      }
      test(study, results);
    }),
    { seed: 14, numRuns, endOnFailure: true },
  );
}

describe.each([
  ["levels", { model: "none" }, 120],
  ["levels", { model: "cosine" }, 120],
  ["levels", { model: "quadratic" }, 30],
  ["levels", { model: "variables" }, 60],
  ["levels", { model: "inequalities", segments: 2, fit: "use" }, 30],
  ["levels", { model: "variables", suppress: "cosine" }, 30],
  ["levels", { model: "inequalities", suppress: "binary" }, 15],
  ["levels", { model: "mixed-binary" }, 15],
  ["windows", { model: "none" }, 30],
  ["windows", { model: "cosine" }, 30],
  ["windows", { model: "variables" }, 15],
])("secure random %s under %j", (kind, losses, numRuns) => {
  const alwaysConvex = !losses.suppress && ["none", "variables", "inequalities"].includes(losses.model);

  it("stand every trip or pay for it, by both solvers and at the same cost", () => {
    let binding = 0;
    forSolved(
      kind === "levels" ? randomStudy() : randomWindow({ mostLevels: 2 }),
      losses,
      numRuns,
      (study, usual) => {
        const byHighs = solveScope(study, "highs");
        for (const results of [usual, byHighs]) {
          results.forEach((result, level) => {
            assertSecure(study, result, level);
            assertIdentities(study, result, level);
          });
          if (kind === "windows") assertReservoirs(study, results);
        }
        binding += Number(usual.some(({ security }) => security.length > 0));
        if (!alwaysConvex && byHighs.some(({ buses }) => buses.some(({ price }) => price <= 0))) return;
        const [one, other] = [usual, byHighs].map((results) => totalOf(results, "objective"));
        expect(Math.abs(one - other)).toBeLessThanOrEqual(0.05 + 1e-7 * Math.abs(other));
      },
    );
    expect(binding).toBeGreaterThan(numRuns / 8);
  });
});

it("prices demand, emergency ratings and interfaces between the costs of a little less and a little more", () => {
  const nudge = 0.01;
  const unique = { buses: 0, circuits: 0, interfaces: 0 };
  forSolved(randomStudy(), { model: "none" }, 160, (study, [result]) => {
    // The costs are HiGHS's. A point that is 10⁻⁷ MW off a vertex would move a slope of unserved power by 0.1.
    const costOf = (changed) => solveLevel({ ...changed, solver: "highs" }).totals.objective;
    const cost = costOf(study);
    const expectSlope = (table, index, fields, slope) => {
      const [less, more] = [-nudge, nudge].map((change) => {
        const moved = Object.entries(fields).map(([name, value]) => [name, value && value + change]);
        const rows = study[table].with(index, { ...study[table][index], ...Object.fromEntries(moved) });
        return (costOf({ ...study, [table]: rows }) - cost) / change;
      });
      expect(slope).toBeGreaterThan(less - 0.05);
      expect(slope).toBeLessThan(more + 0.05);
      if (more - less < 0.05 && slope !== 0) unique[table]++;
    };
    study.buses.forEach(({ demand }, index) => {
      if (demand > 0) expectSlope("buses", index, { demand }, result.buses[index].price);
    });
    study.circuits.forEach(({ id, capacity, emergencyCapacity }, index) => {
      const pairs = result.security.filter(({ circuit }) => circuit === id);
      if (pairs.length > 0 && emergencyCapacity > capacity + nudge)
        expectSlope(
          "circuits",
          index,
          { emergencyCapacity },
          -pairs.reduce((sum, { shadowPrice }) => sum + shadowPrice, 0),
        );
    });
    study.interfaces.forEach(({ forward, backward }, index) => {
      if (forward !== 0)
        expectSlope("interfaces", index, { forward, backward }, -result.interfaces[index].shadowPrice);
    });
  });
  expect(Math.min(...Object.values(unique))).toBeGreaterThan(10);
});

it("finds each circuit's worst trip, and the flows after any trip, in a level that is not secure", () => {
  let raised = 0;
  forSolved(randomStudy(), { model: "cosine" }, 80, (drawn) => {
    const study = { ...drawn, contingencies: "none" };
    const result = solveLevel(study);
    const analysis = new TripAnalysis(study);
    const table = analysis.table(result);
    const trips = study.circuits.filter(
      ({ contingency }, index) => result.circuits[index].available && contingency !== false,
    );
    const after = new Map(trips.map(({ id }) => [id, flowsAfterTrip(study, result, id)]));
    expect(new Set(table.splitting)).toEqual(
      new Set(trips.map(({ id }) => id).filter((id) => !after.get(id))),
    );
    expect(table.contingencies).toBe(trips.length - table.splitting.length);
    for (const [outage, flows] of after) {
      const found = analysis.flowsAfter(result, outage);
      expect(found === undefined).toBe(flows === undefined);
      found?.forEach((flow, index) => {
        const { id, flow: before } = result.circuits[index];
        expect(flow).toBeCloseTo(id === outage ? 0 : (flows.get(id) ?? before), 4);
      });
    }
    for (const { id, outage, flow } of table.circuits) {
      const before = result.circuits.find((circuit) => circuit.id === id).flow;
      const all = [before, ...Array.from(after.values(), (flows) => flows?.get(id) ?? 0)];
      expect(Math.abs(flow)).toBeCloseTo(Math.max(...all.map(Math.abs)), 4);
      expect(flow).toBeCloseTo(outage === null ? before : after.get(outage).get(id), 4);
      raised += Number(outage !== null);
    }
  });
  expect(raised).toBeGreaterThan(100);
});
