import { marginStudy } from "../test/support/margin-study.ts";
import { grid, typeInCell } from "./support/tables.ts";
import { fillIn, inspector, search } from "./support/diagram.ts";
import {
  button,
  chooseFromMenu,
  downloadedResults,
  downloadedStudy,
  expect,
  expectSaved,
  LEAN,
  openFile,
  openStudy,
  openWorkbench,
  runToEnd,
  showTab,
  showView,
  studyName,
  test,
} from "./support/workbench.ts";

test.use(LEAN);
test.beforeEach(({ page }) => openWorkbench(page));

function withStray() {
  const study = marginStudy();
  study.thermal![1].nameplate = 80;
  return study;
}

test("a nameplate typed in the inspector counts, is stored, and alone makes the file version 2", async ({
  page,
}) => {
  await openStudy(page, marginStudy());
  await search(page, "Far");
  await fillIn(page, { Nameplate: 400 });
  await expect.poll(async () => (await downloadedStudy(page)).version).toBe(2);
  await expectSaved(page);
  await page.reload();
  await runToEnd(page);
  await page.getByRole("radio", { name: "Means" }).click();
  await search(page, "Far");
  await page.getByRole("tab", { name: "Inspector" }).click();
  await expect(inspector(page)).toContainText(/Capacity factor\s*25 %/);
  await fillIn(page, { Nameplate: "" });
  await expect.poll(async () => (await downloadedStudy(page)).version).toBe(1);
});

test("a nameplate in a file of version 1 is kept without effect until the version is set", async ({
  page,
}) => {
  await openStudy(page, withStray());
  await showTab(page, "Problems");
  await expect(page.getByRole("list", { name: "Errors and warnings" })).toContainText('set "version": 2');
  expect(await downloadedStudy(page)).toMatchObject(withStray());
  await button(page, "Set the version to 2").click();
  await expect(page.getByText("No problems")).toBeVisible();
  expect(await downloadedStudy(page)).toMatchObject({ ...withStray(), version: 2 });
});

test("an edit that puts an ignored nameplate into effect says so", async ({ page }) => {
  await openStudy(page, withStray());
  await search(page, "Far");
  await fillIn(page, { Nameplate: 400 });
  await expect(page.getByText(/puts into effect 1 ignored value of "nameplate"/)).toBeVisible();
});

test("going back to a base of version 1 leaves its nameplate ignored", async ({ page }) => {
  await openStudy(page, withStray());
  await showView(page, "Plans");
  await button(page, "Pin as base").click();
  await showView(page, "Network");
  await search(page, "Far");
  await fillIn(page, { Nameplate: 400 });
  await showView(page, "Plans");
  await button(page, "Go back to the base").click();
  await expect(button(page, "Go to the network")).toBeVisible();
  expect(await downloadedStudy(page)).toMatchObject(withStray());
});

test("a nameplate typed in a table travels in a link", async ({ page, browser }) => {
  await openStudy(page, marginStudy());
  await showTab(page, "Thermal");
  // The column is drawn only once it is in view.
  await grid(page, "Thermal").evaluate((table) => table.scrollTo(table.scrollWidth, 0));
  await typeInCell(grid(page, "Thermal"), "Far", "Nameplate", "0.4 GW");
  await chooseFromMenu(page, "Share and export", "Link…");
  const address = await page.getByRole("textbox", { name: "Link" }).inputValue();
  const other = await browser.newPage();
  await other.goto(address);
  await expect(studyName(other)).toHaveText("Margin");
  expect(await downloadedStudy(other)).toMatchObject({ version: 2, thermal: [{ nameplate: 400 }, {}] });
  await other.close();
});

test("results from before a study had nameplates open beside it, out of date", async ({ page }) => {
  await openStudy(page, marginStudy());
  await runToEnd(page);
  const result = { name: "result.json", text: JSON.stringify(await downloadedResults(page)) };
  await openStudy(page, { ...withStray(), version: 2, name: "Imported again" });
  await openFile(page, result);
  await expect(page.getByRole("table", { name: "Totals of the scope" })).toContainText("22,000");
  await expect(page.getByText("These results no longer match the data")).toBeVisible();
});

test("every ignored nameplate says so where it stands", async ({ page }) => {
  const study = withStray();
  study.thermal![0].nameplate = 400;
  await openStudy(page, study);
  await search(page, "Near");
  await expect(inspector(page)).toContainText('"nameplate" is ignored in a study of version 1');
});
