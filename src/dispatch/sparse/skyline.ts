/** Rows are factorised this many at a time, so that each number that is read serves them all. */
const PANEL = 4;
/** The fill of a cycle decays along the window, and subnormal numbers are many times slower to multiply. */
const NEGLIGIBLE = 1e-100;

/**
 * The Cholesky factor of a symmetric matrix whose rows are each stored from their first entry to the diagonal.
 * Fill stays inside that profile, so a band with a few long rows at its end costs time linear in its length.
 */
export class Skyline {
  /** Entry (i, j) is at `offset[i] + j`. Once factorised, the diagonal holds its reciprocal. */
  values = new Float64Array(0);
  offset = new Int32Array(0);
  private first = new Int32Array(0);
  private size = 0;
  private used = 0;

  /** `firstColumn` holds each row's leftmost entry. */
  shape(firstColumn: Int32Array): void {
    this.size = firstColumn.length;
    const padded = PANEL * Math.ceil(this.size / PANEL);
    this.first = new Int32Array(padded);
    this.offset = new Int32Array(padded);
    this.used = 0;
    for (let row = 0; row < padded; row++) {
      const top = row - (row % PANEL);
      const leftmost = Math.min(...firstColumn.subarray(top, top + PANEL));
      this.first[row] = leftmost - (leftmost % 2);
      this.offset[row] = this.used - this.first[row];
      this.used += row + 1 - this.first[row];
    }
    if (this.values.length < this.used) this.values = new Float64Array(this.used);
  }

  clear(): void {
    this.values.fill(0, 0, this.used);
  }

  /**
   * A pivot below its row's `least` is raised to that. Returns false, unfinished, at one that is below
   * −`doubt` times that: the matrix is then not positive definite, whatever the rounding.
   */
  factorise(least: Float64Array, doubt: number): boolean {
    const { values: v, offset, first, size } = this;
    for (let top = 0; top < size; top += PANEL) {
      this.solvePanel(top);
      for (let row = top; row < Math.min(size, top + PANEL); row++) {
        const i = offset[row];
        for (let column = top; column <= row; column++) {
          const j = offset[column];
          let sum = v[i + column];
          for (let k = first[top]; k < column; k++) sum -= v[i + k] * v[j + k];
          if (column < row) v[i + column] = sum * v[j + column];
          else if (!(sum >= -doubt * least[row])) return false;
          else v[i + row] = 1 / Math.sqrt(Math.max(Math.abs(sum), least[row]));
        }
      }
    }
    return true;
  }

  /** A panel's entries left of its diagonal block, two columns at a time. Every row starts at an even one. */
  private solvePanel(top: number): void {
    const { values: v, offset, first } = this;
    const a = offset[top],
      b = offset[top + 1],
      c = offset[top + 2],
      d = offset[top + 3];
    const start = first[top];
    for (let column = start; column < top; column += 2) {
      const p = offset[column];
      const q = offset[column + 1];
      let ap = v[a + column],
        bp = v[b + column],
        cp = v[c + column],
        dp = v[d + column];
      let aq = v[a + column + 1],
        bq = v[b + column + 1],
        cq = v[c + column + 1],
        dq = v[d + column + 1];
      for (let k = Math.max(start, first[column]); k < column; k++) {
        const x = v[p + k],
          y = v[q + k];
        const ak = v[a + k],
          bk = v[b + k],
          ck = v[c + k],
          dk = v[d + k];
        ap -= ak * x;
        bp -= bk * x;
        cp -= ck * x;
        dp -= dk * x;
        aq -= ak * y;
        bq -= bk * y;
        cq -= ck * y;
        dq -= dk * y;
      }
      const pivot = v[p + column],
        between = v[q + column],
        next = v[q + column + 1];
      v[a + column + 1] = flushed((aq - (v[a + column] = flushed(ap * pivot)) * between) * next);
      v[b + column + 1] = flushed((bq - (v[b + column] = flushed(bp * pivot)) * between) * next);
      v[c + column + 1] = flushed((cq - (v[c + column] = flushed(cp * pivot)) * between) * next);
      v[d + column + 1] = flushed((dq - (v[d + column] = flushed(dp * pivot)) * between) * next);
    }
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Float64Array): void {
    const { values: v, offset, first, size } = this;
    for (let row = 0; row < size; row++) {
      const i = offset[row];
      // Two sums, so that neither waits for the other.
      let even = vector[row];
      let odd = row % 2 === 0 ? 0 : v[i + row - 1] * vector[row - 1];
      for (let k = first[row]; k + 1 < row; k += 2) {
        even -= v[i + k] * vector[k];
        odd += v[i + k + 1] * vector[k + 1];
      }
      vector[row] = (even - odd) * v[i + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      const i = offset[row];
      const value = (vector[row] *= v[i + row]);
      for (let k = first[row]; k < row; k++) vector[k] -= v[i + k] * value;
    }
  }
}

function flushed(value: number): number {
  return Math.abs(value) < NEGLIGIBLE ? 0 : value;
}
