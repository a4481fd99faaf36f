/** For each bus, by index, the distinct buses that a circuit or link joins it to. */
export type Neighbours = number[][];

/** Visits buses in order of their number of hops from the sources, until `limit` have been reached. */
export function hopsFrom(neighbours: Neighbours, sources: number[], limit = Infinity): Map<number, number> {
  const hops = new Map(sources.map((source) => [source, 0]));
  for (const [bus, count] of hops) {
    for (const next of neighbours[bus]) {
      if (hops.size >= limit) return hops;
      if (!hops.has(next)) hops.set(next, count + 1);
    }
  }
  return hops;
}

/** The connected parts, the largest first, each in the study's order. */
export function connectedParts(neighbours: Neighbours): number[][] {
  const seen = new Uint8Array(neighbours.length);
  const parts: number[][] = [];
  for (let bus = 0; bus < neighbours.length; bus++) {
    if (seen[bus]) continue;
    const part = [...hopsFrom(neighbours, [bus]).keys()].sort((a, b) => a - b);
    for (const member of part) seen[member] = 1;
    parts.push(part);
  }
  return parts.sort((a, b) => b.length - a.length);
}

/** One connected part, numbered from zero. */
export function neighboursWithin(neighbours: Neighbours, part: number[]): Neighbours {
  const local = new Map(part.map((bus, index) => [bus, index]));
  return part.map((bus) => neighbours[bus].map((next) => local.get(next)!));
}

export function edgesOf(neighbours: Neighbours): [number, number][] {
  return neighbours.flatMap((list, bus) =>
    list.filter((next) => next > bus).map((next): [number, number] => [bus, next]),
  );
}
