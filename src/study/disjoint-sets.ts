/** Union–find over the numbers below a count. A set is known by its lowest member. */
export class DisjointSets {
  private readonly parent: Int32Array;

  constructor(count: number) {
    this.parent = new Int32Array(count);
    for (let member = 0; member < count; member++) this.parent[member] = member;
  }

  root(member: number): number {
    const { parent } = this;
    while (parent[member] !== member) member = parent[member] = parent[parent[member]];
    return member;
  }

  /** Returns whether the two were apart. */
  join(a: number, b: number): boolean {
    const ofA = this.root(a);
    const ofB = this.root(b);
    this.parent[Math.max(ofA, ofB)] = Math.min(ofA, ofB);
    return ofA !== ofB;
  }

  /** By member. */
  roots(): Int32Array {
    const { parent } = this;
    for (let member = 0; member < parent.length; member++) parent[member] = this.root(member);
    return parent.slice();
  }
}
