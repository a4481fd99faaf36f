import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { ohmbench, ohmbenchJson, scratchFolder } from "../support/command-line.ts";
import { RATED_CASE, RATED_RTS, VARYING_PYPSA } from "../support/rated-inputs.ts";
import { timeless } from "../support/run-studies.ts";

const scratch = scratchFolder();
const fixture = (name) => new URL(`../fixtures/stored/${name}`, import.meta.url);

function folderOf(name, files) {
  mkdirSync(scratch(name), { recursive: true });
  for (const [file, text] of Object.entries(files)) writeFileSync(scratch(`${name}/${file}`), text);
  return scratch(name);
}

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

it("continues one from before imports read stores and emissions, however often, on the folder as it was read then", async () => {
  const files = {
    "network.csv": "name\nGrid\n",
    "buses.csv": "name,v_nom\nTown,200\nCell,1\n",
    "snapshots.csv": ",snapshot\n0,2030-01-01 00:00:00\n1,2030-01-01 01:00:00\n",
    "carriers.csv": "name,co2_emissions\ngas,0.2\n",
    "loads.csv": "name,bus,p_set\nHomes,Town,50\n",
    "generators.csv": "name,bus,p_nom,marginal_cost,carrier\nGas,Town,100,40,gas\nWind,Town,100,0,wind\n",
    "generators-p_max_pu.csv": ",Wind\n0,0.8\n1,0.1\n",
    "links.csv": "name,bus0,bus1,p_nom\nCharger,Town,Cell,20\nInverter,Cell,Town,20\n",
    "stores.csv": "name,bus,e_nom\nBattery,Cell,40\n",
  };
  folderOf("grid", files);
  copyFileSync(fixture("pypsa-checkpoint-3.bin"), scratch("grid.state"));
  for (let attempt = 0; attempt < 2; attempt++) {
    const { storage, links, warnings } = await ohmbenchJson(
      "run",
      scratch("grid"),
      "--checkpoint",
      scratch("grid.state"),
    );
    expect([storage.length, links.length]).toEqual([0, 2]);
    expect(warnings.join()).toMatch(/before imports read storage.*before the study had "emissionRate"/);
  }
});

describe("what was stored before imports read security limits", () => {
  function runFrom(stored, ...args) {
    copyFileSync(fixture(stored), scratch(stored));
    return ohmbenchJson("run", ...args, "--workers", "1", "--checkpoint", scratch(stored));
  }
  const ofCheckpoint = ({ warnings }) => warnings.filter((warning) => warning.includes("checkpoint"));

  it("continues on a MATPOWER case with emergency ratings, to that release's result", async () => {
    const file = `${folderOf("case", { "rated.m": RATED_CASE })}/rated.m`;
    const result = await runFrom("matpower-checkpoint-3.bin", file, "--yearly", "--samples", "6");
    expect(result.totals.objective.mean / 20590170.4218451).toBeCloseTo(1, 7);
    expect(ofCheckpoint(result)).toEqual([]);
  });

  it("continues on RTS-GMLC's tables, and merges with a part of today", async () => {
    const flags = [folderOf("rts", RATED_RTS), "--samples", "6"];
    const result = await runFrom("rts-checkpoint-3.bin", ...flags);
    await ohmbench("run", ...flags, "--workers", "1", "--shard", "2/2", "--out", scratch("second.part"));
    copyFileSync(fixture("rts-part-3.bin"), scratch("first.part"));
    const merged = await ohmbenchJson("merge", scratch("first.part"), scratch("second.part"));
    for (const { samples, totals } of [result, merged])
      expect([samples, totals.objective.mean]).toEqual([6, expect.closeTo(203223.05, 1)]);
  });

  it.each([
    ["pypsa-limits-checkpoint-3.bin", [], /before the study had "varying capacity"/],
    ["pypsa-merged-limits-checkpoint-3.bin", ["--levels", "2"], /before imports read limits that vary/],
  ])("%s continues on PyPSA's tightest limits, and says so", async (stored, flags, warning) => {
    const args = [folderOf("varying", VARYING_PYPSA), "--losses", "none", ...flags];
    const result = await runFrom(stored, ...args);
    expect(result.totals.objective.mean).toBeCloseTo(14000, 4);
    expect(ofCheckpoint(result)).toEqual([expect.stringMatching(warning)]);
    const again = await ohmbenchJson("run", ...args, "--workers", "1", "--checkpoint", scratch(stored));
    expect(again.fingerprint).toBe(result.fingerprint);
  });
});
