import { objectiveOf, type Answer } from "./answer.ts";
import { twoWayLossOf } from "./fictitious.ts";
import type { LevelProblem } from "./problem.ts";
import { LevelFailure } from "./solution.ts";

/** Solves a problem as it stands, without binaries. */
export type Solve = () => Answer;

export function twoWayLinks(problem: LevelProblem, answer: Answer): number[] {
  return [...problem.linkIn.keys()].filter((link) => twoWayLossOf(problem, answer, link) > 1e-7);
}

export function solvedOrNot(solve: Solve): Answer | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof LevelFailure) return undefined;
    throw error;
  }
}

/**
 * Holds each link that sends both ways to the direction of its net flow, then tries each the other way round,
 * since at negative prices either can be the cheaper. The problem keeps the directions chosen.
 */
export function holdLinksOneWay(problem: LevelProblem, relaxed: Answer, solve: Solve): Answer {
  const hold = (link: number, forward: boolean): void => {
    problem.releaseLink(link);
    (forward ? problem.linkBackward : problem.linkForward)[link] = 0;
  };
  let best = relaxed;
  for (let links; (links = twoWayLinks(problem, best)).length > 0;) {
    const directions = links.map((link) => best.sentForward[link] >= best.sentBackward[link]);
    links.forEach((link, index) => hold(link, directions[index]));
    let held = solvedOrNot(solve);
    links.forEach((link, index) => {
      hold(link, !directions[index]);
      const turned = solvedOrNot(solve);
      if (
        turned &&
        (!held || objectiveOf(problem, turned) < objectiveOf(problem, held) - 1e-4 / problem.costScale)
      )
        held = turned;
      else hold(link, directions[index]);
    });
    best = held ?? solve();
  }
  return best;
}
