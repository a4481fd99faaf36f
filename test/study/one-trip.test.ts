import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, it } from "vitest";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { TripAnalysis } from "../../src/dispatch/results/trips.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { checkStudy } from "../../src/study/check.ts";
import { withContingencies } from "../../src/study/contingencies.ts";
import { penaltiesOf } from "../../src/study/defaults.ts";
import { setField } from "../../src/study/edits/index.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { formatNumber } from "../../src/study/number-format.ts";
import { withSolver } from "../../src/study/solver.ts";
import { Solved } from "../../src/ui/lesson/solved.ts";
import { loadHighs } from "../../src/workers/node/highs.ts";

const page = readFileSync(new URL("../../docs/teaching.md", import.meta.url), "utf8");
const [problem, worked] = page.split("## A contingency case")[1].split("### Worked answers");
const answers = worked.split(/^\d\. /m);
const printed = (question) => [...answers[question].matchAll(/\*\*(.+?)\*\*/g)].map(([, bold]) => bold);
/** With no trailing zeros, so that a figure printed as round must be round. */
const figures = (...values) =>
  values.map((value) => formatNumber(value, Math.abs(value) < 1 ? 3 : 2).replace(/\.?0+$/, ""));

let highs;
beforeAll(async () => {
  highs = await loadHighs();
});

function solve(study) {
  const solver = new LevelSolver(highs, study);
  return new Solved(study, solver.explainInWindow([plannedState(solver.network, 0)], 0));
}

it("is the study that docs/teaching.md describes, and has no problem", () => {
  const study = exampleStudy("one-trip");
  const [coal, gas] = study.thermal;
  const text = problem.replace(/\s+/g, " ");
  expect(checkStudy(study)).toEqual([]);
  expect(text).toContain(
    `Town needs ${study.buses[2].demand} MW for one hour. Coal at ${coal.bus} gives up to ${coal.max} MW at ${coal.cost} $/MWh, and Gas at ${gas.bus} up to ${gas.max} MW at ${gas.cost} $/MWh.`,
  );
  for (const { id, from, to, capacity, emergencyCapacity = capacity } of study.circuits)
    expect(text).toContain([id, from, to, capacity, emergencyCapacity].join(" | "));
  expect(text).toContain(`costs ${formatNumber(penaltiesOf(study).security, 0)} $/MWh`);
});

describe.each(["interior-point", "highs"])("the worked answers, by %s", (solver) => {
  const cheapest = withSolver(exampleStudy("one-trip"), solver);
  const secure = withContingencies(cheapest, "all");
  const reinforced = (study) => ({
    ...study,
    circuits: [...study.circuits, { ...study.circuits[1], id: "New" }],
  });
  const oldOf = (solved) => solved.circuit("Old").flow;

  it("1: the cheapest dispatch", () => {
    const solved = solve(cheapest);
    for (const bus of ["Hill", "Fork"]) expect(solved.price(bus)).toBeCloseTo(solved.price("Town"), 4);
    expect(solved.circuit("Main").flow).toBeCloseTo(oldOf(solved), 4);
    expect(printed(1)).toEqual(
      figures(
        solved.totals.objective,
        solved.price("Town"),
        oldOf(solved),
        solved.circuit("Hill-Fork").flow,
        (100 * oldOf(solved)) / 150,
      ),
    );
  });

  it("2: one trip", () => {
    const solved = solve(cheapest);
    const trips = new TripAnalysis(cheapest);
    const [old, ...others] = trips.table(solved.result).circuits;
    expect(old.outage).toBe("Main");
    expect(others.filter(({ loading }) => loading > 1)).toEqual([]);
    const share = (old.flow - oldOf(solved)) / solved.circuit("Main").flow;
    const [, mainWithoutOld] = trips.flowsAfter(solved.result, "Old");
    for (const outage of ["Hill-Fork", "Fork-Town"])
      for (const flow of trips.flowsAfter(solved.result, outage).slice(0, 2))
        expect(printed(2)).toEqual(figures(old.flow, 100 * old.loading, share, mainWithoutOld, flow));
  });

  it("3: the cost of security", () => {
    const solved = solve(secure);
    const { objective } = solved.totals;
    expect(printed(3)).toEqual(
      figures(
        solved.unit("Coal").output,
        solved.unit("Gas").output,
        objective,
        objective - solve(cheapest).totals.objective,
        oldOf(solved),
        (100 * oldOf(solved)) / 150,
      ),
    );
  });

  it("4: three prices, and no full line", () => {
    const solved = solve(secure);
    expect(solved.result.security).toMatchObject([{ circuit: "Old", outage: "Main" }]);
    const [{ shadowPrice, limit }] = solved.result.security;
    expect(solved.totals.revenue).toBeCloseTo(shadowPrice * limit, 2);
    expect(printed(4)).toEqual(
      figures(
        ...["Hill", "Town", "Fork"].map((bus) => solved.price(bus)),
        shadowPrice,
        solved.totals.revenue,
      ),
    );
  });

  it("5: the worth of a new line", () => {
    const saving = (study) => solve(study).totals.objective - solve(reinforced(study)).totals.objective;
    const built = reinforced(secure);
    const [old] = new TripAnalysis(built).table(solve(built).result).circuits;
    expect(printed(5)).toEqual(figures(saving(cheapest), old.flow, saving(secure)));
  });

  it("6: no secure dispatch", () => {
    const solved = solve(setField(secure, { table: "thermal", id: "Gas" }, "max", 30));
    const [{ flow, violation }] = solved.result.security;
    expect(solved.totals.unserved).toBeCloseTo(0, 4);
    expect(printed(6)).toEqual(
      figures(solved.unit("Coal").output, flow, violation, solved.totals.penaltyCost, solved.price("Town")),
    );
  });
});
