import { afterAll, describe, expect, it } from "vitest";
import { LevelFailure } from "../../src/dispatch/model/failure.ts";
import { compareRow } from "../../src/simulation/compare-rows.ts";
import { Run } from "../../src/simulation/run.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { InputError } from "../../src/study/problems.ts";
import { createNodeEngine } from "../../src/workers/node/engine.ts";
import { drive } from "../support/in-thread.ts";
import { richValley, shifterStudy, timeless, valley } from "../support/run-studies.ts";

const engine = createNodeEngine({ workers: 3 });
afterAll(() => engine.close());

const inThread = (study, samples) => timeless(drive(new Run(study, { samples })).result());
const ENDLESS = 1_000_000;

describe("a run", () => {
  it("is the same to the last digit on any number of workers, and stops at the same sample", async () => {
    const study = richValley({ sampling: { stopOn: [{ output: "productionCost", relativeLength: 0.15 }] } });
    const alone = createNodeEngine({ workers: 1 });
    const expected = inThread(study);
    expect(expected.stoppedBy).toBe("converged");
    expect(timeless(await alone.run(study))).toEqual(expected);
    expect(timeless(await engine.run(study))).toEqual(expected);
    await alone.close();
  });

  it("keeps its samples when stopped, and goes on from there", async () => {
    const stop = new AbortController();
    let checkpoint;
    const stopped = await engine.run(valley(), {
      samples: ENDLESS,
      signal: stop.signal,
      onProgress: ({ result }) => result && stop.abort(),
      onCheckpoint: (bytes) => (checkpoint = bytes),
    });
    expect(timeless(stopped)).toEqual({ ...inThread(valley(), stopped.drawn), stoppedBy: "cancelled" });
    const samples = stopped.drawn + 5;
    const continued = await engine.run(valley(), { samples, resumeFrom: checkpoint });
    expect(timeless(continued)).toEqual(inThread(valley(), samples));
    expect(continued.seconds).toBeGreaterThan(stopped.seconds);
  });

  it("shows progress within the one sample of a long study", async () => {
    const levels = Array.from({ length: 100_000 }, (_, hour) => ({ id: `${hour}`, hours: 1 }));
    const stop = new AbortController();
    let seen;
    const onProgress = (progress) => progress.fraction > 0 && ((seen ??= progress), stop.abort());
    await engine.run(
      { ...exampleStudy("three-bus"), periods: [{ id: "year", levels }] },
      { signal: stop.signal, onProgress },
    );
    expect(seen).toMatchObject({ done: 0, expected: 1 });
  });

  it("leaves single levels and other runs free to go on", async () => {
    const stop = new AbortController();
    const endless = engine.run(valley(), { samples: ENDLESS, signal: stop.signal });
    expect((await engine.solve(exampleStudy("three-bus"))).totals.objective).toBeCloseTo(17468.9, 1);
    expect(timeless(await engine.run(shifterStudy(), { samples: 20 }))).toEqual(inThread(shifterStudy(), 20));
    stop.abort();
    expect((await endless).stoppedBy).toBe("cancelled");
  });
});

describe("a single level", () => {
  it("keeps the class of its errors", async () => {
    await expect(engine.solve(valley(), { period: "spring" })).rejects.toBeInstanceOf(InputError);
    await expect(engine.solve(shifterStudy(), { outages: ["Bypass"] })).rejects.toBeInstanceOf(LevelFailure);
  });

  it("can be dropped, and follows a study that was changed in place", async () => {
    const study = exampleStudy("three-bus");
    const stop = new AbortController();
    const dropped = engine.solve(study, {}, { signal: stop.signal });
    stop.abort();
    await expect(dropped).rejects.toBe(stop.signal.reason);
    study.thermal[1].cost = 70;
    expect((await engine.solve(study)).totals.objective).toBeCloseTo(20259.7, 1);
  });
});

describe("a comparison", () => {
  it("fills in the standard rows, whatever the study's own loss settings", async () => {
    const losses = { model: "inequalities", maxDeviation: 0.1, suppress: "cosine", fit: "use" };
    const seen = new Set();
    const onProgress = ({ result }) => seen.add(result?.rows.length ?? 0);
    const { rows, stoppedBy } = await engine.compare(
      { ...exampleStudy("three-bus"), losses },
      { onProgress },
    );
    const cost = (label) => rows.find((row) => row.label === label).totals.productionCost.mean;
    expect(stoppedBy).toBe("deterministic");
    expect(rows).toHaveLength(11);
    expect(seen.size).toBeGreaterThanOrEqual(11);
    expect(cost("cosine")).toBeCloseTo(17468.9, 1);
    expect(cost("variables, 3 segments, suppressed by binaries")).toBeGreaterThan(
      cost("variables, 3 segments") + 5,
    );
    expect(rows[1].deviation.losses).toEqual({ mean: -100, halfWidth: 0 });
  });

  it("gives every row the samples at which the benchmark converged", async () => {
    const study = valley({
      sampling: { minSamples: 5, stopOn: [{ output: "losses", relativeLength: 0.1 }] },
    });
    const rows = ["cosine", "none"].map((model) => compareRow(study, { model }));
    const comparison = await engine.compare(study, { rows });
    const benchmark = inThread(study);
    const lossless = inThread({ ...study, losses: { model: "none" } }, benchmark.drawn);
    expect(comparison).toMatchObject({ samples: benchmark.samples, stoppedBy: "converged" });
    expect(comparison.rows.map(({ totals }) => totals)).toEqual([benchmark.totals, lossless.totals]);
    const ratio = lossless.totals.productionCost.mean / benchmark.totals.productionCost.mean;
    expect(comparison.rows[1].deviation.productionCost.mean).toBeCloseTo(100 * (ratio - 1), 9);
  });

  it("keeps its finished rows when stopped", async () => {
    const stop = new AbortController();
    const onProgress = ({ result }) => result?.rows.length === 2 && stop.abort();
    const { rows, stoppedBy } = await engine.compare(valley(), {
      samples: 2,
      signal: stop.signal,
      onProgress,
    });
    expect([stoppedBy, ...rows.map(({ label }) => label)]).toEqual(["cancelled", "cosine", "none"]);
  });

  it("refuses a row with wrong settings", async () => {
    const rows = [compareRow(valley(), { model: "variables", segments: 0 })];
    await expect(engine.compare(valley(), { rows })).rejects.toThrow(/Row "variables, 0 segments"/);
  });
});
