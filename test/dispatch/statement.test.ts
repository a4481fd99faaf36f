import { describe, expect, it } from "vitest";
import { solveByCuts } from "../../src/dispatch/highs/cuts.ts";
import { answersAt } from "../../src/dispatch/model/answer.ts";
import { formulationOf, nameOf } from "../../src/dispatch/model/formulation.ts";
import { declareKind } from "../../src/dispatch/model/kinds.ts";
import { LOSS_FORMS } from "../../src/dispatch/model/losses/form.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { restate } from "../../src/dispatch/model/statement.ts";
import { WindowProgram } from "../../src/dispatch/model/window-program.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { solveByInteriorPoint, statedLevel, violationOf } from "../support/interior-point.ts";
import { highs } from "../support/levels.ts";
import { needsHighs } from "../support/small-studies.ts";

const threeBus = exampleStudy("three-bus");
const CUT = declareKind("cut", "circuits");
const IMPORT = declareKind("import", "buses");

describe.each(["none", "cosine", "variables", "inequalities"])(
  "a row that ties two flows, under %s",
  (model) => {
    const free = statedLevel(threeBus, model);
    const { point: unlimited } = solveByInteriorPoint(free);
    const flows = answersAt(free, unlimited)[0].flow;
    const limit = Math.abs(flows[0]) + Math.abs(flows[1]) - 20;
    const limited = () => {
      const window = statedLevel(threeBus, model);
      const [level] = window.levels;
      const row = level.addConstraint(CUT, 0, -Infinity, limit);
      for (const circuit of [0, 1]) level.addFlow(row, circuit, Math.sign(flows[circuit]));
      return window;
    };

    it("is honoured by HiGHS", () => {
      const window = limited();
      const [{ flow }] = answersAt(window, solveByCuts(highs, window, Infinity));
      expect(Math.abs(flow[0]) + Math.abs(flow[1])).toBeCloseTo(limit, 6);
    });

    it("is refused by the interior-point method", () => {
      expect(() => solveByInteriorPoint(limited())).toThrow("does not know the constraint cut[L12]");
    });

    it("fails the check of an answer that ignores it, and passes that of HiGHS's", () => {
      const ignoring = { ...unlimited, dual: Float64Array.of(...unlimited.dual, 0) };
      expect(violationOf(limited(), ignoring)).toBe("cut[L12]");
      expect(violationOf(limited(), solveByCuts(highs, limited(), Infinity))).toBeUndefined();
    });

    it("is in the formulation", () => {
      expect(formulationOf(limited()).rows.at(-1)).toMatchObject({
        name: "cut[L12]",
        upper: limit,
      });
    });
  },
);

it("has the interior-point method refuse a variable that it does not know", () => {
  const window = statedLevel(threeBus, "none");
  const [level] = window.levels;
  level.inject(0, level.addVariable(IMPORT, 0, 0, 10), 1);
  expect(() => solveByInteriorPoint(window)).toThrow(/does not know the variable import\[/);
  expect(() => solveByInteriorPoint(statedLevel(threeBus, "mixed-binary"))).toThrow(/oneSide\[L12]/);
});

it("has the interior-point method say how it ended, with no point, where none passes the check", () => {
  const outcome = solveByInteriorPoint(statedLevel(needsHighs(), "none"));
  // Three attempts, each with one more iteration for each of the three segments.
  expect(outcome).toEqual({ status: "maxIterations", iterations: 83 + 83 + 253 });
});

it.each(Object.keys(LOSS_FORMS))("keeps each key of a %s program through an outage", (model) => {
  const window = statedLevel(threeBus, model);
  const { program, problem } = window;
  const namesByKey = () =>
    new Map(
      [program.rows, program.columns].flatMap((axis) =>
        Array.from({ length: axis.count }, (_, index) => [axis.key(index), nameOf(axis, index, problem)]),
      ),
    );
  const whole = namesByKey();
  expect(whole.size).toBe(program.rows.count + program.columns.count);
  const state = plannedState(problem.network, 0);
  problem.load([{ ...state, available: state.available.with(0, 0) }], LOSS_FORMS[model]);
  restate(window);
  expect(namesByKey()).toEqual(new Map([...whole].filter(([, name]) => !name.endsWith("[L12]"))));
  const fresh = restate(new WindowProgram(problem));
  expect(formulationOf(window)).toEqual(formulationOf(fresh));
});
