import { centreOf, diagram, drawn, inspector } from "./support/diagram.ts";
import { grid, gridCell } from "./support/tables.ts";
import {
  button,
  chooseFromMenu,
  downloadedStudy,
  expect,
  LEAN,
  openWorkbench,
  test,
} from "./support/workbench.ts";

test.use(LEAN);
test.beforeEach(({ page }) => openWorkbench(page));

const expectTool = (page, tool) => expect(diagram(page)).toHaveAttribute("data-tool", tool);

async function focusCell(page) {
  const cell = await gridCell(grid(page, "Buses"), 0, "Demand");
  await cell.click();
  await expect(cell).toBeFocused();
}

test("in a new study, Escape in a table ends the Bus tool, and a click then adds nothing", async ({
  page,
}) => {
  await button(page, "New empty study").click();
  await expectTool(page, "buses");
  await diagram(page).click({ position: { x: 300, y: 200 } });
  await focusCell(page);
  await page.keyboard.press("Escape");
  await expectTool(page, "select");
  await diagram(page).click({ position: { x: 700, y: 100 } });
  expect((await downloadedStudy(page)).buses).toHaveLength(1);
});

test("Escape ends every tool, from a table, a button or nowhere, and keeps the selection", async ({
  page,
}) => {
  const tools = {
    buses: () => button(page, "Add bus").click(),
    circuits: () => button(page, "Add circuit").click(),
    links: () => button(page, "Add DC link").click(),
    "what-if": () => button(page, "What-if outage").click(),
  };
  await chooseFromMenu(page, "Add unit", "Hydro");
  await expectTool(page, "hydro");
  await expect(page.getByRole("menu")).toBeHidden();
  await page.keyboard.press("Escape");
  await expectTool(page, "select");
  for (const [tool, choose] of Object.entries(tools)) {
    for (const moveFocus of [
      () => focusCell(page),
      () => button(page, "Zoom in").focus(),
      () => diagram(page).blur(),
      () => diagram(page).focus(),
    ]) {
      await choose();
      await expectTool(page, tool);
      await moveFocus();
      await page.keyboard.press("Escape");
      await expectTool(page, "select");
    }
  }
  await expect(inspector(page).getByRole("textbox", { name: "Id", exact: true })).toHaveValue("1");
});

test("a cell editor, typed text, a menu and a dialog each take the first Escape", async ({ page }) => {
  const search = page.getByRole("combobox", { name: "Search by name" });
  const typedIn = page.locator("[data-typed]");
  const openers = [
    [page.locator(".sheet-editor"), () => focusCell(page).then(() => page.keyboard.press("F2"))],
    [typedIn, () => inspector(page).getByRole("textbox", { name: "Name", exact: true }).fill("Draft")],
    [page.getByRole("listbox", { name: "Matches" }), () => search.fill("L1")],
    [page.getByRole("menu"), () => button(page, "Examples").click()],
    [page.getByRole("dialog"), () => button(page, "Settings").click()],
  ] as const;
  for (const [opened, open] of openers) {
    await button(page, "Add bus").click();
    await open();
    await expect(opened).toBeVisible();
    // Menus and dialogs listen for the key only once they have the focus.
    await expect(opened.or(search).and(page.locator(":focus-within"))).toBeVisible();
    await page.keyboard.press("Escape");
    await expect(opened).toBeHidden();
    await expectTool(page, "buses");
    await page.keyboard.press("Escape");
    await expectTool(page, "select");
  }
});

test("Escape drops a circuit that is being dragged, wherever the focus was", async ({ page }) => {
  await button(page, "Add circuit").click();
  await focusCell(page);
  const [from, to] = [await centreOf(drawn(page, "buses", "1")), await centreOf(drawn(page, "buses", "2"))];
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await expectTool(page, "select");
  expect((await downloadedStudy(page)).circuits).toHaveLength(3);
});
