import { withStorageAndYears } from "../test/support/small-studies.ts";
import { expectColumn, grid, gridCell, paste, typeInCell } from "./support/tables.ts";
import {
  button,
  chooseFromMenu,
  downloadedStudy,
  exampleData,
  expect,
  expectAccessible,
  LEAN,
  openStudy,
  openWorkbench,
  showTab,
  test,
  totals,
} from "./support/workbench.ts";

test.use({ ...LEAN, viewport: { width: 1024, height: 768 } });

const dataTabs = (page) => page.getByRole("tablist", { name: "Data" });
const inspector = (page) => page.getByRole("region", { name: "Inspector" });

test("a store brings its tab, totals and cycles, and takes them with it", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, exampleData("valley"));
  await expect(dataTabs(page)).not.toContainText("Storage");
  await (await gridCell(grid(page, "Buses"), "North", "Id")).click();
  await button(page, "Add store here").click();
  await expect(totals(page)).toContainText("Discharging");
  await showTab(page, "Problems");
  await expect(dataTabs(page)).toContainText("Storage");
  expect(await dataTabs(page).evaluate((list) => list.scrollWidth - list.clientWidth)).toBe(0);
  await button(page, "Set cycles to the days").click();
  await expect(page.getByText("No problems")).toBeVisible();
  await showTab(page, "Periods");
  await expectColumn(grid(page, "Periods"), "Window", ["1", "1", "2", "2"]);
  await page.keyboard.press("Control+z");
  await button(page, "Delete store S1").click();
  await expect(dataTabs(page)).not.toContainText("Storage");
  await expect(totals(page)).not.toContainText("Discharging");
  const { version, storage } = await downloadedStudy(page);
  expect([version, storage]).toEqual([1, undefined]);
});

test("a battery that burns power is marked, balanced and stated", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, {
    ...exampleData("three-bus"),
    version: 2,
    buses: [{ id: "Town", demand: [60, 130] }],
    circuits: [],
    thermal: [{ id: "Reactor", bus: "Town", min: 100, max: 100, cost: 10 }],
    hydro: [],
    storage: [{ id: "Battery", bus: "Town", power: 50, energy: 20, chargeEfficiency: 0.8 }],
    periods: [{ id: "night", levels: ["a", "b"].map((id) => ({ id, hours: 1 })) }],
    losses: { model: "none" },
  });
  // It takes 50 MW, stores 40 of them, and has room for 20, so it gives 20 back at once.
  await button(page, "Fictitious loss in 1 store").click();
  const balance = inspector(page).getByRole("table", { name: "Energy balance" });
  await expect(balance.getByRole("cell")).toHaveText(["0.00", "+40.00", "−20.00", "20.00"]);
  await showTab(page, "Equations");
  const equations = page.getByRole("region", { name: "The level’s equations" });
  await expect(equations).toContainText(
    "storedBattery,2 − storedBattery,1 + 0.8 chargeBattery,1 − dischargeBattery,1",
  );
  await expect(equations).not.toContainText("chargeBattery,2");
  await page.getByRole("radio", { name: "Whole window" }).click();
  await expect(equations).toContainText("chargeBattery,2");
  await button(page, "Take out").click();
  await expect(totals(page)).toContainText(/Charging\s*0\.0/);
});

test("weather years are added, filled, weighted and shown", async ({ page }) => {
  await openWorkbench(page);
  const { years, ...study } = withStorageAndYears();
  await openStudy(page, study);
  await showTab(page, "Profiles");
  await button(page, "Add a weather year").click();
  const sheet = grid(page, "Weather years");
  await typeInCell(sheet, 0, "year-1", "2");
  await button(page, "Add year").click();
  await paste(page, "1\n1\n1\n1\n1\n1");
  await button(page, "Id and weight…").click();
  await page.getByRole("dialog").getByLabel("Id").fill("flat");
  await page.getByRole("dialog").getByLabel("Weight").fill("3");
  await button(page, "Apply").click();
  await expect(sheet.getByRole("columnheader", { name: /flat/ })).toContainText("75 %");
  await expectAccessible(page, ".network-main");
  await page.getByLabel("Year", { exact: true }).selectOption("year-1");
  await expect(totals(page)).toContainText(/Demand\s*200\.0/);
  expect((await downloadedStudy(page)).years).toEqual([
    { id: "year-1", profiles: { load: [2, 0.9, 1, 0.5, 0.8, 0.95] } },
    { id: "flat", weight: 3, profiles: { load: [1, 1, 1, 1, 1, 1] } },
  ]);
  await page.getByRole("radio", { name: "Sample" }).click();
  expect(await page.locator(".level-bar").evaluate((bar) => bar.scrollWidth - bar.clientWidth)).toBe(0);
  await page.getByRole("radio", { name: "Level", exact: true }).click();
  await page.getByLabel("Year", { exact: true }).selectOption("year-1");
  await expect(totals(page)).toContainText("Year year-1");
  await (await gridCell(sheet, 0, "year-1")).click();
  await button(page, "Delete year").click();
  await expect(totals(page)).toContainText(/Demand\s*60\.0/);

  const chooser = page.waitForEvent("filechooser");
  await chooseFromMenu(page, "More table actions", /Import years/);
  const buffer = Buffer.from(`2018,2019\n${"0.5,1\n".repeat(6)}`);
  await (await chooser).setFiles({ name: "load.csv", mimeType: "text/csv", buffer });
  await button(page.getByRole("dialog"), "Import").click();
  await expectColumn(sheet, "2018", ["0.5", "0.5"]);

  await openStudy(page, { ...study, years, version: 1, name: "Ignored" });
  await expect(dataTabs(page)).not.toContainText("Storage");
  await expect(page.getByLabel("Year", { exact: true })).toBeHidden();
});
