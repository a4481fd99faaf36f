import { valley } from "./support/results.ts";
import {
  downloadedResults,
  expect,
  LEAN,
  openStudy,
  openWorkbench,
  runToEnd,
  test,
} from "./support/workbench.ts";

test.use(LEAN);
test.skip(process.arch !== "x64", "Only on x86 can V8 be told that the processor has no SIMD.");

test("a browser without SIMD says so, and HiGHS gives the same secure run", async ({
  page,
  playwright,
  launchOptions,
  baseURL,
}) => {
  const study = { ...valley(5), version: 2, contingencies: "all" };
  const resultsIn = async (page) => {
    await openWorkbench(page);
    await openStudy(page, study);
    await runToEnd(page);
    return downloadedResults(page);
  };
  const usual = await resultsIn(page);
  expect(usual.solver).toBe("interior-point");
  await expect(page.getByText("no WebAssembly SIMD")).toHaveCount(0);

  const browser = await playwright.chromium.launch({
    ...launchOptions,
    args: ["--js-flags=--no-enable-sse4-1"],
  });
  try {
    const old = await browser.newPage({ baseURL, serviceWorkers: "block", reducedMotion: "reduce" });
    const results = await resultsIn(old);
    await expect(old.locator(".banners")).toContainText("no WebAssembly SIMD");
    expect(results).toMatchObject({ solver: "highs", samples: 5, fallbackLevels: 0, failedLevels: [] });
    expect(results.totals.objective.mean / usual.totals.objective.mean).toBeCloseTo(1, 6);
  } finally {
    await browser.close();
  }
});
