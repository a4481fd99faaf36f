import { expectColumn, grid, gridCell, paste, typeInCell } from "./support/tables.ts";
import {
  button,
  downloadedStudy,
  exampleData,
  expect,
  expectAccessible,
  openStudy,
  openWorkbench,
  showTab,
  test,
} from "./support/workbench.ts";

test.beforeEach(async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, exampleData("valley"));
});

test("levels are added, renamed and deleted with every series in step", async ({ page }) => {
  await showTab(page, "Periods");
  const periods = grid(page, "Periods");
  await expect(page.getByRole("img", { name: /Load-duration curve/ })).toBeVisible();
  await typeInCell(periods, 2, "Period", "dry");
  await expectColumn(periods, "Period", ["winter", "winter", "dry", "dry"]);
  await button(page, "Add level").click();
  await (await gridCell(periods, 0, "Level")).click();
  await button(page, "Delete rows").click();
  await expect(page.getByRole("dialog")).toContainText("1 value in each series: 3 lists");
  await button(page.getByRole("dialog"), "Delete").click();
  await expectAccessible(page, ".data-tabs");
  const study = await downloadedStudy(page);
  expect(study.hydro[0].reference).toEqual([110, 120, 50, 50]);
  expect(study.thermal[2].maintenance).toEqual(["dry"]);
});

test("a template replaces the scope in one step", async ({ page }) => {
  await showTab(page, "Periods");
  await button(page, "Templates…").click();
  await expectAccessible(page, "[role=dialog]");
  await button(page, "Apply template").click();
  await expect(grid(page, "Periods")).toHaveAttribute("aria-rowcount", "25");
  await page.keyboard.press("Control+z");
  await expect(grid(page, "Periods")).toHaveAttribute("aria-rowcount", "5");
});

test("a triangle's corners move by drag and by key, and stay in order", async ({ page }) => {
  await showTab(page, "Periods");
  await page.getByRole("radio", { name: "Hydrology" }).click();
  const low = page.getByRole("slider", { name: "Hydrology low of winter" });
  const cell = await gridCell(grid(page, "Periods"), 0, "Low");
  await low.press("ArrowLeft");
  await expect(cell).toHaveText("0.49");
  await low.locator("circle").last().hover();
  await page.mouse.down();
  await page.mouse.move(1400, 800, { steps: 5 });
  await page.mouse.up();
  await expect(cell).toHaveText("1");
  await page.keyboard.press("Control+z");
  await expect(cell).toHaveText("0.49");
  await expectAccessible(page, ".data-tabs");
});

test("a series is edited by level, becomes a profile, and follows its new name", async ({ page }) => {
  await (await gridCell(grid(page, "Buses"), "Mill", "Demand")).dblclick();
  const dialog = page.getByRole("dialog", { name: "Demand of Mill" });
  const values = grid(page, "Demand of Mill");
  await (await gridCell(values, 0, "Demand")).click();
  await page.keyboard.press("9");
  await page.keyboard.press("Escape");
  await paste(page, "80\t40\t20\t10");
  await expectColumn(values, "Demand", ["80", "40", "20", "10"]);
  await dialog.getByRole("radio", { name: "Base × profile" }).click();
  await expectColumn(values, "Mill demand", ["1", "0.5", "0.25", "0.125"]);
  await expectAccessible(page, "[role=dialog]");
  await button(dialog, "Done").click();

  await showTab(page, "Profiles");
  await typeInCell(grid(page, "Profiles"), 1, "Mill demand", "0,75");
  await button(page, "Rename…").click();
  await page.getByRole("dialog").getByRole("textbox", { name: "Name" }).fill("shifts");
  await page.keyboard.press("Enter");
  await expect
    .poll(async () => (await downloadedStudy(page)).profiles)
    .toEqual({ shifts: [1, 0.75, 0.25, 0.125] });
  expect((await downloadedStudy(page)).buses[4].demand).toEqual({ base: 80, profile: "shifts" });
});

test("the calendar shows the reserve that maintenance leaves, and a drag is one step", async ({ page }) => {
  await showTab(page, "Maintenance");
  const calendar = grid(page, "Maintenance");
  const reserve = await gridCell(calendar, "Reserve (MW)", "summer");
  await expect(reserve).toHaveText("304");
  await calendar.getByRole("checkbox", { name: "Coal: maintenance in summer" }).hover();
  await page.mouse.down();
  await calendar.getByRole("checkbox", { name: "Gas: maintenance in summer" }).hover();
  await page.mouse.up();
  await expect(reserve).toHaveText("−296");
  await expectAccessible(page, ".data-tabs");
  await page.keyboard.press("Control+z");
  await expect(reserve).toHaveText("304");
  await calendar.getByRole("checkbox", { name: "Peaker: maintenance in summer" }).click();
  await expect(reserve).toHaveText("424");
});
