import { spawnSync } from "node:child_process";
import {
  chmodSync,
  lstatSync,
  readFileSync,
  readdirSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import { writeWhole } from "../../src/cli/write-whole.ts";
import { ohmbench, scratchFolder } from "../support/command-line.ts";
import { twoBuses } from "../support/run-studies.ts";

const scratch = scratchFolder();
const study = scratch("two.ohm.json", twoBuses());
// A command that began this would not end within the test's time.
const ENDLESS = ["--samples", "100000000"];

function kept(name, mode = 0o444) {
  writeFileSync(scratch(name), "kept");
  chmodSync(scratch(name), mode);
  return scratch(name);
}

function linkTo(target, name) {
  symlinkSync(target, scratch(name));
  return scratch(name);
}

it.concurrent.each([
  ["run", [study, ...ENDLESS, "--out"], kept("run.json")],
  ["run", [study, ...ENDLESS, "--checkpoint"], kept("run.state")],
  ["run", [study, ...ENDLESS, "--shard", "1/1", "--out"], kept("1.part")],
  ["run", [study, ...ENDLESS, "--out"], linkTo(kept("target.csv"), "link.csv")],
  ["compare", [study, ...ENDLESS, "--out"], kept("compare.xlsx")],
  ["diff", [study, study, ...ENDLESS, "--out"], kept("diff.html")],
  ["merge", ["absent.part", "--out"], kept("merged.zip")],
  ["solve", [study, "--losses", "none", "--out"], kept("level.lp")],
  ["convert", ["absent.m"], kept("case.m", 0o400)],
])("%s refuses a read-only file before it starts (%#)", async (command, args, path) => {
  const { status, stdout, stderr } = await ohmbench(command, ...args, path);
  expect([status, stdout, stderr]).toEqual([2, "", expect.stringContaining(`${path}: it is read-only`)]);
  expect(readFileSync(path, "utf8")).toBe("kept");
});

it("one read-only table leaves the whole folder as it was", async () => {
  await ohmbench("convert", study, scratch("tables"));
  const names = readdirSync(scratch("tables"));
  for (const name of names) kept(`tables/${name}`, name === "thermal.csv" ? 0o444 : 0o644);
  const { status, stderr } = await ohmbench("convert", study, scratch("tables"));
  expect([status, stderr]).toEqual([2, expect.stringContaining("thermal.csv: it is read-only")]);
  expect(readdirSync(scratch("tables"))).toEqual(names);
  for (const name of names) expect(readFileSync(scratch(`tables/${name}`), "utf8")).toBe("kept");
});

it("a file that was made read-only during the work is not replaced either", async () => {
  await expect(writeWhole(kept("late.json"), "new")).rejects.toThrow("read-only");
});

it.each([0o600, 0o666, 0o755])(
  "a replaced file keeps its mode, and a link to it stays a link (%#)",
  async (mode) => {
    const link = linkTo(kept(`${mode}.csv`, mode), `${mode}-link.csv`);
    await writeWhole(link, "new");
    expect([readFileSync(link, "utf8"), statSync(link).mode & 0o777]).toEqual(["new", mode]);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
  },
);

it("the cluster's script refuses a read-only result before it submits anything", () => {
  const script = fileURLToPath(new URL("../../cluster/submit.sh", import.meta.url));
  const { status, stderr } = spawnSync(script, [study, "10", "2", kept("cluster.json")], {
    encoding: "utf8",
  });
  expect([status, stderr]).toEqual([2, expect.stringContaining("read-only")]);
});
