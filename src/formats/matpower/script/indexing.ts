import type { Scanner } from "./scanner.ts";
import { asMatrix, newMatrix, offsetOf, sizeText, type Matrix, type Value } from "./values.ts";

/** One subscript. A bare colon takes all. */
export type Index = Value | ":";

/** The positions, from 0, that a subscript picks among `extent`. An assignment may reach past the end. */
function positions(scanner: Scanner, index: Index, extent: number, mayGrow = false): Float64Array {
  if (index === ":") return newMatrix(scanner, 1, extent).data.map((_, position) => position);
  const matrix = asMatrix(scanner, index);
  const picked = newMatrix(scanner, 1, matrix.data.length).data;
  let count = 0;
  for (let position = 0; position < picked.length; position++) {
    const entry = matrix.data[offsetOf(matrix, position)];
    if (matrix.logical && entry === 0) continue;
    const place = matrix.logical ? position + 1 : entry;
    if (!Number.isInteger(place) || place < 1)
      scanner.fail(`the index ${place} is not a whole number from 1 up.`);
    if (place > extent && !mayGrow) scanner.fail(`the index ${place} is past the end, which is ${extent}.`);
    picked[count++] = place - 1;
  }
  return picked.subarray(0, count);
}

function requireOneOrTwo(scanner: Scanner, indices: Index[]): void {
  if (indices.length < 1 || indices.length > 2)
    scanner.fail(`a matrix takes one or two indices, not ${indices.length}.`);
}

function block(scanner: Scanner, source: Matrix, rows: Float64Array, columns: Float64Array): Matrix {
  const result = newMatrix(scanner, rows.length, columns.length, source.logical);
  let next = 0;
  for (const row of rows)
    for (const column of columns) result.data[next++] = source.data[row * source.columns + column];
  return result;
}

export function slice(scanner: Scanner, source: Matrix, indices: Index[]): Matrix {
  requireOneOrTwo(scanner, indices);
  const [first, second] = indices;
  if (second)
    return block(
      scanner,
      source,
      positions(scanner, first, source.rows),
      positions(scanner, second, source.columns),
    );
  const picked = positions(scanner, first, source.data.length);
  // A vector keeps its direction; otherwise the result is shaped like the subscript.
  let rows = picked.length;
  if (first !== ":" && first.kind === "matrix") {
    const isVector =
      (source.rows === 1) !== (source.columns === 1) && (first.rows === 1 || first.columns === 1);
    if (isVector ? source.rows === 1 : first.rows === 1) rows = 1;
    else if (!isVector && !first.logical) rows = first.rows;
  }
  const result = newMatrix(scanner, rows, rows === 0 ? 1 : picked.length / rows, source.logical);
  picked.forEach(
    (position, index) => (result.data[offsetOf(result, index)] = source.data[offsetOf(source, position)]),
  );
  return result;
}

/** One subscript into a vector, as the two that mean the same. */
function asPair(scanner: Scanner, target: Matrix, index: Index): Index[] {
  if (target.rows > 1 && target.columns > 1) scanner.fail("a matrix needs two indices here.");
  const one = newMatrix(scanner, 1, 1);
  one.data[0] = 1;
  return target.rows <= 1 ? [one, index] : [index, one];
}

/** `target(indices) = []`, which takes out whole rows or columns. */
export function deleteSlice(scanner: Scanner, target: Matrix, indices: Index[]): Matrix {
  requireOneOrTwo(scanner, indices);
  const pair =
    indices.length === 2
      ? indices
      : target.rows <= 1
        ? [":" as const, indices[0]]
        : [asPair(scanner, target, indices[0])[0], ":" as const];
  if (!pair.includes(":")) scanner.fail("only whole rows or columns can be deleted.");
  const cut = pair[1] === ":" ? 0 : 1;
  const [rows, columns] = [target.rows, target.columns].map((extent, side) => {
    const all = positions(scanner, ":", extent);
    if (side === cut) for (const position of positions(scanner, pair[side], extent)) all[position] = -1;
    return all.filter((position) => position >= 0);
  });
  return block(scanner, target, rows, columns);
}

function grown(scanner: Scanner, target: Matrix, rows: number, columns: number): Matrix {
  if (rows === target.rows && columns === target.columns) return target;
  const result = newMatrix(scanner, rows, columns, target.logical);
  for (let index = 0; index < target.data.length; index++) {
    result.data[Math.floor(index / target.columns) * columns + (index % target.columns)] = target.data[index];
  }
  return result;
}

/** `target(indices) = source`, in place unless the target has to grow. */
export function assignSlice(scanner: Scanner, target: Matrix, indices: Index[], source: Matrix): Matrix {
  requireOneOrTwo(scanner, indices);
  const isOne = source.data.length === 1;
  const misfit = (size: string): never =>
    scanner.fail(`${sizeText(source)} numbers do not fit in ${size} places.`);
  target.logical &&= source.logical;
  if (indices.length === 1 && target.rows > 1 && target.columns > 1) {
    const picked = positions(scanner, indices[0], target.data.length);
    if (!isOne && picked.length !== source.data.length) misfit(String(picked.length));
    picked.forEach(
      (position, index) =>
        (target.data[offsetOf(target, position)] = source.data[isOne ? 0 : offsetOf(source, index)]),
    );
    return target;
  }
  const [down, across] = indices.length === 2 ? indices : asPair(scanner, target, indices[0]);
  const shape = target.rows === 0 && target.columns === 0 ? source : target;
  const [rows, columns] = [
    positions(scanner, down, shape.rows, true),
    positions(scanner, across, shape.columns, true),
  ];
  const vectors = Math.min(rows.length, columns.length) <= 1 && Math.min(source.rows, source.columns) <= 1;
  const fits =
    source.data.length === rows.length * columns.length && (vectors || source.rows === rows.length);
  if (!isOne && !fits) misfit(sizeText({ rows: rows.length, columns: columns.length }));
  scanner.spend(rows.length * columns.length);
  const reach = (picked: Float64Array, extent: number): number =>
    picked.reduce((most, position) => Math.max(most, position + 1), extent);
  const result = grown(scanner, target, reach(rows, target.rows), reach(columns, target.columns));
  let next = 0;
  for (const row of rows)
    for (const column of columns)
      result.data[row * result.columns + column] = source.data[isOne ? 0 : next++];
  return result;
}
