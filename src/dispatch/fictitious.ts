import type { Answer } from "./answer.ts";
import { piecewiseLoss } from "./losses/fit.ts";
import type { LevelProblem } from "./problem.ts";
import { FICTITIOUS_MW } from "./solution.ts";

const counted = (megawatts: number): number => (megawatts >= FICTITIOUS_MW ? megawatts : 0);

/** A circuit's modelled loss above its own segments at the solved angle. */
export function fictitiousLossOf(problem: LevelProblem, answer: Answer, circuit: number): number {
  if (!problem.forms[circuit].segmented) return 0;
  const { circuits, baseMva } = problem.network;
  const angle = answer.flow[circuit] / circuits.susceptance[circuit];
  return counted(answer.loss[circuit] - baseMva * piecewiseLoss(problem.plan.fits[circuit], angle));
}

/** The loss of sending both ways at once. */
export function twoWayLossOf(problem: LevelProblem, answer: Answer, link: number): number {
  return 2 * problem.linkLossRate[link] * Math.min(answer.sentForward[link], answer.sentBackward[link]);
}

export function fictitiousLinkLossOf(problem: LevelProblem, answer: Answer, link: number): number {
  return counted(twoWayLossOf(problem, answer, link));
}
