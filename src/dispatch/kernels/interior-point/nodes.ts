import { Pairs, vectorOf } from "../memory";
import { Barrier } from "./barrier";
import { BlockLdl } from "./block-ldl";

/** Money per MWh of loss. See `TIE_BREAK` in the model. */
export let tieBreak: f64 = 0;

export function setTieBreak(value: f64): void {
  tieBreak = value;
}

/**
 * What the parts of a level share. Its nodes are the buses and the sums of flows, in the order of the factorisation.
 * They are the first rows of the barrier, and the columns of the bus matrix (I.13).
 */
export class Nodes {
  readonly count: i32;
  /** By node: the right-hand side of (I.13), and then its solution. */
  readonly vector: Pairs;

  constructor(
    readonly barrier: Barrier,
    readonly matrix: BlockLdl,
  ) {
    this.count = matrix.pattern.size;
    this.vector = vectorOf<v128>(matrix.pattern.size);
  }

  /** The term of D for an injection that grows by Θ MW per unit of a node's dual. */
  @inline addInjection(node: i32, theta: f64): void {
    this.matrix.diagonal[node].addToDuals(-theta);
  }
}
