import { describe, expect, it } from "vitest";
import { openFolder } from "../support/input-files.ts";

const BUSES = "name,v_nom\nA,200\nB,200\n";
const open = async (files) =>
  (await openFolder({ "network.csv": "name\nGrid\n", "buses.csv": BUSES, ...files })).study;

describe("a format with fixed column names", () => {
  it.each([
    ["name,bus0,bus1,x,x_pu,x_pu_eff,s_nom\nL,A,B,40,0.001,0.001,5\n"],
    ["name,bus0,bus1,x,r_pu,X,s_nom,s_nom (kW),Type\nL,A,B,40,0.5,7,5,9,cable\n"],
    ["name;bus0;bus1;x;x_pu;s_nom\nL;A;B;40,0;0,001;5\n"],
  ])("takes only exact headings from %j", async (lines) => {
    expect((await open({ "lines.csv": lines })).circuits).toMatchObject([{ r: 0, x: 0.1, capacity: 5 }]);
  });

  it("has no row of units, of totals or of later headings", async () => {
    const { buses, thermal } = await open({
      "buses.csv": "name,v_nom\nA,200\nTotal,200\n",
      "generators.csv": "name,bus,p_nom\nG,A,5\nSum,Total,7\n",
      "loads.csv": "name\tbus\tp_set\nname\tTotal\t3\n",
    });
    expect(buses).toMatchObject([{ id: "A" }, { id: "Total", demand: 3 }]);
    expect(thermal.map((unit) => unit.max)).toEqual([5, 7]);
  });

  it("skips a title that someone put above the header, and still takes only exact headings", async () => {
    const { buses, circuits } = await open({
      "buses.csv": `North grid,\n,\n${BUSES}`,
      "lines.csv": "# Exported in May\nname,bus0,bus1,x,x_pu,s_nom\nL,A,B,40,0.001,5\n",
      "loads.csv": "name,bus\nD,B\n",
      "snapshots.csv": "snapshot\nnow\nlater\n",
      "loads-p_set.csv": "Loads in MW,\n,D\n0,3\n1,4\n",
    });
    expect(buses).toEqual([
      { id: "A", kv: 200 },
      { id: "B", kv: 200, demand: [3, 4] },
    ]);
    expect(circuits).toMatchObject([{ x: 0.1, capacity: 5 }]);
  });

  it("matches a header that its program could not use by its meaning, and says so", async () => {
    const { study, assumed } = await openFolder({
      "buses.csv": "NAME,V_NOM\nA,200\nB,200\n",
      "lines.csv": "name,Bus 0,Bus 1,x,S Nom\nL,A,B,40,5\n",
    });
    expect(study.circuits).toMatchObject([{ x: 0.1, capacity: 5 }]);
    expect(assumed).toContainEqual(expect.stringMatching(/by their meaning(?=.*buses.csv)(?=.*lines.csv)/));
  });

  it("warns of a column of the user's own that looks like one which is missing", async () => {
    const { study, assumed } = await openFolder({
      "buses.csv": BUSES,
      "lines.csv": "name,bus0,bus1,x,S Nom\nL,A,B,40,5\n",
    });
    expect(study.circuits).toMatchObject([{ capacity: 0 }]);
    expect(assumed).toContainEqual(expect.stringContaining('"S Nom" of lines.csv does not mean s_nom'));
  });

  it("finds the separator in the header alone", async () => {
    const { buses } = await open({ "snapshots.csv": "snapshot\nnow\n", "buses.csv": "name\nA;1\nB;2\n" });
    expect(buses.map((bus) => bus.id)).toEqual(["A;1", "B;2"]);
  });

  it.each([
    ["name,v_nom\n'A, north',1\n\"B\" yard,1\n", ["A, north", '"B" yard']],
    ["name,v_nom\n'O''Brien',1\nB,1\n", ["O'Brien", "B"]],
    ["'name','v_nom'\n'A',1\n'B',1\n", ["A", "B"]],
    ["name,v_nom\n's-Hertogenbosch,1\nd'Or',1\n", ["'s-Hertogenbosch", "d'Or'"]],
    ["name,v_nom\n\"A, north\",1\n'B',1\n", ["A, north", "'B'"]],
  ])("tells PyPSA's quotation mark in %j", async (buses, ids) => {
    expect((await open({ "buses.csv": buses })).buses.map((bus) => bus.id)).toEqual(ids);
  });
});
