/** An elimination order for a graph, and the pattern of the factor that it gives. */
export interface Elimination {
  /** Each node's place in the order. */
  place: Int32Array;
  /** By place: its later neighbours after fill, rising, are `later[first[place]]` up to `first[place + 1]`. */
  first: Int32Array;
  later: Int32Array;
}

/** Minimum degree, which leaves very little fill on power networks. */
export function minimumDegree(nodeCount: number, edges: Iterable<[number, number]>): Elimination {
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

  const place = new Int32Array(nodeCount).fill(-1);
  const cliques: number[][] = [];
  while (cliques.length < nodeCount) {
    const node = queues[lowest]?.pop();
    if (node === undefined) lowest++;
    if (node === undefined || place[node] >= 0 || neighbours[node].size !== lowest) continue;
    const clique = [...neighbours[node]];
    place[node] = cliques.push(clique) - 1;
    for (const member of clique) {
      neighbours[member].delete(node);
      for (const other of clique) if (other !== member) neighbours[member].add(other);
      enqueue(member);
    }
  }

  const first = new Int32Array(nodeCount + 1);
  cliques.forEach((clique, index) => (first[index + 1] = first[index] + clique.length));
  const later = Int32Array.from(
    cliques.flatMap((clique) => clique.map((node) => place[node]).sort((a, b) => a - b)),
  );
  return { place, first, later };
}
