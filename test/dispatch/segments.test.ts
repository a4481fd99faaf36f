import fc from "fast-check";
import { expect, it } from "vitest";
import { cosineLoss } from "../../src/dispatch/model/losses/curves.ts";
import {
  fitSegments,
  fitWithin,
  largestDeviation,
  piecewiseLoss,
} from "../../src/dispatch/model/losses/fit.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { solveLevel, withLosses } from "../support/levels.ts";
import { twoBuses } from "../support/small-studies.ts";

const reaches = fc.integer({ min: 1, max: 1570 }).map((thousandths) => thousandths / 1000);
const reachOf = (segments) => segments.reduce((sum, { width }) => sum + width, 0);
const distances = (segments, reach) =>
  Array.from({ length: 4001 }, (_, step) => (reach * step) / 4000).map(
    (angle) => piecewiseLoss(segments, angle) - cosineLoss(1, angle),
  );
const squaredDistance = (segments, reach) =>
  distances(segments, reach).reduce((sum, value) => sum + value ** 2, 0);

it("spans the reach, and no nudge to a width or a slope brings it closer to the cosine", () => {
  fc.assert(
    fc.property(reaches, fc.integer({ min: 1, max: 6 }), (reach, count) => {
      const segments = fitSegments(1, reach, count);
      expect(reachOf(segments)).toBeCloseTo(reach, 12);
      const best = squaredDistance(segments, reach);
      for (let index = 0; index < count; index++) {
        for (const field of index < count - 1 ? ["slope", "width"] : ["slope"]) {
          for (const factor of [0.995, 1.005]) {
            const nudged = segments.with(index, {
              ...segments[index],
              [field]: segments[index][field] * factor,
            });
            expect(squaredDistance(nudged, reach)).toBeGreaterThan(best);
          }
        }
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});

it("finds the largest deviation, and the fewest segments within one", () => {
  fc.assert(
    fc.property(reaches, fc.integer({ min: 1, max: 50 }), (reach, count) => {
      const segments = fitSegments(1, reach, count);
      const largest = largestDeviation(1, segments);
      expect(Math.max(...distances(segments, reach).map(Math.abs)) / largest).toBeCloseTo(1, 1);
      expect(fitWithin(1, reach, largest * 1.001)).toHaveLength(count);
    }),
    { seed: 2, numRuns: 40 },
  );
  expect(fitWithin(1, 1, 1e-12)).toHaveLength(50);
});

it("takes 4, 3 and 1 segments for 0.1 MW in the three-bus example", () => {
  const { circuits } = solveLevel(
    withLosses(exampleStudy("three-bus"), { model: "variables", maxDeviation: 0.1 }),
  );
  expect(circuits.map(({ segments }) => segments.length)).toEqual([4, 3, 1]);
});

it.each([
  ["to the capacity", { capacity: 400 }, "capacity", 100, 0.4],
  ["to a right angle at most", { capacity: 99999 }, "capacity", 100, Math.PI / 2],
  ["to 1.25 times the use", { capacity: 400 }, "use", 100, 0.125],
  ["to use where there is no capacity", {}, "capacity", 100, 0.125],
  ["to 5 MW at least", { capacity: 400 }, "use", 1, 0.005],
  ["to the capacity at most", { capacity: 110 }, "use", 100, 0.11],
])("reaches %s", (_, circuit, fit, demand, reach) => {
  const { circuits } = solveLevel(withLosses(twoBuses({ circuit, demand }), { model: "variables", fit }));
  expect(reachOf(circuits[0].segments)).toBeCloseTo(reach, 7);
});

it.each(["variables", "inequalities", "mixed-binary"])("lets a flow run past the reach under %s", (model) => {
  const study = twoBuses({ thermal: [{ id: "Local", bus: "B", max: 90, cost: 1 }] });
  const { circuits, totals } = solveLevel(withLosses(study, { model }), { outages: ["Local"] });
  expect(reachOf(circuits[0].segments)).toBeCloseTo(0.0125, 7);
  expect(circuits[0].flow).toBeGreaterThan(100);
  expect(totals.unserved).toBe(0);
});

it.each([
  { model: "mixed-binary" },
  { model: "variables", suppress: "binary" },
  { model: "variables", suppress: "cosine" },
])("counts the loss of one more MW as a gain to a full circuit at a negative price, under %j", (losses) => {
  const study = twoBuses({
    circuit: { capacity: 50 },
    thermal: [{ id: "Local", bus: "B", max: 500, cost: 10 }],
  });
  study.thermal[0].cost = -100;
  const { buses, circuits } = solveLevel(withLosses(study, losses));
  const slope = circuits[0].segments.at(-1).slope * 0.1;
  expect(circuits[0].shadowPrice).toBeCloseTo(110 + 45 * slope, 3);
  // Demand at the sending end spares the circuit's loss.
  expect(buses[0].priceParts.losses).toBeCloseTo((-10 * slope) / (1 + slope / 2), 3);
});
