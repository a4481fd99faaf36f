import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { checkStudy } from "../../src/study/check.ts";
import { EXAMPLES, exampleStudy } from "../../src/study/examples/index.ts";
import { parseStudyFile, writeStudyFile } from "../../src/study/file.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { InputError } from "../../src/study/problems.ts";

const valley = writeStudyFile(exampleStudy("valley"));
const start = '{"format":"ohmbench-study","version":1';

describe("reading", () => {
  it("opens the stored example of version 1, whose fingerprint never changes", () => {
    const { study } = parseStudyFile(
      readFileSync(new URL("../fixtures/stored/study-1.ohm.json", import.meta.url), "utf8"),
    );
    expect(checkStudy(study)).toEqual([]);
    expect(fingerprint(study)).toMatchInlineSnapshot(`"63963862957768060ff28cc1cff2bd39"`);
  });

  it.each([
    [" \n", /is empty/],
    [valley.slice(0, 700), /cut short/],
    [valley.slice(0, -3), /cut short/],
    [valley.replace('"demand": 10 }', '"demand": 10, }'), /line 7, column 34, .* comma is left over/],
    [valley.replace('"Dam", "demand"', '"Dam" "demand"'), /line 7, .* comma or a closing bracket is missing/],
    [valley.replace('"demand": 10', '"demand": 10, "demand": 20'), /line 7, .* "demand" is given twice/],
    [valley.replace('"demand": 10', '"demand": NaN'), /"NaN" stands where a value should be/],
    [valley.replace('"demand": 10', "demand: 10"), /a name in double quotes/],
    [`// notes\n${valley}`, /comment/],
    [valley + valley, /more text follows/],
    ["[".repeat(100_000), /limit of 32 levels of nesting/],
    ["[1]", /not an Ohmbench study/],
    ['{"buses":[]}', /format is missing/],
    ['{"format":"ohmbench-study","version":3}', /version 3, from a newer Ohmbench/],
    ['{"format":"ohmbench-study","version":"1"}', /version is "1"/],
    [`${start},"buses":[null]}`, /row 1 of buses is null/],
    [`${start},"periods":[{"id":"a","levels":3}]}`, /levels of period "a" is 3/],
    [`${start},"losses":"cosine"}`, /losses is "cosine", but must be an object/],
  ])("refuses unreadable text %#", (text, words) => {
    expect(() => parseStudyFile(text)).toThrow(words);
    expect(() => parseStudyFile(text)).toThrow(InputError);
  });

  it("takes a byte order mark, and brackets inside texts", () => {
    const notes = `${"[{".repeat(99)}\\":`;
    expect(parseStudyFile(`\uFEFF${start},"notes":${JSON.stringify(notes)}}`).study).toMatchObject({
      notes,
      buses: [],
      periods: [],
    });
  });
});

describe("writing", () => {
  it.each(EXAMPLES)("gives $id back unchanged, with its results", ({ create }) => {
    const results = { totals: { losses: { mean: 0.1 + 0.2, halfWidth: null } }, buses: [{ id: "a" }] };
    expect(parseStudyFile(writeStudyFile(create(), results))).toEqual({ study: create(), results });
  });

  it("changes one line for one element, whatever order its fields were set in", () => {
    const study = exampleStudy("valley");
    study.thermal[1] = { cost: 65, outageRate: 0.08, max: 220, bus: "City", id: "Gas" };
    const before = valley.split("\n");
    expect(
      writeStudyFile(study)
        .split("\n")
        .filter((line, index) => line !== before[index]),
    ).toEqual(['    { "id": "Gas", "bus": "City", "max": 220, "cost": 65, "outageRate": 0.08 },']);
  });

  it("keeps errors, unknown fields and a field named __proto__", () => {
    const { study } = parseStudyFile(
      valley.replace('"max": 380', '"max": 1e999, "__proto__": { "owner": "x" }'),
    );
    const again = parseStudyFile(writeStudyFile(study)).study;
    expect(Object.entries(again.thermal[0])).toEqual(
      expect.arrayContaining([
        ["max", Infinity],
        ["__proto__", { owner: "x" }],
      ]),
    );
    expect(checkStudy(again)).toEqual(checkStudy(study));
  });
});
