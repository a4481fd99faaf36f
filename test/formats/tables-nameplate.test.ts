import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "../../src/formats/link.ts";
import { openFiles } from "../../src/formats/open.ts";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { studyTables, templateTables } from "../../src/formats/study-tables/write-study.ts";
import { toCsvFiles, toWorkbook } from "../../src/formats/tables/write.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { filesOf, openFolder, openOne } from "../support/input-files.ts";

const valley = exampleStudy("valley");
const rated = (version, nameplate: unknown = 400) => ({
  ...valley,
  version,
  thermal: valley.thermal.with(0, { ...valley.thermal[0], nameplate }),
});
const merged = async (study, text) => (await previewTable(study, filesOf({ "thermal.csv": text }))).outcome;

test.each([
  ["with a nameplate", rated(2)],
  ["with a nameplate that is no number", rated(2, "large")],
  ["without one", valley],
  ["of version 1, where it is an unknown field", rated(1)],
])("a study %s comes back from tables, a workbook and a link", async (_, study) => {
  expect((await openFiles(toCsvFiles(studyTables(study)))).study).toEqual(study);
  expect((await openOne("a.xlsx", await toWorkbook(studyTables(study)))).study).toEqual(study);
  expect(decodeLink(encodeLink(study))).toEqual(study);
});

test("tables are version 2 only where a cell gives a nameplate", async () => {
  const open = async (cell) =>
    (await openFolder({ "buses.csv": "id\nA\n", "renewables.csv": `id,bus,max,nameplate\nW,A,5,${cell}\n` }))
      .study;
  expect(await open("0.847 GW")).toMatchObject({ version: 2, renewables: [{ nameplate: 847 }] });
  expect([(await open("")).version, (await open("n/a")).version]).toEqual([1, 1]);
});

test("the template has the column, and is version 1 while that is empty", async () => {
  expect(templateTables().find(({ name }) => name === "hydro").rows[0]).toContain("nameplate");
  expect((await openFiles(toCsvFiles(templateTables()))).study.version).toBe(1);
});

test("one table raises the version, and says what else that wakes", async () => {
  expect((await merged(valley, "id,nameplate\nCoal,400\n")).study).toEqual(rated(2));
  expect((await merged(rated(1), "id,cost\nGas,70\n")).study.version).toBe(1);
  expect((await merged(rated(1), "id,nameplate\nGas,230\n")).assumed.join()).toMatch(/version 2.*"Coal"/);
});

const farm = async (headings, cells, options?) => {
  const files = {
    "buses.csv": "id,demand\nA,5\n",
    "renewables.csv": `id,bus,${headings}\nW,A,${cells}\n`,
    "series.csv": "time,wind,share\n2030-01-01 00:00,600,1\n2030-01-01 01:00,200,0.5\n",
  };
  const { study } = await openFolder(files, options);
  const [{ max, nameplate }] = study.renewables;
  return [max, nameplate, study.version];
};

test.each([
  ["capacity,max", "847,wind", [[600, 200], 847, 2]],
  ["Pmax,Installed capacity (GW)", "wind,0.847", [[600, 200], 847, 2]],
  ["capacity", "847", [847, undefined, 1]],
  ["installed capacity", "847", [847, undefined, 1]],
  ["max", "wind", [[600, 200], undefined, 1]],
])("a unit with the columns %s: %s", async (headings, cells, expected) => {
  expect(await farm(headings, cells)).toEqual(expected);
});

test("hours that become levels leave their peak as the nameplate, where nothing else gives the size", async () => {
  const options = { levels: 1 };
  expect(await farm("max", "wind", options)).toEqual([[400], 600, 2]);
  expect(await farm("max", "1 * wind", options)).toEqual([{ base: 1, profile: "wind" }, 600, 2]);
  expect(await farm("max,nameplate", "wind,847", options)).toEqual([[400], 847, 2]);
  expect(await farm("max", "847 * share", options)).toEqual([{ base: 847, profile: "share" }, undefined, 1]);
});

test("a series that takes the place of a max leaves that as the nameplate", async () => {
  const gas = async (name, text, study = valley) => {
    const { outcome } = await previewTable(study, filesOf({ [name]: text }));
    return [outcome.study.thermal[1].nameplate, outcome.study.version, outcome.assumed.join()];
  };
  const kept = [220, 2, expect.stringMatching(/kept as its nameplate.*"Gas"/)];
  expect(await gas("series.csv", "Gas\n90\n80\n70\n60\n")).toEqual(kept);
  expect(await gas("thermal.csv", "id,max\nGas,90; 80; 70; 60\n")).toEqual(kept);
  expect(await gas("thermal.csv", "id,max\nGas,90\n")).toEqual([undefined, 1, ""]);
  const unwoken = [undefined, 1, expect.stringMatching(/unless you give .*"Gas"/)];
  expect(await gas("series.csv", "Gas\n90\n80\n70\n60\n", rated(1))).toEqual(unwoken);
});
