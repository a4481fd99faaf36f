import { expect, it } from "vitest";
import { formulationOf } from "../../src/dispatch/model/formulation.ts";
import { KeptStatement } from "../../src/dispatch/model/kept-statement.ts";
import { LOSS_FORMS } from "../../src/dispatch/model/losses/form.ts";
import { objectiveOf, answersAt } from "../../src/dispatch/model/answer.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { solveByInteriorPoint, statedLevel } from "../support/interior-point.ts";

/** Both spurs leave Mill dark, and one leaves an island that feeds itself. */
const OUTAGES = [[], ["Dam-City", "Gas"], ["Spur-A", "Spur-B"], ["Spur-A"], []];

function stating(model) {
  const window = statedLevel(exampleStudy("valley"), model);
  const { problem } = window;
  const statement = new KeptStatement(window);
  const load = (outages, level) => {
    const state = plannedState(problem.network, level % problem.network.levels.length);
    problem.network.equipment.forEach(
      ({ id }, index) => outages.includes(id) && (state.available[index] = 0),
    );
    problem.load([state], LOSS_FORMS[model]);
    statement.restate();
    return window;
  };
  const cost = () => objectiveOf(problem.levels[0], answersAt(window, solveByInteriorPoint(window).point)[0]);
  return { load, cost, statement };
}

it.each(["none", "cosine", "variables", "inequalities"])(
  "under %s, a kept network leaves no trace of earlier levels, and has the optimum of one stated anew",
  (model) => {
    const { load, cost } = stating(model);
    OUTAGES.forEach((outages, level) => {
      const fresh = stating(model);
      expect(formulationOf(load(outages, level))).toEqual(formulationOf(fresh.load(outages, level)));
      fresh.statement.restateAnew();
      expect(cost()).toBeCloseTo(fresh.cost(), 4);
    });
  },
);
