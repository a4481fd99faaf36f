import type { Highs } from "highs";
import { DisjointSets } from "../../study/disjoint-sets.ts";
import { marginalCost, sumPricesOn, violationOf, type Answer } from "../model/answer.ts";
import { easeClosedLoops } from "./closed-loops.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import { pieceAt } from "../model/losses/segment-plan.ts";
import type { FlowSum } from "../model/network.ts";
import { raisePockets } from "./pockets.ts";
import type { LevelProblem } from "../model/problem.ts";

const AT_REST_MW = 1e-6;
const NO_LOSS_MW = 1e-8;

const isSending = ({ sentForward, sentBackward }: Answer, link: number): boolean =>
  sentForward[link] + sentBackward[link] > AT_REST_MW;

/** Each bus's market: its island, joined with those that it trades with over links. */
function marketsOf({ islands, network: { links } }: LevelProblem, answer: Answer): Int32Array {
  if (links.count === 0) return islands.of;
  const markets = new DisjointSets(islands.count);
  for (let link = 0; link < links.count; link++) {
    if (isSending(answer, link)) markets.join(islands.of[links.from[link]], islands.of[links.to[link]]);
  }
  return islands.of.map((island) => markets.root(island));
}

function marketsUnder(problem: LevelProblem, sum: FlowSum, markets: Int32Array): Set<number> {
  const { circuits, links } = problem.network;
  const buses = [
    ...sum.circuits.flatMap(({ index }) => (problem.circuitIn[index] ? circuits.from[index] : [])),
    ...sum.links.flatMap(({ index }) => (problem.linkIn[index] ? [links.from[index], links.to[index]] : [])),
  ];
  return new Set(buses.map((bus) => markets[bus]));
}

/** By market: its network has a cost of its own, so one dual for all its buses will not do. */
function findStrained(problem: LevelProblem, answer: Answer, markets: Int32Array): Uint8Array {
  const { circuits, links } = problem.network;
  const { ratings } = problem;
  const strained = new Uint8Array(problem.islands.count);
  for (let circuit = 0; circuit < circuits.count; circuit++) {
    const flow = answer.flow[circuit];
    const over = Math.abs(flow) - (flow > 0 ? ratings.safeForward : ratings.safeBackward)[circuit];
    if (answer.loss[circuit] > NO_LOSS_MW || over > AT_REST_MW) strained[markets[circuits.from[circuit]]] = 1;
  }
  for (let link = 0; link < links.count; link++) {
    const loss = problem.linkLossRate[link] * (answer.sentForward[link] + answer.sentBackward[link]);
    if (loss > NO_LOSS_MW || (ratings.linkCost[link] > 0 && isSending(answer, link)))
      strained[markets[links.from[link]]] = 1;
  }
  answer.sumPrice.forEach((price, index) => {
    const limit = problem.flowLimits[index];
    const own = marketsUnder(problem, limit, markets);
    // One market cannot drop a price that others share.
    if (violationOf(problem, answer, limit) > 0 || (price !== 0 && own.size > 1))
      for (const market of own) strained[market] = 1;
  });
  return strained;
}

/** Lowers each market's cost of the next MW to what an idle link would bring it in for. */
function importOverIdleLinks(
  problem: LevelProblem,
  answer: Answer,
  markets: Int32Array,
  strained: Uint8Array,
  next: Float64Array,
): void {
  const { count, from, to } = problem.network.links;
  const { linkForward, linkBackward, linkCost } = problem.ratings;
  const sumPrice = sumPricesOn(problem, answer, "links");
  const lowers = (link: number, sender: number, receiver: number): boolean => {
    const sent = strained[markets[sender]] ? answer.dual[sender] : next[markets[sender]];
    const charge = linkCost[link] + (sender === from[link] ? 1 : -1) * sumPrice[link];
    const cost = (sent + charge) / (1 - problem.linkLossRate[link]);
    if (!(cost < next[markets[receiver]])) return false;
    next[markets[receiver]] = cost;
    return true;
  };
  for (let pass = 0, lowered = true; lowered && pass < count; pass++) {
    lowered = false;
    for (let link = 0; link < count; link++) {
      if (!problem.linkIn[link] || markets[from[link]] === markets[to[link]]) continue;
      if (linkForward[link] !== 0 && lowers(link, from[link], to[link])) lowered = true;
      else if (linkBackward[link] !== 0 && lowers(link, to[link], from[link])) lowered = true;
    }
  }
}

/** By market: the cost of its next MW where that is a valid dual for all its buses, else NaN. */
function singlePrices(
  problem: LevelProblem,
  answer: Answer,
  markets: Int32Array,
  strained: Uint8Array,
): Float64Array {
  const { offers } = problem;
  const next = new Float64Array(strained.length).fill(Infinity);
  const last = new Float64Array(strained.length).fill(-Infinity);
  const dearest = new Float64Array(strained.length);
  for (let offer = 0; offer < offers.count; offer++) {
    const market = markets[offers.bus[offer]];
    const value = answer.offer[offer];
    const marginal = marginalCost(problem, answer, offer);
    if (value < offers.upper[offer] - AT_REST_MW) next[market] = Math.min(next[market], marginal);
    if (value > offers.lower[offer] + AT_REST_MW) last[market] = Math.max(last[market], marginal);
  }
  problem.network.buses.unservedCost.forEach((cost, bus) => {
    dearest[markets[bus]] = Math.max(dearest[markets[bus]], cost);
  });
  importOverIdleLinks(problem, answer, markets, strained, next);
  // A market that runs dearer power than it has to spare is congested, so its links sell at their own buses' duals.
  const congested = strained.map((isStrained, market) => isStrained || Number(last[market] > next[market]));
  if (problem.network.links.count > 0 && congested.some((flag, market) => flag !== strained[market]))
    return singlePrices(problem, answer, markets, congested);
  return next.map((cost, market) => {
    if (congested[market]) return NaN;
    return cost < Infinity ? cost : Math.max(last[market], dearest[market]);
  });
}

/** At its capacity a circuit's last segment is full too, and the two bounds share one dual. It is the limit's. */
function creditCapacities(problem: LevelProblem, answer: Answer): void {
  const { from, to } = problem.network.circuits;
  const { capacity } = problem.ratings;
  const { forms, plan } = problem;
  const { model, suppress } = problem.network.losses;
  const relaxed = model !== "mixed-binary" && suppress === "off";
  for (let circuit = 0; circuit < forms.length; circuit++) {
    const flow = answer.flow[circuit];
    if (!forms[circuit].segmented || Math.abs(flow) < capacity[circuit] - AT_REST_MW) continue;
    const mean = (answer.dual[from[circuit]] + answer.dual[to[circuit]]) / 2;
    // Where loss pays, a relaxed model would give up flow by filling the other side, which adds loss.
    const price = relaxed ? Math.abs(mean) : mean;
    const lossPrice = price * plan.slope[pieceAt(plan, circuit, flow)];
    answer.limitPrice[circuit] += answer.lossPrice[circuit] - lossPrice;
    answer.lossPrice[circuit] = lossPrice;
  }
}

/** Gives each market that one price can serve the cost of its next MW. */
function levelMarkets(problem: LevelProblem, answer: Answer): void {
  const { dual } = answer;
  const { from } = problem.network.circuits;
  const markets = marketsOf(problem, answer);
  const strained = findStrained(problem, answer, markets);
  if (!strained.includes(0)) return;
  const prices = singlePrices(problem, answer, markets, strained);
  for (let bus = 0; bus < dual.length; bus++) {
    if (!Number.isNaN(prices[markets[bus]])) dual[bus] = prices[markets[bus]];
  }
  for (let circuit = 0; circuit < from.length; circuit++) {
    if (!Number.isNaN(prices[markets[from[circuit]]]))
      answer.limitPrice[circuit] = answer.lossPrice[circuit] = 0;
  }
  answer.sumPrice.forEach((_, index) => {
    const own = [...marketsUnder(problem, problem.flowLimits[index], markets)];
    if (own.every((market) => !Number.isNaN(prices[market]))) answer.sumPrice[index] = 0;
  });
}

/**
 * A dual that is not unique can lie anywhere down to minus infinity, as in an island with no demand or behind a
 * circuit with no capacity. This picks the one that means something: the cost of the next MW. It also takes the
 * tie-break's trace out of duals that are zero.
 */
export function tidyDuals(highs: Highs, problem: LevelProblem, answer: Answer): void {
  const { dual } = answer;
  const trace = (2 * TIE_BREAK) / problem.costScale;
  for (let bus = 0; bus < dual.length; bus++) if (Math.abs(dual[bus]) < trace) dual[bus] = 0;

  creditCapacities(problem, answer);
  easeClosedLoops(highs, problem, answer);
  levelMarkets(problem, answer);
  // A segment's loss price turns where the dual passes zero, which can leave room for a second rise.
  for (let round = 0; round < 2 && raisePockets(problem, answer); round++) creditCapacities(problem, answer);
}
