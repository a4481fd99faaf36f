import { randomExponential, randomLcg } from "d3";
import { beforeAll, describe, expect, test } from "vitest";
import * as findings from "../../src/reports/findings.ts";
import { percentilesOf } from "../../src/reports/percentiles.ts";
import { cellLine, sortedRows } from "../../src/reports/tables/cells.ts";
import { verdictOn } from "../../src/reports/tables/diff-tables.ts";
import { fictitiousTable, samplesStillNeeded } from "../../src/reports/tables/run-tables.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { withEngine, withNewLine } from "./support.ts";

const runOf = (study, samples?: number) =>
  withEngine(async (engine) => ({
    kind: "run" as const,
    study,
    result: await engine.run(study, { samples }),
  }));

describe("percentiles", () => {
  test("bound the median of 100 samples by the 40th and the 61st, as the tables of the sign test do", () => {
    const squares = Array.from({ length: 100 }, (_, index) => (index + 1) ** 2);
    const median = (values: number[]) =>
      percentilesOf(values, 0.95).find(({ percent }) => percent === 50)!.value;
    const mean = (50 ** 2 + 51 ** 2) / 2;
    expect(median(squares)).toEqual({ mean, halfWidth: 61 ** 2 - mean });
    const roots = squares.map((square) => square ** 0.25);
    expect(median(roots).halfWidth).toBeCloseTo(median(roots).mean - Math.sqrt(40), 12);
  });

  test("have no interval for the 95th before 72 samples, where 0.95ⁿ first falls below 0.025", () => {
    const top = (count: number) => percentilesOf([...Array(count).keys()], 0.95).at(-1)!.value.halfWidth;
    expect(top(71)).toBeNull();
    expect(top(72)).toBeGreaterThan(0);
  });

  test("cover the true ones of a skewed distribution as often as they claim", () => {
    const draw = randomExponential.source(randomLcg(1))(1);
    const trials = Array.from({ length: 300 }, () => percentilesOf(Array.from({ length: 150 }, draw), 0.95));
    const covered = trials
      .flat()
      .filter(({ percent, value }) => Math.abs(value.mean + Math.log(1 - percent / 100)) <= value.halfWidth!);
    expect(covered.length / trials.flat().length).toBeGreaterThan(0.95);
  });

  test("keep narrowing in a run too long for plain powers", () => {
    const [lowest] = percentilesOf([...Array(50_000).keys()], 0.95);
    expect(lowest.value.halfWidth! / (1.96 * Math.sqrt(50_000 * 0.05 * 0.95))).toBeCloseTo(1, 1);
  });
});

describe("a difference of plans", () => {
  let report;
  beforeAll(async () => {
    const base = exampleStudy("valley");
    const study = withNewLine(base);
    report = {
      kind: "diff",
      base,
      study,
      result: await withEngine((engine) => engine.diff(base, study, { samples: 40 })),
    };
  });
  const withChange = (productionCost) => ({
    ...report,
    result: { ...report.result, totals: { ...report.result.totals, productionCost } },
  });

  test("says that a second Port–City circuit lowers the losses and leaves the demand", () => {
    expect(findings.changeFinding(report, "losses")).toMatch(
      /^The plan lowers the losses by [\d,]+ ± [\d,]+ MWh \(−/,
    );
    expect(verdictOn(report, "demand")).toBe("no change");
    expect(findings.pairingFinding(report, "productionCost")).toMatch(/about \d\d+ times narrower/);
  });

  test("is within its noise exactly when its interval holds zero", () => {
    expect(findings.changeFinding(withChange({ mean: -900, halfWidth: 1000 }), "productionCost")).toContain(
      "within its noise",
    );
    expect(verdictOn(withChange({ mean: 1001, halfWidth: 1000 }), "productionCost")).toBe("higher");
    expect(verdictOn(withChange({ mean: 1001, halfWidth: null }), "productionCost")).toBe("no interval yet");
    expect(verdictOn(withChange({ mean: 0.001, halfWidth: 0 }), "productionCost")).toBe("no change");
  });
});

test("the relaxed three-bus example has a fictitious loss on L13, one of its three circuit-levels", async () => {
  const report = await runOf({ ...exampleStudy("three-bus"), losses: { model: "variables" } });
  expect(findings.fictitiousFinding(report)).toMatch(
    /^2\.40\d MWh .* 1 of 3 circuit-levels: 33 %, or 1 in 3\. .*35,000/,
  );
  expect(fictitiousTable(report).rows.map(({ element }) => element)).toEqual([
    { table: "circuits", id: "L13" },
  ]);
});

test("no shortage in a few samples is not passed off as none at all", async () => {
  const study = exampleStudy("three-bus");
  study.thermal!.push({ id: "Spare", bus: "1", max: 1, cost: 500, outageRate: 0.5 });
  expect(findings.reliabilityFinding(await runOf(study, 30))).toBe(
    "All demand was served in 30 samples. A shortage may still have a chance of up to 9.5 % a sample.",
  );
});

test("half the interval needs four times the samples", () => {
  expect(samplesStillNeeded({ mean: 100, halfWidth: 1 }, 50, 0.01)).toBe(150);
  expect(samplesStillNeeded({ mean: 100, halfWidth: 1 }, 411, 0.01)).toBe(1300);
  expect(samplesStillNeeded({ mean: 100, halfWidth: 0.4 }, 50, 0.01)).toBe(0);
  expect(samplesStillNeeded({ mean: 0, halfWidth: 0 }, 50, 0.01)).toBeNull();
});

test("a cell shows no more digits than it has earned", () => {
  expect(cellLine({ mean: 126_123_456, halfWidth: 1_634_000 }, {})).toBe("126,100,000 ± 1,600,000");
  expect(cellLine({ mean: 126_123_456, halfWidth: null }, {})).toBe("≈ 126,000,000");
  expect(cellLine(-0.001, { decimals: 1, signed: true })).toBe("0.0");
});

test("rows sort by number, by size or by name, with empty cells last either way", () => {
  const sorted = (cells, order) =>
    sortedRows(
      cells.map((cell) => ({ cells: [cell] })),
      { column: 0, descending: false, ...order },
    ).map((row) => row.cells[0]);
  expect(sorted(["L10", null, "L9"], {})).toEqual(["L9", "L10", null]);
  expect(sorted([null, 2, -5], { descending: true })).toEqual([2, -5, null]);
  expect(sorted([null, 2, -5], { descending: true, bySize: true })).toEqual([-5, 2, null]);
});
