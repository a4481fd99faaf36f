import { Indices, Pairs, Reals, vectorOf } from "../memory";
import { both, first, pairOf, second, sum } from "../pair";
import { BlockLdl } from "./block-ldl";
import { Pattern } from "./pattern";

/**
 * Condenses a factorised matrix K = L·D·Lᵀ to the second unknowns of a few columns, its terminals. With E the unit
 * vectors there, W = L⁻¹·E is zero off each terminal's path up the elimination tree, and Eᵀ·K⁻¹·E = Wᵀ·D⁻¹·W.
 */
export class Terminals {
  /** Eᵀ·K⁻¹·E of the last matrix that was condensed, by rows. */
  readonly inverse: Reals;
  /** The columns on terminal p's path are `path[pathStart[p]]` up to `pathStart[p + 1]`. */
  private readonly path: Indices;
  private readonly pathStart: Indices;
  /** By pair: how many columns their paths end in together. */
  private readonly shared: Indices;
  private readonly scaled: Pairs;
  private readonly work: Pairs;

  constructor(
    private readonly pattern: Pattern,
    readonly count: i32,
    columns: Indices,
  ) {
    const pathStart = vectorOf<i32>(count + 1);
    for (let p = 0, steps = 0; p < count; pathStart[++p] = steps)
      for (let column = columns[p]; column >= 0; column = pattern.parentOf(column)) steps++;
    const path = vectorOf<i32>(pathStart[count]);
    for (let p = 0, step = 0; p < count; p++)
      for (let column = columns[p]; column >= 0; column = pattern.parentOf(column)) path[step++] = column;
    const shared = vectorOf<i32>(count * count);
    for (let p = 0; p < count; p++)
      for (let q = 0; q <= p; q++)
        for (
          let i = pathStart[p + 1], j = pathStart[q + 1];
          i-- > pathStart[p] && j-- > pathStart[q] && path[i] === path[j];
        )
          shared[p * count + q]++;
    this.path = path;
    this.pathStart = pathStart;
    this.shared = shared;
    this.inverse = vectorOf<f64>(count * count);
    this.scaled = vectorOf<v128>(pathStart[count]);
    this.work = vectorOf<v128>(pattern.size);
  }

  /** Room for the W of one matrix. */
  newFactor(): Pairs {
    return vectorOf<v128>(this.pathStart[this.count]);
  }

  /** Fills W and `inverse`. */
  condense(matrix: BlockLdl, w: Pairs): void {
    const count = this.count;
    for (let p = 0; p < count; p++) {
      this.substitute(matrix, w, p);
      for (let q = 0; q <= p; q++) {
        const length = this.shared[p * count + q];
        const one = this.scaled.from(this.pathStart[p + 1] - length);
        const other = w.from(this.pathStart[q + 1] - length);
        let total = both(0);
        for (let k = 0; k < length; k++) total += one[k] * other[k];
        this.inverse[p * count + q] = this.inverse[q * count + p] = sum(total);
      }
    }
  }

  /** A terminal's column of W, and of D⁻¹·W. */
  private substitute(matrix: BlockLdl, w: Pairs, terminal: i32): void {
    const below = matrix.below;
    const columnStart = this.pattern.columnStart;
    const rowIndex = this.pattern.rowIndex;
    const work = this.work;
    work[this.path[this.pathStart[terminal]]] = pairOf(0, 1);
    for (let step = this.pathStart[terminal]; step < this.pathStart[terminal + 1]; step++) {
      const column = this.path[step];
      const u = both(first(work[column]));
      const v = both(second(work[column]));
      w[step] = work[column];
      work[column] = both(0);
      this.scaled[step] = matrix.diagonal[column].times(u, v);
      for (let entry = columnStart[column], end = columnStart[column + 1]; entry < end; entry++) {
        const row = rowIndex[entry];
        work[row] -= below[entry].times(u, v);
      }
    }
  }

  /** A terminal's part of K⁻¹·r, from L⁻¹·r. */
  read(matrix: BlockLdl, w: Pairs, terminal: i32, vector: Pairs): f64 {
    const path = this.path;
    const diagonal = matrix.diagonal;
    let total = both(0);
    for (let step = this.pathStart[terminal], end = this.pathStart[terminal + 1]; step < end; step++)
      total += w[step] * diagonal[path[step]].apply(vector[path[step]]);
    return sum(total);
  }

  /** Changes L⁻¹·r for an amount more of r at a terminal. */
  add(w: Pairs, terminal: i32, amount: f64, vector: Pairs): void {
    const path = this.path;
    for (let step = this.pathStart[terminal], end = this.pathStart[terminal + 1]; step < end; step++)
      vector[path[step]] += both(amount) * w[step];
  }
}
