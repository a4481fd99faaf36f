/** Equation numbers are those of docs/interior-point.md. */
import { Reals, Records, recordsOf } from "../memory";
import { both, first, firsts, most, Pair, second } from "../pair";
import { Curve } from "./curve";
import { Grid } from "./grid";
import { Nodes, tieBreak } from "./nodes";

/** The iterate of two circuits, one in each lane. */
@unmanaged
class TwoFlows {
  flow!: Pair;
  dFlow!: Pair;
  halfLoss!: Pair;
  /** The marginal cost of its flow, but for the step of its limits' dual: the bracket of (I.5). */
  flowDual!: Pair;
  limitThetaInverse!: Pair;
}

/** A level's circuits, with their limits and their curves. The rows of their limits follow the nodes'. */
export class Circuits {
  readonly flows: Records<TwoFlows>;

  constructor(
    private readonly nodes: Nodes,
    readonly grid: Grid,
  ) {
    this.flows = recordsOf<TwoFlows>(grid.pairs);
  }

  start(): void {
    for (let k = 0; k < this.grid.pairs; k++) this.flows[k].flow = this.grid.firstFlow.pair(2 * k);
  }

  /** (I.10) and (I.12). To `convexify` leaves out the curvature that a negative price makes negative. */
  addToMatrix(maxHessian: f64, convexify: bool): void {
    const records = this.grid.records;
    const flows = this.flows;
    const nodes = this.nodes;
    const diagonal = nodes.matrix.diagonal;
    const below = nodes.matrix.below;
    const y = nodes.barrier.y;
    const limitDual = y.from(nodes.count);
    const limitTheta = nodes.barrier.rowTheta.from(nodes.count);
    const leastCurvature = both(convexify ? 0 : -Infinity);
    const perHessian = both(1 / maxHessian);
    const epsilon = both(tieBreak);
    for (let k = 0, end = this.grid.pairs; k < end; k++) {
      const c = records[k];
      const f = flows[k];
      const b = c.susceptance;
      const atFrom = y.gather(c.firstFrom, c.secondFrom);
      const atTo = y.gather(c.firstTo, c.secondTo);
      const twiceMean = atFrom + atTo + epsilon + epsilon;
      const angle = f.flow * c.reactance;
      const bend = Curve.versine(angle, c.cosine);
      const halfSlope = c.conductance * Curve.sine(angle, c.cosine);
      const curvature = most(leastCurvature, twiceMean * c.conductance * (both(1) - c.cosine * bend));
      const limitThetaInverse = both(1) / (limitTheta.pair(2 * k) + b * b * perHessian + c.unlimited);
      f.halfLoss = c.conductance * bend;
      f.flowDual = atFrom - atTo + twiceMean * halfSlope * c.reactance + limitDual.pair(2 * k);
      f.limitThetaInverse = limitThetaInverse;
      c.addToMatrix(diagonal, below, curvature + limitThetaInverse * b * b, b, halfSlope);
    }
  }

  addResiduals(): void {
    const records = this.grid.records;
    const flows = this.flows;
    const vector = this.nodes.vector;
    const activity = this.nodes.barrier.rowActivity.from(this.nodes.count);
    for (let k = 0, end = this.grid.pairs; k < end; k++) {
      const c = records[k];
      const f = flows[k];
      const flowDual = f.flowDual + f.limitThetaInverse * (f.flow - activity.pair(2 * k));
      c.addResiduals(vector, flowDual, f.flow, f.halfLoss);
    }
  }

  /** Back-substitutes into (I.10). */
  recoverSteps(): void {
    const records = this.grid.records;
    const flows = this.flows;
    const nodes = this.nodes;
    const vector = nodes.vector;
    const activity = nodes.barrier.rowActivity.from(nodes.count);
    const limitStep = nodes.barrier.dy.from(nodes.count);
    for (let k = 0, end = this.grid.pairs; k < end; k++) {
      const c = records[k];
      const f = flows[k];
      const across = firsts(
        vector[c.firstFrom] - vector[c.firstTo],
        vector[c.secondFrom] - vector[c.secondTo],
      );
      const dFlow = c.susceptance * across;
      f.dFlow = dFlow;
      limitStep.setPair(2 * k, f.limitThetaInverse * (f.flow - activity.pair(2 * k) + dFlow));
    }
  }

  /** Returns the most MW by which a curve leaves its tangent over the step, at one end of its circuit. */
  takeStep(): f64 {
    const records = this.grid.records;
    const flows = this.flows;
    const primal = both(this.nodes.barrier.primalStep);
    let worst = both(0);
    for (let k = 0, end = this.grid.pairs; k < end; k++) {
      const step = primal * flows[k].dFlow;
      const turn = step * records[k].reactance;
      flows[k].flow += step;
      worst = most(worst, records[k].conductance * turn * turn);
    }
    return max(first(worst), second(worst)) / 2;
  }

  report(flows: Reals): void {
    for (let k = 0; k < this.grid.pairs; k++) flows.setPair(2 * k, this.flows[k].flow);
  }
}
