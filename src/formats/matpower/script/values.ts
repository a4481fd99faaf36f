import type { Scanner } from "./scanner.ts";

/** Numbers stored row by row. A scalar is 1 × 1. */
export interface Matrix {
  kind: "matrix";
  rows: number;
  columns: number;
  data: Float64Array;
  /** As an index it is a mask, not a list of positions. */
  logical?: boolean;
}

export type Value =
  | Matrix
  | { kind: "text"; text: string }
  | { kind: "cell"; rows: Value[][] }
  | { kind: "struct"; fields: Map<string, Value> };

const KIND_NAMES = { matrix: "numbers", text: "a text", cell: "a cell array", struct: "a struct" };

export function scalar(value: number, logical = false): Matrix {
  return { kind: "matrix", rows: 1, columns: 1, data: Float64Array.of(value), logical };
}

/** A matrix of zeros, charged to the script's budget before it is made. */
export function newMatrix(scanner: Scanner, rows: number, columns: number, logical = false): Matrix {
  scanner.enforce("scriptNumbers", Math.max(rows * columns, rows, columns));
  scanner.spend(Math.max(rows * columns, rows, columns));
  return { kind: "matrix", rows, columns, data: new Float64Array(rows * columns), logical };
}

export function asMatrix(scanner: Scanner, value: Value): Matrix {
  return value.kind === "matrix"
    ? value
    : scanner.fail(`numbers are needed here, not ${KIND_NAMES[value.kind]}.`);
}

export function asScalar(scanner: Scanner, value: Value): number {
  const matrix = asMatrix(scanner, value);
  return matrix.data.length === 1
    ? matrix.data[0]
    : scanner.fail(`one number is needed here, not a ${sizeText(matrix)} matrix.`);
}

export function sizeText({ rows, columns }: Pick<Matrix, "rows" | "columns">): string {
  return `${rows} × ${columns}`;
}

/** Where in `data` the element is that MATLAB, counting down the columns, finds at `position`. */
export function offsetOf({ rows, columns }: Matrix, position: number): number {
  return (position % rows) * columns + Math.floor(position / rows);
}

export function isTrue(scanner: Scanner, value: Value): boolean {
  const { data } = asMatrix(scanner, value);
  scanner.spend(data.length);
  if (data.some(Number.isNaN)) scanner.fail("NaN is neither true nor false.");
  return data.length > 0 && data.every((entry) => entry !== 0);
}

/** MATLAB assigns by value, and indexed assignments here work in place, so what is kept must be a copy. */
export function copyOf(scanner: Scanner, value: Value): Value {
  scanner.countToken(value.kind === "text" ? 1 : 5);
  if (value.kind === "text") return value;
  if (value.kind === "matrix") {
    scanner.spend(value.data.length);
    return { ...value, data: value.data.slice() };
  }
  return scanner.nested(() =>
    value.kind === "cell"
      ? { kind: "cell", rows: value.rows.map((row) => row.map((item) => copyOf(scanner, item))) }
      : {
          kind: "struct",
          fields: new Map([...value.fields].map(([name, item]) => [name, copyOf(scanner, item)])),
        },
  );
}
