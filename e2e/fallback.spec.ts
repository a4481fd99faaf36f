import { needsHighs } from "../test/support/small-studies.ts";
import { button, expect, openStudy, openWorkbench, test } from "./support/workbench.ts";

test("a fallback to HiGHS shows while a level is solved, and in a run's progress", async ({ page }) => {
  await openWorkbench(page);
  // One level's notice is gone too soon to be polled for.
  const levelNotice = page.locator(".run-status").evaluate(
    (status) =>
      new Promise((resolve) =>
        new MutationObserver(() => status.textContent && resolve(status.textContent)).observe(status, {
          subtree: true,
          childList: true,
          characterData: true,
        }),
      ),
  );
  const study = needsHighs();
  // So many states that none is solved twice, in a run that never converges.
  for (let unit = 0; unit < 200; unit++)
    study.thermal.push({ id: `Spare ${unit}`, bus: "A", max: 1, cost: 5, outageRate: 0.2 });
  const sampling = { maxSamples: 10_000_000, stopOn: [{ output: "productionCost", relativeLength: 1e-12 }] };
  await openStudy(page, { ...study, sampling });
  expect(await levelNotice).toBe("1 level fell back to HiGHS (at most 60 s)");
  await expect(page.locator(".run-status")).toHaveText("");

  await button(page, "Run").click();
  await expect(page.getByRole("progressbar", { name: "Samples" })).toContainText("fell back to HiGHS");
  await button(page, "Stop").click();
});
