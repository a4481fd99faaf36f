import { existsSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { progressLine } from "../../src/cli/terminal/progress-bar.ts";
import { openFiles } from "../../src/formats/open.ts";
import { readRunResult } from "../../src/simulation/stored-result.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { ohmbench, ohmbenchJson, scratchFolder } from "../support/command-line.ts";
import { highs } from "../support/in-thread.ts";
import { richValley, shifterStudy, valley } from "../support/run-studies.ts";

const scratch = scratchFolder();
const threeBus = scratch("three-bus.ohm.json", exampleStudy("three-bus"));
const valleyFile = scratch("valley.ohm.json", valley());
const shifter = scratch("shifter.ohm.json", shifterStudy());

describe.concurrent("solve", () => {
  it("prints tables for people, and nothing else", async () => {
    const { status, stdout, stderr } = await ohmbench("solve", threeBus);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/Total cost +17,468\.91 +\$\/h/);
    expect(stdout).toMatch(/L32 +3 +2 +yes +200\.00/);
  });

  it("replays a run's sample", async () => {
    const study = valley();
    const run = await ohmbenchJson("run", valleyFile, "--samples", "3", "--seed", "7");
    const levels = await Promise.all(
      study.periods.flatMap(({ id, levels }) =>
        levels.map((level) =>
          ohmbenchJson(
            "solve",
            valleyFile,
            "--sample",
            "3",
            "--seed",
            "7",
            "--period",
            id,
            "--level",
            level.id,
          ),
        ),
      ),
    );
    const cost = levels.reduce((sum, { hours, totals }) => sum + hours * totals.objective, 0);
    expect(cost).toBeCloseTo(run.history.totals.objective[2], 3);
  });

  it("takes out ids that hold commas, and lets --segments replace the file's deviation", async () => {
    const study = { ...exampleStudy("three-bus"), losses: { model: "variables", maxDeviation: 0.1 } };
    study.circuits[0].id = "L1,2";
    const result = await ohmbenchJson(
      "solve",
      scratch("commas.json", study),
      "--outage",
      "L1,2, G2",
      "--segments",
      "2",
    );
    expect([...result.circuits, ...result.units].filter((row) => !row.available).map(({ id }) => id)).toEqual(
      ["L1,2", "G2"],
    );
    expect(result.circuits[1].segments).toHaveLength(2);
  });

  it("writes the level's problem", async () => {
    const { totals } = await ohmbenchJson(
      "solve",
      threeBus,
      "--losses",
      "variables",
      "--out",
      scratch("level.lp"),
    );
    expect(highs.solve(readFileSync(scratch("level.lp"), "utf8")).ObjectiveValue).toBeCloseTo(
      totals.objective,
      3,
    );
  });

  it("spells out what a terminal would act on", async () => {
    const study = {
      ...exampleStudy("three-bus"),
      name: "\x1b]0;title\x07",
      currency: "\x9b2J",
      "\x1b[1m": 1,
    };
    study.thermal[0].id = "G\n\u202e1";
    const file = scratch("escapes.ohm.json", study);
    const [text, json] = await Promise.all([ohmbench("solve", file), ohmbench("solve", file, "--json")]);
    for (const { stdout, stderr } of [text, json])
      expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    expect(text.stdout).toContain("G\\u000a\\u202e1");
    expect(JSON.parse(json.stdout).units[0].id).toBe("G\n\u202e1");
    expect(JSON.parse(json.stdout).warnings).toHaveLength(1);
  });
});

describe.concurrent("a level with no solution", () => {
  it("ends solve with status 1 and its cause", async () => {
    const { status, stderr } = await ohmbench("solve", shifter, "--outage", "Bypass");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^error: Period "year", level "all" could not be solved\..*Shifter/m);
  });

  it.each([["run"], ["compare", "--row", "none"], ["diff", shifter]])(
    "leaves %s its result, with status 1",
    async (...args) => {
      const { status, stdout, stderr } = await ohmbench(...args, shifter, "--samples", "20");
      expect(status).toBe(1);
      expect(stdout).toContain("Levels that could not be solved");
      expect(stderr).toMatch(/the means leave out \d+ of 20 samples/);
    },
  );
});

describe.concurrent("bad arguments end with status 2 and no stack trace", () => {
  it.each(
    [
      [["slove", threeBus], "Did you mean solve?"],
      [["run"], "missing required argument 'FILE'"],
      [["run", threeBus, "--sampels", "3"], "Did you mean --samples?"],
      [["run", threeBus, "--samples", "2.5"], "must be a whole number"],
      [["run", threeBus, "--samples", "10x"], "must be a whole number"],
      [["run", threeBus, "--workers", "0"], "must be from 1 to"],
      [["run", threeBus, "--shard", "4/3"], "I from 1 to N"],
      [["run", threeBus, "--shard", "1/3", "--out", scratch("part")], "--shard needs --samples"],
      [["run", threeBus, "--out", scratch("result.txt")], "names no format"],
      [["run", threeBus, "--out", scratch("absent/result.csv")], "its folder does not exist"],
      [["run", threeBus, "--out", threeBus], "this command needs that file"],
      [["run", threeBus, "--checkpoint", valleyFile], "is not an Ohmbench checkpoint"],
      [["solve", threeBus, "--losses", "cosin"], 'Did you mean "cosine"?'],
      [["solve", valleyFile, "--period", "sumer"], 'Did you mean "summer"?'],
      [["solve", threeBus, "--out", scratch("level.mps")], "is not linear"],
      [["solve", scratch("absent.ohm.json")], "no such file"],
      [["compare", threeBus, "--row", "variables,segmnts=2"], 'Did you mean "segments"?'],
      [["merge", threeBus], "is not an Ohmbench part"],
    ].map((row) => row.toReversed()),
  )("%s", async (message, args) => {
    const { status, stdout, stderr } = await ohmbench(...args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

it("prints its help and its version", async () => {
  const [help, version] = await Promise.all([ohmbench("--help"), ohmbench("--version")]);
  expect([help.status, version.status]).toEqual([0, 0]);
  for (const command of ["serve", "solve", "run", "compare", "diff", "merge"])
    expect(help.stdout).toContain(`\n  ${command} `);
  expect(version.stdout.trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

it("merges shards into a file that opens with its study", async () => {
  const file = scratch("rich.ohm.json", richValley());
  const flags = ["--samples", "9", "--seed", "5", "--losses", "quadratic"];
  const parts = [3, 1, 2].map((index) => scratch(`part ${index}.xlsx`));
  const [single] = await Promise.all([
    ohmbenchJson("run", file, ...flags),
    ...[3, 1, 2].map((index, at) =>
      ohmbenchJson("run", file, ...flags, "--shard", `${index}/3`, "--out", parts[at]),
    ),
  ]);
  for (const name of ["merged.json", "merged.ohm.json"]) {
    expect((await ohmbenchJson("merge", ...parts, "--out", scratch(name))).totals).toEqual(single.totals);
    const { study, results } = await openFiles([{ path: name, bytes: readFileSync(scratch(name)) }]);
    expect(readRunResult(results)).toMatchObject({ totals: single.totals, fingerprint: fingerprint(study) });
  }
  const { status, stderr } = await ohmbench("merge", parts[0], parts[1], "--out", scratch("none.json"));
  expect([status, stderr, existsSync(scratch("none.json"))]).toEqual([
    2,
    "error: The part of shard 2/3 is missing.\n",
    false,
  ]);
});

it("draws progress as one line", () => {
  expect(progressLine({ fraction: 0.255, done: 255, expected: 1000, secondsLeft: 42.4 })).toBe(
    "[######------------------]  25 %  255/1,000 samples  42 s left",
  );
});
