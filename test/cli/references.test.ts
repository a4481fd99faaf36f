import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { ohmbenchJson, scratchFolder, start } from "../support/command-line.ts";
import { describeShared } from "../support/describe-shared.ts";
import { byId } from "../support/levels.ts";
import { valley, valleyWithNewLine } from "../support/run-studies.ts";
import { hasShared, sharedJson, sharedPath } from "../support/shared.ts";

const scratch = scratchFolder();
const deviationOf = ({ halfWidth }, samples) => (halfWidth / 1.959964) * Math.sqrt(samples);

describeShared("runs against known values", () => {
  it.each(hasShared ? sharedJson("reference/expectations.json") : [])(
    "$file $args",
    async ({ file, args, totals }) => {
      const samples = 2000;
      const result = await ohmbenchJson(
        "run",
        sharedPath(file),
        ...args.split(" "),
        "--samples",
        `${samples}`,
      );
      expect(result.samples).toBe(samples);
      for (const [total, { mean, deviation }] of Object.entries(totals)) {
        expect(Math.abs(result.totals[total].mean - mean), total).toBeLessThan(
          (4 * deviation) / Math.sqrt(samples),
        );
        expect(Math.abs(deviationOf(result.totals[total], samples) / deviation - 1), total).toBeLessThan(0.2);
      }
    },
  );

  it("RTS-79 at peak load has its loss-of-load probability and unserved power", async () => {
    const [samples, hours, probability] = [30_000, 8736, 0.084578];
    const { totals } = await ohmbenchJson(
      "run",
      sharedPath("public/rts79-peak.ohm.json"),
      "--samples",
      `${samples}`,
    );
    const fourErrors = (deviation) => (4 * deviation) / Math.sqrt(samples);
    expect(Math.abs(totals.lossOfLoadHours.mean / hours - probability)).toBeLessThan(
      fourErrors(Math.sqrt(probability * (1 - probability))),
    );
    expect(Math.abs(totals.unserved.mean / hours - 14.694)).toBeLessThan(fourErrors(64.84));
    expect(Math.abs(deviationOf(totals.unserved, samples) / hours / 64.84 - 1)).toBeLessThan(0.1);
  });

  it("the loss models deviate on the national network as on a separate solver", async () => {
    // That solver drew one sample of its own, so each figure must lie within the spread of our samples.
    const expected = [
      ["none", -3.0, -100, -47],
      ["variables,segments=1", 9.7, 305, -21],
      ["variables,segments=2", 2.9, 96, -1.9],
      ["variables,segments=3", 1.8, 58, 1.1],
      ["variables,segments=4", 1.3, 42, 2.3],
      ["variables,segments=3,fit=use", -0.02, -0.4, -1.9],
    ];
    const flags = ["cosine", ...expected.map(([row]) => row)].flatMap((row) => ["--row", row]);
    const { rows } = await ohmbenchJson(
      "compare",
      sharedPath("public/national-500.ohm.json"),
      "--samples",
      "3",
      ...flags,
    );
    expected.forEach(([row, productionCost, losses, revenue], index) => {
      for (const [total, figure] of Object.entries({ productionCost, losses, revenue })) {
        const found = rows[index + 1].deviation[total];
        const rounding = Math.abs(figure) < 10 ? 0.05 : 0.5;
        expect(Math.abs(found.mean - figure), `${row} ${total}`).toBeLessThan(
          rounding + 4 * deviationOf(found, 3),
        );
      }
    });
  });
});

it("a new Port–City circuit is measured over ten times more finely than either total", async () => {
  const files = [scratch("base.ohm.json", valley()), scratch("plan.ohm.json", valleyWithNewLine())];
  const { totals, baseTotals, otherTotals } = await ohmbenchJson("diff", ...files, "--samples", "100");
  for (const total of ["objective", "productionCost"]) {
    expect(totals[total].mean + totals[total].halfWidth).toBeLessThan(0);
    expect(10 * totals[total].halfWidth).toBeLessThan(
      Math.min(baseTotals[total].halfWidth, otherTotals[total].halfWidth),
    );
  }
});

describeShared("small inputs of the kinds that users bring", () => {
  const rows = hasShared ? sharedJson("reference/inputs.json") : [];

  it.each(rows)(
    "$file: $what",
    async ({ file, args, timeZone, totals = {}, price = {}, periods, field, warns }) => {
      const [command, ...flags] = args.split(" ");
      const converted = scratch("converted.ohm.json");
      const output = command === "convert" ? [converted] : ["--json"];
      const env = { ...process.env, TZ: timeZone ?? "UTC" };
      const { status, stdout, stderr } = await start([command, sharedPath(file), ...flags, ...output], {
        env,
      }).ended;
      expect(status, stderr).toBe(0);
      const result = JSON.parse(command === "convert" ? readFileSync(converted, "utf8") : stdout);

      for (const [total, value] of Object.entries(totals)) {
        const found = result.totals[total].mean ?? result.totals[total];
        expect(Math.abs(found - value), `${total} is ${found}`).toBeLessThanOrEqual(
          1e-3 + 1e-5 * Math.abs(value),
        );
      }
      for (const [bus, value] of Object.entries(price))
        expect(byId(result.buses, bus).price).toBeCloseTo(value, 2);
      if (periods) expect(result.periods.map(({ id }) => id)).toEqual(periods);
      if (field) expect(byId(result[field[0]], field[1])[field[2]]).toBe(field[3]);
      if (warns) expect(result.warnings.join("\n")).toContain(warns);
    },
  );
});
