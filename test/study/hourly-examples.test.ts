import { max, mean, range, sum } from "d3";
import { describe, expect, it } from "vitest";
import { run } from "../../lib/index.js";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { checkStudy } from "../../src/study/check.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { cosine } from "../../src/study/examples/national/hourly/clock.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { levelsOf } from "../../src/study/series.ts";
import { windowsOf } from "../../src/study/windows.ts";
import { loadHighs } from "../../src/workers/node/highs.ts";

function correlation(a, b) {
  const [x, y] = [a, b].map((values) => {
    const middle = mean(values);
    return values.map((value) => value - middle);
  });
  const dot = (u, v) => sum(u, (value, index) => value * v[index]);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

function expectBetween(value, low, high) {
  expect(value).toBeGreaterThan(low);
  expect(value).toBeLessThan(high);
}

describe("the national system, hour by hour", () => {
  const study = exampleStudy("national-hourly");
  const levels = levelsOf(study);
  const meanIn = (values, id) => mean(values.filter((_, hour) => id.test(levels[hour].id)));
  const profiles = (kind) => Object.entries(study.profiles).filter(([name]) => name.startsWith(kind));

  it("is a year of weeks with 20 stores, and has no problem", () => {
    expect(windowsOf(study).map(({ length }) => length)).toEqual([...Array(51).fill(168), 192]);
    expect([study.periods[3].id, study.periods[3].levels[42].id]).toEqual(["week-04", "Jan 23 18:00"]);
    expect(levels.at(-1).id).toBe("Dec 31 23:00");
    expect([study.storage.length, study.hydro.filter(({ flexible }) => flexible).length]).toEqual([20, 8]);
    expect(checkStudy(study)).toEqual([]);
  });

  it("is the same on every machine", () => {
    expect(fingerprint(study)).toMatchInlineSnapshot(`"6be8920cd822ad12c05568416bccdf84"`);
    for (const turns of range(-2, 2, 0.01))
      expect(cosine(turns)).toBeCloseTo(Math.cos(2 * Math.PI * turns), 4);
  });

  it("has a demand that follows the day, the week and the season", () => {
    const demand = levels.map(({ demandScale }) => demandScale);
    const onDay = (weekday) => mean(demand.filter((_, hour) => Math.floor(hour / 24) % 7 === weekday));
    expectBetween(mean(demand) / max(demand), 0.65, 0.75);
    expectBetween(meanIn(demand, /04:00/) / meanIn(demand, /18:00/), 0.6, 0.75);
    expectBetween(onDay(6) / onDay(2), 0.8, 0.9);
    expectBetween(meanIn(demand, /^May/) / meanIn(demand, /^Jan/), 0.75, 0.9);
  });

  it("has a wind that is stronger in winter, and crosses the country from the west", () => {
    for (const [, wind] of profiles("wind")) {
      expectBetween(mean(wind), 0.25, 0.38);
      expect(meanIn(wind, /^(Dec|Jan|Feb)/)).toBeGreaterThan(1.3 * meanIn(wind, /^(Jun|Jul|Aug)/));
    }
    const [west, east] = [study.profiles["wind North-West"], study.profiles["wind East"]];
    const after = (hours) => correlation(west.slice(0, west.length - hours), east.slice(hours));
    expect(after(16)).toBeGreaterThan(after(0) + 0.1);
    expectBetween(after(0), 0.15, 0.6);
  });

  it("has a sun that sets, and shines more in summer and in the south", () => {
    for (const [, sun] of profiles("sun")) {
      expectBetween(mean(sun), 0.13, 0.19);
      expect(meanIn(sun, / (2[1-3]|0[0-2]):00/)).toBe(0);
      expect(meanIn(sun, /^Jun/)).toBeGreaterThan(2 * meanIn(sun, /^Dec/));
    }
    expect(mean(study.profiles["sun South-West"])).toBeGreaterThan(
      1.1 * mean(study.profiles["sun North-West"]),
    );
  });

  it("stores a spring day's sun for its evening", async () => {
    const solver = new LevelSolver(await loadHighs(), study);
    const midnight = levels.findIndex(({ id }) => id === "May 20 00:00");
    const day = solver.solveWindow(range(24).map((hour) => plannedState(solver.network, midnight + hour)));
    const total = (key) => sum(day, ({ totals }) => totals[key]);
    expect(day[12].totals.charging).toBeGreaterThan(1000);
    expect(day[20].totals.discharging).toBeGreaterThan(1000);
    expectBetween(total("losses") / total("generation"), 0.01, 0.03);
    expect(total("unserved") + total("excess")).toBeCloseTo(0, 3);
    expect(day[0].fellBack).toBe(false);
  });
});

it("the valley by the hour has no problem, and costs less the more its wind blows", async () => {
  const study = exampleStudy("valley-hourly");
  expect(checkStudy(study)).toEqual([]);
  const costs = [];
  for (const year of ["stormy", "usual", "calm"])
    costs.push((await run(study, { planned: true, year, workers: 1 })).totals.productionCost.mean);
  expect(costs[0]).toBeLessThan(0.95 * costs[1]);
  expect(costs[1]).toBeLessThan(0.95 * costs[2]);
});
