import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseMoment, weekText } from "../../src/formats/hours/dates.ts";
import { toLevels } from "../../src/formats/hours/to-levels.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { demandOf, energyOf, hoursOf, levelsOf, openFolder } from "../support/input-files.ts";

const open = (series, options?) =>
  openFolder({ "buses.csv": "id,demand\nA,load\n", "series.csv": series }, options);
const times = (study) =>
  study.periods.flatMap((period) => period.levels.map((level) => `${period.id} ${level.id}`));
const hourly = (count, spell) =>
  `time,load\n${Array.from({ length: count }, (_, at) => `${spell(new Date(Date.UTC(2030, 0, 1, at)))},${100 + (at % 24)}\n`).join("")}`;
const iso = (date) => date.toISOString();

describe("dates", () => {
  it.each([
    ...[
      "2030-01-31 13:00",
      "2030-01-31T13:00:00Z",
      "2030-01-31T13:00:00.000+01:00",
      "2030-01-31 13:00:00-0500",
      "2030/1/31 13:00 UTC",
    ],
    ...[
      "31/01/2030 13:00",
      "31.1.30 13:00",
      "31-01-2030, 13h00",
      "31 Jan 2030 1 pm",
      "31-Jan-30 1:00 PM",
      "Thursday, January 31st, 2030 1:00:00 p.m.",
    ],
    ...[
      "31. Januar 2030 13:00",
      "31 de enero de 2030 13:00",
      "20300131T1300",
      "203001311300",
      "2030年1月31日 13:00",
      "47514.5416666667",
      "1896094800",
    ],
    "31.01.2030 13:00 - 31.01.2030 14:00",
  ])("%s", (text) => expect(parseMoment(text, "day-first")).toBe(Date.UTC(2030, 0, 31, 13)));

  it.each(["2030-02-30", "31/13/2030", "2030-01-31 25:00", "soon", "12", "1.5", ""])("%j is none", (text) =>
    expect(parseMoment(text, "day-first")).toBeUndefined(),
  );

  it("have ISO weeks", () => {
    expect([Date.UTC(2021, 0, 3, 23), Date.UTC(2021, 0, 4), Date.UTC(2024, 11, 30)].map(weekText)).toEqual([
      "2020-W53",
      "2021-W01",
      "2025-W01",
    ]);
  });
});

describe("a dated table", () => {
  it.each([
    "date,load\n1/31/2030 11:00 PM,1\n2/1/2030 12:00 AM,2\n",
    "Date,Time,load\n31/01/2030,23:00,1\n01/02/2030,00:00,2\n",
    "date,hour,load\n2030-01-31,23,1\n2030-02-01,0,2\n",
    "Date,Hour ending,load\n2030-01-31,24,1\n2030-02-01,1,2\n",
    "Year,Month,Day,Period,load\n2030,1,31,24,1\n2030,Feb,1,1,2\n",
    ",load\n2030-01-31 23:00:00,1\n2030-02-01 00:00:00,2\n",
    "Interval begins,load\n2030-01-31 23:00:00,1\n2030-02-01 00:00:00,2\n",
  ])("%j", async (series) => {
    const { study } = await open(series);
    expect([times(study), study.buses[0].demand, hoursOf(study)]).toEqual([
      ["2030-01-31 23:00", "2030-02-01 00:00"],
      [1, 2],
      2,
    ]);
  });

  it("tells day from month by hours that run on unbroken", async () => {
    const { study } = await open(
      hourly(48, (date) => `01/0${date.getUTCDate()}/2030 ${date.getUTCHours()}:00`),
    );
    expect(study.periods.map((period) => period.id)).toEqual(["2030-01-01", "2030-01-02"]);
  });

  it("asks where day and month cannot be told apart", async () => {
    const series = "date,load\n01/02/2030,1\n01/03/2030,2\n";
    await expect(open(series)).rejects.toThrow(
      /series\.csv, row 2, column date: "01\/02\/2030" is ambiguous/,
    );
    expect(hoursOf((await open(series, { dates: "month-first" })).study)).toBe(48);
    expect(hoursOf((await open(series, { dates: "day-first" })).study)).toBe((28 + 31) * 24);
  });

  it("gives quarter hours their length", async () => {
    expect(demandOf((await open("time,load\n2030-01-01 00:00,100\n2030-01-01 00:15,300\n")).study)).toBe(100);
  });

  it("says so when an hour is repeated or missing", async () => {
    const at = (...hours) => `time,load\n${hours.map((hour) => `2030-10-27 0${hour}:00,1\n`).join("")}`;
    expect((await open(at(1, 2, 2, 3))).assumed.join()).toMatch(/change of the clocks/);
    expect((await open(at(0, 1, 3, 4))).assumed.join()).toMatch(/1 hour in all, are not filled/);
    await expect(open(at(1, 1, 2, 2))).rejects.toThrow(/row 3: 2030-10-27 01:00 is given twice/);
  });

  it.each([
    ["with dates", hourly(8760, iso)],
    ["whose times mark each hour's end", hourly(8760, (date) => iso(new Date(+date + 3_600_000)))],
    ["with no dates", hourly(8760, iso).replace(/^.*,/gm, "")],
  ])("of a year %s becomes twelve months", async (_, series) => {
    const { study, hourly: report } = await open(series);
    expect(study.periods.map((period) => hoursOf({ periods: [period] }) / 24)).toEqual([
      31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31,
    ]);
    expect(study.buses[0].demand.slice(0, 4)).toEqual([120.5, 114.5, 108.5, 102.5]);
    expect([report.before.demand[0].mw, report.after.demand[0].mw, report.after.demand.at(-1).hours]).toEqual(
      [123, 120.5, 8760],
    );
  });

  it("takes weeks and a number of levels on request", async () => {
    const { study } = await open(hourly(24 * 14, iso), { by: "week", levels: 3 });
    expect(
      study.periods.map(({ id, levels }) => [id, levels.length, hoursOf({ periods: [{ levels }] })]),
    ).toEqual([
      ["2030-W01", 3, 144],
      ["2030-W02", 3, 168],
      ["2030-W03", 3, 24],
    ]);
  });
});

describe("hours to levels", () => {
  const studyOf = (steps) => ({
    buses: [
      { id: "a", demand: steps.map((step) => step.a) },
      { id: "b", area: "x", demand: { base: 3, profile: "p" } },
      { id: "c", demand: 7 },
    ],
    renewables: [{ id: "w", bus: "a", max: { base: 2, profile: "p" } }],
    hydro: [
      { id: "h", bus: "a", reference: 1, max: 2, waterValue: 3, dry: { max: steps.map((step) => step.a) } },
    ],
    profiles: { p: steps.map((step) => step.p) },
    periods: [
      { id: "all", levels: steps.map(({ hours, demandScale }, at) => ({ id: `${at}`, hours, demandScale })) },
    ],
  });

  it("keeps total hours and each series' energy", () => {
    const step = fc.record({
      hours: fc.integer({ min: 1, max: 90 }),
      demandScale: fc.constantFrom(undefined, 0, 0.5, 1.25),
      a: fc.integer({ min: -50, max: 900 }),
      p: fc.nat(40),
    });
    const options = fc.record({
      by: fc.constantFrom("year", "month", "week", "period"),
      levels: fc.integer({ min: 1, max: 6 }),
      method: fc.constantFrom("blocks", "clusters"),
    });
    const totals = (study) => [
      hoursOf(study),
      ...study.buses.map((bus) => energyOf(study, bus.demand, true)),
      energyOf(study, study.renewables[0].max),
      energyOf(study, study.hydro[0].dry.max),
    ];
    const property = fc.property(
      fc.array(step, { minLength: 1, maxLength: 80, size: "max" }),
      options,
      (steps, chosen) => {
        const merged = toLevels(studyOf(steps), chosen);
        expect(totals(merged)).toEqual(totals(studyOf(steps)).map((total) => expect.closeTo(total, 6)));
        for (const { levels } of merged.periods) expect(levels.length).toBeLessThanOrEqual(chosen.levels);
      },
    );
    fc.assert(property, { seed: 6, numRuns: 200 });
  });

  it("gives a rare peak a block of its own", () => {
    const steps = [10, 11, 500, 10, 12, 11].map((a) => ({ hours: 1, a, p: 0 }));
    const merged = toLevels(studyOf(steps), { by: "period", levels: 2, method: "blocks" });
    expect([levelsOf(merged).map((level) => level.hours), merged.buses[0].demand[0]]).toEqual([[1, 5], 500]);
  });

  it("parts windy hours from calm ones only in clusters", () => {
    const study = studyOf([0, 90, 0, 90].map((p, at) => ({ hours: 1, a: 100 - at, p })));
    study.buses.length = 1;
    const wind = (method) => toLevels(study, { by: "period", levels: 2, method }).profiles.p;
    expect([wind("blocks"), wind("clusters")]).toEqual([
      [45, 45],
      [0, 90],
    ]);
  });

  it("keeps hydrology with its periods, or refuses", () => {
    const options = { levels: 1, method: "blocks" };
    expect(toLevels(exampleStudy("valley"), { ...options, by: "period" }).periods[1].hydrology.mode).toBe(
      0.9,
    );
    expect(() => toLevels(exampleStudy("valley"), { ...options, by: "month" })).toThrow(
      /hydrology or maintenance/,
    );
  });
});
