import type { Kind } from "./kinds.ts";
import { COSINE } from "./losses/curves.ts";
import { TIE_BREAK } from "./losses/form.ts";

/** Stands for a row or a column that a program does not have. */
export const ABSENT = -1;

const FIRST_CAPACITY = 64;
/** For the linking part, and for levels that hold more than the first. */
const HEADROOM = 1.15;

/** Gives each of an object's typed arrays at least this length. */
function reserve(table: object, length: number): void {
  for (const [name, values] of Object.entries(table) as [string, Float64Array | number][]) {
    if (typeof values === "number" || values.length >= length) continue;
    const longer = new (values.constructor as Float64ArrayConstructor)(length);
    longer.set(values);
    Object.assign(table, { [name]: longer });
  }
}

const grown = (count: number): number => Math.ceil(1.5 * count);

/** A program's rows, or its columns. Each array runs on past `count`, and is replaced when it grows. */
export class Axis {
  count = 0;
  /** With `element` and `ordinal`, a key that stays the same in every state of a study. */
  kind = new Uint8Array(FIRST_CAPACITY);
  element = new Int32Array(FIRST_CAPACITY);
  /** From 1 where an element has several of a kind, as a circuit has segments; else 0. */
  ordinal = new Int32Array(FIRST_CAPACITY);
  /** Its level's place in the window. */
  place = new Int32Array(FIRST_CAPACITY);
  lower = new Float64Array(FIRST_CAPACITY);
  upper = new Float64Array(FIRST_CAPACITY);

  add(kind: Kind, element: number, ordinal: number, lower: number, upper: number, place = 0): number {
    if (this.count === this.kind.length) reserve(this, grown(this.count));
    const index = this.count++;
    this.kind[index] = kind.id;
    this.element[index] = element;
    this.ordinal[index] = ordinal;
    this.place[index] = place;
    this.lower[index] = lower;
    this.upper[index] = upper;
    return index;
  }

  /** The three parts of the key as one number, for matching the rows or columns of two states. */
  key(index: number): number {
    return (this.ordinal[index] * 2 ** 24 + this.element[index]) * 2 ** 8 + this.kind[index];
  }

  /** Gives those from `start` up to `end` other bounds, and returns how to undo that. */
  rebound(start: number, end: number, lower: number, upper: number): () => void {
    const [lowers, uppers] = [this.lower.slice(start, end), this.upper.slice(start, end)];
    this.lower.fill(lower, start, end);
    this.upper.fill(upper, start, end);
    return () => {
      this.lower.set(lowers, start);
      this.upper.set(uppers, start);
    };
  }

  cutBackTo(count: number): void {
    this.count = count;
  }
}

/** These arrays are zero for a new column. */
class Columns extends Axis {
  cost = new Float64Array(FIRST_CAPACITY);
  quadraticCost = new Float64Array(FIRST_CAPACITY);
  /** MW that its element loses per unit of the column. */
  loss = new Float64Array(FIRST_CAPACITY);
  binary = new Uint8Array(FIRST_CAPACITY);

  /** The linear cost that a solver minimises. */
  costWithTieBreak(column: number): number {
    return this.cost[column] + TIE_BREAK * this.loss[column];
  }

  override cutBackTo(count: number): void {
    for (const values of [this.cost, this.quadraticCost, this.loss, this.binary])
      values.fill(0, count, this.count);
    super.cutBackTo(count);
  }
}

export interface Term {
  column: number;
  coefficient: number;
}

/** A sparse matrix as triplets, so that any row can gain a term at any time. */
class Terms {
  count = 0;
  row = new Int32Array(FIRST_CAPACITY);
  column = new Int32Array(FIRST_CAPACITY);
  coefficient = new Float64Array(FIRST_CAPACITY);

  add(row: number, column: number, coefficient: number): void {
    if (coefficient === 0) return;
    if (this.count === this.row.length) reserve(this, grown(this.count));
    const term = this.count++;
    this.row[term] = row;
    this.column[term] = column;
    this.coefficient[term] = coefficient;
  }

  /** A column with its coefficient, one more with the same and one with the opposite, if they are not `ABSENT`. */
  addSigned(row: number, column: number, same: number, opposite: number, coefficient: number): void {
    if (coefficient === 0) return;
    if (this.count + 3 > this.row.length) reserve(this, grown(this.count));
    const { row: rows, column: columns, coefficient: coefficients } = this;
    let term = this.count;
    rows[term] = rows[term + 1] = rows[term + 2] = row;
    columns[term] = column;
    coefficients[term++] = coefficient;
    if (same !== ABSENT) {
      columns[term] = same;
      coefficients[term++] = coefficient;
    }
    if (opposite !== ABSENT) {
      columns[term] = opposite;
      coefficients[term++] = -coefficient;
    }
    this.count = term;
  }

  /** As compressed sparse rows, each in the order that its terms were added. */
  byRows(rowCount: number): { starts: Int32Array; indices: Int32Array; values: Float64Array } {
    const { count, row, column, coefficient } = this;
    const starts = new Int32Array(rowCount + 1);
    const indices = new Int32Array(count);
    const values = new Float64Array(count);
    for (let term = 0; term < count; term++) starts[row[term]]++;
    for (let index = 0; index < rowCount; index++) starts[index + 1] += starts[index];
    for (let term = count - 1; term >= 0; term--) {
      const at = --starts[row[term]];
      indices[at] = column[term];
      values[at] = coefficient[term];
    }
    return { starts, indices, values };
  }
}

/** A circuit's loss as a curve of x[fromAngle] − x[toAngle] − shift. Each of two rows loses half of it. */
export class CurvedLoss {
  place = 0;
  circuit = 0;
  curve = COSINE;
  conductance = NaN;
  shift = NaN;
  fromAngle = ABSENT;
  toAngle = ABSENT;
  fromRow = ABSENT;
  toRow = ABSENT;
}

/** A value for each column of a program, and for each row what raising its bounds by one would cost. */
export interface Point {
  primal: Float64Array;
  dual: Float64Array;
}

/** How many of each a program has. */
export type Extent = Record<"columns" | "rows" | "terms", number>;

/**
 * Minimise constant + Σ (cost·x + quadraticCost·x²), with each column, and each row's sum of terms and curves,
 * between its bounds. It keeps its arrays when cleared, so that writing it for every sampled level costs little.
 */
export class Program {
  constant = 0;
  readonly columns = new Columns();
  readonly rows = new Axis();
  readonly terms = new Terms();
  readonly curves: CurvedLoss[] = [];
  /** Pairs of columns that, raised together, cancel in everything but their loss. */
  readonly opposites: [number, number][] = [];
  private readonly madeCurves: CurvedLoss[] = [];

  clear(): void {
    this.curves.length = this.opposites.length = 0;
    this.cutBackTo({ columns: 0, rows: 0, terms: 0 });
  }

  extent(): Extent {
    return { columns: this.columns.count, rows: this.rows.count, terms: this.terms.count };
  }

  /** Drops what was added since it had this extent, which must include no curve and no opposites. */
  cutBackTo({ columns, rows, terms }: Extent): void {
    this.constant = 0;
    this.terms.count = terms;
    this.columns.cutBackTo(columns);
    this.rows.cutBackTo(rows);
  }

  /** Makes room at once for this many times what it holds and `offers` more, where its arrays are short of that. */
  expect(times: number, offers = 0): void {
    for (const table of [this.columns, this.rows, this.terms]) {
      const wanted = times * (table.count + (table === this.rows ? 0 : offers));
      if (("kind" in table ? table.kind : table.row).length < wanted)
        reserve(table, Math.ceil(HEADROOM * wanted));
    }
  }

  addColumn(kind: Kind, element: number, lower: number, upper: number, cost = 0, ordinal = 0): number {
    const column = this.columns.add(kind, element, ordinal, lower, upper);
    this.columns.cost[column] = cost;
    return column;
  }

  addRow(kind: Kind, element: number, lower: number, upper: number, ordinal = 0): number {
    return this.rows.add(kind, element, ordinal, lower, upper);
  }

  /** The caller fills it in. A window has too many to make anew each time. */
  addCurve(): CurvedLoss {
    const curve = (this.madeCurves[this.curves.length] ??= new CurvedLoss());
    this.curves.push(curve);
    return curve;
  }

  addTerm(row: number, column: number, coefficient: number): void {
    this.terms.add(row, column, coefficient);
  }
}
