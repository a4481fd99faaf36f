import type { Locator, Page } from "@playwright/test";
import {
  button,
  exampleData,
  expect,
  expectAccessible,
  openStudy,
  openWorkbench,
  runEnding,
  runToEnd,
  showView,
  studyName,
  tabsIn,
  test,
  totals,
  LEAN,
} from "./support/workbench.ts";

test.use(LEAN);

const valley = { ...exampleData("valley"), sampling: { maxSamples: 30 } };

test("axe finds nothing serious in any tab or view", async ({ page }) => {
  test.slow();
  await openWorkbench(page);
  await openStudy(page, { ...valley, colour: "an unknown field" });
  await runToEnd(page);
  for (const tab of await tabsIn(page.getByRole("tablist", { name: "Data" }))) {
    await tab.click();
    await expect(page.locator(".data-tabs > .tab-panel")).not.toBeEmpty();
    await expectAccessible(page, (await tab.innerText()) === "Buses" ? undefined : ".data-tabs");
  }
  for (const view of ["Results", "Compare", "Plans"]) {
    await showView(page, view);
    await expect(page.getByRole("main")).not.toBeEmpty();
    await expectAccessible(page, "main");
  }
});

test("axe finds nothing serious in the menus and dialogs", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, { ...valley, baseMva: 0 });
  await expectAccessible(page);
  for (const name of ["Examples", "Share and export", "Loss settings", "Recent studies", "Settings"]) {
    await button(page, name).click();
    await expect(page.locator("[role=menu], [role=dialog]")).toBeVisible();
    await expectAccessible(page, "[role=menu], [role=dialog]");
    await page.keyboard.press("Escape");
    await expect(button(page, name)).toBeFocused();
  }
});

async function tabTo(page: Page, control: Locator) {
  for (let presses = 0; presses < 80; presses++) {
    if (await control.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press("Tab");
  }
  throw new Error(`The Tab key does not reach ${control}.`);
}

test("a study is opened, changed and run with the keyboard alone", async ({ page }) => {
  await openWorkbench(page);
  await tabTo(page, button(page, "Examples"));
  await page.keyboard.press("Enter");
  await expect(page.getByRole("menuitem").first()).toBeFocused();
  await page.keyboard.press("v");
  await expect(page.getByRole("menuitem", { name: "Valley", exact: true })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(studyName(page)).toHaveText("Valley");

  await tabTo(page, button(page, "Settings"));
  await page.keyboard.press("Enter");
  await tabTo(page, page.getByRole("tab", { name: "Study" }));
  await page.keyboard.press("End");
  await tabTo(page, page.getByLabel("Max samples"));
  await page.keyboard.type("30");
  await page.keyboard.press("Enter");
  await page.keyboard.press("Escape");

  await tabTo(page, button(page, "Run"));
  await page.keyboard.press("Enter");
  await expect(runEnding(page)).toContainText("30 samples");
  await tabTo(page, page.getByRole("slider", { name: "Level" }));
  await page.keyboard.press("ArrowRight");
  await expect(totals(page)).toContainText("Hourly cost");
  await tabTo(page, page.getByRole("tab", { name: "Buses" }));
  await page.keyboard.press("ArrowRight");
  await expect(page.getByRole("tabpanel", { name: "Circuits" })).toContainText("Dam-North");
  await tabTo(page, page.getByRole("gridcell", { name: "Dam-North", exact: true }));
  await page.keyboard.press("Escape");
  await tabTo(page, page.getByRole("tablist", { name: "Details" }).getByRole("tab", { selected: true }));
});
