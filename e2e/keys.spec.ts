import { diagram, drawn, expectAt, centreOf, inspector } from "./support/diagram.ts";
import { copy, expectColumn, grid, gridCell } from "./support/tables.ts";
import {
  button,
  chooseFromMenu,
  expect,
  expectAccessible,
  LEAN,
  openWorkbench,
  showTab,
  test,
} from "./support/workbench.ts";

test.use(LEAN);
test.beforeEach(({ page }) => openWorkbench(page));

test("tooltips and menus name the keys, and one dialog lists them all", async ({ page }) => {
  await expect(button(page, "Add circuit")).toHaveAttribute("title", "Add circuit (C)");
  await expect(button(page, "Undo")).toHaveAttribute("title", "Undo (Ctrl+Z)");
  await button(page, "Add unit").click();
  await expect(page.getByRole("menuitem", { name: "Hydro", exact: true }).locator("kbd")).toHaveText("H");
  await page.keyboard.press("Escape");

  const keysOf = (name) => page.getByRole("dialog").getByRole("row", { name }).getByRole("cell").first();
  await chooseFromMenu(page, "Diagram options", "Mouse and keys");
  await expect(keysOf("Zoom out")).toHaveText("−");
  await page.getByRole("radio", { name: "Lesson" }).click();
  await expect(keysOf("previous step")).toHaveText("←, Page Up");
  await page.keyboard.press("Escape");
  await chooseFromMenu(page, "More table actions", "Mouse and keys");
  await expect(keysOf("Fill the range down")).toHaveText("Ctrl+D");
  await expectAccessible(page, "[role=dialog]");
});

test("the diagram's keys pan, zoom and search, and leave the browser's keys alone", async ({ page }) => {
  const bus = drawn(page, "buses", "2");
  const start = await centreOf(bus);
  await diagram(page).press("Control+c");
  await page.keyboard.press("Control+ArrowRight");
  await expectAt(bus, { x: start.x - 80 });
  await expect(diagram(page)).toHaveAttribute("data-tool", "select");
  await page.keyboard.press("0");
  await expectAt(bus, start);
  await page.keyboard.press("-");
  await expect.poll(async () => (await centreOf(bus)).x).toBeLessThan(start.x - 20);
  await button(page, "Zoom in").click();
  await expectAt(bus, start);
  await diagram(page).press("n");
  await expect(inspector(page).getByRole("heading", { level: 2 })).toHaveText(/^Bus/);
  await page.keyboard.press("/");
  await expect(page.getByRole("combobox", { name: "Search by name" })).toBeFocused();
  await expect(page.getByRole("combobox", { name: "Search by name" })).toHaveValue("");
});

test("a table's keys go to its edge, select a column and fill it down", async ({ page }) => {
  await showTab(page, "Circuits");
  const circuits = grid(page, "Circuits");
  await (await gridCell(circuits, "L12", "Capacity")).click();
  await page.keyboard.press("Control+ArrowDown");
  await expect(await gridCell(circuits, "L32", "Capacity")).toBeFocused();
  await page.keyboard.press("Shift+ArrowUp");
  await expect.poll(() => copy(page)).toBe("500\n200");
  await page.keyboard.press("Control+Space");
  await expect.poll(() => copy(page)).toBe("1000\n500\n200");
  await page.keyboard.press("Control+d");
  await expectColumn(circuits, "Capacity", ["1000", "1000", "1000"]);
  await page.keyboard.press("Control+z");
  await expectColumn(circuits, "Capacity", ["1000", "500", "200"]);
  await page.keyboard.press("Control+y");
  await expectColumn(circuits, "Capacity", ["1000", "1000", "1000"]);
});
