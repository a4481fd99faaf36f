import { minIndex } from "d3";
import { readFileSync } from "node:fs";
import { formatEstimate } from "../src/simulation/estimate-format.ts";
import { chart, csvOf, row, showSection, table, valley } from "./support/results.ts";
import {
  button,
  downloadedResults,
  exampleData,
  expect,
  expectAccessible,
  openStudy,
  openWorkbench,
  runEnding,
  runToEnd,
  showView,
  test,
  totals,
} from "./support/workbench.ts";

const replayed = (page) => page.getByRole("textbox", { name: /^(No\.|Sample)/ });

test.beforeEach(({ page }) => openWorkbench(page));

test("before any run, the view says what a run gives and explains the level's prices", async ({ page }) => {
  await showView(page, "Results");
  await expect(page.getByText("No results yet")).toBeVisible();
  await showSection(page, "Why this price?");
  await expect(table(page, "Congested circuits").getByRole("rowheader")).toHaveText(["L32"]);
  const parts = await csvOf(page, "Parts of each price");
  expect(parts).toHaveLength(3);
  for (const bus of parts) {
    const sum = ["Energy", "Losses", "Congestion", "Cap"].reduce(
      (total, part) => total + +bus[`${part} ($/MWh)`],
      0,
    );
    expect(sum).toBeCloseTo(+bus["Price ($/MWh)"], 6);
  }
  await expectAccessible(page, "main");

  await showSection(page, "Totals");
  await button(page, "Start sampling").click();
  await expect(row(table(page, "Totals of the scope"), "Production cost")).toContainText("17,468.9");
});

test("a run fills the live charts and every section, and its results are marked once out of date", async ({
  page,
}) => {
  await openStudy(page, valley(30));
  await runToEnd(page);
  await expect(chart(page, /^Convergence of production cost/).getByRole("img")).toHaveAccessibleName(
    /after 30 samples/,
  );
  await expect(chart(page, /^Convergence/)).toContainText("1 % target");
  for (const title of [/^Mean flows/, /^Losses/, /^Mean prices/])
    await expect(chart(page, title).getByRole("img")).toBeAttached();

  const result = await downloadedResults(page);
  await showView(page, "Results");
  await expect(row(table(page, "Totals of the scope"), "Losses")).toContainText(
    formatEstimate(result.totals.losses),
  );
  const expected = [
    ["Totals", "Totals by period", "summer", result.periods[1].totals.productionCost],
    ["Prices", "Prices by bus and period", "Cape", result.buses[5].price],
    ["Circuits", "Results by circuit", "Port-City", result.circuits[3].revenue],
    ["Units", "Results by unit", "Coal", result.units[0].income],
    ["Unserved energy", "Buses with unserved energy", "Mill", result.buses[4].lossOfLoadHours],
    ["Convergence", "Samples still needed", "Generation", result.totals.generation],
  ];
  for (const [section, title, name, estimate] of expected) {
    await showSection(page, section);
    await expect(row(table(page, title), name)).toContainText(formatEstimate(estimate));
    await expect(page.getByRole("figure").last().getByRole("img")).toBeVisible();
    await expectAccessible(page, "main");
  }

  await page.getByLabel("Loss model").selectOption("none");
  await expect(page.getByText("These results no longer match the data")).toBeVisible();
  await expect(button(page, "Continue sampling")).toBeHidden();
  await button(page, "Update the results").click();
  await expect(row(table(page, "Samples still needed"), "Losses").getByRole("cell").first()).toHaveText("0");
});

test("a long table sorts, filters and turns to the row that a chart selects", async ({ page }) => {
  const study = { ...exampleData("three-bus"), name: "Changed" };
  for (let bus = 10; bus < 50; bus++) {
    study.buses.push({ id: `B${bus}`, demand: bus / 10 });
    study.circuits.push({ id: `Spur${bus}`, from: "2", to: `B${bus}`, r: 0.01, x: 0.1 });
  }
  await openStudy(page, study);
  await runToEnd(page);
  await showView(page, "Results");
  await showSection(page, "Circuits");
  const circuits = table(page, "Results by circuit");
  const names = circuits.getByRole("rowheader");
  await expect(names).toHaveCount(15);
  await button(circuits, "Circuit").click();
  await button(circuits, "Circuit").click();
  await expect(circuits.getByRole("columnheader").first()).toHaveAttribute("aria-sort", "descending");
  await expect(names.first()).toHaveText("Spur49");
  expect(await csvOf(page, "Results by circuit")).toHaveLength(43);

  const congested = chart(page, /^Congested hours/).getByRole("img");
  await congested.hover({ position: { x: 150, y: 12 } });
  await expect(congested).toContainText("L32: 1 h");
  await congested.click({ position: { x: 150, y: 12 } });
  await expect(button(circuits, "L32")).toHaveAttribute("aria-pressed", "true");

  await page.getByRole("searchbox", { name: "Filter Results by circuit" }).fill("b17");
  await expect(names).toHaveText(["Spur17"]);
  await button(circuits, "Spur17").press("Enter");
  await showView(page, "Network");
  await expect(page.getByRole("tabpanel", { name: "Inspector" })).toContainText("Spur17");
});

test("a finished run, continued, is the same as one longer run", async ({ page }) => {
  await openStudy(page, valley(25));
  await runToEnd(page);
  const longer = await downloadedResults(page);

  await openStudy(page, { ...valley(10), name: "Short" });
  await runToEnd(page);
  await showView(page, "Results");
  await button(page, "Continue…").click();
  await expect(page.getByText(/needs about [\d,]+ more samples/)).toBeVisible();
  await page.getByLabel("More samples").fill("15");
  await button(page, "Continue sampling").click();
  await expect(runEnding(page)).toContainText("25 samples");
  expect((await downloadedResults(page)).totals).toEqual(longer.totals);
});

test("the sample with the most unserved energy is replayed at a level that has some", async ({ page }) => {
  await openStudy(page, valley(12));
  await runToEnd(page);
  const { history } = await downloadedResults(page);
  const most = Math.max(...history.totals.unserved);
  const sample = history.sample[history.totals.unserved.indexOf(most)];
  await showView(page, "Results");
  await showSection(page, "Replay");
  await button(page, "Replay the sample with the most unserved energy").click();
  await expect(replayed(page)).toHaveValue(`${sample}`);
  await expect(totals(page)).toContainText("Unserved");

  await showView(page, "Results");
  const title = `Levels of sample ${sample}`;
  await expect(table(page, title).getByRole("rowheader")).toHaveCount(4);
  const levels = await csvOf(page, title);
  expect(
    levels.reduce((sum, level) => sum + +level["Duration (h)"] * +level["Unserved (MW)"], 0),
  ).toBeCloseTo(most, 1);
  await expectAccessible(page, "main");
});

test("a level that has no solution is listed with its cause, and can be replayed", async ({ page }) => {
  const study = { ...exampleData("three-bus"), name: "Shifted", sampling: { minSamples: 8, maxSamples: 8 } };
  study.circuits.push({
    id: "Shifter",
    from: "1",
    to: "2",
    r: 0,
    x: 0.001,
    capacity: 1,
    shiftDegrees: 60,
    outageRate: 0.5,
  });
  await openStudy(page, study);
  await runToEnd(page);
  await showView(page, "Results");
  await expect(page.getByRole("main").getByText(/means leave out \d of 8 samples/)).toBeVisible();
  await showSection(page, "Replay");
  const failed = table(page, "Levels that could not be solved").getByRole("row").nth(1);
  await expect(failed).toContainText("Shifter");
  const sample = await failed.getByRole("rowheader").innerText();
  await failed.getByRole("button", { name: /^Replay/ }).click();
  await expect(replayed(page)).toHaveValue(sample);
  await expect(totals(page)).toContainText("Shifter");
});

test("fictitious losses are told by place, size and share", async ({ page }) => {
  await page.getByLabel("Loss model").selectOption("variables");
  await runToEnd(page);
  await showView(page, "Results");
  await showSection(page, "Fictitious losses");
  await expect(page.getByText(/1 of 3 circuit-levels/)).toContainText("1 in 35,000");
  await expect(row(table(page, "Where losses were fictitious"), "L13")).toContainText("2.40");
});

test("a long run's thinned history is drawn, and its extreme samples replay", async ({ page }) => {
  const stored = JSON.parse(
    readFileSync(new URL("../test/fixtures/stored/run-result-2.json", import.meta.url), "utf8"),
  );
  const { study, ...results } = stored;
  const samples = stored.samples.toLocaleString("en-US");
  await openStudy(page, { ...study, results });
  await showView(page, "Results");
  await expect(page.getByText(/the history is thinned/)).toBeVisible();
  await expect(chart(page, /^Distribution of production cost/).getByRole("img")).toBeVisible();
  await showSection(page, "Convergence");
  await expect(chart(page, /^Convergence of production cost/).getByRole("img")).toHaveAccessibleName(
    new RegExp(`after ${samples} samples`),
  );
  await showSection(page, "Replay");
  expect(await csvOf(page, "Totals of the extreme samples")).toHaveLength(stored.history.sample.length);
  await button(page, "Replay the cheapest sample").click();
  const { sample, totals } = stored.history;
  await expect(replayed(page)).toHaveValue(`${sample[minIndex(totals.objective)]}`);
});
