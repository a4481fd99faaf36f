import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { unpack } from "../../src/simulation/container.ts";
import { Diff } from "../../src/simulation/diff.ts";
import { makePart, mergeParts } from "../../src/simulation/parts.ts";
import { Run } from "../../src/simulation/run.ts";
import { COMPLETE_SAMPLES } from "../../src/simulation/statistics.ts";
import { readRunResult } from "../../src/simulation/stored-result.ts";
import { absentNote } from "../../src/simulation/summary.ts";
import { drive } from "../support/in-thread.ts";
import { shifterStudy, twoBuses } from "../support/run-studies.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/stored/${name}`, import.meta.url));
const file = (name, bytes) => ({ name, read: async () => bytes });
const isThinned = (bytes, kind = "checkpoint") => unpack(kind, bytes, kind).header.thinned !== undefined;
const finish = (sampler) => drive(sampler, { batch: 2000 });
const partOf = (run) => file(`p${run.plan.shard.index}`, makePart(run.checkpoint(), run.studies[0], []));
const essence = ({ samples, totals, history, warnings, failedLevels, unlistedFailedLevels }) =>
  JSON.stringify({ samples, totals, history, warnings, failedLevels, unlistedFailedLevels });

function resumed(study, plan, checkpoint) {
  const run = new Run(study, plan);
  run.resume(checkpoint);
  return run;
}

describe("a long run", () => {
  const study = twoBuses();
  const samples = 2 * COMPLETE_SAMPLES + 1;
  const run = drive(new Run(study, { samples }), { batch: 2000, steps: COMPLETE_SAMPLES });
  const atLimit = { checkpoint: run.checkpoint(), result: run.result() };
  const pastLimit = drive(run, { steps: 1 }).checkpoint();
  const result = finish(run).result();
  const kept = finish(resumed(study, { samples, keepSamples: true }, atLimit.checkpoint));

  it("is complete, and of version 1, up to the limit and no further", () => {
    expect(atLimit.result).toMatchObject({ version: 1, warnings: [] });
    expect(atLimit.result.history.sample).toHaveLength(COMPLETE_SAMPLES);
    expect([atLimit.checkpoint, pastLimit].map((bytes) => isThinned(bytes))).toEqual([false, true]);
    expect(result).toMatchObject({
      version: 2,
      samples,
      warnings: [expect.stringContaining("--keep-samples")],
    });
    expect(JSON.stringify(result).length).toBeLessThan(300_000);
    expect(readRunResult(JSON.parse(JSON.stringify(result)))).toEqual(result);
  });

  it("keeps every sample on request, and has the same estimates either way", () => {
    const { history, totals, version, warnings, buses } = kept.result();
    expect([history.sample.length, version, warnings]).toEqual([samples, 1, []]);
    expect(result.buses).toEqual(buses);
    expect(result.totals.objective.mean / totals.objective.mean).toBeCloseTo(1, 12);
    expect(result.totals.objective.halfWidth / totals.objective.halfWidth).toBeCloseTo(1, 12);
    expect(result.history.thinned.curve.at(-1)).toEqual({ samples, totals: result.totals });
  });

  it("does not depend on a checkpoint", () => {
    expect(finish(resumed(study, { samples }, pastLimit)).result()).toEqual(result);
  });

  it("goes on from a long checkpoint that was never thinned, as those of version 1", () => {
    // The release kept every sample without being asked.
    const released = resumed(study, kept.plan, kept.checkpoint());
    delete released.plan.keepSamples;
    const checkpoint = released.checkpoint();
    expect(isThinned(checkpoint)).toBe(false);
    expect(resumed(study, { samples }, checkpoint).result()).toEqual(result);
    expect(essence(resumed(study, kept.plan, checkpoint).result())).toBe(essence(kept.result()));
  });

  it("neither drops kept samples nor claims thinned ones on going on", () => {
    expect(() => resumed(study, { samples }, kept.checkpoint())).toThrow("Add --keep-samples");
    expect(() => resumed(study, kept.plan, pastLimit)).toThrow("its history is thinned");
  });

  it("says when the rule would have stopped it sooner", () => {
    const { warnings } = resumed(twoBuses({ sampling: { maxSamples: 1e6 } }), {}, run.checkpoint()).result();
    expect(warnings.join()).toContain("continued past");
  });

  it("merges from thinned and complete parts to the last digit of its totals and history", async () => {
    const shard = (index, keepSamples) =>
      partOf(finish(new Run(study, { samples, keepSamples, shard: { index, count: 2 } })));
    const [thin, short, long] = [shard(1), shard(2), shard(1, true)];
    expect(
      await Promise.all([thin, short, long].map(async ({ read }) => isThinned(await read(), "part"))),
    ).toEqual([true, false, false]);
    for (const first of [thin, long])
      expect(essence((await mergeParts([short, first])).result)).toBe(essence(result));
    const whole = await mergeParts([long, short], { keepSamples: true });
    expect(essence(whole.result)).toBe(essence(kept.result()));
    await expect(mergeParts([thin, short], { keepSamples: true })).rejects.toThrow('in "p1" is thinned');
  });

  it("is thinned as a difference of plans too", () => {
    const other = twoBuses({ thermal: study.thermal.slice(0, 1) });
    const { history, totals, warnings } = finish(new Diff(study, other, COMPLETE_SAMPLES + 1)).result();
    expect(history.thinned.curve.at(-1).totals).toEqual(totals);
    expect(Math.max(...history.totals.unserved)).toBeCloseTo(80 * 8760, 0);
    expect(warnings.join()).toContain("thinned");
  });

  it("refuses to keep more samples than it can store", () => {
    expect(() => new Run(study, { samples: 5_000_001, keepSamples: true })).toThrow("At most 5,000,000");
  });
});

it("a long run lists its first failed levels and counts the rest, however it is cut", async () => {
  const [study, samples] = [shifterStudy(0.1), 120_000];
  const run = finish(new Run(study, { samples }));
  const result = run.result();
  const failed = samples - result.samples;
  expect(result.failedLevels).toHaveLength(1000);
  expect(result.unlistedFailedLevels).toBe(failed - 1000);
  expect(result.warnings[0]).toContain(`${failed.toLocaleString("en-US")} levels could not be solved`);
  expect(result.warnings[1]).toBe("Only the first 1,000 failed levels are listed.");
  expect(readRunResult(result)).toEqual(result);
  expect(resumed(study, { samples }, run.checkpoint()).result()).toEqual(result);
  const parts = [1, 2, 3].map((index) =>
    partOf(finish(new Run(study, { samples, shard: { index, count: 3 } }))),
  );
  expect(essence((await mergeParts(parts)).result)).toBe(essence(result));
});

describe("version 2 still opens", () => {
  const { study, ...stored } = JSON.parse(fixture("run-result-2.json"));

  const opened = readRunResult(stored);
  const today = { ...opened, warnings: [...stored.warnings, absentNote(opened)] };

  it("as a result", () => expect(opened).toMatchObject(stored));

  it("as a part", async () => {
    expect(essence((await mergeParts([file("part", fixture("run-part-2.bin"))])).result)).toBe(
      essence(today),
    );
  });

  it("as a checkpoint", () => {
    const run = resumed(study, { samples: stored.drawn + 10 }, fixture("run-checkpoint-2.bin"));
    expect(essence(run.result())).toBe(essence(today));
    expect(finish(run).result().history.thinned.curve.at(-1).samples).toBe(stored.samples + 10);
  });

  it.each([
    { version: 1 },
    { samples: stored.samples + 1 },
    { history: { ...stored.history, thinned: undefined } },
    { history: { ...stored.history, sample: [1] } },
  ])("but a damaged result does not (%#)", (damage) => {
    expect(() => readRunResult({ ...stored, ...damage })).toThrow('"history"');
  });
});
