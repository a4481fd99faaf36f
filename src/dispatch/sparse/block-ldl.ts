import type { Elimination } from "./ordering.ts";

/**
 * L·D·Lᵀ of a symmetric sparse matrix of 2 × 2 blocks, in place and without pivoting.
 * Vectors hold two numbers per place of the elimination order.
 */
export class BlockLdl {
  /** Three numbers per place: entries 00, 01 and 11 of its diagonal block, or of its inverse once factorised. */
  readonly diagonal: Float64Array;
  /** Four numbers per entry of `later`, by rows: the block in the later place's rows and this place's columns. */
  readonly below: Float64Array;
  /** Places whose first unknown is held at zero. */
  readonly pinned: Uint8Array;
  private readonly first: Int32Array;
  private readonly later: Int32Array;
  /** Places whose entries are the next place, then that one's own. Large networks do most of their work in these. */
  private readonly twinned: Uint8Array;
  private readonly pair = new Float64Array(8);

  constructor({ place, first, later }: Elimination) {
    this.first = first;
    this.later = later;
    this.diagonal = new Float64Array(3 * place.length);
    this.below = new Float64Array(4 * later.length);
    this.pinned = new Uint8Array(place.length);
    this.twinned = new Uint8Array(place.length);
    for (let at = 0; at + 1 < place.length; at++) {
      const count = first[at + 1] - first[at];
      if (count > 1 && later[first[at]] === at + 1 && count === first[at + 2] - first[at + 1] + 1)
        this.twinned[at++] = 1;
    }
  }

  /** Where the block between two places starts in `below`. */
  blockOf(a: number, b: number): number {
    return 4 * this.later.indexOf(Math.max(a, b), this.first[Math.min(a, b)]);
  }

  clear(): void {
    this.diagonal.fill(0);
    this.below.fill(0);
  }

  /** Returns the number of negative eigenvalues, or NaN if a pivot is singular. */
  factorise(): number {
    const { diagonal, first, pinned, twinned } = this;
    let negatives = 0;
    for (let place = 0; place < pinned.length; place++) {
      const d = 3 * place;
      let i00 = 0;
      let i01 = 0;
      let i11: number;
      if (pinned[place]) {
        i11 = 1 / diagonal[d + 2];
        if (i11 < 0) negatives++;
      } else {
        const scale = 1 / (diagonal[d] * diagonal[d + 2] - diagonal[d + 1] * diagonal[d + 1]);
        i00 = diagonal[d + 2] * scale;
        i01 = -diagonal[d + 1] * scale;
        i11 = diagonal[d] * scale;
        negatives += scale < 0 ? 1 : diagonal[d] < 0 ? 2 : 0;
      }
      if (!Number.isFinite(i00 + i01 + i11)) return NaN;
      diagonal[d] = i00;
      diagonal[d + 1] = i01;
      diagonal[d + 2] = i11;

      if (twinned[place]) this.eliminate(place, first[place] + 1);
      else if (place > 0 && twinned[place - 1]) this.eliminateTwins(place);
      else this.eliminate(place, first[place + 1]);
    }
    return negatives;
  }

  /** Updates the columns of a place's entries before `stop`, and turns those entries into L. */
  private eliminate(place: number, stop: number): void {
    const { below, first, later, pair } = this;
    const end = first[place + 1];
    for (let entry = first[place]; entry < stop; entry++) {
      const column = later[entry];
      this.scaleEntry(place, 4 * entry, column, 0);
      const l00 = pair[0],
        l01 = pair[1],
        l10 = pair[2],
        l11 = pair[3];
      let target = first[column];
      for (let other = entry + 1; other < end; other++) {
        const row = later[other];
        while (later[target] !== row) target++;
        const o = 4 * other;
        const t = 4 * target++;
        const b00 = below[o];
        const b01 = below[o + 1];
        const b10 = below[o + 2];
        const b11 = below[o + 3];
        below[t] -= b00 * l00 + b01 * l01;
        below[t + 1] -= b00 * l10 + b01 * l11;
        below[t + 2] -= b10 * l00 + b11 * l01;
        below[t + 3] -= b10 * l10 + b11 * l11;
      }
    }
  }

  /** Updates the later columns by a place and its twin at once, which halves the passes over them. */
  private eliminateTwins(place: number): void {
    const { below, first, later, pair } = this;
    const end = first[place + 1];
    // The twin's entries, after the one for this place, are in the same rows and end where these begin.
    const offset = 4 * (end - first[place]);
    for (let entry = first[place]; entry < end; entry++) {
      const column = later[entry];
      this.scaleEntry(place - 1, 4 * entry - offset, column, 0);
      this.scaleEntry(place, 4 * entry, column, 4);
      const k00 = pair[0],
        k01 = pair[1],
        k10 = pair[2],
        k11 = pair[3];
      const l00 = pair[4],
        l01 = pair[5],
        l10 = pair[6],
        l11 = pair[7];
      let target = first[column];
      for (let other = entry + 1; other < end; other++) {
        const row = later[other];
        while (later[target] !== row) target++;
        const o = 4 * other;
        const p = o - offset;
        const t = 4 * target++;
        const a00 = below[p],
          a01 = below[p + 1],
          b00 = below[o],
          b01 = below[o + 1];
        below[t] -= a00 * k00 + a01 * k01 + (b00 * l00 + b01 * l01);
        below[t + 1] -= a00 * k10 + a01 * k11 + (b00 * l10 + b01 * l11);
        const a10 = below[p + 2],
          a11 = below[p + 3],
          b10 = below[o + 2],
          b11 = below[o + 3];
        below[t + 2] -= a10 * k00 + a11 * k01 + (b10 * l00 + b11 * l01);
        below[t + 3] -= a10 * k10 + a11 * k11 + (b10 * l10 + b11 * l11);
      }
    }
  }

  /** Turns the block at `e` into L, copies it into `pair`, and updates the diagonal of its row. */
  private scaleEntry(place: number, e: number, row: number, at: number): void {
    const { diagonal, below, pair } = this;
    const d = 3 * place;
    const a00 = below[e],
      a01 = below[e + 1],
      a10 = below[e + 2],
      a11 = below[e + 3];
    const l00 = (pair[at] = below[e] = a00 * diagonal[d] + a01 * diagonal[d + 1]);
    const l01 = (pair[at + 1] = below[e + 1] = a00 * diagonal[d + 1] + a01 * diagonal[d + 2]);
    const l10 = (pair[at + 2] = below[e + 2] = a10 * diagonal[d] + a11 * diagonal[d + 1]);
    const l11 = (pair[at + 3] = below[e + 3] = a10 * diagonal[d + 1] + a11 * diagonal[d + 2]);
    diagonal[3 * row] -= a00 * l00 + a01 * l01;
    diagonal[3 * row + 1] -= a00 * l10 + a01 * l11;
    diagonal[3 * row + 2] -= a10 * l10 + a11 * l11;
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Float64Array): void {
    const { diagonal, below, first, later } = this;
    const count = this.pinned.length;
    for (let place = 0, entry = 0; place < count; place++) {
      const u = vector[2 * place];
      const v = vector[2 * place + 1];
      for (const end = first[place + 1]; entry < end; entry++) {
        const row = 2 * later[entry];
        const e = 4 * entry;
        vector[row] -= below[e] * u + below[e + 1] * v;
        vector[row + 1] -= below[e + 2] * u + below[e + 3] * v;
      }
    }
    for (let place = count - 1, entry = later.length - 1; place >= 0; place--) {
      const d = 3 * place;
      let u = diagonal[d] * vector[2 * place] + diagonal[d + 1] * vector[2 * place + 1];
      let v = diagonal[d + 1] * vector[2 * place] + diagonal[d + 2] * vector[2 * place + 1];
      for (const start = first[place]; entry >= start; entry--) {
        const row = 2 * later[entry];
        const e = 4 * entry;
        u -= below[e] * vector[row] + below[e + 2] * vector[row + 1];
        v -= below[e + 1] * vector[row] + below[e + 3] * vector[row + 1];
      }
      vector[2 * place] = u;
      vector[2 * place + 1] = v;
    }
  }
}
