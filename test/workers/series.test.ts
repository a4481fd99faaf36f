import { sum } from "d3";
import { afterAll, describe, expect, it } from "vitest";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { scopeOf } from "../../src/simulation/scope.ts";
import { STACK_TOTALS } from "../../src/simulation/series/keys.ts";
import { SeriesJob } from "../../src/simulation/series/gathering.ts";
import { SeriesTable } from "../../src/simulation/series/table.ts";
import { levelsOf } from "../../src/study/series.ts";
import { createNodeEngine } from "../../src/workers/node/engine.ts";
import { hourlyValley } from "../support/hourly-study.ts";
import { richValley, shifterStudy } from "../support/run-studies.ts";

const engine = createNodeEngine({ workers: 2 });
afterAll(() => engine.close());

const keys = [
  { axis: "buses", id: "City" },
  { axis: "circuits", id: "Spur-A" },
  { axis: "links", id: "Cable" },
  { axis: "storage", id: "Battery" },
];
const valuesOf = ({ columns }, id) => [...columns.find((column) => column.id === id).values];
const byId = (rows, id) => rows.find((row) => row.id === id);
const near = (value) => expect.closeTo(value, 4);

/** Each series, added up by hours, is the run's total. */
function expectToAddUp(study, data, run) {
  const hours = levelsOf(study).map((level) => level.hours);
  const total = (id) => sum(valuesOf(data, id), (value, level) => value * hours[level]);
  for (const id of STACK_TOTALS) expect(total(id), id).toEqual(near(run.totals[id].mean));
  for (const { id, energy } of run.technologies) expect(total(id), id).toEqual(near(energy.mean));
  expect(total("City") / sum(hours)).toEqual(near(byId(run.buses, "City").price.mean));
  expect(total("Cable") / sum(hours)).toEqual(near(byId(run.links, "Cable").flow.mean));
}

describe("the series of one pass", () => {
  const study = hourlyValley();

  it.each([{}, { sample: 7 }, { outages: ["Spur-B"] }])(
    "are what solve gives of each level, for %j",
    async (pass) => {
      const data = await engine.series(study, { request: { ...pass, keys, first: 50 } });
      for (const [index, period, level] of [
        [13, "first", "h14"],
        [43, "first", "h44"],
        [48, "second", "h1"],
      ]) {
        const solved = await engine.solve(study, { ...pass, period, level });
        expect(
          ["City", "Spur-A", "Cable", "Battery", "solar", "demand"].map((id) => valuesOf(data, id)[index]),
        ).toEqual([
          byId(solved.buses, "City").price,
          byId(solved.circuits, "Spur-A").flow,
          byId(solved.links, "Cable").flow,
          byId(solved.storage, "Battery").energy,
          byId(solved.units, "Panels").output,
          solved.totals.demand,
        ]);
      }
    },
  );

  it("add up to the planned run, and balance in each level", async () => {
    const data = await engine.series(study, { request: { keys } });
    expectToAddUp(study, data, await engine.run(study, { planned: true }));
    for (let level = 0; level < 72; level++) {
      const of = (...ids) => sum(ids, (id) => valuesOf(data, id)[level]);
      expect(of("Thermal", "Hydro", "solar", "discharging", "unserved")).toEqual(
        near(of("demand", "losses", "charging", "excess")),
      );
    }
  });

  it("begin with the window on show, and go round", () => {
    const { steps } = new SeriesJob(study, { first: 30 });
    expect([0, 1, 2].map((step) => steps.at(step).window[0])).toEqual([24, 48, 0]);
  });

  it("leave a gap where a level has no solution, and say why", async () => {
    const shifter = shifterStudy(0);
    shifter.periods = ["a", "b"].map((id) => ({ id, levels: [{ id: "all", hours: 1 }] }));
    shifter.circuits[2].maintenance = ["b"];
    const data = await engine.series(shifter);
    expect(valuesOf(data, "demand")).toEqual([50, NaN]);
    expect(data.failedLevels).toMatchObject([{ period: "b", level: "all" }]);
  });
});

describe("the mean of each level", () => {
  it("adds up to the run's means, and is the same gathered by the run or on its own", async () => {
    const study = richValley();
    const run = await engine.run(study, { samples: 12, keepMeanAs: "mean" });
    const kept = await engine.readSeries("mean", keys);
    expectToAddUp(study, kept, run);
    expect(await engine.series(study, { request: { mean: true, keys }, samples: 12 })).toEqual(kept);
  });

  it("leaves out the samples that failed", async () => {
    const study = shifterStudy();
    const run = await engine.run(study, { samples: 30, keepMeanAs: "mean" });
    const kept = await engine.readSeries("mean", [{ axis: "buses", id: "East" }]);
    expect(run.samples).toBeLessThan(30);
    expect([kept.samples, ...valuesOf(kept, "East")]).toEqual([
      run.samples,
      near(byId(run.buses, "East").price.mean),
    ]);
  });

  it("weighs weather years", async () => {
    const { profiles, ...hourly } = hourlyValley({ day: 24 });
    const sure = (rows) => rows.map((row) => ({ ...row, outageRate: 0 }));
    const years = [
      { id: "bright", weight: 3, profiles },
      { id: "dull", profiles: { sun: profiles.sun.map((share) => share / 10) } },
    ];
    const study = {
      ...hourly,
      profiles,
      years,
      thermal: sure(hourly.thermal),
      circuits: sure(hourly.circuits),
    };
    const solar = async (request) => valuesOf(await engine.series(study, { request }), "solar")[12];
    const [bright, dull] = [await solar({ year: "bright" }), await solar({ year: "dull" })];
    expect(dull).toEqual(near(26));
    expect(await solar({ mean: true })).toEqual(near(0.75 * bright + 0.25 * dull));
  });

  it("goes on with a run that is continued, unless it is no longer kept", async () => {
    const study = richValley();
    let resumeFrom;
    await engine.run(study, {
      samples: 4,
      keepMeanAs: "mean",
      onCheckpoint: (state) => (resumeFrom = state),
    });
    const longer = { samples: 9, keepMeanAs: "mean", resumeFrom };
    const run = await engine.run(study, longer);
    expectToAddUp(study, await engine.readSeries("mean", keys), run);
    await engine.run(study, longer);
    expect(await engine.readSeries("mean", keys)).toBeUndefined();
  });
});

it("gathers only what is asked for where all series would pass the limit, and refuses more", () => {
  const buses = Array.from({ length: 2000 }, (_, bus) => ({ id: `B${bus}` }));
  const levels = Array.from({ length: 8760 }, (_, level) => ({ id: `${level}`, hours: 1 }));
  const scope = scopeOf(compileNetwork({ version: 1, buses, periods: [{ id: "year", levels }] }));
  const every = buses.map(({ id }) => ({ axis: "buses", id }));
  const table = new SeriesTable(scope, { keys: [every[5]], all: true });
  expect(table.columns(every).map(({ id }) => id)).toEqual([...STACK_TOTALS, "B5"]);
  expect(() => new SeriesTable(scope, { keys: every })).toThrow(
    /2,007 series of 8,760 levels pass the limit/,
  );
});
