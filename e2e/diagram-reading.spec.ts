import {
  centreOf,
  clickOn,
  diagram,
  drag,
  drawn,
  expectAt,
  fillIn,
  inspector,
  legend,
  search,
} from "./support/diagram.ts";
import { chart, showSection, valley } from "./support/results.ts";
import {
  button,
  chooseFromMenu,
  downloadOf,
  exampleData,
  expect,
  expectAccessible,
  openExample,
  openStudy,
  openWorkbench,
  runToEnd,
  showTab,
  showView,
  test,
} from "./support/workbench.ts";

test.use({ reducedMotion: "reduce" });
test.beforeEach(({ page }) => openWorkbench(page));

function overlappingLabels(page) {
  return diagram(page).evaluate((root) => {
    const labels = [...root.querySelectorAll("[data-layer=labels] > g:not(:has([transform]))")];
    // A text's box is taller than its letters.
    const boxes = labels.map((label) => label.getBoundingClientRect());
    const overlap = (a, b) =>
      a.left < b.right - 2 && b.left < a.right - 2 && a.top < b.bottom - 4 && b.top < a.bottom - 4;
    return labels
      .filter((_, index) => boxes.slice(0, index).some((box) => overlap(box, boxes[index])))
      .map((label) => label.textContent);
  });
}

test("shows flows, loading and prices, and each colouring has its legend", async ({ page }) => {
  for (const text of ["200 MW · 100 %", "−13.70 $/MWh", "724 MW", "700 MW"])
    await expect(diagram(page).getByText(text)).toBeVisible();
  await expect(legend(page)).toContainText(/Price \(\$\/MWh\).*below 0.*Loading \(%\).*Congested/);
  for (const [mode, title] of [
    ["Losses", "Losses (MW)"],
    ["Revenue", "Revenue ($/h)"],
    ["Area", "Area"],
    ["Loading", "Loading (%)"],
  ]) {
    await page.getByLabel("Colour by").selectOption(mode);
    await expect(legend(page).locator("text").first()).toHaveText(title);
  }
});

test("the diagram and the price map give the same prices the same colours, in both themes", async ({
  page,
}) => {
  await openStudy(page, valley(4));
  await runToEnd(page);
  const fillsOf = (paths) =>
    paths.evaluateAll((all) => [...new Set(all.map((path) => path.getAttribute("fill")))].sort());
  for (const [colorScheme, cheapest] of [
    ["light", "rgb(37, 99, 184)"],
    ["dark", "rgb(74, 139, 230)"],
  ] as const) {
    await page.emulateMedia({ colorScheme });
    await showView(page, "Network");
    await expect(legend(page)).toContainText("Mean price");
    const busbars = diagram(page).locator('[data-layer=buses] path[fill^="rgb"]');
    await expect.poll(() => fillsOf(busbars)).toContain(cheapest);
    const onDiagram = await fillsOf(busbars);
    await showView(page, "Results");
    await showSection(page, "Prices");
    const discs = chart(page, "Mean price at each bus").locator('path[fill^="rgb"]');
    await expect.poll(() => fillsOf(discs)).toEqual(onDiagram);
  }
});

test("flows move, unless the user prefers reduced motion", async ({ page }) => {
  const moving = () => diagram(page).evaluate((root) => root.getAnimations({ subtree: true }).length);
  await expect(drawn(page, "circuits", "L12")).toHaveAttribute("aria-label", /toward 2/);
  expect(await moving()).toBe(0);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  await expect.poll(moving).toBe(1);
  const offset = () =>
    diagram(page)
      .locator("[data-layer=currents] path")
      .first()
      .evaluate((path) => getComputedStyle(path).strokeDashoffset);
  for (let step = 0; step < 3; step++) await expect.poll(offset).not.toBe(await offset());
  await chooseFromMenu(page, "Diagram options", "Hold the flows still");
  await expect.poll(moving).toBe(0);
});

test("explains a price, leads to the congested circuit, and marks a fictitious loss", async ({ page }) => {
  await clickOn(drawn(page, "buses", "3"));
  await expect(inspector(page).getByRole("table", { name: "Parts of the price" })).toHaveText(
    /Energy39\.36Losses\+0\.06Congestion−53\.12.*−13\.70/,
  );
  await expect(inspector(page).getByRole("table", { name: "Causes of congestion" })).toContainText(
    "L32109.45−53.12",
  );
  await expectAccessible(page);
  await button(inspector(page).getByRole("table", { name: "Causes of congestion" }), "L32").click();
  await expect(inspector(page)).toContainText(/Circuit L32.*Shadow price\s*109\.45/);

  await openStudy(page, {
    ...exampleData("three-bus"),
    name: "Relaxed",
    losses: { model: "variables", maxDeviation: 0.1 },
  });
  await expect(diagram(page).getByLabel("Fictitious loss on")).toHaveAttribute("aria-label", /L13/);
  await expect(diagram(page).getByText("2.4 MW fictitious")).toBeVisible();
  await button(page, "Fictitious loss on 1 branch").click();
  await expect(inspector(page)).toContainText("Fictitious loss from congestion");
  await expectAccessible(page);
});

test("shares its selection with the tables", async ({ page }) => {
  await clickOn(drawn(page, "buses", "2"));
  await expect(page.getByRole("row", { selected: true })).toContainText("700");
  await showTab(page, "Thermal");
  await page.getByRole("gridcell", { name: "G1", exact: true }).click();
  await expect(inspector(page).getByRole("heading", { level: 2 })).toHaveText("Thermal unit G1");
  const { x } = await centreOf(drawn(page, "thermal", "G1"));
  await expectAt(diagram(page).locator("[data-key=selection]"), { x }, -0.5);
});

test("a national network drops labels rather than pile them up, and search zooms to a bus", async ({
  page,
}) => {
  await openExample(page, /national/i);
  const buses = diagram(page).locator("[data-layer=buses] > g");
  await expect(buses).toHaveCount(458);
  await expect(legend(page)).toContainText("Price");
  await expect.poll(() => diagram(page).locator("[data-layer=labels] > g").count()).toBeLessThan(120);
  await expect.poll(() => overlappingLabels(page)).toEqual([]);

  await expect(buses.nth(300)).toHaveAttribute("aria-label", /, price/);
  const [, name] = /^Bus (.*?), price/.exec(await buses.nth(300).getAttribute("aria-label"));
  await search(page, name);
  await expect(inspector(page).getByRole("heading", { level: 2 })).toHaveText(`Bus ${name}`);
  await expect.poll(() => buses.count()).toBeLessThan(150);
  const middle = await centreOf(diagram(page));
  await expect
    .poll(async () => {
      const found = await centreOf(diagram(page).locator("[data-key=selection]"));
      return Math.hypot(found.x - middle.x, found.y - middle.y);
    })
    .toBeLessThan(20);
  await expect.poll(() => overlappingLabels(page)).toEqual([]);
  await button(page, "Fit to view").click();
  await expect(buses).toHaveCount(458);

  const crosses = diagram(page).locator('[data-key^="out hydro:"]');
  const planned = await crosses.count();
  await page.getByRole("radio", { name: "Sample" }).click();
  await expect.poll(() => crosses.count()).toBeGreaterThan(planned);
});

test("thousands of buses are laid out, panned and picked", async ({ page }) => {
  const buses = Array.from({ length: 1500 }, (_, index) => ({ id: `N${index}`, demand: 1 }));
  const circuits = buses
    .slice(1)
    .map(({ id }, index) => ({ id: `L${index}`, from: id, to: `N${index >> 1}`, r: 0, x: 0.001 }));
  await openStudy(page, {
    ...exampleData("three-bus"),
    name: "Tree",
    buses,
    circuits,
    thermal: [{ id: "G", bus: "N0", max: 2000, cost: 5 }],
  });
  await expect(diagram(page).locator("canvas")).toBeVisible({ timeout: 60_000 });

  await search(page, "N1499");
  const before = await centreOf(drawn(page, "buses", "N1499"));
  await diagram(page).press("Escape");
  await page.mouse.move(before.x, before.y);
  await page.mouse.down({ button: "middle" });
  await page.mouse.move(before.x + 90, before.y + 40, { steps: 3 });
  await page.mouse.up({ button: "middle" });
  // A click in the same instant as the end of a pan counts as part of it.
  await expectAt(drawn(page, "buses", "N1499"), { x: before.x + 90, y: before.y + 40 });
  await clickOn(drawn(page, "buses", "N1499"));
  await expect(inspector(page).getByRole("heading", { level: 2 })).toHaveText("Bus N1499");
});

test("the wheel zooms, the background pans, and the view fits again", async ({ page }) => {
  const bus = drawn(page, "buses", "2");
  const start = await centreOf(bus);
  await drag(page, { x: start.x + 150, y: start.y - 200 }, { x: start.x + 100, y: start.y - 230 });
  await expectAt(bus, { x: start.x - 50 });
  await page.mouse.wheel(0, 400);
  await expect.poll(async () => (await centreOf(bus)).y).toBeLessThan(start.y - 80);
  await button(page, "Fit to view").click();
  await expectAt(bus, { x: start.x });
});

test("shows a run's means with intervals, and a sample's outages and hydrology", async ({ page }) => {
  const study = valley(20);
  study.thermal[1].outageRate = 1;
  await openStudy(page, study);
  await runToEnd(page);
  await expect(legend(page)).toContainText("Mean price");
  await clickOn(drawn(page, "buses", "City"));
  await expect(inspector(page)).toContainText(
    /20 samples, 95 % intervals.*Mean price\s*[\d.,]+ ± [\d.,]+ \$\/MWh/,
  );

  await page.getByRole("radio", { name: "Sample" }).click();
  await expect(page.getByText(/^Sample 1 · hydrology \d\.\d\d/)).toBeVisible();
  await expect(page.getByRole("button", { name: /^Forced out: .*Gas/ })).toBeVisible();
  await expect(drawn(page, "thermal", "Gas")).toHaveAttribute("aria-label", /unavailable/);
});

test("draws the difference from a base, with what only one study has", async ({ page }) => {
  await openStudy(page, valley(10));
  await showView(page, "Plans");
  await page.getByRole("button", { name: /^Pin/ }).click();
  await showView(page, "Network");
  await drag(
    page,
    await centreOf(drawn(page, "buses", "Port")),
    await centreOf(drawn(page, "buses", "Mill")),
  );
  await fillIn(page, { Id: "New" });
  await clickOn(drawn(page, "thermal", "Peaker"));
  await page.keyboard.press("Delete");
  await showView(page, "Plans");
  await button(page, "Compare with the base").click();
  await showView(page, "Network");
  await page.getByRole("radio", { name: "Difference" }).click();

  await expect(drawn(page, "circuits", "New")).toHaveAttribute(
    "aria-label",
    /only in this study, \+[\d.]+ MW toward Mill/,
  );
  await expect(drawn(page, "circuits", "Spur-A")).toHaveAttribute("aria-label", /toward City/);
  await expect(legend(page)).toContainText(
    /Change in price.*Change in flow.*Only in this study.*Only in the base/,
  );
  await clickOn(drawn(page, "thermal", "Peaker"));
  await expect(inspector(page)).toContainText("Only the pinned base has it.");
});

test("names stay text in the page and in the saved SVG, which has its legend", async ({ page }) => {
  const study = {
    ...exampleData("three-bus"),
    name: "Odd <names>",
    links: [{ id: "DC", from: "1", to: "2", capacityForward: 50 }],
  };
  study.buses[0].name = "<b>x</b>";
  study.buses[1].name = "=1+1";
  await openStudy(page, study);
  await expect(drawn(page, "links", "DC")).toHaveAttribute("aria-label", /^DC link DC, 50 MW toward 2/);
  await expect(diagram(page).getByText("<b>x</b>", { exact: true })).toBeVisible();
  await page.getByRole("combobox", { name: "Search by name" }).fill("<b>");
  await page.getByRole("option", { name: "<b>x</b> bus" }).click();
  await expect(inspector(page).getByRole("heading", { level: 2 })).toHaveText("Bus <b>x</b>");
  await expect(page.locator("b", { hasText: /^x$/ })).toHaveCount(0);
  await button(page, "Fit to view").click();

  const svg = await downloadOf(page, () => chooseFromMenu(page, "Export diagram", "Save as SVG"));
  const texts = await page.evaluate((source) => {
    const file = new DOMParser().parseFromString(source, "image/svg+xml");
    return [...file.querySelectorAll("text, b, parsererror")].map(
      (node) => `${node.localName} ${node.textContent}`,
    );
  }, svg.text);
  expect(texts.filter((text) => !text.startsWith("text "))).toEqual([]);
  const wanted = ["<b>x</b>", "=1+1", "Price ($/MWh)", "DC link", "Odd <names> · snapshot, base"];
  expect(texts).toEqual(expect.arrayContaining(wanted.map((text) => `text ${text}`)));

  const png = await downloadOf(page, () => chooseFromMenu(page, "Export diagram", "Save as PNG"));
  expect(png.bytes.subarray(1, 4).toString()).toBe("PNG");
  expect(png.bytes.readUInt32BE(16)).toBeGreaterThan(2000);
});
