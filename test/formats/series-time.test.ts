import { describe, expect, it } from "vitest";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { demandOf, filesOf, hoursOf, levelsOf, openFolder } from "../support/input-files.ts";

const range = (count, spell = (at) => at) => Array.from({ length: count }, (_, at) => spell(at));
const csv = (header, rows) => `${header}\n${rows.join("\n")}\n`;
const stamp = (hours) => new Date(Date.UTC(2030, 0, 1) + hours * 3_600_000).toISOString().slice(0, 16);
const day = (hours) => stamp(hours).slice(0, 10);
const open = (series, others = {}) =>
  openFolder({ "buses.csv": "id\nA\nB\n", "series.csv": series, ...others }, { by: "hour" });
const startsOf = (study) =>
  study.periods.flatMap(({ id, levels }) => levels.map((level) => `${id}T${level.id}`));
const lengthsOf = (study) => levelsOf(study).map((level) => level.hours);
const at = (hours, heading = "A", value: unknown = 100) =>
  csv(
    `time,${heading}`,
    hours.map((hour) => `${stamp(hour)},${value}`),
  );
const QUARTERS = range(8, (step) => step / 4);
const LEVELS = { "levels.csv": "period,level,hours\ny,peak,10\ny,rest,40\n" };

describe("a series of energy", () => {
  it.each([
    ["A (MWh)", 25],
    ["A [kWh]", 25_000],
    ["A_MWh", 25],
    ["A in GWh", 0.025],
    ["A (MWh/15min)", 25],
    ["A (GWh/day)", 2.4],
    ["A", "25 MWh"],
    ["A\n,MWh", 25],
  ])("headed %j, with %s in each quarter hour, is 100 MW", async (heading, value) => {
    const { study } = await open(at(QUARTERS, heading, value));
    expect(study.buses[0].demand).toEqual(range(8, () => expect.closeTo(100, 9)));
  });

  it("is divided by each step's own length", async () => {
    expect((await open("month,A (GWh)\n2030-01,74.4\n2030-02,67.2\n")).study.buses[0].demand).toEqual([
      100, 100,
    ]);
    expect((await open("level,A (MWh)\nrest,400\npeak,500\n", LEVELS)).study.buses[0].demand).toEqual([
      50, 10,
    ]);
    expect((await open("A (MWh)\n5\n7\n")).study.buses[0].demand).toEqual([5, 7]);
  });

  it("may have its unit in the column that names it, if that says for what time", async () => {
    const buses = (unit) => ({ "buses.csv": `id,demand (${unit})\nA,load\nB,4.8\n` });
    const { study } = await open(at([0, 0.25], "load", 2.4), buses("GWh/day"));
    expect(study.buses.map((bus) => bus.demand)).toEqual([[100, 100], 200]);
    await expect(open(at([0], "load"), buses("GWh"))).rejects.toThrow(/cannot be given in "GWh"/);
  });

  it("is no price", async () => {
    const thermal = { "thermal.csv": "id,bus,max,cost\nG,A,5,fuel\n" };
    await expect(open(at(QUARTERS, "fuel (MWh)"), thermal)).rejects.toThrow(/column cost: .*as an energy/);
  });

  it("earns a warning where only the title gives the unit", async () => {
    expect((await open(`Load in MWh\n${at(QUARTERS)}`)).assumed.join()).toMatch(/title .* says MWh/);
  });

  it("is converted when one table is brought into a study", async () => {
    const { outcome } = await previewTable(
      exampleStudy("valley"),
      filesOf({ "x.csv": at(QUARTERS, "City_MWh", 25) }),
    );
    expect(outcome.study.buses[2].demand).toEqual(range(8, () => 100));
  });

  it("is not what the first release meant by a profile's name", async () => {
    const { study } = await openFolder({
      ...LEVELS,
      "settings.csv": "setting,value\nformat,ohmbench-tables\nversion,1\n",
      "buses.csv": "id,demand\nA,2 * load kWh/day\n",
      "profiles.csv": "period,level,load kWh/day\ny,peak,3\ny,rest,1\n",
    });
    expect([study.profiles, study.buses[0].demand.profile]).toEqual([
      { "load kWh/day": [3, 1] },
      "load kWh/day",
    ]);
  });
});

describe("steps of mixed length", () => {
  it.each([
    ["hours, then quarters", [0, 1, 2, 2.25, 2.5, 2.75], [1, 1, 0.25, 0.25, 0.25, 0.25]],
    ["quarters, then hours", [0, 0.25, 0.5, 0.75, 1, 2, 3], [0.25, 0.25, 0.25, 0.25, 1, 1, 1]],
    ["one hour in halves", [0, 1, 2, 2.5, 3, 4, 5], [1, 1, 0.5, 0.5, 1, 1, 1]],
    ["ever longer", [0, 1, 2, 4, 6, 10, 14], [1, 1, 2, 2, 4, 4, 4]],
    ["blocks of one day", [0, 6, 9, 17, 22], [6, 3, 8, 5, 2]],
    ["blocks of each day", [6, 13, 20, 22, 30, 37, 44, 46], [7, 7, 2, 8, 7, 7, 2, 8]],
    ["daylight hours alone", [9, 10, 11, 12, 33, 34, 35, 36], [1, 1, 1, 1, 1, 1, 1, 1]],
    ["newest first", [2.5, 2.25, 2, 1, 0], [0.25, 0.25, 0.25, 1, 1]],
    ["hours, a gap, then quarters", [0, 1, 2, 24, 24.25, 24.5], [1, 1, 1, 0.25, 0.25, 0.25]],
    ["hours with two rows missing", [0, 1, 2, 4, 6, 7, 8], [1, 1, 1, 1, 1, 1, 1]],
    ["days, then months", [29, 30, 31, 59, 90].map((days) => 24 * days), [24, 24, 672, 744, 720]],
  ])("%s", async (_, hours, lengths) => expect(lengthsOf((await open(at(hours))).study)).toEqual(lengths));

  it("are named, and keep the energy of a day of hours and a day of quarters", async () => {
    const { study, assumed } = await open(at([...range(24), ...range(96, (step) => 24 + step / 4)]));
    expect(demandOf(study)).toBe(4800);
    expect(assumed).toEqual([expect.stringMatching(/1 h or 0.25 h/)]);
  });

  it("may be marked by their ends", async () => {
    const { study } = await open(
      at([...range(24, (hour) => hour + 1), ...range(96, (step) => 24.25 + step / 4)]),
    );
    expect([startsOf(study)[0], lengthsOf(study).slice(23, 25), hoursOf(study)]).toEqual([
      stamp(0),
      [1, 0.25],
      48,
    ]);
  });

  it.each([
    "time,hours,A\n2030-01-01 00:00,1,5\n2030-01-01 01:00,6,5\n2030-01-01 07:00,17,5\n",
    "time,Duration (minutes),A\n2030-01-01 00:00,60,5\n2030-01-01 01:00,360,5\n2030-01-01 07:00,1020,5\n",
    "date,time,end,A\n2030-01-01,00:00,01:00,5\n2030-01-01,01:00,07:00,5\n2030-01-01,07:00,00:00,5\n",
    "start,end,A\n2030-01-01 00:00,2030-01-01 01:00,5\n2030-01-01 01:00,2030-01-01 06:59:59,5\n2030-01-01 07:00,2030-01-02,5\n",
  ])("may be stated: %j", async (series) =>
    expect(lengthsOf((await open(series)).study)).toEqual([1, 6, 17]),
  );

  it("are not taken from a column whose rows would overlap", async () => {
    const { study, leftOut } = await open(at([0, 1], "hours,A", "30,5"));
    expect([hoursOf(study), leftOut.join()]).toEqual([2, expect.stringMatching(/pass the next row.*row 2/)]);
  });

  it("may differ from table to table", async () => {
    const load = { "load.csv": `time,B (MWh)\n${stamp(0)},8\n${stamp(1)},4\n` };
    expect((await open(at(QUARTERS), load)).study.buses[1].demand).toEqual([8, 8, 8, 8, 4, 4, 4, 4]);
    await expect(open(at(QUARTERS.slice(0, 6)), load)).rejects.toThrow(
      /load\.csv, row 3: series\.csv does not cover/,
    );
    await expect(open(at([...QUARTERS, 2]), load)).rejects.toThrow(
      /load\.csv has no row that spans 2030-01-01 02:00/,
    );
  });

  it("keep apart, in each table, the hours that the clocks repeat", async () => {
    const load = csv(
      "time,B",
      [1, 2, 2, 3].map((hour, row) => `${stamp(hour)},${row}`),
    );
    expect((await open(at([1, 2, 2, 3]), { "load.csv": load })).study.buses[1].demand).toEqual([0, 1, 2, 3]);
    const halves = at([1, 1.5, 2, 2.5, 2, 2.5, 3, 3.5]);
    expect((await open(halves, { "load.csv": load })).study.buses[1].demand).toEqual([
      0, 0, 1, 1, 2, 2, 3, 3,
    ]);
  });
});

describe("hours that run on", () => {
  const clock = (hour) => `${String(hour).padStart(2, "0")}:00`;

  it.each([
    ["a week from 1", "hour", range(168), (hour) => [day(hour), hour + 1]],
    ["two days, which are no half hours", "hour", range(48), (hour) => [day(hour), hour + 1]],
    ["four days from 0", "hour", range(96), (hour) => [day(hour), hour]],
    ["a day and a bit", "hour", range(26), (hour) => [day(hour), hour + 1]],
    [
      "hours of the year in December",
      "hour",
      range(48, (hour) => 8016 + hour),
      (hour) => [day(hour), hour + 1],
    ],
    ["five digits", "hour", range(48), (hour) => [day(hour), hour + 17_521]],
    ["from noon", "hour", range(50, (hour) => hour + 12), (hour) => [day(hour), hour - 11]],
    ["anew each week", "hour", range(336), (hour) => [day(hour), (hour % 168) + 1]],
    ["newest first", "hour", range(48).reverse(), (hour) => [day(hour), hour + 1]],
    ["every third", "hour", range(24, (step) => 3 * step), (hour) => [day(hour), hour]],
    [
      "with days left out",
      "hour",
      range(48, (hour) => hour + (hour < 24 ? 0 : 240)),
      (hour) => [day(hour), hour + 1],
    ],
    ["beside their first date", "hour", range(168), (hour) => [day(0), hour + 1]],
    ["in fractions", "hour", range(192, (step) => step / 4), (hour) => [day(hour), hour]],
    ["periods of an hour", "period", range(48), (hour) => [day(hour), hour + 1]],
    ["periods of a quarter", "period", range(288, (step) => step / 4), (hour) => [day(hour), 4 * hour + 1]],
    ["periods of a day", "period", range(40, (days) => 24 * days), (hour) => [day(hour), hour / 24 + 1]],
    ["a clock past 24:00", "time", range(30), (hour) => [day(0), clock(hour)]],
    ["such a clock beside its dates", "time", range(72), (hour) => [day(hour), clock(hour)]],
    [
      "not half hours that start again",
      "hour",
      range(96, (step) => step / 2),
      (hour) => [day(hour), 2 * (hour % 24) + 1],
    ],
    [
      "nor those from noon",
      "period",
      range(48, (step) => 12 + step / 2),
      (hour) => [day(hour), 2 * (hour % 24) + 1],
    ],
  ])("%s", async (_, heading, hours, cells) => {
    const { study } = await open(
      csv(
        `date,${heading},A`,
        hours.map((hour) => [...cells(hour), 1].join()),
      ),
    );
    expect(startsOf(study)).toEqual(hours.map(stamp));
    expect(new Set(lengthsOf(study))).toEqual(new Set([Math.abs(hours[1] - hours[0])]));
  });

  it("through a month, beside a year and a month", async () => {
    const rows = range(744 + 672, (hour) => (hour < 744 ? `2030,1,${hour + 1},1` : `2030,2,${hour - 743},1`));
    expect(startsOf((await open(csv("year,month,hour,A", rows))).study)).toEqual(range(744 + 672, stamp));
  });

  it("are not a day of 25 hours, nor a clock without its colon", async () => {
    const long = await open(
      csv(
        "date,hour,A",
        range(25, (hour) => `2030-10-27,${hour + 1},1`),
      ),
    );
    expect([long.study.periods.length, hoursOf(long.study)]).toEqual([1, 25]);
    await expect(open("date,hour,A\n2030-01-01,100,1\n2030-01-01,200,1\n")).rejects.toThrow(
      /"100" is not a time/,
    );
  });
});

describe("a day to a row", () => {
  const twoDays = (headings, before = "date", lead = (row) => day(24 * row)) =>
    csv(
      `${before},${headings}`,
      range(2, (row) => `${lead(row)},${headings.map((_, step) => 1000 * row + step)}`),
    );
  const named = { "buses.csv": "id,demand\nA,series\n" };
  const HOURS = range(24, (hour) => hour + 1);

  it.each([
    [HOURS],
    [range(24)],
    [HOURS.map((hour) => `H${hour}`)],
    [HOURS.map((hour) => `HE ${String(hour).padStart(2, "0")}`)],
    [HOURS.map((hour) => `Hour ${hour} (MW)`)],
    [HOURS.map((hour) => `${hour - 1}-${hour}`)],
    [HOURS.map((hour) => `${hour}:00`)],
    [HOURS.map((hour) => `${hour % 24}:00`)],
    [HOURS.map((hour) => `${hour - 1}:00 - ${hour}:00`)],
    [range(48, (step) => step + 1)],
    [range(96, (step) => stamp(step / 4).slice(11))],
  ])("under the headings %j", async (headings) => {
    const { study } = await open(twoDays(headings), named);
    expect(startsOf(study)).toEqual(
      range(2 * headings.length, (step) => stamp((24 * step) / headings.length)),
    );
    expect(study.buses[0].demand).toEqual(
      [0, 1000].flatMap((base) => headings.map((_, step) => base + step)),
    );
    expect(hoursOf(study)).toBe(48);
  });

  it("names its series in a column, and leaves a total out", async () => {
    const rows = ["1,A", "1,B", "2,B", "2,A"].map(
      (start, row) => `2030,1,${start},${HOURS.map(() => row)},99`,
    );
    const { study, leftOut } = await open(csv(`Year,Month,Day,Zone,${HOURS},Total`, rows));
    expect(study.buses.map(({ demand }) => [demand[0], demand[47]])).toEqual([
      [0, 3],
      [1, 2],
    ]);
    expect(leftOut.join()).toMatch(/not used: "Total"/);
  });

  it("takes its name from a table that a cell or a bus names", async () => {
    const { study } = await openFolder({
      "buses.csv": "id\nA\n",
      "renewables.csv": "id,bus,max\nW,A,2 * wind\n",
      "wind.csv": twoDays(HOURS),
      "A.csv": twoDays(HOURS, "date,weekday", (row) => `${day(24 * row)},${["Tue", "Wed"][row]}`),
    });
    expect([study.profiles.wind[25], study.buses[0].demand[25]]).toEqual([1001, 1001]);
  });

  it("takes its unit from a column or the title", async () => {
    const halves = range(48, (step) => step + 1);
    for (const series of [
      `Load in kWh\n${twoDays(halves)}`,
      twoDays(halves, "date,unit", (row) => `${day(24 * row)},kWh`),
    ])
      expect((await open(series, named)).study.buses[0].demand[48]).toBe(2);
  });

  it("has 23 or 25 hours where the clocks change", async () => {
    const rows = [`2030-03-31,1,1,,${range(21, () => 1)},`, `2030-10-27,${range(25, () => 1)}`];
    const { study } = await open(csv(`date,${HOURS},25`, rows), named);
    expect(study.periods.map(({ levels }) => levels.length)).toEqual([23, 25]);
  });

  it("names a bad cell, or a missing day, where it stands", async () => {
    await expect(open(twoDays(HOURS).replace(",1005,", ",x,"), named)).rejects.toThrow(
      /series\.csv, row 3, column 6: "x"/,
    );
    const rows = ["2030-01-01,A", "2030-01-01,B", "2030-01-02,A"].map((start) => `${start},${HOURS}`);
    await expect(open(csv(`date,bus,${HOURS}`, rows))).rejects.toThrow(/row 4.*"B" has no value/);
  });

  it("is refused where an hour has lost its heading", () =>
    expect(open(twoDays(HOURS.with(3, "")), named)).rejects.toThrow(/23 columns are headed as hours/));

  it("is not the daily demand of buses that are numbered 1 to 24", async () => {
    const { study, assumed } = await open(twoDays(HOURS), { "buses.csv": csv("id", HOURS) });
    expect([study.buses[5].demand, assumed.join()]).toEqual([
      [5, 1005],
      expect.stringMatching(/a daily value/),
    ]);
  });

  it("can be brought into a study as its total demand", async () => {
    const files = filesOf({ "load.csv": csv(`date,${HOURS}`, [`2030-01-01,${HOURS}`]) });
    expect(demandOf((await previewTable(exampleStudy("valley"), files)).outcome.study)).toBeCloseTo(300, 9);
  });
});

describe("a row for each time and name", () => {
  it.each([
    `time,bus,demand (MWh)\n${stamp(0)},A,1\n${stamp(0)},B,2\n${stamp(0.5)},B,4\n${stamp(0.5)},A,3\n`,
    `Zone,date,hour,Q,load\nA,${day(0)},1,0,2\nA,${day(0)},2,0,6\nB,${day(0)},1,0,4\nB,${day(0)},2,0,8\n`,
    "level,node,MW\npeak,A,2\npeak,B,4\nrest,A,6\nrest,B,8\n",
  ])("%j", async (series) => {
    expect((await open(series, LEVELS)).study.buses.map((bus) => bus.demand)).toEqual([
      [2, 6],
      [4, 8],
    ]);
  });

  it("needs each name once at each time", async () => {
    const rows = (...cells) =>
      csv(
        "time,bus,demand",
        cells.map(([hour, bus]) => `${stamp(hour)},${bus},1`),
      );
    await expect(open(rows([0, "A"], [0, "B"], [1, "A"]))).rejects.toThrow(/row 4.*"B" has no value/);
    await expect(open(rows([0, "A"], [0, "B"], [0, "A"]))).rejects.toThrow(/row 4: "A" .* row 2 already/);
  });

  it("is not a table with a column of remarks", async () => {
    const { study } = await open(`time,type,A\n${stamp(0)},metered,1\n${stamp(1)},estimated,2\n`);
    expect(study.buses[0].demand).toEqual([1, 2]);
  });
});
