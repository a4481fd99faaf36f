import { expect, it } from "vitest";
import { ohmbenchJson } from "../support/command-line.ts";
import { describeShared } from "../support/describe-shared.ts";
import { sharedJson, sharedPath } from "../support/shared.ts";

// HiGHS takes minutes over the national networks.
const rowsFor = (solver) =>
  ["windows", "security"]
    .flatMap((name) => sharedJson(`reference/${name}.json`))
    .filter(({ file }) => solver !== "highs" || /^studies|pglib/.test(file));

for (const solver of ["interior-point", "highs"]) {
  describeShared(`reference windows and security limits by ${solver}`, () => {
    it.each(rowsFor(solver))(
      "$file $args",
      async ({ file, args, totals: { objective, ...others }, localOptimum }) => {
        const flags = [...args.split(" "), "--solver", solver, "--workers", "1"];
        const { totals, fallbackLevels } = await ohmbenchJson("run", sharedPath(file), "--planned", ...flags);
        const excess = totals.objective.mean / objective - 1;
        expect(fallbackLevels).toBe(0);
        if (localOptimum) expect(excess).toBeLessThan(0.002);
        else expect(Math.abs(excess)).toBeLessThan(1e-5);
        for (const [name, value] of Object.entries(others))
          expect(Math.abs(totals[name].mean - value), name).toBeLessThanOrEqual(0.05 + 0.002 * value);
      },
    );
  });
}
