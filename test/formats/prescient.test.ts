import { describe, expect, it } from "vitest";
import { checkStudy, hasErrors } from "../../src/study/check.ts";
import { demandOf, hoursOf, levelsOf, openFolder } from "../support/input-files.ts";
import { losslessTotals } from "../support/levels.ts";

const GEN =
  "GEN UID,Bus ID,Unit Type,PMax MW,PMin MW,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,HR_avg_0,HR_incr_1\nG,1,CT,200,50,2,0.25,1,10000,10000\n";
const POINTERS = "Simulation,Category,Object,Parameter,Data File\nDAY_AHEAD,Area,1,MW Load,load.csv\n";
const WIND = `${POINTERS}DAY_AHEAD,Generator,W,PMax MW,wind.csv\n`;
const FILES = {
  "bus.csv": "Bus ID,MW Load,Area\n1,0,1\n2,100,1\n",
  "branch.csv": "UID,From Bus,To Bus,R,X,Cont Rating\nL,1,2,0,0.1,500\n",
  "gen.csv": GEN,
  "timeseries_pointers.csv": POINTERS,
  "load.csv": "Year,Month,Day,Period,1\n2030,1,1,1,80\n2030,1,1,2,60\n",
};

async function open(files) {
  const { study, assumed, leftOut } = await openFolder({ ...FILES, ...files });
  expect(hasErrors(checkStudy(study))).toBe(false);
  return { ...study, notes: [...assumed, ...leftOut].join("\n") };
}

const upTo = (count) => Array.from({ length: count }, (_, at) => at + 1);
/** Each period's value is its number. */
const dayPerRow = (periods, days = [1, 2]) =>
  `Year,Month,Day,${upTo(periods)}\n${days.map((day) => `2030,1,${day},${upTo(periods)}\n`).join("")}`;
const resolution = (seconds) =>
  `Simulation_Parameters,DAY_AHEAD,REAL_TIME\nPeriod_Resolution,${seconds},300\n`;

describe("a series with a day to a row", () => {
  it.each([24, 48, 96, 4])("splits the day into its %d columns", async (periods) => {
    const study = await open({ "load.csv": dayPerRow(periods) });
    expect(study.periods.map(({ id, levels }) => [id, levels.length])).toEqual([
      ["2030-01-01", periods],
      ["2030-01-02", periods],
    ]);
    expect([hoursOf(study), demandOf(study)]).toEqual([48, expect.closeTo(24 * (periods + 1), 9)]);
  });

  it.each([
    ["a date", `Date,${upTo(24)}\n2030-01-01,${upTo(24)}\n`],
    ["hours from 0", `Year,Month,Day,0,${upTo(23)}\n2030,1,1,${upTo(24)}\n`],
    ["a total", `Year,Month,Day,${upTo(24)},Total\n2030,1,1,${upTo(24)},300\n`],
    ["decimal headings", `Year,Month,Day,${upTo(24).map((hour) => `${hour}.0`)}\n2030,1,1,${upTo(24)}\n`],
  ])("with %s does not take hour 1 for area 1", async (_, load) => {
    const study = await open({ "load.csv": load });
    expect([levelsOf(study).length, demandOf(study)]).toEqual([24, expect.closeTo(300, 9)]);
  });

  it("may lie beside one with a period to a row", async () => {
    const { renewables } = await open({
      "gen.csv": `${GEN}W,2,WIND,30,,,,,,\n`,
      "timeseries_pointers.csv": WIND,
      "load.csv": `Year,Month,Day,Period,1\n${upTo(24)
        .map((hour) => `2030,1,1,${hour},50\n`)
        .join("")}`,
      "wind.csv": dayPerRow(24, [1]),
    });
    expect(renewables).toMatchObject([{ max: upTo(24), nameplate: 30 }]);
  });

  it("is not a file with a daily value for each of several numbered areas", async () => {
    const study = await open({
      "bus.csv": "Bus ID,MW Load,Area\n1,5,1\n2,5,2\n",
      "timeseries_pointers.csv": `${POINTERS}DAY_AHEAD,Area,2,MW Load,load.csv\n`,
      "load.csv": "Year,Month,Day,1,2\n2030,1,1,10,20\n2030,1,2,30,40\n",
    });
    expect([levelsOf(study).length, demandOf(study)]).toEqual([2, 2400]);
  });

  it.each([
    [{ "load.csv": dayPerRow(7) }, /load\.csv: a day cannot be split evenly into its 7 periods/],
    [{ "load.csv": dayPerRow(24, [1, 1]) }, /load\.csv, row 3.*given twice/],
    [{ "load.csv": dayPerRow(24, [32]) }, /load\.csv, row 2.*2030-1-32 is not a date/],
    [
      { "gen.csv": `${GEN}W,2,WIND,30,,,,,,\n`, "timeseries_pointers.csv": WIND, "wind.csv": dayPerRow(24) },
      /wind\.csv has 48 steps, where load\.csv has 2/,
    ],
  ])("is refused with its cause (%#)", async (files, message) => {
    await expect(open(files)).rejects.toThrow(message);
  });
});

it("Period_Resolution gives a period's length in either layout", async () => {
  const settings = { "simulation_objects.csv": resolution(900) };
  expect(hoursOf(await open(settings))).toBe(0.5);
  expect(hoursOf(await open({ ...settings, "load.csv": dayPerRow(8, [1]) }))).toBe(2);
});

describe("a blank or a zero", () => {
  it.each(["", "0", "NA"])("as %j is the peak of a unit's series under PMax MW", async (blank) => {
    const study = await open({
      "gen.csv": `${GEN}W,2,WIND,${blank},,,,,,\n`,
      "timeseries_pointers.csv": WIND,
      "wind.csv": "Year,Month,Day,Period,W\n2030,1,1,1,30\n2030,1,1,2,10\n",
    });
    expect(study.renewables).toMatchObject([{ max: [30, 10], nameplate: 30 }]);
    expect(losslessTotals(study, ["objective"])).toEqual([expect.closeTo(100 * 20, 4)]);
  });

  it("is refused under PMax MW without a series", async () => {
    await expect(open({ "gen.csv": `${GEN}W,2,WIND,,,,,,,\n` })).rejects.toThrow(/gen\.csv, row 3.*PMax MW/);
  });

  it.each(["", "0", "0.0"])("as %j is no limit under Cont Rating", async (blank) => {
    const { circuits, notes } = await open({
      "branch.csv": `UID,From Bus,To Bus,R,X,Cont Rating\nL,1,2,0,0.1,${blank}\n`,
    });
    expect(circuits[0]).not.toHaveProperty("capacity");
    expect(notes).toMatch(/has no limit: "L"/);
  });

  it("is no limit as a DC branch's blank MW Load, while 0 is real", async () => {
    const { links } = await open({ "dc_branch.csv": "UID,From Bus,To Bus,MW Load\nfree,1,2,\nidle,1,2,0\n" });
    expect(links.map((link) => link.capacityForward)).toEqual([undefined, 0]);
  });

  it("leaves an area without load, unless its series has some", async () => {
    const area = (mw) => ({
      "bus.csv": "Bus ID,MW Load,Area\n1,,S\n2,100,1\n",
      "timeseries_pointers.csv": `${POINTERS}DAY_AHEAD,Area,S,MW Load,load.csv\n`,
      "load.csv": `Year,Month,Day,Period,1,S\n2030,1,1,1,80,0\n2030,1,1,2,60,${mw}\n`,
    });
    expect(demandOf(await open(area(0)))).toBe(140);
    await expect(open(area(5))).rejects.toThrow(/area "S" has a load series, but no bus/);
  });
});

it("keeps an optional column whose heading was retyped, and says so", async () => {
  const branch = (headings) => `UID,From Bus,To Bus,R,X,Cont Rating,${headings}\nL,1,2,0,0.1,500,2,43.8\n`;
  const retyped = await open({ "branch.csv": branch("Perm Out Rate,Duration (h)") });
  expect(retyped.circuits).toMatchObject([{ outageRate: expect.closeTo(0.01, 9) }]);
  expect(retyped.notes).toMatch(/by their meaning: "branch.csv"/);
  expect((await open({ "branch.csv": branch("Perm OutRate,Duration") })).notes).not.toMatch(/their meaning/);
});
