import { zeros } from "./arrays.ts";
import { MW_TOLERANCE } from "./check.ts";
import { beyondOf, rangeOf, type FlowLimit } from "./flow-limits.ts";
import type { LevelProgram } from "./level-program.ts";
import { TIE_BREAK } from "./losses/form.ts";
import { injectionSign, UNSERVED } from "./offers.ts";
import type { LevelProblem } from "./problem.ts";
import { ABSENT, type Point } from "./program.ts";
import { readReservoirs, type ReservoirAnswer } from "./reservoir-answer.ts";
import type { WindowProblem } from "./window.ts";
import type { WindowProgram } from "./window-program.ts";

/** A level's part of a solver's `Point`, by element. */
export interface Answer {
  offer: Float64Array;
  angle: Float64Array;
  dual: Float64Array;
  flow: Float64Array;
  loss: Float64Array;
  /** The marginal cost of forward flow that comes from the circuit's limits, and from its loss. */
  limitPrice: Float64Array;
  lossPrice: Float64Array;
  /** By flow limit: the marginal cost of a higher sum. Limits that were added after this answer have none. */
  sumPrice: Float64Array;
  /** Signed MW in each piece of the `SegmentPlan`. */
  piece: Float64Array;
  sentForward: Float64Array;
  sentBackward: Float64Array;
  /** Where the study has stores or flexible units in service. */
  reservoirs?: ReservoirAnswer;
}

/** What a MW more of flow costs through a circuit's curve. */
export function curveLossPrice(level: LevelProgram, { primal, dual }: Point, circuit: number): number {
  const { forms, network } = level.problem;
  const { susceptance, conductance } = network.circuits;
  const angle = level.flowAt(primal, circuit) / susceptance[circuit];
  const slope = forms[circuit].curve?.slope(conductance[circuit], angle) ?? 0;
  return ((level.meanDual(dual, circuit) + TIE_BREAK) * slope) / susceptance[circuit];
}

/** Each level's part of a point, with its duals in money per MWh. */
export function answersAt(window: WindowProgram, point: Point): Answer[] {
  const reservoirs = readReservoirs(window, point);
  return window.levels.map((level, place) => {
    const answer = answerAt(level, point);
    const { costScale } = level.problem;
    if (costScale !== 1)
      for (const values of [answer.dual, answer.limitPrice, answer.lossPrice, answer.sumPrice])
        for (let index = 0; index < values.length; index++) values[index] /= costScale;
    answer.reservoirs = reservoirs?.[place];
    return answer;
  });
}

/** A dark island is not in the program: nothing flows in it, and its demand is unserved. */
function answerAt(level: LevelProgram, point: Point): Answer {
  const { offers, islands, busIn, plan, network } = level.problem;
  const { primal, dual } = point;
  const gather = (values: Float64Array, index: Int32Array): Float64Array => {
    const into = zeros(index.length);
    for (let element = 0; element < into.length; element++)
      if (index[element] !== ABSENT) into[element] = values[index[element]];
    return into;
  };
  const perCircuit = (): Float64Array => zeros(network.circuits.count);
  const answer: Answer = {
    offer: zeros(offers.count),
    angle: gather(primal, level.column.angle),
    dual: gather(dual, level.row.balance),
    flow: perCircuit(),
    loss: perCircuit(),
    limitPrice: perCircuit(),
    lossPrice: perCircuit(),
    sumPrice: Float64Array.from(level.limits, ({ row }) => 0 - dual[row]),
    piece: zeros(plan.extent.length),
    sentForward: gather(primal, level.column.sentForward),
    sentBackward: gather(primal, level.column.sentBackward),
    reservoirs: undefined,
  };
  for (let dark = busIn.indexOf(0); dark >= 0; dark = busIn.indexOf(0, dark + 1))
    answer.angle[dark] = islands.restAngle[dark];
  for (let offer = 0; offer < offers.count; offer++) {
    const column = level.offerColumn[offer];
    if (column !== ABSENT) answer.offer[offer] = injectionSign(offers.kind[offer]) * primal[column];
    else if (offers.kind[offer] === UNSERVED) answer.offer[offer] = offers.upper[offer];
  }
  readCircuits(level, point, answer);
  level.problem.flowLimits.forEach((limit, index) => {
    if (beyondOf(level.problem, limit, answer) < -10 * MW_TOLERANCE) answer.sumPrice[index] = 0;
  });
  return answer;
}

function readCircuits(level: LevelProgram, point: Point, answer: Answer): void {
  const { plan, forms, network, circuitIn } = level.problem;
  const { count, from, to, susceptance, conductance } = network.circuits;
  const { safeForward, safeBackward } = level.problem.ratings;
  const { primal, dual } = point;
  const { row, column } = level;
  const throughSums = sumPricesOn(level.problem, answer, "circuits");
  for (let circuit = 0; circuit < count; circuit++) {
    if (!circuitIn[circuit]) continue;
    const { curve, segmented, spills } = forms[circuit];
    const flow = (answer.flow[circuit] = level.flowAt(primal, circuit));
    if (column.loss[circuit] !== ABSENT) answer.loss[circuit] = primal[column.loss[circuit]];
    else if (curve) answer.loss[circuit] = curve.loss(conductance[circuit], flow / susceptance[circuit]);
    else if (segmented) {
      for (let index = 0, count = plan.fits[circuit].length; index < 2 * count; index++) {
        const piece = plan.first[circuit] + index;
        answer.piece[piece] = (index < count ? 1 : -1) * primal[column.forwardSegment[circuit] + index];
        answer.loss[circuit] += plan.slope[piece] * answer.piece[piece];
      }
    }
    const sumDual = segmented ? dual[(spills ? row.sides : row.segments)[circuit]] : 0;
    answer.lossPrice[circuit] = curve ? curveLossPrice(level, point, circuit) : sumDual;
    // The flow's reduced cost, with its sign turned. Away from both margins it is rounding.
    if (Math.min(safeForward[circuit] - flow, safeBackward[circuit] + flow) <= MW_TOLERANCE) {
      const across = answer.dual[to[circuit]] - answer.dual[from[circuit]];
      answer.limitPrice[circuit] = dual[row.flowLaw[circuit]] + across - sumDual - throughSums[circuit];
    }
  }
}

/** By circuit or by link: what the limits on sums of flows charge for a MW more of its forward flow. */
export function sumPricesOn(
  { network, flowLimits }: LevelProblem,
  { sumPrice }: Answer,
  table: "circuits" | "links",
): Float64Array {
  const prices = zeros(network[table].count);
  sumPrice.forEach((price, limit) => {
    for (const { index, factor } of flowLimits[limit][table]) prices[index] += factor * price;
  });
  return prices;
}

export function offerCost({ offers }: LevelProblem, answer: Answer, offer: number): number {
  const value = answer.offer[offer];
  return value * (offers.cost[offer] + offers.quadraticCost[offer] * value);
}

/** What one more MW from an offer would cost, with the worth of the stored energy or the water that it takes. */
export function marginalCost({ offers }: LevelProblem, answer: Answer, offer: number): number {
  const own = offers.cost[offer] + 2 * offers.quadraticCost[offer] * answer.offer[offer];
  return answer.reservoirs ? own + answer.reservoirs.opportunityCost[offer] : own;
}

/** MW past the safe margin. Rounding in a flow that sits on its margin is none. */
export function overloadOf({ ratings }: LevelProblem, answer: Answer, circuit: number): number {
  const flow = answer.flow[circuit];
  const over = Math.abs(flow) - (flow > 0 ? ratings.safeForward : ratings.safeBackward)[circuit];
  return over > MW_TOLERANCE ? over : 0;
}

/** MW past the range of a sum of flows. */
export function violationOf(problem: LevelProblem, answer: Answer, limit: FlowLimit): number {
  const beyond = beyondOf(problem, limit, answer);
  return beyond > MW_TOLERANCE ? beyond : 0;
}

export function overloadCost(problem: LevelProblem, answer: Answer, circuit: number): number {
  const { overloadCostForward, overloadCostBackward } = problem.network.circuits;
  return (
    overloadOf(problem, answer, circuit) *
    (answer.flow[circuit] > 0 ? overloadCostForward : overloadCostBackward)[circuit]
  );
}

/** (A.1) */
export function objectiveOf(problem: LevelProblem, answer: Answer): number {
  let objective = problem.offers.constant;
  for (let offer = 0; offer < problem.offers.count; offer++) objective += offerCost(problem, answer, offer);
  for (let circuit = 0; circuit < answer.flow.length; circuit++) {
    objective += overloadCost(problem, answer, circuit);
  }
  problem.ratings.linkCost.forEach(
    (cost, link) => (objective += cost * (answer.sentForward[link] + answer.sentBackward[link])),
  );
  for (const limit of problem.flowLimits)
    objective += violationOf(problem, answer, limit) * rangeOf(problem, limit).penalty;
  if (!answer.reservoirs) return objective;
  return answer.reservoirs.waterCost.reduce(
    (sum, cost) => sum + cost,
    objective + answer.reservoirs.shortfallCost,
  );
}

/** Money per usual hour. */
export function windowObjective({ levels, usualHours }: WindowProblem, answers: Answer[]): number {
  return levels.reduce(
    (sum, level, place) => sum + (level.hours / usualHours) * objectiveOf(level, answers[place]),
    0,
  );
}
