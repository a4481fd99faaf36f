import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { formatNumber } from "../../src/study/number-format.ts";
import { batteryNight, surplusHydro, threeBus } from "../../src/ui/lesson/cases.ts";
import { largestGap } from "../../src/ui/lesson/paper/ours.ts";
import * as paper from "../../src/ui/lesson/paper/tables.ts";
import { Solved } from "../../src/ui/lesson/solved.ts";
import { segmentFills } from "../../src/ui/losses/loss-shape.ts";
import { loadHighs } from "../../src/workers/node/highs.ts";

let highs;
beforeAll(async () => {
  highs = await loadHighs();
});

function solve(study) {
  const solver = new LevelSolver(highs, study);
  const states = solver.network.levels.map((_, level) => plannedState(solver.network, level));
  return new Solved(study, ...states.map((_, place) => solver.explainInWindow(states, place)));
}

const fictitious = (changes) => solve(threeBus("variables", changes)).totals.fictitiousLosses;

describe("the answers in docs/teaching.md", () => {
  const page = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
  const answers = page
    .split("## Answers")[1]
    .split("\n## ")[0]
    .split(/^\d\. /m);
  const printed = (exercise) => [...answers[exercise].matchAll(/\*\*(.+?)\*\*/g)].map(([, bold]) => bold);

  /** The MW that L12 gains for each MW on L13, while L32 is full. */
  function share() {
    const [before, after] = [200, 201].map((demandAt3) => solve(threeBus("none", { demandAt3 })));
    const gain = (id) => after.circuit(id).flow - before.circuit(id).flow;
    return gain("L12") / gain("L13");
  }

  it("1: a negative price by hand", () => {
    const price = solve(threeBus("none", { g2Cost: 100 })).price("3");
    expect(price).toBeCloseTo(1 - share() * 99, 4);
    expect(printed(1)).toEqual([formatNumber(share(), 4), formatNumber(price, 2)]);
  });

  it("2: the threshold", () => {
    const costs = Array.from({ length: 21 }, (_, tenths) => 8 + tenths / 10);
    const first = costs.find((g2Cost) => fictitious({ g2Cost }) > 0);
    expect(printed(2)).toEqual([
      formatNumber(1 + 2 / share(), 2),
      formatNumber(first, 1),
      formatNumber(fictitious({ g2Cost: first }), 2),
      formatNumber(fictitious({ g2Cost: 100 }), 2),
    ]);
  });

  it("3: room to burn", () => {
    const solved = solve(threeBus("variables", { l32Capacity: 260 }));
    const { flow, segments, fictitiousLoss } = solved.circuit("L13");
    const [steepestBackward] = segmentFills(solved.shape("L13"));
    expect(fictitiousLoss).toBeCloseTo(2 * segments[2].slope * 0.00653 * (500 - flow), 4);
    expect(printed(3)).toEqual([
      formatNumber(flow, 1),
      formatNumber(steepestBackward.used, 1),
      formatNumber(segments[2].slope, 4),
      formatNumber(fictitiousLoss, 2),
    ]);
  });

  it("4: more segments", () => {
    expect(printed(4)).toEqual([
      ...[1, 3, 10].map((segments) => formatNumber(fictitious({ segments }), 2)),
      formatNumber(solve(threeBus("variables", { segments: 10, suppress: "binary" })).totals.objective, 1),
      formatNumber(solve(threeBus("cosine")).totals.objective, 1),
    ]);
  });

  it("5: a hidden surplus", () => {
    const minimums = Array.from({ length: 26 }, (_, index) => 330 + index);
    const largest = minimums.findLast((min) => solve(surplusHydro("variables", min)).totals.excess < 1e-4);
    const { excess, penaltyCost } = solve(surplusHydro("cosine", largest)).totals;
    expect(printed(5)).toEqual([
      formatNumber(largest, 0),
      formatNumber(excess, 1),
      formatNumber(penaltyCost, 0),
    ]);
  });

  it("6: a battery as a heater", () => {
    const powers = Array.from({ length: 21 }, (_, index) => 140 + index);
    const least = powers.find((power) => solve(batteryNight("none", power)).overScope("excess") < 1e-3);
    const [free, held] = ["none", "cosine"].map((model) => solve(batteryNight(model, least)));
    expect(held.overScope("objective")).toBeCloseTo(solve(batteryNight("cosine")).overScope("objective"), 1);
    expect(printed(6)).toEqual(
      [
        least,
        free.overScope("fictitiousLosses"),
        free.overScope("objective"),
        held.overScope("excess"),
        held.overScope("objective"),
      ].map((value) => formatNumber(value, 0)),
    );
  });
});

describe("what the lesson says of its differences from the paper", () => {
  it.each([
    [paper.TABLE_VI, threeBus("cosine")],
    [paper.TABLE_VIII, threeBus("variables")],
    [paper.TABLE_X, threeBus("variables", { suppress: "binary" })],
  ])("flows and losses differ by rounding alone: %#", (table, study) => {
    expect(largestGap(table, solve(study))).toBeLessThanOrEqual(0.005);
  });

  it.each([
    [paper.TABLE_V, threeBus("cosine")],
    [paper.TABLE_VII, threeBus("variables")],
  ])("the paper's costs are those of our outputs, rounded: %#", (table, study) => {
    const solved = solve(study);
    for (const { id, cost } of study.thermal) {
      const rounded = Number(solved.unit(id).output.toFixed(2));
      expect(Number(table.rows[id][1].replace(",", ""))).toBeCloseTo(rounded * cost, 6);
    }
  });
});

describe("a circuit's shape", () => {
  it("puts a reversed circuit's real flow on its backward segments", () => {
    const study = threeBus("variables");
    const circuits = study.circuits.map((row) => (row.id === "L13" ? { ...row, from: "3", to: "1" } : row));
    const used = segmentFills(solve({ ...study, circuits }).shape("L13")).map((fill) =>
      Math.round(fill.used),
    );
    expect(used).toEqual([178, 178, 145, 0, 0, 97]);
  });

  it.each(["cosine", "quadratic", "variables"])("holds a series capacitor's point under %s", (model) => {
    const study = { ...threeBus(model, { demandScale: 0.3 }), baseMva: 250 };
    const circuits = study.circuits.map((row) => (row.id === "L13" ? { ...row, x: -row.x, tap: 1.05 } : row));
    const shape = solve({ ...study, circuits }).shape("L13");
    const { flow, loss } = shape.result;
    expect(loss).toBeGreaterThan(0.01);
    expect(shape[model === "variables" ? "piecewise" : model](flow)).toBeCloseTo(loss, 4);
    const net = segmentFills(shape).reduce((sum, { number, used }) => sum + Math.sign(number) * used, 0);
    expect(net).toBeCloseTo(model === "variables" ? flow : 0, 3);
  });
});
