import { inspector } from "./support/diagram.ts";
import { changeSettings } from "./support/settings.ts";
import { grid, gridCell, typeInCell } from "./support/tables.ts";
import {
  button,
  chooseFromMenu,
  downloadedStudy,
  exampleData,
  expect,
  expectAccessible,
  LEAN,
  openStudy,
  openWorkbench,
  showTab,
  test,
} from "./support/workbench.ts";

test.use({ ...LEAN, viewport: { width: 1024, height: 768 } });
test.beforeEach(({ page }) => openWorkbench(page));

test("an interface is made from selected circuits, limits the dispatch, and follows its members", async ({
  page,
}) => {
  await openStudy(page, exampleData("valley"));
  await showTab(page, "Circuits");
  const [circuits, interfaces] = [grid(page, "Circuits"), grid(page, "Interfaces")];
  await expect(page.getByRole("tab", { name: "Interfaces" })).toBeHidden();
  await (await gridCell(circuits, "Dam-North", "Id")).click();
  await expect(button(page, "New interface")).toBeHidden();
  await page.keyboard.press("Shift+ArrowDown");
  await chooseFromMenu(page, "New interface", "Interface from the selection");
  await expect(await gridCell(interfaces, 0, "Forward")).toBeFocused();
  await page.keyboard.type("70");
  await page.keyboard.press("Enter");
  await expect(await gridCell(interfaces, 0, "Members")).toHaveText("Dam-North; Dam-City");
  // The valley pays its overload penalty rather than hold the dam back so far.
  await expect(await gridCell(interfaces, 0, "Shadow price")).toHaveText("25.00");

  await inspector(page).getByLabel("New member").selectOption("Port-North");
  await button(inspector(page), "Add").click();
  await button(page, "Remove Dam-North").click();
  await button(page, "Reverse Dam-City").click();
  await page.getByLabel("Factor of Port-North").fill("0.5");
  await page.keyboard.press("Enter");
  await expect(await gridCell(interfaces, 0, "Members")).toHaveText("−Dam-City; 0.5 × Port-North");
  await expectAccessible(page, ".inspector");

  await typeInCell(interfaces, 0, "Members", "Dam-Cty");
  await expect(inspector(page)).toContainText('Did you mean "Dam-City"?');
  await typeInCell(interfaces, 0, "Members", "Dam-City");
  await showTab(page, "Circuits");
  await typeInCell(circuits, "Dam-City", "Id", "Gorge");
  await (await gridCell(circuits, "Gorge", "Id")).click();
  await button(page, "Delete rows").click();
  await expect(page.getByRole("dialog")).toContainText("1 interface: I1 (no member would be left)");
  await button(page.getByRole("dialog"), "Delete").click();
  await expect(page.getByRole("tab", { name: "Interfaces" })).toBeHidden();
  expect((await downloadedStudy(page)).version).toBe(1);
});

test("interfaces are made between areas, and every tab and tool still fits", async ({ page }) => {
  const study = exampleData("valley");
  study.buses.forEach((bus) => (bus.area = ["Dam", "North"].includes(bus.id) ? "Hills" : "Coast"));
  await openStudy(page, { ...study, version: 2, storage: [{ id: "S", bus: "City", power: 5, energy: 9 }] });
  await showTab(page, "Circuits");
  for (const [row, to] of ["Coast", "All other buses"].entries()) {
    await chooseFromMenu(page, "New interface", "Interface between areas…");
    await page.getByLabel("To area").selectOption("Hills");
    await expect(button(page, "Add interface")).toBeDisabled();
    await page.getByLabel("To area").selectOption({ label: to });
    await button(page, "Add interface").click();
    await expect(await gridCell(grid(page, "Interfaces"), row, "Forward")).toBeFocused();
  }
  const members = [{ id: "Dam-City" }, { id: "North-City" }, { id: "Port-North", factor: -1 }];
  expect((await downloadedStudy(page)).interfaces).toEqual([
    { id: "Hills to Coast", members },
    { id: "Out of Hills", members },
  ]);
  for (const bar of [page.getByRole("tablist", { name: "Data" }), page.locator(".sheet-toolbar")])
    expect(await bar.evaluate((row) => row.scrollWidth - row.clientWidth)).toBe(0);
});

test("a capacity is made to vary, and security shows only once it is on", async ({ page }) => {
  const study = exampleData("valley");
  delete study.circuits[0].capacity;
  await openStudy(page, study);
  await showTab(page, "Circuits");
  await (await gridCell(grid(page, "Circuits"), "Dam-North", "Capacity")).click();
  await expect(inspector(page).getByLabel("Safe forward")).toHaveAttribute("placeholder", "unlimited");
  await expect(inspector(page).getByLabel("Emergency capacity")).toBeHidden();
  await button(page, "Series…").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Capacity", { exact: true }).fill("250");
  await page.keyboard.press("Enter");
  await dialog.getByRole("radio", { name: "Base × profile" }).click();
  await button(dialog, "Done").click();
  await expect(inspector(page).getByLabel("Safe forward")).toHaveAttribute("placeholder", "as capacity");
  expect(await downloadedStudy(page)).toMatchObject({
    version: 2,
    profiles: { "Dam-North capacity": [1, 1, 1, 1] },
  });

  await button(page, "Settings").click();
  await dialog.getByLabel("Contingencies").selectOption("all");
  await button(dialog, "Done").click();
  await changeSettings(page, "Penalties", { "Security violation": "400" });
  await inspector(page).getByLabel("Emergency capacity").fill("300");
  await page.keyboard.press("Enter");
  const saved = await downloadedStudy(page);
  expect([saved.contingencies, saved.penalties.security, saved.circuits[0].emergencyCapacity]).toEqual([
    "all",
    400,
    300,
  ]);
});
