import { DisjointSets } from "../study/disjoint-sets.ts";

/** Buses that branches have joined. Each group is known by its first bus, in the order given. */
export class SubNetworks {
  private readonly names: string[];
  private readonly places: Map<string, number>;
  private readonly sets: DisjointSets;

  constructor(buses: Iterable<string>) {
    this.names = [...buses];
    this.places = new Map(this.names.map((name, at) => [name, at]));
    this.sets = new DisjointSets(this.names.length);
  }

  firstBus(bus: string): string {
    return this.names[this.sets.root(this.placeOf(bus))];
  }

  /** False where the two were joined already, so that the branch closes a loop. */
  join(from: string, to: string): boolean {
    return this.sets.join(this.placeOf(from), this.placeOf(to));
  }

  private placeOf(bus: string): number {
    return this.places.get(bus) ?? 0;
  }
}
