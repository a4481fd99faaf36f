import { copy, expectColumn, grid, gridCell, gridRow, paste, typeInCell } from "./support/tables.ts";
import {
  button,
  downloadedStudy,
  downloadOf,
  exampleData,
  expect,
  expectAccessible,
  expectSaved,
  openStudy,
  openWorkbench,
  runToEnd,
  showTab,
  test,
  totals,
} from "./support/workbench.ts";

test.beforeEach(({ page }) => openWorkbench(page));

async function press(page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

test("a new cost is solved at once, undone from the table, and survives a reload", async ({ page }) => {
  await showTab(page, "Thermal");
  const thermal = grid(page, "Thermal");
  await (await gridCell(thermal, "G2", "Cost")).dblclick();
  await thermal.getByRole("textbox", { name: "Cost of G2" }).fill("70");
  await press(page, "Enter");
  await expect(totals(page)).toContainText("20,259.7");
  await press(page, "Control+z");
  await expect(totals(page)).toContainText("17,468.9");
  await press(page, "Control+Shift+z");
  await expect(totals(page)).toContainText("20,259.7");
  await expectSaved(page);
  await page.reload();
  await expect(totals(page)).toContainText("20,259.7");
});

test("a pasted block lands in its cells, grows the table, and is undone in one step", async ({ page }) => {
  await showTab(page, "Thermal");
  const thermal = grid(page, "Thermal");
  await (await gridCell(thermal, "G2", "Max")).click();
  await paste(page, "1.200\t70,5\t8%\r\n50\t90\t0,1\r\n");
  await expectColumn(thermal, "Max", ["1000", "1200", "50"]);
  await expectColumn(thermal, "Cost", ["1", "70.5", "90"]);
  await expectColumn(thermal, "Outage rate", ["0", "0.08", "0.1"]);
  await expect.poll(() => copy(page)).toBe("1200\t70.5\t0.08\n50\t90\t0.1");
  await press(page, "Control+z");
  await expect(button(page, "Undo")).toBeDisabled();
  await expect
    .poll(async () => (await downloadedStudy(page)).thermal)
    .toEqual(exampleData("three-bus").thermal);
});

test("one pasted value fills a range, and a block replaces what was being typed", async ({ page }) => {
  const buses = grid(page, "Buses");
  await (await gridCell(buses, "1", "Demand")).click();
  await press(page, "Shift+ArrowDown");
  await paste(page, "12,5\n");
  await expectColumn(buses, "Demand", ["12.5", "12.5", "200"]);
  await press(page, "9");
  await paste(page, "1\n2");
  await expectColumn(buses, "Demand", ["1", "2", "200"]);
  await press(page, "Control+z");
  await expectColumn(buses, "Demand", ["12.5", "12.5", "200"]);
});

test("a paste asks before it guesses or leaves anything out", async ({ page }) => {
  const buses = grid(page, "Buses");
  await (await gridCell(buses, "1", "Demand")).click();
  await paste(page, "1,500\nmuch\n30");
  await button(page, "Decimal point: 1500").click();
  await expect(page.getByRole("dialog")).toContainText(
    'Demand of 2: "much" is not a number, nor the name of a series or profile.',
  );
  await expect(page.getByRole("button", { name: "Undo", includeHidden: true })).toBeDisabled();
  await button(page, "Paste the other 2 cells").click();
  await expectColumn(buses, "Demand", ["1500", "700", "30"]);
  await expect(await gridCell(buses, "1", "Demand")).toBeFocused();
});

test("a table is edited with the keyboard alone", async ({ page }) => {
  await showTab(page, "Thermal");
  const thermal = grid(page, "Thermal");
  await button(page, "More table actions").focus();
  await press(page, "Tab", "ArrowDown", "Tab", "Tab", "Tab", "9", "0", "0", "Tab", "x", "Enter");
  await expect(page.getByRole("alert")).toHaveText('"x" is not a number.');
  await press(page, "Escape", "2", "Enter");
  await expect(await gridCell(thermal, "G2", "Cost")).toBeFocused();
  await press(page, "ArrowRight", "Shift+ArrowUp", "5", "%", "Control+Enter", "ArrowRight", "Space");
  await expect(thermal.getByRole("checkbox", { name: "G2: In service" })).not.toBeChecked();
  await expectColumn(thermal, "Max", ["900", "400"]);
  await expectColumn(thermal, "Cost", ["2", "60"]);
  await expectColumn(thermal, "Outage rate", ["0.05", "0.05"]);
  await press(page, "Home", "Delete");
  await expect(gridRow(thermal, "G2")).toHaveCount(0);
  await expect(await gridCell(thermal, "G1", "Id")).toBeFocused();
  await press(page, "Escape", "Tab");
  await expect(thermal.locator(":focus")).toHaveCount(0);
});

test("a renamed bus keeps its circuits, and a deleted one says what goes with it", async ({ page }) => {
  const buses = grid(page, "Buses");
  await typeInCell(buses, "2", "Id", "3");
  await expect(page.getByRole("alert")).toContainText("already a bus");
  await press(page, "Escape");
  await typeInCell(buses, "2", "Id", "=Town");
  await (await gridCell(buses, "=Town", "Id")).click();
  expect((await downloadOf(page, () => button(page, "Export CSV").click())).text).toContain("'=Town");
  await button(page, "Delete rows").click();
  const dialog = page.getByRole("dialog", { name: "Delete bus =Town?" });
  await expect(dialog.getByRole("listitem")).toHaveText(["2 circuits: L12, L32", "1 thermal unit: G2"]);
  await button(dialog, "Delete").click();
  await expect.poll(async () => (await downloadedStudy(page)).circuits.map(({ id }) => id)).toEqual(["L13"]);
});

test("rows are sorted, filtered, set together, duplicated and added", async ({ page }) => {
  await showTab(page, "Circuits");
  const circuits = grid(page, "Circuits");
  await circuits.getByRole("columnheader", { name: "Capacity" }).click();
  await expectColumn(circuits, "Id", ["L32", "L13", "L12"]);
  await typeInCell(circuits, "L32", "Capacity", "2000");
  await expectColumn(circuits, "Capacity", ["2000", "500", "1000"]);
  await page.getByRole("searchbox", { name: "Filter rows" }).fill("from=1");
  await button(page, "Set field…").click();
  await page.getByRole("dialog").getByLabel("Change").selectOption("multiply");
  await page.getByRole("textbox", { name: "Factor" }).fill("110%");
  await press(page, "Enter");
  await (await gridCell(circuits, "L13", "Id")).click();
  await button(page.getByRole("tabpanel", { name: "Circuits" }), "Duplicate").click();
  await expect(await gridCell(circuits, "L13-2", "Id")).toBeFocused();
  await button(page, "Add row").click();
  await expect
    .poll(async () => (await downloadedStudy(page)).circuits.map(({ id, capacity }) => [id, capacity]))
    .toEqual([
      ["L12", 1100],
      ["L13", 550],
      ["L13-2", 550],
      ["L32", 2000],
      ["L5", undefined],
    ]);
});

test("results stand beside the inputs, and a run's are marked once out of date", async ({ page }) => {
  await showTab(page, "Circuits");
  const circuits = grid(page, "Circuits");
  const flow = await gridCell(circuits, "L32", "Flow");
  await expect(flow).toHaveText("200.0");
  await expect(flow).toHaveAttribute("aria-readonly", "true");
  await expect(flow).toHaveAttribute("title", /at a limit/);

  await openStudy(page, { ...exampleData("valley"), sampling: { minSamples: 30, maxSamples: 30 } });
  await showTab(page, "Circuits");
  await runToEnd(page);
  await expect(await gridCell(circuits, "Dam-North", "Mean flow")).toHaveText(/\d ± \d/);
  await typeInCell(circuits, "Dam-North", "Capacity", "50");
  await expect(await gridCell(circuits, "Dam-North", "Flow")).toHaveText("50.0");
  await page.getByRole("radio", { name: /mean/i }).click();
  await expect(await gridCell(circuits, "Dam-North", "Mean flow")).toHaveAttribute("title", /Out of date/);
  await expectAccessible(page, ".data-tabs");
});

test("the table and the inspector share one selection", async ({ page }) => {
  const buses = grid(page, "Buses");
  await (await gridCell(buses, "2", "Demand")).click();
  await expect(
    page.getByRole("tabpanel", { name: "Inspector" }).getByRole("textbox", { name: "Demand" }),
  ).toHaveValue("700");
  await showTab(page, "Circuits");
  await page
    .getByRole("tabpanel", { name: "Inspector" })
    .getByRole("button", { name: /L32/ })
    .first()
    .click();
  await expect(grid(page, "Circuits").getByRole("row", { selected: true })).toHaveText(/^L32/);
});

test("a problem leads to its cell among 10,000 rows, of which few are drawn", async ({ page }) => {
  const buses = Array.from({ length: 10_000 }, (_, row) => ({
    id: `N${row}`,
    demand: row === 9000 ? "ten" : 1,
    position: { x: row % 100, y: Math.floor(row / 100) },
  }));
  await openStudy(page, { ...exampleData("three-bus"), name: "Long", buses, circuits: [], thermal: [] });
  await showTab(page, "Problems");
  await page.getByRole("button", { name: /N9000/ }).first().click();
  const table = grid(page, "Buses");
  const cell = await gridCell(table, "N9000", "Demand");
  await expect(cell).toBeFocused();
  await expect(cell).toBeInViewport();
  await expect(cell).toHaveAttribute("aria-invalid", "true");
  await expect(table).toHaveAttribute("aria-rowcount", "10001");
  await expect(page.getByRole("tabpanel", { name: "Inspector" })).toContainText("N9000");
  await expect.poll(() => table.getByRole("row").count()).toBeLessThan(40);
  await expectAccessible(page, ".data-tabs");
});
