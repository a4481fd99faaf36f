import type { Scanner } from "./scanner.ts";
import {
  asMatrix,
  asScalar,
  isTrue,
  newMatrix,
  scalar,
  sizeText,
  type Matrix,
  type Value,
} from "./values.ts";

type Operation = (a: number, b: number) => number | boolean;

const ARITHMETIC = new Map<string, Operation>([
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  [".*", (a, b) => a * b],
  ["./", (a, b) => a / b],
  [".^", (a, b) => a ** b],
]);

const LOGICAL = new Map<string, Operation>([
  ["==", (a, b) => a === b],
  ["~=", (a, b) => a !== b],
  ["!=", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
  ["&", (a, b) => a !== 0 && b !== 0],
  ["|", (a, b) => a !== 0 || b !== 0],
]);

export function mapped(
  scanner: Scanner,
  source: Matrix,
  change: (entry: number) => number | boolean,
  logical = false,
): Matrix {
  const result = newMatrix(scanner, source.rows, source.columns, logical);
  for (let index = 0; index < source.data.length; index++) result.data[index] = +change(source.data[index]);
  return result;
}

/** Element by element. A single row or column is repeated to match the other side. */
export function paired(
  scanner: Scanner,
  a: Matrix,
  b: Matrix,
  operation: Operation,
  logical = false,
): Matrix {
  const common = (m: number, n: number): number =>
    m === n || n === 1
      ? m
      : m === 1
        ? n
        : scanner.fail(`the sizes ${sizeText(a)} and ${sizeText(b)} do not agree.`);
  const result = newMatrix(scanner, common(a.rows, b.rows), common(a.columns, b.columns), logical);
  const [downA, downB] = [a, b].map(({ rows, columns }) => (rows === 1 ? 0 : columns));
  const [acrossA, acrossB] = [a, b].map(({ columns }) => (columns === 1 ? 0 : 1));
  for (let row = 0, index = 0; row < result.rows; row++) {
    for (let column = 0; column < result.columns; column++) {
      result.data[index++] = +operation(
        a.data[row * downA + column * acrossA],
        b.data[row * downB + column * acrossB],
      );
    }
  }
  return result;
}

function product(scanner: Scanner, a: Matrix, b: Matrix): Matrix {
  if (a.columns !== b.rows)
    scanner.fail(`${sizeText(a)} cannot multiply ${sizeText(b)}. For element by element, write .*`);
  scanner.spend(a.rows * a.columns * b.columns);
  const result = newMatrix(scanner, a.rows, b.columns);
  for (let index = 0; index < result.data.length; index++) {
    const [row, column] = [Math.floor(index / b.columns), index % b.columns];
    for (let k = 0; k < a.columns; k++)
      result.data[index] += a.data[row * a.columns + k] * b.data[k * b.columns + column];
  }
  return result;
}

export function applyOperator(scanner: Scanner, operator: string, left: Value, right: Value): Matrix {
  if (operator === "&&") return scalar(+(isTrue(scanner, left) && isTrue(scanner, right)), true);
  if (operator === "||") return scalar(+(isTrue(scanner, left) || isTrue(scanner, right)), true);
  const [a, b] = [asMatrix(scanner, left), asMatrix(scanner, right)];
  const test = LOGICAL.get(operator);
  if (test) return paired(scanner, a, b, test, true);
  const [oneA, oneB] = [a.data.length === 1, b.data.length === 1];
  if (operator === "*" && !oneA && !oneB) return product(scanner, a, b);
  if ((operator === "/" && !oneB) || (operator === "^" && !(oneA && oneB))) {
    scanner.fail(`${operator} between matrices is not supported. For element by element, write .${operator}`);
  }
  return paired(scanner, a, b, ARITHMETIC.get(operator) ?? ARITHMETIC.get(`.${operator}`)!);
}

export function range(scanner: Scanner, bounds: Value[]): Matrix {
  const [first, last] = [bounds[0], bounds.at(-1)!].map((bound) => asScalar(scanner, bound));
  const step = bounds.length === 3 ? asScalar(scanner, bounds[1]) : 1;
  const result = newMatrix(
    scanner,
    1,
    step === 0 ? 0 : Math.max(0, Math.floor((last - first) / step + 1e-10) + 1),
  );
  for (let index = 0; index < result.columns; index++) result.data[index] = first + index * step;
  return result;
}

export function transposed(scanner: Scanner, value: Value): Value {
  if (value.kind === "cell") {
    value.rows.forEach((row) => row.forEach(() => scanner.countToken()));
    return {
      kind: "cell",
      rows: (value.rows[0] ?? []).map((_, column) => value.rows.map((row) => row[column])),
    };
  }
  const { rows, columns, data, logical } = asMatrix(scanner, value);
  const result = newMatrix(scanner, columns, rows, logical);
  for (let index = 0; index < data.length; index++)
    result.data[(index % columns) * rows + Math.floor(index / columns)] = data[index];
  return result;
}
