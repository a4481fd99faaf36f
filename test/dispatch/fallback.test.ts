import { expect, it } from "vitest";
import { LevelFailure } from "../../src/dispatch/model/failure.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { highs } from "../support/levels.ts";
import { needsHighs, twoBuses } from "../support/small-studies.ts";

function watched(study, options) {
  const heard = [];
  const solver = new LevelSolver(highs, study, {
    ...options,
    onFallback: (underWay) => heard.push(underWay),
  });
  return { solver, state: plannedState(solver.network, 0), heard };
}

it("hands a level to HiGHS when the interior-point method fails, and says so at the time and afterwards", () => {
  const { solver, state, heard } = watched(needsHighs());
  const { fellBack, totals } = solver.solve(state);
  expect(fellBack).toBe(true);
  expect(totals.objective).toBeCloseTo(1000 - 40 ** 2 / 0.0004, 2);
  expect(heard).toEqual([true, false]);
  expect(solver.explain(state).warnings).toEqual([expect.stringMatching(/1 level, which HiGHS solved/)]);
});

it("says nothing of a level that the interior-point method solves", () => {
  const { solver, state, heard } = watched(twoBuses());
  expect(solver.explain(state).warnings).toEqual([]);
  expect(heard).toEqual([]);
});

it("fails the level, with the cause, once HiGHS is out of time", () => {
  const { solver, state, heard } = watched(needsHighs(), { highsSeconds: 0 });
  expect(() => solver.solve(state)).toThrow(LevelFailure);
  expect(heard).toEqual([true, false]);
  expect(() => solver.solve(state)).toThrow(/interior-point method found no answer.*time limit of 0 s/);
});
