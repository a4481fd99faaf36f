import { chromium } from "@playwright/test";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { findBrowser } from "../scripts/browser.js";
import { freePort } from "../scripts/free-port.js";
import { commandLine } from "./source.js";

const TOTALS = '[aria-label="Totals"]';

/** Runs in the page before its own scripts. */
function watch(totals) {
  window.bench = { longestTask: 0 };
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries())
      window.bench.longestTask = Math.max(window.bench.longestTask, duration);
  }).observe({ type: "longtask" });
  const observer = new MutationObserver(() => {
    if (!document.querySelector(totals)?.textContent.includes("17,468.9")) return;
    window.bench.firstResult = performance.now();
    observer.disconnect();
  });
  observer.observe(document, { subtree: true, childList: true, characterData: true });
}

/** Runs in the page: the time from the next change of the loss model to a new cost on show. */
function timeNextChange(totals) {
  const cost = () => /[\d,]+\.\d/.exec(document.querySelector(totals).textContent)?.[0];
  const before = cost();
  window.bench.change = new Promise((resolve) => {
    let started;
    addEventListener("change", () => (started = performance.now()), { capture: true, once: true });
    const observer = new MutationObserver(() => {
      if (!cost() || cost() === before) return;
      observer.disconnect();
      resolve(performance.now() - started);
    });
    observer.observe(document, { subtree: true, childList: true, characterData: true });
  });
}

/** Runs in the page. */
function hasEnded() {
  const statuses = [...document.querySelectorAll("header [role=status]")];
  return statuses.some(({ textContent }) => /^(Converged|Finished)/.test(textContent));
}

async function visit(browser, address, path) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  const button = (name) => page.getByRole("button", { name, exact: true });
  page.setDefaultTimeout(600_000);
  await page.addInitScript(watch, TOTALS);
  // A browser that is still starting up takes both cores, which is no part of loading the page.
  await page.waitForTimeout(1500);
  await page.goto(address);
  await page.waitForFunction(() => window.bench.firstResult);
  await page.locator("input[type=file]").setInputFiles(path);
  await page.getByRole("slider", { name: "Level" }).waitFor();
  // Lets the automatic layout finish.
  await page.waitForTimeout(4000);

  const changes = [];
  for (const model of ["quadratic", "cosine", "quadratic", "cosine", "quadratic", "cosine"]) {
    await page.evaluate(timeNextChange, TOTALS);
    await page.getByRole("combobox", { name: "Loss model" }).selectOption(model);
    changes.push(await page.evaluate(() => window.bench.change));
    await page.waitForTimeout(300);
  }

  await page.evaluate(() => (window.bench.longestTask = 0));
  await button("Run").click();
  // Waiting by role would search the whole page again and again, on the cores that the workers need.
  await page.waitForFunction(hasEnded, undefined, { polling: 250 });
  const { firstResult, longestTask } = await page.evaluate(() => window.bench);
  await button("Share and export").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "Study with results" }).click(),
  ]);
  const { seconds } = JSON.parse(readFileSync(await download.path(), "utf8")).results;
  await page.close();
  return { firstResult, changes, longestTask, seconds };
}

/** Lends `work` a way to load the built page in a fresh profile, open a study, change it and run it. */
export async function withPage(work) {
  const port = await freePort();
  const server = spawn(process.execPath, [commandLine, "serve", "--port", String(port)]);
  let browser;
  try {
    await once(server.stdout, "data");
    browser = await chromium.launch({ executablePath: await findBrowser() });
    return await work(({ path }) => visit(browser, `http://127.0.0.1:${port}/`, path));
  } finally {
    await browser?.close();
    server.kill();
  }
}
