/** Equation numbers are those of docs/interior-point.md. */
import { Indices, Reals } from "../memory";
import { laneOf, pairOf } from "../pair";
import { Circuits } from "./circuits";
import { LINK_DOMINANCE, Links } from "./links";
import { Nodes } from "./nodes";

/** The limits of one circuit after two trips can be almost one row. With a circuit's cap, their duals only crawl. */
const MORE_HESSIAN: f64 = 1e3;

/** The members of sums of flows: the sum's node, a circuit or a link, and its factor. */
export class Terms {
  constructor(
    readonly count: i32,
    readonly node: Indices,
    readonly member: Indices,
    readonly factor: Reals,
  ) {}
}

/** The limits on sums of flows. Each is a node with no angle, out of which the sum flows (I.23). */
export class Sums {
  constructor(
    private readonly nodes: Nodes,
    private readonly circuits: Circuits,
    private readonly links: Links,
    private readonly ofCircuits: Terms,
    private readonly ofLinks: Terms,
  ) {}

  /** Their terms of J and D. */
  addToMatrix(maxHessian: f64): void {
    const grid = this.circuits.grid;
    const terms = this.ofCircuits;
    for (let k = 0; k < terms.count; k++) {
      const circuit = terms.member[k];
      const slope = terms.factor[k] * grid.susceptance[circuit];
      this.addSlope(terms.node[k], grid.from[circuit], slope);
      this.addSlope(terms.node[k], grid.to[circuit], -slope);
      this.nodes.addInjection(terms.node[k], (slope * slope) / (MORE_HESSIAN * maxHessian));
    }
    for (let k = 0; k < this.ofLinks.count; k++) this.addLinkTerm(k);
  }

  /** The entry between a sum's dual and a bus's angle. */
  private addSlope(node: i32, bus: i32, slope: f64): void {
    const matrix = this.nodes.matrix;
    const block = matrix.below[matrix.pattern.blockOf(node, bus)];
    if (node > bus) block.left += pairOf(0, slope);
    else block.right += pairOf(slope, 0);
  }

  private addBetweenDuals(one: i32, other: i32, value: f64): void {
    const matrix = this.nodes.matrix;
    matrix.below[matrix.pattern.blockOf(one, other)].addToDuals(value);
  }

  private addLinkTerm(k: i32): void {
    const links = this.links;
    const terms = this.ofLinks;
    const node = terms.node[k];
    const link = terms.member[k];
    const factor = terms.factor[k];
    const kept = links.kept[link];
    const forward = this.nodes.barrier.rowTheta[links.rowOf(link)];
    const backward = this.nodes.barrier.rowTheta[links.rowOf(link) + 1];
    this.nodes.addInjection(node, factor * factor * (forward + backward) * LINK_DOMINANCE);
    this.addBetweenDuals(node, links.from[link], -factor * (forward + kept * backward));
    this.addBetweenDuals(node, links.to[link], factor * (kept * forward + backward));
    for (let other = 0; other < terms.count; other++)
      if (terms.member[other] === link && terms.node[other] < node)
        this.addBetweenDuals(node, terms.node[other], -factor * terms.factor[other] * (forward + backward));
  }

  /** Takes each sum from its primal residual, and adds its dual to the dual residuals of its circuits' ends. */
  addResiduals(): void {
    const vector = this.nodes.vector;
    const barrier = this.nodes.barrier;
    const grid = this.circuits.grid;
    for (let k = 0, terms = this.ofCircuits; k < terms.count; k++) {
      const circuit = terms.member[k];
      const gradient = terms.factor[k] * grid.susceptance[circuit] * barrier.y[terms.node[k]];
      vector[grid.from[circuit]] -= pairOf(gradient, 0);
      vector[grid.to[circuit]] += pairOf(gradient, 0);
      vector[terms.node[k]] -= pairOf(
        0,
        terms.factor[k] * laneOf(this.circuits.flows[circuit >> 1].flow, circuit),
      );
    }
    for (let k = 0, terms = this.ofLinks; k < terms.count; k++) {
      const row = this.links.rowOf(terms.member[k]);
      vector[terms.node[k]] -= pairOf(
        0,
        terms.factor[k] * (barrier.rowActivity[row] - barrier.rowActivity[row + 1]),
      );
    }
  }

  /** Their part of (I.6) for the links, for the duals or for their steps. */
  chargeLinks(y: Reals): void {
    for (let k = 0, terms = this.ofLinks; k < terms.count; k++) {
      const row = this.links.rowOf(terms.member[k]);
      y[row] -= terms.factor[k] * y[terms.node[k]];
      y[row + 1] += terms.factor[k] * y[terms.node[k]];
    }
  }
}
