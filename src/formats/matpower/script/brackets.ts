/** What stands between `[ ]` or `{ }`. Plain numbers, which are most of a case, go straight into one buffer. */
import { LIMITS } from "../../../study/limits.ts";
import type { Scanner } from "./scanner.ts";
import { asMatrix, newMatrix, scalar, type Matrix, type Value } from "./values.ts";

interface Builder {
  add(item: Value | number): void;
  endRow(start: number): void;
  finish(): Value;
}

function endsValue(char: string): boolean {
  return char === ";" || char === "\n" || char === "," || char === "]";
}

/** A digit, or the I of Inf. */
function startsValue(char: string): boolean {
  return (char >= "0" && char <= "9") || char === "I";
}

/** A signed number that no operator follows. Otherwise NaN, and nothing moves. */
function plainNumber(scanner: Scanner): number {
  const { text, at: start, next: sign } = scanner;
  if (sign === "-" || sign === "+") scanner.at++;
  const isInfinite = scanner.next === "I" && text.startsWith("Inf", scanner.at);
  if (isInfinite) scanner.at += "Inf".length;
  const value = isInfinite ? Infinity : scanner.number();
  const end = scanner.at;
  const spaced = scanner.skipSpace();
  const { next } = scanner;
  const isPlain =
    endsValue(next) ||
    (spaced && startsValue(next === "-" || next === "." ? text.charAt(scanner.at + 1) : next));
  scanner.at = isPlain && !Number.isNaN(value) ? end : start;
  return isPlain ? (sign === "-" ? 0 - value : value) : NaN;
}

function raggedRow(scanner: Scanner, width: number, expected: number, start: number): never {
  const where = scanner.subject ? ` of ${scanner.subject.name}` : "";
  return scanner.fail(`this row${where} has ${width} values, but the rows above it have ${expected}.`, start);
}

class MatrixBuilder implements Builder {
  private data = new Float64Array(8);
  private length = 0;
  private rowStart = 0;
  private columns = -1;
  /** The row so far, once it holds a block of several rows. */
  private tall: Matrix[] = [];
  private logical = true;
  private readonly scanner: Scanner;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  get isEmpty(): boolean {
    return this.length === 0 && this.tall.length === 0;
  }

  private push(value: number): void {
    if (this.length === this.data.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.data);
      this.data = larger;
    }
    this.data[this.length++] = value;
    if (this.length > LIMITS.scriptNumbers) this.scanner.enforce("scriptNumbers", this.length);
    this.scanner.spend(1);
  }

  add(item: Value | number): void {
    if (typeof item === "number") {
      this.logical = false;
      return this.push(item);
    }
    const matrix = asMatrix(this.scanner, item);
    if (matrix.data.length === 0) return;
    this.logical &&= matrix.logical === true;
    if (matrix.rows > 1) this.tall.push(matrix);
    else for (const value of matrix.data) this.push(value);
  }

  endRow(start: number): void {
    let width = this.length - this.rowStart;
    const rows = this.tall[0]?.rows ?? 0;
    if ((rows > 0 && width > 0) || this.tall.some((block) => block.rows !== rows)) {
      this.scanner.fail("blocks that stand side by side must have as many rows as each other.", start);
    }
    for (let row = 0; row < rows; row++) {
      for (const { data, columns } of this.tall)
        for (let column = 0; column < columns; column++) this.push(data[row * columns + column]);
    }
    if (rows > 0) [width, this.tall] = [(this.length - this.rowStart) / rows, []];
    if (width === 0) return;
    if (this.columns >= 0 && width !== this.columns) raggedRow(this.scanner, width, this.columns, start);
    [this.columns, this.rowStart] = [width, this.length];
  }

  finish(): Matrix {
    if (this.length === 0) return newMatrix(this.scanner, 0, 0);
    const { columns, length, logical } = this;
    return { kind: "matrix", rows: length / columns, columns, data: this.data.subarray(0, length), logical };
  }
}

/** Builds a cell array, and also `[ ]` of texts or cell arrays. A column of texts becomes a cell array. */
class CellBuilder implements Builder {
  private readonly rows: Value[][] = [];
  private items: Value[] = [];
  private isText: boolean;
  private readonly scanner: Scanner;
  private readonly joins: boolean;

  constructor(scanner: Scanner, joins: boolean) {
    this.scanner = scanner;
    this.joins = joins;
    this.isText = joins;
  }

  add(item: Value | number): void {
    this.scanner.countToken();
    this.items.push(typeof item === "number" ? scalar(item) : item);
    this.isText &&= this.items.at(-1)!.kind === "text";
  }

  private joined(): Value[][] {
    if (this.isText) {
      const parts = this.items.map((item) => (item.kind === "text" ? item.text : ""));
      this.scanner.spend(parts.reduce((length, part) => length + part.length, 0));
      return [[{ kind: "text", text: parts.join("") }]];
    }
    const blocks = this.items
      .map((item) => (item.kind === "cell" ? item.rows : [[item]]))
      .filter((rows) => rows.length > 0);
    if (blocks.some((rows) => rows.length !== blocks[0].length))
      this.scanner.fail("cell arrays that stand side by side must have as many rows as each other.");
    for (const rows of blocks) for (const row of rows) row.forEach(() => this.scanner.countToken());
    return (blocks[0] ?? []).map((_, row) => blocks.flatMap((rows) => rows[row]));
  }

  endRow(start: number): void {
    if (this.items.length === 0) return;
    for (const row of this.joins ? this.joined() : [this.items]) {
      if (this.rows.length > 0 && row.length !== this.rows[0].length)
        raggedRow(this.scanner, row.length, this.rows[0].length, start);
      this.rows.push(row);
    }
    this.items = [];
  }

  finish(): Value {
    return this.isText && this.rows.length === 1 ? this.rows[0][0] : { kind: "cell", rows: this.rows };
  }
}

/**
 * Reads up to the `close` of a bracket that has just been opened. `onDecimalComma` hears of rows like
 * `1 2 0,01 0,05`, in which MATLAB takes each comma as the end of a value.
 */
export function readBrackets(
  scanner: Scanner,
  close: string,
  element: () => Value,
  onDecimalComma: (at: number) => void,
): Value {
  let builder: Builder = close === "}" ? new CellBuilder(scanner, false) : new MatrixBuilder(scanner);
  let [rowStart, afterItem, blanks, tightCommas] = [-1, false, 0, 0];
  for (;;) {
    const spaced = scanner.skipSpace();
    const { next } = scanner;
    if (next === "\n" || next === ";" || next === close) {
      if (rowStart >= 0 && tightCommas > 0 && blanks > tightCommas) onDecimalComma(rowStart);
      if (rowStart >= 0) builder.endRow(rowStart);
      scanner.at++;
      if (next === close) return builder.finish();
      rowStart = -1;
      afterItem = false;
      blanks = tightCommas = 0;
    } else if (next === "," && afterItem) {
      scanner.at++;
      if (!spaced && scanner.next >= "0" && scanner.next <= "9") tightCommas++;
      afterItem = false;
    } else {
      if (afterItem && !spaced) scanner.unexpected();
      if (afterItem) blanks++;
      if (rowStart < 0) rowStart = scanner.at;
      const number = plainNumber(scanner);
      const item = Number.isNaN(number) ? element() : number;
      if (
        typeof item !== "number" &&
        item.kind !== "matrix" &&
        builder instanceof MatrixBuilder &&
        builder.isEmpty
      )
        builder = new CellBuilder(scanner, true);
      builder.add(item);
      afterItem = true;
    }
  }
}
