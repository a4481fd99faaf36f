const NONE = -1;

/** Nodes by degree, each degree's in the order of their arrival. */
export class DegreeQueues {
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;
  private lowest = 0;

  constructor(nodeCount: number) {
    [this.first, this.last, this.next, this.previous] = [0, 1, 2, 3].map(() =>
      new Int32Array(nodeCount).fill(NONE),
    );
  }

  add(node: number, degree: number): void {
    const before = (this.previous[node] = this.last[degree]);
    if (before === NONE) this.first[degree] = node;
    else this.next[before] = node;
    this.next[node] = NONE;
    this.last[degree] = node;
    if (degree < this.lowest) this.lowest = degree;
  }

  remove(node: number, degree: number): void {
    const before = this.previous[node];
    const after = this.next[node];
    if (before === NONE) this.first[degree] = after;
    else this.next[before] = after;
    if (after === NONE) this.last[degree] = before;
    else this.previous[after] = before;
  }

  front(): number {
    while (this.first[this.lowest] === NONE) this.lowest++;
    return this.first[this.lowest];
  }

  /** The first `count` of those with at most this degree. */
  upTo(highest: number, count: number): number[] {
    const nodes: number[] = [];
    for (let degree = this.lowest; degree <= Math.min(highest, this.first.length - 1); degree++)
      for (let node = this.first[degree]; node !== NONE; node = this.next[node])
        if (nodes.push(node) === count) return nodes;
    return nodes;
  }
}
