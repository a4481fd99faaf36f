// Takes the main path through Firefox, served and from the one file. It needs a finished `npm run build`.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";
import puppeteer from "puppeteer-core";

const root = new URL("../../", import.meta.url);
const command = fileURLToPath(new URL("lib/ohmbench.js", root));
const oneFile = new URL("dist/ohmbench.html", root);
const PATIENCE_MS = 90_000;

function findFirefox() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = ["firefox-esr", "firefox"].flatMap((name) => folders.map((folder) => join(folder, name)));
  return process.env.OHMBENCH_FIREFOX ?? onPath.find((path) => existsSync(path));
}

function writeStudy(folder) {
  const valley = JSON.parse(readFileSync(new URL("src/study/examples/valley.ohm.json", root), "utf8"));
  const path = join(folder, "valley.ohm.json");
  writeFileSync(path, JSON.stringify({ ...valley, sampling: { minSamples: 30, maxSamples: 30 } }));
  return path;
}

async function waitForText(page, selector, pattern) {
  const isThere = (selector, source) =>
    [...document.querySelectorAll(selector)].some(({ textContent }) => new RegExp(source).test(textContent));
  await page.waitForFunction(isThere, { polling: 100 }, selector, pattern.source).catch(async () => {
    const text = await page.evaluate(() => document.body.innerText);
    assert.fail(`${pattern} never appeared in ${selector}. The page says:\n${text}`);
  });
}

const click = (page, name) => page.locator(`::-p-aria(${name})`).click();

/** The results of the run with all their digits, read from the file that the page hands to the browser. */
async function savedResults(page) {
  await page.evaluate(() => {
    const create = URL.createObjectURL;
    URL.createObjectURL = (blob) => create((window.savedFile = blob));
  });
  await click(page, "Share and export");
  await page.locator("[role=menuitem] ::-p-text(Study with results)").click();
  await page.waitForFunction(() => window.savedFile !== undefined);
  return JSON.parse(await page.evaluate(() => window.savedFile.text())).results;
}

async function checkMainPath(browser, address, studyPath, expected) {
  const page = await browser.newPage();
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.setDefaultTimeout(PATIENCE_MS);
  await page.evaluateOnNewDocument(() =>
    addEventListener("securitypolicyviolation", ({ violatedDirective, blockedURI }) =>
      reportError(new Error(`The policy's ${violatedDirective} refused ${blockedURI}.`)),
    ),
  );
  await page.goto(address);
  await waitForText(page, "main", /17,468\.9/);

  await (await page.$("input[type=file]")).uploadFile(studyPath);
  await waitForText(page, "h1", /^Valley$/);
  await click(page, "Run");
  await waitForText(page, "header [role=status]", /^(Converged|Finished)/);
  const { samples, totals } = await savedResults(page);
  assert.equal(samples, expected.samples);
  for (const name of ["productionCost", "losses", "revenue"]) {
    const ratio = totals[name].mean / expected.totals[name].mean;
    assert.ok(Math.abs(ratio - 1) < 1e-6, `${name} is ${ratio} times the command line's.`);
  }

  await page.evaluate(() => (location.hash = "lesson/4"));
  await click(page, "Show the answer");
  await waitForText(page, ".prediction-answer", /17,453\.0/);
  await page.waitForSelector('svg[aria-label*="above its curve"]');
  assert.deepEqual(errors, []);
  await page.close();
}

const executablePath = findFirefox();
if (!executablePath || !existsSync(oneFile) || !existsSync(command)) {
  console.error(
    executablePath
      ? 'Run "npm run build" first.'
      : "Firefox was not found. Install firefox-esr, or set OHMBENCH_FIREFOX to its path.",
  );
  process.exit(2);
}

const folder = mkdtempSync(join(tmpdir(), "ohmbench-firefox-"));
const server = spawn(process.execPath, [command, "serve", "--port", "0"]);
let browser;
try {
  const [printed] = await once(server.stdout, "data", { signal: AbortSignal.timeout(PATIENCE_MS) });
  const studyPath = writeStudy(folder);
  const json = execFileSync(process.execPath, [command, "run", studyPath, "--json"], { stdio: "pipe" });
  browser = await puppeteer.launch({
    browser: "firefox",
    executablePath,
    timeout: PATIENCE_MS,
    defaultViewport: { width: 1440, height: 900 },
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": folder },
  });
  const forms = { served: /http:\S+/.exec(printed)[0], "from the one file": oneFile.href };
  for (const [form, address] of Object.entries(forms)) {
    await checkMainPath(browser, address, studyPath, JSON.parse(json));
    console.log(`${await browser.version()}, ${form}: opened, solved, ran and taught.`);
  }
} finally {
  await browser?.close();
  server.kill();
  rmSync(folder, { recursive: true, force: true });
}
