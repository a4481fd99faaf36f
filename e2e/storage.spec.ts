import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import { lossModel, rename } from "./support/settings.ts";
import { restoreStorage, storedRecords } from "./support/storage.ts";
import {
  button,
  downloadedResults,
  downloadOf,
  exampleData,
  expect,
  expectSaved,
  openExample,
  openStudy,
  openWorkbench,
  runEnding,
  runToEnd,
  studyName,
  test,
  totals,
  LEAN,
} from "./support/workbench.ts";

test.use(LEAN);

const fixture = JSON.parse(
  readFileSync(new URL("../test/fixtures/stored/browser-storage-1.json", import.meta.url), "utf8"),
);

async function recentStudies(page: Page) {
  await button(page, "Recent studies").click();
  return page.getByRole("dialog").getByRole("listitem");
}

test("a reload brings back a change, however soon it comes", async ({ page }) => {
  await openWorkbench(page);
  await lossModel(page).selectOption("variables");
  await page.reload();
  await expect(totals(page)).toContainText("17,453.0");
  await expectSaved(page);
  await lossModel(page).selectOption("cosine");
  await page.reload();
  await expect(totals(page)).toContainText("17,468.9");
});

test("a new tab opens the last study with its results", async ({ page, context }) => {
  await openWorkbench(page);
  await openStudy(page, { ...exampleData("valley"), sampling: { maxSamples: 40 } });
  await runToEnd(page);
  const results = await downloadedResults(page);
  await expectSaved(page);
  await page.close();
  const next = await context.newPage();
  await next.goto("./");
  await expect(runEnding(next)).toContainText("40 samples");
  expect(await downloadedResults(next)).toEqual(results);
});

test("recent studies keep what was open, and can be opened, renamed, duplicated and deleted", async ({
  page,
}) => {
  await openWorkbench(page);
  await lossModel(page).selectOption("variables");
  await openExample(page, "Valley");
  await openExample(page, "Valley");
  const recent = await recentStudies(page);
  await expect(recent).toHaveText([/Valley/, /Three-bus example/]);
  await button(page, "Rename Three-bus example").click();
  await page.getByLabel("New name").fill("<b>Mine</b>");
  await page.keyboard.press("Enter");
  await button(page, "Duplicate <b>Mine</b>").click();
  await button(page, "Delete <b>Mine</b>").click();
  await button(page, "Delete").click();
  await expect(recent).toHaveText([/<b>Mine<\/b> \(copy\)/, /Valley/]);
  await page.getByRole("button", { name: "Open <b>Mine</b> (copy)" }).click();
  await expect(totals(page)).toContainText("17,453.0");
  await page.reload();
  await expect(studyName(page)).toHaveText("<b>Mine</b> (copy)");
  await expect(await recentStudies(page)).toHaveCount(2);
});

test("two tabs on one study both keep their work", async ({ page, context }) => {
  await openWorkbench(page);
  await rename(page, "First tab");
  await expectSaved(page);
  const other = await context.newPage();
  await openWorkbench(other);
  await expect(studyName(other)).toHaveText("First tab");
  await rename(other, "Second tab");
  await expect(other.getByText("Your changes here are kept apart")).toBeVisible();
  await lossModel(page).selectOption("variables");
  await Promise.all([expectSaved(page), expectSaved(other)]);
  await Promise.all([page.reload(), other.reload()]);
  await expect(studyName(page)).toHaveText("First tab");
  await expect(totals(page)).toContainText("17,453.0");
  await expect(studyName(other)).toHaveText("Second tab");
  await expect(totals(other)).toContainText("17,468.9");
});

test("a tab does not write over what a tab since closed has saved", async ({ page, context }) => {
  await openWorkbench(page);
  await rename(page, "Shared");
  await expectSaved(page);
  const other = await context.newPage();
  await openWorkbench(other);
  await rename(page, "Closed tab");
  await expectSaved(page);
  await page.close();
  await rename(other, "Open tab");
  await expect(await recentStudies(other)).toHaveText([/Open tab/, /Closed tab/]);
});

test("a study with errors is saved and comes back", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, { ...exampleData("valley"), baseMva: "many" });
  await expectSaved(page);
  await page.reload();
  await expect(totals(page)).toContainText("the study has 1 error");
});

test("full storage is told of, and saving goes on once there is room", async ({ page, context, baseURL }) => {
  const session = await context.newCDPSession(page);
  const origin = new URL(baseURL!).origin;
  await session.send("Storage.overrideQuotaForOrigin", { origin, quotaSize: 1 });
  await openWorkbench(page);
  await rename(page, "No room");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  const { text } = await downloadOf(page, () => button(page, "Download the study").click());
  expect(JSON.parse(text).name).toBe("No room");
  await session.send("Storage.overrideQuotaForOrigin", { origin });
  await button(page, "Try again").click();
  await expectSaved(page);
  await expect(page.getByRole("alert")).toBeHidden();
});

test("blocked storage is told of, and opening another study still loses nothing", async ({ page }) => {
  // A sandboxed page has no origin of its own, so every browser refuses it storage.
  const headers = { "Content-Security-Policy": "sandbox allow-scripts allow-downloads" };
  await page.route("**/", (route) => route.fulfill({ path: "dist/ohmbench.html", headers }));
  await openWorkbench(page);
  await expect(page.getByRole("alert")).toContainText("storage is blocked");
  await expect(button(page, "Download the study")).toBeVisible();
  await lossModel(page).selectOption("variables");
  await openExample(page, "Valley");
  await expect(await recentStudies(page)).toHaveText([/Valley/, /Three-bus example.*In this tab only/]);
  await page.getByRole("button", { name: "Open Three-bus example" }).click();
  await expect(totals(page)).toContainText("17,453.0");
});

test("storage of version 1 opens, with its results, base and theme", async ({ page }) => {
  await openWorkbench(page);
  await restoreStorage(page, fixture);
  await page.reload();
  await expect(studyName(page)).toHaveText("Valley");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  await expect(runEnding(page)).toContainText("5 samples");
  await expect(page.getByText("Out of date")).toBeHidden();
  await page.getByRole("link", { name: "Plans" }).click();
  await expect(page.getByRole("main")).toContainText("the base is “Valley”");
});

test("storage from a newer version is refused and left as it is", async ({ page }) => {
  const records = Object.fromEntries(
    Object.entries(fixture.records).map(([key, value]) => [
      key,
      key.startsWith("summary/") ? { ...value, version: 99 } : value,
    ]),
  );
  await openWorkbench(page);
  await restoreStorage(page, { records });
  await page.reload();
  await expect(page.getByRole("alert")).toContainText("newer version");
  await rename(page, "Other work");
  await expectSaved(page);
  expect(await storedRecords(page)).toMatchObject(records);
});
