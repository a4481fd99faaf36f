/** Buses that branches have joined. Each group is known by its first bus, in the order given. */
export class SubNetworks {
  private readonly names: string[];
  private readonly places: Map<string, number>;
  private readonly parents: number[];

  constructor(buses: Iterable<string>) {
    this.names = [...buses];
    this.places = new Map(this.names.map((name, at) => [name, at]));
    this.parents = this.names.map((_, at) => at);
  }

  private rootOf(bus: string): number {
    let at = this.places.get(bus) ?? 0;
    while (this.parents[at] !== at) at = this.parents[at] = this.parents[this.parents[at]];
    return at;
  }

  firstBus(bus: string): string {
    return this.names[this.rootOf(bus)];
  }

  /** False where the two were joined already, so that the branch closes a loop. */
  join(from: string, to: string): boolean {
    const [a, b] = [this.rootOf(from), this.rootOf(to)];
    this.parents[Math.max(a, b)] = Math.min(a, b);
    return a !== b;
  }
}
