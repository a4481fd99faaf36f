import { describe, expect, it } from "vitest";
import { loadStudy } from "../../src/cli/files.ts";
import { windowsOf } from "../../src/study/windows.ts";
import { describeShared } from "../support/describe-shared.ts";
import { demandOf, energyOf, hoursOf, levelsOf, openFolder } from "../support/input-files.ts";
import { losslessTotals, solveLevel } from "../support/levels.ts";
import { sharedJson, sharedPath } from "../support/shared.ts";

describeShared("the reference folders", () => {
  it("have the counts and totals of folders.json", async () => {
    const rows = sharedJson("reference/folders.json");
    expect(rows).toHaveLength(2);
    for (const { file, args, demand, warns, objective, unserved, ...counts } of rows) {
      const { study, warnings } = await loadStudy(sharedPath(file), { storage: false });
      expect({
        buses: study.buses.length,
        circuits: study.circuits.length,
        levels: levelsOf(study).length,
        hours: hoursOf(study),
      }).toMatchObject(counts);
      expect(Math.abs(demandOf(study) - demand)).toBeLessThan(0.05);
      expect(warnings.join("\n")).toContain(warns);
      if (objective === undefined) continue;
      expect(args).toBe("--losses none");
      const [cost, short] = losslessTotals(study, ["objective", "unserved"]);
      expect(Math.abs(cost / objective - 1)).toBeLessThan(1e-6);
      expect(short).toBeCloseTo(unserved, 3);
    }
  });

  it("keep each series' energy when RTS-GMLC's year becomes levels", async () => {
    const { study: hourly } = await loadStudy(sharedPath("public/rts-gmlc/SourceData"), { by: "hour" });
    const { study } = await loadStudy(sharedPath("public/rts-gmlc"));
    expect([levelsOf(hourly).length, study.periods.length, levelsOf(study).length]).toEqual([8784, 12, 48]);
    const energies = (one) => [
      ...[...one.renewables, ...one.hydro].map((unit) => energyOf(one, unit.max)),
      ...one.storage.map((store) => energyOf(one, store.inflow)),
    ];
    expect(hourly.storage.map(({ power, energy }) => [power, energy])).toEqual([
      [200, 1200],
      [50, 150],
    ]);
    expect([windowsOf(hourly).length, study.periods[1].cycles]).toEqual([52, 29]);
    expect(energies(study)).toEqual(energies(hourly).map((energy) => expect.closeTo(energy, 5)));
    expect(solveLevel(study).totals.unserved).toBeCloseTo(0, 4);
    const farm = study.renewables.find(({ id }) => id === "303_WIND_1");
    expect(energyOf(study, farm.max) / hoursOf(study) / farm.nameplate).toBeCloseTo(0.28, 2);
  });
});

describe("RTS-GMLC's layout", () => {
  const hourly = (heading, first, second) =>
    `Year,Month,Day,Period,${heading}\n2020,1,1,1,${first}\n2020,1,1,2,${second}\n`;
  const FILES = {
    "SourceData/bus.csv":
      "Bus ID,Bus Name,BaseKV,MW Load,Area,lat,lng\n1,Ash,138,30,1,33,-113\n2,Oak,138,10,1,34,-114\n",
    "SourceData/branch.csv":
      "UID,From Bus,To Bus,R,X,Cont Rating,Perm OutRate,Duration,Tr Ratio\nA,1,2,0.01,0.1,175,0.5,17.52,0\nT,1,2,0.01,0.1,400,0,0,1.03\n",
    "SourceData/dc_branch.csv":
      "UID,From Bus,To Bus,R Line,MW Load,V Mag kV,Line FOR Perm,MTTR Line Hours\nDC,1,2,10,200,400,2,8.76\n",
    "SourceData/gen.csv":
      "GEN UID,Bus ID,Unit Type,Category,PMax MW,PMin MW,FOR,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,Output_pct_2,Output_pct_3,HR_avg_0,HR_incr_1,HR_incr_2,HR_incr_3,VOM\n" +
      "steam,1,STEAM,Coal,100,40,0.05,2,0.4,0.8,1,NA,12000,8000,11000,NA,1\nriver,2,HYDRO,Hydro,50,0,0.01,0,1,0,0,NA,3412,0,0,NA,0\nbattery,2,STORAGE,Storage,50,0,0,0,0,0,0,NA,0,0,0,NA,0\n",
    "SourceData/timeseries_pointers.csv":
      "Simulation,Category,Object,Parameter,Scaling Factor,Data File\nDAY_AHEAD,Area,1,MW Load,2850,../series/Load/DAY_AHEAD_load.csv\nDAY_AHEAD,Generator,river,PMax MW,52,../series/HYDRO/DAY_AHEAD_hydro.csv\nREAL_TIME,Area,1,MW Load,2850,../series/Load/REAL_TIME_load.csv\nDAY_AHEAD,Reserve,Spin,Requirement,1,../series/Reserves/absent.csv\n",
    "series/Load/DAY_AHEAD_load.csv": hourly("1", 80, 120),
    "series/Hydro/DAY_AHEAD_hydro.csv": hourly("river", 4.5, 9),
  };

  it("shares each area's load among its buses, and leaves the series unscaled", async () => {
    const { study } = await openFolder(FILES);
    expect(study.buses.map((bus) => energyOf(study, bus.demand))).toEqual([150, 50]);
    expect(study.buses[0]).toMatchObject({ name: "Ash", position: { x: -113, y: 33 } });
    expect(study.hydro).toEqual([
      {
        id: "river",
        bus: "2",
        outageRate: 0.01,
        reference: [4.5, 9],
        max: [4.5, 9],
        waterValue: 0,
        nameplate: 50,
      },
    ]);
    expect(levelsOf(study).map((level) => level.id)).toEqual(["00:00", "01:00"]);
  });

  it("prices a unit by the convex envelope of its heat rates", async () => {
    const { study } = await openFolder(FILES);
    // 40 MW at 25 and 40 MW at 17 pool to 21; the last 20 MW cost 23.
    expect(study.thermal).toMatchObject([
      { min: 40, max: 100, outageRate: 0.05, cost: 21, costSteps: [{ above: 80, cost: 23 }] },
    ]);
  });

  it("gives outage rates, taps and the DC link, and warns of minimums and storage", async () => {
    const { study, assumed, leftOut } = await openFolder(FILES);
    expect(study.circuits).toMatchObject([
      { capacity: 175, outageRate: expect.closeTo(0.001, 12) },
      { tap: 1.03 },
    ]);
    expect(study.circuits[0].tap).toBeUndefined();
    expect(study.links).toMatchObject([
      {
        capacityForward: 200,
        capacityBackward: 200,
        lossRate: 0.0125,
        outageRate: expect.closeTo(0.002, 12),
      },
    ]);
    expect(study.enforceMinimum).toBe(false);
    expect(assumed.join()).toMatch(/minimums are not enforced/);
    expect(leftOut.join()).toMatch(/storage.*"battery"/);
  });

  const WITH_STORES = {
    ...FILES,
    "SourceData/gen.csv":
      "GEN UID,Bus ID,Unit Type,PMax MW,FOR,MTTR Hr,Fuel Price $/MMBTU,Output_pct_0,Output_pct_1,HR_avg_0,HR_incr_1,VOM,Emissions CO2 Lbs/MMBTU,Pump Load MW,Storage Roundtrip Efficiency\n" +
      "steam,1,STEAM,100,0.05,40,2,0.4,1,13000,8000,1,210,0,0\nriver,2,HYDRO,50,0,20,0,1,NA,3412,NA,0,0,0,0\n" +
      "battery,2,STORAGE,50,0,0,0,0,NA,0,NA,0,0,40,81\ntower,1,CSP,30,0.04,24,0,1,NA,1,NA,1.5,0,0,0\n",
    "SourceData/storage.csv":
      "GEN UID,Storage,Max Volume GWh,Initial Volume GWh,position\nbattery,low,0.9,0.9,tail\nbattery,high,0.15,0.07,head\ntower,salt,0.2,0,head\nriver,lake,1,0.5,head\n",
    "SourceData/timeseries_pointers.csv": `${FILES["SourceData/timeseries_pointers.csv"]}DAY_AHEAD,Generator,salt,Natural_Inflow,30,../series/sun.csv\n`,
    "series/sun.csv": hourly("tower", 70, 0),
  };

  it("reads a battery and a solar thermal plant as stores", async () => {
    const { study, leftOut } = await openFolder(WITH_STORES);
    expect(study.storage).toMatchObject([
      {
        id: "battery",
        power: 50,
        chargePower: 40,
        energy: 150,
        initial: 70,
        chargeEfficiency: 0.9,
        dischargeEfficiency: 0.9,
      },
      {
        id: "tower",
        power: 30,
        chargePower: 0,
        energy: 200,
        initial: 0,
        inflow: [70, 0],
        cost: 1.5,
        repairHours: 24,
      },
    ]);
    expect([study.version, study.renewables]).toEqual([2, []]);
    expect(leftOut.join()).toMatch(/storage of storage\.csv: "lake"\./);
  });

  it("without storage lets the sun's power pass as it comes", async () => {
    const { study, leftOut } = await openFolder(WITH_STORES, { storage: false });
    expect([study.storage, study.renewables[0].max]).toEqual([undefined, [30, 0]]);
    expect(leftOut.join()).toMatch(/without storage: "battery"/);
  });

  it("gives repair times to what can fail, and CO₂ at full output", async () => {
    const { study } = await openFolder(WITH_STORES);
    const elements = [...study.circuits, ...study.links, ...study.thermal, ...study.hydro];
    expect(elements.map(({ repairHours }) => repairHours)).toEqual([17.52, undefined, 8.76, 40, undefined]);
    // 0.4 × 13 + 0.6 × 8 = 10 MMBTU for each MWh, which is 2,100 lb.
    expect(study.thermal[0].emissionRate).toBeCloseTo(0.95254, 5);
  });

  it("refuses a folder that lacks a series", async () => {
    const { "series/Load/DAY_AHEAD_load.csv": _, ...rest } = FILES;
    await expect(openFolder(rest)).rejects.toThrow(
      /timeseries_pointers\.csv, row 2.*DAY_AHEAD_load\.csv" is not among the files/,
    );
  });
});
