/** A fill-reducing ordering of a graph, and the pattern of L that it gives, in compressed sparse columns. */
export interface SymbolicFactor {
  /** Each node's index in the ordering. */
  permuted: Int32Array;
  /** The rows below column j's diagonal, rising, are `rowIndex[columnStart[j]]` up to `columnStart[j + 1]`. */
  columnStart: Int32Array;
  rowIndex: Int32Array;
}

/** Minimum degree, which leaves very little fill on power networks. */
export function minimumDegree(nodeCount: number, edges: Iterable<[number, number]>): SymbolicFactor {
  const neighbours = Array.from({ length: nodeCount }, () => new Set<number>());
  for (const [a, b] of edges) {
    neighbours[a].add(b);
    neighbours[b].add(a);
  }
  // A node is queued again whenever its degree changes; entries that no longer match are passed over.
  const queues: number[][] = [];
  let lowest = 0;
  const enqueue = (node: number): void => {
    const degree = neighbours[node].size;
    (queues[degree] ??= []).push(node);
    lowest = Math.min(lowest, degree);
  };
  for (let node = 0; node < nodeCount; node++) enqueue(node);

  const permuted = new Int32Array(nodeCount).fill(-1);
  const cliques: number[][] = [];
  while (cliques.length < nodeCount) {
    const node = queues[lowest]?.pop();
    if (node === undefined) lowest++;
    if (node === undefined || permuted[node] >= 0 || neighbours[node].size !== lowest) continue;
    const clique = [...neighbours[node]];
    permuted[node] = cliques.push(clique) - 1;
    for (const member of clique) {
      neighbours[member].delete(node);
      for (const other of clique) if (other !== member) neighbours[member].add(other);
      enqueue(member);
    }
  }

  const columnStart = new Int32Array(nodeCount + 1);
  cliques.forEach((clique, index) => (columnStart[index + 1] = columnStart[index] + clique.length));
  const rowIndex = Int32Array.from(
    cliques.flatMap((clique) => clique.map((node) => permuted[node]).sort((a, b) => a - b)),
  );
  return { permuted, columnStart, rowIndex };
}
