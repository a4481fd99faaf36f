import type { BlockLdl } from "./block-ldl.ts";
import type { SymbolicFactor } from "./ordering.ts";

/**
 * Condenses a factorised matrix K = L·D·Lᵀ to the second unknowns of a few columns, its terminals. With E the unit
 * vectors there, W = L⁻¹·E is zero off each terminal's path up the elimination tree, and Eᵀ·K⁻¹·E = Wᵀ·D⁻¹·W.
 */
export class Terminals {
  readonly count: number;
  /** Eᵀ·K⁻¹·E of the last matrix that was condensed, by rows. */
  readonly inverse: Float64Array;
  private readonly symbolic: SymbolicFactor;
  /** The columns on terminal p's path are `path[pathStart[p]]` up to `pathStart[p + 1]`. */
  private readonly path: Int32Array;
  private readonly pathStart: Int32Array;
  /** By pair: how many columns their paths end in together. */
  private readonly shared: Int32Array;
  private readonly scaled: Float64Array;
  private readonly work: Float64Array;

  constructor(symbolic: SymbolicFactor, columns: number[]) {
    const { columnStart, rowIndex, permuted } = symbolic;
    const paths = columns.map((column) => {
      const path = [column];
      while (columnStart[column] < columnStart[column + 1])
        path.push((column = rowIndex[columnStart[column]]));
      return path;
    });
    this.count = columns.length;
    this.symbolic = symbolic;
    this.path = Int32Array.from(paths.flat());
    this.pathStart = new Int32Array(this.count + 1);
    paths.forEach(({ length }, index) => (this.pathStart[index + 1] = this.pathStart[index] + length));
    this.shared = new Int32Array(this.count ** 2).map((_, pair) => {
      const [one, other] = [paths[Math.floor(pair / this.count)], paths[pair % this.count]];
      let length = 0;
      while (length < one.length && one.at(-1 - length) === other.at(-1 - length)) length++;
      return length;
    });
    this.inverse = new Float64Array(this.count ** 2);
    this.scaled = this.newFactor();
    this.work = new Float64Array(2 * permuted.length);
  }

  /** Room for the W of one matrix. */
  newFactor(): Float64Array {
    return new Float64Array(2 * this.path.length);
  }

  /** Fills W and `inverse`. */
  condense({ below, diagonal }: BlockLdl, w: Float64Array): void {
    const { count, path, pathStart, shared, scaled, work, inverse } = this;
    const { columnStart, rowIndex } = this.symbolic;
    for (let p = 0; p < count; p++) {
      const end = pathStart[p + 1];
      work[2 * path[pathStart[p]] + 1] = 1;
      for (let step = pathStart[p]; step < end; step++) {
        const column = path[step];
        const u = (w[2 * step] = work[2 * column]);
        const v = (w[2 * step + 1] = work[2 * column + 1]);
        work[2 * column] = work[2 * column + 1] = 0;
        scaled[2 * step] = diagonal[3 * column] * u + diagonal[3 * column + 1] * v;
        scaled[2 * step + 1] = diagonal[3 * column + 1] * u + diagonal[3 * column + 2] * v;
        for (let entry = columnStart[column], stop = columnStart[column + 1]; entry < stop; entry++) {
          const row = 2 * rowIndex[entry];
          const e = 4 * entry;
          work[row] -= below[e] * u + below[e + 1] * v;
          work[row + 1] -= below[e + 2] * u + below[e + 3] * v;
        }
      }
      for (let q = 0; q <= p; q++) {
        const length = 2 * shared[p * count + q];
        const i = 2 * end - length;
        const j = 2 * pathStart[q + 1] - length;
        let sum = 0;
        for (let k = 0; k < length; k += 2)
          sum += scaled[i + k] * w[j + k] + scaled[i + k + 1] * w[j + k + 1];
        inverse[p * count + q] = inverse[q * count + p] = sum;
      }
    }
  }

  /** A terminal's part of K⁻¹·r, from L⁻¹·r. */
  read({ diagonal }: BlockLdl, w: Float64Array, terminal: number, vector: Float64Array): number {
    const { path, pathStart } = this;
    let sum = 0;
    for (let step = pathStart[terminal], end = pathStart[terminal + 1]; step < end; step++) {
      const d = 3 * path[step];
      const u = vector[2 * path[step]];
      const v = vector[2 * path[step] + 1];
      sum +=
        w[2 * step] * (diagonal[d] * u + diagonal[d + 1] * v) +
        w[2 * step + 1] * (diagonal[d + 1] * u + diagonal[d + 2] * v);
    }
    return sum;
  }

  /** Changes L⁻¹·r for an amount more of r at a terminal. */
  add(w: Float64Array, terminal: number, amount: number, vector: Float64Array): void {
    const { path, pathStart } = this;
    for (let step = pathStart[terminal], end = pathStart[terminal + 1]; step < end; step++) {
      vector[2 * path[step]] += amount * w[2 * step];
      vector[2 * path[step] + 1] += amount * w[2 * step + 1];
    }
  }
}
