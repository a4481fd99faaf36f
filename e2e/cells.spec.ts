import { fillIn, inspector } from "./support/diagram.ts";
import { grid, gridCell, paste, typeInCell } from "./support/tables.ts";
import { downloadedStudy, expect, LEAN, openWorkbench, showTab, test } from "./support/workbench.ts";

test.use(LEAN);

test.beforeEach(async ({ page }) => {
  await openWorkbench(page);
  await showTab(page, "Thermal");
});

const STEPS = [{ above: 100, cost: 35 }];

test("what the importer reads can be typed in the grid and in the inspector", async ({ page }) => {
  const thermal = grid(page, "Thermal");
  await typeInCell(thermal, "G1", "Cost", "(4.25)");
  await typeInCell(thermal, "G1", "Cost steps", "35 above 100");
  await (await gridCell(thermal, "G2", "Id")).click();
  await fillIn(page, { Cost: "(4.25)", "Cost steps": "35 above 100", Max: "0,4 GW" });
  await expect(inspector(page).getByRole("textbox", { name: "Cost", exact: true })).toHaveValue("-4.25");
  await expect
    .poll(async () => (await downloadedStudy(page)).thermal)
    .toMatchObject([
      { cost: -4.25, costSteps: STEPS },
      { cost: -4.25, costSteps: STEPS, max: 400 },
    ]);
});

test("a check box takes a typed word, whatever it showed before", async ({ page }) => {
  const thermal = grid(page, "Thermal");
  const box = thermal.getByRole("checkbox", { name: "G1: In service" });
  for (const [word, checked] of [
    ["ja", true],
    ["nein", false],
    ["0", false],
    ["yes", true],
  ] as const) {
    await (await gridCell(thermal, "G1", "In service")).click({ position: { x: 3, y: 3 } });
    await page.keyboard.type(word);
    await page.keyboard.press("Enter");
    await expect(box).toBeChecked({ checked });
  }
  await box.dblclick();
  await expect(box).toBeChecked();
});

test("it can be pasted too, as single cells or as a Markdown table", async ({ page }) => {
  const thermal = grid(page, "Thermal");
  await (await gridCell(thermal, "G1", "In service")).click({ position: { x: 3, y: 3 } });
  await paste(page, "nein");
  await expect(thermal.getByRole("checkbox", { name: "G1: In service" })).not.toBeChecked();
  await paste(page, "ja");
  await expect(thermal.getByRole("checkbox", { name: "G1: In service" })).toBeChecked();
  await paste(
    page,
    "### Thermal\n\n| id | cost | costSteps | inService |\n| :- | -: | - | - |\n| G2 | (4.25) | `35 above 100` | nein |\n",
  );
  await expect(thermal.getByRole("checkbox", { name: "G2: In service" })).not.toBeChecked();
  const units = (await downloadedStudy(page)).thermal;
  expect(units.map(({ id }) => id)).toEqual(["G1", "G2"]);
  expect(units[1]).toMatchObject({ cost: -4.25, costSteps: STEPS, inService: false });
});
