import type { Page } from "@playwright/test";
import { button, expect } from "./workbench.ts";

export const LESSON_PAGES = ["1", "2", "3", "4", "5", "6", "7", "7b", "8", "9", "9b"];

export const prediction = (page: Page) => page.getByRole("region", { name: "Prediction" });

export const readout = (page: Page, label: string) =>
  page.locator(".readouts > div").filter({ hasText: label }).getByRole("definition");

export async function expectStep(page: Page, id: string) {
  await expect(page).toHaveURL(new RegExp(`#lesson/${id}(/present)?$`));
  await expect(page.locator(".scene h2")).toHaveText(new RegExp(`^${id} `));
}

/** Shows the answer, and expects exactly these solved numbers in it. */
export async function expectAnswer(page: Page, numbers: (string | RegExp)[]) {
  const shown = page.locator(".prediction-answer .live");
  await expect(shown).toHaveCount(0);
  await button(page, "Show the answer").click();
  await expect(shown).toHaveText(numbers);
}
