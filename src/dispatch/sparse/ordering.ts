import type { Ends } from "../model/network.ts";

/** A fill-reducing ordering of a graph, and the pattern of L that it gives, in compressed sparse columns. */
export interface SymbolicFactor {
  /** Each node's index in the ordering. */
  permuted: Int32Array;
  /** The rows below column j's diagonal, rising, are `rowIndex[columnStart[j]]` up to `columnStart[j + 1]`. */
  columnStart: Int32Array;
  rowIndex: Int32Array;
}

/** Minimum degree, which leaves very little fill on power networks. */
export function minimumDegree(nodeCount: number, edges: Ends[]): SymbolicFactor {
  const neighbours = Array.from({ length: nodeCount }, (): number[] => []);
  for (const { from, to } of edges)
    from.forEach((a, edge) => {
      if (neighbours[a].includes(to[edge])) return;
      neighbours[a].push(to[edge]);
      neighbours[to[edge]].push(a);
    });
  // A node is queued again whenever its degree changes; entries that no longer match are passed over.
  const queues: number[][] = [];
  let lowest = 0;
  const enqueue = (node: number): void => {
    const degree = neighbours[node].length;
    (queues[degree] ??= []).push(node);
    lowest = Math.min(lowest, degree);
  };
  for (let node = 0; node < nodeCount; node++) enqueue(node);

  const permuted = new Int32Array(nodeCount).fill(-1);
  const cliques: number[][] = [];
  const seenAt = new Int32Array(nodeCount);
  let visit = 0;
  while (cliques.length < nodeCount) {
    const node = queues[lowest]?.pop();
    if (node === undefined) lowest++;
    if (node === undefined || permuted[node] >= 0 || neighbours[node].length !== lowest) continue;
    const clique = neighbours[node];
    permuted[node] = cliques.push(clique) - 1;
    for (const member of clique) {
      const own = neighbours[member];
      let kept = 0;
      seenAt[member] = ++visit;
      for (const other of own) if (other !== node) seenAt[(own[kept++] = other)] = visit;
      own.pop();
      for (const other of clique) if (seenAt[other] !== visit) own.push(other);
      enqueue(member);
    }
  }

  const columnStart = new Int32Array(nodeCount + 1);
  cliques.forEach((clique, index) => (columnStart[index + 1] = columnStart[index] + clique.length));
  const rowIndex = new Int32Array(columnStart[nodeCount]);
  cliques.forEach((clique, column) => {
    const start = columnStart[column];
    for (let count = 0; count < clique.length; count++) {
      const row = permuted[clique[count]];
      let at = start + count;
      for (; at > start && rowIndex[at - 1] > row; at--) rowIndex[at] = rowIndex[at - 1];
      rowIndex[at] = row;
    }
  });
  return { permuted, columnStart, rowIndex };
}
