import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { readFileSync } from "node:fs";

export { expect };

/** Playwright's `test`, which also fails on any uncaught error or breach of the content security policy. */
export const test = base.extend({
  context: async ({ context }, use) => {
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(error.error().stack ?? String(error.error())));
    context.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) faults.push(message.text());
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});

/** For `test.use`, where neither the offline copy nor the moving flows matter: both cost much processor time. */
export const LEAN = { serviceWorkers: "block", contextOptions: { reducedMotion: "reduce" } } as const;

export const button = (page: Page | Locator, name: string) => page.getByRole("button", { name, exact: true });

export const totals = (page: Page) => page.getByRole("region", { name: "Totals", exact: true });

export const studyName = (page: Page) => page.getByRole("banner").getByRole("heading", { level: 1 });

/** Loads the page, and waits for the three-bus example to be solved. */
export async function openWorkbench(page: Page) {
  await page.goto("./");
  await expect(totals(page)).toContainText("17,468.9");
}

export async function chooseFromMenu(page: Page, menu: string, item: string | RegExp) {
  await button(page, menu).click();
  await page.getByRole("menuitem", { name: item }).click();
}

/** Opens the first example that matches, and waits for its name to show. */
export async function openExample(page: Page, title: string | RegExp) {
  await button(page, "Examples").click();
  await page.getByRole("menuitem", { name: title }).first().click();
  await expect(studyName(page)).toContainText(title);
}

/** Opens a path, or a file made on the spot, with the Open… button. */
export async function openFile(page: Page, file: string | { name: string; text: string | Buffer }) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Open…").click();
  await (
    await chooser
  ).setFiles(
    typeof file === "string"
      ? file
      : { name: file.name, mimeType: "application/octet-stream", buffer: Buffer.from(file.text) },
  );
}

/** Opens a study given as an object, and waits for its name to show. */
export async function openStudy(page: Page, study: { name?: unknown }) {
  await openFile(page, { name: "study.ohm.json", text: JSON.stringify(study) });
  await expect(studyName(page)).toHaveText(typeof study.name === "string" ? study.name : "Untitled study");
}

/** A bundled example as plain data, to change and hand to `openStudy`. */
export function exampleData(id: "three-bus" | "surplus-hydro" | "one-trip" | "valley") {
  return JSON.parse(
    readFileSync(new URL(`../../src/study/examples/${id}.ohm.json`, import.meta.url), "utf8"),
  );
}

export const showTab = (page: Page, name: string) =>
  page.getByRole("tablist", { name: "Data" }).getByRole("tab", { name }).click();

/** `all()` does not wait, and a loop over no tabs would pass. */
export async function tabsIn(within: Locator) {
  await expect(within.getByRole("tab").first()).toBeVisible();
  return within.getByRole("tab").all();
}

export const showView = (page: Page, name: string) =>
  page.getByRole("navigation", { name: "Views" }).getByRole("link", { name }).click();

export const runEnding = (page: Page) =>
  page
    .getByRole("banner")
    .getByRole("status")
    .filter({ hasText: /^(Converged|Finished|Stopped)/ });

/** Presses Run, and waits for the run to end. */
export async function runToEnd(page: Page, timeout = 100_000) {
  await button(page, "Run").click();
  await expect(runEnding(page)).toBeVisible({ timeout });
}

/** The file that an action downloads. */
export async function downloadOf(page: Page, action: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  const bytes = readFileSync(await download.path());
  return { name: download.suggestedFilename(), bytes, text: bytes.toString("utf8") };
}

/** The open study as Download writes it. */
export async function downloadedStudy(page: Page) {
  return JSON.parse((await downloadOf(page, () => button(page, "Download").click())).text);
}

/** The run's results, with all their digits. */
export async function downloadedResults(page: Page) {
  const { text } = await downloadOf(page, () =>
    chooseFromMenu(page, "Share and export", "Study with results"),
  );
  return JSON.parse(text).results;
}

export const expectSaved = (page: Page) => expect(page.getByText("Saved", { exact: true })).toBeVisible();

/** Fails on anything serious that axe finds in the page or a part of it, in the light and in the dark theme. */
export async function expectAccessible(page: Page, selector = "html") {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: "reduce" });
    await expect(page.locator("html")).toHaveAttribute("data-theme", colorScheme);
    const { violations } = await new AxeBuilder({ page }).include(selector).setLegacyMode().analyze();
    const serious = violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${colorScheme} ${id}: ${html}\n${failureSummary}`),
      );
    expect(serious).toEqual([]);
  }
}
