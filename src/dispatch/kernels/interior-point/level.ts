/** Equation numbers are those of docs/interior-point.md. */
import { Flags, Reals, vectorOf } from "../memory";
import { both, firsts, pairOf, seconds } from "../pair";
import { Barrier } from "./barrier";
import { Circuits } from "./circuits";
import { Links } from "./links";
import { Nodes, tieBreak } from "./nodes";
import { Penalties } from "./penalties";
import { Segments } from "./segments";
import { Settings } from "./settings";
import { Sums } from "./sums";
import { Variables } from "./variables";

/** δ of (I.13). It keeps the pivot of a bus with no variable from being singular. */
export const DUAL_REGULARISATION: f64 = 1e-10;

export const enum Factorised {
  Regular,
  WrongInertia,
  Singular,
}

/**
 * The Newton system of a level's KKT conditions. The barrier's rows are the nodes, then the circuits' limits, the
 * pieces of their segments, and the links' two directions. All but the nodes are eliminated, which leaves (I.13).
 */
export class Level {
  readonly barrier: Barrier;
  /** See `Circuits.takeStep`. */
  curveResidual: f64 = 0;
  private readonly angle: Reals;

  /** `demand`, `firstAngle` and `isBus` are by node. `price` is that of its merit order. */
  constructor(
    readonly nodes: Nodes,
    private readonly variables: Variables,
    private readonly penalties: Penalties,
    private readonly circuits: Circuits,
    private readonly segments: Segments | null,
    private readonly links: Links,
    private readonly sums: Sums,
    private readonly demand: Reals,
    private readonly firstAngle: Reals,
    private readonly isBus: Flags,
    readonly price: f64,
  ) {
    this.barrier = nodes.barrier;
    this.angle = vectorOf<f64>(nodes.count);
  }

  /** One price everywhere, and every variable on the central path for it. */
  start(mu: f64, settings: Settings): void {
    const barrier = this.barrier;
    const segments = this.segments;
    barrier.clear(mu);
    for (let node = 0; node < this.nodes.count; node++) if (this.isBus[node]) barrier.y[node] = this.price;
    this.angle.copy(this.firstAngle, this.nodes.count);
    this.circuits.start();
    if (segments) segments.restart(settings.maxHessian);
    this.deriveLinks(barrier.y, tieBreak);
    this.variables.addTo(barrier);
    this.penalties.start(barrier, settings.deferPenalties);
  }

  private deriveLinks(y: Reals, epsilon: f64): void {
    this.links.derive(y, epsilon);
    this.sums.chargeLinks(y);
  }

  preparePredictor(): void {
    this.penalties.activateByPricing(this.barrier);
    this.barrier.preparePredictor();
  }

  /**
   * Assembles and factorises (I.13). Its inertia must be one negative eigenvalue a node, or the step leads to a
   * saddle. `regularisation` raises the diagonal of H by a share of itself.
   */
  factorise(maxHessian: f64, convexify: bool, regularisation: f64): Factorised {
    const matrix = this.nodes.matrix;
    const count = this.nodes.count;
    const diagonal = matrix.diagonal;
    const rowTheta = this.barrier.rowTheta;
    const segments = this.segments;
    matrix.clear();
    for (let node = 0; node < count; node++)
      diagonal[node].right = pairOf(0, -rowTheta[node] - DUAL_REGULARISATION);
    this.circuits.addToMatrix(maxHessian, convexify);
    if (segments) segments.addToMatrix();
    this.links.addToMatrix();
    this.sums.addToMatrix(maxHessian);
    const share = pairOf(regularisation, 0);
    if (regularisation > 0)
      for (let node = 0; node < count; node++) diagonal[node].left += share * f64x2.abs(diagonal[node].left);
    if (!matrix.factorise()) return Factorised.Singular;
    return matrix.negativeEigenvalues === count ? Factorised.Regular : Factorised.WrongInertia;
  }

  /** The right-hand side: for each node, minus its dual residual (I.5), and its primal residual (I.3). */
  assembleResiduals(): void {
    const vector = this.nodes.vector;
    const rowActivity = this.barrier.rowActivity;
    const demand = this.demand;
    const segments = this.segments;
    for (let node = 0, count = this.nodes.count; node < count; node += 2) {
      const surplus = rowActivity.pair(node) - demand.pair(node);
      vector[node] = firsts(both(0), surplus);
      vector[node + 1] = seconds(both(0), surplus);
    }
    this.circuits.addResiduals();
    if (segments) segments.addResiduals();
    this.links.addResiduals();
    this.sums.addResiduals();
  }

  /** From the solution of (I.13), the steps of all that was eliminated. */
  recoverSteps(): void {
    const vector = this.nodes.vector;
    const dy = this.barrier.dy;
    const segments = this.segments;
    for (let node = 0, count = this.nodes.count; node < count; node += 2)
      dy.setPair(node, seconds(vector[node], vector[node + 1]));
    this.circuits.recoverSteps();
    if (segments) segments.recoverSteps();
    this.deriveLinks(dy, 0);
  }

  takeStep(): void {
    const barrier = this.barrier;
    const vector = this.nodes.vector;
    const count = this.nodes.count;
    const angle = this.angle;
    const y = barrier.y;
    const dy = barrier.dy;
    const primal = both(barrier.primalStep);
    const dual = both(barrier.dualStep);
    const segments = this.segments;
    for (let node = 0; node < count; node += 2)
      angle.setPair(node, angle.pair(node) + primal * firsts(vector[node], vector[node + 1]));
    for (let row = 0, end = count + this.circuits.grid.count; row < end; row += 2)
      y.setPair(row, y.pair(row) + dual * dy.pair(row));
    this.curveResidual = this.circuits.takeStep();
    if (segments) segments.takeStep();
    this.deriveLinks(y, tieBreak);
    barrier.takeStep();
  }

  /** `duals` are those of the nodes and of the circuits' limits. */
  report(values: Reals, penalties: Reals, angles: Reals, duals: Reals, flows: Reals, lambdas: Reals): void {
    const segments = this.segments;
    this.variables.report(this.barrier, values);
    this.penalties.report(this.barrier, penalties);
    angles.copy(this.angle, this.nodes.count);
    duals.copy(this.barrier.y, this.nodes.count + this.circuits.grid.count);
    this.circuits.report(flows);
    if (segments) segments.report(lambdas);
  }
}
