import type { Ends, Network } from "../model/network.ts";
import type { LevelProblem } from "../model/problem.ts";
import { BlockLdl } from "./block-ldl.ts";
import { minimumDegree, type SymbolicFactor } from "./ordering.ts";

/** Raises a link's terms on the diagonal, or a huge Θ cancels to a zero pivot. */
export const LINK_DOMINANCE = 1 + 1e-13;

/** Branches' ends as permuted indices, and where each one's block starts. */
export interface PermutedEnds extends Ends {
  block: Int32Array;
}

/** What matrices of one pattern share. */
export interface Pattern {
  symbolic: SymbolicFactor;
  circuits: PermutedEnds;
  links: PermutedEnds;
}

/**
 * The reduced KKT matrix, (I.13) of docs/interior-point.md, with an angle and a dual per bus. It has the network's
 * pattern, so the ordering and the symbolic factorisation are done once per study. Further nodes, with a dual and no
 * angle, may follow the buses.
 */
export class BusMatrix extends BlockLdl implements Pattern {
  readonly symbolic: SymbolicFactor;
  /** By bus, and then by further node. */
  readonly permuted: Int32Array;
  readonly circuits: PermutedEnds;
  readonly links: PermutedEnds;
  /** By island: the permuted index of its angle reference. */
  private readonly reference: Int32Array;

  /** It shares the pattern of a sibling, or has the network's and the neighbours of each further node. */
  constructor({ buses, circuits, links }: Network, source: Pattern | number[][] = []) {
    const pairs = ({ from, to }: Ends): [number, number][] =>
      Array.from(from, (bus, index) => [bus, to[index]]);
    const sibling = Array.isArray(source) ? undefined : source;
    const symbolic = Array.isArray(source)
      ? minimumDegree(buses.count + source.length, [
          ...pairs(circuits),
          ...pairs(links),
          ...source.flatMap((own, index) =>
            own.map((other): [number, number] => [buses.count + index, other]),
          ),
        ])
      : source.symbolic;
    super(symbolic);
    this.symbolic = symbolic;
    this.permuted = symbolic.permuted;
    this.circuits = sibling?.circuits ?? this.permute(circuits);
    this.links = sibling?.links ?? this.permute(links);
    this.reference = new Int32Array(buses.count);
  }

  private permute(ends: Ends): PermutedEnds {
    const from = ends.from.map((bus) => this.permuted[bus]);
    const to = ends.to.map((bus) => this.permuted[bus]);
    return { from, to, block: from.map((end, index) => this.blockOf(end, to[index])) };
  }

  /** An island's reference is its last bus in the order: the only one whose pivot would be singular. */
  fixReferences({ islands, busIn }: LevelProblem): void {
    const { permuted, reference, fixed } = this;
    reference.fill(0, 0, islands.count);
    fixed.fill(1);
    for (let bus = 0; bus < busIn.length; bus++) {
      reference[islands.of[bus]] = Math.max(reference[islands.of[bus]], permuted[bus]);
      fixed[permuted[bus]] = 1 - busIn[bus];
    }
    for (let island = 0; island < islands.count; island++) fixed[reference[island]] = 1;
  }

  /**
   * Factorises the linearised power flow and its transpose, with each reference as a slack bus. Returns false where
   * reactances cancel exactly, which leaves the flows undefined.
   */
  factorisePowerFlow(problem: LevelProblem, lossSlopeOf: (circuit: number) => number): boolean {
    this.clear();
    this.fixReferences(problem);
    this.fixed.forEach((isSlack, bus) => this.addInjection(bus, isSlack));
    problem.network.circuits.susceptance.forEach((susceptance, circuit) => {
      if (problem.circuitIn[circuit]) this.addCircuit(circuit, susceptance, lossSlopeOf(circuit), 0, 0);
    });
    return this.factorise() === "factorised";
  }

  /** A circuit's terms of H, J and D, from its m̄, h and V. */
  addCircuit(
    circuit: number,
    susceptance: number,
    lossSlope: number,
    hessian: number,
    lossTheta: number,
  ): void {
    const { diagonal, below, circuits } = this;
    const from = 3 * circuits.from[circuit];
    const to = 3 * circuits.to[circuit];
    const block = circuits.block[circuit];
    const angles = hessian * susceptance * susceptance;
    const sending = susceptance * (1 + lossSlope / 2);
    const receiving = susceptance * (1 - lossSlope / 2);
    const duals = lossTheta / 4;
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

  /** Raises the diagonal of H by a share of itself, so that a binding limit does not cancel to a zero pivot. */
  regulariseAngles(share: number): void {
    const { diagonal } = this;
    for (let entry = 0; entry < diagonal.length; entry += 3)
      diagonal[entry] += share * Math.abs(diagonal[entry]);
  }

  /** The term of D for one direction of a link, which injects `atFrom` and `atTo` per MW. */
  addLink(link: number, atFrom: number, atTo: number, theta: number): void {
    const own = theta * LINK_DOMINANCE;
    this.addInjection(this.links.from[link], own * atFrom * atFrom);
    this.addInjection(this.links.to[link], own * atTo * atTo);
    this.below[this.links.block[link] + 3] -= theta * atFrom * atTo;
  }

  /** The term of D for an injection that grows by Θ MW per unit of the dual of its permuted bus. */
  addInjection(bus: number, theta: number): void {
    this.diagonal[3 * bus + 2] -= theta;
  }
}
