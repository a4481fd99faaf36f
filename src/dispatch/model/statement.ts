/**
 * The model, stated once. HiGHS solves the program that this writes, the interior-point method takes its variables
 * from it, the optimality check reads it, and so do the exports and the Equations tab.
 */
import { rangeOf, type FlowLimit } from "./flow-limits.ts";
import { CONSTRAINTS, KINDS, VARIABLES, type Kind } from "./kinds.ts";
import type { LevelProgram } from "./level-program.ts";
import * as losses from "./losses/constraints.ts";
import type { LossForm } from "./losses/form.ts";
import { injectionSign, UNSERVED } from "./offers.ts";
import { ABSENT } from "./program.ts";
import * as reservoirs from "./reservoirs.ts";
import type { WindowProgram } from "./window-program.ts";

/** Makes a window's program hold its problem as that is loaded now. */
export function restate(window: WindowProgram): WindowProgram {
  window.clear();
  for (const level of window.levels) {
    stateLevel(level);
    if (level.place === 0) window.program.expect(window.levels.length);
  }
  stateLinking(window);
  return window;
}

export function stateLinking(window: WindowProgram): void {
  const { stores, flexible } = window.problem.network.reservoirs;
  window.beginLinking();
  for (const level of window.levels)
    for (const store of stores) reservoirs.variableStored(window, level, store); // (S.2)
  for (const place of window.levels.keys())
    for (const store of stores) reservoirs.constraintEnergy(window, place, store); // (S.1)
  for (const unit of flexible) reservoirs.constraintWater(window, unit); // (S.3)
}

/** Adds a level to its program. The objective (A.1) is the sum of the variables' costs. */
export function stateLevel(level: LevelProgram): void {
  const { busIn, circuitIn, forms } = level.problem;
  level.forget();
  for (let bus = 0; bus < busIn.length; bus++) if (busIn[bus]) stateBus(level, bus);
  stateOffers(level);
  for (let circuit = 0; circuit < circuitIn.length; circuit++)
    if (circuitIn[circuit]) stateCircuit(level, circuit, forms[circuit]);
  stateLinksAndLimits(level);
}

export function stateBus(level: LevelProgram, bus: number): void {
  variableAngle(level, bus);
  constraintBalance(level, bus); // (A.2)
}

export function stateOffers(level: LevelProgram): void {
  const { offers, costScale } = level.problem;
  level.program.constant += offers.constant * costScale;
  for (let offer = 0; offer < offers.count; offer++) variableOffer(level, offer); // (A.7) to (A.12)
}

export function stateLinksAndLimits(level: LevelProgram): void {
  const { linkIn, flowLimits } = level.problem;
  for (let link = 0; link < linkIn.length; link++) if (linkIn[link]) variableSent(level, link);
  for (const limit of flowLimits) constraintFlowLimit(level, limit); // (N.1), (N.3)
}

export function stateCircuit(level: LevelProgram, circuit: number, form: LossForm): void {
  variableFlow(level, circuit); // (A.4) to (A.6)
  constraintFlowLaw(level, circuit); // (A.3)
  if (form.curve) return losses.lossOnCurve(level, circuit, form.curve); // (7), (8)
  switch (form.model) {
    case "mixed-binary":
      losses.variableSegments(level, circuit); // (9)
      losses.constraintSegmentSum(level, circuit); // (10)
      losses.constraintFillInOrder(level, circuit); // (11) to (13)
      break;
    case "variables":
      losses.variableSegments(level, circuit); // (9), (14)
      losses.constraintSegmentSum(level, circuit); // (10)
      break;
    case "inequalities":
      losses.variableSidesAndLoss(level, circuit); // (17)
      losses.constraintSideSum(level, circuit); // (16)
      losses.constraintLossAboveLines(level, circuit); // (15)
      break;
    default:
      form.model satisfies "none";
  }
}

/** Each island's first bus is its reference. */
function variableAngle(level: LevelProgram, bus: number): void {
  const { islands } = level.problem;
  const range = islands.firstBus[islands.of[bus]] === bus ? 0 : Infinity;
  level.addVariable(VARIABLES.angle, bus, 0 - range, range);
}

/** injections + flows in − flows out − half of each adjoining loss = demand. Each variable adds its own term. */
function constraintBalance(level: LevelProgram, bus: number): void {
  const demand = level.problem.demand[bus];
  level.addConstraint(CONSTRAINTS.balance, bus, demand, demand);
}

/** Output, unserved power, excess, charge or discharge, within its limits. What is taken from the bus reads as positive. */
function variableOffer(level: LevelProgram, offer: number): void {
  const { offers, busIn, costScale } = level.problem;
  const { kind, owner, bus, lower, upper, cost } = offers;
  if (!busIn[bus[offer]]) {
    if (kind[offer] === UNSERVED) level.program.constant += upper[offer] * cost[offer] * costScale;
    return;
  }
  let step = 0;
  while (step < offer && kind[offer - step - 1] === kind[offer] && owner[offer - step - 1] === owner[offer])
    step++;
  const variable = step > 0 ? VARIABLES.step : KINDS[kind[offer]];
  const sign = injectionSign(kind[offer]);
  const column =
    sign > 0
      ? level.addVariable(variable, owner[offer], lower[offer], upper[offer], cost[offer], step)
      : level.addVariable(variable, owner[offer], 0 - upper[offer], 0 - lower[offer], 0 - cost[offer]);
  level.program.columns.quadraticCost[column] = offers.quadraticCost[offer] * costScale;
  level.inject(bus[offer], column, sign);
  level.offerColumn[offer] = column;
}

/** A free flow within the safe margins, and a penalised overload from each margin to the capacity. */
function variableFlow(level: LevelProgram, circuit: number): void {
  const { circuits } = level.problem.network;
  const { ratings } = level.problem;
  const capacity = ratings.capacity[circuit];
  const forward = ratings.safeForward[circuit];
  const backward = ratings.safeBackward[circuit];
  level.addVariable(VARIABLES.flow, circuit, 0 - backward, forward);
  if (forward < capacity)
    level.addVariable(
      VARIABLES.overload,
      circuit,
      0,
      capacity - forward,
      circuits.overloadCostForward[circuit],
    );
  if (backward < capacity) {
    const cost = circuits.overloadCostBackward[circuit];
    level.addVariable(VARIABLES.overloadBackward, circuit, 0, capacity - backward, cost);
  }
  const { balance } = level.row;
  level.addFlow(balance[circuits.from[circuit]], circuit, -1);
  level.addFlow(balance[circuits.to[circuit]], circuit, 1);
}

/** flow = susceptance × (θ(from) − θ(to) − shift) */
function constraintFlowLaw(level: LevelProgram, circuit: number): void {
  const { from, to, susceptance, shift } = level.problem.network.circuits;
  const { angle } = level.column;
  const shifted = 0 - susceptance[circuit] * shift[circuit];
  const row = level.addConstraint(CONSTRAINTS.flowLaw, circuit, shifted, shifted);
  level.addFlow(row, circuit, 1);
  level.program.addTerm(row, angle[from[circuit]], -susceptance[circuit]);
  level.program.addTerm(row, angle[to[circuit]], susceptance[circuit]);
}

/** What a DC link sends each way. All but its loss rate arrives. */
function variableSent(level: LevelProgram, link: number): void {
  const { network, linkForward, linkBackward, linkLossRate, ratings } = level.problem;
  const { from, to } = network.links;
  const send = (kind: Kind, upper: number, sender: number, receiver: number): void => {
    const column = level.addVariable(kind, link, 0, upper, ratings.linkCost[link]);
    level.inject(sender, column, -1);
    level.inject(receiver, column, 1 - linkLossRate[link]);
    level.program.columns.loss[column] = linkLossRate[link];
  };
  send(VARIABLES.sentForward, linkForward[link], from[link], to[link]);
  send(VARIABLES.sentBackward, linkBackward[link], to[link], from[link]);
}

/** −backward ≤ Σ factor × flow, less the penalised MW past either end ≤ forward */
function constraintFlowLimit(level: LevelProgram, limit: FlowLimit): void {
  const { problem, program, column } = level;
  const { kinds, element, outage = -1 } = limit;
  const { forward, backward, penalty } = rangeOf(problem, limit);
  const row = level.addConstraint(kinds.row, element, 0 - backward, forward, outage + 1);
  for (const { index, factor } of limit.circuits)
    if (problem.circuitIn[index]) level.addFlow(row, index, factor);
  for (const { index, factor } of limit.links) {
    if (!problem.linkIn[index]) continue;
    program.addTerm(row, column.sentForward[index], factor);
    program.addTerm(row, column.sentBackward[index], -factor);
  }
  const past = (end: number, kind: Kind, sign: number): number => {
    if (end === Infinity) return ABSENT;
    const beyond = level.addVariable(kind, element, 0, Infinity, penalty, outage + 1);
    program.addTerm(row, beyond, -sign);
    return beyond;
  };
  level.limits.push({
    row,
    forward: past(forward, kinds.forward, 1),
    backward: past(backward, kinds.backward, -1),
  });
}
