import { describe, expect, it } from "vitest";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { histogramOf } from "../../src/reports/histogram.ts";
import { percentilesOfTotal } from "../../src/reports/percentiles.ts";
import { samplesTable } from "../../src/reports/tables/estimate-tables.ts";
import { compareRow } from "../../src/simulation/compare-rows.ts";
import { Comparison } from "../../src/simulation/comparison.ts";
import { Diff } from "../../src/simulation/diff.ts";
import { Draws } from "../../src/simulation/draws.ts";
import { makePart, mergeParts } from "../../src/simulation/parts.ts";
import { explainRequest } from "../../src/simulation/replay.ts";
import { Run } from "../../src/simulation/run.ts";
import { readRunResult } from "../../src/simulation/stored-result.ts";
import { drive, highs } from "../support/in-thread.ts";
import { timeless } from "../support/run-studies.ts";

const year = (id, weight, load) => ({ id, weight, profiles: { load: [load, load] } });

/** It costs 10,000 × the load of its year. */
function town({ outageRate = 0, cost = 10, ...changes } = {}) {
  return {
    format: "ohmbench-study",
    version: 2,
    buses: [{ id: "Town", demand: { base: 100, profile: "load" } }],
    thermal: [
      { id: "Gas", bus: "Town", max: 500, cost },
      { id: "Idle", bus: "Town", max: 1, cost: 99, outageRate },
    ],
    periods: ["one", "two"].map((id) => ({ id, levels: [{ id: "all", hours: 5 }] })),
    profiles: { load: [4, 4] },
    years: [year("mild", 5, 1), year("cold", 2, 3), year("never", 0, 4.5), year("damp", 3, 2)],
    ...changes,
  };
}

const MEAN = 0.5 * 10_000 + 0.2 * 30_000 + 0.3 * 20_000;
const COSTS = { mild: 10_000, cold: 30_000, damp: 20_000 };
const exactly = (mean) => ({ mean: expect.closeTo(mean, 2), halfWidth: 0 });
const resultOf = (study, plan) => drive(new Run(study, plan)).result();

async function merged(study, count, plan = {}) {
  const parts = Array.from({ length: count }, (_, shard) => {
    const run = drive(new Run(study, { ...plan, samples: 10, shard: { index: shard + 1, count } }));
    return { name: `p${shard}`, read: async () => makePart(run.checkpoint(), study, []) };
  });
  return (await mergeParts(parts)).result;
}

describe("where only the weather is random", () => {
  const result = resultOf(town(), { samples: 50 });

  it("each year is solved once, and the weighted mean is exact", () => {
    expect(result).toMatchObject({ samples: 3, stoppedBy: "deterministic", warnings: [] });
    expect(result.totals.objective).toEqual(exactly(MEAN));
    expect(result.units[0].energy).toEqual(exactly(MEAN / 10));
    expect(result.history.weights).toEqual([0.2, 0.3, 0.5]);
    expect(readRunResult(JSON.parse(JSON.stringify(result)))).toEqual(result);
    expect(timeless(resultOf(town({ years: town().years.toReversed() })))).toEqual(timeless(result));
  });

  it("no stopping rule ends it early", () => {
    const sampling = { minSamples: 2, maxSamples: 2, stopOn: [{ output: "objective", relativeLength: 100 }] };
    expect(resultOf(town({ sampling })).totals).toEqual(result.totals);
  });

  it("percentiles and the histogram follow the weights", () => {
    const bars = histogramOf(result.history, "objective").filter(({ samples }) => samples > 0);
    expect(bars.map(({ chance }) => chance)).toEqual([0.5, 0.3, 0.2]);
    const thousands = percentilesOfTotal(result, "objective").map(({ value }) =>
      Math.round(value.mean / 1000),
    );
    expect(thousands).toEqual([10, 10, 10, 10, 20, 30, 30]);
  });

  it("a part of the years has no interval, and goes on to the whole", () => {
    const stopped = drive(new Run(town()), { steps: 5 });
    expect(stopped.result().totals.objective).toEqual({ mean: expect.closeTo(24_000, 2), halfWidth: null });
    const continued = new Run(town());
    continued.resume(stopped.checkpoint());
    expect(timeless(drive(continued).result())).toEqual(timeless(result));
  });

  it.each([2, 5])("%i shards merge to it", async (count) => {
    const { totals, units, history } = await merged(town(), count);
    expect([totals, history]).toEqual([result.totals, result.history]);
    expect(units[0].energy).toEqual(exactly(MEAN / 10));
  });

  it("a comparison weighs the years", () => {
    const study = town({
      buses: [...town().buses, { id: "Far" }],
      circuits: [{ id: "L", from: "Far", to: "Town", r: 0.02, x: 0.1, capacity: 400 }],
      thermal: [{ id: "Gas", bus: "Far", max: 500, cost: 10 }],
    });
    const comparison = new Comparison(
      study,
      ["none", "cosine"].map((model) => compareRow(study, { model })),
    );
    for (const row of [0, 1]) comparison.add(row, drive(comparison.roundOf(row)), {});
    const { rows, stoppedBy } = comparison.result(true, 0);
    const cost = resultOf(study).totals.productionCost;
    expect([stoppedBy, rows[1].totals.productionCost]).toEqual(["deterministic", cost]);
    expect(rows[1].deviation.productionCost).toEqual(exactly(100 * (cost.mean / MEAN - 1)));
  });

  it.each([
    ["the same years", town({ cost: 11 }), 1.1 * MEAN, 3, 0],
    ["other weights", town({ years: [year("mild", 3, 1), year("cold", 1, 3)] }), 15_000, 4, 1],
    ["no years", town({ years: [] }), 40_000, 3, 1],
  ])("a diff with a study of %s is exact", (_, other, cost, samples, warnings) => {
    const diff = drive(new Diff(town(), other)).result();
    expect([diff.samples, diff.warnings.length]).toEqual([samples, warnings]);
    expect([diff.baseTotals, diff.otherTotals, diff.totals].map(({ objective }) => objective)).toEqual(
      [MEAN, cost, cost - MEAN].map(exactly),
    );
  });
});

describe("beside outages", () => {
  const study = town({ outageRate: 0.1 });

  it("a sample draws one year for its whole scope, by weight", () => {
    const draws = new Draws(compileNetwork(study));
    const counts = [0, 0, 0, 0];
    for (let sample = 1; sample <= 10_000; sample++) {
      const [first, second] = draws.states(sample, [0, 1]);
      if (first.year === second.year) counts[first.year]++;
    }
    expect(counts.reduce((a, b) => a + b)).toBe(10_000);
    [0.5, 0.2, 0, 0.3].forEach((chance, index) =>
      expect(Math.abs(counts[index] - 10_000 * chance)).toBeLessThanOrEqual(
        400 * Math.sqrt(chance * (1 - chance)),
      ),
    );
  });

  it("both studies of a diff draw the same year", () => {
    const other = town({ years: study.years.toReversed(), sampling: { seed: 9 } });
    const { history } = drive(new Diff(study, other, 30)).result();
    for (const change of history.totals.objective) expect(change).toBeCloseTo(0, 2);
  });
});

it.each([0, 0.1])(
  "a replay and the table of samples name each one's year, with an outage rate of %d",
  (outageRate) => {
    const study = town({ outageRate });
    const result = resultOf(study, { samples: 12 });
    const solver = new LevelSolver(highs, study);
    const years = result.history.sample.map((sample) => explainRequest(solver, { sample }).year);
    expect(result.history.totals.objective).toEqual(years.map((id) => expect.closeTo(COSTS[id], 2)));
    expect(samplesTable({ kind: "run", study, result }).rows.map(({ cells }) => cells[1])).toEqual(years);
    expect(new Set(years).size).toBe(3);
  },
);

describe("the planned pass", () => {
  const study = town({ outageRate: 1, cost: 100 });
  const planned = { planned: true };

  it("has no forced outage, and the study's own profiles or those of a year", async () => {
    expect(resultOf(study, planned)).toMatchObject({
      planned: true,
      samples: 1,
      stoppedBy: "deterministic",
      totals: { objective: exactly(400_000 - 10) },
    });
    const inYear = { ...planned, year: "never" };
    const wanted = { ...inYear, totals: { objective: exactly(450_000 - 10) } };
    expect(readRunResult(resultOf(study, inYear))).toMatchObject(wanted);
    expect(await merged(study, 2, inYear)).toMatchObject(wanted);
    expect(explainRequest(new LevelSolver(highs, study), { year: "never", sample: 1 }).totals.demand).toBe(
      450,
    );
  });

  it.each([
    [{}, planned, "random draws, not the planned pass."],
    [planned, {}, "the planned pass, not random draws."],
    [{ ...planned, year: "cold" }, planned, 'the planned pass in weather year "cold", not the planned pass.'],
  ])("refuses a checkpoint of %j for %j", (made, asked, message) => {
    expect(() => new Run(study, asked).resume(new Run(study, made).checkpoint())).toThrow(message);
  });

  it.each([
    [study, { year: "cold" }, "only for a planned pass"],
    [study, { planned: "yes" }, "must be true or false"],
    [study, { ...planned, year: "colt" }, 'no weather year "colt". Did you mean "cold"?'],
    [{ ...study, version: 1 }, { ...planned, year: "cold" }, 'no weather year "cold"'],
  ])("refuses bad request %#", (asked, plan, message) => {
    expect(() => new Run(asked, plan)).toThrow(message);
  });
});
