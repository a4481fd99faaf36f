import { copyOf, zeros } from "../model/arrays.ts";
import { offerCost, overloadCost, type Answer } from "../model/answer.ts";
import {
  fictitiousLinkLosses,
  fictitiousLossOf,
  fictitiousStoreLoss,
  storePowers,
  type StorePower,
} from "../model/fictitious.ts";
import { BUS_EXCESS, CHARGE, DISCHARGE, UNIT_EXCESS, UNSERVED } from "../model/offers.ts";
import type { LevelProblem } from "../model/problem.ts";
import { settleFlowLimits } from "./flow-limits.ts";
import { CONGESTION_MW, type LevelSolution } from "./solution.ts";
import { totalsOf } from "./totals.ts";

type Buses = LevelSolution["buses"];

/** What no output of an element holds. */
interface Penalties {
  cost: number;
}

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

function settleBuses(problem: LevelProblem, answer: Answer): Buses {
  const { count, unservedCost } = problem.network.buses;
  const { islands, demand } = problem;
  const price = zeros(count);
  const angle = zeros(count);
  for (let bus = 0; bus < count; bus++) {
    price[bus] = Math.min(answer.dual[bus], unservedCost[bus]) + 0;
    angle[bus] = answer.angle[bus] - answer.angle[islands.firstBus[islands.of[bus]]];
  }
  return {
    price,
    dual: answer.dual,
    angle,
    demand: copyOf(demand),
    unserved: zeros(count),
    excess: zeros(count),
    island: numberIslands(problem),
  };
}

function settleOffers(
  problem: LevelProblem,
  answer: Answer,
  available: Uint8Array,
  buses: Buses,
  penalties: Penalties,
): LevelSolution["units"] {
  const { offers } = problem;
  const { count, bus } = problem.network.units;
  const output = zeros(count);
  const excess = zeros(count);
  const income = zeros(count);
  const cost = copyOf(problem.unitConstantCost);
  for (let offer = 0; offer < offers.count; offer++) {
    const value = answer.offer[offer];
    if (value === 0) continue;
    const kind = offers.kind[offer];
    const owner = offers.owner[offer];
    const money = offerCost(problem, answer, offer);
    if (kind === UNSERVED) {
      buses.unserved[owner] = value;
      penalties.cost += money;
    } else if (kind === UNIT_EXCESS || kind === BUS_EXCESS) {
      (kind === UNIT_EXCESS ? excess : buses.excess)[owner] = -value;
      penalties.cost += money;
    } else if (kind !== CHARGE && kind !== DISCHARGE) {
      output[owner] += value;
      cost[owner] += money;
    }
  }
  for (let unit = 0; unit < count; unit++) {
    income[unit] = buses.price[bus[unit]] * (output[unit] - excess[unit]) + 0;
  }
  answer.reservoirs?.waterCost.forEach(
    (money, index) => (cost[problem.network.reservoirs.flexible[index]] += money),
  );
  return { available, output, max: copyOf(problem.unitMax), excess, cost, income };
}

function settleCircuits(
  problem: LevelProblem,
  answer: Answer,
  available: Uint8Array,
  { price }: Buses,
  penalties: Penalties,
): LevelSolution["circuits"] {
  const { count, from, to, susceptance } = problem.network.circuits;
  const { safeForward, safeBackward } = problem.ratings;
  const { flow, loss } = answer;
  const fictitiousLoss = zeros(count);
  const revenue = zeros(count);
  const angleDifference = zeros(count);
  const congested = new Uint8Array(count);
  const limitPrice = zeros(count);
  const shadowPrice = zeros(count);
  for (let circuit = 0; circuit < count; circuit++) {
    if (!problem.circuitIn[circuit]) continue;
    const mw = flow[circuit];
    const half = loss[circuit] / 2;
    angleDifference[circuit] = mw / susceptance[circuit];
    fictitiousLoss[circuit] = fictitiousLossOf(problem, answer, circuit);
    revenue[circuit] = price[to[circuit]] * (mw - half) - price[from[circuit]] * (mw + half) + 0;
    if (mw >= safeForward[circuit] - CONGESTION_MW || -mw >= safeBackward[circuit] - CONGESTION_MW) {
      congested[circuit] = 1;
      limitPrice[circuit] = answer.limitPrice[circuit];
      shadowPrice[circuit] = Math.abs(limitPrice[circuit]);
      penalties.cost += overloadCost(problem, answer, circuit);
    }
  }
  return {
    available,
    flow,
    loss,
    fictitiousLoss,
    revenue,
    congested,
    shadowPrice,
    angleDifference,
    limitPrice,
  };
}

function settleLinks(
  problem: LevelProblem,
  answer: Answer,
  available: Uint8Array,
  { price }: Buses,
): LevelSolution["links"] {
  const { count, from, to } = problem.network.links;
  const { linkForward, linkBackward, linkCost } = problem.ratings;
  const [flow, loss, revenue, cost] = [0, 1, 2, 3].map(() => zeros(count));
  const fictitiousLoss = fictitiousLinkLosses(problem, answer);
  const congested = new Uint8Array(count);
  for (let link = 0; link < count; link++) {
    if (!problem.linkIn[link]) continue;
    const rate = problem.linkLossRate[link];
    const forward = answer.sentForward[link];
    const backward = answer.sentBackward[link];
    flow[link] = forward - backward;
    loss[link] = rate * (forward + backward);
    cost[link] = linkCost[link] * (forward + backward);
    revenue[link] =
      price[to[link]] * (flow[link] - rate * forward) -
      price[from[link]] * (flow[link] + rate * backward) +
      0;
    // A one-way link at rest is not full.
    const capacity = (flow[link] > 0 ? linkForward : linkBackward)[link];
    congested[link] = Number(capacity > 0 && Math.abs(flow[link]) >= capacity - CONGESTION_MW);
  }
  return { available, flow, loss, fictitiousLoss, revenue, congested, cost };
}

function settleStorage(
  problem: LevelProblem,
  answer: Answer,
  available: Uint8Array,
  { price }: Buses,
): LevelSolution["storage"] {
  const { rows, bus } = problem.network.storage;
  const powers = storePowers(problem, answer);
  const column = (valueOf: (power: StorePower, store: number) => number): Float64Array =>
    new Float64Array(powers.map(valueOf));
  return {
    available,
    charge: column(({ charge }) => charge),
    discharge: column(({ discharge }) => discharge),
    energy: column((_, store) => answer.reservoirs?.stored[store] ?? rows[store].initial ?? 0),
    spill: column((_, store) => answer.reservoirs?.spill[store] ?? problem.inflow[store]),
    fictitiousLoss: column(fictitiousStoreLoss),
    cost: column(({ discharge }, store) => discharge * (rows[store].cost ?? 0) + 0),
    income: column(({ charge, discharge }, store) => price[bus[store]] * (discharge - charge) + 0),
  };
}

/** Turns an answer into outputs, prices, revenues and totals. Adding 0 turns a negative zero into a plain one. */
export function settle(problem: LevelProblem, answer: Answer): Omit<LevelSolution, "fellBack"> {
  const { network } = problem;
  const { available } = problem.state;
  const { firstLink, firstUnit, firstStore } = network;
  const penalties = { cost: answer.reservoirs?.shortfallCost ?? 0 };
  const buses = settleBuses(problem, answer);
  const units = settleOffers(problem, answer, available.slice(firstUnit, firstStore), buses, penalties);
  const circuits = settleCircuits(problem, answer, available.slice(0, firstLink), buses, penalties);
  const links = settleLinks(problem, answer, available.slice(firstLink, firstUnit), buses);
  const storage = settleStorage(problem, answer, available.slice(firstStore), buses);
  const { interfaces, security, penalty } = settleFlowLimits(problem, answer);
  penalties.cost += penalty;
  for (const { circuit } of security) circuits.congested[circuit] = 1;
  const tables = { buses, circuits, links, units, storage, interfaces, security };
  return { totals: totalsOf(problem, answer, tables, penalties.cost), ...tables };
}
