import { expect, it } from "vitest";
import { run } from "../../lib/index.js";
import { checkStudy } from "../../src/study/check.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";

const study = exampleStudy("national");

it("has the paper's shape, says that it is synthetic, and has no problem", () => {
  const { buses, circuits, hydro, thermal, periods } = study;
  expect([buses, circuits, hydro, thermal, periods].map((table) => table.length)).toEqual([
    458, 742, 129, 75, 12,
  ]);
  expect(periods.every(({ levels, hydrology }) => levels.length === 2 && hydrology)).toBe(true);
  expect(new Set([...hydro, ...thermal, ...circuits].map((element) => element.outageRate))).toEqual(
    new Set([0.1, 0.002]),
  );
  expect(new Set(buses.map((bus) => bus.kv))).toEqual(new Set([400, 220]));
  expect(study.name).toMatch(/Synthetic/);
  expect(checkStudy(study)).toEqual([]);
});

it("is the same on every machine", () => {
  expect(fingerprint(study)).toMatchInlineSnapshot(`"52c28376da73aaace69b2720fe81da3a"`);
});

it("loses about 2 %, congests a few corridors, and seldom sheds load", async () => {
  const { totals, circuits, failedLevels } = await run(study, { samples: 10 });
  const congested = circuits.filter((circuit) => circuit.congestedHours.mean > 100).length;
  expect(failedLevels).toEqual([]);
  expect(totals.losses.mean / totals.generation.mean).toBeCloseTo(0.02, 2);
  expect(congested).toBeGreaterThan(2);
  expect(congested).toBeLessThan(10);
  expect(totals.unserved.mean / totals.demand.mean).toBeLessThan(1e-4);
});
