import { offerCost, overloadCost, type Answer } from "../model/answer.ts";
import { fictitiousLinkLosses, fictitiousLossOf } from "../model/fictitious.ts";
import { BUS_EXCESS, UNIT_EXCESS, UNSERVED } from "../model/offers.ts";
import type { LevelProblem } from "../model/problem.ts";
import { CONGESTION_MW, type LevelSolution } from "./solution.ts";

type Totals = LevelSolution["totals"];

/** Island numbers from 1, the largest first. */
function numberIslands({ islands }: LevelProblem): Int32Array {
  if (islands.count === 1) return new Int32Array(islands.of.length).fill(1);
  const sizes = new Int32Array(islands.count);
  for (const island of islands.of) sizes[island]++;
  const numbers = new Int32Array(islands.count);
  [...sizes.keys()]
    .sort((a, b) => sizes[b] - sizes[a])
    .forEach((island, rank) => (numbers[island] = rank + 1));
  return islands.of.map((island) => numbers[island]);
}

function settleBuses(problem: LevelProblem, answer: Answer, totals: Totals): LevelSolution["buses"] {
  const { count, unservedCost } = problem.network.buses;
  const { islands, demand } = problem;
  const price = new Float64Array(count);
  const angle = new Float64Array(count);
  for (let bus = 0; bus < count; bus++) {
    price[bus] = Math.min(answer.dual[bus], unservedCost[bus]) + 0;
    angle[bus] = answer.angle[bus] - answer.angle[islands.firstBus[islands.of[bus]]];
    totals.demand += demand[bus];
  }
  return {
    price,
    dual: answer.dual,
    angle,
    demand: demand.slice(),
    unserved: new Float64Array(count),
    excess: new Float64Array(count),
    island: numberIslands(problem),
  };
}

function settleOffers(
  problem: LevelProblem,
  answer: Answer,
  buses: LevelSolution["buses"],
  totals: Totals,
): LevelSolution["units"] {
  const { offers } = problem;
  const { count, bus } = problem.network.units;
  const output = new Float64Array(count);
  const excess = new Float64Array(count);
  const income = new Float64Array(count);
  const cost = problem.unitConstantCost.slice();
  for (let offer = 0; offer < offers.count; offer++) {
    const value = answer.offer[offer];
    if (value === 0) continue;
    const kind = offers.kind[offer];
    const owner = offers.owner[offer];
    const money = offerCost(problem, answer, offer);
    if (kind === UNSERVED) {
      buses.unserved[owner] = value;
      totals.unserved += value;
      totals.penaltyCost += money;
    } else if (kind === UNIT_EXCESS || kind === BUS_EXCESS) {
      (kind === UNIT_EXCESS ? excess : buses.excess)[owner] = -value;
      totals.excess -= value;
      totals.penaltyCost += money;
    } else {
      output[owner] += value;
      cost[owner] += money;
    }
  }
  for (let unit = 0; unit < count; unit++) {
    income[unit] = buses.price[bus[unit]] * (output[unit] - excess[unit]) + 0;
    totals.generation += output[unit];
    totals.productionCost += cost[unit];
  }
  return { output, excess, cost, income };
}

function settleCircuits(
  problem: LevelProblem,
  answer: Answer,
  price: Float64Array,
  totals: Totals,
): LevelSolution["circuits"] {
  const { count, from, to, safeForward, safeBackward } = problem.network.circuits;
  const { flow, loss } = answer;
  const fictitiousLoss = new Float64Array(count);
  const revenue = new Float64Array(count);
  const congested = new Uint8Array(count);
  const shadowPrice = new Float64Array(count);
  for (let circuit = 0; circuit < count; circuit++) {
    if (!problem.circuitIn[circuit]) continue;
    const mw = flow[circuit];
    const half = loss[circuit] / 2;
    fictitiousLoss[circuit] = fictitiousLossOf(problem, answer, circuit);
    revenue[circuit] = price[to[circuit]] * (mw - half) - price[from[circuit]] * (mw + half) + 0;
    if (mw >= safeForward[circuit] - CONGESTION_MW || -mw >= safeBackward[circuit] - CONGESTION_MW) {
      congested[circuit] = 1;
      shadowPrice[circuit] = answer.limitPrice[circuit];
      totals.penaltyCost += overloadCost(problem, answer, circuit);
    }
    totals.losses += loss[circuit];
    totals.fictitiousLosses += fictitiousLoss[circuit];
    totals.revenue += revenue[circuit];
  }
  return { flow, loss, fictitiousLoss, revenue, congested, shadowPrice };
}

function settleLinks(
  problem: LevelProblem,
  answer: Answer,
  price: Float64Array,
  totals: Totals,
): LevelSolution["links"] {
  const { count, from, to, rows } = problem.network.links;
  const [flow, loss, revenue] = [0, 1, 2].map(() => new Float64Array(count));
  const fictitiousLoss = fictitiousLinkLosses(problem, answer);
  const congested = new Uint8Array(count);
  for (let link = 0; link < count; link++) {
    if (!problem.linkIn[link]) continue;
    const { capacityForward = Infinity, capacityBackward = Infinity } = rows[link];
    const rate = problem.linkLossRate[link];
    const forward = answer.sentForward[link];
    const backward = answer.sentBackward[link];
    flow[link] = forward - backward;
    loss[link] = rate * (forward + backward);
    revenue[link] =
      price[to[link]] * (flow[link] - rate * forward) -
      price[from[link]] * (flow[link] + rate * backward) +
      0;
    // A one-way link at rest is not full.
    const capacity = flow[link] > 0 ? capacityForward : capacityBackward;
    congested[link] = Number(capacity > 0 && Math.abs(flow[link]) >= capacity - CONGESTION_MW);
    totals.losses += loss[link];
    totals.fictitiousLosses += fictitiousLoss[link];
    totals.revenue += revenue[link];
  }
  return { flow, loss, fictitiousLoss, revenue, congested };
}

/** Turns an answer into outputs, prices, revenues and totals. Adding 0 turns a negative zero into a plain one. */
export function settle(problem: LevelProblem, answer: Answer): Omit<LevelSolution, "fellBack"> {
  const totals: Totals = {
    objective: 0,
    productionCost: 0,
    penaltyCost: 0,
    demand: 0,
    generation: 0,
    losses: 0,
    fictitiousLosses: 0,
    unserved: 0,
    excess: 0,
    revenue: 0,
  };
  const buses = settleBuses(problem, answer, totals);
  const units = settleOffers(problem, answer, buses, totals);
  const circuits = settleCircuits(problem, answer, buses.price, totals);
  const links = settleLinks(problem, answer, buses.price, totals);
  totals.objective = totals.productionCost + totals.penaltyCost;
  return { totals, buses, circuits, links, units };
}
