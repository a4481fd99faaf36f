/** What a dispatch says about its duals: how far each may move while the dispatch stays optimal. */
import { zeros } from "../model/arrays.ts";
import { marginalCost, sumPricesOn, type Answer } from "../model/answer.ts";
import { fictitiousLossOf } from "../model/fictitious.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import { pieceAt } from "../model/losses/segment-plan.ts";
import { NOT_HELD, type LevelProblem } from "../model/problem.ts";

/** Room for less than this is no room: MATPOWER files write a capacity of 0 as 10⁻⁶ MW. */
export const NO_ROOM_MW = 1e-5;

/** The receiver could buy from the sender, so it rises by at most `slack + gain × the sender's rise`. */
export interface Route {
  sender: number;
  receiver: number;
  slack: number;
  gain: number;
}

/** What a circuit's limits charge for more forward flow, at a flow that is on none of them. */
function limitPriceAt(
  { network: { circuits }, ratings }: LevelProblem,
  circuit: number,
  flow: number,
): number {
  if (Math.abs(flow) > ratings.capacity[circuit]) return flow * Infinity;
  if (flow > ratings.safeForward[circuit]) return circuits.overloadCostForward[circuit];
  return -flow > ratings.safeBackward[circuit] ? -circuits.overloadCostBackward[circuit] : 0;
}

/** What one MW less (−1) or more (1) of forward flow would meet. The two differ on a limit, and its price lies between. */
export function limitPriceBeside(
  problem: LevelProblem,
  answer: Answer,
  circuit: number,
  way: number,
): number {
  return limitPriceAt(problem, circuit, answer.flow[circuit] + way * NO_ROOM_MW);
}

export function isOnLimit(problem: LevelProblem, answer: Answer, circuit: number): boolean {
  const { safeForward, safeBackward } = problem.ratings;
  const reach = Math.abs(answer.flow[circuit]) + NO_ROOM_MW;
  if (reach <= safeForward[circuit] && reach <= safeBackward[circuit]) return false;
  return limitPriceBeside(problem, answer, circuit, -1) !== limitPriceBeside(problem, answer, circuit, 1);
}

/** By bus: how far its dual may fall (−1) or rise (1) before one of its own offers would move. */
export function offerRoom(problem: LevelProblem, answer: Answer, way: number): Float64Array {
  const { offers } = problem;
  const room = zeros(answer.dual.length).fill(Infinity);
  const bound = way > 0 ? offers.upper : offers.lower;
  for (let offer = 0; offer < offers.count; offer++) {
    const value = answer.offer[offer];
    const bus = offers.bus[offer];
    if (way * (bound[offer] - value) < NO_ROOM_MW) continue;
    const marginal = marginalCost(problem, answer, offer);
    room[bus] = Math.min(room[bus], Math.max(0, way * (marginal - answer.dual[bus])));
  }
  return room;
}

/** MW of loss per MW of flow. On a breakpoint, the duals say which slope between the two sides' holds. */
export function lossSlopeOf(problem: LevelProblem, answer: Answer, circuit: number): number {
  const { from, to, conductance, susceptance } = problem.network.circuits;
  const { plan } = problem;
  const form = problem.forms[circuit];
  const flow = answer.flow[circuit];
  if (form.curve)
    return form.curve.slope(conductance[circuit], flow / susceptance[circuit]) / susceptance[circuit];
  if (!form.segmented) return 0;
  const price = (answer.dual[from[circuit]] + answer.dual[to[circuit]]) / 2 + TIE_BREAK / problem.costScale;
  // Where the loss is free, more flow can take the place of what is burnt, and the ratio below would be rounding.
  if (Math.abs(price) < 1e-7 && fictitiousLossOf(problem, answer, circuit) > 0) return 0;
  // A circuit that burns power can have any slope that its segments allow.
  const nudge = price < 0 && problem.heldPiece[circuit] === NOT_HELD ? Infinity : 1e-4;
  const [low, high] = [flow - nudge, flow + nudge].map((near) => plan.slope[pieceAt(plan, circuit, near)]);
  return Math.min(high, Math.max(low, answer.lossPrice[circuit] / price || 0));
}

/** A link offers more of what it can send, and less of what it does send. */
export function linkRoutes(problem: LevelProblem, answer: Answer): Route[] {
  return Array.from(sumPricesOn(problem, answer, "links")).flatMap((sumPrice, link) =>
    routesOver(problem, answer, link, sumPrice),
  );
}

function routesOver(problem: LevelProblem, answer: Answer, link: number, sumPrice: number): Route[] {
  if (!problem.linkIn[link]) return [];
  const { from, to } = problem.network.links;
  const kept = 1 - problem.linkLossRate[link];
  const { linkForward, linkBackward, linkCost } = problem.ratings;
  const route = (sender: number, receiver: number, gain: number, charge: number): Route => {
    return { sender, receiver, gain, slack: gain * answer.dual[sender] + charge - answer.dual[receiver] };
  };
  const routesOf = (start: number, end: number, sent: number, capacity: number, charge: number): Route[] => [
    ...(sent < capacity - NO_ROOM_MW ? [route(start, end, 1 / kept, charge / kept)] : []),
    ...(sent > NO_ROOM_MW ? [route(end, start, kept, -charge)] : []),
  ];
  return [
    ...routesOf(from[link], to[link], answer.sentForward[link], linkForward[link], linkCost[link] + sumPrice),
    ...routesOf(
      to[link],
      from[link],
      answer.sentBackward[link],
      linkBackward[link],
      linkCost[link] - sumPrice,
    ),
  ];
}
