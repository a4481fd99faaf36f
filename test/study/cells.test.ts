import fc from "fast-check";
import { expect, test } from "vitest";
import { toCsv } from "../../src/formats/tables/write.ts";
import { fieldOf } from "../../src/study/catalogue.ts";
import { writeCell } from "../../src/study/cells/write.ts";
import { fieldText, parseField } from "../../src/study/edits/index.ts";
import { blockText, readBlock } from "../../src/ui/tables/sheet/block-text.ts";
import { openFolder } from "../support/input-files.ts";

const fieldNamed = (name) => fieldOf("thermal", name);

async function imported(name, cell, mark?) {
  const row = { id: "G", bus: "A", max: 1, cost: 1, [name]: cell };
  const { study } = await openFolder(
    {
      "buses.csv": "id\nA\n",
      "thermal.csv": toCsv([Object.keys(row), Object.values(row)]),
      "settings.csv": "setting,value\ncurrency,kr\n",
    },
    { decimal: mark && (mark === "," ? "comma" : "point") },
  );
  return study.thermal[0][name];
}

const typed = (name, text, mark?) => parseField(fieldNamed(name), text, { mark, currency: "kr" });

test.each([
  ["costSteps", "35 above 100", [{ above: 100, cost: 35 }]],
  ["costSteps", "0.1 GW: €35;", [{ above: 100, cost: 35 }]],
  ["costSteps", '[{"above": 100, "cost": 35}]', [{ above: 100, cost: 35 }]],
  ["inService", "nein", false],
  ["cost", "(4.25)", -4.25],
  ["cost", "4.25-", -4.25],
  ["cost", "2.8 ct/kWh", 28],
  ["cost", "70 US$/MWh", 70],
  ["cost", "70 kr/MWh", 70],
  ["cost", "kr 70", 70],
  ["max", "2.2 GW", 2200],
  ["max", "Infinite", null],
  ["max", "60, 45", [60, 45]],
  ["max", "[60,45]", [60, 45]],
  ["max", "80 x wind", { base: 80, profile: "wind" }],
  ["max", '80 * "wind (MW)"', { base: 80, profile: "wind (MW)" }],
  ["min", "n/a", undefined],
  ["maintenance", "['Jan', 'Feb']", ["Jan", "Feb"]],
  ["maintenance", 'Jan | "a, b"', ["Jan", "a, b"]],
  ["name", '"Total"', "Total"],
])("the grid and the importer both read %s from %j", async (name, text, value) => {
  expect(typed(name, text)).toEqual({ value });
  expect(await imported(name, text)).toEqual(value);
});

test.each(["ja", "x", "✓", "Sí"])("%s is true in both", async (text) => {
  expect(parseField({ ...fieldNamed("inService"), default: false }, text)).toEqual({ value: true });
  expect(await imported("inService", text)).toBe(true);
});

test.each([
  ["max", "none", "is not a number"],
  ["max", "-inf", "is not a finite number"],
  ["max", "25 MWh", "is not in a unit of this column"],
  ["cost", "8%", "is not in a unit of this column"],
  ["costSteps", "35 over 100", "is not written as in"],
  ["inService", "perhaps", "neither true nor false"],
])("both refuse %s of %j", async (name, text, cause) => {
  expect(typed(name, text).error).toContain(cause);
  await expect(imported(name, text)).rejects.toThrow(cause);
});

test("whatever the grid or the workbook writes in a cell, both read", async () => {
  const number = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
    fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 1000),
  );
  const text = fc.string({
    unit: fc.constantFrom(...`ab1 ;,|"'=-*×[]\n\t\\é`, "Total", " x ", "(MW)", "n/a", "#N/A"),
    maxLength: 5,
  });
  const values = {
    name: text,
    fixedCost: number,
    inService: fc.constant(false),
    max: fc.oneof(number, fc.constant(null), fc.array(number), fc.record({ base: number, profile: text })),
    costSteps: fc.array(fc.record({ above: number, cost: number }), { minLength: 1 }),
    maintenance: fc.uniqueArray(text, { minLength: 1 }),
  };
  const cell = fc.oneof(...Object.entries(values).map(([name, value]) => fc.tuple(fc.constant(name), value)));
  const property = fc.asyncProperty(cell, fc.constantFrom(".", ","), async ([name, value], mark) => {
    const field = fieldNamed(name);
    const [[copied]] = readBlock(blockText([{ field, value: () => value }], [0], mark)).lines;
    const inWorkbook = writeCell(field, value);
    expect(typed(name, copied, mark)).toEqual({ value });
    expect(typed(name, String(inWorkbook))).toEqual({ value });
    expect(await imported(name, copied, mark)).toEqual(value);
    expect(await imported(name, inWorkbook)).toEqual(value);
    // An editor shows a name bare, even one with spaces at its ends.
    if (name !== "name") expect(typed(name, fieldText(field, value, mark), mark)).toEqual({ value });
  });
  await fc.assert(property, { seed: 11, numRuns: 300 });
});
