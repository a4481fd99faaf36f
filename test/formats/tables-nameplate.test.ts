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
