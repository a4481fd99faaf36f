import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { unpack } from "../../src/simulation/container.ts";
import { continuedStudy } from "../../src/simulation/continued-study.ts";
import { Diff } from "../../src/simulation/diff.ts";
import { Moments, estimateOf } from "../../src/simulation/moments.ts";
import { MOST_PAIRS, PairStatistics, PairSum } from "../../src/simulation/pairs.ts";
import { makePart, mergeParts } from "../../src/simulation/parts.ts";
import { explainRequest } from "../../src/simulation/replay.ts";
import { Run } from "../../src/simulation/run.ts";
import { readRunResult } from "../../src/simulation/stored-result.ts";
import { withContingencies } from "../../src/study/contingencies.ts";
import { drive, highs } from "../support/in-thread.ts";
import { richValley, twinCircuits, windowedStudy } from "../support/run-studies.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/stored/${name}`, import.meta.url));
const file = (name, bytes) => ({ name, read: async () => bytes });
const runOf = (study, plan, options) => drive(new Run(study, plan), options).result();
const partOf = (study, samples, index, count) =>
  file(
    `p${index}`,
    makePart(drive(new Run(study, { samples, shard: { index, count } })).checkpoint(), study, []),
  );

const near = (value) => expect.closeTo(value, 3 - Math.floor(Math.log10(1 + Math.abs(value))));
const exact = (mean) => ({ mean: near(mean), halfWidth: 0 });
const nearly = (value) =>
  JSON.parse(JSON.stringify(value), (_, inner) => (typeof inner === "number" ? near(inner) : inner));

const SAMPLES = 12;
const valley = richValley({ version: 2, contingencies: "all", losses: { model: "none" } });
const whole = runOf(valley, { samples: SAMPLES });

function resumed(study, checkpoint, samples = SAMPLES) {
  const run = new Run(study, { samples });
  run.resume(checkpoint);
  return drive(run).result();
}

describe("the pairs of a run", () => {
  it("are the hours, rent and violation of the one limit that binds", () => {
    expect(runOf(twinCircuits())).toMatchObject({
      contingencies: "all",
      security: [
        { circuit: "Weak", outage: "Strong", hours: exact(10), cost: exact(40_000), violation: exact(0) },
      ],
    });
    const cheapToPass = twinCircuits({ penalties: { security: 15 } });
    const passed = runOf(cheapToPass).security.toSorted((a, b) => b.violation.mean - a.violation.mean);
    expect(passed).toMatchObject([
      { circuit: "Weak", cost: exact(10 * 15 * 150), violation: exact(500) },
      { circuit: "Strong", cost: exact(10 * 15 * 150), violation: exact(300) },
    ]);
  });

  it("are those of its replayed levels, with a zero for each sample that lacks one", () => {
    const solver = new LevelSolver(highs, valley);
    const samples = Array.from({ length: SAMPLES }, (_, index) =>
      valley.periods.flatMap(({ id: period, levels }) =>
        levels.flatMap(({ id: level, hours }) =>
          explainRequest(solver, { sample: index + 1, period, level }).security.map((pair) => ({
            ...pair,
            hours,
          })),
        ),
      ),
    );
    const name = ({ circuit, outage }) => `${circuit}|${outage}`;
    expect(new Set(whole.security.map(name))).toEqual(new Set(samples.flat().map(name)));
    expect(whole.security.some((pair) => !samples.every((own) => own.map(name).includes(name(pair))))).toBe(
      true,
    );
    for (const pair of whole.security) {
      const over = (value) => {
        const sums = samples.map((own) =>
          own.reduce((sum, found) => sum + (name(found) === name(pair) ? found.hours * value(found) : 0), 0),
        );
        return nearly(estimateOf(sums, whole.confidence));
      };
      expect(pair).toMatchObject({
        hours: over(() => 1),
        cost: over(({ shadowPrice, flow }) => shadowPrice * Math.abs(flow)),
        violation: over(({ violation }) => violation),
      });
    }
    const costs = whole.security.map(({ cost }) => cost.mean);
    expect(costs).toEqual(costs.toSorted((a, b) => b - a));
  });

  it("keep every digit whatever the batches, the kept states, the order of rows and a checkpoint", () => {
    const reversed = { ...valley, circuits: valley.circuits.toReversed() };
    expect(runOf(reversed, { samples: SAMPLES }, { batch: 1, reuse: false }).security).toEqual(
      whole.security,
    );
    const midway = drive(new Run(valley, { samples: SAMPLES }), { steps: 23 }).checkpoint();
    expect(resumed(reversed, midway).security).toEqual(whole.security);
  });

  it("merge from shards, and are stored with a result", async () => {
    const { result } = await mergeParts([3, 1, 2].map((index) => partOf(valley, SAMPLES, index, 3)));
    expect(result.security).toEqual(nearly(whole.security));
    expect(readRunResult(JSON.parse(JSON.stringify(whole)))).toEqual(whole);
  });

  it("follow the weights of weather years", () => {
    const study = twinCircuits({
      profiles: { load: [1, 0.2] },
      years: [
        { id: "cold", weight: 1, profiles: {} },
        { id: "mild", weight: 3, profiles: { load: [0.5, 0.2] } },
      ],
    });
    study.buses[1].demand = { base: 150, profile: "load" };
    expect(runOf(study).security).toMatchObject([{ hours: exact(2.5), cost: exact(10_000) }]);
    expect(runOf(study, { planned: true, year: "mild" }).security).toEqual([]);
  });

  it("count each level of a window for its own hours", () => {
    const { circuits, ...rest } = windowedStudy({ contingencies: "all", losses: { model: "none" } });
    const study = { ...rest, circuits: [circuits[0], { ...circuits[0], id: "Twin", capacity: 90 }] };
    const solver = new LevelSolver(highs, study);
    const binding = study.periods.flatMap(({ id: period, levels }) =>
      levels.flatMap(({ id: level }) => explainRequest(solver, { period, level }).security),
    );
    expect(binding.length).toBeGreaterThan(1);
    expect(runOf(study, { planned: true }).security).toMatchObject([
      { circuit: "Twin", hours: exact(binding.length) },
    ]);
  });

  it("are paired by id in a difference", () => {
    const base = twinCircuits();
    const third = { ...base.circuits[1], id: "A third" };
    const result = drive(new Diff(base, { ...base, circuits: [...base.circuits, third] })).result();
    expect(result.security).toMatchObject([
      { circuit: "Weak", outage: "Strong", hours: exact(-10), cost: exact(-40_000) },
    ]);
  });

  it("are bounded, by dropping the cheapest", () => {
    const ids = Array.from({ length: 300 }, (_, place) => `${place}`);
    const [statistics, all] = [new PairStatistics(), new Moments(0)];
    for (const first of [0, MOST_PAIRS]) {
      const sum = new PairSum();
      const keys = Array.from({ length: first ? 1 : MOST_PAIRS }, (_, index) => first + index);
      sum.add(Float64Array.from(keys.flatMap((key) => [key, 1, key, 0])), 1);
      expect(statistics.dropped).toBe(false);
      statistics.add(sum, 1);
      all.add([]);
    }
    const kept = statistics.estimates(ids, all, 0.95, "sampled");
    expect([statistics.dropped, kept.length, kept[0].cost.mean]).toEqual([
      true,
      0.8 * MOST_PAIRS,
      MOST_PAIRS / 2,
    ]);
  });
});

it("warns once of the circuits whose loss would split an island", () => {
  expect(whole.warnings).toEqual([expect.stringContaining("the loss of 2 circuits")]);
  expect(runOf(withContingencies(valley, "none"), { samples: 3 }).warnings).toEqual([]);
});

it("gives the interchange between areas, with its energy each way", () => {
  const study = twinCircuits({ contingencies: "none" });
  study.buses[0].demand = [0, 400];
  study.circuits[1] = { ...study.circuits[1], from: "Town", to: "West" };
  study.links = [{ id: "Cable", from: "West", to: "Town", capacityForward: 5, capacityBackward: 5 }];
  expect(runOf(study).interchanges).toEqual([
    { from: "East", to: "West", flow: exact(37.5), forward: exact(3000), backward: exact(1500) },
  ]);
  expect(explainRequest(new LevelSolver(highs, study), {}).interchanges).toEqual([
    { from: "East", to: "West", flow: near(-150) },
  ]);
});

describe("saved runs", () => {
  const secure = twinCircuits();
  const plain = withContingencies(secure, "none");
  const checkpointOf = (study) => drive(new Run(study)).checkpoint();

  it("are of version 4 only with contingencies", () => {
    const firstWords = (study) => Buffer.from(checkpointOf(study)).toString("latin1", 0, 21);
    expect([secure, plain].map(firstWords)).toEqual(["ohmbench-checkpoint 4", "ohmbench-checkpoint 3"]);
  });

  it("do not mix with and without contingencies", async () => {
    const checkpoint = checkpointOf(plain);
    const { study } = continuedStudy(secure, checkpoint);
    expect(() => new Run(study).resume(checkpoint)).toThrow("contingencies none, not all");
    await expect(mergeParts([partOf(secure, 2, 1, 2), partOf(plain, 2, 2, 2)])).rejects.toThrow(
      "contingencies none, not all",
    );
  });

  it("from before there were contingencies go on without them, however often", () => {
    const { study: first } = JSON.parse(fixture("run-result-1.json"));
    let checkpoint = fixture("run-checkpoint-1.bin");
    for (let attempt = 0; attempt < 2; attempt++) {
      const { study, warnings } = continuedStudy(withContingencies(first, "all"), checkpoint);
      expect(warnings).toEqual([expect.stringContaining('before the study had "contingencies"')]);
      const run = new Run(study, { samples: 4 });
      run.resume(checkpoint);
      checkpoint = run.checkpoint();
    }
  });

  it("of version 4 still open", async () => {
    const part = fixture("secure-first-half-part-4.bin");
    const { study } = unpack("part", part, "part").header.source;
    const wanted = nearly(runOf(study, { samples: 6 }).security);
    expect(resumed(study, fixture("secure-midway-checkpoint-4.bin"), 6).security).toEqual(wanted);
    expect((await mergeParts([file("old", part), partOf(study, 6, 2, 2)])).result.security).toEqual(wanted);
  });
});
