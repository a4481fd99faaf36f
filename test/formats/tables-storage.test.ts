import { describe, expect, it } from "vitest";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { studyTables } from "../../src/formats/study-tables/write-study.ts";
import { toCsv } from "../../src/formats/tables/write.ts";
import { checkStudy } from "../../src/study/check.ts";
import { filesOf, openFolder } from "../support/input-files.ts";
import { withStorageAndYears } from "../support/small-studies.ts";

const BUSES = { "buses.csv": "id,demand\nA,10" };
const storeIn = async (text) => (await openFolder({ ...BUSES, "storage.csv": text })).study.storage[0];
const merged = async (study, files, choices) => (await previewTable(study, filesOf(files), choices)).outcome;

describe("a table of stores", () => {
  it.each([
    [
      "Power (kW),Energy (GWh),Charge efficiency (%)\n5000,0.02,90",
      { power: 5, energy: 20, chargeEfficiency: 0.9 },
    ],
    ["power,energy,initial\n5 MW,20 MWh,500 kWh", { power: 5, energy: 20, initial: 0.5 }],
    [
      "p_nom,capacity [MWh],self-discharge (%/h),MTTR (days)\n5,20,0.1,2",
      { power: 5, energy: 20, standingLoss: 0.001, repairHours: 48 },
    ],
    [
      "Capacity (MW),Duration (h),Round-trip efficiency\n5,4,81%",
      { power: 5, energy: 20, chargeEfficiency: 0.9, dischargeEfficiency: 0.9 },
    ],
    ["power,energy,nameplate\n5,20,6", { power: 5, energy: 20, nameplate: 6 }],
  ])("reads %s", async (text, fields) => {
    expect(await storeIn(`id,bus,${text.replace("\n", "\nS,A,")}`)).toEqual({ id: "S", bus: "A", ...fields });
  });

  it.each([
    ["power,energy (MW)\n5,20", /"energy \(MW\)": this quantity cannot be given in "MW"/],
    ["power (MWh),energy\n5,20", /cannot be given in "MWh"/],
    ["power,energy,efficiency\n5,20,85", /row 2, column efficiency: 85 is not above 0 and at most 1/],
  ])("refuses %s", async (text, message) => {
    await expect(storeIn(`id,bus,${text.replace("\n", "\nS,A,")}`)).rejects.toThrow(message);
  });

  it("updates a store by its duration", async () => {
    const { study } = await merged(withStorageAndYears(), { "storage.csv": "id,duration\nBattery,2" });
    expect(study.storage[0]).toMatchObject({ power: 20, energy: 40 });
  });
});

describe("cycles", () => {
  const levels = (cycles) => `period,level,hours,cycles\nJan,peak,279,31\nJan,low,465,${cycles}`;

  it("may stand in the table of levels, and make the study version 2", async () => {
    const { study } = await openFolder({ ...BUSES, "levels.csv": levels("") });
    expect([study.version, study.periods[0].cycles, checkStudy(study).length]).toEqual([2, 31, 1]);
    expect(study.periods[0].levels[0]).toEqual({ id: "peak", hours: 279 });
    await expect(openFolder({ ...BUSES, "levels.csv": levels(30) })).rejects.toThrow(/row 3.*another cycles/);
  });

  it("outlast a table that replaces the levels", async () => {
    const before = withStorageAndYears();
    const text = toCsv(studyTables(before).find(({ name }) => name === "levels").rows);
    expect((await merged(before, { "levels.csv": text })).study).toEqual(before);
  });
});

describe("weather years", () => {
  it("name a series, scale a profile, or leave it as it is", async () => {
    const { study, leftOut } = await openFolder({
      "buses.csv": "id,demand\nA,10 * load",
      "levels.csv": "level,hours\na,1\nb,1",
      "series.csv": "level,load,cold\na,1,1.5\nb,0.5,1",
      "Weather years.csv": "Year,Weight (%),PROFILES.Load,remark\n2010,25,cold,x\n2011,25,2 * load\n2012,50",
    });
    expect(study).toMatchObject({ version: 2, profiles: { load: [1, 0.5] } });
    expect(study.years).toEqual([
      { id: "2010", weight: 0.25, profiles: { load: [1.5, 1] } },
      { id: "2011", weight: 0.25, profiles: { load: [2, 1] } },
      { id: "2012", weight: 0.5, profiles: {} },
    ]);
    expect(leftOut.join()).toMatch(/name no profile.*remark/);
  });

  const columns = (header) =>
    [header, ...[0, 1, 2, 3, 4, 5].map((hour) => `1990-01-01 0${hour}:00,0.${hour},1`)].join("\n");

  it.each([
    ["wind.csv", "time,calm,1991"],
    ["weather.csv", "time,wind_calm,1991 wind"],
  ])("come from %s with a column each, and keep the study's levels", async (name, header) => {
    const before = withStorageAndYears();
    const { study } = await merged(before, { [name]: columns(header) });
    expect(study.periods).toBe(before.periods);
    expect(study.years).toEqual([
      { id: "calm", weight: 3, profiles: { wind: [0, 0.1, 0.2, 0.3, 0.4, 0.5] } },
      before.years[1],
      { id: "1991", profiles: { wind: [1, 1, 1, 1, 1, 1] } },
    ]);
  });

  it("need a row for each level", async () => {
    const outcome = await merged(withStorageAndYears(), { "wind.csv": "1990,1991\n1,1\n0,0" });
    expect(outcome).toMatch(/has 2 rows and the study has 6 levels/);
  });

  it("take an exported table of series back", async () => {
    const edited = withStorageAndYears();
    edited.years[1].profiles.load[0] = 2;
    const text = toCsv(studyTables(edited).find(({ name }) => name === "series").rows);
    expect((await merged(withStorageAndYears(), { "series.csv": text })).study).toEqual(edited);
  });
});
