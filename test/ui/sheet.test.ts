import { describe, expect, test } from "vitest";
import { checkStudy } from "../../src/study/check.ts";
import { parseField, setField } from "../../src/study/edits/index.ts";
import { periodRows, setPeriodCells } from "../../src/study/edits/period-rows.ts";
import { inputColumns } from "../../src/ui/tables/input-columns.ts";
import { arrange } from "../../src/ui/tables/sheet/arrange.ts";
import { blockText, readBlock } from "../../src/ui/tables/sheet/block-text.ts";
import { planPaste } from "../../src/ui/tables/sheet/paste-plan.ts";
import { cellOfProblem } from "../../src/ui/time/period-cells.ts";
import { reserves } from "../../src/ui/time/reserve.ts";
import { richStudy } from "../support/edit-sequences.ts";

const study = richStudy();

function modelOf(data, table) {
  const rowName = (row) => data[table][row].id;
  return {
    columns: inputColumns(data, table, 0),
    rowCount: data[table].length,
    rowName,
    currency: "$",
    grows: true,
    idKey: "id",
  };
}

const thermal = modelOf(study, "thermal");

function plan(
  text,
  { key = "max", top = 0, height = 1, order = [0, 1, 2, 3], usualMark = ".", mark = undefined } = {},
) {
  const left = thermal.columns.findIndex((column) => column.key === key);
  const range = { top, bottom: top + height - 1, left, right: left };
  return planPaste(readBlock(text, thermal.columns), { model: thermal, order, range }, { usualMark, mark });
}

const cells = ({ changes }) => changes.map(({ row, field, value }) => [row, field, value]);

describe("a pasted block", () => {
  test("follows the rows as they are shown, and grows the table", () => {
    const pasted = plan("1\t2\r\n3\t4\r\n", { top: 1, order: [3, 1] });
    expect(cells(pasted)).toEqual([
      [1, "max", 1],
      [1, "cost", 2],
      [4, "max", 3],
      [4, "cost", 4],
    ]);
    expect(pasted.addedRows).toBe(1);
  });

  test.each([
    ["1,500\t2,5", ".", 1.5],
    ["1.500\t2,5", ".", 1500],
    ["1,500\t2.5", ",", 1500],
    ["1.500\t2", ".", 1.5],
  ])("%j settles its decimal mark, and says so", (text, usualMark, max) => {
    const pasted = plan(text, { usualMark });
    expect(pasted.changes[0].value).toBe(max);
    expect(pasted.remarks.join()).toContain("read with a decimal");
  });

  test.each([
    ["1,500\t2", "."],
    ["1.500\t2", ","],
    ["1.500\t2,5\n1\t2.5", "."],
  ])("%j is asked about", (text, usualMark) => {
    expect(plan(text, { usualMark }).ambiguous).toBe(text.slice(0, 5));
    expect(plan(text, { usualMark, mark: "," }).ambiguous).toBeUndefined();
  });

  test("is matched by its headers", () => {
    expect(cells(plan("Cost ($/MWh)\toutage_rate\n30\t8%", { key: "id" }))).toEqual([
      [0, "cost", 30],
      [0, "outageRate", 0.08],
    ]);
  });

  test("that names rows in another order is matched by id", () => {
    const pasted = plan("id\tcost\nGas\t70\nNew\t5\nCoal\t30");
    expect(cells(pasted).filter(([, field]) => field === "cost")).toEqual([
      [1, "cost", 70],
      [4, "cost", 5],
      [0, "cost", 30],
    ]);
    expect(pasted.remarks).toContain("Rows were matched by their ids.");
    expect(plan("Coal\nRenamed", { key: "id" }).rows).toEqual([0, 1]);
  });

  test("of one cell fills the range", () => {
    expect(cells(plan("5", { top: 1, height: 2 }))).toEqual([
      [1, "max", 5],
      [2, "max", 5],
    ]);
  });

  test("names each cell that cannot go in", () => {
    expect(plan("1\tdear").faults).toEqual(['Cost of Coal: "dear" is not a number.']);
    expect(plan("a\tb", { key: thermal.columns.at(-1).key }).faults).toEqual([
      "The table has no place for column 2 of the block.",
    ]);
  });
});

test.each(["=1+1", "'=x", '"A" line', "two\nlines", "tab\there", "-5"])(
  "the name %j is copied as text and read back",
  (name) => {
    const { columns } = modelOf(setField(study, { table: "buses", id: "Dam" }, "name", name), "buses");
    const text = blockText(
      columns.filter(({ key }) => key === "name"),
      [0, 1],
      ".",
    );
    expect(text).not.toMatch(/^"?[=-]/);
    const { field } = columns.find(({ key }) => key === "name");
    expect(readBlock(text).lines.map(([cell]) => parseField(field, cell).value)).toEqual([name, undefined]);
  },
);

test("rows sort by value, defaults included, and filter by words and comparisons", () => {
  expect(
    arrange(
      thermal,
      [
        { columnKey: "min", direction: "DESC" },
        { columnKey: "cost", direction: "DESC" },
      ],
      "",
    ),
  ).toEqual([0, 3, 2, 1]);
  expect(arrange(thermal, [], "ORT")).toEqual([0, 2]);
  expect(arrange(thermal, [], "cost >= 64 outagerate<5%")).toEqual([2, 3]);
  expect(arrange(thermal, [], "bus=port")).toEqual([0]);
});

test.each([
  [3, "hours", -1],
  [2, "demandScale", "x"],
  [1, "id", "peak"],
  [2, "hydrology.low", -1],
])("a fault in row %i, %s of the periods is shown in that cell", (row, field, value) => {
  const faulty = setPeriodCells(study, [{ row, field, value }]);
  const error = checkStudy(faulty).find(({ severity }) => severity === "error");
  expect(cellOfProblem(periodRows(faulty), error)).toEqual({ row, key: field });
});

test("the reserve is that of a period's tightest level, less the units in maintenance", () => {
  const [winter, summer] = reserves(study);
  expect(winter).toMatchObject({
    capacity: 760 + 300 + 16,
    demand: expect.closeTo(655 * 1.1),
    inMaintenance: 0,
  });
  expect(summer).toMatchObject({
    capacity: 640 + 240 + 48,
    demand: expect.closeTo(640 * 0.9),
    inMaintenance: 120,
  });
  const unlimited = reserves(setField(study, { table: "thermal", id: "Peaker" }, "max", null));
  expect(unlimited.map(({ capacity }) => capacity)).toEqual([Infinity, 928]);
});
