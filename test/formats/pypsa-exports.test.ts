/** Files that PyPSA itself wrote: see each `write.py` in `fixtures/pypsa`. */
import { readFileSync } from "node:fs";
import { strFromU8, unzipSync } from "fflate";
import { expect, it } from "vitest";
import { checkStudy, hasErrors } from "../../src/study/check.ts";
import { SOLVERS } from "../../src/study/types.ts";
import { openOne } from "../support/input-files.ts";
import { losslessTotals, solveScope, totalOf, withLosses } from "../support/levels.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/pypsa/${name}`, import.meta.url));

it.each(Object.entries(JSON.parse(fixture("objectives.json"))))(
  "%s has PyPSA's own objective",
  async (name, objective) => {
    const { study } = await openOne(name, fixture(name));
    expect(hasErrors(checkStudy(study))).toBe(false);
    expect(losslessTotals(study, ["objective"])[0] / objective).toBeCloseTo(1, 7);
  },
);

it.each(Object.entries(JSON.parse(fixture("storage/totals.json"))))(
  "%s has PyPSA's own objective and emissions",
  async (name, totals) => {
    const { study, leftOut } = await openOne(name, fixture(`storage/${name}`));
    expect(hasErrors(checkStudy(study))).toBe(false);
    expect(leftOut.filter((note) => !/^Results of an earlier|not used: "carrier"/.test(note))).toEqual([]);
    const results = solveScope(withLosses(study, { model: "none" }));
    for (const [key, total] of Object.entries(totals))
      expect(totalOf(results, key) / total).toBeCloseTo(1, 7);
  },
);

it.each(Object.entries(JSON.parse(fixture("branches/objectives.json"))))(
  "%s, whose branches vary, has PyPSA's own objective by both solvers",
  async (name, objective) => {
    const { study } = await openOne(name, fixture(`branches/${name}`));
    expect(hasErrors(checkStudy(study))).toBe(false);
    for (const solver of SOLVERS) {
      const results = solveScope(withLosses(study, { model: "none" }), solver);
      expect(totalOf(results, "objective") / objective).toBeCloseTo(1, 7);
    }
  },
);

it("every standard type has the impedance that PyPSA works out", async () => {
  const bytes = fixture("standard-types.zip");
  const { study, assumed } = await openOne("types.zip", bytes);
  const files = unzipSync(bytes);
  const expected = ["lines.csv", "transformers.csv"].flatMap((name) => {
    const [headings, ...rows] = strFromU8(files[name])
      .trim()
      .split("\n")
      .map((line) => line.split(","));
    // PyPSA's per unit is on 1 MVA.
    const perUnit = (row, key) => expect.closeTo(100 * row[headings.indexOf(key)], 9);
    return rows.map((row) => [row[0], perUnit(row, "r_pu_eff"), perUnit(row, "x_pu_eff")]);
  });
  expect(expected).toHaveLength(73);
  expect(study.circuits.map(({ id, r, x, tap = 1 }) => [id, r * tap, x * tap])).toEqual(expected);
  expect(assumed.join()).not.toMatch(/unknown type/);
});
