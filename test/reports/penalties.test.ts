import { describe, expect, test } from "vitest";
import { planFindings, stopFinding } from "../../src/reports/findings.ts";
import { levelPenalties, scopePenalties } from "../../src/reports/penalties.ts";
import { diffTotalsTable } from "../../src/reports/tables/diff-tables.ts";
import { congestionTable, levelTotalsTable } from "../../src/reports/tables/level-tables.ts";
import { runTotalsTable } from "../../src/reports/tables/run-tables.ts";
import { Diff } from "../../src/simulation/diff.ts";
import { Run } from "../../src/simulation/run.ts";
import { drive } from "../support/in-thread.ts";
import { BACKWARD, everyPenalty, marginStudy, withoutUnit } from "../support/margin-study.ts";
import { withEngine } from "./support.ts";

const levelOf = async (study) => ({
  kind: "level",
  study,
  result: await withEngine((engine) => engine.solve(study)),
});
const runOf = (study, samples) => ({
  kind: "run",
  study,
  result: drive(new Run(study, { samples })).result(),
});
const diffOf = (base, study) => ({
  kind: "diff",
  base,
  study,
  result: drive(new Diff(base, study)).result(),
});

const whole = (amount) => Math.round(amount.mean ?? amount);
const amounts = (parts) => Object.fromEntries(parts.map(({ label, amount }) => [label, whole(amount)]));
const costRows = ({ rows }) => rows.slice(0, 6).map(({ cells }) => [cells[0], whole(cells[1])]);

describe("the parts of the penalty cost", () => {
  const rows = (hours) => [
    ["Total cost", 38_200 * hours],
    ["Production cost", 1200 * hours],
    ["Penalty cost", 37_000 * hours],
    ["of which unserved penalty", 30_000 * hours],
    ["of which excess penalty", 5000 * hours],
    ["of which overload penalty", 2000 * hours],
  ];

  test("are rows of the totals of a level, a run and a difference", async () => {
    expect(costRows(levelTotalsTable(await levelOf(everyPenalty())))).toEqual(rows(1));
    expect(costRows(runTotalsTable(runOf(everyPenalty())))).toEqual(rows(10));
    expect(costRows(diffTotalsTable(diffOf(marginStudy(), everyPenalty())))).toEqual([
      ["Total cost", 360_000],
      ["Production cost", -10_000],
      ...rows(10).slice(2),
    ]);
  });

  test("follow each element's own rate, and are not guessed where a run cannot tell them apart", async () => {
    const study = everyPenalty();
    study.buses[2].unservedCost = 500;
    study.thermal[1].excessCost = 40;
    expect(amounts(levelPenalties(study, (await levelOf(study)).result))).toEqual({
      "Unserved penalty": 1500,
      "Excess penalty": 200,
      "Overload penalty": 2000,
    });
    expect(amounts(scopePenalties([study], runOf(study).result))).toEqual({
      "Unserved penalty": 15_000,
      "Excess and overload penalties": 22_000,
    });
  });

  test("hold a change of a rate, with no change of what is penalised", () => {
    const base = withoutUnit(marginStudy({ safeForward: 200 }), "Far");
    const plan = { ...base, penalties: { unserved: 10_001 } };
    expect(amounts(scopePenalties([base, plan], diffOf(base, plan).result))).toEqual({
      "Unserved penalty": 700,
    });
  });

  test("keep the interval of a penalty that is the only one", () => {
    const study = marginStudy();
    study.thermal[1].outageRate = 0.5;
    const { result } = runOf(study, 20);
    expect(result.totals.penaltyCost.halfWidth).toBeGreaterThan(0);
    expect(scopePenalties([study], result)).toMatchObject([
      { label: "Overload penalty", amount: result.totals.penaltyCost },
    ]);
  });

  test("each have their own interval beside one another", () => {
    const overloading = marginStudy();
    overloading.thermal[1].outageRate = 0.5;
    const both = structuredClone(overloading);
    both.buses.push({ id: "Farm", demand: 3 });
    both.thermal.push({ id: "Mill", bus: "Farm", max: 3, cost: 0, outageRate: 0.3 });
    const { penaltyCost } = runOf(overloading, 20).result.totals;
    const { result } = runOf(both, 20);
    const [unserved, overload] = scopePenalties([both], result).map(({ amount }) => amount);
    expect(unserved.halfWidth).toBeCloseTo(10_000 * result.totals.unserved.halfWidth, 2);
    expect(overload.mean).toBeCloseTo(penaltyCost.mean, 2);
    expect(overload.halfWidth).toBeCloseTo(penaltyCost.halfWidth, 2);
  });

  test("are none for a flow that rests on its margin", async () => {
    expect(levelPenalties(marginStudy(), (await levelOf(marginStudy())).result)).toEqual([]);
  });

  test("are told by circuit, at the backward rate for a backward flow", async () => {
    const study = withoutUnit(
      marginStudy({ ...BACKWARD, overloadCost: 7, overloadCostBackward: 30 }),
      "Near",
    );
    const { columns, rows } = congestionTable(await levelOf(study));
    const cell = (label) => whole(rows[0].cells[columns.findIndex((column) => column.label === label)]);
    expect(["Flow", "Safe margin", "Overload", "Overload penalty"].map(cell)).toEqual([-120, 100, 20, 600]);
  });
});

describe("the verdict on a plan", () => {
  test("is that shedding load raises the cost, though it saves fuel", () => {
    expect(planFindings(diffOf(marginStudy(), withoutUnit(marginStudy(), "Far")))).toEqual([
      "The plan raises the total cost by 7,008,000 $ (+31,854.5 %).",
      "The change is the sum of +8,000 $ in production cost and +7,000,000 $ in unserved penalty.",
    ]);
    const alone = withoutUnit(marginStudy({ safeForward: 200 }), "Near");
    expect(planFindings(diffOf(alone, withoutUnit(alone, "Far")))).toEqual([
      "The plan raises the total cost by 11,988,000 $ (+99,900 %).",
      "The change is the sum of −12,000 $ in production cost and +12,000,000 $ in unserved penalty.",
    ]);
  });

  test("gives a sampled part that has no interval as rough, not as exact", () => {
    const base = { ...marginStudy(), sampling: { maxSamples: 20 } };
    base.buses.push({ id: "Farm", demand: 3, unservedCost: 12_345.67 });
    const mill = { id: "Mill", bus: "Farm", max: 3, cost: 0, outageRate: 0.3 };
    const plan = { ...base, thermal: [base.thermal[0], mill] };
    expect(planFindings(diffOf(base, plan))[1]).toMatch(/≈ −\d{3},000 \$ in unserved penalty/);
  });

  test("ranks a line that serves a load above one that saves fuel", () => {
    const base = marginStudy();
    base.buses.push({ id: "Farm", demand: 3 });
    const verdict = (to) => {
      const line = { id: "New", from: "Plant", to, r: 0, x: 0.1, capacity: 100 };
      return planFindings(diffOf(base, { ...base, circuits: [...base.circuits, line] }));
    };
    expect(verdict("Town")[0]).toContain("lowers the total cost by 10,000 $");
    expect(verdict("Farm")).toEqual([
      expect.stringContaining("lowers the total cost by 299,700 $"),
      expect.stringContaining("+300 $ in production cost"),
    ]);
  });

  test("says so when no penalty is part of it", () => {
    expect(planFindings(diffOf(marginStudy(), marginStudy({ safeForward: 200 })))).toEqual([
      "The plan lowers the total cost by 10,000 $ (−45.455 %).",
      "That is all production cost: the penalties do not change.",
    ]);
  });

  test("is not called converged when only the production cost has", () => {
    // The farm's unit is free, so its outages move nothing but the penalty.
    const base = marginStudy();
    base.buses.push({ id: "Farm", demand: 3 });
    const plan = structuredClone(base);
    plan.circuits[0].safeForward = 200;
    plan.thermal.push({ id: "Mill", bus: "Farm", max: 3, cost: 0, outageRate: 0.3 });
    const report = diffOf(base, plan);
    expect(report.result.stoppedBy).toBe("converged");
    expect(stopFinding(report)).toMatch(/total cost has not converged/);
    base.thermal.push(plan.thermal[2]);
    expect(stopFinding(diffOf(base, plan))).toBe("converged");
  });
});
