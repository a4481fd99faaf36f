import { compare, read, run, solve } from "ohmbench";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { optionWarnings } from "../src/library-options.ts";
import { twoBuses } from "./support/run-studies.ts";

it("solve warns of a misspelt option, and goes on without it", async () => {
  const { warnings, circuits } = await solve(twoBuses(), { outage: ["L"], onProgress() {} });
  expect(circuits[0].available).toBe(true);
  expect(warnings).toEqual([
    'solve() has no option "outage", so it has no effect. Did you mean "outages"?',
    'solve() has no option "onProgress", so it has no effect. Its options are period, level, outages, hydrology, sample, trips, year, window, storage, contingencies.',
  ]);
});

it("so do read, run, compare and a comparison's rows", async () => {
  const path = fileURLToPath(new URL("../src/study/examples/three-bus.ohm.json", import.meta.url));
  expect((await read(path, { yeraly: true })).warnings).toEqual([expect.stringContaining('"yearly"?')]);
  const year = await run(twoBuses(), { samples: 2, worker: 1, keepSamples: true });
  expect(year.warnings).toEqual([expect.stringContaining('"workers"?')]);
  const rows = [{ model: "none" }, { model: "variables", segment: 5 }];
  expect((await compare(twoBuses(), { samples: 2, workers: 1, rows, singal: null })).warnings).toEqual([
    expect.stringContaining('"signal"?'),
    expect.stringMatching(/^Row 2 .* "segment".* "segments"\?$/),
  ]);
});

it.each([
  ["run", { numSamples: 5 }, '"samples"?'],
  ["run", { progress() {} }, '"onProgress"?'],
  ["run", { "keep-samples": true }, '"keepSamples"?'],
  ["run", { seed: 7 }, "Set study.sampling.seed instead"],
  ["solve", { losses: "none" }, "Set study.losses.model instead"],
  ["solve", { constructor: 1 }, "Its options are"],
  ["run", 500, "takes its options as an object, so 500 has no effect"],
  ["solve", ["L"], "takes its options as an object"],
])("%s with %j says what was meant", (name, options, hint) => {
  expect(optionWarnings(name, options)).toEqual([expect.stringContaining(hint)]);
});

it("says nothing of options that are right, absent or undefined", () => {
  for (const options of [undefined, null, {}, { samples: 1, other: undefined }])
    expect(optionWarnings("run", options)).toEqual([]);
});
