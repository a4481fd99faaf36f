import { expect, test } from "vitest";
import { seriesOf } from "../../src/formats/study-tables/merge-elements.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { inputColumns } from "../../src/ui/tables/input-columns.ts";
import { readBlock } from "../../src/ui/tables/sheet/block-text.ts";
import { planPaste } from "../../src/ui/tables/sheet/paste-plan.ts";
import { openFolder } from "../support/input-files.ts";

const valley = exampleStudy("valley");
const columns = inputColumns(valley, "buses", 0);

function paste(text) {
  const model = { columns, rowCount: 0, rowName: String, currency: "$", grows: true, idKey: "id" };
  const target = { model, order: [], range: { top: 0, bottom: 0, left: 0, right: 0 } };
  const plan = planPaste(readBlock(text, columns), target, { usualMark: ".", series: seriesOf(valley) });
  return { ...plan, values: plan.changes.map(({ field, value }) => `${field}=${value}`) };
}

const TABLE = "| id    | demand |\n| ----- | ------ |\n| North | 50     |\n| South | 400    |\n";

test.each(
  Object.entries({
    "as the tutorial has it": TABLE,
    "with Windows line ends": TABLE.replaceAll("\n", "\r\n"),
    "without outer pipes": "id | demand\n--- | ---\nNorth | 50\nSouth | 400",
    "aligned and tight": "|id|demand|\n|:-|-:|\n|North|50|\n|South|400|",
    "without an alignment row": "| id | demand |\n| North | 50 |\n| South | 400 |",
    "without either": "id|demand\nNorth|50\nSouth|400",
    "with code ticks and bold":
      "| `id` | **Demand (MW)** |\n|---|---|\n| `North` | 50 |\n| *South* | **400** |",
    "under its heading, above a sentence": `### Buses\n\n${TABLE}\nPower is in MW.\n`,
    "in a fence": `\`\`\`md\n${TABLE}\`\`\``,
    "quoted and indented": TABLE.replace(/^\|/gm, "  > |"),
  }),
)("a Markdown table pastes %s", (_, text) => {
  expect(paste(text)).toMatchObject({
    values: ["id=North", "demand=50", "id=South", "demand=400"],
    faults: [],
  });
});

test("escapes are undone, and a series keeps its star", () => {
  expect(readBlock("| a \\| b | `x\\|y` | 80 \\* wind | 80 * wind | | G\\_1 |").lines).toEqual([
    ["a | b", "x|y", "80 * wind", "80 * wind", "", "G_1"],
  ]);
});

test("a marked header never becomes a row", () => {
  expect(paste("| id |\n|---|\n| A |").values).toEqual(["id=A"]);
  expect(paste("| Knoten |\n|---|\n| A |")).toMatchObject({
    values: ["id=A"],
    remarks: [expect.stringContaining("header names no column")],
  });
  expect(paste("| id | owner |\n|---|---|\n| A | B |").faults.join()).toMatch(/no place for column 2/);
  expect(paste("| id | demand |\n|---|---|").faults).toEqual(["The table has a header and no rows."]);
});

test.each(["A|B", "A | B", "A|1\nB|2", "North | old\nSouth | new"])(
  "the names %j keep their pipes",
  (text) => {
    expect(readBlock(text, columns).lines).toEqual(text.split("\n").map((line) => [line]));
  },
);

test("a cell of the study's workbook may name one of its series", () => {
  const { demand } = valley.buses.find(({ id }) => id === "Mill");
  expect(paste("id\tdemand\nNew\tMill demand").changes[1].value).toEqual(demand);
});

test("a file may hold a Markdown table too", async () => {
  const { study } = await openFolder({ "buses.txt": `# Buses\n\n${TABLE}`, "links.csv": "id\n" });
  expect(study.buses).toEqual([
    { id: "North", demand: 50 },
    { id: "South", demand: 400 },
  ]);
});
