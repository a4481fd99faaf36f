import { readFileSync } from "node:fs";
import { grid, gridCell, paste, typeInCell } from "./support/tables.ts";
import {
  button,
  expect,
  LEAN,
  openWorkbench,
  runToEnd,
  showTab,
  showView,
  test,
  totals,
} from "./support/workbench.ts";

test.use(LEAN);

const guide = readFileSync(new URL("../docs/first-study.md", import.meta.url), "utf8");

test("the first study of the manual gives the figures that it quotes", async ({ page }) => {
  const [hourlyCost, losses, yearlyCost, saving] = [...guide.matchAll(/\*\*([−\d][^*]*)\*\*/g)].map(
    ([, figure]) => figure,
  );
  await openWorkbench(page);
  await button(page, "New empty study").click();
  for (const [, tab, table] of guide.matchAll(/### (\w+)\n\n((?:\|.*\n)+)/g)) {
    await showTab(page, tab);
    await grid(page, tab).getByRole("columnheader").first().click();
    await paste(page, table);
  }
  await expect(totals(page)).toContainText(hourlyCost);
  await expect(totals(page)).toContainText(losses);

  await showTab(page, "Periods");
  await typeInCell(grid(page, "Periods"), 0, "Hours", "8760");
  await runToEnd(page);
  await expect(totals(page)).toContainText(yearlyCost);

  await showView(page, "Plans");
  await button(page, "Pin as base").click();
  await showView(page, "Network");
  await showTab(page, "Circuits");
  await (await gridCell(grid(page, "Circuits"), "Line", "Id")).click();
  await button(page, "Duplicate").click();
  await showView(page, "Plans");
  await button(page, "Compare with the base").click();
  await expect(page.getByRole("main")).toContainText(saving, { timeout: 100_000 });
});
