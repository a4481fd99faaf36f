/** What a reduction keeps of time: cycles, representative days, stores and weather years. */
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fitEnergy } from "../../src/formats/hours/fit-energy.ts";
import { periodsOf } from "../../src/formats/hours/timeline.ts";
import { writeMatpower } from "../../src/formats/matpower/write.ts";
import { reshape } from "../../src/formats/open.ts";
import { checkStudy, hasErrors } from "../../src/study/check.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { windowsOf } from "../../src/study/windows.ts";
import { demandOf, energyOf, hoursOf, levelsOf, openFolder } from "../support/input-files.ts";

const HOUR = 3_600_000;
const range = (count, value) => Array.from({ length: count }, (_, at) => value(at));
const reduce = (study, options, isHourly?) =>
  reshape({ study, source: "", read: [], assumed: [], leftOut: [] }, options, isHourly);

/** From 1 January 2030, in the hours that `has` keeps. */
function hourlyStudy(days, changes = () => ({}), has = () => true) {
  const hours = range(24 * days, (at) => at).filter(has);
  const series = (value) => hours.map((at) => value(at % 24, Math.floor(at / 24)));
  return {
    format: "ohmbench-study",
    version: 1,
    name: "Hours",
    buses: [{ id: "A", demand: series((hour, day) => (day % 7 > 4 ? 60 : 100) + hour) }],
    thermal: [{ id: "G", bus: "A", max: 999, cost: 10 }],
    periods: periodsOf({
      starts: hours.map((at) => Date.UTC(2030, 0) + at * HOUR),
      hours: hours.map(() => 1),
    }),
    ...changes(series),
  };
}
const withStore =
  (store = {}) =>
  () => ({ version: 2, storage: [{ id: "S", bus: "A", power: 5, energy: 80, ...store }] });

describe("where every hour is kept", () => {
  it("days follow on for a store, up to a gap in the dates", () => {
    const study = hourlyStudy(5, withStore(), (at) => at < 48 || at >= 72);
    expect(windowsOf(reduce(study, {}, true).study).map(({ length }) => length)).toEqual([48, 48]);
  });

  it("a study that stores nothing stays as it is", () => {
    const study = hourlyStudy(3);
    expect(reduce(study, { by: "hour" }, true).study).toBe(study);
  });

  it("a study with no hours has nothing to choose", async () => {
    expect(
      (
        await openFolder(
          { "buses.csv": "id\nA\n", "thermal.csv": "id,bus,max,cost\nG,A,1,1\n" },
          { by: "hour" },
        )
      ).hourly,
    ).toBeUndefined();
  });
});

describe("load blocks", () => {
  it("come round once a day, and the note says what they hide", () => {
    const { study, assumed } = reduce(hourlyStudy(59), {}, true);
    expect([study.version, ...study.periods.map(({ cycles }) => cycles)]).toEqual([2, 31, 28]);
    expect(assumed.join()).toMatch(/and was 123 MW.*congestion.*understated.*--by hour/);
  });

  it("wake no stray of a version 1 study", () => {
    const { study, assumed } = reduce(
      hourlyStudy(3, () => ({ carbonPrice: 50 })),
      { levels: 2 },
    );
    expect([study.version, study.periods[0].cycles]).toEqual([1, undefined]);
    expect(assumed.join()).toMatch(/no cycles/);
  });

  it("are a window in each period, whatever the hours' windows were", () => {
    const hours = { ...reduce(hourlyStudy(4, withStore()), {}, true).study, window: 2 };
    const { study } = reduce(hours, { by: "period", levels: 4 });
    expect(windowsOf(study).map(({ length }) => length)).toEqual([4, 4, 4, 4]);
  });

  it("give what a store may use up once, and not in every cycle", () => {
    const { study, assumed } = reduce(hourlyStudy(10, withStore({ initial: 70, final: 10 })), { levels: 3 });
    expect(study.storage).toEqual([{ id: "S", bus: "A", power: 5, energy: 80, inflow: 60 / 240 }]);
    expect(assumed.join()).toMatch(/in place of its initial and final energy.*"S"/);
  });
});

describe("representative days", () => {
  it("are real days that count those like them, and the peak's day stands for itself", () => {
    const hours = hourlyStudy(28);
    hours.buses[0].demand[24 * 9 + 18] = 300;
    const { study } = reduce(hours, { method: "days", levels: 3 });
    expect(study.periods.map(({ id, cycles, levels }) => [id, cycles, levels[5]])).toEqual([
      ["2030-01-01", 19, { id: "05:00", hours: 19 }],
      ["2030-01-06", 8, { id: "05:00", hours: 8 }],
      ["2030-01-10", undefined, { id: "05:00", hours: 1 }],
    ]);
    expect(study.buses[0].demand).toEqual(
      [0, 5, 9].flatMap((day) => hours.buses[0].demand.slice(24 * day, 24 * day + 24)),
    );
  });

  it("are whole days, and the others' hours are counted", () => {
    const { study } = reduce(
      hourlyStudy(3, undefined, (at) => at >= 12),
      { method: "days", levels: 1 },
    );
    expect(study.periods).toMatchObject([{ id: "2030-01-02", cycles: 2.5 }]);
  });

  it("take their period's hydrology and maintenance", () => {
    const hydrology = { low: 0.5, mode: 1, high: 2 };
    const hours = hourlyStudy(14, () => ({
      thermal: [{ id: "G", bus: "A", max: 999, cost: 10, maintenance: ["b"] }],
      periods: ["a", "b"].map((id) => ({
        id,
        hydrology,
        levels: range(168, (at) => ({ id: `h${at}`, hours: 1 })),
      })),
    }));
    const { study } = reduce(hours, { method: "days", levels: 2, by: "period" });
    expect(study.periods.map((period) => period.hydrology)).toEqual(range(4, () => hydrology));
    expect(study.thermal[0].maintenance).toEqual(study.periods.slice(2).map(({ id }) => id));
  });

  it("are refused where levels are no steps of a day", () => {
    expect(() => reduce(exampleStudy("valley"), { method: "days" })).toThrow(/several steps in each day/);
  });

  it("are fitted to an energy without sun at night or above its peak", () => {
    const fitted = fitEnergy([0, 20, 50, 80], [1, 1, 1, 1], 175, 0, 80);
    expect([fitted[0], fitted[3], fitted.reduce((a, b) => a + b)]).toEqual([0, 80, expect.closeTo(175, 9)]);
    expect(fitEnergy([1, 1], [2, 2], 3, 0, 1)).toEqual([0.75, 0.75]);
  });
});

it("every method keeps a study sound, with the energy of each series in each weather year", () => {
  const options = fc.record({
    by: fc.constantFrom("year", "month", "week"),
    levels: fc.integer({ min: 1, max: 5 }),
    method: fc.constantFrom("blocks", "clusters", "days"),
  });
  const values = fc.array(fc.nat(50), { minLength: 7, maxLength: 61 });
  const totals = (study) =>
    [study.profiles, ...study.years.map((year) => ({ ...study.profiles, ...year.profiles }))].flatMap(
      (profiles) => {
        const one = { ...study, profiles };
        return [
          hoursOf(one),
          demandOf(one),
          energyOf(one, one.storage[0].inflow),
          energyOf(one, one.storage[0].power),
        ];
      },
    );
  const property = fc.property(
    fc.integer({ min: 1, max: 12 }),
    values,
    fc.boolean(),
    options,
    (days, noise, isScaled, chosen) => {
      const hours = hourlyStudy(
        days,
        (series) => {
          const draw = (stride) =>
            series((hour, day) => noise[(stride * (24 * day + hour) + day) % noise.length]);
          return {
            version: 2,
            buses: [{ id: "A", demand: { base: 2, profile: "weather" } }],
            thermal: [
              {
                id: "G",
                bus: "A",
                min: draw(3),
                max: draw(3).map((mw, at) => mw + (at % 5)),
                cost: 1,
                outageRate: 0.1,
                repairHours: 9,
              },
            ],
            storage: [
              { id: "S", bus: "A", power: draw(2), energy: 50, inflow: { base: 1, profile: "weather" } },
            ],
            profiles: { weather: draw(1) },
            years: [5, 7].map((stride) => ({ id: `y${stride}`, profiles: { weather: draw(stride) } })),
          };
        },
        (at) => at !== 26,
      );
      if (isScaled) levelsOf(hours).forEach((level, at) => (level.demandScale = 1 + (at % 3)));
      const { study } = reduce(hours, chosen);
      expect(hasErrors(checkStudy(study))).toBe(false);
      expect(totals(study)).toEqual(totals(hours).map((total) => expect.closeTo(total, 5)));
      expect(study.thermal[0].repairHours).toBe(9);
    },
  );
  fc.assert(property, { seed: 13, numRuns: 100 });
});

it("a MATPOWER case says what it leaves out of time", () => {
  const study = hourlyStudy(2, (series) => ({
    ...withStore({ outageRate: 0.1, repairHours: 5 })(),
    window: 48,
    hydro: [
      { id: "H", bus: "A", reference: 1, max: { base: 2, profile: "rain" }, waterValue: 3, flexible: true },
    ],
    profiles: { rain: series(() => 1) },
    years: [{ id: "wet", profiles: { rain: series(() => 2) } }],
  }));
  const words = writeMatpower(study, "hours.m").warnings.join("\n");
  for (const part of [
    "no storage, so it leaves out 1 store",
    "The window",
    "1 weather year",
    "repair times of 1",
    "flexibility of 1",
  ])
    expect(words).toContain(part);
});
