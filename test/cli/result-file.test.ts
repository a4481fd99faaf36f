import { existsSync, readFileSync } from "node:fs";
import { afterEach, expect, it, vi } from "vitest";
import { writeResult } from "../../src/cli/result-file.ts";
import { readDocument } from "../../src/formats/document.ts";
import { Run } from "../../src/simulation/run.ts";
import { readRunResult } from "../../src/simulation/stored-result.ts";
import { LIMITS } from "../../src/study/limits.ts";
import { scratchFolder } from "../support/command-line.ts";
import { drive } from "../support/in-thread.ts";
import { twoBuses } from "../support/run-studies.ts";

const scratch = scratchFolder();
const study = twoBuses();
const samples = 100_001;
const result = drive(new Run(study, { samples, keepSamples: true }), { batch: 2000 }).result();
const opened = (path) => readRunResult(readDocument({ path, bytes: readFileSync(path) }).results);

// The limits are lowered, so that a test need not write hundreds of megabytes.
const limits = { ...LIMITS };
const stderr = vi.spyOn(process.stderr, "write").mockReturnValue(true);
afterEach(() => Object.assign(LIMITS, limits));

it("a JSON file that has room holds every kept sample", async () => {
  await writeResult({ kind: "run", study, result }, scratch("whole.json"));
  expect(JSON.stringify(opened(scratch("whole.json")).history)).toBe(JSON.stringify(result.history));
  expect(existsSync(scratch("whole.json.samples.csv"))).toBe(false);
});

it.each([
  ["bytes.json", { fileBytes: 1_000_000 }],
  ["values.ohm.json", { jsonValues: 1_000_000 }],
])("%s has no room, so it still opens and the samples lie beside it", async (name, lower) => {
  Object.assign(LIMITS, lower);
  await writeResult({ kind: "run", study, result }, scratch(name));
  const { history, totals, warnings } = opened(scratch(name));
  expect(totals).toEqual(result.totals);
  expect(history.thinned.curve.at(-1).samples).toBe(samples);
  expect(warnings).toEqual([expect.stringContaining(`Every sample is in ${name}.samples.csv`)]);
  expect(stderr).toHaveBeenLastCalledWith(`warning: ${warnings[0]}\n`);
  const lines = readFileSync(scratch(`${name}.samples.csv`), "utf8")
    .trimEnd()
    .split("\r\n");
  expect(lines).toHaveLength(1 + samples);
  expect(lines.at(-1)).toMatch(`${samples},${result.history.totals.objective.at(-1)},`);
});

it("a study that leaves no room for any results is written with a warning", async () => {
  LIMITS.fileBytes = 1000;
  await writeResult({ kind: "run", study, result: new Run(study).result() }, scratch("large.json"));
  expect(JSON.parse(readFileSync(scratch("large.json"), "utf8")).samples).toBe(0);
  expect(stderr).toHaveBeenLastCalledWith(expect.stringContaining("Only other programs can open it."));
});
