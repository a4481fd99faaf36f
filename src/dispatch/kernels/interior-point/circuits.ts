/** Equation numbers are those of docs/interior-point.md. */
import { Block } from "./block-ldl";
import { Curve } from "./curve";
import { Flags, Indices, Pairs, Reals, Records, recordsOf } from "../memory";
import { Nodes, tieBreak } from "./nodes";
import { both, firsts, most, Pair, pairOf, pairsFor, seconds } from "../pair";

/** Two circuits, one in each lane. One that is out has a susceptance of zero, and adds nothing anywhere. */
@unmanaged
export class TwoCircuits {
  firstFrom!: i32;
  secondFrom!: i32;
  firstTo!: i32;
  secondTo!: i32;
  firstBlock!: i32;
  secondBlock!: i32;
  /** 1 where `from` is the row of its block, and −1 where it is the column. */
  side!: Pair;
  susceptance!: Pair;
  reactance!: Pair;
  /** Zero where its loss is no curve. */
  conductance!: Pair;
  /** 1 on the cosine, and 0 on the quadratic. */
  cosine!: Pair;
  /** What (I.10) adds to its limits' Θ. It is infinite where it has none. */
  leastTheta!: Pair;
  flow!: Pair;
  dFlow!: Pair;
  halfLoss!: Pair;
  /** The marginal cost of its flow, but for the step of its limits' dual: the bracket of (I.5). */
  flowDual!: Pair;
  limitThetaInverse!: Pair;

  /** ȳ, or its step, without the tie-break. */
  @inline meanOf(y: Reals): Pair {
    return both(0.5) * (y.gather(this.firstFrom, this.secondFrom) + y.gather(this.firstTo, this.secondTo));
  }

  /** Adds terms of H and J. A circuit's own are h·b², b and b·m̄/2. */
  @inline addToMatrix(
    diagonal: Records<Block>,
    below: Records<Block>,
    angles: Pair,
    b: Pair,
    halfSlope: Pair,
  ): void {
    const sending = b + halfSlope;
    const receiving = b - halfSlope;
    const byRow = b + this.side * halfSlope;
    const byColumn = b - this.side * halfSlope;
    const firstBlock = below[this.firstBlock];
    const secondBlock = below[this.secondBlock];
    addLeft(diagonal[this.firstFrom], firsts(angles, sending));
    addLeft(diagonal[this.secondFrom], seconds(angles, sending));
    addLeft(diagonal[this.firstTo], firsts(angles, receiving));
    addLeft(diagonal[this.secondTo], seconds(angles, receiving));
    firstBlock.left -= firsts(angles, byRow);
    firstBlock.right -= firsts(byColumn, both(0));
    secondBlock.left -= seconds(angles, byRow);
    secondBlock.right -= seconds(byColumn, both(0));
  }

  /** Adds to the right-hand side of (I.13) at both ends. */
  @inline addResiduals(vector: Pairs, flowDual: Pair, flow: Pair, halfLoss: Pair): void {
    const gradient = this.susceptance * flowDual;
    const sent = flow + halfLoss;
    const received = flow - halfLoss;
    addAt(vector, this.firstFrom, -firsts(gradient, sent));
    addAt(vector, this.secondFrom, -seconds(gradient, sent));
    addAt(vector, this.firstTo, firsts(gradient, received));
    addAt(vector, this.secondTo, seconds(gradient, received));
  }
}

function addLeft(block: Block, amount: Pair): void {
  block.left += amount;
}

function addAt(vector: Pairs, node: i32, amount: Pair): void {
  vector[node] += amount;
}

/** A level's circuits, with their limits and their curves. The rows of their limits follow the nodes'. */
export class Circuits {
  readonly records: Records<TwoCircuits>;
  readonly pairs: i32;

  /** An odd count is made even by one that is out. `limited` ones have variables in their rows. */
  constructor(
    private readonly nodes: Nodes,
    readonly count: i32,
    readonly from: Indices,
    readonly to: Indices,
    readonly susceptance: Reals,
    conductance: Reals,
    cosine: Flags,
    private readonly limited: Flags,
    private readonly firstFlow: Reals,
  ) {
    const pattern = nodes.matrix.pattern;
    const pairs = pairsFor(count);
    const records = recordsOf<TwoCircuits>(pairs);
    this.pairs = pairs;
    this.records = records;
    for (let i = 0; i < count; i += 2) {
      const c = records[i >> 1];
      const b = susceptance.pair(i);
      c.firstFrom = from[i];
      c.secondFrom = from[i + 1];
      c.firstTo = to[i];
      c.secondTo = to[i + 1];
      c.firstBlock = pattern.blockOf(from[i], to[i]);
      c.secondBlock = pattern.blockOf(from[i + 1], to[i + 1]);
      c.side = pairOf(from[i] > to[i] ? 1 : -1, from[i + 1] > to[i + 1] ? 1 : -1);
      c.susceptance = b;
      c.reactance = v128.and(both(1) / b, f64x2.lt(both(0), f64x2.abs(b)));
      c.conductance = conductance.pair(i);
      c.cosine = pairOf(cosine[i], cosine[i + 1]);
    }
  }

  start(maxHessian: f64): void {
    const limited = this.limited;
    for (let i = 0; i < this.count; i += 2) {
      const c = this.records[i >> 1];
      const unlimited = pairOf(limited[i] ? 0 : Infinity, limited[i + 1] ? 0 : Infinity);
      c.leastTheta = (c.susceptance * c.susceptance) / both(maxHessian) + unlimited;
      c.flow = this.firstFlow.pair(i);
    }
  }

  /** (I.10) and (I.12). To `convexify` leaves out the curvature that a negative price makes negative. */
  addToMatrix(convexify: bool): void {
    const records = this.records;
    const nodes = this.nodes;
    const diagonal = nodes.matrix.diagonal;
    const below = nodes.matrix.below;
    const y = nodes.barrier.y;
    const limitDual = y.from(nodes.count);
    const limitTheta = nodes.barrier.rowTheta.from(nodes.count);
    const leastCurvature = both(convexify ? 0 : -Infinity);
    const epsilon = both(tieBreak);
    for (let k = 0, end = this.pairs; k < end; k++) {
      const c = records[k];
      const b = c.susceptance;
      const atFrom = y.gather(c.firstFrom, c.secondFrom);
      const atTo = y.gather(c.firstTo, c.secondTo);
      const twiceMean = atFrom + atTo + epsilon + epsilon;
      const angle = c.flow * c.reactance;
      const bend = Curve.versine(angle, c.cosine);
      const halfSlope = c.conductance * Curve.sine(angle, c.cosine);
      const curvature = most(leastCurvature, twiceMean * c.conductance * (both(1) - c.cosine * bend));
      const limitThetaInverse = both(1) / (limitTheta.pair(2 * k) + c.leastTheta);
      c.halfLoss = c.conductance * bend;
      c.flowDual = atFrom - atTo + twiceMean * halfSlope * c.reactance + limitDual.pair(2 * k);
      c.limitThetaInverse = limitThetaInverse;
      c.addToMatrix(diagonal, below, curvature + limitThetaInverse * b * b, b, halfSlope);
    }
  }

  addResiduals(): void {
    const records = this.records;
    const vector = this.nodes.vector;
    const activity = this.nodes.barrier.rowActivity.from(this.nodes.count);
    for (let k = 0, end = this.pairs; k < end; k++) {
      const c = records[k];
      const flowDual = c.flowDual + c.limitThetaInverse * (c.flow - activity.pair(2 * k));
      c.addResiduals(vector, flowDual, c.flow, c.halfLoss);
    }
  }

  /** Back-substitutes into (I.10). */
  recoverSteps(): void {
    const records = this.records;
    const nodes = this.nodes;
    const vector = nodes.vector;
    const activity = nodes.barrier.rowActivity.from(nodes.count);
    const limitStep = nodes.barrier.dy.from(nodes.count);
    for (let k = 0, end = this.pairs; k < end; k++) {
      const c = records[k];
      const across = firsts(
        vector[c.firstFrom] - vector[c.firstTo],
        vector[c.secondFrom] - vector[c.secondTo],
      );
      const dFlow = c.susceptance * across;
      c.dFlow = dFlow;
      limitStep.setPair(2 * k, c.limitThetaInverse * (c.flow - activity.pair(2 * k) + dFlow));
    }
  }

  takeStep(): void {
    const records = this.records;
    const primal = both(this.nodes.barrier.primalStep);
    for (let k = 0, end = this.pairs; k < end; k++) {
      const c = records[k];
      c.flow += primal * c.dFlow;
    }
  }

  report(flows: Reals): void {
    for (let k = 0; k < this.pairs; k++) flows.setPair(2 * k, this.records[k].flow);
  }
}
