import { existsSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { readRunResult } from "../../src/simulation/stored-result.ts";
import { parseStudyFile } from "../../src/study/file.ts";
import { ohmbench, ohmbenchJson, scratchFolder } from "../support/command-line.ts";
import { twoBuses } from "../support/run-studies.ts";

const scratch = scratchFolder();
const study = scratch("two.ohm.json", twoBuses());

it("a long run warns, and writes what it can read and report", async () => {
  const args = ["run", study, "--samples", "110000", "--checkpoint", scratch("long.state"), "--out"];
  const { status, stderr } = await ohmbench(...args, scratch("long.ohm.json"));
  expect([status, stderr]).toEqual([
    0,
    expect.stringMatching(/^warning: Past 100,000 samples the history is thinned/),
  ]);
  const { results } = parseStudyFile(readFileSync(scratch("long.ohm.json"), "utf8"));
  const { history, totals } = readRunResult(results);

  const worst = Math.max(...history.totals.unserved);
  const sample = history.sample[history.totals.unserved.indexOf(worst)];
  expect((await ohmbenchJson("solve", study, "--sample", `${sample}`)).totals.unserved).toBeCloseTo(100, 4);

  expect((await ohmbench(...args, scratch("long.html"))).status).toBe(0);
  const html = readFileSync(scratch("long.html"), "utf8");
  const short = Math.round((110_000 * totals.lossOfLoadHours.mean) / 8760);
  expect(html).toContain(`${short.toLocaleString("en-US")} of 110,000 samples had a shortage`);
  expect(html).not.toContain("NaN");
});

it("--keep-samples goes from the shards through merge to a table of every sample", async () => {
  const parts = [1, 2].map((index) => scratch(`${index}.part`));
  for (const [index, part] of parts.entries())
    await ohmbench(
      "run",
      study,
      "--samples",
      "100002",
      "--keep-samples",
      "--shard",
      `${index + 1}/2`,
      "--out",
      part,
    );
  const { status, stderr } = await ohmbench(
    "merge",
    ...parts,
    "--table",
    "samples",
    "--out",
    scratch("all.csv"),
  );
  expect([status, stderr]).toEqual([0, ""]);
  const [header, ...rows] = readFileSync(scratch("all.csv"), "utf8").trimEnd().split("\r\n");
  expect(header).toMatch(/^Sample,/);
  expect(rows).toHaveLength(100_002);
  expect(rows.every((row, index) => row.startsWith(`${index + 1},`))).toBe(true);
  expect((await ohmbenchJson("merge", ...parts)).history.totals.losses).toHaveLength(100_002);
});

it("a workbook with too many columns is refused before the run", async () => {
  const periods = Array.from({ length: 8760 }, (_, hour) => ({
    id: `h${hour}`,
    levels: [{ id: "all", hours: 1 }],
  }));
  const hourly = scratch("hourly.ohm.json", twoBuses({ periods }));
  const checkpoint = scratch("hourly.state");
  const { status, stderr } = await ohmbench(
    "run",
    hourly,
    "--checkpoint",
    checkpoint,
    "--out",
    scratch("wide.xlsx"),
  );
  expect([status, stderr, existsSync(checkpoint)]).toEqual([
    2,
    expect.stringContaining("16384 columns"),
    false,
  ]);
});

it("a long comparison pairs every sample, over its rounds", async () => {
  const samples = ["--samples", "100500"];
  const { rows, stoppedBy } = await ohmbenchJson(
    "compare",
    study,
    ...samples,
    "--row",
    "none",
    "--row",
    "variables,segments=1",
  );
  const [base, other] = await Promise.all(
    [{ model: "none" }, { model: "variables", segments: 1 }].map((losses, row) =>
      ohmbenchJson("run", scratch(`row-${row}.ohm.json`, twoBuses({ losses })), ...samples, "--keep-samples"),
    ),
  );
  expect([stoppedBy, ...rows.map(({ samples }) => samples)]).toEqual(["maxSamples", 100_500, 100_500]);
  const [theirs, ours] = [base, other].map(({ history }) => history.totals.productionCost);
  const [reference, mean] = [base, other].map(({ totals }) => totals.productionCost.mean);
  const squares = ours.reduce(
    (sum, cost, entry) => sum + (cost - (mean / reference) * theirs[entry]) ** 2,
    0,
  );
  const halfWidth = (100 * 1.959964 * Math.sqrt(squares / 100_499 / 100_500)) / reference;
  expect(rows[1].deviation.productionCost.mean).toBeCloseTo(100 * (mean / reference - 1), 8);
  expect(rows[1].deviation.productionCost.halfWidth / halfWidth).toBeCloseTo(1, 6);
});
