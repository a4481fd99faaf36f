import { describe, expect, it } from "vitest";
import { relativeLength } from "../../src/simulation/convergence.ts";
import { Diff } from "../../src/simulation/diff.ts";
import { estimateOf } from "../../src/simulation/moments.ts";
import { Run } from "../../src/simulation/run.ts";
import { drive } from "../support/in-thread.ts";
import { richValley, shifterStudy, valley, valleyWithNewLine } from "../support/run-studies.ts";

const diffOf = (base, other, samples) => drive(new Diff(base, other, samples)).result();
const byId = (rows, id) => rows.find((row) => row.id === id);
const ZERO = { mean: 0, halfWidth: 0 };

describe("a diff of studies with other elements and another seed", () => {
  const base = richValley();
  const other = richValley({
    buses: [{ id: "Annex", demand: 5, area: "Isles" }, ...base.buses],
    circuits: [...base.circuits, { id: "Annex-Port", from: "Annex", to: "Port", r: 0.01, x: 0.1 }],
    thermal: base.thermal.filter(({ id }) => id !== "Peaker"),
  });
  const [before, after] = [base, other].map((study) => drive(new Run(study, { samples: 10 })).result());
  const diff = diffOf(base, { ...other, sampling: { seed: 9 } }, 10);

  it("pairs the samples of two runs with the base's seed", () => {
    const differences = after.history.totals.objective.map(
      (cost, n) => cost - before.history.totals.objective[n],
    );
    expect(diff.totals.objective).toEqual(estimateOf(differences, 0.95));
    expect([diff.baseTotals, diff.otherTotals]).toEqual([before.totals, after.totals]);
    expect(diff.warnings).toEqual([expect.stringContaining("seeds differ")]);
  });

  it.each([
    ["buses", "price"],
    ["circuits", "flow"],
    ["links", "revenue"],
    ["units", "energy"],
    ["technologies", "cost"],
    ["areas", "price"],
  ])("matches %s by id", (table, output) => {
    for (const row of before[table].filter(({ id }) => byId(after[table], id)))
      expect(byId(diff[table], row.id)[output].mean).toBeCloseTo(
        byId(after[table], row.id)[output].mean - row[output].mean,
        4,
      );
  });

  it("matches prices by bus and period", () => {
    expect(diff.periodPrices.mean[2][1]).toBeCloseTo(
      after.periodPrices.mean[3][1] - before.periodPrices.mean[2][1],
      8,
    );
  });

  it("counts a missing element as zero, but not a missing price", () => {
    expect(diff.onlyIn).toEqual({
      base: { buses: [], equipment: ["Peaker"] },
      other: { buses: ["Annex"], equipment: ["Annex-Port"] },
    });
    expect(byId(diff.circuits, "Annex-Port")).toEqual(byId(after.circuits, "Annex-Port"));
    expect(byId(diff.units, "Peaker").energy.mean).toBe(-byId(before.units, "Peaker").energy.mean);
    expect(byId(diff.buses, "Annex").price).toEqual(ZERO);
  });
});

it("stops on the interval of the difference, not of a total", () => {
  const sampling = { minSamples: 5, stopOn: [{ output: "losses", relativeLength: 0.1 }] };
  const diff = diffOf(valley({ sampling }), valleyWithNewLine());
  expect(diff.stoppedBy).toBe("converged");
  expect(relativeLength(diff.totals.losses)).toBeLessThanOrEqual(0.1);
  expect(relativeLength(estimateOf(diff.history.totals.losses.slice(0, -1), 0.95))).toBeGreaterThan(0.1);
});

it("finds exactly nothing between a study and itself, and says why", () => {
  const study = { ...shifterStudy(0), sampling: { maxSamples: 40 } };
  const diff = diffOf(study, study);
  expect(diff).toMatchObject({ stoppedBy: "maxSamples", samples: 40, totals: { objective: ZERO } });
  expect(diff.warnings).toEqual([expect.stringContaining("same data")]);
});

it("warns of periods and hours that do not match", () => {
  const other = { ...shifterStudy(0), periods: [{ id: "2030", levels: [{ id: "all", hours: 12 }] }] };
  const diff = diffOf(shifterStudy(0), other, 3);
  expect(diff.warnings).toEqual([
    expect.stringContaining('"year", "2030"'),
    expect.stringContaining("10 hours"),
  ]);
  expect(diff.periods.map(({ id, totals }) => [id, totals.demand.mean])).toEqual([
    ["year", -500],
    ["2030", 600],
  ]);
});

it("leaves out a sample that fails in either study, and names the study", () => {
  const diff = diffOf(shifterStudy(0), shifterStudy(0.3), 30);
  expect(diff.samples + diff.failedLevels.length).toBe(30);
  expect(new Set(diff.failedLevels.map((failed) => failed.in))).toEqual(new Set(["other"]));
  expect(diff.baseTotals).toEqual(diff.otherTotals);
});
