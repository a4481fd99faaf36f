import { expect, it } from "vitest";
import { scopeLevels } from "../../src/study/edits/index.ts";
import { energyBalance } from "../../src/ui/readouts/store.ts";
import { reserves } from "../../src/ui/time/reserve.ts";
import { smootherFor, visiblePlaces } from "../../src/ui/time/thinning.ts";
import { solveScope } from "../support/levels.ts";
import { oneBus, withStorageAndYears } from "../support/small-studies.ts";

it("starts a store's balance with what the level before left, or with its initial energy", () => {
  const study = withStorageAndYears();
  study.thermal[0].cost = [10, 20, 90, 10, 20, 90];
  const losses = { dischargeEfficiency: 0.8, standingLoss: 0.01 };
  Object.assign(study.storage[0], { ...losses, inflow: [1, 0, 2, 0, 0, 3], initial: 30, final: 5 });
  const balances = solveScope(study).map((result) => energyBalance(study, result, "Battery"));
  const ends = [30, ...balances.map(({ end }) => end)];
  expect(Math.max(...ends)).toBeCloseTo(80, 3);
  balances.forEach(({ hours, lines }, level) => {
    expect(hours).toBe(8);
    expect(lines[0].amount).toBeCloseTo(ends[level], 3);
  });
});

it("counts in the reserve what a store can keep up through a level", () => {
  const study = withStorageAndYears();
  const without = reserves({ ...study, storage: [] });
  study.storage[0].maintenance = ["second"];
  const [first, second] = reserves(study);
  // 80 MWh over 8 hours is half of its power.
  expect([first.capacity - without[0].capacity, first.ofStores]).toEqual([10, 10]);
  expect([second.capacity - without[1].capacity, second.inMaintenance]).toEqual([0, 10]);
});

it("thins a year of hours without losing a peak, and smooths it by period", () => {
  const values = Array.from({ length: 1200 }, (_, at) => (at === 777 ? 100 : at === 778 ? -50 : 0));
  const places = visiblePlaces(values, values.length, 100);
  expect(places.length).toBeLessThanOrEqual(201);
  expect(places).toEqual(expect.arrayContaining([0, 777, 778]));
  const levels = Array.from({ length: 100 }, (_, at) => ({ id: `h${at}`, hours: 1 }));
  const periods = Array.from({ length: 12 }, (_, at) => ({ id: `m${at}`, levels }));
  const smooth = smootherFor(scopeLevels(oneBus(0, { periods }))).smooth(values);
  expect([smooth[699], smooth[700], smooth[799], smooth[800]]).toEqual([0, 0.5, 0.5, 0]);
});
