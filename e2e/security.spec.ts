import type { Page } from "@playwright/test";
import { centreOf, clickOn, drawn, fillIn, inspector, legend, search } from "./support/diagram.ts";
import {
  button,
  chooseFromMenu,
  downloadedStudy,
  downloadOf,
  expect,
  expectAccessible,
  LEAN,
  openStudy,
  openWorkbench,
  test,
  totals,
} from "./support/workbench.ts";

test.use(LEAN);

/**
 * Three equal lossless circuits join a plant at 10 $/MWh to a town whose own unit costs 50 $/MWh. Plant-Town takes
 * two thirds of the transfer, and all of it if another trips. The town and its farm need 150 MW, then 60 MW.
 */
function triangle() {
  const circuit = (from: string, to: string, capacity: number) => ({
    id: `${from}-${to}`,
    from,
    to,
    r: 0,
    x: 0.1,
    capacity,
  });
  return {
    format: "ohmbench-study",
    version: 1,
    name: "Triangle",
    buses: [
      { id: "Plant", position: { x: 0, y: 0 } },
      { id: "Hill", position: { x: 2, y: 1.5 } },
      { id: "Town", demand: [140, 50], position: { x: 4, y: 0 } },
      { id: "Farm", demand: 10, position: { x: 6, y: 1.5 } },
    ],
    circuits: [
      circuit("Plant", "Town", 200),
      circuit("Plant", "Hill", 120),
      circuit("Hill", "Town", 100),
      circuit("Town", "Farm", 50),
    ],
    thermal: [
      { id: "Coal", bus: "Plant", max: 300, cost: 10 },
      { id: "Gas", bus: "Town", max: 100, cost: 50 },
    ],
    periods: [
      {
        id: "day",
        levels: [
          { id: "peak", hours: 1 },
          { id: "night", hours: 1 },
        ],
      },
    ],
    losses: { model: "none" },
  };
}

const secure = (page: Page) => page.getByRole("switch", { name: "N−1 secure" });
const panel = (page: Page) => page.getByRole("region", { name: "Contingencies" });
const showPanel = (page: Page) => page.getByRole("tab", { name: "Contingencies" }).click();
const expectSays = (page: Page, table: string, id: string, text: RegExp) =>
  expect(drawn(page, table, id)).toHaveAttribute("aria-label", text);

test("the switch shows what security costs, and why, and leaves no trace once it is off", async ({
  page,
}) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await openWorkbench(page);
  await openStudy(page, triangle());
  await expect(totals(page)).toContainText("1,500.0");
  await expect(button(page, "Run")).toBeInViewport({ ratio: 1 });

  await secure(page).click();
  await expect(totals(page)).toContainText("N−1 security adds 2,000.0 $/h (133 %)");
  await expectSays(page, "circuits", "Hill-Town", /congested if Plant-Town trips/);
  await search(page, "Plant");
  await expect(inspector(page).getByRole("row", { name: /^Hill-Town ?, if Plant-Town trips/ })).toContainText(
    "40.00",
  );
  await button(inspector(page), "Hill-Town").first().click();
  await expect(inspector(page).getByRole("row", { name: /its worst trip/ })).toContainText("40.00 $/MWh");

  await search(page, "Gas");
  await button(page, "Take out").click();
  await expect(totals(page).getByRole("row", { name: "Security violation" })).toContainText("80.00");
  await expect(totals(page)).toContainText("adds 80,000.0 $/h");
  await showPanel(page);
  await page.getByRole("radio", { name: "Binding pairs (2)" }).click();
  await expect(panel(page).getByRole("row", { name: /^Hill-Town/ })).toContainText(
    /violation.*1,000.00 \$\/MWh\s*50.0 MW/,
  );
  await expectAccessible(page, ".side-pane");

  await page.locator(".level-slider input").fill("2");
  await expect(totals(page)).toContainText("N−1 security costs nothing here");
  await secure(page).click();
  await expect(totals(page)).not.toContainText("security");
  expect(await downloadedStudy(page)).toEqual(triangle());
  await button(page, "Undo").click();
  await expect(secure(page)).toBeChecked();
});

test("the contingency table ranks the trips of an insecure level, and draws one", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, triangle());
  await showPanel(page);
  await expect(panel(page)).toContainText(
    "2 circuits would pass their emergency capacity; the worst is Hill-Town at 150 %, if Plant-Town trips.",
  );
  await expect(panel(page)).toContainText("3 trips checked. 1 other would split an island");
  await expect(panel(page).getByRole("cell")).toHaveText([/^150 %/, /^125 %/, /^75 %/, /^20 %/]);

  await panel(page)
    .getByRole("button", { name: /^Hill-Town/ })
    .click();
  await expect(page.getByText("Flows if Plant-Town trips")).toBeVisible();
  await expectSays(page, "circuits", "Plant-Town", /tripped, carried 100 MW/);
  await expectSays(page, "circuits", "Hill-Town", /150 MW toward Town, 150 % of its emergency capacity/);
  await expect(legend(page)).toContainText("Past its limit");
  const { text } = await downloadOf(page, () => chooseFromMenu(page, "Export diagram", "Save as SVG"));
  expect(text).toContain("if Plant-Town trips");

  await page.locator(".level-slider input").fill("2");
  await expectSays(page, "circuits", "Hill-Town", /60 MW toward Town, 60 % of/);
  await expect(panel(page)).toContainText("No circuit would pass");
  await page.keyboard.press("Escape");
  await expectSays(page, "circuits", "Hill-Town", /20 MW toward Town, 20 % loaded/);
  await expect(button(page, "Back to the dispatch")).toBeHidden();

  await page.getByLabel("Colour by", { exact: true }).selectOption("Worst trip");
  await expect(legend(page)).toContainText("Loading after the worst trip");
  await expectSays(page, "circuits", "Hill-Town", /20 MW toward Town, 60 % of .* if Plant-Town trips/);
});

test("an interface is made of selected circuits, drawn, and named as a cause", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, triangle());
  await expect(totals(page)).toContainText("1,500.0");
  await page.keyboard.down("Shift");
  for (const id of ["Plant-Town", "Hill-Town"])
    await clickOn(drawn(page, "circuits", id).locator("path").last());
  await page.keyboard.up("Shift");
  await button(page, "Make an interface of these 2").click();
  await fillIn(page, { Name: "<Into town>", Forward: 90 });
  await expectSays(page, "interfaces", "I1", /<Into town>, 90 MW of 90 MW, at its limit/);
  await expect(inspector(page)).toContainText(/Shadow price\s*40.00/);

  await search(page, "Plant");
  await expect(inspector(page).getByRole("row", { name: "<Into town> (interface)" })).toContainText("40.00");
  const cut = drawn(page, "interfaces", "I1").locator("path").first();
  await centreOf(cut);
  const onCut = await cut.evaluate((path: SVGPathElement) => {
    const { x, y } = path.getPointAtLength(2).matrixTransform(path.getScreenCTM()!);
    return { x, y };
  });
  await page.mouse.click(onCut.x, onCut.y);
  await expect(inspector(page).getByRole("heading", { level: 2 })).toHaveText("Interface <Into town>");
  const { text } = await downloadOf(page, () => chooseFromMenu(page, "Export diagram", "Save as SVG"));
  expect(text).toContain("&lt;Into town&gt;");
});
