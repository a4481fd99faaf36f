import { expect, it } from "vitest";
import { ohmbenchJson } from "../support/command-line.ts";
import { describeShared } from "../support/describe-shared.ts";
import { byId } from "../support/levels.ts";
import { sharedJson, sharedPath } from "../support/shared.ts";

function expectWithin(name, actual, expected, tolerance) {
  expect(Math.abs(actual - expected), `${name} is ${actual}, not ${expected}`).toBeLessThanOrEqual(tolerance);
}

for (const solver of ["interior-point", "highs"]) {
  describeShared(`reference levels by ${solver}`, () => {
    it.concurrent.each(sharedJson("reference/levels.json"))("$file $args", async (row) => {
      const result = await ohmbenchJson(
        "solve",
        sharedPath(row.file),
        ...row.args.split(" "),
        "--solver",
        solver,
      );
      expect(result.solver).toBe(solver);
      const { objective, revenue, ...megawatts } = row.totals;
      if (row.localOptimum)
        expect(result.totals.objective).toBeLessThanOrEqual(objective + row.objectiveWithin);
      else expectWithin("objective", result.totals.objective, objective, row.objectiveWithin);
      if (revenue !== undefined)
        expectWithin("revenue", result.totals.revenue, revenue, 1 + 0.002 * Math.abs(revenue));
      for (const [name, value] of Object.entries(megawatts)) {
        expectWithin(name, result.totals[name], value, 0.01 + 0.001 * value);
      }
      for (const [id, price] of Object.entries(row.price ?? {})) {
        expectWithin(`price at ${id}`, byId(result.buses, id).price, price, 0.02 + 0.0005 * Math.abs(price));
      }
      for (const [id, flow] of Object.entries(row.flow ?? {})) {
        expectWithin(`flow on ${id}`, byId(result.circuits, id).flow, flow, 0.1);
      }
    });
  });
}
