import { expect, it } from "vitest";
import { CONSTRAINTS, VARIABLES } from "../../src/dispatch/model/kinds.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { solveByInteriorPoint, statedLevel, violationOf } from "../support/interior-point.ts";
import { twoBuses } from "../support/small-studies.ts";

it.each(["none", "cosine", "variables", "inequalities"])(
  "refuses a %s answer with any one number off",
  (model) => {
    // A circuit at its capacity has a full last segment too, and the two bounds could share their dual in any way.
    const threeBus = exampleStudy("three-bus");
    const circuits = threeBus.circuits.map(({ capacity, ...circuit }) => ({
      ...circuit,
      safeForward: capacity,
      safeBackward: capacity,
      capacity: 1.1 * capacity,
      overloadCost: 1e4,
    }));
    const level = statedLevel({ ...threeBus, circuits }, model);
    const { point } = solveByInteriorPoint(level);
    expect(violationOf(level, point)).toBeUndefined();
    for (const field of ["primal", "dual"]) {
      point[field].forEach((value, index) => {
        for (const wrong of [value + 1e-3, value - 1e-3, NaN]) {
          const violation = violationOf(level, { ...point, [field]: point[field].with(index, wrong) });
          expect(violation, `${field} ${index} at ${wrong}`).toBeDefined();
        }
      });
    }
  },
);

it("refuses a dispatch that meets every equation but is not the cheapest", () => {
  const threeBus = exampleStudy("three-bus");
  const thermal = threeBus.thermal.with(0, { ...threeBus.thermal[0], max: 700 });
  const { point } = solveByInteriorPoint(statedLevel({ ...threeBus, thermal }, "cosine"));
  expect(violationOf(statedLevel(threeBus, "cosine"), point)).toBe("output[G1]");
});

it("refuses a dual below the cost of a unit that feeds a circuit of almost no capacity", () => {
  const thermal = [{ id: "Local", bus: "B", max: 500, cost: 30 }];
  const level = statedLevel(twoBuses({ circuit: { capacity: 1e-6 }, thermal }), "none");
  const { point } = solveByInteriorPoint(level);
  const [sender] = level.levels[0].index(CONSTRAINTS.balance);
  expect(point.dual[sender]).toBeCloseTo(10, 3);
  const pricedAt = (price) => ({ ...point, dual: point.dual.with(sender, price) });
  expect(violationOf(level, pricedAt(10))).toBeUndefined();
  expect(violationOf(level, pricedAt(-762))).toBe("output[G]");
});

it("refuses power burnt in segments so flat that it costs almost nothing per MW of flow", () => {
  const study = { ...twoBuses({ circuit: { r: 1e-8, capacity: 1000 } }), losses: { segments: 1 } };
  const level = statedLevel(study, "variables");
  const { point } = solveByInteriorPoint(level);
  const [forward, backward, output] = [
    VARIABLES.forwardSegment,
    VARIABLES.backwardSegment,
    VARIABLES.output,
  ].map((kind) => level.levels[0].index(kind)[0]);
  // Each end's half of the loss is made up, so that every balance still holds.
  const half = 500 * level.program.columns.loss[forward];
  const primal = point.primal.slice();
  for (const column of [forward, backward]) primal[column] += 500;
  primal[output] += half;
  for (const side of ["lower", "upper"])
    level.program.rows[side][level.levels[0].index(CONSTRAINTS.balance)[1]] -= half;
  expect(violationOf(level, { ...point, primal })).toBe("forward1[L]");
  level.program.opposites.length = 0;
  expect(violationOf(level, { ...point, primal })).toBeUndefined();
});
