import { describe, expect, it } from "vitest";
import { loadStudy } from "../../src/cli/files.ts";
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
    const energies = (one) => [...one.renewables, ...one.hydro].map((unit) => energyOf(one, unit.max));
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

  it("refuses a folder that lacks a series", async () => {
    const { "series/Load/DAY_AHEAD_load.csv": _, ...rest } = FILES;
    await expect(openFolder(rest)).rejects.toThrow(
      /timeseries_pointers\.csv, row 2.*DAY_AHEAD_load\.csv" is not among the files/,
    );
  });
});
