import type { Network } from "./network.ts";

/** The parts of the network that available circuits hold together. A DC link joins no islands. */
export class Islands {
  count = 0;
  /** Each bus's island, numbered from 0 by its first bus. */
  readonly of: Int32Array;
  /** Each island's first bus, whose angle is reported as zero. */
  readonly firstBus: Int32Array;
  /** Angles at which the circuits of a spanning tree carry no flow. */
  readonly restAngle: Float64Array;
  private readonly network: Network;
  private readonly firstIncident: Int32Array;
  private readonly incident: Int32Array;
  /** The buses in the order in which each island was searched, and by bus the circuit that led to it. */
  private readonly queue: Int32Array;
  private readonly reachedBy: Int32Array;
  /** By circuit, as they were last found. */
  private available?: Uint8Array;

  /** It shares the lists of incident circuits with `sibling`. */
  constructor(network: Network, sibling?: Islands) {
    const { buses, circuits } = network;
    this.network = network;
    this.of = new Int32Array(buses.count);
    this.firstBus = new Int32Array(buses.count);
    this.restAngle = new Float64Array(buses.count);
    this.queue = new Int32Array(buses.count);
    this.reachedBy = new Int32Array(buses.count);
    if (sibling) {
      this.incident = sibling.incident;
      this.firstIncident = sibling.firstIncident;
      return;
    }
    const lists = buses.rows.map((): number[] => []);
    for (let circuit = 0; circuit < circuits.count; circuit++) {
      lists[circuits.from[circuit]].push(circuit);
      lists[circuits.to[circuit]].push(circuit);
    }
    this.incident = Int32Array.from(lists.flat());
    this.firstIncident = new Int32Array(buses.count + 1);
    lists.forEach((list, bus) => (this.firstIncident[bus + 1] = this.firstIncident[bus] + list.length));
  }

  find(available: Uint8Array): void {
    const { of, queue, restAngle, incident, firstIncident } = this;
    const { from, to, shift } = this.network.circuits;
    if (this.isFoundFor(available)) return;
    this.available = available.slice(0, from.length);
    of.fill(-1);
    this.count = 0;
    for (let root = 0, head = 0, tail = 0; root < of.length; root++) {
      if (of[root] >= 0) continue;
      const island = this.count++;
      this.firstBus[island] = root;
      of[root] = island;
      restAngle[root] = 0;
      for (queue[tail++] = root; head < tail; head++) {
        const bus = queue[head];
        for (let index = firstIncident[bus]; index < firstIncident[bus + 1]; index++) {
          const circuit = incident[index];
          const other = from[circuit] + to[circuit] - bus;
          if (of[other] >= 0 || !available[circuit]) continue;
          of[other] = island;
          restAngle[other] = restAngle[bus] + (other === to[circuit] ? -shift[circuit] : shift[circuit]);
          this.reachedBy[other] = circuit;
          queue[tail++] = other;
        }
      }
    }
  }

  isFoundFor(available: Uint8Array): boolean {
    const last = this.available;
    if (!last) return false;
    for (let circuit = 0; circuit < last.length; circuit++)
      if (last[circuit] !== available[circuit]) return false;
    return true;
  }

  /** By circuit: its loss would split an island that `find` has just found. Those are the tree's circuits in no loop. */
  bridges(available: Uint8Array): Uint8Array {
    const { of, firstBus, queue, reachedBy } = this;
    const { count, from, to } = this.network.circuits;
    const inTree = new Uint8Array(count);
    const rank = new Int32Array(queue.length);
    queue.forEach((bus, place) => {
      rank[bus] = place;
      if (bus !== firstBus[of[bus]]) inTree[reachedBy[bus]] = 1;
    });
    const isBridge = inTree.slice();
    for (let circuit = 0; circuit < count; circuit++) {
      if (!available[circuit] || inTree[circuit]) continue;
      for (let one = from[circuit], other = to[circuit]; one !== other;) {
        if (rank[one] < rank[other]) [one, other] = [other, one];
        const step = reachedBy[one];
        isBridge[step] = 0;
        one = from[step] + to[step] - one;
      }
    }
    return isBridge;
  }
}
