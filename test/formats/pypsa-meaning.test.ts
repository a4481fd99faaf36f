import { describe, expect, it } from "vitest";
import { checkStudy } from "../../src/study/check.ts";
import { openFolder } from "../support/input-files.ts";
import { losslessTotals } from "../support/levels.ts";
import { openPypsa as open, TWO_HOURS } from "../support/pypsa-folder.ts";

const near = (...values) => values.map((value) => expect.closeTo(value, 3));

describe("an extendable size whose p_nom_opt was omitted", () => {
  it.each([
    ["is 0 after an optimisation", { "network.csv": "name,_objective\nGrid,0.0\n" }, 0],
    ["is 0 after one of an old release", { "buses-marginal_price.csv": ",A\nnow,5\n" }, 0],
    ["is p_nom after a power flow", { "buses-v_ang.csv": ",A\nnow,0.1\n" }, 70],
  ])("%s", async (_, results, size) => {
    const { thermal, links, circuits } = await open({
      ...results,
      "generators.csv": "name,bus,p_nom,p_nom_extendable\nG,A,70,True\n",
      "links.csv": "name,bus0,bus1,p_nom,p_nom_extendable\nK,A,B,70,True\n",
      "lines.csv": "name,bus0,bus1,x,s_nom,s_nom_extendable\nL,A,B,1,70,True\n",
    });
    expect([thermal[0].max, links[0].capacityForward, circuits[0].capacity]).toEqual([size, size, size]);
  });
});

describe("a value that passes its bound", () => {
  it("by rounding is put on it, with a warning", async () => {
    const { thermal, renewables, links, notes } = await open({
      "snapshots.csv": TWO_HOURS,
      "generators.csv":
        "name,bus,p_nom,p_min_pu,carrier,p_nom_extendable,p_nom_opt\nfirm,A,100,0.5000000000000001,nuclear,,\nsun,A,10,,solar,,\nunbuilt,A,0,,,True,-1e-9\n",
      "generators-p_max_pu.csv": ",firm,sun\n0,0.5,-1e-17\n1,1,0.5\n",
      "links.csv": "name,bus0,bus1,p_nom,efficiency\nK,A,B,5,1.0000000000000002\n",
    });
    expect(thermal).toMatchObject([{ min: [50, expect.closeTo(50, 9)], max: [50, 100] }, { max: 0 }]);
    expect(renewables[0].max).toEqual([0, 5]);
    expect(links[0].lossRate).toBe(0);
    expect(notes).toMatch(/p_min_pu in generators passes its bound by rounding alone.*"firm"/);
  });

  it("by more is left for the checks to refuse", async () => {
    const generators = "name,bus,p_nom,p_min_pu,p_max_pu\nG,A,100,0.501,0.5\n";
    const { study } = await openFolder({ "buses.csv": "name,v_nom\nA,1\n", "generators.csv": generators });
    expect(checkStudy(study)).toContainEqual(expect.objectContaining({ severity: "error", id: "G" }));
  });
});

describe("a network's own load shedding", () => {
  const short = (generator) =>
    open({
      "loads.csv": "name,bus,p_set\nD,A,100\n",
      "generators.csv": `name,bus,p_nom,marginal_cost,sign,carrier\nG,A,80,10,,\n${generator}\n`,
    });

  it.each([
    ["A load shedding,A,1e9,100,0.001,load", 20 * 100_000, 20],
    ["VOLL,A,inf,3000,,", 20 * 3000, 20],
    ["backup,A,500,50000,,", 20 * 50_000, 0],
    ["A shedding,A,30,50000,,", 20 * 50_000, 0],
    ["Watershed,A,500,60,,", 20 * 60, 0],
  ])("by %s costs %d, with %d MWh unserved", async (generator, cost, unserved) => {
    expect(losslessTotals(await short(generator), ["objective", "unserved"])).toEqual(
      near(800 + cost, unserved),
    );
  });

  it("may supply another bus, as in PyPSA", async () => {
    const study = await open({
      "lines.csv": "name,bus0,bus1,x,s_nom\nL,A,B,1,99\n",
      "loads.csv": "name,bus,p_set\nD,A,10\nE,B,30\n",
      "generators.csv": "name,bus,p_nom,marginal_cost,carrier\nshed,A,1000,20000,load\n",
    });
    expect(losslessTotals(study, ["objective"])[0] / (40 * 20_000)).toBeCloseTo(1, 4);
  });

  it("leaves the default penalties where they undercut nothing", async () => {
    expect((await short("peak,A,50,9000,,")).penalties).toBeUndefined();
  });
});

describe("a piecewise cost", () => {
  const curves = (rows, sign = 1) => ({
    "generators.csv": `name,bus,p_nom,sign\nG,A,200,${sign}\n`,
    "generators-marginal_cost-pw.csv": `name,G,G\nattribute,p_pu,marginal_cost\nbreakpoint,,\n${rows}\n`,
  });

  it("prices the output below each breakpoint", async () => {
    const { thermal } = await open(curves("0,0,0\n1,0.25,60\n2,1,70\n3,,"));
    expect(thermal).toEqual([
      { id: "G", bus: "A", max: 200, cost: 60, costSteps: [{ above: 50, cost: 70 }] },
    ]);
  });

  it("that falls becomes its convex envelope, with a warning", async () => {
    const { thermal, notes } = await open(curves("0,0,0\n1,0.5,40\n2,1,20"));
    expect(thermal).toEqual([{ id: "G", bus: "A", max: 200, cost: 30 }]);
    expect(notes).toMatch(/convex envelope.*"G"/);
  });

  it("of a consumer is what it would pay", async () => {
    const study = await open({
      ...curves("0,0,0\n1,0.25,-70\n2,1,-20", -1),
      "generators.csv": "name,bus,p_nom,sign,marginal_cost\nG,A,200,-1,\nsupply,A,999,,30\n",
    });
    expect(losslessTotals(study, ["objective"])).toEqual(near(50 * (30 - 70)));
  });

  it.each([
    ["0,0,0\n1,1,", /generators-marginal_cost-pw\.csv, row 5/],
    ["0,1,5", /"G" needs breakpoints at two outputs/],
  ])("is refused as %j", async (rows, message) => {
    await expect(open(curves(rows))).rejects.toThrow(message);
  });
});

describe("direct current", () => {
  const grid = (carrier, r) => ({
    "buses.csv": `name,v_nom,carrier\nA,400,${carrier}\nB,400,${carrier}\n`,
    "lines.csv": `name,bus0,bus1,r,x,s_nom\nlow,A,B,${r},5,60\nhigh,A,B,${3 * r},5,60\n`,
    "generators.csv": "name,bus,p_nom,marginal_cost\nfree,A,999,0\ndear,B,999,1\n",
    "loads.csv": "name,bus,p_set\nL,B,200\n",
  });

  it.each([
    ["AC", 1, 80],
    ["HVDC", 1, 120],
    ["offshore grid", 1, 120],
    ["electricity", 0, 80],
  ])("is any carrier but AC: %s with r = %d", async (carrier, r, cost) => {
    expect(losslessTotals(await open(grid(carrier, r)), ["objective"])).toEqual(near(cost));
  });

  it("keeps a bus that only links reach", async () => {
    const { buses } = await open({
      "buses.csv": "name,v_nom,carrier\nA,1,AC\nB,1,MVDC\nC,1,DC offshore\nD,1,H2\n",
    });
    expect(buses.map(({ id }) => id)).toEqual(["A", "B", "C"]);
  });
});

describe("a warning names", () => {
  const periods = (weights) => ({
    "snapshots.csv": "period,timestep\n2030,0\n",
    "investment_periods.csv": `period,objective,years\n2030,${weights}\n`,
  });

  it("an investment period's weight, unless that is 1", async () => {
    expect((await open(periods("7.5,10"))).notes).toMatch(/weight of investment period 2030.* by 7\.5/);
    expect((await open(periods("1.0,1"))).notes).not.toMatch(/investment/);
  });

  it("a link's set point", async () => {
    const { notes } = await open({ "links.csv": "name,bus0,bus1,p_nom,p_set\nL,A,B,9,5\n" });
    expect(notes).toMatch(/p_set in links\.csv: the dispatch is free here/);
  });

  it("an optimised phase shift", async () => {
    const { circuits, notes } = await open({
      "network.csv": "name,_objective\nGrid,1\n",
      "transformers.csv": "name,bus0,bus1,x,s_nom,phase_shift_min,phase_shift_max\nT,A,B,0.1,9,-5,5\n",
      "transformers-phase_shift_opt.csv": ",T\nnow,-2\n",
    });
    expect(circuits[0].shiftDegrees).toBe(-2);
    expect(notes).toMatch(/fixed at phase_shift_opt: "T"/);
  });

  it("an unknown type whose impedance a solve left behind", async () => {
    const { circuits, notes } = await open({
      "lines.csv": "name,bus0,bus1,type,x,x_pu,s_nom\nL,A,B,newer,40,0.001,5\n",
    });
    expect(circuits[0].x).toBe(0.1);
    expect(notes).toMatch(/unknown type.*"L"/);
  });
});

it("p_nom is the nameplate, and raises the version, only where max differs from it", async () => {
  const generator = (share) => ({ "generators.csv": `name,bus,p_nom,p_max_pu\nG,A,50,${share}\n` });
  const [derated, whole] = [await open(generator(0.5)), await open(generator(1))];
  expect([derated.version, derated.thermal[0].nameplate]).toEqual([2, 50]);
  expect([whole.version, whole.thermal[0].nameplate]).toEqual([1, undefined]);
});
