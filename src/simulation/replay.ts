import type { Network } from "../dispatch/model/network.ts";
import type { LevelResult, WindowSpan } from "../dispatch/results/level-result.ts";
import type { LevelSolver } from "../dispatch/solver.ts";
import { hasWindows } from "../study/windows.ts";
import { type LevelRequest, windowOf } from "./level-request.ts";

/** The window from level `first` to level `last` of the scope, by their ids. */
export function spanOf({ periods, levels }: Network, first: number, last: number): WindowSpan {
  const named = (level: number): WindowSpan["first"] => ({
    period: periods[levels[level].period].id,
    level: levels[level].id,
  });
  return { first: named(first), last: named(last), levels: last - first + 1 };
}

/** The level that a request asks for, solved in its window where the study has those. */
export function explainRequest(solver: LevelSolver, request: LevelRequest): LevelResult {
  const { network } = solver;
  const { states, place } = windowOf(network, request);
  const { year } = states[place];
  const weather = year !== undefined && { year: network.study.years![year].id };
  const window = hasWindows(network.study) && {
    window: spanOf(network, states[0].level, states.at(-1)!.level),
  };
  return { ...solver.explainInWindow(states, place), ...weather, ...window };
}
