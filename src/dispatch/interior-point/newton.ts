import type { BusMatrix } from "../sparse/bus-matrix.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import type { LevelProblem } from "../model/problem.ts";
import { Barrier } from "./barrier.ts";
import { restAngles } from "./rest-angles.ts";

/** Keeps the pivot of a bus with no variable from being singular. */
const LEAST_GIVE = 1e-10;

/**
 * Newton's step on a level's optimality conditions. The barrier's rows are the buses by place, then the circuits'
 * limits, the pieces of their segments, and the links' two directions. All but the buses' rows are eliminated
 * here, circuit by circuit, which leaves the `BusMatrix`.
 */
export class Newton {
  readonly barrier: Barrier;
  readonly firstLimitRow: number;
  readonly firstPieceRow: number;
  readonly firstLinkRow: number;
  /** By place. */
  readonly angle: Float64Array;
  readonly demand: Float64Array;
  readonly flow: Float64Array;
  private readonly flowStep: Float64Array;
  readonly lossPrice: Float64Array;
  /** By circuit: it has a row for its limits. */
  readonly limited: Uint8Array;
  private readonly problem: LevelProblem;
  private readonly matrix: BusMatrix;
  private readonly vector: Float64Array;
  private readonly loss: Float64Array;
  private readonly lossSlope: Float64Array;
  private readonly limitStiffness: Float64Array;
  private readonly pieceStiffness: Float64Array;
  private readonly pieceShortfall: Float64Array;
  private readonly lossPriceStep: Float64Array;

  constructor(problem: LevelProblem, matrix: BusMatrix) {
    const { buses, circuits, links } = problem.network;
    const pieces = problem.plan.extent.length;
    const perCircuit = (): Float64Array => new Float64Array(circuits.count);
    this.problem = problem;
    this.matrix = matrix;
    this.firstLimitRow = buses.count;
    this.firstPieceRow = this.firstLimitRow + circuits.count;
    this.firstLinkRow = this.firstPieceRow + pieces;
    this.barrier = new Barrier(
      this.firstLinkRow + 2 * links.count,
      problem.offers.bus.length + 3 * circuits.count + pieces + 2 * links.count,
    );
    this.angle = new Float64Array(buses.count);
    this.demand = new Float64Array(buses.count);
    this.vector = new Float64Array(2 * buses.count);
    this.limited = new Uint8Array(circuits.count);
    this.flow = perCircuit();
    this.flowStep = perCircuit();
    this.loss = perCircuit();
    this.lossSlope = perCircuit();
    this.lossPrice = perCircuit();
    this.lossPriceStep = perCircuit();
    this.limitStiffness = perCircuit();
    this.pieceStiffness = perCircuit();
    this.pieceShortfall = perCircuit();
  }

  /** Starts with one price everywhere, and no flow but what phase shifters drive round their loops. */
  reset(price: number): void {
    const { problem, matrix, barrier } = this;
    const { susceptance, shift } = problem.network.circuits;
    matrix.pinReferences(problem);
    for (let bus = 0; bus < this.demand.length; bus++) {
      this.demand[matrix.place[bus]] = problem.busIn[bus] ? problem.demand[bus] : 0;
    }
    for (const values of [this.flowStep, this.lossPrice, this.lossPriceStep, this.limited]) values.fill(0);
    restAngles(problem, matrix, this.angle);
    const { from, to } = matrix.circuits;
    for (let circuit = 0; circuit < shift.length; circuit++) {
      const across = this.angle[from[circuit]] - this.angle[to[circuit]];
      this.flow[circuit] = susceptance[circuit] * (across - shift[circuit]);
    }
    barrier.price.fill(price, 0, this.firstLimitRow);
    this.derivePrices(barrier.price, this.lossPrice, TIE_BREAK);
  }

  /** Pieces and links have rows of their own, whose prices follow from the real duals. */
  private derivePrices(price: Float64Array, lossPrice: Float64Array, tieBreak: number): void {
    const { problem, matrix, firstPieceRow, firstLinkRow } = this;
    const { first, slope } = problem.plan;
    const { from, to } = matrix.circuits;
    for (let circuit = 0; slope.length > 0 && circuit < from.length; circuit++) {
      if (!problem.forms[circuit].segmented) continue;
      const mean = (price[from[circuit]] + price[to[circuit]]) / 2 + tieBreak;
      const spill = first[circuit + 1] - 1;
      for (let piece = first[circuit]; piece < spill; piece++) {
        price[firstPieceRow + piece] = lossPrice[circuit] - slope[piece] * mean;
      }
      price[firstPieceRow + spill] = -mean;
    }
    for (let link = 0; link < problem.linkIn.length; link++) {
      const kept = 1 - problem.linkLossRate[link];
      const atFrom = price[matrix.links.from[link]];
      const atTo = price[matrix.links.to[link]];
      price[firstLinkRow + 2 * link] = kept * atTo - atFrom - tieBreak * (1 - kept);
      price[firstLinkRow + 2 * link + 1] = kept * atFrom - atTo - tieBreak * (1 - kept);
    }
  }

  /**
   * Linearises and factorises. Returns the number of negative eigenvalues beyond one per bus: above zero, the step
   * would lead to a saddle. Negative prices cause that, and `convex` leaves their curvature out.
   */
  factorise(stiffestAngle: number, convex: boolean): number {
    const { problem, matrix, flow, loss, lossSlope, lossPrice, limited, firstLimitRow, firstPieceRow } = this;
    const { price, give } = this.barrier;
    const { susceptance, conductance } = problem.network.circuits;
    const { circuitIn, forms } = problem;
    const { first, slope } = problem.plan;
    const { from, to } = matrix.circuits;
    matrix.clear();
    for (let place = 0; place < firstLimitRow; place++) matrix.addGive(place, give[place] + LEAST_GIVE);
    for (let circuit = 0; circuit < from.length; circuit++) {
      if (!circuitIn[circuit]) continue;
      const b = susceptance[circuit];
      const leastGive = (b * b) / stiffestAngle;
      const form = forms[circuit];
      let stiffness = 0;
      let lossGive = 0;
      if (form.curve) {
        const angle = flow[circuit] / b;
        const mean = (price[from[circuit]] + price[to[circuit]]) / 2 + TIE_BREAK;
        loss[circuit] = form.curve.loss(conductance[circuit], angle);
        lossSlope[circuit] = form.curve.slope(conductance[circuit], angle) / b;
        lossPrice[circuit] = mean * lossSlope[circuit];
        stiffness = (mean * form.curve.curvature(conductance[circuit], angle)) / (b * b);
        if (convex && stiffness < 0) stiffness = 0;
      } else if (form.segmented) {
        const spill = first[circuit + 1] - 1;
        let total = leastGive;
        let moment = 0;
        for (let piece = first[circuit]; piece < spill; piece++) {
          total += give[firstPieceRow + piece];
          moment += give[firstPieceRow + piece] * slope[piece];
        }
        stiffness = this.pieceStiffness[circuit] = 1 / total;
        const mean = (lossSlope[circuit] = moment * stiffness);
        lossGive = give[firstPieceRow + spill];
        for (let piece = first[circuit]; piece < spill; piece++) {
          lossGive += give[firstPieceRow + piece] * (slope[piece] - mean) ** 2;
        }
      } else loss[circuit] = lossSlope[circuit] = lossPrice[circuit] = 0;
      if (limited[circuit])
        stiffness += this.limitStiffness[circuit] = 1 / (give[firstLimitRow + circuit] + leastGive);
      matrix.addCircuit(circuit, b, lossSlope[circuit], stiffness, lossGive);
    }
    for (let link = 0; link < problem.linkIn.length; link++) {
      const kept = 1 - problem.linkLossRate[link];
      matrix.addLink(link, -1, kept, give[this.firstLinkRow + 2 * link]);
      matrix.addLink(link, kept, -1, give[this.firstLinkRow + 2 * link + 1]);
    }
    return matrix.factorise() - firstLimitRow;
  }

  /** Finds the steps of angles, flows and prices that meet the barrier's present supplies. */
  solve(): void {
    const { problem, matrix, vector, flow, flowStep, loss, lossSlope, lossPrice, limited, demand } = this;
    const { firstLimitRow, firstPieceRow, firstLinkRow, limitStiffness, pieceStiffness, pieceShortfall } =
      this;
    const { price, priceStep, supply } = this.barrier;
    const { susceptance } = problem.network.circuits;
    const { circuitIn, forms } = problem;
    const { first, slope } = problem.plan;
    const { from, to } = matrix.circuits;
    const segmented = slope.length > 0;
    for (let place = 0; place < firstLimitRow; place++) {
      vector[2 * place] = 0;
      vector[2 * place + 1] = supply[place] - demand[place];
    }
    for (let circuit = 0; circuit < from.length; circuit++) {
      if (!circuitIn[circuit]) continue;
      const i = from[circuit];
      const j = to[circuit];
      const mw = flow[circuit];
      let marginal = price[i] - price[j] + lossPrice[circuit];
      let lost = loss[circuit];
      if (segmented && forms[circuit].segmented) {
        const spill = first[circuit + 1] - 1;
        let shortfall = mw;
        lost = supply[firstPieceRow + spill];
        for (let piece = first[circuit]; piece < spill; piece++) {
          shortfall -= supply[firstPieceRow + piece];
          lost += supply[firstPieceRow + piece] * slope[piece];
        }
        pieceShortfall[circuit] = shortfall;
        lost += lossSlope[circuit] * shortfall;
        marginal += pieceStiffness[circuit] * shortfall;
      }
      if (limited[circuit]) {
        const row = firstLimitRow + circuit;
        marginal += price[row] + limitStiffness[circuit] * (mw - supply[row]);
      }
      vector[2 * i] -= susceptance[circuit] * marginal;
      vector[2 * j] += susceptance[circuit] * marginal;
      vector[2 * i + 1] -= lost / 2 + mw;
      vector[2 * j + 1] -= lost / 2 - mw;
    }
    for (let link = 0; link < problem.linkIn.length; link++) {
      const kept = 1 - problem.linkLossRate[link];
      const forward = supply[firstLinkRow + 2 * link];
      const backward = supply[firstLinkRow + 2 * link + 1];
      vector[2 * matrix.links.from[link] + 1] += kept * backward - forward;
      vector[2 * matrix.links.to[link] + 1] += kept * forward - backward;
    }

    matrix.solve(vector);

    for (let place = 0; place < firstLimitRow; place++) priceStep[place] = vector[2 * place + 1];
    for (let circuit = 0; circuit < from.length; circuit++) {
      if (!circuitIn[circuit]) continue;
      const i = from[circuit];
      const j = to[circuit];
      const move = (flowStep[circuit] = susceptance[circuit] * (vector[2 * i] - vector[2 * j]));
      if (limited[circuit]) {
        const row = firstLimitRow + circuit;
        priceStep[row] = limitStiffness[circuit] * (flow[circuit] - supply[row] + move);
      }
      if (segmented && forms[circuit].segmented) {
        this.lossPriceStep[circuit] =
          pieceStiffness[circuit] * (pieceShortfall[circuit] + move) +
          (lossSlope[circuit] * (priceStep[i] + priceStep[j])) / 2;
      }
    }
    this.derivePrices(priceStep, this.lossPriceStep, 0);
  }

  advance(primal: number, dual: number): void {
    const { angle, vector, flow, flowStep, lossPrice, lossPriceStep, firstPieceRow } = this;
    const { price, priceStep } = this.barrier;
    for (let place = 0; place < angle.length; place++) angle[place] += primal * vector[2 * place];
    for (let circuit = 0; circuit < flow.length; circuit++) {
      flow[circuit] += primal * flowStep[circuit];
      lossPrice[circuit] += dual * lossPriceStep[circuit];
    }
    for (let row = 0; row < firstPieceRow; row++) price[row] += dual * priceStep[row];
    this.derivePrices(price, lossPrice, TIE_BREAK);
    this.barrier.advance(primal, dual);
  }
}
