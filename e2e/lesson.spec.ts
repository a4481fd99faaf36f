import type { Page } from "@playwright/test";
import { LESSON_PAGES, expectAnswer, expectStep, prediction, readout } from "./support/lesson.ts";
import { rename } from "./support/settings.ts";
import {
  button,
  expect,
  expectAccessible,
  openWorkbench,
  studyName,
  test,
  totals,
} from "./support/workbench.ts";

const slide = (page: Page, name: string, value: number) =>
  page.getByRole("slider", { name }).fill(String(value));
const chart = (page: Page, name: RegExp) => page.getByRole("img", { name });

async function next(page: Page, id: string) {
  await button(page, "Next").click();
  await expectStep(page, id);
}

async function expectRow(page: Page, table: string, row: string, cells: string[]) {
  const rows = page.getByRole("table", { name: `Table ${table}.` }).getByRole("row", { name: row });
  await expect(rows.getByRole("cell")).toHaveText(cells);
}

/** How far the page reaches past the window, downward and sideways. */
const overflow = (page: Page) =>
  page.evaluate(() => {
    const boxes = [
      document.documentElement,
      ...document.querySelectorAll("main, .lesson-bar, .lesson-table"),
    ];
    return {
      down: Math.max(...boxes.map((box) => box.scrollHeight - box.clientHeight)),
      sideways: Math.max(...boxes.map((box) => box.scrollWidth - box.clientWidth)),
    };
  });

test("the whole lesson gives the right numbers", async ({ page }) => {
  await openWorkbench(page);
  await page.getByRole("link", { name: "Lesson" }).click();
  await expect(page.getByRole("heading", { name: "Fictitious losses", level: 1 })).toBeVisible();

  await test.step("1: prices part", async () => {
    await expect(readout(page, "Price at 3")).toHaveText("1.0 $/MWh");
    await expect(page.locator(".formula .katex math").first()).toBeAttached();
    await prediction(page).getByRole("button", { name: "The same as at bus 1" }).click();
    await expectAnswer(page, ["200 MW", "1.0", "60.0", "−13.6 $/MWh", "1.25 MW", "0.25 MW"]);
    await expect(prediction(page).getByRole("button")).toHaveText([/The same as/, /Less than nothing/]);
    await expect(prediction(page).getByRole("button", { name: "bus 1 wrong" })).toBeVisible();
    await expect(readout(page, "Cost")).toHaveText("17,466.6 $/h");
  });

  await test.step("2: the curves", async () => {
    await next(page, "2");
    await expectAnswer(page, ["0.28", "1.14 MW", "3.08 MW", "17,468.9 $/h"]);
    await slide(page, "Demand", 100);
    await expect(chart(page, /^L13\. At 401\.4 MW of flow it loses 2\.42 MW/)).toBeVisible();
    await expect(readout(page, "Cost, quadratic")).toHaveText("17,468.9 $/h");
    await expectRow(page, "V", "Sum, paper", ["1,003.08", "17,468.8"]);
    await expectRow(page, "V", "Sum, ours", ["1,003.08", "17,468.91"]);
    await expectRow(page, "VI", "L13, ours", ["401.39", "2.42", "0.02621"]);
    await expect(page.locator("cite")).toContainText("Modeling Transmission Ohmic Losses");
  });

  await test.step("3: segments", async () => {
    await next(page, "3");
    await expectAnswer(page, ["0.938", "0.079 MW", "17,468.3 $/h", "17,468.9"]);
    await expectRow(page, "IX", "L32, ours", ["0.0244", "0.1048", "0.1844", "0.0093", "0.0114", "0.0114"]);
    await slide(page, "Segments per side", 6);
    await expect(readout(page, "Largest error")).toHaveText("0.018 MW");
    await expect(page.getByRole("row", { name: "Width (rad)" }).getByRole("cell")).toHaveCount(6);
  });

  await test.step("4: relaxed filling", async () => {
    await next(page, "4");
    await expect(chart(page, /^Segments of L13\. Its forward segment 1/)).toBeVisible();
    await expect(page.getByRole("main")).not.toContainText("17,453");
    await expectAnswer(page, ["500 MW", "97 MW", "2.40 MW", "17,468.9", "17,453.0 $/h", "17,466.6"]);
    await expect(
      chart(page, /backward segment 3 carries 97 MW.*forward segment 3 carries 178 MW/),
    ).toBeVisible();
    await expect(chart(page, /4\.88 MW, which is 2\.40 MW above its curve/)).toBeVisible();
    await expectRow(page, "VII", "Sum, ours", ["1,005.52", "17,453.01"]);
    await expectRow(page, "VIII", "L13, ours", ["402.61", "4.88", "0.02629"]);
  });

  await test.step("5: why it pays", async () => {
    await next(page, "5");
    await expect(page.locator(".scene-text .live")).toHaveText(["1.0", "−13.6", "6.3 $/h"]);
    await expect(chart(page, /L32’s capacity from 140 to 290/)).toBeVisible();
    await expectAnswer(page, ["0.01", "0.51 $/MWh"]);
    await expect(readout(page, "Fictitious loss")).toHaveText("0.00 MW");
    await expect(chart(page, /G2’s cost from 10 to 70/)).toBeVisible();
    await slide(page, "G2’s cost", 10);
    await expect(readout(page, "Fictitious loss")).toHaveText("2.40 MW");
    await slide(page, "L32’s capacity", 300);
    await expect(readout(page, "Fictitious loss")).toHaveText("0.00 MW");
    await expect(chart(page, /There is none, whatever G2’s cost/)).toBeVisible();
  });

  await test.step("6: suppression", async () => {
    await next(page, "6");
    const rounds = page.getByRole("table", { name: "The rounds so far" }).locator("tbody tr > *");
    const first = ["1: all relaxed", "17,453.0", "2.40", "L13"];
    await expect(rounds).toHaveText(first);
    await expectAnswer(page, ["30.5", "23.1 $/MWh", "17,468.3 $/h", "17,468.5", "17,468.9"]);
    await expect(rounds).toHaveText([...first, "2: binaries on L13", "17,468.3", "0.00", "none"]);
    await expectRow(page, "X", "L13, ours", ["401.40", "2.46", "0.02621"]);
    await page.getByRole("radio", { name: "cosine" }).click();
    await expect(rounds).toHaveText([...first, "2: cosine on L13", "17,468.5", "0.00", "none"]);
  });

  await test.step("7: surplus", async () => {
    await next(page, "7");
    await expect(readout(page, "Dumped")).toHaveText("16.1 MW");
    await expectAnswer(page, ["1.3 MW", "−1,000 $/MWh", "14.1 MW", "16,087", "1,346 $/h"]);
    await slide(page, "The river’s minimum", 340);
    await expect(chart(page, /Cosine, dumped: 11\.1.*Relaxed, dumped: 0\.0/)).toBeVisible();
  });

  await test.step("7b: a battery", async () => {
    await next(page, "7b");
    await expect(page.locator(".scene-text .live")).toHaveText(["80 MWh", "25 MWh", "55 MWh"]);
    await expect(chart(page, /At 05:00 it charges 12\.5 MW and discharges 0\.0 MW/)).toBeVisible();
    await expect(page.getByRole("main")).not.toContainText("43,800");
    await expectAnswer(page, ["40 MWh", "15 MWh", "58,800", "43,800 $"]);
    await expect(chart(page, /At 05:00 it charges 50\.0 MW and discharges 30\.0 MW/)).toBeVisible();
    await slide(page, "The battery’s power", 150);
    await expect(
      chart(page, /One way, dumped: 55\.0.*fictitious: 55\.0.*Both ways, dumped: 0\.0/),
    ).toBeVisible();
    await expect(readout(page, "Cost")).toHaveText("3,800 $");
  });

  await test.step("8: inequalities", async () => {
    await next(page, "8");
    await expectAnswer(page, ["196 MW", "500 MW"]);
    await expect(readout(page, "Invented")).toHaveText(["2.4 MW", "196.0 MW"]);
    await slide(page, "G2’s cost", 9);
    await expect(readout(page, "Invented")).toHaveText(["0.0 MW", "0.0 MW"]);
    await expect(readout(page, "Cost")).toHaveText(["3,235.7 $/h", "3,235.7 $/h"]);
  });

  await test.step("9: revenues, then a year", async () => {
    await next(page, "9");
    await expectAnswer(page, ["17 %", "−13.7", "−1.0 $/MWh"]);
    const total = page.getByRole("row", { name: "All lines earn" }).getByRole("cell");
    await expect(total).toHaveText(["21,891", "25,677", "+17.3 %"]);

    await next(page, "9b");
    await expectAnswer(page, ["5.8", "2.6 M$", "126.8 M$", "112.5 M$"]);
    await slide(page, "Samples", 100);
    await expect(readout(page, "interval")).toHaveText("5.8 M$");
    await expect(button(page, "Next")).toBeDisabled();
  });
});

test("a step opens in the workbench as it stands, and the user's study is kept", async ({ page }) => {
  await openWorkbench(page);
  await rename(page, "My own grid");
  await page.goto("./#lesson/5");
  await slide(page, "G2’s cost", 10);
  await expect(readout(page, "Cost")).toHaveText("3,514.5 $/h");
  await button(page, "Open this in the workbench").click();
  await expect(studyName(page)).toHaveText("Three-bus example, lesson step 5");
  await expect(totals(page)).toContainText("3,514.5");
  await expect(page.getByText("Fictitious loss from congestion: 2.40 of 4.88 MW")).toBeVisible();

  await button(page, "Go back to it").click();
  await expect(studyName(page)).toHaveText("My own grid");
  await page.goBack();
  await expect(page.getByRole("slider", { name: "G2’s cost" })).toHaveValue("10");
});

test("presenting fits a projector in large type, and follows the keys", async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await page.goto("./#lesson/nonsense");
  await button(page, "Present").click();
  for (const id of LESSON_PAGES) {
    await expectStep(page, id);
    await expect(page.locator(".scene-text")).toHaveCSS("font-size", /^2\d/);
    await page.evaluate(() => document.fonts.ready);
    await expect.poll(() => overflow(page), `step ${id}`).toEqual({ down: 0, sideways: 0 });
    await page.keyboard.press(id === "1" ? "Space" : "PageDown");
    await expect(page.locator(".prediction-answer .live").first()).toBeVisible();
    await expect.poll(() => overflow(page), `the answer of step ${id}`).toEqual({ down: 0, sideways: 0 });
    await page.keyboard.press(id === "1" ? "PageDown" : "ArrowRight");
  }

  await page.keyboard.press("Home");
  await expectStep(page, "1");
  await page.getByRole("slider").click();
  await page.keyboard.press("ArrowRight");
  await expectStep(page, "2");
  await page.keyboard.press("t");
  await expect(page.getByRole("table", { name: "Table VI." })).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("ArrowUp");
  await expect(button(page, "Show the answer")).toBeVisible();

  await page.getByRole("slider").focus();
  await page.keyboard.press("ArrowLeft");
  await expect(page.getByRole("slider")).toHaveValue("20");
  await page.reload();
  await expectStep(page, "2");
  await page.keyboard.press("Escape");
  await expect(page).toHaveURL(/#lesson\/2$/);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 375, height: 667 } });

  test("every step fits the width of a phone and of a tablet", async ({ page }) => {
    await page.goto("./#lesson/1");
    for (const id of LESSON_PAGES) {
      await page.getByRole("link", { name: `Step ${id}:` }).tap();
      await expectStep(page, id);
      await button(page, "Show the answer").tap();
      for (const width of [768, 375]) {
        await page.setViewportSize({ width, height: 900 });
        await expect.poll(async () => (await overflow(page)).sideways, `step ${id} at ${width}`).toBe(0);
      }
    }
  });
});

test("axe finds nothing serious in any kind of step", async ({ page }) => {
  for (const id of ["4", "5", "9"]) {
    await page.goto(`./#lesson/${id}`);
    await expectStep(page, id);
    await prediction(page).getByRole("button", { name: /^C/ }).click();
    if (id !== "5") await button(page, "Show the answer").click();
    await expectAccessible(page);
  }
});
