import type { Locator, Page } from "@playwright/test";
import { expect } from "./workbench.ts";

export const grid = (page: Page, name: string) => page.getByRole("grid", { name, exact: true });

/** A row by the text of its first cell, or by its place on screen from 0. */
export function gridRow(table: Locator, row: string | number) {
  if (typeof row === "number") return table.locator(`[aria-rowindex="${row + 2}"]`);
  const exactly = new RegExp(`^${row.replace(/[^\w\s]/g, "\\$&")}$`);
  return table
    .getByRole("row")
    .filter({ has: table.page().locator('[aria-colindex="1"]', { hasText: exactly }) });
}

/** A cell by its row and its column's label. The column must be in view. */
export async function gridCell(table: Locator, row: string | number, label: string) {
  const header = table
    .getByRole("columnheader")
    .filter({ has: table.page().getByText(label, { exact: true }) });
  return gridRow(table, row).locator(`[aria-colindex="${await header.getAttribute("aria-colindex")}"]`);
}

export async function typeInCell(table: Locator, row: string | number, label: string, text: string) {
  await (await gridCell(table, row, label)).click();
  await table.page().keyboard.type(text);
  await table.page().keyboard.press("Enter");
}

export async function expectColumn(table: Locator, label: string, texts: (string | RegExp)[]) {
  for (const [row, text] of texts.entries()) await expect(await gridCell(table, row, label)).toHaveText(text);
}

/** Pastes through the real clipboard. */
export async function paste(page: Page, text: string) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), text);
  await page.keyboard.press("Control+v");
}

export async function copy(page: Page) {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.keyboard.press("Control+c");
  return page.evaluate(() => navigator.clipboard.readText());
}
