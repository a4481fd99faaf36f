import {
  centreOf,
  clickOn,
  diagram,
  drag,
  drawn,
  expectAt,
  fillIn,
  inspector,
  search,
} from "./support/diagram.ts";
import {
  button,
  downloadedStudy,
  exampleData,
  expect,
  expectSaved,
  openStudy,
  openWorkbench,
  test,
  totals,
} from "./support/workbench.ts";

test.use({ reducedMotion: "reduce" });
test.beforeEach(({ page }) => openWorkbench(page));

const heading = (page) => inspector(page).getByRole("heading", { level: 2 });
const busAt = (page, id) => centreOf(drawn(page, "buses", id));
const expectBusAt = (page, id, place, digits?) => expectAt(drawn(page, "buses", id), place, digits);
const positionsIn = async (page) => (await downloadedStudy(page)).buses.map((bus) => bus.position);

const CIRCUITS = [
  ["1", "2", { Id: "L12", r: 0.00062, x: 0.02631, Capacity: 1000 }],
  ["1", "3", { Id: "L13", r: 0.00159, x: 0.00653, Capacity: 500 }],
  ["3", "2", { Id: "L32", r: "0,0009", x: 0.016, Capacity: 200 }],
] as const;

test("the three-bus example, built with the mouse and the inspector, costs 17,468.9", async ({ page }) => {
  await button(page, "New empty study").click();
  await expect(drawn(page, "buses", "1")).toHaveCount(0);
  await button(page, "Add bus").click();
  for (const [id, x, y, demand] of [
    ["1", 500, 100, 100],
    ["2", 750, 300, 700],
    ["3", 250, 300, 200],
  ] as const) {
    await diagram(page).click({ position: { x, y } });
    await fillIn(page, { Id: id, Demand: demand });
  }
  await button(page, "Add circuit").click();
  for (const [from, to, values] of CIRCUITS) {
    await drag(page, await busAt(page, from), await busAt(page, to));
    await fillIn(page, values);
  }
  await button(page, "Add unit").click();
  await page.getByRole("menuitem", { name: "Thermal" }).click();
  await clickOn(drawn(page, "buses", "1"));
  await fillIn(page, { Max: 1000, Cost: 1 });
  await button(page, "Select and move").click();
  await clickOn(drawn(page, "buses", "2"));
  await button(page, "Add thermal unit here").click();
  await fillIn(page, { Max: 400, Cost: 60 });
  await expect(totals(page)).toContainText("17,468.9");
});

test("the same study can be drawn with the keyboard alone", async ({ page }) => {
  await button(page, "New empty study").press("Enter");
  await expect(drawn(page, "buses", "1")).toHaveCount(0);
  const press = async (...keys) => {
    await diagram(page).focus();
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("b");
  await fillIn(page, { Id: "1", Demand: 100 });
  await press("b");
  await fillIn(page, { Id: "2", Demand: 700 });
  await press("ArrowLeft", "b");
  await fillIn(page, { Id: "3", Demand: 200 });
  await press("Escape");
  for (const [from, to, values] of CIRCUITS) {
    await search(page, from);
    await press("c", to === "2" ? "ArrowRight" : "ArrowDown", "Enter", "Escape");
    await fillIn(page, values);
  }
  for (const [bus, Max, Cost] of [
    ["1", 1000, 1],
    ["2", 400, 60],
  ] as const) {
    await search(page, bus);
    await press("g");
    await fillIn(page, { Max, Cost });
  }
  await expect(totals(page)).toContainText("17,468.9");
});

test("keys step through a bus's equipment, take it out, move the bus and delete", async ({ page }) => {
  await search(page, "2");
  await diagram(page).press("n");
  await expect(heading(page)).toHaveText("Circuit L12");
  await page.keyboard.press("p");
  await page.keyboard.press("p");
  await expect(heading(page)).toHaveText("Thermal unit G2");
  await page.keyboard.press("o");
  await expect(drawn(page, "buses", "2")).toHaveAttribute("aria-label", /unserved/);
  await page.keyboard.press("o");
  await expect(totals(page)).toContainText("17,468.9");

  await page.keyboard.press("Delete");
  await expect(drawn(page, "thermal", "G2")).toHaveCount(0);
  await page.keyboard.press("ControlOrMeta+z");
  await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("ControlOrMeta+a");
  await expect(heading(page)).toHaveText("3 buses");
  const before = await busAt(page, "3");
  await page.keyboard.press("Shift+ArrowRight");
  await expectBusAt(page, "3", { x: before.x + 12 }, -0.5);
});

test("a drag is one undo step, leaves the other buses still, and survives a reload", async ({ page }) => {
  const [start, other, first] = [await busAt(page, "3"), await busAt(page, "2"), await positionsIn(page)];
  await drag(page, start, { x: start.x - 60, y: start.y - 120 });
  await expectBusAt(page, "3", { y: start.y - 120 }, -0.5);
  await expectBusAt(page, "2", { x: other.x });
  const moved = await positionsIn(page);
  expect(moved.slice(0, 2)).toEqual(first.slice(0, 2));
  expect(moved[2].y).toBeGreaterThan(first[2].y);

  await page.keyboard.press("ControlOrMeta+z");
  await expectBusAt(page, "3", { y: start.y });
  await expect(page.getByRole("button", { name: /^Undo/ })).toBeDisabled();
  await page.keyboard.press("ControlOrMeta+Shift+z");
  await expectSaved(page);
  await page.reload();
  await expect(totals(page)).toContainText("17,468.9");
  await expect.poll(() => positionsIn(page)).toEqual(moved);

  await button(page, "Lay out again").click();
  await expect(page.getByText("Laid out again")).toBeAttached();
  await expectBusAt(page, "3", { y: start.y }, -0.5);
});

test("a box selects buses that then move, and are edited, together", async ({ page }) => {
  const [top, left, right] = [await busAt(page, "1"), await busAt(page, "3"), await busAt(page, "2")];
  await page.keyboard.down("Shift");
  await drag(page, { x: left.x - 170, y: left.y - 60 }, { x: right.x + 60, y: right.y + 40 });
  await page.keyboard.up("Shift");
  await expect(heading(page)).toHaveText("2 buses");
  await drag(page, left, { x: left.x + 50, y: left.y });
  await expectBusAt(page, "2", { x: right.x + 50 }, -0.5);
  await expectBusAt(page, "1", { x: top.x });
  await fillIn(page, { Area: "South" });
  await expect
    .poll(async () => (await downloadedStudy(page)).buses.map((bus) => bus.area))
    .toEqual([undefined, "South", "South"]);
});

test("dropping a bus on another adds a parallel circuit, drawn apart, and deleting a bus asks first", async ({
  page,
}) => {
  const start = await busAt(page, "3");
  await drag(page, start, await busAt(page, "2"));
  await expect(heading(page)).toHaveText("Circuit L4");
  await expect(drawn(page, "circuits", "L4")).toBeAttached();
  await expectBusAt(page, "3", { x: start.x });
  const heightOf = async (id) =>
    (await drawn(page, "circuits", id).locator("path").first().boundingBox())?.height;
  await expect
    .poll(async () => Math.abs((await heightOf("L4")) - (await heightOf("L32"))))
    .toBeGreaterThan(6);

  await clickOn(drawn(page, "buses", "3"));
  await button(page, "Delete selection").click();
  await expect(page.getByRole("dialog")).toContainText("L32");
  await button(page.getByRole("dialog"), "Delete").click();
  await expect(diagram(page).locator("[data-layer=branches] > g")).toHaveCount(1);
});

test("one click takes a circuit out as a what-if: an island shows, and the study is unchanged", async ({
  page,
}) => {
  await openStudy(page, exampleData("valley"));
  await expect(drawn(page, "buses", "Mill")).toHaveAttribute("aria-label", /price 65\./);
  const before = await downloadedStudy(page);
  await button(page, "What-if outage").click();
  await clickOn(drawn(page, "circuits", "Spur-A"));
  await expect(drawn(page, "circuits", "Spur-A")).toHaveAttribute("aria-label", /unavailable/);
  await expect(drawn(page, "buses", "Mill")).toHaveAttribute(
    "aria-label",
    /price 800\.00 .*unserved, in island 2/,
  );
  await expect(drawn(page, "circuits", "Spur-B")).toHaveAttribute("aria-label", /toward Mill/);
  await expect(diagram(page).getByLabel("Unserved power at Mill")).toBeVisible();
  await expect(button(page, "2 islands")).toBeVisible();
  expect(await downloadedStudy(page)).toEqual(before);

  await button(page, "What-if: Spur-A out").click();
  await expect(drawn(page, "circuits", "Spur-B")).toHaveAttribute("aria-label", /toward Cape/);
});

test("the inspector refuses what it cannot read, and a study with errors is still drawn and mended", async ({
  page,
}) => {
  await search(page, "L12");
  await fillIn(page, { Capacity: "lots", Id: "L13" });
  await expect(inspector(page).getByRole("alert")).toHaveText([/L13/, /"lots" is not a number/]);
  await expect(totals(page)).toContainText("17,468.9");

  const study = { ...exampleData("three-bus"), name: "Broken" };
  study.buses[0].position = "north";
  study.circuits[2].to = "22";
  await openStudy(page, study);
  await expect(diagram(page).locator("[data-layer=branches] > g")).toHaveCount(2);
  await search(page, "1");
  await fillIn(page, { "Position x": 5 });
  await search(page, "3");
  await button(inspector(page), "L32").click();
  await expect(inspector(page).getByRole("alert")).toContainText("22");
  await inspector(page).getByRole("combobox", { name: "To", exact: true }).selectOption("2");
  await expect(totals(page)).toContainText("17,468.9");
});
