import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import {
  button,
  downloadedResults,
  exampleData,
  expect,
  openStudy,
  openWorkbench,
  runEnding,
  runToEnd,
  test,
  totals,
} from "./support/workbench.ts";

const SAMPLES = 500;
const study = { ...exampleData("valley"), sampling: { minSamples: SAMPLES, maxSamples: SAMPLES } };
const timeless = ({ seconds, ...result }) => result;

async function runAgain(page) {
  const before = await downloadedResults(page);
  await button(page, "Run").click();
  await expect(async () => {
    await expect(runEnding(page)).toBeVisible();
    expect((await downloadedResults(page)).seconds).not.toBe(before.seconds);
  }).toPass();
  return timeless(await downloadedResults(page));
}

/** Makes a worker close itself instead of sending a message: the one end of which a browser gives no word. */
function doom(worker, messagesLeft) {
  return worker.evaluate((left) => {
    const { postMessage } = MessagePort.prototype;
    MessagePort.prototype.postMessage = function (...message) {
      if (left-- > 0) postMessage.apply(this, message);
      else self.close();
    };
  }, messagesLeft);
}

test("a run outlives its workers, and agrees with the command line", async ({ page }, info) => {
  await openWorkbench(page);
  await openStudy(page, study);
  await expect(totals(page)).not.toContainText("17,468.9");
  const workers = [];
  page.on("worker", (worker) => workers.push(worker));
  await runToEnd(page);
  const undisturbed = timeless(await downloadedResults(page));
  const [coordinator, ...solvers] = workers;
  const hasEnded = (worker) => !page.workers().includes(worker);

  await Promise.all(solvers.map((solver) => doom(solver, 3)));
  expect(await runAgain(page)).toEqual(undisturbed);
  await expect.poll(() => solvers.some(hasEnded)).toBe(true);

  await doom(coordinator, 10);
  const disturbed = await runAgain(page);
  expect(disturbed).toEqual(undisturbed);
  await expect.poll(() => hasEnded(coordinator)).toBe(true);

  const file = info.outputPath("study.ohm.json");
  writeFileSync(file, JSON.stringify(study));
  const printed = JSON.parse(
    execFileSync(process.execPath, ["lib/ohmbench.js", "run", file, "--json"], {
      encoding: "utf8",
      maxBuffer: 1e8,
    }),
  );
  expect(disturbed.samples).toBe(SAMPLES);
  for (const [total, { mean }] of Object.entries(printed.totals))
    expect(Math.abs(disturbed.totals[total].mean - mean), total).toBeLessThanOrEqual(1e-6 * Math.abs(mean));
});

test.describe(() => {
  test.use({ serviceWorkers: "block" });

  test("the page says why the solver cannot load, and tries again", async ({ page }) => {
    await page.route("**/*.wasm", (route) => route.fulfill({ status: 503 }));
    await page.goto("./");
    await expect(page.getByText(/solver could not be loaded.*503/).first()).toBeVisible();
    await page.unroute("**/*.wasm");
    await button(page, "Run").click();
    await expect(runEnding(page)).toBeVisible();
    expect((await downloadedResults(page)).totals.objective.mean).toBeCloseTo(17468.9, 1);
  });
});
