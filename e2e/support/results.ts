import type { Locator, Page } from "@playwright/test";
import Papa from "papaparse";
import { button, downloadOf, exampleData } from "./workbench.ts";

export const table = (page: Page, name: string | RegExp) => page.getByRole("table", { name });

export const row = (within: Locator, name: string) =>
  within.getByRole("row").filter({ has: within.page().getByRole("rowheader", { name, exact: true }) });

export const chart = (page: Page, title: string | RegExp) => page.getByRole("figure", { name: title });

export const showSection = (page: Page, name: string) =>
  page.getByRole("tablist", { name: "Results" }).getByRole("tab", { name }).click();

/** The valley, set to stop at this many samples. */
export const valley = (samples: number) => ({
  ...exampleData("valley"),
  sampling: { minSamples: samples, maxSamples: samples },
});

/** A table on screen, as its CSV file holds it. */
export async function csvOf(page: Page, name: string | RegExp) {
  const card = page.locator(".table-card").filter({ has: table(page, name) });
  const { text } = await downloadOf(page, () => button(card, "Export CSV").click());
  return Papa.parse<Record<string, string>>(text, { header: true, skipEmptyLines: true }).data;
}
