import type { Page } from "@playwright/test";
import { inspector } from "./support/diagram.ts";
import { chart, row, showSection, table, valley } from "./support/results.ts";
import { grid, gridCell, typeInCell } from "./support/tables.ts";
import {
  button,
  downloadOf,
  exampleData,
  expect,
  expectAccessible,
  expectSaved,
  LEAN,
  openExample,
  openStudy,
  openWorkbench,
  runToEnd,
  showTab,
  showView,
  test,
  totals,
} from "./support/workbench.ts";

test.use(LEAN);
test.beforeEach(({ page }) => openWorkbench(page));

const PAIR = "Old, if Main trips";
const secure = (study) => ({ ...study, version: 2, contingencies: "all" });
const sections = (page: Page) => page.getByRole("tablist", { name: "Results" });
const cost = (page: Page) => page.getByRole("group", { name: "The cost of security" });
const compute = (page: Page) => button(page, "Compute the cost of security");

async function runAndShow(page: Page, section: string) {
  await runToEnd(page);
  await showView(page, "Results");
  await showSection(page, section);
}

test("the contingency case shows its pair, its cost and its violation, but only when secure", async ({
  page,
}) => {
  await openExample(page, "One trip");
  await runAndShow(page, "Totals");
  await expect(table(page, /^Totals/).first()).toContainText("6,000");
  await expect(page.getByRole("main")).not.toContainText(/secur|Transfers/i);

  await openStudy(page, { ...secure(exampleData("one-trip")), name: "Secure" });
  await runAndShow(page, "Why this price?");
  await expect(row(table(page, /^Security limits/), PAIR)).toContainText("45.00");
  await showSection(page, "Security");
  await expect(chart(page, "Cost ($)")).toContainText(PAIR);
  await expect(table(page, /^Violations/)).toHaveCount(0);
  await compute(page).click();
  await expect(cost(page)).toContainText("N−1 security costs 1,800 $, or 30 %");
  const report = await downloadOf(page, () => button(page, "Export report").click());
  expect(report.text).toContain("N−1 security costs 1,800 $");

  await button(table(page, /^Security limits/), PAIR).click();
  await showView(page, "Network");
  await expect(inspector(page).getByRole("textbox", { name: "Id", exact: true })).toHaveValue("Old");
  await showTab(page, "Thermal");
  await typeInCell(grid(page, "Thermal"), "Gas", "Max", "30");
  await showView(page, "Results");
  await expect(cost(page)).toContainText("Out of date: N−1 security costs 1,800 $");
  await button(page, "Update the results").click();
  await expect(row(table(page, /^Violations/), PAIR).getByRole("cell")).toHaveText("20");
  await expect(cost(page)).not.toContainText("1,800");
  await expectAccessible(page, "main");
  await button(page, "Replay the sample with the most violations").click();
  await expect(totals(page)).toContainText("26,900");
});

test("the cost of security has an interval, can be stopped, and is kept with its run", async ({ page }) => {
  await openStudy(page, secure(valley(12)));
  await runAndShow(page, "Security");
  await expect(page.getByText(/not secured against the loss of 2 circuits/)).toBeVisible();
  // Within one task, so that no sample can finish in between.
  const started = await compute(page).evaluate(async (element: HTMLElement) => {
    element.click();
    await Promise.resolve();
    const { innerHTML } = element.parentElement!;
    element.click();
    return innerHTML;
  });
  expect(started).toMatch(/progressbar.*Stop/);
  await expect(compute(page)).toBeEnabled();
  await expect(table(page, "The cost of security")).toHaveCount(0);

  await compute(page).click();
  await expect(cost(page)).toContainText(/N−1 security costs [\d,]+ ± [\d,]+ \$/);
  const said = await cost(page).textContent();
  await expectSaved(page);
  await page.reload();
  await showSection(page, "Security");
  await expect(cost(page)).toHaveText(said!);
});

test("a new line is worth what security cost, and loss models compare securely", async ({ page }) => {
  await openStudy(page, secure(exampleData("one-trip")));
  await showView(page, "Compare");
  await button(page.getByRole("main"), "Compare").click();
  await expect(page.getByText("Contingencies: all (N−1 secure).")).toBeVisible();
  await showView(page, "Plans");
  await button(page, "Pin as base").click();
  await showView(page, "Network");
  await showTab(page, "Circuits");
  await (await gridCell(grid(page, "Circuits"), "Main", "Id")).click();
  await button(page, "Duplicate").click();
  await showView(page, "Plans");
  await button(page, "Compare with the base").click();
  await expect(page.locator(".finding strong")).toContainText("The plan lowers the total cost by 1,800 $");
  await expect(row(table(page, /^Security limits/), PAIR)).toContainText("−7,200");
});

test("interfaces and areas have their results, and an interface is drawn against its limits", async ({
  page,
}) => {
  const study = exampleData("one-trip");
  const members = ["Old", "Main", "Fork-Town"].map((id) => ({ id }));
  await openStudy(page, {
    ...study,
    buses: study.buses.map((bus) => ({ ...bus, area: bus.id === "Town" ? "East" : "West" })),
    periods: [{ id: "day", levels: ["a", "b"].map((id) => ({ id, hours: 10 })) }],
    interfaces: [
      { id: "Old", members: [{ id: "Old" }], forward: 140 },
      { id: "Into town", members, forward: [220, 320], overloadCost: 500 },
    ],
  });
  await runAndShow(page, "Transfers");
  await expect(sections(page)).not.toContainText("Security");
  await expect(page.locator(".finding")).toHaveText([
    "The interface Into town is at a limit or past it for 10 h, and one more MW would save 300 $.",
    "West exports 260 MW in the mean to East, net.",
  ]);
  await expect(chart(page, "Energy sent (MWh)")).toContainText("West to East");
  await expect(row(table(page, "Interchange between areas"), "East")).toContainText(/−260.*5,200/);

  await button(table(page, "Results by interface"), "Old").click();
  await showSection(page, "Time");
  await expect(chart(page, /^Flow over Old/)).toContainText("limit 140 MW");
  await page.getByRole("combobox", { name: "Interface" }).selectOption("Into town");
  await expect(chart(page, /^Flow over Into town/)).toContainText("limit 220 to 320 MW");
});
