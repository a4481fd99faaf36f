// The package as its users import it. What is pinned here is a promise: add to it, but never take away.
import * as library from "ohmbench";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";

const { check, compare, InputError, LevelFailure, read, run, solve, studySchema } = library;
const example = (id) => fileURLToPath(new URL(`../src/study/examples/${id}.ohm.json`, import.meta.url));

it("exports these names", () => {
  expect(Object.keys(library).sort()).toEqual([
    "InputError",
    "LevelFailure",
    "check",
    "compare",
    "read",
    "run",
    "series",
    "seriesCsv",
    "solve",
    "studySchema",
  ]);
  expect(createRequire(import.meta.url)("ohmbench/schema.json")).toEqual(studySchema);
});

it("reads, checks and solves, with the study's warnings in the result", async () => {
  const { study, warnings } = await read(example("three-bus"));
  expect([warnings, check(study)]).toEqual([[], []]);
  const solving = solve({ ...study, nmae: "" });
  study.thermal[1].cost = 70;
  const result = await solving;
  expect(result.totals.objective).toBeCloseTo(17468.9, 1);
  expect(result.warnings).toEqual([expect.stringContaining('Did you mean "name"')]);
});

it("runs and compares on the same samples", async () => {
  const { study } = await read(example("valley"));
  const year = await run(study, { samples: 5, workers: 1 });
  const { rows } = await compare(study, { samples: 5, rows: [{ model: "cosine" }, { model: "none" }] });
  expect(year.samples).toBe(5);
  expect(rows[0].totals.losses.mean).toBeCloseTo(year.totals.losses.mean, 3);
  expect(rows[1].deviation.losses.mean).toBeCloseTo(-100);
});

it("rejects with errors of its own classes", async () => {
  const { study } = await read(example("three-bus"));
  const shifted = structuredClone(study);
  shifted.circuits[0].shiftDegrees = 60;
  await expect(read("no such file.m")).rejects.toBeInstanceOf(InputError);
  await expect(run({ ...study, baseMva: 0 })).rejects.toMatchObject({ problems: [{ field: "baseMva" }] });
  await expect(run(study, { samples: 0.5 })).rejects.toBeInstanceOf(InputError);
  await expect(solve(study, { outages: ["L99"] })).rejects.toBeInstanceOf(InputError);
  await expect(compare(study, { rows: [{ model: "cubic" }] })).rejects.toThrow(/Row 1/);
  await expect(solve(shifted)).rejects.toBeInstanceOf(LevelFailure);
});

it("is locked without naming a registry", () => {
  expect(readFileSync(new URL("../package-lock.json", import.meta.url), "utf8")).not.toContain('"resolved"');
});
