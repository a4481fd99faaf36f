import { describe, expect, it } from "vitest";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { filesOf, hoursOf, openFolder } from "../support/input-files.ts";

const valley = exampleStudy("valley");
const open = (others) => openFolder({ "buses.csv": "id\nA\nB\n", ...others });
const circuit = (headings, cells) =>
  open({ "circuits.csv": `id,from,to,r,x,${headings}\nL,A,B,0,0.1,${cells}\n` });
const demands = async (others) => (await open(others)).study.buses.map((bus) => bus.demand);

describe("a rating of 0", () => {
  it.each(["rateA", "RATE_A", "Rate A (MVA)", "RATE1", "Lim MVA A"])(
    "is no limit under %s",
    async (heading) => {
      const { study, read } = await circuit(heading, "0.0");
      expect(study.circuits[0]).not.toHaveProperty("capacity");
      expect(read.join()).toMatch(/is no limit.*"L"/);
      expect((await circuit(heading, 250)).study.circuits[0].capacity).toBe(250);
      expect((await circuit(heading, "")).study.circuits[0]).not.toHaveProperty("capacity");
    },
  );

  it("is a real zero under the study's own heading, and earns a warning under a vague one", async () => {
    expect((await circuit("capacity", 0)).study.circuits[0].capacity).toBe(0);
    const { study, assumed } = await circuit("rating", 0);
    expect([study.circuits[0].capacity, assumed.join()]).toEqual([
      0,
      expect.stringMatching(/carries nothing/),
    ]);
  });

  it("takes the limit off a circuit of the open study", async () => {
    const { outcome } = await previewTable(valley, filesOf({ "circuits.csv": "id,rateA\nDam-North,0\n" }));
    expect(outcome.study.circuits[0]).not.toHaveProperty("capacity");
  });

  it("comes with MATPOWER's ratio, angle and status", async () => {
    const line = { id: "L", from: "A", to: "B", r: 0, x: 0.1 };
    const read = async (cells) => (await circuit("rateA,ratio,angle,status", cells)).study.circuits[0];
    expect(await read("0,0,0,1")).toEqual({ ...line, shiftDegrees: 0, inService: true });
    expect(await read("9,1.05,3,0")).toEqual({
      ...line,
      capacity: 9,
      tap: 1.05,
      shiftDegrees: 3,
      inService: false,
    });
  });
});

describe("a table of bus and demand", () => {
  it.each([
    ["demand.csv", "bus,demand\nA,30\nB,70\n"],
    ["load.csv", "Node;Load (kW)\nB;70000\nA;30000\n"],
    ["loads.csv", "id,bus,Pd,Qd,status\n1,A,30,5,1\n2,B,50,5,1\n3,B,20,5,1\n4,B,9,5,0\n"],
    ["demand.csv", "id,MW\nA,30\nB,70\nTotal,100\n"],
    ["demand.csv", ",peak\nA,30\nB,70\n"],
    ["demand.csv", "bus,demand\n,-\nA,30\nB,70\n"],
    ["series.csv", "Ort,Last\nA,30\nB,70\n"],
  ])("%s: %j", async (name, text) => {
    const { study } = await open({ [name]: text });
    expect([study.buses.map((bus) => bus.demand), hoursOf(study)]).toEqual([[30, 70], 1]);
  });

  it("may number its buses, or have one row", async () => {
    expect(await demands({ "buses.csv": "id\n1\n2\n", "demand.csv": "bus,demand\n2,70\n" })).toEqual([
      undefined,
      70,
    ]);
  });

  it("may name series, or have a column for each level", async () => {
    const levels = { "levels.csv": "period,level,hours\ny,peak,10\ny,rest,40\n" };
    expect(await demands({ ...levels, "demand.csv": "bus,rest,peak\nA,1,2\nB,3,4\n" })).toEqual([
      [2, 1],
      [4, 3],
    ]);
    const named = { "series.csv": "town\n4\n3\n", "demand.csv": "bus,demand\nA,town\nB,town\n" };
    expect(await demands({ ...levels, ...named })).toEqual([
      [4, 3],
      [4, 3],
    ]);
    const shaped = {
      "profiles.csv": "shape\n1\n0.5\n",
      "demand.csv": "bus,demand\nA,8 * shape\nB,2 * shape\nB,1\n",
    };
    expect(await demands({ ...levels, ...shaped })).toEqual([{ base: 8, profile: "shape" }, [3, 2]]);
  });

  it.each([
    [{ "demand.csv": "bus,demand\nA,1\nC,2\n" }, /demand\.csv, row 3, column bus: there is no bus "C"/],
    [{ "demand.csv": "bus,demand\nA,lots\n" }, /row 2, column demand: "lots" is not a number/],
    [{ "demand.csv": "bus,demand\nA,2 * none\n" }, /row 2, column demand: there is no profile "none"/],
    [{ "demand.csv": "bus,demand\nA,\nB,\n" }, /a row for each bus, but no demand/],
    [{ "demand.csv": "bus,winter,summer\nA,1,2\n" }, /which of "winter", "summer" is its demand/],
    [
      { "buses.csv": "id,demand\nA,5\n", "demand.csv": "bus,demand\nA,6\n" },
      /"A" a demand, and another table/,
    ],
  ])("refuses %j", (files, message) => expect(open(files)).rejects.toThrow(message));

  it("updates the buses of the open study, and leaves its levels", async () => {
    const { kind, outcome } = await previewTable(
      valley,
      filesOf({ "demand.csv": "bus,demand\nCity,5\nPort,6\n" }),
    );
    expect([kind, outcome.study.buses[2].demand, outcome.study.periods]).toEqual([
      "buses",
      5,
      valley.periods,
    ]);
  });
});
