import { UNSERVED } from "./offers.ts";
import type { LevelProblem } from "./problem.ts";

/** What a method finds for a `LevelProblem`: the value of each variable and each dual. */
export interface Answer {
  offer: Float64Array;
  angle: Float64Array;
  dual: Float64Array;
  flow: Float64Array;
  loss: Float64Array;
  /** The marginal cost of forward flow that comes from the circuit's limits, and from its loss. */
  limitPrice: Float64Array;
  lossPrice: Float64Array;
  /** Signed MW in each piece of the `SegmentPlan`. */
  piece: Float64Array;
  sentForward: Float64Array;
  sentBackward: Float64Array;
}

/** An answer in which only the dark islands are filled in, with all their demand unserved. */
export function startAnswer(problem: LevelProblem): Answer {
  const { offers, islands, busIn, plan } = problem;
  const { buses, circuits, links } = problem.network;
  const answer: Answer = {
    offer: new Float64Array(offers.count),
    angle: islands.restAngle.slice(),
    dual: new Float64Array(buses.count),
    flow: new Float64Array(circuits.count),
    loss: new Float64Array(circuits.count),
    limitPrice: new Float64Array(circuits.count),
    lossPrice: new Float64Array(circuits.count),
    piece: new Float64Array(plan.extent.length),
    sentForward: new Float64Array(links.count),
    sentBackward: new Float64Array(links.count),
  };
  for (let offer = 0; offer < offers.count; offer++) {
    if (!busIn[offers.bus[offer]] && offers.kind[offer] === UNSERVED)
      answer.offer[offer] = offers.upper[offer];
  }
  return answer;
}

export function offerCost({ offers }: LevelProblem, answer: Answer, offer: number): number {
  const value = answer.offer[offer];
  return value * (offers.cost[offer] + offers.quadraticCost[offer] * value);
}

export function overloadCost(
  { network: { circuits } }: LevelProblem,
  answer: Answer,
  circuit: number,
): number {
  const flow = answer.flow[circuit];
  // Rounding in a flow that sits on its margin is no overload.
  const over = Math.abs(flow) - (flow > 0 ? circuits.safeForward : circuits.safeBackward)[circuit];
  if (over <= 1e-6) return 0;
  return over * (flow > 0 ? circuits.overloadCostForward : circuits.overloadCostBackward)[circuit];
}

/** (A.1) */
export function objectiveOf(problem: LevelProblem, answer: Answer): number {
  let objective = problem.offers.constant;
  for (let offer = 0; offer < problem.offers.count; offer++) objective += offerCost(problem, answer, offer);
  for (let circuit = 0; circuit < answer.flow.length; circuit++) {
    objective += overloadCost(problem, answer, circuit);
  }
  return objective;
}
