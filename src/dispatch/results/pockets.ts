/**
 * A pocket is a group of buses that only links and circuits on a limit join to the rest. With no marginal unit inside,
 * its duals can all move together over a range, which is endless behind a circuit of no capacity. The top of that
 * range is the cost of the next MW.
 */
import { zeros } from "../model/arrays.ts";
import { DisjointSets } from "../../study/disjoint-sets.ts";
import type { Answer } from "../model/answer.ts";
import { isOnLimit, limitPriceBeside, linkRoutes, NO_ROOM_MW, offerRoom, type Route } from "./dual-room.ts";
import { fictitiousLossOf } from "../model/fictitious.ts";
import { pieceAt } from "../model/losses/segment-plan.ts";
import type { LevelProblem } from "../model/problem.ts";

/** Money per MWh. */
const SMALLEST_RISE = 1e-6;

/** MW of loss per MW of flow, taking none at rest: there a rise leaves the loss price valid as it is. */
function lossSlopeAt({ network, forms, plan }: LevelProblem, circuit: number, flow: number): number {
  const { curve, segmented } = forms[circuit];
  if (Math.abs(flow) < NO_ROOM_MW) return 0;
  if (segmented) return plan.slope[pieceAt(plan, circuit, flow)];
  const susceptance = network.circuits.susceptance[circuit];
  return curve ? curve.slope(network.circuits.conductance[circuit], flow / susceptance) / susceptance : 0;
}

/** By pocket: how far its own offers and losses let it rise. Nothing rises past the dearest `unservedCost`. */
function ownRises(problem: LevelProblem, answer: Answer, pocket: Int32Array): Float64Array {
  const { busIn, circuitIn } = problem;
  const { buses, circuits } = problem.network;
  const dearest = buses.unservedCost.reduce((most, cost) => Math.max(most, cost), 0);
  const rise = zeros(buses.count);
  for (let bus = 0; bus < buses.count; bus++) {
    if (busIn[bus]) rise[pocket[bus]] = Math.max(rise[pocket[bus]], dearest - answer.dual[bus]);
  }
  offerRoom(problem, answer, 1).forEach(
    (room, bus) => (rise[pocket[bus]] = Math.min(rise[pocket[bus]], room)),
  );
  for (let circuit = 0; circuit < circuits.count; circuit++) {
    const from = pocket[circuits.from[circuit]];
    const to = pocket[circuits.to[circuit]];
    if (!circuitIn[circuit] || rise[from] + rise[to] === 0) continue;
    // A loss ties the duals of its two ends by a ratio, which an equal rise would break.
    const lossy = from === to && lossSlopeAt(problem, circuit, answer.flow[circuit]) !== 0;
    if (lossy || fictitiousLossOf(problem, answer, circuit) > 0) rise[from] = rise[to] = 0;
  }
  return rise;
}

function circuitRoutes(problem: LevelProblem, answer: Answer, circuit: number): Route[] {
  const { circuits } = problem.network;
  const [from, to] = [circuits.from[circuit], circuits.to[circuit]];
  const flow = answer.flow[circuit];
  const half = lossSlopeAt(problem, circuit, flow) / 2;
  return [1, -1].map((way) => {
    const room = way * (limitPriceBeside(problem, answer, circuit, way) - answer.limitPrice[circuit]);
    const [sender, receiver] = way > 0 ? [from, to] : [to, from];
    return { sender, receiver, slack: room / (1 - way * half), gain: (1 + way * half) / (1 - way * half) };
  });
}

/** Bellman–Ford. Returns false where a loop of losses would lower the rises for ever. */
function lowerToRoutes(rise: Float64Array, pocket: Int32Array, routes: Route[]): boolean {
  for (let pass = 0; pass <= routes.length; pass++) {
    let lowered = false;
    for (const { sender, receiver, slack, gain } of routes) {
      const most = Math.max(0, slack + gain * rise[pocket[sender]]);
      if (!(most < rise[pocket[receiver]])) continue;
      lowered ||= most < rise[pocket[receiver]] - SMALLEST_RISE;
      rise[pocket[receiver]] = most;
    }
    if (!lowered) return true;
  }
  return false;
}

/** Raises the duals of each pocket as far as they stay optimal. Returns whether any moved. */
export function raisePockets(problem: LevelProblem, answer: Answer): boolean {
  const { buses, circuits, links } = problem.network;
  const { from, to } = circuits;
  const sets = new DisjointSets(buses.count);
  const onLimit: number[] = [];
  for (let circuit = 0; circuit < circuits.count; circuit++) {
    if (!problem.circuitIn[circuit]) continue;
    if (isOnLimit(problem, answer, circuit)) onLimit.push(circuit);
    else sets.join(from[circuit], to[circuit]);
  }
  if (onLimit.length + links.count + problem.flowLimits.length === 0) return false;

  const pocket = sets.roots();
  const rise = ownRises(problem, answer, pocket);
  const rises = (): boolean => rise.some((money) => money > SMALLEST_RISE);
  if (!rises()) return false;
  const routes = [
    ...onLimit.flatMap((circuit) => circuitRoutes(problem, answer, circuit)),
    ...linkRoutes(problem, answer),
  ];
  if (!lowerToRoutes(rise, pocket, routes) || !rises()) return false;

  for (let bus = 0; bus < buses.count; bus++) answer.dual[bus] += rise[pocket[bus]];
  for (const circuit of onLimit) {
    const [atFrom, atTo] = [rise[pocket[from[circuit]]], rise[pocket[to[circuit]]]];
    const loss = (lossSlopeAt(problem, circuit, answer.flow[circuit]) * (atFrom + atTo)) / 2;
    answer.lossPrice[circuit] += loss;
    answer.limitPrice[circuit] += atTo - atFrom - loss;
  }
  return true;
}
