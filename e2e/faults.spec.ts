import { lossModel, rename } from "./support/settings.ts";
import {
  button,
  downloadedStudy,
  exampleData,
  expect,
  openFile,
  openStudy,
  openWorkbench,
  runToEnd,
  showView,
  studyName,
  tabsIn,
  test,
  totals,
  LEAN,
} from "./support/workbench.ts";

test.use(LEAN);

const valley = exampleData("valley");

test("an unreadable file is refused, and the open study stays", async ({ page }) => {
  await openWorkbench(page);
  await lossModel(page).selectOption("variables");
  const files: [string | Buffer, RegExp][] = [
    ["", /empty/],
    [JSON.stringify(valley).slice(0, 300), /cut short|ends/],
    [Buffer.from(Array.from({ length: 4096 }, (_, index) => (index * 131) % 256)), /binary/],
    [`{"buses":${"[".repeat(100_000)}`, /nest/],
    [JSON.stringify({ ...valley, version: 99 }), /newer/],
  ];
  for (const [text, cause] of files) {
    await openFile(page, { name: "bad.ohm.json", text });
    await expect(page.getByRole("alert")).toContainText(cause);
    await button(page, "Dismiss").click();
    await expect(totals(page)).toContainText("17,453.0");
  }
});

test("damaged results cost only themselves", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, { ...valley, results: { format: "ohmbench-run-result", version: 1, totals: 5 } });
  await expect(page.getByText(/results were left out.*damaged/)).toBeVisible();
  await expect(totals(page)).toContainText("Hourly cost");
});

/** The valley with each field of its settings and of one row in each table, optional ones too, set to `wrong`. */
function spoilt(wrong: unknown) {
  const spoil = (...names: string[]) => Object.fromEntries(names.map((name) => [name, wrong]));
  const common = ["name", "inService", "outageRate", "maintenance"];
  const rows = (table: string, ...names: string[]) => {
    const [first, ...rest] = valley[table] ?? [{ id: table }];
    return [{ ...first, ...spoil(...names) }, ...rest, spoil("id")];
  };
  return {
    ...valley,
    ...spoil("notes", "currency", "baseMva", "geographic", "enforceMinimum"),
    penalties: spoil("unserved", "excess"),
    name: `Spoilt by ${JSON.stringify(wrong)}`,
    buses: rows("buses", "name", "area", "kv", "demand", "unservedCost", "position"),
    circuits: rows("circuits", ...common, "to", "r", "x", "capacity", "safeForward", "tap"),
    links: rows("links", ...common, "from", "to", "capacityForward", "lossRate"),
    thermal: rows("thermal", ...common, "min", "max", "cost", "costSteps", "technology"),
    hydro: rows("hydro", ...common, "reference", "max", "waterValue", "dry", "wet"),
    renewables: rows("renewables", ...common, "bus", "max", "technology"),
    periods: [
      ...rows("periods", "hydrology"),
      { id: "a", levels: [] },
      { id: "b", levels: [spoil("id", "hours", "demandScale")] },
    ],
    profiles: { wind: [], sun: [wrong] },
    losses: spoil("model", "segments", "fit", "suppress"),
    sampling: spoil("seed", "confidence", "maxSamples", "stopOn"),
  };
}

for (const wrong of [null, { toString: 1 }, ["text", null]]) {
  test(`no view breaks on a study full of ${JSON.stringify(wrong)}`, async ({ page }) => {
    const caught: string[] = [];
    page.on("console", (message) => message.type() === "error" && caught.push(message.text()));
    const study = spoilt(wrong);
    await openWorkbench(page);
    await openStudy(page, study);
    await expect(totals(page)).toContainText("Not solved");
    const panel = page.locator(".data-tabs > .tab-panel");
    for (const tab of await tabsIn(page.getByRole("tablist", { name: "Data" }))) {
      await tab.click();
      await expect(panel).not.toBeEmpty();
      if (await panel.getByRole("gridcell").count()) await panel.getByRole("gridcell").nth(1).click();
    }
    for (const view of ["Results", "Compare", "Plans"]) {
      await showView(page, view);
      await expect(page.getByRole("main")).not.toBeEmpty();
    }
    await button(page, "Settings").click();
    for (const tab of await tabsIn(page.getByRole("dialog"))) await tab.click();
    await button(page, "Done").click();
    await button(page, "Run").click();
    await expect(page.getByRole("list", { name: "Errors and warnings" })).toBeVisible();
    expect(caught).toEqual([]);
    expect((await downloadedStudy(page)).thermal).toEqual(study.thermal);
  });
}

test("a view that throws takes neither the page nor the study", async ({ page }) => {
  await openWorkbench(page);
  await rename(page, "Unharmed");
  await runToEnd(page);
  const observer = await page.evaluateHandle(() => {
    const real = ResizeObserver;
    window.ResizeObserver = class {
      constructor() {
        throw new Error("A fault in a view.");
      }
    } as never;
    return real;
  });
  await showView(page, "Results");
  await expect(page.getByRole("alert").first()).toContainText(/could not be shown.*A fault in a view/);
  await expect(studyName(page)).toHaveText("Unharmed");
  expect((await downloadedStudy(page)).name).toBe("Unharmed");
  await observer.evaluate((real) => (window.ResizeObserver = real));
  await button(page, "Try again").first().click();
  await expect(page.getByRole("main")).toContainText("Production cost");
  await showView(page, "Network");
  await expect(totals(page)).toContainText("17,468.9");
});

test("a solver that cannot load says why, and can be tried again", async ({ page, context }) => {
  await context.route("**/*.wasm", (route) => route.fulfill({ status: 404 }));
  await page.goto("./");
  await expect(page.getByRole("banner").getByRole("alert")).toContainText(/solver.*404/i);
  expect((await downloadedStudy(page)).buses).toHaveLength(3);
  await context.unroute("**/*.wasm");
  await button(page, "Try again").click();
  await expect(totals(page)).toContainText("17,468.9");
});
