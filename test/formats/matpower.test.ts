import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { readMatpower } from "../../src/formats/matpower/read.ts";
import { writeMatpower } from "../../src/formats/matpower/write.ts";
import { decodeText } from "../../src/formats/text.ts";
import { stateOf } from "../../src/simulation/level-request.ts";
import { checkStudy, hasErrors } from "../../src/study/check.ts";
import { studyDifferences } from "../../src/study/differences.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { loadHighs } from "../../src/workers/node/highs.ts";
import { describeShared } from "../support/describe-shared.ts";
import { sharedJson, sharedPath } from "../support/shared.ts";
import { CASE } from "../support/matpower-case.ts";

const highs = await loadHighs();

function solveLossless(study) {
  const solver = new LevelSolver(highs, { ...study, losses: { model: "none" } });
  return solver.explain(stateOf(solver.network, {}));
}

const read = (more = "") => readMatpower(`${CASE}\n${more}`, "cases/small.m");
const notes = ({ assumed, leftOut }) => [...assumed, ...leftOut].join("\n");
const firstUnit = (costRow) => read(`mpc.gencost = [${costRow}];`).study.thermal[0];

describeShared("the reference cases", () => {
  const open = (file) => readMatpower(decodeText(readFileSync(sharedPath(file))), file);

  it.each(sharedJson("reference/matpower.json"))("$file", (row) => {
    if (row.refusalNames) {
      for (const word of row.refusalNames) expect(() => open(row.file)).toThrow(word);
      return;
    }
    const imported = open(row.file);
    expect(hasErrors(checkStudy(imported.study))).toBe(false);
    const { totals, buses } = solveLossless(imported.study);
    expect(buses).toHaveLength(row.buses);
    expect(totals.demand).toBeCloseTo(row.demand, 4);
    if (row.objective) expect(Math.abs(totals.objective / row.objective - 1)).toBeLessThan(1e-5);
    if (row.warns) expect(notes(imported)).toContain(row.warns);
    if (row.firstCircuitR) expect(imported.study.circuits[0].r).toBeCloseTo(row.firstCircuitR, 6);
    for (const [id, price] of Object.entries(row.price ?? {})) {
      expect(Math.abs(buses.find((bus) => bus.id === id).price - price)).toBeLessThan(
        0.02 + 0.0005 * Math.abs(price),
      );
    }
    expect(
      studyDifferences(imported.study, readMatpower(writeMatpower(imported.study).text, "again.m").study),
    ).toEqual([]);
  });
});

describe("reading", () => {
  it("reads each column, and names elements by their rows", () => {
    expect(read().study).toEqual({
      format: "ohmbench-study",
      version: 1,
      name: "small",
      baseMva: 100,
      buses: [
        { id: "1", name: "Río", area: "1", kv: 220 },
        { id: "2", name: "It's", area: "1", kv: 220, demand: 90.3 },
        { id: "30", name: "Bay", area: "2", kv: 0, demand: -5 },
      ],
      circuits: [
        { id: "L1", from: "1", to: "2", r: 0.01, x: 0.1, capacity: 70 },
        { id: "L2", from: "2", to: "30", r: 0, x: -0.02, tap: 0.98, shiftDegrees: -3 },
        { id: "L3", from: "1", to: "30", r: 0.02, x: 0.2, inService: false },
      ],
      thermal: [
        { id: "G1", bus: "1", min: 10, max: 100, cost: 20, quadraticCost: 0.01, fixedCost: 5 },
        { id: "G2", bus: "30", min: null, max: null, cost: 50 },
      ],
      periods: [{ id: "snapshot", levels: [{ id: "base", hours: 1 }] }],
    });
  });

  it("drops an isolated bus with what it carries, and keeps the other ids", () => {
    const imported = read("mpc.bus(1, 2) = 4;");
    expect([...imported.study.circuits, ...imported.study.thermal].map(({ id }) => id)).toEqual(["L2", "G2"]);
    expect(notes(imported)).toContain('1 bus ("1"), with 0 MW of demand and 3 elements ("L1", "L3", "G1")');
  });

  it("makes links of DC lines, and says what a link cannot hold", () => {
    const imported = read(
      "mpc.dcline = [1 30 1 0 0 0 0 1 1 -40 Inf 0 0 0 0 0 0.02; 2 1 0 0 0 0 0 1 1 5 9 0 0 0 0 1 0];",
    );
    expect(imported.study.links).toEqual([
      { id: "DC1", from: "1", to: "30", capacityBackward: 40, lossRate: 0.02 },
      { id: "DC2", from: "2", to: "1", capacityForward: 9, capacityBackward: 0, inService: false },
    ]);
    expect(notes(imported)).toMatch(/least flow of 1 DC line[^]*LOSS0/);
  });

  it.each([
    ["0 50", "2 0 0 2 7 0", 7, undefined],
    ["-50 0", "2 0 0 2 -7 0", 7, undefined],
    ["-50 50", "1 0 0 3 -50 350 0 0 50 350", 7, undefined],
    ["0 50", "1 0 0 3 0 0 50 350 90 900", 7, undefined],
    ["-50 50", "2 0 0 2 0 0", undefined, undefined],
    ["-50 50", "2 0 0 2 7 0", 7, /pays its forward cost either way/],
    ["0 50", "2 0 0 2 7 99", 7, /constant part/],
    ["0 50", "2 0 0 2 -7 0", undefined, /negative cost/],
    ["0 50", "2 0 0 3 0.1 7 0", undefined, /one price per MWh: "DC1"/],
    ["0 50", "1 0 0 3 0 0 20 100 50 400", undefined, /one price per MWh/],
    ["0 50", "9 0 0 2 7 0", undefined, /one price per MWh/],
  ])("gives a DC line of range %s and dclinecost %s the cost %s", (range, row, cost, note) => {
    const { study, assumed, leftOut } = read(
      `mpc.dcline = [1 30 1 0 0 0 0 1 1 ${range} 0 0 0 0 0 0]; mpc.dclinecost = [${row}];`,
    );
    expect([study.links[0].cost, study.version]).toEqual([cost, cost ? 2 : 1]);
    expect([...assumed, ...leftOut].filter((line) => line.includes("cost"))).toEqual(
      note ? [expect.stringMatching(note)] : [],
    );
    expect(readMatpower(writeMatpower(study).text, "small.m").study).toEqual(study);
  });

  it("says that interface limits are left out, and what to do", () => {
    const imported = read("mpc.if.map = [1 1; 1 -2]; mpc.if.lims = [1 -10 10];");
    expect(imported.study).toEqual(read().study);
    expect(notes(imported)).toMatch(/mpc.if are left out.*table of interfaces/);
  });

  it("takes the highest line where slopes fall", () => {
    expect(firstUnit("1 0 0 4 0 0 20 200 60 1400 100 2200")).toMatchObject({
      cost: 20,
      fixedCost: 200,
      costSteps: [{ above: 60, cost: 30 }],
    });
  });

  it("makes no step of points on one line", () => {
    expect(firstUnit("1 0 0 4 0 1 0.1 1.7 0.3 3.1 100 701").costSteps).toBeUndefined();
  });

  it.each([
    ["2 0 0 3 -0.1 40 0", { cost: 29, fixedCost: 100 }, /"G1"\) is not convex/],
    ["2 0 0 4 0.001 0 10 0", { quadraticCost: 0.165 }, /degree above 2/],
    ["2 0 0 4 0 0 10 0", { cost: 10 }, /cost is missing for 1 unit \("G2"\)/],
    ["2 0 0 1 7", { cost: 0, fixedCost: 7 }, /missing/],
  ])("says what it used for the cost %s", (row, unit, words) => {
    expect(firstUnit(row)).toMatchObject(unit);
    expect(notes(read(`mpc.gencost = [${row}];`))).toMatch(words);
  });

  it.each([
    ["mpc.reserves.zones = [1 1]; mpc.genfuel = {'coal'};", /left out: reserves, genfuel/],
    ["mpc.branch(1, 12) = -30;", /angle limits of 1 branch /],
    ["mpc.branch(1, 2) = 1;", /bus to itself: 1 branch \("L1"\)/],
    ["mpc.branch = [1 2 0,01 0,1 0 70 0 0 0 0 1];", /decimal commas/],
  ])("tells of %s", (more, words) => {
    expect(notes(read(more))).toMatch(words);
  });

  it.each([
    ["0 360", true],
    ["-360 0", true],
    ["-360 30", true],
    ["0 Inf", true],
    ["0 0", false],
    ["-360 360", false],
    ["-Inf 400", false],
  ])("takes the angles %s for a limit as MATPOWER does: %s", (angles, isLimit) => {
    expect(/angle limits of 1 branch /.test(notes(read(`mpc.branch(1, 12:13) = [${angles}];`)))).toBe(
      isLimit,
    );
  });

  it.each([
    ["mpc.bus(2, 3) = NaN;", /mpc.bus, row 2: column 3 is NaN/],
    ["mpc.bus(2, 1) = 2.5;", /bus number 2.5/],
    ["mpc.gen = mpc.gen(:, 1:8);", /mpc.gen has 8 columns, but needs 10/],
    ["mpc.gencost(1, 4) = 9;", /gencost, row 1: n is 9/],
    ["mpc.gencost = [1 0 0 2 50 1 40 2];", /must rise/],
    ["mpc.version = '3';", /version 3/],
    ["end\nmpc.baseMVA = 1;", /follows the end of the function/],
  ])("refuses %s", (more, words) => {
    expect(() => read(more)).toThrow(words);
  });

  it("refuses a file that stops between its tables, or is no case", () => {
    expect(() => readMatpower(CASE.split("mpc.branch")[0], "a.m")).toThrow(/sets no mpc.branch.*cut short/);
    expect(() => readMatpower("x = 1;", "a.m")).toThrow(/not a MATPOWER case/);
  });

  it.each([
    ["another output name", CASE.replaceAll("mpc", "s")],
    ["no function line", CASE.replace(/^.*/, "")],
    ["a closing end and a subfunction", `${CASE}\nend\nfunction y = f(x)\n y = x{1};\nend`],
    ["old Mac line ends", CASE.replaceAll("\n", "\r")],
    ["no semicolons", CASE.replace(/;$/gm, "")],
  ])("gives the same study with %s", (_, text) => {
    expect(readMatpower(text, "small.m").study).toEqual(read().study);
  });
});

describe("writing", () => {
  it("keeps the first level's lossless cost, with hydro, links and stepped costs", () => {
    const study = exampleStudy("valley");
    for (const circuit of study.circuits)
      Object.assign(circuit, { safeForward: undefined, safeBackward: undefined });
    study.periods.reverse();
    study.links = [{ id: "Cable", from: "Port", to: "Cape", capacityForward: 10 }];
    study.renewables = [{ id: "Wind", bus: "Mill", max: [30, 0, 0, 0], cost: 2 }];
    study.thermal[0].costSteps = [
      { above: 100, cost: 35 },
      { above: 200, cost: 55 },
    ];
    const { text, warnings } = writeMatpower(study, "out/2030 plan.m");
    expect(text).toMatch(/^function mpc = case_2030_plan\n/);
    expect(solveLossless(readMatpower(text, "a.m").study).totals.objective).toBeCloseTo(
      solveLossless(study).totals.objective,
      4,
    );
    expect(warnings.join("\n")).toMatch(
      /only "peak" of period "summer"[^]*bus_name[^]*outage rates[^]*Hydrology/,
    );
  });

  it("says that the default penalties are lost, and a nameplate", () => {
    const study = { ...read().study, version: 2 };
    expect(study.penalties).toBeUndefined();
    expect(writeMatpower(study).warnings).toEqual([expect.stringMatching(/penalties.*the default ones too/)]);
    study.thermal[0].nameplate = 120;
    expect(writeMatpower(study).warnings.join()).toMatch(/nameplates of 1 unit are left out/);
  });

  it("writes the first level's limits and link costs, and says what it cannot hold of a secure study", () => {
    const { study } = read();
    Object.assign(study, {
      version: 2,
      contingencies: "all",
      periods: [{ id: "day", levels: ["a", "b"].map((id) => ({ id, hours: 1 })) }],
      links: [{ id: "K", from: "1", to: "2", capacityForward: [5, 6], cost: [2, 3] }],
      interfaces: [{ id: "I", members: [{ id: "L1" }], forward: 10 }],
    });
    Object.assign(study.circuits[0], { capacity: [0, 70], emergencyCapacity: [80, 90], monitored: false });
    study.circuits[1].contingency = false;
    const { text, warnings } = writeMatpower(study);
    const again = readMatpower(text, "a.m");
    expect(again.study.circuits[0]).toMatchObject({ capacity: 1e-6, emergencyCapacity: 80 });
    expect(again.study.links).toMatchObject([{ capacityForward: 5, cost: 2 }]);
    expect(notes(again)).not.toMatch(/cost/);
    expect(warnings.join("\n")).toMatch(
      /1 circuit and 1 link vary[^]*not N−1 secure[^]*no contingency[^]*monitored is left out[^]*rating of 0[^]*1 interface/,
    );
  });

  it("gives each island one reference bus, and keeps a capacity of 0 from meaning no limit", () => {
    const study = exampleStudy("valley");
    study.circuits[5].inService = false;
    study.circuits[0].capacity = 0;
    const { text } = writeMatpower(study);
    expect(text.split("mpc.gen")[0].match(/^\t\d\t3\t/gm)).toHaveLength(2);
    expect(readMatpower(text, "a.m").study.circuits[0].capacity).toBe(1e-6);
  });

  it("keeps users' text from becoming code", () => {
    const study = { ...exampleStudy("three-bus"), name: "{\nsystem('a')", notes: "{\n}\rsystem('b')" };
    study.buses[0].name = "'}; system('c') %\n";
    expect(readMatpower(writeMatpower(study).text, "a.m").study.buses[0].name).toBe("'}; system('c') %");
  });
});
