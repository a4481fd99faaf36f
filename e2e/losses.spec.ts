import type { Page } from "@playwright/test";
import loadHighs from "highs";
import {
  button,
  downloadOf,
  exampleData,
  expect,
  expectAccessible,
  openExample,
  openStudy,
  openWorkbench,
  showTab,
  test,
  totals,
} from "./support/workbench.ts";

const equations = (page: Page) => page.getByRole("region", { name: "The level’s equations" });

async function selectCircuit(page: Page, id: string) {
  await showTab(page, "Circuits");
  await page.getByRole("gridcell", { name: id, exact: true }).first().click();
}

test("the inspector draws any circuit's curve, and names the cause of a fictitious loss", async ({
  page,
}) => {
  await openWorkbench(page);
  await selectCircuit(page, "L13");
  await expect(page.getByRole("img", { name: /^Loss curve of L13.*it loses 2\.42 MW\.$/ })).toBeVisible();
  await expect(page.getByText("Fictitious loss from")).toHaveCount(0);

  await openStudy(page, { ...exampleData("surplus-hydro"), losses: { model: "variables" } });
  await selectCircuit(page, "Dam-Town");
  await expect(page.getByText("Fictitious loss from surplus")).toBeVisible();
  await expect(page.getByText(/a mean of −974\.98 \$\/MWh/)).toBeVisible();
  await expect(page.getByRole("img", { name: /^Segments of Dam-Town.*backward segment 3/ })).toBeVisible();
  await page.getByText("3 segments a side").click();
  await expect(page.locator(".segment-table tbody tr").last()).toContainText("400.0");
  await showTab(page, "Equations");
  await expect(equations(page)).toContainText("Segments");
  await expectAccessible(page);
});

test("a small level reads as equations, and saves as files that solve to its cost", async ({ page }) => {
  await openWorkbench(page);
  await showTab(page, "Equations");
  await expect(equations(page)).toContainText("outputG1 + 60 outputG2");
  await expect(equations(page)).toContainText("3,520.11 (1 − cos(angle1 − angle3))");
  await expect(equations(page)).toContainText("−200 ≤ flowL32 ≤ 200");
  await expect(button(page, "Save as LP")).toBeDisabled();

  const odd = String.raw`<b>x</b> \frac{1}] $`;
  const study = { ...exampleData("three-bus"), name: "Relaxed", losses: { model: "variables" } };
  study.circuits[1].id = odd;
  await openStudy(page, study);
  await expect(totals(page)).toContainText("17,453.0");
  await expect(equations(page)).toContainText(`backward3${odd}`);
  await expect(equations(page)).toContainText(`− 0.5 loss${odd} − 0.5 lossL12 = 100`);
  await expect(equations(page)).toContainText("lossL12 = 0.00134109 forward1L12 + ");
  await expect(equations(page).locator("b")).toHaveCount(0);

  const lp = await downloadOf(page, () => button(page, "Save as LP").click());
  expect(lp.name).toBe("Relaxed.lp");
  expect((await loadHighs()).solve(lp.text).ObjectiveValue).toBeCloseTo(17_453.01, 1);
  const mps = await downloadOf(page, () => button(page, "Save as MPS").click());
  expect(mps.name).toBe("Relaxed.mps");
  expect(mps.text).toMatch(/^NAME[^]* output_G2 cost 60\n[^]*ENDATA\n$/);
});

test("a national level is too large to read, but can be saved", async ({ page }) => {
  await openWorkbench(page);
  await openExample(page, /national/i);
  await page.getByRole("banner").getByLabel("Loss model").selectOption("none");
  await showTab(page, "Equations");
  await expect(equations(page)).toContainText("Too large to read");
  const { text } = await downloadOf(page, () => button(page, "Save as LP").click());
  expect(text.match(/^ balance_/gm)).toHaveLength(458);
});
