import { Indices, Reals, Vector, vectorOf } from "../memory";
import { both, first, Pair, pairOf, second, sum, sums } from "../pair";

/** Rows are factorised this many at a time, so that each number that is read serves them all. */
const PANEL: i32 = 4;
/** The fill of a cycle decays along the window, and subnormal numbers are many times slower to multiply. */
const NEGLIGIBLE: f64 = 1e-100;

/** From an even `start`. */
function dot(one: Reals, other: Reals, start: i32, end: i32): f64 {
  let total = both(0);
  let k = start;
  for (; k + 1 < end; k += 2) total += one.pair(k) * other.pair(k);
  return k < end ? sum(total) + one[k] * other[k] : sum(total);
}

/**
 * The Cholesky factor of a symmetric matrix whose rows are each stored from their first entry to the diagonal.
 * Fill stays inside that profile, so a band with a few long rows at its end costs time linear in its length.
 */
export class Skyline {
  /** By row, each indexed by column. Once factorised, the diagonal holds its reciprocal. */
  readonly rows: Vector<Reals>;
  private readonly start: Indices;
  private readonly values: Reals;
  private readonly used: i32;

  /** `firstColumn` holds each row's leftmost entry. The rows of a panel all start at the same, even, column. */
  constructor(
    private readonly size: i32,
    firstColumn: Indices,
  ) {
    const padded = size + PANEL - 1 - ((size + PANEL - 1) % PANEL);
    const start = vectorOf<i32>(padded);
    const rows = vectorOf<Reals>(padded);
    let used = 0;
    for (let row = 0; row < padded; row++) {
      const top = row - (row % PANEL);
      let leftmost = top;
      for (let other = top; other < min(size, top + PANEL); other++)
        leftmost = min(leftmost, firstColumn[other]);
      start[row] = leftmost & ~1;
      used += top + PANEL - start[row];
    }
    const values = vectorOf<f64>(used);
    for (let row = 0, passed = 0; row < padded; row++) {
      rows[row] = values.from(passed - start[row]);
      passed += row - (row % PANEL) + PANEL - start[row];
    }
    this.rows = rows;
    this.start = start;
    this.values = values;
    this.used = used;
  }

  clear(): void {
    this.values.clear(this.used);
  }

  /**
   * A pivot below its row's `least` is raised to that. Returns false, unfinished, at one that is below
   * −`doubt` times that: the matrix is then not positive definite, whatever the rounding.
   */
  factorise(least: Reals, doubt: f64): bool {
    const rows = this.rows;
    for (let top = 0; top < this.size; top += PANEL) {
      this.solvePanel(top);
      for (let row = top; row < min(this.size, top + PANEL); row++) {
        const own = rows[row];
        for (let column = top; column <= row; column++) {
          const rest = own[column] - dot(own, rows[column], this.start[top], column);
          if (column < row) own[column] = rest * rows[column][column];
          else if (!(rest >= -doubt * least[row])) return false;
          else own[row] = 1 / sqrt(max(abs(rest), least[row]));
        }
      }
    }
    return true;
  }

  /** A panel's entries left of its diagonal block, two columns at a time. */
  private solvePanel(top: i32): void {
    const a = this.rows[top];
    const b = this.rows[top + 1];
    const c = this.rows[top + 2];
    const d = this.rows[top + 3];
    const start = this.start[top];
    for (let column = start; column < top; column += 2) {
      const p = this.rows[column];
      const q = this.rows[column + 1];
      let ap = both(0),
        bp = ap,
        cp = ap,
        dp = ap,
        aq = ap,
        bq = ap,
        cq = ap,
        dq = ap;
      for (let k = max(start, this.start[column]); k < column; k += 2) {
        const x = p.pair(k),
          y = q.pair(k);
        const ak = a.pair(k),
          bk = b.pair(k),
          ck = c.pair(k),
          dk = d.pair(k);
        ap += ak * x;
        aq += ak * y;
        bp += bk * x;
        bq += bk * y;
        cp += ck * x;
        cq += ck * y;
        dp += dk * x;
        dq += dk * y;
      }
      const pivot = p[column];
      const next = q.pair(column);
      Skyline.solveTwo(a, column, sums(ap, aq), pivot, next);
      Skyline.solveTwo(b, column, sums(bp, bq), pivot, next);
      Skyline.solveTwo(c, column, sums(cp, cq), pivot, next);
      Skyline.solveTwo(d, column, sums(dp, dq), pivot, next);
    }
  }

  /** `next` is the second row of the two columns' triangle, and `pivot` the first. */
  @inline private static solveTwo(row: Reals, column: i32, known: Pair, pivot: f64, next: Pair): void {
    const rest = row.pair(column) - known;
    const one = first(rest) * pivot;
    const solved = pairOf(one, (second(rest) - one * first(next)) * second(next));
    row.setPair(column, v128.bitselect(both(0), solved, f64x2.lt(f64x2.abs(solved), both(NEGLIGIBLE))));
  }

  /** Replaces a right-hand side by the solution. */
  solve(vector: Reals): void {
    for (let row = 0; row < this.size; row++) {
      const own = this.rows[row];
      vector[row] = (vector[row] - dot(own, vector, this.start[row], row)) * own[row];
    }
    for (let row = this.size - 1; row >= 0; row--) {
      const own = this.rows[row];
      const value = vector[row] * own[row];
      for (let k = this.start[row]; k < row; k += 2)
        vector.setPair(k, vector.pair(k) - own.pair(k) * both(value));
      vector[row] = value;
    }
  }
}
