/** Equation numbers are those of docs/interior-point.md. */
import { Flags, Indices, Reals, Records, recordsOf } from "../memory";
import { both, first, Pair, pairOf, second } from "../pair";
import { Circuits } from "./circuits";
import { Nodes, tieBreak } from "./nodes";

/** The segments of two circuits, one in each lane. */
@unmanaged
class TwoSums {
  /** What (I.11) adds to its pieces' Θ. It is infinite where the circuit has none. */
  leastTheta!: Pair;
  thetaInverse!: Pair;
  /** m̄ */
  meanSlope!: Pair;
  /** The flow less the activity of its pieces. */
  residual!: Pair;
  /** λ: what a MW more of flow costs through the loss. */
  lambda!: Pair;
  dLambda!: Pair;
}

/**
 * The losses that are made of segments. Each piece is a row of the barrier, and the rows of two circuits alternate,
 * so that a pair of rows is a piece of each. The last pair is their spills. A row that a circuit lacks stays empty.
 */
export class Segments {
  private readonly records: Records<TwoSums>;

  /** `start` is by pair of circuits, and counts rows from `firstRow`, as `slope` does. */
  constructor(
    private readonly nodes: Nodes,
    private readonly circuits: Circuits,
    private readonly firstRow: i32,
    private readonly start: Indices,
    private readonly slope: Reals,
    private readonly segmented: Flags,
  ) {
    this.records = recordsOf<TwoSums>(circuits.grid.pairs);
  }

  restart(maxHessian: f64): void {
    const segmented = this.segmented;
    for (let k = 0; k < this.circuits.grid.pairs; k++) {
      const b = this.circuits.grid.records[k].susceptance;
      const none = pairOf(segmented[2 * k] ? 0 : Infinity, segmented[2 * k + 1] ? 0 : Infinity);
      this.records[k].leastTheta = (b * b) / both(maxHessian) + none;
      this.records[k].lambda = both(0);
      this.derive(k, this.nodes.barrier.y, both(0), tieBreak);
    }
  }

  /** (I.6), for the duals or for their steps. */
  @inline private derive(k: i32, y: Reals, lambda: Pair, epsilon: f64): void {
    const mean = this.circuits.grid.records[k].meanOf(y) + both(epsilon);
    const own = y.from(this.firstRow);
    const slope = this.slope;
    const spill = this.start[k + 1] - 2;
    for (let row = this.start[k]; row < spill; row += 2) own.setPair(row, lambda - slope.pair(row) * mean);
    own.setPair(spill, -mean);
  }

  /** (I.11) */
  addToMatrix(): void {
    const diagonal = this.nodes.matrix.diagonal;
    const below = this.nodes.matrix.below;
    const theta = this.nodes.barrier.rowTheta.from(this.firstRow);
    const slope = this.slope;
    for (let k = 0; k < this.circuits.grid.pairs; k++) {
      const c = this.circuits.grid.records[k];
      const s = this.records[k];
      const spill = this.start[k + 1] - 2;
      let total = s.leastTheta;
      let moment = both(0);
      for (let row = this.start[k]; row < spill; row += 2) {
        total += theta.pair(row);
        moment += theta.pair(row) * slope.pair(row);
      }
      const hessian = (s.thetaInverse = both(1) / total);
      const meanSlope = (s.meanSlope = moment * hessian);
      let lossTheta = theta.pair(spill);
      for (let row = this.start[k]; row < spill; row += 2) {
        const apart = slope.pair(row) - meanSlope;
        lossTheta += theta.pair(row) * apart * apart;
      }
      const b = c.susceptance;
      c.addToMatrix(diagonal, below, hessian * b * b, both(0), both(0.5) * meanSlope * b);
      this.addLossTheta(c.firstFrom, c.firstTo, c.firstBlock, first(lossTheta) / 4);
      this.addLossTheta(c.secondFrom, c.secondTo, c.secondBlock, second(lossTheta) / 4);
    }
  }

  @inline private addLossTheta(from: i32, to: i32, block: i32, quarter: f64): void {
    this.nodes.addInjection(from, quarter);
    this.nodes.addInjection(to, quarter);
    this.nodes.matrix.below[block].addToDuals(-quarter);
  }

  addResiduals(): void {
    const vector = this.nodes.vector;
    const activity = this.nodes.barrier.rowActivity.from(this.firstRow);
    const slope = this.slope;
    for (let k = 0; k < this.circuits.grid.pairs; k++) {
      const c = this.circuits.grid.records[k];
      const s = this.records[k];
      const spill = this.start[k + 1] - 2;
      let residual = this.circuits.flows[k].flow;
      let loss = activity.pair(spill);
      for (let row = this.start[k]; row < spill; row += 2) {
        residual -= activity.pair(row);
        loss += activity.pair(row) * slope.pair(row);
      }
      s.residual = residual;
      c.addResiduals(
        vector,
        s.lambda + s.thetaInverse * residual,
        both(0),
        both(0.5) * (loss + s.meanSlope * residual),
      );
    }
  }

  /** Back-substitutes into (I.11) and (I.6). */
  recoverSteps(): void {
    const dy = this.nodes.barrier.dy;
    for (let k = 0; k < this.circuits.grid.pairs; k++) {
      const c = this.circuits.grid.records[k];
      const s = this.records[k];
      s.dLambda = s.thetaInverse * (s.residual + this.circuits.flows[k].dFlow) + s.meanSlope * c.meanOf(dy);
      this.derive(k, dy, s.dLambda, 0);
    }
  }

  /** The nodes' duals have taken theirs. */
  takeStep(): void {
    const barrier = this.nodes.barrier;
    for (let k = 0; k < this.circuits.grid.pairs; k++) {
      const s = this.records[k];
      s.lambda += both(barrier.dualStep) * s.dLambda;
      this.derive(k, barrier.y, s.lambda, tieBreak);
    }
  }

  report(lambdas: Reals): void {
    for (let k = 0; k < this.circuits.grid.pairs; k++) lambdas.setPair(2 * k, this.records[k].lambda);
  }
}
