import type { Page } from "@playwright/test";
import { table, valley } from "./support/results.ts";
import {
  button,
  downloadedResults,
  downloadedStudy,
  expect,
  LEAN,
  openStudy,
  openWorkbench,
  runToEnd,
  showView,
  test,
} from "./support/workbench.ts";

test.use({ ...LEAN, viewport: { width: 1024, height: 768 } });
test.beforeEach(({ page }) => openWorkbench(page));

const solver = (page: Page) => page.getByRole("banner").getByLabel("Solver");

test("the top bar chooses the solver of a run, and the file's version follows", async ({ page }) => {
  await expect(solver(page)).toHaveValue("highs");
  await openStudy(page, valley(5));
  await expect(solver(page)).toHaveValue("interior-point");
  await expect(button(page, "Run")).toBeInViewport({ ratio: 1 });

  await solver(page).selectOption("HiGHS");
  expect(await downloadedStudy(page)).toMatchObject({ version: 2, solver: "highs" });
  await runToEnd(page);
  expect(await downloadedResults(page)).toMatchObject({ solver: "highs", samples: 5, fallbackLevels: 0 });

  await solver(page).selectOption("Interior point");
  expect((await downloadedStudy(page)).version).toBe(1);
  await showView(page, "Results");
  await expect(page.getByRole("main")).toContainText("solver: HiGHS.");
  await expect(page.getByRole("main")).toContainText("no longer match the data");
});

test("a version 1 file's solver has no effect until it is chosen, in one undo step", async ({ page }) => {
  await openStudy(page, { ...valley(5), solver: "highs" });
  await expect(solver(page)).toHaveValue("interior-point");
  await solver(page).selectOption("HiGHS");
  await expect(solver(page)).toHaveValue("highs");
  expect((await downloadedStudy(page)).version).toBe(2);
  await button(page, "Undo").click();
  expect(await downloadedStudy(page)).toMatchObject({ version: 1, solver: "highs" });
});

test("a row of a comparison has a solver of its own", async ({ page }) => {
  await openStudy(page, valley(5));
  await showView(page, "Compare");
  await page.getByLabel("Samples", { exact: true }).fill("3");
  for (let rows = 11; rows > 2; rows--) await button(page, `Remove row ${rows}`).click();
  await page.getByLabel("Solver of row 2").selectOption("HiGHS");
  await page.getByLabel("Model of row 2").selectOption("cosine");
  await button(page, "Compare").click();
  await expect(table(page, "Deviations from cosine").getByRole("rowheader")).toHaveText([
    "cosine",
    "cosine, by HiGHS",
  ]);
  await expect(page.getByText("Solver: interior point, unless a row names another.")).toBeVisible();
});
