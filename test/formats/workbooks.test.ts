/** Each fixture was written by openpyxl 3.1, or then saved by LibreOffice 7.4, as its name says. */
import { readFileSync } from "node:fs";
import { afterEach, describe, expect, it, vi } from "vitest";
import { openFiles } from "../../src/formats/open.ts";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { studyTables } from "../../src/formats/study-tables/write-study.ts";
import { toCsvFiles } from "../../src/formats/tables/write.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { filesOf, openFolder, openOne } from "../support/input-files.ts";

const open = (name) =>
  openOne("a.xlsx", readFileSync(new URL(`../fixtures/workbooks/${name}.xlsx`, import.meta.url)));
const times = (study) =>
  study.periods.flatMap(({ id, levels }) => levels.map((level) => `${id} ${level.id}`));
const TURN_OF_THE_MONTH = ["2030-01-31 22:00", "2030-01-31 23:00", "2030-02-01 00:00", "2030-02-01 01:00"];

describe.each(["openpyxl", "libreoffice"])("merged cells by %s", (writer) => {
  it("give their value to each cell that they cover", async () => {
    const { study, read } = await open(`merged.${writer}`);
    expect(study.buses.map((bus) => bus.area)).toEqual(["North", "North", "South"]);
    expect(study.circuits[1]).toEqual({ ...study.circuits[0], id: "L2" });
    expect(study.circuits[2]).not.toHaveProperty("capacity");
    expect(times(study)).toEqual(TURN_OF_THE_MONTH);
    expect(read.join()).toMatch(/A merged cell gives its value/);
  });

  it("make one heading of a group and its member", async () => {
    const { study } = await open(`merged.${writer}`);
    expect(study.circuits[0]).toEqual({ id: "L1", from: "A", to: "B", r: 0.01, x: 0.1, capacity: 40 });
    expect(study.hydro).toMatchObject([
      { max: 30, dry: { max: 20, reference: 5 }, wet: { max: 35, reference: 15 } },
    ]);
  });

  it("are no element where they label a section or a total", async () => {
    const { study, leftOut } = await open(`merged.${writer}`);
    expect(study.thermal).toEqual([
      { id: "G1", bus: "A", min: 0, max: 300, cost: 10 },
      { id: "G2", bus: "B", min: 20, max: 20, cost: 50 },
      { id: "G3", bus: "B", min: 0, max: 90, cost: 50 },
    ]);
    expect(leftOut.join()).toMatch(/"Base load", "Peakers"/);
  });

  it("may hold the dates of a day to a row", async () => {
    const { study } = await open(`day-per-row.${writer}`);
    expect(times(study).slice(3, 5)).toEqual(["2030-01-01 18:00", "2030-01-02 00:00"]);
    expect(study.buses[1].demand).toEqual([110, 111, 112, 113, 120, 121, 122, 123]);
  });
});

describe.each(["UTC", "America/New_York", "Pacific/Auckland"])("dates, times and spans in %s", (zone) => {
  afterEach(() => vi.unstubAllEnvs());

  it.each([
    "dates-iso.openpyxl",
    "dates-1904.openpyxl",
    "dates-iso-1904.openpyxl",
    "dates.libreoffice",
    "dates-1904.libreoffice",
  ])("%s", async (name) => {
    vi.stubEnv("TZ", zone);
    expect(new Date(2030, 0).getTimezoneOffset() === 0).toBe(zone === "UTC");
    const { study } = await open(name);
    expect(times(study)).toEqual(TURN_OF_THE_MONTH);
    for (const bus of study.buses.slice(0, 3)) expect(bus.demand).toEqual([1, 2, 3, 4]);
  });
});

describe("sheets exported one by one", () => {
  const valley = exampleStudy("valley");
  const exported = (pattern) =>
    toCsvFiles(studyTables(valley)).map(({ path, bytes }) => ({
      path: `out/${pattern.replace("*", /(\w+)\.csv$/.exec(path)[1])}.csv`,
      bytes,
    }));

  it.each([
    "valley-*",
    "my grid_2030_*",
    "valley.xlsx - *",
    "valley(*)",
    "*-Table 1",
    "three-bus-*",
    "hydro-*",
    "01_*",
  ])("open as %s.csv", async (pattern) => expect((await openFiles(exported(pattern))).study).toEqual(valley));

  it("are refused where two workbooks' sheets lie together", () =>
    expect(openFiles([...exported("a-*"), ...exported("b-*")])).rejects.toThrow(
      /several networks.*a-buses.*b-buses/,
    ));

  it("do not take the place of plain tables, or of a study", async () => {
    const others = { "old-buses.csv": "id\nX\n", "old-thermal.csv": "id\n" };
    const { study, leftOut } = await openFolder({ "buses.csv": "id\nA\n", ...others });
    expect([study.buses, leftOut.join()]).toEqual([[{ id: "A" }], expect.stringMatching(/old-buses/)]);
    expect((await openFolder({ "v.ohm.json": JSON.stringify(valley), ...others })).study).toEqual(valley);
  });

  it("are known singly by the last word of their name", async () => {
    const kind = async (name, text) => (await previewTable(valley, filesOf({ [name]: text }))).kind;
    expect(await kind("valley-renewables.csv", "id,bus,max\nW,Cape,5\n")).toBe("renewables");
    expect(await kind("three-bus.csv", "id,bus,max,cost\nG,Cape,5,9\n")).toBe("thermal");
  });
});
