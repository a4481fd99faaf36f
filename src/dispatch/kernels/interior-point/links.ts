/** Equation numbers are those of docs/interior-point.md. */
import { Indices, Reals } from "../memory";
import { pairOf } from "../pair";
import { Nodes } from "./nodes";

/** Raises a link's terms on the diagonal, or a huge Θ cancels to a zero pivot. */
export const LINK_DOMINANCE: f64 = 1 + 1e-13;

/** A level's DC links. Each has two rows, for what it sends forward and backward, of which the share `kept` arrives. */
export class Links {
  constructor(
    private readonly nodes: Nodes,
    private readonly count: i32,
    private readonly firstRow: i32,
    readonly from: Indices,
    readonly to: Indices,
    readonly kept: Reals,
  ) {}

  /** The forward one. */
  @inline rowOf(link: i32): i32 {
    return this.firstRow + 2 * link;
  }

  /** (I.6), for the duals or for their steps. */
  derive(y: Reals, tieBreak: f64): void {
    for (let link = 0; link < this.count; link++) {
      const kept = this.kept[link];
      const atFrom = y[this.from[link]];
      const atTo = y[this.to[link]];
      y[this.rowOf(link)] = kept * atTo - atFrom - tieBreak * (1 - kept);
      y[this.rowOf(link) + 1] = kept * atFrom - atTo - tieBreak * (1 - kept);
    }
  }

  addToMatrix(): void {
    const nodes = this.nodes;
    for (let link = 0; link < this.count; link++) {
      const kept = this.kept[link];
      const forward = nodes.barrier.rowTheta[this.rowOf(link)];
      const backward = nodes.barrier.rowTheta[this.rowOf(link) + 1];
      const block = nodes.matrix.pattern.blockOf(this.from[link], this.to[link]);
      nodes.addInjection(this.from[link], LINK_DOMINANCE * (forward + kept * kept * backward));
      nodes.addInjection(this.to[link], LINK_DOMINANCE * (kept * kept * forward + backward));
      nodes.matrix.below[block].addToDuals(kept * (forward + backward));
    }
  }

  addResiduals(): void {
    const vector = this.nodes.vector;
    const activity = this.nodes.barrier.rowActivity;
    for (let link = 0; link < this.count; link++) {
      const kept = this.kept[link];
      const forward = activity[this.rowOf(link)];
      const backward = activity[this.rowOf(link) + 1];
      vector[this.from[link]] += pairOf(0, kept * backward - forward);
      vector[this.to[link]] += pairOf(0, kept * forward - backward);
    }
  }
}
