import type { Page } from "@playwright/test";
import { button } from "./workbench.ts";

export const lossModel = (page: Page) => page.getByRole("banner").getByLabel("Loss model");

/** Types values into one page of the settings, by their labels. */
export async function changeSettings(page: Page, tab: string, values: Record<string, string>) {
  await button(page, "Settings").click();
  const dialog = page.getByRole("dialog", { name: "Settings" });
  await dialog.getByRole("tab", { name: tab }).click();
  for (const [label, value] of Object.entries(values))
    await dialog.getByRole("textbox", { name: label, exact: true }).fill(value);
  await button(dialog, "Done").click();
}

export const rename = (page: Page, name: string) => changeSettings(page, "Study", { Name: name });
