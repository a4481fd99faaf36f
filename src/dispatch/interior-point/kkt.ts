/** Equation numbers are those of docs/interior-point.md. */
import { TIE_BREAK } from "../model/losses/form.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { BusMatrix } from "../sparse/bus-matrix.ts";
import { Barrier } from "./barrier.ts";
import { loopFlowAngles } from "./start.ts";
import { SumRows } from "./sums.ts";

/** δ of (I.13). It keeps the pivot of a bus with no variable from being singular. */
export const DUAL_REGULARISATION = 1e-10;

/**
 * The Newton system of a level's KKT conditions. The barrier's rows are the buses and the sums of flows in permuted
 * order, then the circuits' limits, the pieces of their segments, and the links' two directions. The last three are
 * eliminated here, circuit by circuit, which leaves the `BusMatrix` (I.13).
 */
export class KktSystem {
  readonly barrier: Barrier;
  readonly sums: SumRows;
  readonly firstLimitRow: number;
  readonly firstPieceRow: number;
  readonly firstLinkRow: number;
  /** By permuted bus. */
  readonly angle: Float64Array;
  private readonly demand: Float64Array;
  /** The right-hand side of (I.13), and then its solution. */
  readonly vector: Float64Array;
  /** By circuit: it has a row for its limits. */
  readonly limited: Uint8Array;
  /** Zero for a circuit that is out, as all its other numbers are, so that the solves need not ask. */
  private readonly susceptance: Float64Array;
  readonly flow: Float64Array;
  private readonly dFlow: Float64Array;
  /** λ: what a MW more of flow costs through the loss. */
  readonly lambda: Float64Array;
  private readonly dLambda: Float64Array;
  private readonly loss: Float64Array;
  private readonly lossSlope: Float64Array;
  private readonly limitThetaInverse: Float64Array;
  private readonly pieceThetaInverse: Float64Array;
  /** The flow less the activity of its pieces. */
  private readonly pieceResidual: Float64Array;
  private readonly problem: LevelProblem;
  readonly matrix: BusMatrix;

  constructor(problem: LevelProblem, matrix: BusMatrix) {
    const { circuits, links, units } = problem.network;
    const nodes = matrix.permuted.length;
    const pieces = problem.plan.extent.length;
    const perCircuit = (): Float64Array => new Float64Array(circuits.count);
    this.problem = problem;
    this.matrix = matrix;
    this.firstLimitRow = nodes;
    this.firstPieceRow = this.firstLimitRow + circuits.count;
    this.firstLinkRow = this.firstPieceRow + pieces;
    this.barrier = new Barrier(
      this.firstLinkRow + 2 * links.count,
      2 * units.count + circuits.count + pieces + 2 * links.count + 3 * problem.flowLimits.length,
    );
    this.sums = new SumRows(problem, matrix, this.firstLinkRow);
    this.angle = new Float64Array(nodes);
    this.demand = new Float64Array(nodes);
    this.vector = new Float64Array(2 * nodes);
    this.limited = new Uint8Array(circuits.count);
    this.susceptance = perCircuit();
    this.flow = perCircuit();
    this.dFlow = perCircuit();
    this.lambda = perCircuit();
    this.dLambda = perCircuit();
    this.loss = perCircuit();
    this.lossSlope = perCircuit();
    this.limitThetaInverse = perCircuit();
    this.pieceThetaInverse = perCircuit();
    this.pieceResidual = perCircuit();
  }

  /** Starts with an empty barrier, one price everywhere, and no flow but what phase shifters drive round their loops. */
  start(price: number, mu: number): void {
    const { problem, matrix, barrier } = this;
    const { susceptance, shift } = problem.network.circuits;
    barrier.clear(mu);
    matrix.fixReferences(problem);
    for (let bus = 0; bus < problem.busIn.length; bus++) {
      this.demand[matrix.permuted[bus]] = problem.busIn[bus] ? problem.demand[bus] : 0;
    }
    for (const values of [this.loss, this.lambda, this.dLambda, this.limited, this.limitThetaInverse])
      values.fill(0);
    loopFlowAngles(problem, matrix, this.angle);
    const { from, to } = matrix.circuits;
    for (let circuit = 0; circuit < shift.length; circuit++) {
      const across = this.angle[from[circuit]] - this.angle[to[circuit]];
      this.susceptance[circuit] = problem.circuitIn[circuit] * susceptance[circuit];
      this.flow[circuit] = this.susceptance[circuit] * (across - shift[circuit]);
    }
    barrier.y.fill(price, 0, this.firstLimitRow);
    for (const node of this.sums.nodes) barrier.y[node] = 0;
    this.deriveDuals(barrier.y, this.lambda, TIE_BREAK);
  }

  /** (I.6), for the duals or for their steps. */
  private deriveDuals(y: Float64Array, lambda: Float64Array, tieBreak: number): void {
    const { problem, matrix, firstPieceRow, firstLinkRow } = this;
    const { first, slope } = problem.plan;
    const { from, to } = matrix.circuits;
    for (let circuit = 0; slope.length > 0 && circuit < from.length; circuit++) {
      if (!problem.forms[circuit].segmented) continue;
      const mean = (y[from[circuit]] + y[to[circuit]]) / 2 + tieBreak;
      const spill = first[circuit + 1] - 1;
      for (let piece = first[circuit]; piece < spill; piece++) {
        y[firstPieceRow + piece] = lambda[circuit] - slope[piece] * mean;
      }
      y[firstPieceRow + spill] = -mean;
    }
    for (let link = 0; link < problem.linkIn.length; link++) {
      const kept = 1 - problem.linkLossRate[link];
      const atFrom = y[matrix.links.from[link]];
      const atTo = y[matrix.links.to[link]];
      y[firstLinkRow + 2 * link] = kept * atTo - atFrom - tieBreak * (1 - kept);
      y[firstLinkRow + 2 * link + 1] = kept * atFrom - atTo - tieBreak * (1 - kept);
    }
    this.sums.chargeLinks(y);
  }

  /**
   * Assembles and factorises (I.13). Its inertia must be one negative eigenvalue a bus, or the step leads to a
   * saddle. Negative prices add more, and `convexify` leaves their curvature out.
   */
  factorise(
    maxHessian: number,
    convexify: boolean,
    regularisation: number,
  ): "factorised" | "wrongInertia" | "singular" {
    const { problem, matrix, flow, loss, lossSlope, lambda, limited, firstLimitRow, firstPieceRow } = this;
    const { y, rowTheta } = this.barrier;
    const { susceptance, conductance } = problem.network.circuits;
    const { circuitIn, forms } = problem;
    const { first, slope } = problem.plan;
    const { from, to } = matrix.circuits;
    matrix.clear();
    for (let bus = 0; bus < firstLimitRow; bus++)
      matrix.addInjection(bus, rowTheta[bus] + DUAL_REGULARISATION);
    for (let circuit = 0; circuit < from.length; circuit++) {
      if (!circuitIn[circuit]) continue;
      const b = susceptance[circuit];
      const leastTheta = (b * b) / maxHessian;
      const { curve, segmented } = forms[circuit];
      let hessian = 0;
      let lossTheta = 0;
      if (curve) {
        // (I.12)
        const angle = flow[circuit] / b;
        const mean = (y[from[circuit]] + y[to[circuit]]) / 2 + TIE_BREAK;
        loss[circuit] = curve.loss(conductance[circuit], angle);
        lossSlope[circuit] = curve.slope(conductance[circuit], angle) / b;
        lambda[circuit] = mean * lossSlope[circuit];
        hessian = (mean * curve.curvature(conductance[circuit], angle)) / (b * b);
        if (convexify && hessian < 0) hessian = 0;
      } else if (segmented) {
        // (I.11)
        const spill = first[circuit + 1] - 1;
        let total = leastTheta;
        let moment = 0;
        for (let piece = first[circuit]; piece < spill; piece++) {
          total += rowTheta[firstPieceRow + piece];
          moment += rowTheta[firstPieceRow + piece] * slope[piece];
        }
        hessian = this.pieceThetaInverse[circuit] = 1 / total;
        const meanSlope = (lossSlope[circuit] = moment * hessian);
        lossTheta = rowTheta[firstPieceRow + spill];
        for (let piece = first[circuit]; piece < spill; piece++) {
          lossTheta += rowTheta[firstPieceRow + piece] * (slope[piece] - meanSlope) ** 2;
        }
      } else lossSlope[circuit] = 0;
      if (limited[circuit])
        hessian += this.limitThetaInverse[circuit] = 1 / (rowTheta[firstLimitRow + circuit] + leastTheta); // (I.10)
      matrix.addCircuit(circuit, b, lossSlope[circuit], hessian, lossTheta);
    }
    for (let link = 0; link < problem.linkIn.length; link++) {
      const kept = 1 - problem.linkLossRate[link];
      matrix.addLink(link, -1, kept, rowTheta[this.firstLinkRow + 2 * link]);
      matrix.addLink(link, kept, -1, rowTheta[this.firstLinkRow + 2 * link + 1]);
    }
    this.sums.addToMatrix(this.susceptance, rowTheta, maxHessian);
    if (regularisation > 0) matrix.regulariseAngles(regularisation);
    if (matrix.factorise() === "singular") return "singular";
    return matrix.negativeEigenvalues === firstLimitRow ? "factorised" : "wrongInertia";
  }

  /** The right-hand side: for each bus, minus its dual residual (I.5), and its primal residual (I.3). */
  assembleResiduals(): void {
    const { problem, matrix, vector, flow, loss, lossSlope, lambda, susceptance, demand, pieceResidual } =
      this;
    const { firstLimitRow, firstPieceRow, firstLinkRow, limitThetaInverse, pieceThetaInverse } = this;
    const { y, rowActivity } = this.barrier;
    const { forms } = problem;
    const { first, slope } = problem.plan;
    const { from, to } = matrix.circuits;
    const segmented = slope.length > 0;
    for (let bus = 0; bus < firstLimitRow; bus++) {
      vector[2 * bus] = 0;
      vector[2 * bus + 1] = rowActivity[bus] - demand[bus];
    }
    for (let circuit = 0; circuit < from.length; circuit++) {
      const i = from[circuit];
      const j = to[circuit];
      const mw = flow[circuit];
      let flowDual = y[i] - y[j] + lambda[circuit];
      let lost = loss[circuit];
      if (segmented && forms[circuit].segmented) {
        const spill = first[circuit + 1] - 1;
        let residual = mw;
        lost = rowActivity[firstPieceRow + spill];
        for (let piece = first[circuit]; piece < spill; piece++) {
          residual -= rowActivity[firstPieceRow + piece];
          lost += rowActivity[firstPieceRow + piece] * slope[piece];
        }
        pieceResidual[circuit] = residual;
        lost += lossSlope[circuit] * residual;
        flowDual += pieceThetaInverse[circuit] * residual;
      }
      const row = firstLimitRow + circuit;
      flowDual += y[row] + limitThetaInverse[circuit] * (mw - rowActivity[row]);
      const gradient = susceptance[circuit] * flowDual;
      vector[2 * i] -= gradient;
      vector[2 * j] += gradient;
      vector[2 * i + 1] -= lost / 2 + mw;
      vector[2 * j + 1] -= lost / 2 - mw;
    }
    for (let link = 0; link < problem.linkIn.length; link++) {
      const kept = 1 - problem.linkLossRate[link];
      const forward = rowActivity[firstLinkRow + 2 * link];
      const backward = rowActivity[firstLinkRow + 2 * link + 1];
      vector[2 * matrix.links.from[link] + 1] += kept * backward - forward;
      vector[2 * matrix.links.to[link] + 1] += kept * forward - backward;
    }
    this.sums.addResiduals(vector, susceptance, flow, this.barrier);
  }

  /** Back-substitutes into (I.10), (I.11) and (I.6). */
  recoverEliminated(): void {
    const { problem, vector, flow, dFlow, dLambda, lossSlope, susceptance, firstLimitRow } = this;
    const { limitThetaInverse, pieceThetaInverse, pieceResidual } = this;
    const { dy, rowActivity } = this.barrier;
    const { forms } = problem;
    const { from, to } = this.matrix.circuits;
    const segmented = problem.plan.slope.length > 0;
    for (let bus = 0; bus < firstLimitRow; bus++) dy[bus] = vector[2 * bus + 1];
    for (let circuit = 0; circuit < from.length; circuit++) {
      const i = from[circuit];
      const j = to[circuit];
      const step = (dFlow[circuit] = susceptance[circuit] * (vector[2 * i] - vector[2 * j]));
      const row = firstLimitRow + circuit;
      dy[row] = limitThetaInverse[circuit] * (flow[circuit] - rowActivity[row] + step);
      if (segmented && forms[circuit].segmented) {
        dLambda[circuit] =
          pieceThetaInverse[circuit] * (pieceResidual[circuit] + step) +
          (lossSlope[circuit] * (dy[i] + dy[j])) / 2;
      }
    }
    this.deriveDuals(dy, dLambda, 0);
  }

  takeStep(alphaPrimal: number, alphaDual: number): void {
    const { angle, vector, flow, dFlow, lambda, dLambda, firstPieceRow } = this;
    const { y, dy } = this.barrier;
    for (let bus = 0; bus < angle.length; bus++) angle[bus] += alphaPrimal * vector[2 * bus];
    for (let circuit = 0; circuit < flow.length; circuit++) {
      flow[circuit] += alphaPrimal * dFlow[circuit];
      lambda[circuit] += alphaDual * dLambda[circuit];
    }
    for (let row = 0; row < firstPieceRow; row++) y[row] += alphaDual * dy[row];
    this.deriveDuals(y, lambda, TIE_BREAK);
    this.barrier.takeStep(alphaPrimal, alphaDual);
  }
}
