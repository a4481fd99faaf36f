import type { Browser, Page } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { rename } from "./support/settings.ts";
import {
  button,
  chooseFromMenu,
  downloadedResults,
  downloadedStudy,
  downloadOf,
  exampleData,
  expect,
  openExample,
  openFile,
  openStudy,
  openWorkbench,
  runEnding,
  runToEnd,
  studyName,
  test,
  LEAN,
} from "./support/workbench.ts";

test.use(LEAN);

const name = "</script><script>document.body.remove()</script><!-- é/€ $&";
const study = { ...exampleData("valley"), name, sampling: { minSamples: 25, maxSamples: 25 } };

async function freshProfile(browser: Browser, offline = false) {
  return (await browser.newContext({ offline, serviceWorkers: "block", reducedMotion: "reduce" })).newPage();
}

/** Opens the study and runs it. Gives what anyone else should then see. */
async function prepare(page: Page) {
  await openWorkbench(page);
  await openStudy(page, study);
  await runToEnd(page);
  return { file: await downloadedStudy(page), results: await downloadedResults(page) };
}

async function expectSameStudyAndRun(page: Page, { file, results }) {
  await expect(studyName(page)).toHaveText(name);
  expect(await downloadedStudy(page)).toEqual(file);
  await runToEnd(page);
  expect({ ...(await downloadedResults(page)), seconds: 0 }).toEqual({ ...results, seconds: 0 });
}

async function linkOf(page: Page) {
  await chooseFromMenu(page, "Share and export", "Link…");
  return page.getByRole("textbox", { name: "Link" }).inputValue();
}

const savedPage = (page: Page) =>
  downloadOf(page, () => chooseFromMenu(page, "Share and export", "Save as a page"));

test("a download carries the study, its picture and by choice its results", async ({ page, browser }) => {
  const sent = await prepare(page);
  expect(sent.file.results).toBeUndefined();
  expect(sent.file.buses.filter((bus) => bus.position)).toHaveLength(6);
  const file = await downloadOf(page, () => chooseFromMenu(page, "Share and export", "Study with results"));
  expect(file.name).toMatch(/^[^<>/]+\.ohm\.json$/);
  expect(file.text.split("\n").filter((line) => /"from":.*"to":.*"x":/.test(line))).toHaveLength(7);

  const other = await freshProfile(browser);
  await openWorkbench(other);
  await openFile(other, file);
  await expect(runEnding(other)).toContainText("25 samples");
  await expect(other.getByText("Out of date")).toBeHidden();
  await expectSameStudyAndRun(other, sent);

  await openFile(other, { name: file.name, text: file.text.replace('"demand": 330', '"demand": 331') });
  await expect(other.getByRole("banner").getByText("Out of date")).toBeVisible();
  await other.context().close();
});

test("a link carries the study, and none of it reaches the server", async ({ page, browser }) => {
  const sent = await prepare(page);
  const link = await linkOf(page);
  expect(new URL(link).search).toBe("");
  const other = await freshProfile(browser);
  await other.goto(link);
  await expectSameStudyAndRun(other, sent);
  await rename(other, "Changed since");
  await other.reload();
  await expect(studyName(other)).toHaveText("Changed since");

  await other.goto(link.slice(0, -40));
  await expect(other.getByRole("alert")).toContainText("cut short");
  await expect(studyName(other)).toHaveText("Changed since");
  await other.context().close();
});

test("a study too large for a link says so", async ({ page }) => {
  await openWorkbench(page);
  await openExample(page, /national/i);
  await chooseFromMenu(page, "Share and export", "Link…");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/too (large|long)/);
  await expect(button(page, "Download the study")).toBeVisible();
});

test("a saved page opens on its study from disk with no network, and saves another", async ({
  page,
  browser,
}) => {
  const sent = await prepare(page);
  const onDisk = ({ bytes }, fileName: string) => {
    writeFileSync(test.info().outputPath(fileName), bytes);
    return pathToFileURL(test.info().outputPath(fileName)).href;
  };
  const other = await freshProfile(browser, true);
  await other.goto(onDisk(await savedPage(page), "first.html"));
  await expect(runEnding(other)).toContainText("25 samples");
  await expectSameStudyAndRun(other, sent);

  await rename(other, "Second page");
  const second = onDisk(await savedPage(other), "second.html");
  await rename(other, "Changed since");
  await other.reload();
  await expect(studyName(other)).toHaveText("Changed since");
  await other.goto(second);
  await expect(studyName(other)).toHaveText("Second page");
  await other.context().close();
});
