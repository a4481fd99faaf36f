import Papa from "papaparse";
import { hourlyValley } from "../test/support/hourly-study.ts";
import { clickOn, drag, drawn } from "./support/diagram.ts";
import { chart, row, showSection, table } from "./support/results.ts";
import { lossModel } from "./support/settings.ts";
import {
  button,
  downloadOf,
  downloadedResults,
  exampleData,
  expect,
  expectAccessible,
  expectSaved,
  LEAN,
  openStudy,
  openWorkbench,
  runToEnd,
  showView,
  test,
} from "./support/workbench.ts";

test.use(LEAN);
test.beforeEach(({ page }) => openWorkbench(page));

const finding = (page) => page.locator(".time-finding");
const onShow = (page) => page.getByRole("status", { name: "On show" });
const level = (page) => page.getByRole("slider", { name: "Level", exact: true });
const stack = (page) => page.getByRole("slider", { name: /^Time in Generation/ });
const choose = (page, name) => page.getByRole("radio", { name, exact: true }).click();
const total = (rows, column) => rows.reduce((sum, row) => sum + row[column] * row["Duration (h)"], 0);

async function exported(page) {
  const { text } = await downloadOf(page, () => button(page, "Export CSV").click());
  return Papa.parse(text, { header: true, skipEmptyLines: true, dynamicTyping: true }).data;
}

/** The point so far across something, and halfway down it. */
async function across(locator, share) {
  const { x, y, width, height } = await locator.boundingBox();
  return { x: x + share * width, y: y + height / 2 };
}

test("the planned hours need no run, and share the brush, the level and the selection", async ({ page }) => {
  await openStudy(page, hourlyValley());
  await showView(page, "Results");
  await expect(finding(page)).toContainText(/^Over 72 h, demand is [\d.]+ GWh and peaks at/);
  for (const title of [
    /^Price at City \(/,
    /^Flow on/,
    /^Stored in Battery/,
    /^Duration curve: Demand/,
    /by day and hour$/,
  ])
    await expect(chart(page, title).getByRole("img")).toBeVisible();
  await expectAccessible(page, "main");

  const noon = await across(stack(page), 36.5 / 72);
  await page.mouse.click(noon.x, noon.y);
  await expect(level(page)).toHaveAttribute("aria-valuetext", "first · h37 · day 2, 12:00");
  await clickOn(drawn(page, "buses", "Dam"));
  await expect(chart(page, /^Price at Dam \(/)).toBeVisible();
  await choose(page, "Day");
  await expect(onShow(page)).toHaveText("first, day 2");
  await expect(finding(page)).toContainText("Over 24 h");
  const day = await exported(page);
  expect([day.length, day[12].Level]).toEqual([24, "h37"]);
  await expect(drawn(page, "buses", "Dam")).toHaveAccessibleName(
    new RegExp(day[12]["Price at Dam ($/MWh)"].toFixed(2)),
  );

  await stack(page).press("PageDown");
  await expect(stack(page)).toHaveAttribute("aria-valuetext", /^second, 12:00; Demand [\d.]+ MW/);
  await expect(onShow(page)).toHaveText("second");
  await stack(page).press("0");
  const brush = page.locator(".time-brush .time-overlay");
  await drag(page, await across(brush, 6 / 72), await across(brush, 18 / 72));
  await expect(onShow(page)).toHaveText("first, day 1, 06:00 to first, day 1, 17:00");

  await level(page).fill("69");
  await button(page, "Play the levels").click();
  await expect(level(page)).toHaveValue("72");
  await expect(button(page, "Play the levels")).toBeVisible();
});

test("an edit marks the series as out of date until they are solved again", async ({ page }) => {
  await openStudy(page, hourlyValley());
  await showView(page, "Results");
  await expect(finding(page)).toContainText("Over 72 h");
  expect(total(await exported(page), "Losses (MW)")).toBeGreaterThan(10);
  const marked = page.waitForFunction(() =>
    document.querySelector(".time-finding").textContent.startsWith("Out of date"),
  );
  await lossModel(page).selectOption("none");
  await marked;
  await expect(page.getByText("Out of date")).toHaveCount(0);
  const cable = 0.03 * 15 * 72;
  expect(total(await exported(page), "Losses (MW)")).toBeLessThan(cable);
});

test("the mean adds up to the run's totals, and is computed again after a reload", async ({ page }) => {
  await openStudy(page, hourlyValley(undefined, { sampling: { minSamples: 5, maxSamples: 5 } }));
  await runToEnd(page);
  const { totals, history } = await downloadedResults(page);
  await showView(page, "Results");
  await expect(page.getByText("of 5 samples", { exact: true })).toBeVisible();
  const mean = await exported(page);
  expect(total(mean, "Losses (MW)")).toBeCloseTo(totals.losses.mean, 6);
  await choose(page, "Sample");
  await expect(finding(page)).toContainText("Over 72 h");
  expect(total(await exported(page), "Losses (MW)")).toBeCloseTo(history.totals.losses[0], 6);
  await showSection(page, "Storage");
  await expect(row(table(page, "Results by store"), "Battery")).toBeVisible();

  await expectSaved(page);
  await page.reload();
  await choose(page, "Mean");
  await button(page, "Compute the mean").click();
  await expect(page.getByText("of 5 samples", { exact: true })).toBeVisible();
  expect(await exported(page)).toEqual(mean);
});

test("a difference of plans lists the stores", async ({ page }) => {
  await openStudy(page, hourlyValley({ day: 24 }, { sampling: { minSamples: 2, maxSamples: 2 } }));
  await showView(page, "Plans");
  await button(page, "Pin as base").click();
  await lossModel(page).selectOption("none");
  await button(page, "Compare with the base").click();
  await expect(row(table(page, /^Results by store, change/), "Battery")).toBeVisible();
});

test("load blocks have no days or stores, and one level has no Time", async ({ page }) => {
  await showView(page, "Results");
  await expect(page.getByRole("tab", { name: "Totals" })).toBeVisible();
  await expect(page.getByRole("tab", { name: /^(Time|Storage)$/ })).toHaveCount(0);
  await openStudy(page, exampleData("valley"));
  await showView(page, "Results");
  await showSection(page, "Time");
  await expect(finding(page)).toContainText(/^Over 8,760 h.*\(winter, peak\)/);
  await expect(page.getByRole("radiogroup", { name: "Length on show" })).toHaveText("PeriodAll");
  await expect(chart(page, /^Stored|by day and hour$/)).toHaveCount(0);
});
