import type { BrowserContext, Page } from "@playwright/test";
import { copyFileSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { expectSameEstimates, ohmbench } from "./support/command-line.ts";
import { expectAnswer, expectStep } from "./support/lesson.ts";
import { rename } from "./support/settings.ts";
import { startHost } from "./support/static-host.ts";
import {
  test as base,
  button,
  chooseFromMenu,
  downloadOf,
  downloadedResults,
  exampleData,
  expect,
  openStudy,
  runToEnd,
  studyName,
  totals,
} from "./support/workbench.ts";

const ONE_FILE = new URL("../dist/ohmbench.html", import.meta.url);
const VALLEY = { ...exampleData("valley"), sampling: { minSamples: 12, maxSamples: 12 } };

const test = base.extend<{ host: Awaited<ReturnType<typeof startHost>> }>({
  host: async ({ context: _closedAfterTheHost }, use) => {
    const host = await startHost();
    await use(host);
    host.stop();
  },
});

/** Every address that pages and workers ask for, but those that hold their own content. */
function recordRequests(context: BrowserContext) {
  const addresses: string[] = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || addresses.push(request.url()));
  return addresses;
}

async function open(page: Page, address: string) {
  await page.goto(address);
  await expect(totals(page)).toContainText("17,468.9");
}

const waitForOfflineCopy = (page: Page) =>
  expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");

/** Chromium holds these back while it starts, and a second tab in that time makes it do so for three minutes. */
const waitForUpdateChecks = (page: Page) =>
  page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));

const savedPage = async (page: Page) =>
  (await downloadOf(page, () => chooseFromMenu(page, "Share and export", "Save as a page"))).text;

async function runValley(page: Page) {
  await openStudy(page, VALLEY);
  await runToEnd(page);
  const results = await downloadedResults(page);
  expect(results).toMatchObject({ samples: 12, failedLevels: [] });
  return results;
}

async function expectLessonWithItsFonts(page: Page) {
  await page.getByRole("link", { name: "Lesson" }).click();
  await page.getByRole("link", { name: "Step 4:" }).click();
  await expectStep(page, "4");
  await expectAnswer(page, [/./, /./, "2.40 MW", /./, "17,453.0 $/h", /./]);
  const fonts = () =>
    page.evaluate(async () =>
      [...(await document.fonts.ready)].map(({ family, status }) => `${family} ${status}`),
    );
  await expect.poll(fonts).toContain("KaTeX_Math loaded");
  expect((await fonts()).filter((font) => font.endsWith("error"))).toEqual([]);
}

async function expectForeignCodeRefused(page: Page) {
  const policy = await page.locator('meta[http-equiv="Content-Security-Policy"]').getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toMatch(/\*|https?:|'unsafe-eval'|script-src[^;]*(unsafe-inline|data:|blob:)/);
  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
    return "ran" in window;
  });
  expect(ran).toBe(false);
}

/** A new version as a host would hold it: another page, and a service worker that lists it. */
function publishUpdate({ files }: { files: Map<string, Buffer | string> }) {
  const change = (name: string, from: RegExp, to: string) => {
    expect(String(files.get(name))).toMatch(from);
    files.set(name, String(files.get(name)).replace(from, to));
  };
  change("index.html", /<body/, '<body data-version="next"');
  change("sw.js", /(url:"index\.html",revision:")/, "$1next");
}

async function offerUpdate(page: Page, host: Parameters<typeof publishUpdate>[0]) {
  await waitForOfflineCopy(page);
  await expect(button(page, "Update now")).toHaveCount(0);
  publishUpdate(host);
  await page.evaluate(() => dispatchEvent(new Event("online")));
  await expect(button(page, "Update now")).toBeVisible();
}

test("the one file solves, runs, teaches and copies itself, alone on a disk with no network", async ({
  page,
  context,
}) => {
  expect(statSync(ONE_FILE).size).toBeLessThan(9_000_000);
  const path = test.info().outputPath("my workbench.html");
  copyFileSync(ONE_FILE, path);

  await context.setOffline(true);
  const requests = recordRequests(context);
  await open(page, pathToFileURL(path).href);
  const studyPath = test.info().outputPath("valley.ohm.json");
  writeFileSync(studyPath, JSON.stringify(VALLEY));
  expectSameEstimates(await runValley(page), JSON.parse(await ohmbench("run", studyPath, "--json")));

  const original = readFileSync(ONE_FILE, "utf8");
  const copy = await savedPage(page);
  expect(copy.startsWith(original)).toBe(true);
  expect(copy.slice(original.length)).toMatch(
    /^<script type="application\/json" [^<]*"Valley"[^<]*<\/script>$/,
  );

  await expectLessonWithItsFonts(page);
  expect(requests).toEqual([pathToFileURL(path).href]);
});

test("the site works in a folder of a bare host, asks nobody else, and then works without it", async ({
  page,
  context,
  host,
}) => {
  const requests = recordRequests(context);
  await open(page, host.address);
  await waitForOfflineCopy(page);
  expect(host.missed).toEqual([]);

  host.stop();
  await context.setOffline(true);
  await open(page, `${host.address}?from=mail`);
  await runValley(page);
  expect(await savedPage(page)).toContain('id="ohmbench-script"');
  await expectLessonWithItsFonts(page);
  expect(requests.length).toBeGreaterThan(10);
  expect(requests.filter((address) => !address.startsWith(host.address))).toEqual([]);
});

test("an update waits to be asked for, and keeps the work of every tab", async ({ page, context, host }) => {
  await open(page, host.address);
  await waitForOfflineCopy(page);
  await waitForUpdateChecks(page);
  const other = await context.newPage();
  await open(other, host.address);
  await rename(other, "In the other tab");
  await page.bringToFront();
  await offerUpdate(page, host);

  await rename(page, "Typed just before the update");
  await expect(page.locator("body")).not.toHaveAttribute("data-version");
  await button(page, "Update now").click();
  await expect(page.locator("body")).toHaveAttribute("data-version", "next");
  await expect(studyName(page)).toHaveText("Typed just before the update");
  await expect(button(page, "Update now")).toHaveCount(0);

  await expect(other.locator("body")).not.toHaveAttribute("data-version");
  await button(other, "Update now").click();
  await expect(other.locator("body")).toHaveAttribute("data-version", "next");
  await expect(studyName(other)).toHaveText("In the other tab");
});

test("an update does not reload a study that the browser cannot store", async ({ page, host }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The disk is full.", "QuotaExceededError");
    };
  });
  await open(page, host.address);
  await rename(page, "Only in this tab");
  await offerUpdate(page, host);
  await button(page, "Update now").click();
  await expect(page.getByText("updating would lose it")).toBeVisible();
  await expect(page.locator("body")).not.toHaveAttribute("data-version");
  await expect(studyName(page)).toHaveText("Only in this tab");
});

test("saving a page says so when the host lacks the one file", async ({ page, host }) => {
  host.files.delete("ohmbench.html");
  await open(page, host.address);
  await chooseFromMenu(page, "Share and export", "Save as a page");
  await expect(page.getByRole("alert")).toContainText("ohmbench.html could not be loaded");
});

// In a context of its own, since the usual one fails a test on any breach of the policy.
test("both forms refuse a script that is not theirs", async ({ browser, baseURL }) => {
  const page = await browser.newPage();
  for (const address of [baseURL, ONE_FILE.href]) {
    await open(page, address);
    await expectForeignCodeRefused(page);
  }
  await page.close();
});
