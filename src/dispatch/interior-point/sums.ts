/** Equation numbers are those of docs/interior-point.md. */
import type { FlowLimit } from "../model/flow-limits.ts";
import type { Network } from "../model/network.ts";
import type { LevelProblem } from "../model/problem.ts";
import { LINK_DOMINANCE, type BusMatrix } from "../sparse/bus-matrix.ts";
import type { Barrier } from "./barrier.ts";

/** The limits of one circuit after two trips can be almost one row. With a circuit's cap, their duals only crawl. */
const MORE_HESSIAN = 1e3;

/** A circuit of a sum. `atFrom` and `atTo` are the entries of the matrix between the sum's dual and its angles. */
interface CircuitTerm {
  node: number;
  circuit: number;
  factor: number;
  atFrom: number;
  atTo: number;
}

interface LinkTerm {
  node: number;
  link: number;
  factor: number;
}

/** For each limit: the buses of its members, and the earlier limits that share a link with it. */
export function neighboursOf({ buses, circuits, links }: Network, limits: readonly FlowLimit[]): number[][] {
  const limitsOfLink = links.rows.map((): number[] => []);
  return limits.map((limit, place) => {
    const neighbours = limit.circuits.flatMap(({ index }) => [circuits.from[index], circuits.to[index]]);
    for (const { index } of limit.links) {
      neighbours.push(links.from[index], links.to[index], ...limitsOfLink[index]);
      limitsOfLink[index].push(buses.count + place);
    }
    return neighbours;
  });
}

/**
 * The rows of a level's limits on sums of flows. Each is a node of the bus matrix: a bus with no angle, out of which
 * the sum flows (I.23). Its variables are the sum within its range, and the MW past that.
 */
export class SumRows {
  /** By limit: its permuted index, which is also its row of the barrier. */
  readonly nodes: Int32Array;
  private readonly problem: LevelProblem;
  private readonly matrix: BusMatrix;
  private readonly firstLinkRow: number;
  private readonly circuitTerms: CircuitTerm[];
  private readonly linkTerms: LinkTerm[];

  constructor(problem: LevelProblem, matrix: BusMatrix, firstLinkRow: number) {
    const { from, to } = matrix.circuits;
    const nodes = matrix.permuted.subarray(problem.network.buses.count);
    const entryOf = (node: number, bus: number): number => matrix.blockOf(node, bus) + (node > bus ? 2 : 1);
    this.nodes = nodes;
    this.problem = problem;
    this.matrix = matrix;
    this.firstLinkRow = firstLinkRow;
    this.circuitTerms = problem.flowLimits.flatMap(({ circuits }, limit) =>
      circuits.map(({ index: circuit, factor }) => {
        const node = nodes[limit];
        return {
          node,
          circuit,
          factor,
          atFrom: entryOf(node, from[circuit]),
          atTo: entryOf(node, to[circuit]),
        };
      }),
    );
    this.linkTerms = problem.flowLimits.flatMap(({ links }, limit) =>
      links.map(({ index: link, factor }) => ({ node: nodes[limit], link, factor })),
    );
  }

  /** Their terms of J and D. A circuit that is out has a susceptance of zero. */
  addToMatrix(susceptance: Float64Array, rowTheta: Float64Array, maxHessian: number): void {
    const { matrix, linkTerms, firstLinkRow } = this;
    const { below } = matrix;
    for (const { node, circuit, factor, atFrom, atTo } of this.circuitTerms) {
      const slope = factor * susceptance[circuit];
      below[atFrom] += slope;
      below[atTo] -= slope;
      matrix.addInjection(node, (slope * slope) / (MORE_HESSIAN * maxHessian));
    }
    for (const { node, link, factor } of linkTerms) {
      const kept = 1 - this.problem.linkLossRate[link];
      const forward = rowTheta[firstLinkRow + 2 * link];
      const backward = rowTheta[firstLinkRow + 2 * link + 1];
      matrix.addInjection(node, factor * factor * (forward + backward) * LINK_DOMINANCE);
      below[matrix.blockOf(node, matrix.links.from[link]) + 3] -= factor * (forward + kept * backward);
      below[matrix.blockOf(node, matrix.links.to[link]) + 3] += factor * (kept * forward + backward);
      for (const other of linkTerms)
        if (other.link === link && other.node < node)
          below[matrix.blockOf(node, other.node) + 3] -= factor * other.factor * (forward + backward);
    }
  }

  /** Takes each sum from its primal residual, and adds its dual to the dual residuals of its circuits' ends. */
  addResiduals(
    vector: Float64Array,
    susceptance: Float64Array,
    flow: Float64Array,
    { y, rowActivity }: Barrier,
  ): void {
    const { from, to } = this.matrix.circuits;
    for (const { node, circuit, factor } of this.circuitTerms) {
      const gradient = factor * susceptance[circuit] * y[node];
      vector[2 * from[circuit]] -= gradient;
      vector[2 * to[circuit]] += gradient;
      vector[2 * node + 1] -= factor * flow[circuit];
    }
    for (const { node, link, factor } of this.linkTerms) {
      const row = this.firstLinkRow + 2 * link;
      vector[2 * node + 1] -= factor * (rowActivity[row] - rowActivity[row + 1]);
    }
  }

  /** Their part of (I.6) for the links, for the duals or for their steps. */
  chargeLinks(y: Float64Array): void {
    for (const { node, link, factor } of this.linkTerms) {
      y[this.firstLinkRow + 2 * link] -= factor * y[node];
      y[this.firstLinkRow + 2 * link + 1] += factor * y[node];
    }
  }
}
