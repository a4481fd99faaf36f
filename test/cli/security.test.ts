import { readFileSync } from "node:fs";
import { run, solve } from "ohmbench";
import { expect, it } from "vitest";
import { ohmbench, ohmbenchJson, scratchFolder } from "../support/command-line.ts";
import { highs } from "../support/in-thread.ts";
import { twinCircuits, valley } from "../support/run-studies.ts";

const scratch = scratchFolder();
const { contingencies, ...plain } = twinCircuits();
const withStray = { ...plain, version: 1, penalties: { security: 1 } };

it("secures a version 1 study by a flag or an option, and leaves its strays asleep", async () => {
  const file = scratch("first.ohm.json", withStray);
  const results = [
    await ohmbenchJson("solve", file, "--contingencies", "all"),
    await solve(withStray, { contingencies, trips: true }),
  ];
  for (const { totals, warnings } of results) {
    expect(totals.objective).toBeCloseTo(3500, 2);
    expect(warnings).toEqual([expect.stringContaining("security")]);
  }
  expect(results[1].trips.circuits[0]).toMatchObject({ outage: "Strong", loading: expect.closeTo(1, 4) });
  await expect(solve(plain, { contingencies: true })).rejects.toThrow('"contingencies" is true, but must be');
});

it("turns a file's contingencies off, and says so in the command that repeats it", async () => {
  const file = scratch("secure.ohm.json", twinCircuits());
  const { stdout } = await ohmbench("run", file, "--contingencies", "none", "--table", "settings");
  expect(stdout).toContain("--contingencies none");
  expect(stdout).not.toContain("N−1");
});

it("gives the cost of security on a run's own samples, with the same digits on any number of workers", async () => {
  const study = valley({ losses: { model: "none" } });
  const flags = ["--contingencies", "all", "--samples", "5", "--security-cost", "--workers", "2"];
  const secure = await ohmbenchJson("run", scratch("valley.ohm.json", study), ...flags);
  const alone = await run(study, { contingencies, samples: 5, securityCost: true, workers: 1 });
  expect([secure.security, secure.securityCost]).toEqual([alone.security, alone.securityCost]);
  const { samples, totals, baseTotals } = secure.securityCost;
  expect(samples).toBe(5);
  expect(totals.objective.mean).toBeGreaterThan(1e6);
  expect(baseTotals.objective.mean + totals.objective.mean).toBeCloseTo(secure.totals.objective.mean, 2);
});

it("refuses the cost of security to a shard", async () => {
  const flags = ["--shard", "1/2", "--samples", "2", "--out", scratch("part"), "--security-cost"];
  const { status, stderr } = await ohmbench("run", scratch("plain.ohm.json", plain), ...flags);
  expect([status, stderr]).toEqual([2, expect.stringContaining("A shard cannot give the cost of security")]);
});

const limited = valley({
  version: 2,
  contingencies,
  losses: { model: "variables" },
  interfaces: [{ id: "Out of the port", members: [{ id: "Port-City" }], forward: 50, backward: 50 }],
});

it.each(["lp", "mps"])("writes a secure level as .%s, in which HiGHS finds the same cost", async (format) => {
  const out = scratch(`level.${format}`);
  const level = await ohmbenchJson("solve", scratch(`${format}.ohm.json`, limited), "--out", out);
  expect([level.security.length > 0, level.interfaces[0].congested]).toEqual([true, true]);
  const cost = highs.withModel({ format, data: readFileSync(out, "utf8") }, (model) => {
    model.options.set({ output_flag: false });
    model.run();
    return model.getObjectiveValue();
  });
  expect(cost).toBeCloseTo(level.totals.objective, 1);
});

it("follows an interface over time", async () => {
  const file = scratch(
    "series.ohm.json",
    twinCircuits({ interfaces: [{ id: "Import", members: [{ id: "Weak", factor: 2 }] }] }),
  );
  const { series } = await ohmbenchJson("series", file, "--interface", "all");
  expect(series.at(-1)).toMatchObject({
    label: "Flow over Import",
    values: [expect.closeTo(100, 3), expect.closeTo(50, 3)],
  });
});
