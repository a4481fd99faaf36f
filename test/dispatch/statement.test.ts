import { describe, expect, it } from "vitest";
import { solveByCuts } from "../../src/dispatch/highs/cuts.ts";
import { answerAt, objectiveOf } from "../../src/dispatch/model/answer.ts";
import { formulationOf, nameOf } from "../../src/dispatch/model/formulation.ts";
import { declareKind } from "../../src/dispatch/model/kinds.ts";
import { LevelProgram } from "../../src/dispatch/model/level-program.ts";
import { LOSS_FORMS } from "../../src/dispatch/model/losses/form.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { restate, stateLevel } from "../../src/dispatch/model/statement.ts";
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
    const flows = answerAt(free, unlimited).flow;
    const limit = Math.abs(flows[0]) + Math.abs(flows[1]) - 20;
    const limited = () => {
      const level = statedLevel(threeBus, model);
      const row = level.addConstraint(CUT, 0, -Infinity, limit);
      for (const circuit of [0, 1]) level.addFlow(row, circuit, Math.sign(flows[circuit]));
      return level;
    };

    it("is honoured by HiGHS", () => {
      const level = limited();
      const { flow } = answerAt(level, solveByCuts(highs, level, Infinity));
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
      const { program, problem } = limited();
      expect(formulationOf(program, problem.network).rows.at(-1)).toMatchObject({
        name: "cut[L12]",
        upper: limit,
      });
    });
  },
);

it("has the interior-point method refuse a variable that it does not know", () => {
  const level = statedLevel(threeBus, "none");
  level.inject(0, level.addVariable(IMPORT, 0, 0, 10), 1);
  expect(() => solveByInteriorPoint(level)).toThrow(/does not know the variable import\[/);
  expect(() => solveByInteriorPoint(statedLevel(threeBus, "mixed-binary"))).toThrow(/oneSide\[L12]/);
});

it("has the interior-point method say how it ended, with no point, where none passes the check", () => {
  const outcome = solveByInteriorPoint(statedLevel(needsHighs(), "none"));
  // Three attempts, each with one more iteration for each of the three segments.
  expect(outcome).toEqual({ status: "maxIterations", iterations: 83 + 83 + 253 });
});

it.each(Object.keys(LOSS_FORMS))("keeps each key of a %s program through an outage", (model) => {
  const level = statedLevel(threeBus, model);
  const { program, problem } = level;
  const namesByKey = () =>
    new Map(
      [program.rows, program.columns].flatMap((axis) =>
        Array.from({ length: axis.count }, (_, index) => [
          axis.key(index),
          nameOf(axis, index, problem.network),
        ]),
      ),
    );
  const whole = namesByKey();
  expect(whole.size).toBe(program.rows.count + program.columns.count);
  const state = plannedState(problem.network, 0);
  problem.load({ ...state, available: state.available.with(0, 0) }, LOSS_FORMS[model]);
  restate(level);
  expect(namesByKey()).toEqual(new Map([...whole].filter(([, name]) => !name.endsWith("[L12]"))));
  const fresh = restate(new LevelProgram(problem));
  expect(formulationOf(program, problem.network)).toEqual(formulationOf(fresh.program, problem.network));
});

it("solves two levels that are written into one program", () => {
  const [first, alone] = ["variables", "none"].map((model) => statedLevel(threeBus, model));
  const expected = [first, alone].map((level) =>
    objectiveOf(level.problem, answerAt(level, solveByInteriorPoint(level).point)),
  );
  const second = new LevelProgram(alone.problem, first.program);
  stateLevel(second);
  const point = solveByCuts(highs, first, Infinity);
  expect(violationOf(first, point)).toBeUndefined();
  [first, second].forEach((level, index) =>
    expect(objectiveOf(level.problem, answerAt(level, point))).toBeCloseTo(expected[index], 3),
  );
});
