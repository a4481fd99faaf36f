import type { SymbolicFactor } from "./ordering.ts";

/**
 * L·D·Lᵀ of a symmetric sparse matrix of 2 × 2 blocks: right-looking, in place and without pivoting.
 * Every index is a permuted one, and vectors hold two numbers for each.
 */
export class BlockLdl {
  /** Three numbers per column: entries 00, 01 and 11 of its diagonal block, or of its inverse once factorised. */
  readonly diagonal: Float64Array;
  /** Four numbers per entry of `rowIndex`: its block, by rows. */
  readonly below: Float64Array;
  /** Columns whose first unknown is held at zero. */
  readonly fixed: Uint8Array;
  /** The inertia of the last factorisation. The other eigenvalues are positive. */
  negativeEigenvalues = 0;
  private readonly columnStart: Int32Array;
  private readonly rowIndex: Int32Array;
  /** Columns that form a supernode of two with the next. Large networks do most of their work in these. */
  private readonly startsSupernode: Uint8Array;
  private readonly multipliers = new Float64Array(8);

  constructor({ permuted: { length }, columnStart, rowIndex }: SymbolicFactor) {
    this.columnStart = columnStart;
    this.rowIndex = rowIndex;
    this.diagonal = new Float64Array(3 * length);
    this.below = new Float64Array(4 * rowIndex.length);
    this.fixed = new Uint8Array(length);
    this.startsSupernode = new Uint8Array(length);
    for (let j = 0; j + 1 < length; j++) {
      const count = columnStart[j + 1] - columnStart[j];
      if (
        count > 1 &&
        rowIndex[columnStart[j]] === j + 1 &&
        count === columnStart[j + 2] - columnStart[j + 1] + 1
      )
        this.startsSupernode[j++] = 1;
    }
  }

  /** Where the block between two indices starts in `below`. */
  blockOf(a: number, b: number): number {
    return 4 * this.rowIndex.indexOf(Math.max(a, b), this.columnStart[Math.min(a, b)]);
  }

  clear(): void {
    this.diagonal.fill(0);
    this.below.fill(0);
  }

  factorise(): "factorised" | "singular" {
    const { diagonal, columnStart, fixed, startsSupernode } = this;
    let negatives = 0;
    for (let pivot = 0; pivot < fixed.length; pivot++) {
      const d = 3 * pivot;
      let i00 = 0;
      let i01 = 0;
      let i11: number;
      if (fixed[pivot]) {
        // A row that the earlier ones imply, as twin limits do, can cancel to zero. Its unknown then stays zero too.
        i11 = diagonal[d + 2] === 0 ? 0 : 1 / diagonal[d + 2];
        if (i11 <= 0) negatives++;
      } else {
        const scale = 1 / (diagonal[d] * diagonal[d + 2] - diagonal[d + 1] * diagonal[d + 1]);
        i00 = diagonal[d + 2] * scale;
        i01 = -diagonal[d + 1] * scale;
        i11 = diagonal[d] * scale;
        negatives += scale < 0 ? 1 : diagonal[d] < 0 ? 2 : 0;
      }
      if (!Number.isFinite(i00 + i01 + i11)) return "singular";
      diagonal[d] = i00;
      diagonal[d + 1] = i01;
      diagonal[d + 2] = i11;

      if (startsSupernode[pivot]) this.eliminate(pivot, columnStart[pivot] + 1);
      else if (pivot > 0 && startsSupernode[pivot - 1]) this.eliminateSupernode(pivot);
      else this.eliminate(pivot, columnStart[pivot + 1]);
    }
    this.negativeEigenvalues = negatives;
    return "factorised";
  }

  /** Turns a pivot's entries before `stop` into L, and updates their columns of the Schur complement. */
  private eliminate(pivot: number, stop: number): void {
    const { below, columnStart, rowIndex, multipliers } = this;
    const end = columnStart[pivot + 1];
    for (let entry = columnStart[pivot]; entry < stop; entry++) {
      const column = rowIndex[entry];
      this.scaleEntry(pivot, 4 * entry, column, 0);
      const l00 = multipliers[0],
        l01 = multipliers[1],
        l10 = multipliers[2],
        l11 = multipliers[3];
      let target = columnStart[column];
      for (let other = entry + 1; other < end; other++) {
        const row = rowIndex[other];
        while (rowIndex[target] !== row) target++;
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

  /** The same for a supernode that ends in this pivot, which halves the passes over the Schur complement. */
  private eliminateSupernode(pivot: number): void {
    const { below, columnStart, rowIndex, multipliers } = this;
    const end = columnStart[pivot + 1];
    // The column before has the same rows after its entry for this pivot, and ends where this one begins.
    const offset = 4 * (end - columnStart[pivot]);
    for (let entry = columnStart[pivot]; entry < end; entry++) {
      const column = rowIndex[entry];
      this.scaleEntry(pivot - 1, 4 * entry - offset, column, 0);
      this.scaleEntry(pivot, 4 * entry, column, 4);
      const k00 = multipliers[0],
        k01 = multipliers[1],
        k10 = multipliers[2],
        k11 = multipliers[3];
      const l00 = multipliers[4],
        l01 = multipliers[5],
        l10 = multipliers[6],
        l11 = multipliers[7];
      let target = columnStart[column];
      for (let other = entry + 1; other < end; other++) {
        const row = rowIndex[other];
        while (rowIndex[target] !== row) target++;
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

  /** Turns the block at `e` into L, copies it into `multipliers`, and updates the diagonal of its row. */
  private scaleEntry(pivot: number, e: number, row: number, at: number): void {
    const { diagonal, below, multipliers } = this;
    const d = 3 * pivot;
    const a00 = below[e],
      a01 = below[e + 1],
      a10 = below[e + 2],
      a11 = below[e + 3];
    const l00 = (multipliers[at] = below[e] = a00 * diagonal[d] + a01 * diagonal[d + 1]);
    const l01 = (multipliers[at + 1] = below[e + 1] = a00 * diagonal[d + 1] + a01 * diagonal[d + 2]);
    const l10 = (multipliers[at + 2] = below[e + 2] = a10 * diagonal[d] + a11 * diagonal[d + 1]);
    const l11 = (multipliers[at + 3] = below[e + 3] = a10 * diagonal[d + 1] + a11 * diagonal[d + 2]);
    diagonal[3 * row] -= a00 * l00 + a01 * l01;
    diagonal[3 * row + 1] -= a00 * l10 + a01 * l11;
    diagonal[3 * row + 2] -= a10 * l10 + a11 * l11;
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Float64Array): void {
    this.forward(vector);
    this.backward(vector);
  }

  /** Multiplies by L⁻¹. */
  forward(vector: Float64Array): void {
    const { below, columnStart, rowIndex } = this;
    const count = this.fixed.length;
    for (let pivot = 0, entry = 0; pivot < count; pivot++) {
      const u = vector[2 * pivot];
      const v = vector[2 * pivot + 1];
      for (const end = columnStart[pivot + 1]; entry < end; entry++) {
        const row = 2 * rowIndex[entry];
        const e = 4 * entry;
        vector[row] -= below[e] * u + below[e + 1] * v;
        vector[row + 1] -= below[e + 2] * u + below[e + 3] * v;
      }
    }
  }

  /** Multiplies by L⁻ᵀ·D⁻¹. */
  backward(vector: Float64Array): void {
    const { diagonal, below, columnStart, rowIndex } = this;
    for (let pivot = this.fixed.length - 1, entry = rowIndex.length - 1; pivot >= 0; pivot--) {
      const d = 3 * pivot;
      let u = diagonal[d] * vector[2 * pivot] + diagonal[d + 1] * vector[2 * pivot + 1];
      let v = diagonal[d + 1] * vector[2 * pivot] + diagonal[d + 2] * vector[2 * pivot + 1];
      for (const start = columnStart[pivot]; entry >= start; entry--) {
        const row = 2 * rowIndex[entry];
        const e = 4 * entry;
        u -= below[e] * vector[row] + below[e + 2] * vector[row + 1];
        v -= below[e + 1] * vector[row] + below[e + 3] * vector[row + 1];
      }
      vector[2 * pivot] = u;
      vector[2 * pivot + 1] = v;
    }
  }
}
