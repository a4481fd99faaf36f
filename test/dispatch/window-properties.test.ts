import fc from "fast-check";
import { expect, it } from "vitest";
import { LevelFailure } from "../../src/dispatch/model/failure.ts";
import { assertIdentities } from "../support/identities.ts";
import { solveScope, totalOf, withLosses } from "../support/levels.ts";
import { randomWindow } from "../support/random-window.ts";
import { assertReservoirs } from "../support/window-identities.ts";

/** A phase shifter can leave a window without a solution, and such a draw is passed over. */
function solved(study, solver) {
  try {
    return solveScope(study, solver);
  } catch (error) {
    fc.pre(!(error instanceof LevelFailure && /phase shift/.test(error.message)));
    throw error;
  }
}

const forWindows = (losses, numRuns, test) =>
  fc.assert(
    fc.property(randomWindow(), fc.nat(), (study, pick) => test(withLosses(study, losses), pick)),
    { seed: 13, endOnFailure: true, numRuns },
  );

/** Without a capacity a circuit's segments are fitted to its flows, and would differ between two studies. */
const rated = (study) => ({ ...study, circuits: study.circuits.map((row) => ({ capacity: 400, ...row })) });

const costOf = (results) => totalOf(results, "objective");
const slack = (cost) => 0.05 + 1e-7 * Math.abs(cost);
const isLinear = ({ model, suppress }) => !suppress && ["none", "variables", "inequalities"].includes(model);
/** With no price at or below zero a window is convex, so its local optimum is the only one. */
const isConvex = (results) => results.every(({ buses }) => buses.every(({ price }) => price > 0));

it.each([
  [{ model: "none" }, 60],
  [{ model: "cosine" }, 50],
  [{ model: "quadratic" }, 15],
  [{ model: "variables" }, 30],
  [{ model: "inequalities", segments: 2, fit: "use" }, 15],
  [{ model: "variables", suppress: "cosine" }, 15],
  [{ model: "mixed-binary", segments: 2 }, 3],
])("random windows under %j meet every equation by both solvers, at the same cost", (losses, numRuns) => {
  forWindows(losses, numRuns, (study) => {
    const [usual, byHighs] = [solved(study), solved(study, "highs")];
    for (const results of [usual, byHighs]) {
      assertReservoirs(study, results);
      results.forEach((result, level) => assertIdentities(study, result, level));
    }
    // Fixed binaries can leave a link no way but one, and only HiGHS can show that.
    if (losses.model !== "mixed-binary") expect(usual[0].solver).toBe("interior-point");
    if (isLinear(losses) || isConvex(byHighs))
      expect(Math.abs(costOf(usual) - costOf(byHighs))).toBeLessThanOrEqual(slack(costOf(usual)));
  });
});

it.each(["none", "cosine", "variables"])(
  "a cyclic store never raises the cost of a convex window, under %s",
  (model) => {
    let savings = 0;
    forWindows({ model }, 40, (drawn) => {
      const study = rated(drawn);
      const [store, ...others] = study.storage;
      const without = solved({ ...study, storage: others });
      const cyclic = solved({
        ...study,
        storage: [{ ...store, initial: undefined, final: undefined }, ...others],
      });
      fc.pre(isLinear({ model }) || isConvex(cyclic));
      expect(costOf(cyclic)).toBeLessThanOrEqual(costOf(without) + slack(costOf(without)));
      if (costOf(cyclic) < costOf(without) - 1) savings++;
    });
    expect(savings).toBeGreaterThan(5);
  },
);

it.each(["none", "variables"])(
  "a price in a window lies between the costs of a little less and more demand, under %s",
  (model) => {
    const nudge = 0.01;
    forWindows({ model }, 40, (drawn, pick) => {
      const study = rated(drawn);
      const results = solved(study);
      const [level, bus] = [pick % results.length, pick % study.buses.length];
      const { demand, price } = results[level].buses[bus];
      fc.pre(demand > nudge);
      const { demandScale } = study.periods.flatMap(({ levels }) => levels)[level];
      const slope = (change) => {
        const own = study.buses[bus];
        const series = results.map((_, at) => own.demand + (at === level ? change / demandScale : 0));
        const changed = solved({ ...study, buses: study.buses.with(bus, { ...own, demand: series }) });
        return (costOf(changed) - costOf(results)) / (change * results[level].hours);
      };
      expect(price).toBeGreaterThan(slope(-nudge) - 0.05);
      expect(price).toBeLessThan(slope(nudge) + 0.05);
    });
  },
);
