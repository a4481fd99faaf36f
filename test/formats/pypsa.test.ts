import { describe, expect, it } from "vitest";
import { hoursOf, levelsOf } from "../support/input-files.ts";
import { solveLevel, withLosses } from "../support/levels.ts";
import { openPypsa as open, TWO_HOURS } from "../support/pypsa-folder.ts";

const near = (value) => expect.closeTo(value, 9);

describe("PyPSA's lines and transformers", () => {
  it("turns ohms into per unit, and uses length and num_parallel only with a type", async () => {
    const { circuits } = await open({
      "lines.csv":
        "name,bus0,bus1,type,r,x,s_nom,s_max_pu,length,num_parallel\nplain,A,B,,4,40,500,0.7,10,2\ntyped,A,B,Al/St 240/40 4-bundle 380.0,9,9,300,,100,2\nown,A,B,mine,,,1,,10,\n",
      "line_types.csv": "name,r_per_length,x_per_length\nmine,0.4,4\n",
    });
    expect(circuits).toMatchObject([
      { r: near(0.01), x: near(0.1), capacity: near(350) },
      { r: near(1.5 / 400), x: near(12.3 / 400), capacity: 300 },
      { r: near(0.01), x: near(0.1) },
    ]);
  });

  it("takes a missing s_nom for a real zero, and an infinite one for no limit", async () => {
    const { circuits, notes } = await open({
      "lines.csv": "name,bus0,bus1,x,s_nom\nzero,A,B,1,\nfree,A,B,1,inf\n",
    });
    expect(circuits.map((line) => line.capacity)).toEqual([0, undefined]);
    expect(notes).toMatch(/real zero.*"zero"/);
  });

  it("puts transformers from their own s_nom on the study's base", async () => {
    const { circuits } = await open({
      "lines.csv": "name,bus0,bus1,x,s_nom\n1,A,B,1,1\n",
      "transformers.csv":
        "name,bus0,bus1,type,r,x,s_nom,tap_ratio,phase_shift,tap_position\n1,B,C,,0.01,0.1,500,1.05,10,\nstd,B,C,160 MVA 380/110 kV,,,,,,2\nnone,B,C,,0,0.1,0,,,\n",
    });
    expect(circuits.slice(1)).toMatchObject([
      { id: "transformer 1", r: near(0.002), x: near(0.02), capacity: 500, tap: 1.05, shiftDegrees: 10 },
      {
        r: near(0.0025 / 1.6),
        x: near(Math.sqrt(0.122 ** 2 - 0.0025 ** 2) / 1.6),
        capacity: 160,
        tap: near(1.03),
      },
      { capacity: 0, inService: false },
    ]);
  });

  it("lets a rating vary, and holds an extendable one at its optimum", async () => {
    const { circuits, notes } = await open({
      "snapshots.csv": TWO_HOURS,
      "lines.csv":
        "name,bus0,bus1,x,s_nom,s_nom_extendable,s_nom_opt\nvaries,A,B,1,100,False,100\ngrown,A,B,1,100,True,250\n",
      "lines-s_max_pu.csv": ",varies\n0,0.9\n1,0\n",
    });
    expect(circuits.map((line) => line.capacity)).toEqual([[90, 0], 250]);
    expect(notes).toMatch(/s_max_pu of 0 is no outage[^]*fixed at s_nom_opt/);
  });

  it("divides the flow between DC lines by their resistance", async () => {
    const study = await open({
      "buses.csv": "name,v_nom,carrier\nA,400,DC\nB,400,DC\n",
      "lines.csv": "name,bus0,bus1,r,s_nom\nlow,A,B,1,999\nhigh,A,B,3,999\n",
      "generators.csv": "name,bus,p_nom,marginal_cost\nG,A,999,1\n",
      "loads.csv": "name,bus,p_set\nL,B,400\n",
    });
    expect(solveLevel(withLosses(study, { model: "none" })).circuits.map((line) => line.flow)).toEqual([
      expect.closeTo(300, 4),
      expect.closeTo(100, 4),
    ]);
    // 1 kA through 0.75 ohms.
    expect(solveLevel(study).totals.losses).toBeCloseTo(0.75, 1);
  });

  it.each([
    [
      "name,bus0,bus1,type\nL,A,B,unheard\n",
      /lines\.csv, row 2, column type: "unheard" is not a standard type/,
    ],
    ["name,bus0,bus1\nL,A,Z\n", /row 2, column bus1: there is no bus "Z"/],
    ["name,bus0,bus1\nL,A,B\nL,A,B\n", /row 3.*"L" is given twice/],
  ])("refuses %j", async (lines, message) => {
    await expect(open({ "lines.csv": lines })).rejects.toThrow(message);
  });
});

describe("PyPSA's generators, loads and links", () => {
  it("prefers a series to the static value, by position, and adds a bus's loads", async () => {
    const { buses, thermal, renewables, notes } = await open({
      "snapshots.csv": TWO_HOURS,
      "loads.csv": "name,bus,p_set,sign,active\na,A,99,,\nb,A,5,,\nfeeds,B,7,1,\noff,B,50,,False\n",
      "loads-p_set.csv": "snapshot,ghost,a\n1999-05-05,1,10\n1999-05-06,1,20\n",
      "generators.csv":
        "name,bus,p_nom,p_min_pu,p_max_pu,marginal_cost,marginal_cost_quadratic,carrier\ncoal,A,100,0.2,0.9,30,0.01,coal\nwind,B,50,,,,,onwind\n",
      "generators-p_max_pu.csv": ",wind\n0,0.5\n1,0.25\n",
      "generators-marginal_cost.csv": ",coal\n0,31\n1,\n",
    });
    expect(buses.map((bus) => bus.demand)).toEqual([[15, 25], -7, undefined]);
    expect(thermal).toEqual([
      {
        id: "coal",
        bus: "A",
        technology: "coal",
        min: 20,
        max: 90,
        cost: [31, 30],
        quadraticCost: 0.01,
        nameplate: 100,
      },
    ]);
    expect(renewables).toEqual([
      { id: "wind", bus: "B", technology: "onwind", max: [25, 12.5], cost: 0, nameplate: 50 },
    ]);
    expect(notes).toMatch(/name no imported component: "ghost"/);
  });

  it("reads a series that was saved without its index, and says where a default fills a gap", async () => {
    const { buses, notes } = await open({
      "snapshots.csv": TWO_HOURS,
      "loads.csv": "name,bus\na,A\n",
      "loads-p_set.csv": "a\n4\n5\n",
      "generators.csv": "name,bus,p_nom\nG,A,NaN\n",
    });
    expect(buses[0].demand).toEqual([4, 5]);
    expect(notes).toMatch(/p_nom has no value.*"G"/);
  });

  it("follows sign, active and committable", async () => {
    const { thermal } = await open({
      "generators.csv":
        "name,bus,p_nom,marginal_cost,sign,active,committable,p_min_pu\nkW,A,5000,2,0.001,,,\nsink,A,10,-40,-1,,,\noff,A,inf,1,,False,,\nuc,A,10,1,,,True,0.5\n",
    });
    expect(thermal).toEqual([
      { id: "kW", bus: "A", max: 5, cost: 2000 },
      { id: "sink", bus: "A", min: -10, max: 0, cost: 40 },
      { id: "off", bus: "A", max: null, cost: 1, inService: false },
      { id: "uc", bus: "A", max: 10, cost: 1 },
    ]);
  });

  it("makes a link one-way unless p_min_pu is negative, and leaves other carriers out", async () => {
    const { links, buses, notes } = await open({
      "buses.csv": "name,v_nom,carrier\nA,200,AC\nB,200,\ngas,1,H2\n",
      "links.csv":
        "name,bus0,bus1,p_nom,p_min_pu,efficiency\none,A,B,100,,\nboth,A,B,100,-0.5,0.97\npump,A,B,5,,3\nelectrolyser,A,gas,9,,0.7\n",
    });
    expect(links).toEqual([
      { id: "one", from: "A", to: "B", capacityForward: 100, capacityBackward: 0, lossRate: 0 },
      { id: "both", from: "A", to: "B", capacityForward: 100, capacityBackward: 50, lossRate: 0.03 },
    ]);
    expect(buses).toHaveLength(2);
    for (const name of ["gas", "pump", "electrolyser"]) expect(notes).toContain(`"${name}"`);
  });

  it("names all that it leaves out", async () => {
    const { notes } = await open({
      "generators.csv": "name,bus,p_nom,ramp_limit_up\nG,A,1,0.1\n",
      "storage_units-p_set.csv": ",pumped\n0,1\n",
      "generators-p.csv": ",G\n0,1\n",
      "storage_units.csv": "name,bus,spill_cost\npumped,A,2\n",
      "stores.csv": "name,bus,sign\nbattery,A,-1\n",
      "global_constraints.csv": "name,constant\nco2,5\n",
      "shunt_impedances.csv": "name,bus\nshunt,A\n",
    });
    for (const word of [
      "ramp_limit_up",
      "storage_units-p_set.csv",
      "generators-p.csv",
      "spill_cost",
      "battery",
      "co2",
      "shunt",
    ])
      expect(notes).toContain(word);
  });
});

describe("PyPSA's snapshots", () => {
  it.each([
    ["today's", TWO_HOURS],
    ["0.18's", "name,objective,stores,generators\n2030-01-01 00:00:00,2,2,2\n2030-01-01 01:00:00,3,3,3\n"],
    ["the oldest", "name,weightings\n2030-01-01 00:00:00,2\n2030-01-01 01:00:00,3\n"],
    [
      "an unnamed index's",
      ",weightings\n2030-01-01 00:00:00,2\n2030-01-01 01:00:00,3\n2030-01-01 02:00:00,0\n",
    ],
    [
      "several periods'",
      ",period,timestep,objective\n0,2030,2030-01-01 00:00,2\n1,2030,2030-01-01 01:00,3\n2,2040,2030-01-01 00:00,4\n",
    ],
  ])("in %s layout give the hours", async (_, snapshots) => {
    expect((await open({ "snapshots.csv": snapshots })).periods).toEqual([
      {
        id: "2030-01-01",
        levels: [
          { id: "00:00", hours: 2 },
          { id: "01:00", hours: 3 },
        ],
      },
    ]);
  });

  it("need not be dates, or be there at all", async () => {
    expect(levelsOf(await open({ "snapshots.csv": ",snapshot\n0,peak\n1,low\n" }))).toEqual([
      { id: "peak", hours: 1 },
      { id: "low", hours: 1 },
    ]);
    expect(levelsOf(await open({}))).toEqual([{ id: "now", hours: 1 }]);
  });

  it("put a unit that is not yet built out of service", async () => {
    const { thermal } = await open({
      "snapshots.csv": "period,timestep\n2030,0\n2040,0\n",
      "generators.csv": "name,bus,build_year,lifetime\nnew,A,2040,\nold,A,1990,40\nnow,A,2030,inf\n",
    });
    expect(thermal.map((unit) => unit.inService)).toEqual([false, false, undefined]);
  });

  it("of a year become twelve periods", async () => {
    const times = Array.from({ length: 2920 }, (_, at) =>
      new Date(Date.UTC(2030, 0, 1, 3 * at)).toISOString(),
    );
    const study = await open({
      "snapshots.csv": `snapshot,objective\n${times.map((time) => `${time},3\n`).join("")}`,
    });
    expect([study.periods.length, hoursOf(study)]).toEqual([12, 8760]);
  });

  it("must match a series' rows", async () => {
    const files = {
      "snapshots.csv": TWO_HOURS,
      "loads.csv": "name,bus\na,A\n",
      "loads-p_set.csv": ",a\n0,1\n",
    };
    await expect(open(files)).rejects.toThrow(/loads-p_set\.csv has 1 row and there are 2 snapshots/);
  });
});

it("takes PyPSA's coordinates for longitude and latitude, and (0, 0) for no place", async () => {
  const study = await open({ "buses.csv": "name,v_nom,x,y\nA,1,9.5,52\nB,1,0,0\n" });
  expect([study.geographic, ...study.buses.map((bus) => bus.position)]).toEqual([
    true,
    { x: 9.5, y: 52 },
    undefined,
  ]);
  expect((await open({ "buses.csv": "name,v_nom,x,y\nA,1,500000,5200000\n" })).geographic).toBe(false);
});
