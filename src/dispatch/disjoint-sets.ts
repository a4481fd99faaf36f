/** Union–find over the numbers below a count. */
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
    const rootOfA = this.root(a);
    this.parent[rootOfA] = this.root(b);
    return this.parent[rootOfA] !== rootOfA;
  }

  /** By member. */
  roots(): Int32Array {
    const { parent } = this;
    for (let member = 0; member < parent.length; member++) parent[member] = this.root(member);
    return parent.slice();
  }
}
