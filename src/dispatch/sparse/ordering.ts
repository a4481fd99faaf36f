import type { Ends } from "../model/network.ts";
import { DegreeQueues } from "./degree-queues.ts";

/** A fill-reducing ordering of a graph, and the pattern of L that it gives, in compressed sparse columns. */
export interface SymbolicFactor {
  /** Each node's index in the ordering. */
  permuted: Int32Array;
  /** The rows below column j's diagonal, rising, are `rowIndex[columnStart[j]]` up to `columnStart[j + 1]`. */
  columnStart: Int32Array;
  rowIndex: Int32Array;
}

/** Below this degree the choice hardly matters. */
const LEAST_DEGREE_FOR_FILL = 8;
/** Only so many nodes, of at most so many times the lowest degree, have their fill counted. */
const MOST_CANDIDATES = 64;
const DEGREE_RANGE = 1.5;
const UNKNOWN = -1;

/** A graph whose nodes are eliminated one by one. Each joins all its neighbours to each other. */
class Elimination {
  private readonly neighbours: number[][] = [];
  private readonly queues: DegreeQueues;
  /** By node: the edges that eliminating it would add, as counted since its neighbours last changed. */
  private readonly fill: Int32Array;
  private readonly seenAt: Int32Array;
  /** By node: how many must go before it may, and the late nodes that wait for it. */
  private readonly waitsFor: Int32Array;
  private readonly heldBy: (number[] | undefined)[] = [];
  private visit = 0;
  /** A neighbour of the last node that has no others than that one had. */
  private twin?: number;

  constructor(nodeCount: number, edges: Ends[], firstLate: number) {
    const { neighbours } = this;
    for (let node = 0; node < nodeCount; node++) neighbours.push([]);
    for (const { from, to } of edges)
      for (let edge = 0; edge < from.length; edge++) {
        if (neighbours[from[edge]].includes(to[edge])) continue;
        neighbours[from[edge]].push(to[edge]);
        neighbours[to[edge]].push(from[edge]);
      }
    this.queues = new DegreeQueues(nodeCount);
    this.waitsFor = new Int32Array(nodeCount);
    for (let node = firstLate; node < nodeCount; node++)
      for (const other of neighbours[node]) {
        if (other >= firstLate) continue;
        this.waitsFor[node]++;
        (this.heldBy[other] ??= []).push(node);
      }
    for (let node = 0; node < nodeCount; node++)
      if (this.waitsFor[node] === 0) this.queues.add(node, neighbours[node].length);
    this.fill = new Int32Array(nodeCount).fill(UNKNOWN);
    this.seenAt = new Int32Array(nodeCount);
  }

  choose(): number {
    let best = this.queues.front();
    const degree = this.neighbours[best].length;
    if (degree < LEAST_DEGREE_FOR_FILL) return best;
    // It adds no fill, and its column makes a supernode with the last.
    if (this.twin !== undefined) return this.twin;
    for (const node of this.queues.upTo(DEGREE_RANGE * degree, MOST_CANDIDATES))
      if (this.fillOf(node) < this.fillOf(best)) best = node;
    return best;
  }

  /** Returns its neighbours. */
  eliminate(node: number): number[] {
    const { neighbours, queues, seenAt, waitsFor } = this;
    const clique = neighbours[node];
    queues.remove(node, clique.length);
    this.twin = undefined;
    for (const member of clique) {
      const own = neighbours[member];
      const visit = (seenAt[member] = ++this.visit);
      let kept = 0;
      if (waitsFor[member] === 0) queues.remove(member, own.length);
      else if (this.heldBy[node]?.includes(member)) waitsFor[member]--;
      for (const other of own) if (other !== node) seenAt[(own[kept++] = other)] = visit;
      own.pop();
      for (const other of clique) if (seenAt[other] !== visit) own.push(other);
      this.fill[member] = UNKNOWN;
      if (waitsFor[member] > 0) continue;
      queues.add(member, own.length);
      if (own.length < clique.length) this.twin = member;
    }
    return clique;
  }

  private fillOf(node: number): number {
    const { neighbours, seenAt, fill } = this;
    if (fill[node] !== UNKNOWN) return fill[node];
    const own = neighbours[node];
    const visit = ++this.visit;
    let missing = own.length * (own.length - 1);
    for (const member of own) seenAt[member] = visit;
    for (const member of own) for (const other of neighbours[member]) if (seenAt[other] === visit) missing--;
    return (fill[node] = missing / 2);
  }
}

/**
 * Minimum degree, which leaves very little fill on power networks, and minimum fill in a large one's meshed core.
 * Of equals, the longest waiting goes first. Columns in a row then have the same length and seldom depend on each
 * other, which suits the processor. A node from `firstLate` on comes after its neighbours below that.
 */
export function orderForFill(nodeCount: number, edges: Ends[], firstLate: number): SymbolicFactor {
  const graph = new Elimination(nodeCount, edges, firstLate);
  const permuted = new Int32Array(nodeCount);
  const cliques: number[][] = [];
  while (cliques.length < nodeCount) {
    const node = graph.choose();
    permuted[node] = cliques.push(graph.eliminate(node)) - 1;
  }
  return { permuted, ...columnsOf(cliques, permuted) };
}

function columnsOf(cliques: number[][], permuted: Int32Array): Omit<SymbolicFactor, "permuted"> {
  const columnStart = new Int32Array(cliques.length + 1);
  cliques.forEach((clique, index) => (columnStart[index + 1] = columnStart[index] + clique.length));
  const rowIndex = new Int32Array(columnStart[cliques.length]);
  cliques.forEach((clique, column) => {
    const start = columnStart[column];
    for (let count = 0; count < clique.length; count++) {
      const row = permuted[clique[count]];
      let at = start + count;
      for (; at > start && rowIndex[at - 1] > row; at--) rowIndex[at] = rowIndex[at - 1];
      rowIndex[at] = row;
    }
  });
  return { columnStart, rowIndex };
}
