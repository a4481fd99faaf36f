import { OUTPUTS } from "../../study/outputs/index.ts";
import type { Answer } from "./answer.ts";
import { overlapOf } from "./corridors.ts";
import { piecewiseLoss } from "./losses/fit.ts";
import type { LevelProblem } from "./problem.ts";

/** A fictitious loss is counted from this many MW. */
export const FICTITIOUS_MW = OUTPUTS.circuits.fictitiousLoss.threshold;

const counted = (megawatts: number): number => (megawatts >= FICTITIOUS_MW ? megawatts : 0);

/** A circuit's modelled loss above its own segments at the solved angle. */
export function fictitiousLossOf(problem: LevelProblem, answer: Answer, circuit: number): number {
  if (!problem.forms[circuit].segmented) return 0;
  const { circuits, baseMva } = problem.network;
  const angle = answer.flow[circuit] / circuits.susceptance[circuit];
  return counted(answer.loss[circuit] - baseMva * piecewiseLoss(problem.plan.fits[circuit], angle));
}

/** By link: the loss on what it sends only for its corridor to send it back. */
export function twoWayLosses({ network, linkLossRate }: LevelProblem, answer: Answer): Float64Array {
  const { sentForward, sentBackward } = overlapOf(network.links.corridors, answer);
  return linkLossRate.map((rate, link) => rate * (sentForward[link] + sentBackward[link]));
}

export function fictitiousLinkLosses(problem: LevelProblem, answer: Answer): Float64Array {
  return twoWayLosses(problem, answer).map(counted);
}
