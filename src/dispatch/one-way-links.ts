import { objectiveOf, type Answer } from "./model/answer.ts";
import { overlapOf, sentThrough, type Corridor } from "./model/corridors.ts";
import { twoWayLosses } from "./model/fictitious.ts";
import type { LevelProblem } from "./model/problem.ts";
import { LevelFailure, OutOfTime } from "./model/failure.ts";

/** Solves a problem as it stands, without binaries. */
export type Solve = () => Answer;

const BURNING_MW = 1e-7;

/** The corridors that lose power by sending both ways. */
export function twoWayCorridors(problem: LevelProblem, answer: Answer): Corridor[] {
  const losses = twoWayLosses(problem, answer);
  return problem.network.links.corridors.filter(({ members }) =>
    members.some(({ link }) => losses[link] > BURNING_MW),
  );
}

/** Nothing where there is no solution. A solve that ran out of time has not shown that, and still throws. */
export function solvedOrNot(solve: Solve): Answer | undefined {
  try {
    return solve();
  } catch (error) {
    if (error instanceof LevelFailure && !(error instanceof OutOfTime)) return undefined;
    throw error;
  }
}

/**
 * Holds each corridor that sends both ways to the direction of its net flow, then tries each the other way round,
 * since at negative prices either can be the cheaper. The problem keeps the directions chosen.
 */
export function holdLinksOneWay(problem: LevelProblem, relaxed: Answer, solve: Solve): Answer {
  const hold = ({ members }: Corridor, isAlong: boolean): void => {
    for (const { link, along } of members) {
      problem.releaseLink(link);
      (along === isAlong ? problem.linkBackward : problem.linkForward)[link] = 0;
    }
  };
  let best = relaxed;
  for (let corridors; (corridors = twoWayCorridors(problem, best)).length > 0;) {
    const directions = corridors
      .map((corridor) => sentThrough(corridor, best))
      .map(({ along, against }) => along >= against);
    corridors.forEach((corridor, index) => hold(corridor, directions[index]));
    let held = solvedOrNot(solve);
    corridors.forEach((corridor, index) => {
      hold(corridor, !directions[index]);
      const turned = solvedOrNot(solve);
      if (
        turned &&
        (!held || objectiveOf(problem, turned) < objectiveOf(problem, held) - 1e-4 / problem.costScale)
      )
        held = turned;
      else hold(corridor, directions[index]);
    });
    best = held ?? solve();
  }
  return best;
}

/** Power that lossless links send there and back changes nothing, and would show as flow. This takes it out. */
export function cancelFreeOverlap(problem: LevelProblem, answer: Answer): void {
  const { corridors } = problem.network.links;
  if (corridors.length === problem.linkIn.length) return;
  const burning = twoWayCorridors(problem, answer);
  const overlap = overlapOf(
    corridors.filter((corridor) => !burning.includes(corridor)),
    answer,
  );
  for (const way of ["sentForward", "sentBackward"] as const)
    overlap[way].forEach((megawatts, link) => (answer[way][link] -= megawatts));
}
