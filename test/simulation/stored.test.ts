import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { makePart, mergeParts } from "../../src/simulation/parts.ts";
import { Run } from "../../src/simulation/run.ts";
import { describeCheckpoint } from "../../src/simulation/saved-run.ts";
import { readRunResult } from "../../src/simulation/stored-result.ts";
import { absentNote } from "../../src/simulation/summary.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { drive } from "../support/in-thread.ts";
import { richValley, shifterStudy } from "../support/run-studies.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/stored/${name}`, import.meta.url));
const file = (name, bytes) => ({ name, read: async () => bytes });

function part(study, samples, index, count, name = `p${index}`) {
  const checkpoint = drive(new Run(study, { samples, shard: { index, count } })).checkpoint();
  return file(name, makePart(checkpoint, study, []));
}

/** Equal, with each number within this share of itself. No half-width is finer than the last bit of its mean. */
function expectClose(found, wanted, share, path = "", lastBit = 0) {
  if (typeof wanted === "number")
    return expect(Math.abs(found - wanted), path).toBeLessThanOrEqual(
      share * (1 + Math.abs(wanted)) + lastBit,
    );
  if (typeof wanted !== "object" || wanted === null) return expect(found, path).toBe(wanted);
  expect(Object.keys(found).sort(), path).toEqual(Object.keys(wanted).sort());
  for (const key of Object.keys(wanted))
    expectClose(
      found[key],
      wanted[key],
      share,
      `${path}.${key}`,
      key === "halfWidth" ? Number.EPSILON * Math.abs(wanted.mean) || 0 : 0,
    );
}

describe("parts", () => {
  it.each([
    ["a study with every kind of output", richValley(), 11, 3],
    ["failed levels", shifterStudy(), 30, 4],
    ["more shards than samples", richValley(), 2, 5],
    ["a study with nothing random", { ...shifterStudy(0), thermal: shifterStudy().thermal.slice(1) }, 10, 2],
  ])("merge in any order to the single run, with %s", async (_, study, samples, count) => {
    const parts = Array.from({ length: count }, (_, shard) => part(study, samples, shard + 1, count));
    const single = drive(new Run(study, { samples })).result();
    const { result } = await mergeParts(parts);
    expectClose(result, single, 1e-11);
    expect(result.totals).toEqual(single.totals);
    expect((await mergeParts(parts.toReversed())).result).toEqual(result);
  });

  const study = shifterStudy();
  const [first, second, third] = [1, 2, 3].map((index) => part(study, 9, index, 3));
  const odd = (changes, samples = 9) => part({ ...study, ...changes }, samples, 1, 3, "odd");

  it.each([
    ["missing", [first, third], "The part of shard 2/3 is missing."],
    [
      "given twice",
      [first, second, third, { ...second, name: "copy" }],
      "Shard 2/3 is given twice: p2 and copy.",
    ],
    ["of other data", [odd({ baseMva: 90 }), second, third], /^odd does not belong with p2: .* other data\./],
    ["of another seed", [odd({ sampling: { seed: 4 } }), second, third], /^odd .* seed 4, not 1/],
    [
      "of another loss model",
      [odd({ losses: { model: "none" } }), second, third],
      /^odd .*model none, not cosine/,
    ],
    [
      "of another confidence",
      [odd({ sampling: { confidence: 0.9 } }), second, third],
      /^odd .* 0.9, not 0.95/,
    ],
    ["of a longer run", [odd({}, 12), second, third], /^odd .* 12 samples, not 9/],
  ])("name one that is %s", async (_, parts, message) => {
    await expect(mergeParts(parts)).rejects.toThrow(message);
  });

  it("name one that is cut short, altered, newer or no part at all", async () => {
    const bytes = Buffer.from(await first.read());
    const faults = [
      [bytes.subarray(0, -1), "is damaged or cut short"],
      [bytes.subarray(0, 20), "is damaged or cut short"],
      [bytes.map((byte, at) => (at === 200 ? byte ^ 1 : byte)), "is damaged or cut short"],
      [bytes.map((byte, at) => (at === 14 ? byte + 2 : byte)), "is of version 5, from a newer Ohmbench"],
      [new Uint8Array(), "is not an Ohmbench part"],
      [new Run(study).checkpoint(), "is a checkpoint, not a part"],
    ];
    for (const [broken, message] of faults)
      await expect(mergeParts([file("p1", broken), second, third])).rejects.toThrow(`p1 ${message}`);
  });
});

describe("a checkpoint", () => {
  const study = shifterStudy();
  const checkpoint = drive(new Run(study, { samples: 20 })).checkpoint();

  it.each([
    [{ baseMva: 90 }, {}, "other data"],
    [{ buses: study.buses.map((bus) => ({ ...bus, area: "All" })) }, {}, "other data"],
    [{ sampling: { seed: 2 } }, {}, "seed 1, not 2"],
    [{ losses: { segments: 5, model: "variables" } }, {}, "losses.model cosine, not variables"],
    [{}, { samples: 10 }, "holds 20 samples, more than the 10 asked for"],
    [{}, { samples: 20, shard: { index: 1, count: 2 } }, "of a whole run, not of shard 1/2"],
  ])("is refused for %j and %j", (changes, plan, message) => {
    expect(() => new Run({ ...study, ...changes }, plan).resume(checkpoint)).toThrow(message);
  });

  it("is taken after a change of names, and says when the rule would have stopped sooner", () => {
    const run = new Run({ ...study, name: "Renamed", sampling: { minSamples: 5, stopOn: [] } });
    run.resume(checkpoint);
    expect(run.result()).toMatchObject({ drawn: 20, stoppedBy: "converged" });
    expect(run.result().warnings.join()).toContain("continued past");
  });
});

describe("version 1 still opens", () => {
  const { study, ...stored } = JSON.parse(fixture("run-result-1.json"));

  const opened = readRunResult(stored);
  // A result cannot tell which areas are joined. A checkpoint comes with its study.
  const unknown = { ...opened, interchanges: [{ from: "Coast", to: "Uplands" }] };
  const today = { ...unknown, seconds: 0, solver: "interior-point", warnings: [absentNote(unknown)] };

  it("as a result, which a new run repeats", () => {
    expect(opened).toMatchObject(stored);
    expect(opened).toMatchObject({ storage: [], totals: { charging: { mean: 0, halfWidth: 0 } } });
    expect(stored.fingerprint).toBe(fingerprint(study));
    const { totals } = drive(new Run(study, { samples: stored.drawn })).result();
    expectClose(totals.objective, stored.totals.objective, 1e-6);
  });

  it("as a part", async () => {
    const { result } = await mergeParts([file("part", fixture("run-part-1.bin"))]);
    expectClose({ ...result, seconds: 0 }, today, 1e-12);
  });

  it("as a checkpoint", () => {
    const checkpoint = fixture("run-checkpoint-1.bin");
    expect(describeCheckpoint(checkpoint)).toEqual({ drawn: 4, samples: 4, fingerprint: stored.fingerprint });
    const run = new Run(study, { samples: 4 });
    run.resume(checkpoint);
    expectClose({ ...run.result(), seconds: 0 }, today, 1e-12);
  });

  it.each([
    [null, "not those of an Ohmbench run"],
    [{ ...stored, version: 3 }, "newer Ohmbench"],
    [{ ...stored, totals: { ...stored.totals, losses: undefined } }, '"totals.losses" is missing or wrong'],
    [{ ...stored, buses: [{ ...stored.buses[0], price: "high" }] }, '"buses.0.price"'],
    [{ ...stored, samples: 5 }, '"history"'],
    [{ ...stored, periods: [] }, '"periodPrices"'],
  ])("but a damaged result does not (%#)", (damaged, message) => {
    expect(() => readRunResult(damaged)).toThrow(message);
  });
});
