import { copyFileSync, readFileSync } from "node:fs";
import { compare, solve } from "ohmbench";
import { expect, it } from "vitest";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { ohmbench, ohmbenchJson, scratchFolder } from "../support/command-line.ts";
import { tiedValley, timeless } from "../support/run-studies.ts";

const scratch = scratchFolder();
const HIGHS = ["--solver", "highs"];

const plain = scratch("plain.ohm.json", tiedValley());
const chosen = scratch("chosen.ohm.json", { ...tiedValley(), version: 2, solver: "highs" });

it("the flag and the field choose HiGHS alike, which picks one of the tied dispatches", async () => {
  const [usual, byFlag, byField, back] = await Promise.all(
    [[plain], [plain, ...HIGHS], [chosen], [chosen, "--solver", "interior-point"]].map((args) =>
      ohmbenchJson("solve", ...args, "--losses", "none"),
    ),
  );
  expect([usual.solver, byFlag.solver, byFlag.warnings]).toEqual(["interior-point", "highs", []]);
  expect([byField, back]).toEqual([byFlag, usual]);
  expect(byFlag.totals.objective).toBeCloseTo(usual.totals.objective, 2);
  const unevenness = ({ units }) =>
    Math.max(...tiedValley().thermal.map((_, unit) => Math.abs(units[unit].output - units[unit ^ 1].output)));
  expect(unevenness(usual)).toBeLessThan(1e-3);
  expect(unevenness(byFlag)).toBeGreaterThan(1);
});

it("in a version 1 file the field is a stray, and the flag wakes no other", async () => {
  const thermal = tiedValley().thermal.map((unit) => ({ ...unit, nameplate: 9999 }));
  const file = scratch("strays.ohm.json", { ...tiedValley(), thermal, solver: "highs" });
  const ignored = await ohmbenchJson("run", file, "--samples", "2");
  expect(ignored).toMatchObject({ solver: "interior-point", fingerprint: fingerprint(tiedValley()) });
  expect(ignored.warnings.join()).toMatch(/solver.*version/);

  const flagged = await ohmbenchJson("run", file, "--samples", "2", "--losses", "cosine", ...HIGHS);
  const { units, fingerprint: wanted } = await ohmbenchJson("run", chosen, "--samples", "2");
  expect(flagged).toMatchObject({ solver: "highs", fallbackLevels: 0, units, fingerprint: wanted });
  expect(flagged.warnings.join()).toContain("nameplate");
});

it.concurrent.each(["none", "variables", "cosine"])(
  "under %s, tied levels come out the same on any number of workers, and in a replay",
  async (model) => {
    const flags = [chosen, "--losses", model];
    const run = (workers) => ohmbenchJson("run", ...flags, "--samples", "40", "--workers", workers);
    const [one, three] = [await run("1"), await run("3")];
    expect(timeless(three)).toEqual(timeless(one));

    const study = { ...tiedValley(), version: 2, solver: "highs", losses: { model } };
    const first = await ohmbenchJson("run", ...flags, "--samples", "1");
    const energy = first.units.map(() => 0);
    for (const { id: period, levels } of study.periods.toReversed())
      for (const { id: level, hours } of levels) {
        const { units } = await solve(study, { period, level, sample: 1 });
        units.forEach(({ output }, unit) => (energy[unit] += hours * output));
      }
    first.units.forEach((unit, index) => expect(unit.energy.mean).toBeCloseTo(energy[index], 6));
  },
);

it("a checkpoint goes on with its own solver only", async () => {
  const run = (name, samples, ...flags) =>
    ohmbench("run", plain, "--json", "--samples", samples, "--checkpoint", scratch(name), ...flags);
  await Promise.all([run("highs", "3", ...HIGHS), run("usual", "3")]);
  expect((await run("highs", "6")).stderr).toContain("solver highs, not interior-point");
  expect((await run("usual", "6", ...HIGHS)).stderr).toContain("solver interior-point, not highs");
  const continued = JSON.parse((await run("highs", "6", ...HIGHS)).stdout);
  expect(timeless(continued)).toEqual(timeless(await ohmbenchJson("run", chosen, "--samples", "6")));
});

it("a checkpoint from before the choice goes on as it began, and says so", async () => {
  const fixture = (name) => new URL(`../fixtures/stored/${name}`, import.meta.url);
  const { study } = JSON.parse(readFileSync(fixture("run-result-1.json"), "utf8"));
  copyFileSync(fixture("run-checkpoint-1.bin"), scratch("released"));
  const file = scratch("released.ohm.json", { ...study, version: 2, solver: "highs" });
  const result = await ohmbenchJson("run", file, "--samples", "6", "--checkpoint", scratch("released"));
  expect(result).toMatchObject({ samples: 6, solver: "interior-point" });
  expect(result.warnings.join()).toContain('before the study had "solver"');
});

it("parts merge with those of the same solver only", async () => {
  const part = async (name, shard, ...flags) => {
    await ohmbenchJson("run", plain, "--samples", "4", "--shard", shard, "--out", scratch(name), ...flags);
    return scratch(name);
  };
  const [a, b, other] = await Promise.all([
    part("a", "1/2", ...HIGHS),
    part("b", "2/2", ...HIGHS),
    part("c", "2/2"),
  ]);
  const { totals } = await ohmbenchJson("run", chosen, "--samples", "4");
  expect(await ohmbenchJson("merge", a, b)).toMatchObject({ solver: "highs", totals });
  expect((await ohmbench("merge", a, other)).stderr).toContain("solver interior-point, not highs");
});

it("a row of a comparison has the study's solver unless it names one", async () => {
  const named = ({ rows }) => rows.map(({ label, solver }) => [label, solver]);
  const flags = ["--samples", "2", "--row", "none", "--row", "none,solver=interior-point"];
  expect(named(await ohmbenchJson("compare", plain, ...flags, ...HIGHS))).toEqual([
    ["none", "highs"],
    ["none, by interior point", "interior-point"],
  ]);
  const result = await compare(tiedValley(), { samples: 2, rows: [{}, { solver: "highs" }] });
  expect(named(result)).toEqual([
    ["cosine", "interior-point"],
    ["cosine, by HiGHS", "highs"],
  ]);
  expect(result.warnings).toEqual([]);
  await expect(compare(tiedValley(), { rows: [{ solver: "cplex" }] })).rejects.toThrow(/Row 1[^]*solver/);
});

it("a difference of plans names both solvers, and the terminal owns up to binaries", async () => {
  expect(await ohmbenchJson("diff", plain, chosen, "--samples", "2")).toMatchObject({
    solver: "interior-point",
    otherSolver: "highs",
  });
  const printed = async (...args) => (await ohmbench(...args)).stdout;
  expect(await printed("diff", plain, chosen, "--samples", "2")).toContain(
    "Solver: interior point for the base; HiGHS for the plan.",
  );
  expect(await printed("solve", plain, "--losses", "mixed-binary")).toContain(
    "Solver: interior point, with HiGHS for the binaries.",
  );
  expect(await printed("solve", chosen, "--table", "settings")).toMatch(/Solver +HiGHS\n[^]*--solver highs/);
});
