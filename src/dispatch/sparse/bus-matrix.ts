import type { Ends, Network } from "../model/network.ts";
import type { LevelProblem } from "../model/problem.ts";
import { BlockLdl } from "./block-ldl.ts";
import { minimumDegree } from "./ordering.ts";

/** Branches' ends as places of the elimination order, and where each one's block starts. */
export interface PlacedEnds extends Ends {
  block: Int32Array;
}

/**
 * The linearised balances and their transpose as one symmetric matrix, with an angle and a dual per bus.
 * It has the network's pattern, so the order and the fill are found once per study.
 */
export class BusMatrix extends BlockLdl {
  readonly place: Int32Array;
  readonly circuits: PlacedEnds;
  readonly links: PlacedEnds;
  /** By island: the place of its angle reference. */
  readonly reference: Int32Array;

  constructor({ buses, circuits, links }: Network) {
    const pairs = ({ from, to }: Ends): [number, number][] =>
      Array.from(from, (bus, index) => [bus, to[index]]);
    const elimination = minimumDegree(buses.count, [...pairs(circuits), ...pairs(links)]);
    super(elimination);
    this.place = elimination.place;
    this.circuits = this.placed(circuits);
    this.links = this.placed(links);
    this.reference = new Int32Array(buses.count);
  }

  private placed(ends: Ends): PlacedEnds {
    const from = ends.from.map((bus) => this.place[bus]);
    const to = ends.to.map((bus) => this.place[bus]);
    return { from, to, block: from.map((place, index) => this.blockOf(place, to[index])) };
  }

  /** An island's reference is its last bus in the order: the only one whose pivot would be singular. */
  pinReferences({ islands, busIn }: LevelProblem): void {
    const { place, reference, pinned } = this;
    reference.fill(0, 0, islands.count);
    for (let bus = 0; bus < place.length; bus++) {
      reference[islands.of[bus]] = Math.max(reference[islands.of[bus]], place[bus]);
      pinned[place[bus]] = 1 - busIn[bus];
    }
    for (let island = 0; island < islands.count; island++) pinned[reference[island]] = 1;
  }

  /**
   * A circuit whose loss rises by `lossSlope` per MW of flow, whose marginal cost rises by `stiffness` per MW,
   * and whose loss falls by `lossGive` per unit of its ends' mean dual.
   */
  addCircuit(
    circuit: number,
    susceptance: number,
    lossSlope: number,
    stiffness: number,
    lossGive: number,
  ): void {
    const { diagonal, below, circuits } = this;
    const from = 3 * circuits.from[circuit];
    const to = 3 * circuits.to[circuit];
    const block = circuits.block[circuit];
    const angles = stiffness * susceptance * susceptance;
    const sending = susceptance * (1 + lossSlope / 2);
    const receiving = susceptance * (1 - lossSlope / 2);
    const duals = lossGive / 4;
    diagonal[from] += angles;
    diagonal[from + 1] += sending;
    diagonal[from + 2] -= duals;
    diagonal[to] += angles;
    diagonal[to + 1] += receiving;
    diagonal[to + 2] -= duals;
    below[block] -= angles;
    below[block + 1] -= from > to ? receiving : sending;
    below[block + 2] -= from > to ? sending : receiving;
    below[block + 3] -= duals;
  }

  /** A link direction that injects `atFrom` and `atTo` per MW, and grows by `give` MW per unit of its profit. */
  addLink(link: number, atFrom: number, atTo: number, give: number): void {
    // A little extra on the diagonal, or a link with a huge give cancels to a zero pivot.
    const own = give * (1 + 1e-13);
    this.addGive(this.links.from[link], own * atFrom * atFrom);
    this.addGive(this.links.to[link], own * atTo * atTo);
    this.below[this.links.block[link] + 3] -= give * atFrom * atTo;
  }

  /** An injection that grows by `give` MW per unit of its bus's dual. */
  addGive(place: number, give: number): void {
    this.diagonal[3 * place + 2] -= give;
  }
}
