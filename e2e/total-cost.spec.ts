import { BACKWARD, everyPenalty, marginStudy, withoutUnit } from "../test/support/margin-study.ts";
import { diagram, drawn, inspector, legend } from "./support/diagram.ts";
import { chart, row, table } from "./support/results.ts";
import { grid, gridCell } from "./support/tables.ts";
import {
  button,
  expect,
  LEAN,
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

const parts = (page) => totals(page).locator(".totals-parts tr");

test("deleting the only unit that can serve a load raises the cost", async ({ page }) => {
  const study = withoutUnit(marginStudy({ safeForward: 200 }), "Near");
  study.thermal![0].outageRate = 0.2;
  await openStudy(page, { ...study, sampling: { maxSamples: 40 } });
  await showView(page, "Plans");
  await button(page, "Pin as base").click();
  await showView(page, "Network");
  await showTab(page, "Thermal");
  await (await gridCell(grid(page, "Thermal"), "Far", "Id")).click();
  await button(page, "Delete selection").click();
  await expect(drawn(page, "thermal", "Far")).toHaveCount(0);
  await showView(page, "Plans");
  await button(page, "Compare with the base").click();
  await expect(page.getByText(/40 samples: /)).toBeVisible();
  await expect(page.locator(".finding strong")).toHaveText(/^The plan raises the total cost by/);
  await expect(page.locator(".finding")).toContainText(/−.* in production cost and \+.* in unserved penalty/);
  await expect(chart(page, "Convergence of the change in total cost")).toBeVisible();
  await button(page, "Show on the diagram").click();
  await expect(totals(page)).toContainText(/Change in total cost\s*40 samples\s*\+/);
  await expect(parts(page)).toHaveText([/^Production cost−/, /^Unserved penalty\+/]);
});

test("a circuit at its backward safe margin is full wherever it is shown", async ({ page }) => {
  await openStudy(page, marginStudy(BACKWARD));
  await expect(drawn(page, "circuits", "Line")).toHaveAccessibleName(/100 % of its safe margin of 100 MW/);
  await expect(diagram(page)).toContainText("100 MW · 100 % of margin");
  await expect(legend(page)).toContainText(/Loading \(% of safe margin\).*≥100/);
  await showTab(page, "Circuits");
  const loading = await gridCell(grid(page, "Circuits"), "Line", "Loading");
  await expect(loading).toContainText("100");
  await loading.click();
  await expect(inspector(page)).toContainText(/Of margin\s*congested\s*100\.0 %\s*Of capacity\s*50\.0 %/);
});

test("the totals of a level and of a run add up, with a row for each penalty", async ({ page }) => {
  await openStudy(page, everyPenalty());
  await expect(totals(page).locator("strong")).toHaveText("38,200.0");
  await expect(parts(page)).toHaveText([
    "Production cost1,200.0$/h",
    "Unserved penalty30,000.0$/h",
    "Excess penalty5,000.0$/h",
    "Overload penalty2,000.0$/h",
  ]);
  await expect(button(page, "Overload on 1 circuit")).toBeVisible();
  await runToEnd(page);
  await page.getByRole("radio", { name: "Means" }).click();
  await expect(totals(page).locator("strong")).toHaveText("382,000");
  await expect(parts(page)).toHaveText([/12,000/, /300,000/, /50,000/, /20,000/]);
  await showView(page, "Results");
  await expect(row(table(page, "Totals of the scope"), "of which overload penalty")).toContainText("20,000");
});
