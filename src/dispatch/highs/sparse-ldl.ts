import type { SparseVector } from "./sparse-vector.ts";

/** A pivot that cancels to less than this share of its diagonal is rounding. */
const LEAST_PIVOT = 1e-14;

/** LDLᵀ of positive definite matrices that share a pattern, a row at a time and in the order given. */
export class SparseLdl {
  /** By row: the columns of L left of the diagonal, rising. */
  private readonly patterns: Int32Array[] = [];
  /** L by columns. */
  private readonly starts: Int32Array;
  private readonly rows: Int32Array;
  private readonly values: Float64Array;
  private readonly pivots: Float64Array;

  /** `neighbours` gives, for each row, lists that hold all of its columns between them. */
  constructor(neighbours: SparseVector["indices"][][]) {
    const count = neighbours.length;
    const parents = new Int32Array(count).fill(-1);
    const seenBy = new Int32Array(count).fill(-1);
    const starts = (this.starts = new Int32Array(count + 1));
    neighbours.forEach((lists, row) => {
      const pattern: number[] = [];
      for (const columns of lists)
        for (let node of columns)
          for (; node < row && seenBy[node] !== row; node = parents[node]) {
            if (parents[node] < 0) parents[node] = row;
            seenBy[node] = row;
            starts[node + 1]++;
            pattern.push(node);
          }
      this.patterns.push(Int32Array.from(pattern).sort());
    });
    for (let column = 0; column < count; column++) starts[column + 1] += starts[column];
    this.rows = new Int32Array(starts[count]);
    this.values = new Float64Array(starts[count]);
    this.pivots = new Float64Array(count);
  }

  /** `addRow` adds a row of the matrix, up to its diagonal, to zeros. */
  factorise(addRow: (row: number, to: Float64Array) => void): void {
    const { patterns, starts, rows, values, pivots } = this;
    const ends = starts.slice();
    const work = new Float64Array(pivots.length);
    for (let row = 0; row < pivots.length; row++) {
      addRow(row, work);
      let pivot = work[row];
      for (const column of patterns[row]) {
        const value = work[column];
        const end = ends[column]++;
        work[column] = 0;
        for (let at = starts[column]; at < end; at++) work[rows[at]] -= values[at] * value;
        rows[end] = row;
        values[end] = value / pivots[column];
        pivot -= values[end] * value;
      }
      pivots[row] = Math.max(Math.abs(pivot), LEAST_PIVOT * work[row]);
      work[row] = 0;
    }
  }

  /** In place. */
  solve(x: Float64Array): Float64Array {
    const { starts, rows, values, pivots } = this;
    for (let column = 0; column < x.length; column++)
      for (let at = starts[column]; at < starts[column + 1]; at++) x[rows[at]] -= values[at] * x[column];
    for (let column = x.length - 1; column >= 0; column--) {
      x[column] /= pivots[column];
      for (let at = starts[column]; at < starts[column + 1]; at++) x[column] -= values[at] * x[rows[at]];
    }
    return x;
  }
}
