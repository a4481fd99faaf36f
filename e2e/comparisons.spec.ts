import { chart, csvOf, row, table, valley } from "./support/results.ts";
import {
  button,
  chooseFromMenu,
  expect,
  expectAccessible,
  openStudy,
  openWorkbench,
  showView,
  test,
} from "./support/workbench.ts";

test.beforeEach(({ page }) => openWorkbench(page));

test("loss models are compared on the usual rows, beside the paper's, and on the user's own", async ({
  page,
}) => {
  await showView(page, "Compare");
  await expectAccessible(page, "main");
  await button(page, "Compare").click();
  const deviations = table(page, "Deviations from cosine");
  await expect(table(page, "Problem sizes").getByRole("rowheader")).toHaveCount(11);
  const rows = new Map(
    (await csvOf(page, "Deviations from cosine")).map((line) => [line["Loss model"], line]),
  );
  expect(+rows.get("none")!["Losses (%)"]).toBe(-100);
  expect(+rows.get("variables, 3 segments")!["Cost (%)"]).toBeCloseTo(100 * (17_453.0 / 17_468.9 - 1), 2);
  await expect(chart(page, "Time against accuracy of revenue").getByRole("img")).toContainText("quadratic");

  await page.getByLabel("Show the paper's tables").check();
  await expect(row(table(page, "The paper's table XII"), "Variables, 1 segment")).toContainText("+176.8");
  await expect(row(table(page, "The paper's table I:"), "No losses")).toContainText("11,945");
  await expectAccessible(page, "main");

  await button(page, "Edit the rows").click();
  await button(page, "Remove row 2").click();
  await page.getByLabel("Segments of row 2").fill("7");
  await page.getByLabel("Fit of row 2").selectOption("use");
  await expect(page.getByText("The rows have changed")).toBeVisible();
  await button(page, "Compare").click();
  await expect(deviations.getByRole("rowheader")).toHaveCount(10);
  await expect(deviations.getByRole("rowheader").nth(1)).toHaveText("variables, 7 segments, fitted to use");
});

test("a comparison shows its progress, and stops", async ({ page }) => {
  await openStudy(page, valley(30));
  await showView(page, "Compare");
  await page.getByLabel("Samples", { exact: true }).fill("100000");
  await button(page, "Compare").click();
  await expect(page.getByRole("progressbar")).toContainText(/[1-9][\d,]* of 1,100,000 samples/);
  await button(page, "Stop").click();
  await expect(page.getByText(/^Stopped early/)).toBeVisible();
  await expect(page.getByRole("progressbar")).toBeHidden();
});

test("a new line is set against a base from a file, on the same samples", async ({ page }) => {
  const base = valley(30);
  const plan = { ...base, name: "Plan", circuits: [...base.circuits, { ...base.circuits[3], id: "New" }] };
  await openStudy(page, plan);
  await showView(page, "Plans");
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Take the base from a study file…").click();
  await (
    await chooser
  ).setFiles({
    name: "base.ohm.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify(base)),
  });
  await expect(row(table(page, "What differs in the data"), "added")).toContainText("New");

  await button(page, "Compare with the base").click();
  await expect(page.getByText(/30 samples: /)).toBeVisible();
  const differences = table(page, "Paired differences of the totals");
  await expect(row(differences, "Losses")).toContainText("lower");
  await expect(row(differences, "Demand")).toContainText("no change");
  const cost = (await csvOf(page, "Paired differences")).find(({ Total }) => Total === "Production cost")!;
  expect(+cost.Change).toBeCloseTo(+cost.Plan - +cost.Base, 2);
  expect(10 * +cost["Change half-width"]).toBeLessThan(+cost["Base half-width"]);
  await expect(
    row(table(page, "Results by circuit"), "New").getByRole("cell", { name: "plan" }),
  ).toBeVisible();
  await expectAccessible(page, "main");

  await button(page, "Show on the diagram").click();
  await expect(page.getByRole("radio", { name: "Difference" })).toBeChecked();
  await showView(page, "Plans");
  await button(page, "Go back to the base").click();
  await expect(page.getByText(/^Out of date: the study has changed since the plans/)).toBeVisible();
});

test("a pinned base stays as it was, and a change too small to see is called noise", async ({ page }) => {
  await openStudy(page, valley(12));
  await showView(page, "Plans");
  await button(page, "Pin as base").click();
  await expect(page.getByText(/^Nothing yet\. Change the study/)).toBeVisible();
  await page.getByLabel("Loss model").selectOption("variables");
  await expect(table(page, "What differs in the data")).toContainText("variables");
  await page.getByLabel("Samples", { exact: true }).fill("6");
  await button(page, "Compare with the base").click();
  await expect(page.getByText(/6 samples: /)).toBeVisible();
  const totals = await csvOf(page, "Paired differences");
  const noisy = totals.filter((total) => +total["Change half-width"] > Math.max(1, Math.abs(+total.Change)));
  expect(noisy.length).toBeGreaterThan(0);
  expect(totals.filter(({ Verdict }) => Verdict === "within its noise")).toEqual(noisy);

  await chooseFromMenu(page, "Change the base", "Drop the base");
  await expect(button(page, "Pin as base")).toBeVisible();
});
