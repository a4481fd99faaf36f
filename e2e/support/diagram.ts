import type { Locator, Page } from "@playwright/test";
import { expect } from "./workbench.ts";

export const diagram = (page: Page) => page.getByRole("application", { name: "One-line diagram" });

export const inspector = (page: Page) => page.getByRole("region", { name: "Inspector" });

export const legend = (page: Page) => page.getByRole("group", { name: "Legend" });

/** The symbol of an element, such as `drawn(page, "buses", "City")`. Its `aria-label` holds its numbers. */
export const drawn = (page: Page, table: string, id: string) =>
  diagram(page).locator(`[data-key=${JSON.stringify(`${table}:${id}`)}]`);

/** The middle of something on the diagram, once it has stopped moving. */
export async function centreOf(symbol: Locator) {
  let last = "";
  await expect
    .poll(
      async () => {
        await symbol
          .page()
          .evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
        const [before, now] = [last, JSON.stringify(await symbol.boundingBox())];
        last = now;
        return now !== "null" && now === before;
      },
      { intervals: [0] },
    )
    .toBe(true);
  const { x, y, width, height } = JSON.parse(last);
  return { x: x + width / 2, y: y + height / 2 };
}

/** Waits for the middle of something to come to a place, to so many decimal digits of a pixel. */
export function expectAt(symbol: Locator, place: { x?: number; y?: number }, digits = 0) {
  const near = Object.entries(place).map(([axis, value]) => [axis, expect.closeTo(value, digits)]);
  return expect.poll(() => centreOf(symbol)).toMatchObject(Object.fromEntries(near));
}

export async function clickOn(symbol: Locator) {
  const { x, y } = await centreOf(symbol);
  await symbol.page().mouse.click(x, y);
}

export async function drag(page: Page, from: { x: number; y: number }, to: { x: number; y: number }) {
  await page.mouse.move(from.x, from.y);
  await page.mouse.down();
  await page.mouse.move(to.x, to.y, { steps: 4 });
  await page.mouse.up();
}

export async function search(page: Page, name: string) {
  await page.getByRole("combobox", { name: "Search by name" }).fill(name);
  await page.keyboard.press("Enter");
}

/** Types values into the inspector's fields, by their labels. */
export async function fillIn(page: Page, values: Record<string, string | number>) {
  for (const [label, value] of Object.entries(values)) {
    const field = inspector(page).getByRole("textbox", { name: label, exact: true });
    await field.fill(String(value));
    await field.press("Enter");
  }
}
