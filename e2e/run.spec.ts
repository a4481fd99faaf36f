import type { Page } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { formatEstimate } from "../src/simulation/estimate-format.ts";
import { hasShared, sharedPath, whySkipped } from "../test/support/shared.ts";
import { expectSameEstimates, ohmbench } from "./support/command-line.ts";
import { changeSettings } from "./support/settings.ts";
import { storedRecords } from "./support/storage.ts";
import {
  button,
  downloadedResults,
  exampleData,
  expect,
  openFile,
  openStudy,
  openWorkbench,
  runEnding,
  runToEnd,
  showView,
  studyName,
  test,
  totals,
} from "./support/workbench.ts";

/** It never converges, so it runs until it is stopped on any machine. */
const endless = {
  ...exampleData("valley"),
  sampling: { maxSamples: 10_000_000, stopOn: [{ output: "productionCost", relativeLength: 1e-9 }] },
};

function fileOf(study: object) {
  const path = test.info().outputPath("study.ohm.json");
  writeFileSync(path, JSON.stringify(study));
  return path;
}

async function samplesShown(page: Page) {
  return Number(/([\d,]+) samples?/.exec(await totals(page).innerText())?.[1].replaceAll(",", "") ?? 0);
}

async function stopAndCompareWithOneRun(page: Page) {
  await button(page, "Stop").click();
  await expect(runEnding(page)).toContainText("Stopped");
  const results = await downloadedResults(page);
  expectSameEstimates(
    results,
    JSON.parse(await ohmbench("run", fileOf(endless), "--samples", `${results.drawn}`, "--json")),
  );
}

test("the national study runs in the page as on the command line", async ({ page }) => {
  test.skip(!hasShared, whySkipped);
  const path = sharedPath("public/national-500.ohm.json");
  await openWorkbench(page);
  await openFile(page, path);
  await expect(studyName(page)).toContainText(/national/i);
  await changeSettings(page, "Sampling", { "Min samples": "4", "Max samples": "4" });
  await runToEnd(page);

  const expected = JSON.parse(await ohmbench("run", path, "--samples", "4", "--json"));
  expect(expected.buses).toHaveLength(500);
  expectSameEstimates(await downloadedResults(page), expected);
  await expect(totals(page)).toContainText(formatEstimate(expected.totals.objective));
  await showView(page, "Results");
  await expect(page.getByRole("main")).toContainText(formatEstimate(expected.totals.losses).split(" ")[0]);
});

test("a run shows its progress and charts; Stop keeps its samples, and it can go on", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, endless);
  await button(page, "Run").click();
  await expect(page.getByRole("progressbar")).toContainText(/of 10,000,000 samples, .* left/);
  await expect(page.getByRole("tabpanel", { name: "Charts" }).getByRole("img").first()).toBeInViewport();
  await expect.poll(() => samplesShown(page)).toBeGreaterThan(1);
  const seen = await samplesShown(page);
  await button(page, "Stop").click();
  await expect(runEnding(page)).toContainText("Stopped");
  await expect(page.getByRole("progressbar")).toBeHidden();
  await expect.poll(() => samplesShown(page)).toBeGreaterThanOrEqual(seen);
  const kept = await samplesShown(page);

  await button(page, "Continue").click();
  await expect.poll(() => samplesShown(page)).toBeGreaterThan(kept);
  await stopAndCompareWithOneRun(page);
});

test("a run that a reload cuts off goes on from its checkpoint to the same result", async ({ page }) => {
  await openWorkbench(page);
  await openStudy(page, endless);
  await button(page, "Run").click();
  await expect
    .poll(async () =>
      Object.values(await storedRecords(page)).some((record) => record?.checkpoint && record.result?.samples),
    )
    .toBe(true);
  await page.reload();
  await expect(page.getByText(/A run was interrupted after about \d/)).toBeVisible();
  const before = await samplesShown(page);
  await button(page, "Continue").click();
  await expect.poll(() => samplesShown(page)).toBeGreaterThan(before);
  await stopAndCompareWithOneRun(page);
});

test("failed levels are warned of, and can be replayed", async ({ page }) => {
  const circuit = { from: "A", to: "B", r: 0.001, x: 0.1 };
  await openWorkbench(page);
  await openStudy(page, {
    format: "ohmbench-study",
    version: 1,
    name: "Shifter",
    buses: [{ id: "A" }, { id: "B", demand: 20 }],
    // The shift drives 100 MW around the loop, which Thin cannot carry unless Relief shares it.
    circuits: [
      { ...circuit, id: "Shifted", shiftDegrees: 11.5 },
      { ...circuit, id: "Thin", capacity: 40 },
      { ...circuit, id: "Relief", x: 0.01, outageRate: 0.3 },
    ],
    thermal: [{ id: "G", bus: "A", max: 100, cost: 10 }],
    periods: [{ id: "year", levels: [{ id: "all", hours: 8760 }] }],
    sampling: { minSamples: 20, maxSamples: 20 },
  });
  await runToEnd(page);
  const { failedLevels, samples, drawn } = await downloadedResults(page);
  expect(failedLevels.length).toBeGreaterThan(0);
  await expect(page.getByRole("banner")).toContainText(
    `The means leave out ${drawn - samples} of ${drawn} samples`,
  );
  await button(page, "List the failed levels").click();
  await button(page.getByRole("dialog"), "Replay").first().click();
  await expect(totals(page)).toContainText("This level could not be solved");
  await expect(totals(page)).toContainText(/Shifted|Thin/);
  await expect(page.getByLabel("No.")).toHaveValue(`${failedLevels[0].sample}`);
});

test("a merged result opens beside its study", async ({ page }) => {
  const study = fileOf(exampleData("valley"));
  const parts = [1, 2].map((shard) => test.info().outputPath(`part-${shard}`));
  await Promise.all(
    parts.map((part, index) =>
      ohmbench("run", study, "--samples", "20", "--shard", `${index + 1}/2`, "--out", part),
    ),
  );
  const merged = await ohmbench("merge", ...parts, "--json");
  await openWorkbench(page);
  await openStudy(page, exampleData("valley"));
  await openFile(page, { name: "merged.json", text: merged });
  await expect(runEnding(page)).toContainText("20 samples");
  await expect(page.getByText("Out of date")).toBeHidden();
  expectSameEstimates(await downloadedResults(page), JSON.parse(merged));
});
