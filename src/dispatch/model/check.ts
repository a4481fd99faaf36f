import type { Answer } from "./answer.ts";
import { TIE_BREAK } from "./losses/form.ts";
import { pieceLower, pieceUpper, type LevelProblem } from "./problem.ts";

/** A hundredth of what the model promises. */
const MW_TOLERANCE = 1e-6;
/** Money per MWh. */
const PRICE_TOLERANCE = 1e-5;

/**
 * An offer or a link that runs at all is marginal, and sets its bus's price. With the balance's tolerance here, a
 * unit that feeds a circuit of 10⁻⁶ MW would pass for idle, and any lower price with it.
 */
const ON_BOUND_MW = 1e-7;

/** How far a variable is from optimal, in tolerances: it must be within bounds, and on one if moving would pay. */
function offence(value: number, lower: number, upper: number, profit: number, near = MW_TOLERANCE): number {
  const outside = Math.max(lower - value, value - upper) / MW_TOLERANCE;
  const room = profit > 0 ? upper - value : value - lower;
  return Math.max(outside, Math.min(room / near, Math.abs(profit) / PRICE_TOLERANCE));
}

/** Checks answers against the full equations and the first-order optimality conditions, however they were found. */
export class OptimalityCheck {
  private readonly problem: LevelProblem;
  private readonly surplus: Float64Array;
  /** By bus: what turning its angle would cost, and the susceptance that this is measured against. */
  private readonly torque: Float64Array;
  private readonly lever: Float64Array;

  constructor(problem: LevelProblem) {
    const { count } = problem.network.buses;
    this.problem = problem;
    this.surplus = new Float64Array(count);
    this.torque = new Float64Array(count);
    this.lever = new Float64Array(count);
  }

  /**
   * The worst violation, in tolerances: an answer passes at 1 or less. NaN never does. A circuit that is hardly wider
   * than the tolerance would pass for full while it carries nothing, so `narrow` ones are held to a finer one.
   */
  worstViolation(answer: Answer, narrow = true): number {
    const { problem, surplus, torque, lever } = this;
    surplus.fill(0);
    torque.fill(0);
    lever.fill(1);
    let worst = Math.max(
      this.checkOffers(answer),
      this.checkCircuits(answer, narrow),
      this.checkLinks(answer),
    );
    for (let bus = 0; bus < surplus.length; bus++) {
      worst = Math.max(
        worst,
        Math.abs(surplus[bus] - problem.demand[bus]) / MW_TOLERANCE,
        Math.abs(torque[bus]) / lever[bus] / PRICE_TOLERANCE,
      );
    }
    return worst;
  }

  private checkOffers(answer: Answer): number {
    const { offers, busIn } = this.problem;
    let worst = 0;
    for (let offer = 0; offer < offers.count; offer++) {
      const bus = offers.bus[offer];
      const value = answer.offer[offer];
      this.surplus[bus] += value;
      if (!busIn[bus]) continue;
      const profit = answer.dual[bus] - offers.cost[offer] - 2 * offers.quadraticCost[offer] * value;
      worst = Math.max(worst, offence(value, offers.lower[offer], offers.upper[offer], profit, ON_BOUND_MW));
    }
    return worst;
  }

  private checkCircuits(answer: Answer, narrow: boolean): number {
    const { problem, surplus, torque, lever } = this;
    const { count, from, to, susceptance, shift } = problem.network.circuits;
    const { angle, dual, flow, loss, limitPrice, lossPrice } = answer;
    let worst = 0;
    for (let circuit = 0; circuit < count; circuit++) {
      if (!problem.circuitIn[circuit]) continue;
      const i = from[circuit];
      const j = to[circuit];
      const b = susceptance[circuit];
      const marginal = dual[i] - dual[j] + limitPrice[circuit] + lossPrice[circuit];
      surplus[i] -= loss[circuit] / 2 + flow[circuit];
      surplus[j] -= loss[circuit] / 2 - flow[circuit];
      torque[i] += b * marginal;
      torque[j] -= b * marginal;
      // A coupler's huge susceptance must not hide an error on the other circuits of its bus.
      const arm = Math.min(Math.abs(b), 1e4);
      lever[i] += arm;
      lever[j] += arm;
      const flowLaw = Math.abs(b * (angle[i] - angle[j] - shift[circuit]) - flow[circuit]) / MW_TOLERANCE;
      worst = Math.max(
        worst,
        flowLaw,
        this.checkLimits(answer, circuit, narrow),
        this.checkLoss(answer, circuit),
      );
    }
    return worst;
  }

  /** The flow's safe part and its two overloads are each a bounded variable that sees the limit price. */
  private checkLimits(answer: Answer, circuit: number, narrow: boolean): number {
    const { circuits } = this.problem.network;
    const flow = answer.flow[circuit];
    const price = answer.limitPrice[circuit];
    const forward = circuits.safeForward[circuit];
    const backward = circuits.safeBackward[circuit];
    if (price === 0 && flow <= forward && -flow <= backward) return 0;
    const capacity = circuits.capacity[circuit];
    const overload = (over: number, safe: number, profit: number): number =>
      safe < Infinity ? offence(Math.max(0, over - safe), 0, capacity - safe, profit) : 0;
    const near = narrow && forward + backward < 10 * MW_TOLERANCE ? ON_BOUND_MW : MW_TOLERANCE;
    return Math.max(
      offence(Math.min(forward, Math.max(-backward, flow)), -backward, forward, price, near),
      overload(flow, forward, price - circuits.overloadCostForward[circuit]),
      overload(-flow, backward, -price - circuits.overloadCostBackward[circuit]),
    );
  }

  private checkLoss(answer: Answer, circuit: number): number {
    const { problem } = this;
    const { from, to, susceptance, conductance } = problem.network.circuits;
    const form = problem.forms[circuit];
    const mean = (answer.dual[from[circuit]] + answer.dual[to[circuit]]) / 2 + TIE_BREAK;
    const lossPrice = answer.lossPrice[circuit];
    let loss = 0;
    let worst = 0;
    if (form.segmented) {
      const { first, slope } = problem.plan;
      let flow = 0;
      for (let piece = first[circuit], spill = first[circuit + 1] - 1; piece <= spill; piece++) {
        const value = answer.piece[piece];
        const profit = (piece < spill ? lossPrice : 0) - slope[piece] * mean;
        const bounds = offence(
          value,
          pieceLower(problem, circuit, piece),
          pieceUpper(problem, circuit, piece),
          profit,
        );
        worst = Math.max(worst, bounds);
        loss += slope[piece] * value;
        if (piece < spill) flow += value;
      }
      worst = Math.max(
        worst,
        Math.abs(flow - answer.flow[circuit]) / MW_TOLERANCE,
        this.checkBurning(answer, circuit, mean),
      );
    } else {
      const angle = answer.flow[circuit] / susceptance[circuit];
      const slope = form.curve ? form.curve.slope(conductance[circuit], angle) / susceptance[circuit] : 0;
      if (form.curve) loss = form.curve.loss(conductance[circuit], angle);
      worst = Math.abs(lossPrice - mean * slope) / PRICE_TOLERANCE;
    }
    return Math.max(worst, Math.abs(loss - answer.loss[circuit]) / MW_TOLERANCE);
  }

  /** Filling both last segments burns power. Per MW of flow that can pay too little to see, so it is tested per MW of loss. */
  private checkBurning({ piece }: Answer, circuit: number, meanDual: number): number {
    const { problem } = this;
    const backward = problem.plan.first[circuit + 1] - 2;
    const forward = backward - problem.plan.fits[circuit].length;
    const room = Math.min(
      pieceUpper(problem, circuit, forward) - piece[forward],
      piece[backward] - pieceLower(problem, circuit, backward),
    );
    const perFlow = 2 * problem.plan.slope[forward];
    const burnt = perFlow * Math.max(0, Math.min(piece[forward], -piece[backward]));
    return offence(burnt, 0, room > 0 ? burnt + perFlow * room : burnt, -meanDual);
  }

  private checkLinks({ dual, sentForward, sentBackward }: Answer): number {
    const { problem, surplus } = this;
    const { count, from, to } = problem.network.links;
    let worst = 0;
    for (let link = 0; link < count; link++) {
      if (!problem.linkIn[link]) continue;
      const kept = 1 - problem.linkLossRate[link];
      const tieBreak = TIE_BREAK * problem.linkLossRate[link];
      surplus[from[link]] += kept * sentBackward[link] - sentForward[link];
      surplus[to[link]] += kept * sentForward[link] - sentBackward[link];
      worst = Math.max(
        worst,
        offence(
          sentForward[link],
          0,
          problem.linkForward[link],
          kept * dual[to[link]] - dual[from[link]] - tieBreak,
          ON_BOUND_MW,
        ),
        offence(
          sentBackward[link],
          0,
          problem.linkBackward[link],
          kept * dual[from[link]] - dual[to[link]] - tieBreak,
          ON_BOUND_MW,
        ),
      );
    }
    return worst;
  }
}
