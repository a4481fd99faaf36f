import { copyFileSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { ohmbench, ohmbenchJson, scratchFolder } from "../support/command-line.ts";
import { timeless } from "../support/run-studies.ts";

const scratch = scratchFolder();
const fixture = (name) => new URL(`../fixtures/stored/${name}`, import.meta.url);

function continued(name, study, ...flags) {
  copyFileSync(fixture("run-checkpoint-1.bin"), scratch(name));
  const file = scratch(`${name}.ohm.json`, study);
  return ohmbench("run", file, "--samples", "6", "--checkpoint", scratch(name), ...flags);
}

const first = JSON.parse(readFileSync(fixture("run-result-1.json"), "utf8")).study;
const second = { ...first, version: 2, thermal: first.thermal.map((unit) => ({ ...unit, nameplate: 999 })) };

it("continues a released checkpoint on the study without its version 2 fields, and says so", async () => {
  const out = scratch("with-results.ohm.json");
  const { status, stdout, stderr } = await continued("later", second, "--json", "--out", out);
  expect(status, stderr).toBe(0);
  const { warnings, ...result } = timeless(JSON.parse(stdout));
  const whole = await ohmbenchJson("run", scratch("first.ohm.json", first), "--samples", "6");
  expect(result).toMatchObject({ samples: 6, fingerprint: whole.fingerprint });
  expect(result.units[0].capacityFactor.mean).toBeCloseTo(whole.units[0].capacityFactor.mean, 5);
  expect(warnings).toContainEqual(expect.stringContaining('before the study had "nameplate"'));
  const { results, ...written } = JSON.parse(readFileSync(out, "utf8"));
  expect([written.version, fingerprint(written)]).toEqual([1, results.fingerprint]);
});

it("still refuses it for other data", async () => {
  const { status, stderr } = await continued("other", { ...second, thermal: second.thermal.slice(1) });
  expect([status, stderr]).toEqual([2, expect.stringContaining("made with other data")]);
});
