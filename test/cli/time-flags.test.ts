import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { describeShared } from "../support/describe-shared.ts";
import { ohmbench, ohmbenchJson, scratchFolder } from "../support/command-line.ts";
import { timeless, windowedStudy } from "../support/run-studies.ts";
import { sharedPath } from "../support/shared.ts";
import { run, solve } from "../../src/index.ts";

const scratch = scratchFolder();
const study = windowedStudy({
  buses: [{ id: "A" }, { id: "B", demand: { base: 100, profile: "load" } }],
  profiles: { load: Array(9).fill(1) },
  years: [{ id: "mild", profiles: { load: Array(9).fill(0.9) } }],
});
const file = scratch("windows.ohm.json", study);
const FLAGS = ["--window", "2", "--no-storage", "--year", "mild"];
const OPTIONS = { window: 2, storage: false, year: "mild" };

it.concurrent("run takes the flags as the library does its options, and its command repeats it", async () => {
  const { stdout } = await ohmbench("run", file, "--planned", ...FLAGS, "--table", "settings");
  const words = /ohmbench (run [^]*?--solver\s+\S+)/.exec(stdout)[1].split(/\s+/);
  const result = await ohmbenchJson(...words);
  expect(result).toMatchObject({ planned: true, year: "mild", storage: [], stoppedBy: "deterministic" });
  expect(result.warnings).toContainEqual(expect.stringContaining("(1 store) is left out"));
  expect(timeless(await run(study, { planned: true, workers: 1, ...OPTIONS }))).toEqual(timeless(result));
});

it.concurrent("solve takes them too, and flexible hydro keeps its windows without storage", async () => {
  const result = await ohmbenchJson("solve", file, "--level", "h4", ...FLAGS);
  expect(result).toMatchObject({ year: "mild", storage: [], window: { first: { level: "h3" }, levels: 2 } });
  expect(await solve(study, { level: "h4", ...OPTIONS })).toEqual(result);
  await expect(solve(study, { window: 0.5 })).rejects.toThrow('The option "window" is 0.5');
});

it.concurrent.each([
  ["compare", ["--row", "none", "--row", "cosine"], (result) => result.rows[1].totals],
  ["diff", [file], (result) => result.otherTotals],
])("%s takes the planned pass", async (command, more, totalsOf) => {
  const result = await ohmbenchJson(command, file, ...more, "--planned", "--year", "mild", "--workers", "1");
  expect(result).toMatchObject({ planned: true, year: "mild", samples: 1 });
  expect(totalsOf(result).demand).toEqual({ mean: expect.closeTo(963, 6), halfWidth: 0 });
});

it.concurrent("the flags work on a study of version 1, and wake none of its strays", async () => {
  const first = scratch("first.ohm.json", { ...study, version: 1 });
  const { status, stdout, stderr } = await ohmbench("run", first, "--planned", "--window", "3", "--json");
  expect([status, stderr]).toEqual([0, expect.stringContaining("A window of 3 levels changes nothing")]);
  const { fingerprint } = await run({ ...study, version: 1 }, { samples: 1, workers: 1 });
  expect(JSON.parse(stdout)).toMatchObject({ storage: [], fingerprint });
});

it.concurrent("solve writes the problem of the whole window", async () => {
  await ohmbenchJson("solve", file, "--losses", "none", "--out", scratch("window.lp"));
  const flows = readFileSync(scratch("window.lp"), "utf8").match(/\bflow_L_\d/g);
  expect(new Set(flows).size).toBe(4);
});

describeShared("the valley by the hour", () => {
  it("is the same to the last digit on any number of workers", async () => {
    const [alone, shared] = await Promise.all(
      ["1", "3"].map((workers) =>
        ohmbenchJson(
          "run",
          sharedPath("studies/valley-days.ohm.json"),
          "--samples",
          "5",
          "--workers",
          workers,
        ),
      ),
    );
    expect(alone.samples).toBe(5);
    expect(timeless(shared)).toEqual(timeless(alone));
  });
});
