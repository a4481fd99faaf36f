import { changeSettings, lossModel, rename } from "./support/settings.ts";
import {
  button,
  downloadedStudy,
  exampleData,
  expect,
  openExample,
  openStudy,
  openWorkbench,
  runToEnd,
  showTab,
  studyName,
  test,
  totals,
  LEAN,
} from "./support/workbench.ts";

test.use(LEAN);

test.describe("in a small window and a German browser", () => {
  test.use({ viewport: { width: 1024, height: 768 }, locale: "de-DE" });

  test("the first screen is the solved example with all its controls", async ({ page }) => {
    await openWorkbench(page);
    await expect(studyName(page)).toHaveText("Three-bus example");
    await expect(lossModel(page)).toHaveValue("cosine");
    const controls = [
      ...["Open…", "Examples", "Download", "Loss settings", "Run"].map((name) => button(page, name)),
      ...(await page.getByRole("tablist", { name: "Data" }).getByRole("tab").all()),
      page.getByRole("link", { name: "Lesson" }),
    ];
    expect(controls).toHaveLength(17);
    for (const control of controls) await expect(control).toBeInViewport({ ratio: 1 });
  });
});

test("a change is solved at once, and can be undone from a table and done again", async ({ page }) => {
  await openWorkbench(page);
  await lossModel(page).selectOption("variables");
  await expect(totals(page)).toContainText("17,453.0");
  await expect(totals(page).getByRole("row", { name: "Fictitious losses" })).toContainText("2.40");
  await page.getByRole("gridcell").first().click();
  await page.keyboard.press("Control+z");
  await expect(totals(page)).toContainText("17,468.9");
  await page.keyboard.press("Meta+Shift+z");
  await expect(totals(page)).toContainText("17,453.0");
  await button(page, "Undo").click();
  await expect(totals(page)).toContainText("17,468.9");
  await expect(button(page, "Undo")).toBeDisabled();
  await button(page, "Redo").click();
  await expect(totals(page)).toContainText("17,453.0");
});

test("the forms write the study's settings", async ({ page }) => {
  await openWorkbench(page);
  await changeSettings(page, "Study", { Name: "Mine", Currency: "€" });
  await changeSettings(page, "Penalties", { "Unserved power": "2500,5" });
  await changeSettings(page, "Sampling", { Seed: "7", Confidence: "90", "Relative length of rule 1": "0,5" });
  await lossModel(page).selectOption("inequalities");
  await button(page, "Loss settings").click();
  await page.getByLabel("Segments").fill("4");
  await page.getByLabel("Suppress").selectOption("cosine");
  await page.keyboard.press("Escape");
  await expect(totals(page)).toContainText("€/h");
  await expect
    .poll(() => downloadedStudy(page))
    .toMatchObject({
      name: "Mine",
      penalties: { unserved: 2500.5 },
      sampling: { seed: 7, confidence: 0.9, stopOn: [{ output: "productionCost", relativeLength: 0.005 }] },
      losses: { model: "inequalities", segments: 4, suppress: "cosine" },
    });
});

test("a number with two readings is refused, and Escape drops what was typed", async ({ page }) => {
  await openWorkbench(page);
  await button(page, "Settings").click();
  await page.getByLabel("Base power").fill("1,500");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("could be 1.5 or 1500");
  await page.getByLabel("Base power").fill("200");
  await page.keyboard.press("Escape");
  await expect(page.getByLabel("Base power")).toHaveValue("100");
  await button(page, "Done").click();
  await expect(button(page, "Undo")).toBeDisabled();
});

test("the slider moves through the levels, as planned or of a sample", async ({ page }) => {
  await openWorkbench(page);
  await openExample(page, "Valley");
  const { buses, periods } = exampleData("valley");
  const last = periods.at(-1).levels.at(-1);
  const demand = buses.reduce((sum, bus) => sum + [bus.demand].flat().at(-1) * (last.demandScale ?? 1), 0);
  const slider = page.getByRole("slider", { name: "Level" });
  await slider.press("End");
  await expect(slider).toHaveAttribute("aria-valuetext", new RegExp(`${periods.at(-1).id} · ${last.id}`));
  await expect(totals(page).getByRole("row", { name: /^Demand \d/ })).toContainText(demand.toFixed(1));
  const cost = totals(page).locator("strong");
  const planned = await cost.innerText();
  await page.getByRole("radio", { name: "Sample" }).click();
  await expect(totals(page)).toContainText("Sample 1");
  await expect(cost).not.toHaveText(planned);
  await page.getByRole("radio", { name: "Level" }).click();
  await expect(cost).toHaveText(planned);
});

test("results are marked out of date only while the data differ", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, { ...exampleData("valley"), sampling: { maxSamples: 40 } });
  await runToEnd(page);
  const mark = page.getByRole("banner").getByText("Out of date");
  await rename(page, "Only a name");
  await expect(mark).toBeHidden();
  await lossModel(page).selectOption("none");
  await expect(mark).toBeVisible();
  await expect(totals(page)).toContainText("Hourly cost");
  await page.getByRole("radio", { name: "Means" }).click();
  await expect(totals(page)).toContainText(/Total cost\s*Out of date/);
  await button(page, "Undo").click();
  await expect(mark).toBeHidden();
});

test("each problem leads to where it is mended", async ({ page }) => {
  const study = exampleData("valley");
  study.thermal[1].bus = "Citty";
  study.circuits[0].capacty = 10;
  study.penalties = { excess: -1 };
  await openWorkbench(page);
  await openStudy(page, study);
  await expect(totals(page)).toContainText("Not solved: the study has 2 errors");

  await page.getByRole("button", { name: /Citty.*Did you mean "City"/ }).click();
  await expect(page.getByRole("gridcell", { name: "Citty" })).toBeFocused();
  await page.keyboard.type("City");
  await page.keyboard.press("Enter");
  await expect(totals(page)).toContainText("1 error");

  await showTab(page, "Problems");
  await page.getByRole("button", { name: /^Error.*excess/ }).click();
  await expect(page.getByLabel("Excess generation")).toHaveAttribute("aria-invalid", "true");
  await page.getByLabel("Excess generation").fill("");
  await button(page, "Done").click();
  await expect(totals(page)).toContainText("Hourly cost");

  await button(page, "Remove the field").click();
  await expect
    .poll(async () => (await downloadedStudy(page)).circuits)
    .toEqual(exampleData("valley").circuits);
});

test("a file dropped anywhere opens", async ({ page }) => {
  await openWorkbench(page);
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "valley.ohm.json"));
      return transfer;
    },
    JSON.stringify(exampleData("valley")),
  );
  await totals(page).dispatchEvent("dragenter", { dataTransfer });
  await expect(page.getByText("Drop to open")).toBeVisible();
  await totals(page).dispatchEvent("drop", { dataTransfer });
  await expect(studyName(page)).toHaveText("Valley");
  await expect(page.getByText("Drop to open")).toBeHidden();
});

test("pane sizes and the theme are kept", async ({ page }) => {
  await openWorkbench(page);
  const splitter = page.getByRole("separator", { name: "Width of the side pane" });
  const { x, y } = (await splitter.boundingBox())!;
  await page.mouse.move(x, y + 100);
  await page.mouse.down();
  await page.mouse.move(720, y + 100);
  await page.mouse.up();
  await splitter.press("ArrowRight");
  await button(page, "Dark theme").click();
  await page.reload();
  await expect.poll(async () => (await totals(page).boundingBox())?.width).toBeCloseTo(0.46 * 1440, -1);
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});
