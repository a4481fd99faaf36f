import type { Model, ModelData, Solution } from "highs";
import { addSparse, dotSparse, SparseBuilder, type SparseVector } from "./sparse-vector.ts";

/** ½ weight × (x[column] − x[minus])², where x is measured from the last point. */
export interface Square {
  weight: number;
  column: number;
  minus?: number;
}

/**
 * The points that the superbasic columns can reach, with a quadratic model of their cost. Its members are the basic
 * variables and then the superbasics, and a step is a superbasic's distance from the last point.
 */
export interface Face {
  /** By member. The origin is where no step is taken. */
  lower: Float64Array;
  upper: Float64Array;
  origin: Float64Array;
  /** By superbasic: what a unit step does to the members, and to the root of each square. */
  directions: SparseVector[];
  factors: SparseVector[];
  squareCount: number;
  gradient: Float64Array;
  /** By superbasic: its value at the last point. */
  last: Float64Array;
}

export interface FaceMethod {
  mostSuperbasics: number;
  /** The steps to the face's cheapest point. */
  minimise(face: Face, deadline: number): Float64Array | undefined;
}

export const ON_BOUND_MW = 1e-8;
/** In all directions together, which then take about 1 GB with their factors. */
const MOST_ENTRIES = 4e7;

export function membersAfter({ origin, directions }: Face, steps: Float64Array): Float64Array {
  const values = origin.slice();
  directions.forEach((direction, index) => addSparse(values, steps[index], direction));
  return values;
}

/**
 * Minimises the cost of a solved linear program plus the squares. Only the superbasic columns move: those that are
 * on a bound at the vertex, but elsewhere at the last point. The basic ones follow, by HiGHS's factorisation.
 */
export function bestOnFace(
  model: Model,
  { colLower, colUpper, rowLower, rowUpper }: ModelData,
  { colValue, colDual, rowValue }: Solution,
  last: Float64Array,
  squares: Square[],
  method: FaceMethod,
  deadline: number,
): Float64Array {
  // A row i stands in this list as −1 − i, and its variable is minus its activity.
  const basics = model.getBasicVariables();
  const places = new Int32Array(last.length).fill(-1);
  basics.forEach((column, place) => column >= 0 && (places[column] = place));
  const moving: number[] = [];
  for (let column = 0; column < last.length; column++)
    if (places[column] < 0 && Math.abs(last[column] - colValue[column]) > ON_BOUND_MW) moving.push(column);
  if (moving.length === 0) return colValue;
  moving.sort((a, b) => Math.abs(colDual[a]) - Math.abs(colDual[b]));

  const builder = new SparseBuilder(Math.max(basics.length + 1, squares.length));
  const directions: SparseVector[] = [];
  let entries = 0;
  for (const column of moving.slice(0, method.mostSuperbasics)) {
    if (entries > MOST_ENTRIES || performance.now() >= deadline) break;
    const { values } = model.getReducedColumn(column);
    for (let place = 0; place < values.length; place++) builder.push(place, -values[place]);
    builder.push((places[column] = basics.length + directions.length), 1);
    directions.push(builder.take());
    entries += directions.at(-1)!.indices.length;
  }
  const superbasics = moving.slice(0, directions.length);
  const members = new Int32Array(basics.length + superbasics.length);
  members.set(basics);
  members.set(superbasics, basics.length);
  const gather = (ofColumns: ArrayLike<number>, ofRows: ArrayLike<number>): Float64Array =>
    new Float64Array(members).map((column) => (column >= 0 ? ofColumns[column] : -ofRows[-1 - column]));
  const origin = gather(colValue, rowValue);
  superbasics.forEach((column, index) =>
    addSparse(origin, last[column] - colValue[column], directions[index]),
  );
  const asColumns = (values: Float64Array): Float64Array =>
    colValue.map((value, column) => (places[column] < 0 ? value : values[places[column]]));

  // One place past the members stands for every column that does not move.
  const spread = new Float64Array(members.length + 1);
  const placeOf = (column?: number): number =>
    column === undefined || places[column] < 0 ? members.length : places[column];
  const roots = new Float64Array(squares.map(({ weight }) => Math.sqrt(weight)));
  const plusPlaces = new Int32Array(squares.map(({ column }) => placeOf(column)));
  const minusPlaces = new Int32Array(squares.map(({ minus }) => placeOf(minus)));
  const factors = directions.map((direction) => {
    addSparse(spread, 1, direction);
    for (let square = 0; square < roots.length; square++)
      builder.push(square, roots[square] * (spread[plusPlaces[square]] - spread[minusPlaces[square]]));
    addSparse(spread, -1, direction);
    return builder.take();
  });
  const start = asColumns(origin);
  const moved = (column?: number): number => (column === undefined ? 0 : start[column] - last[column]);
  const offset = roots.map((root, at) => root * (moved(squares[at].column) - moved(squares[at].minus)));
  const face: Face = {
    lower: gather(colLower, rowUpper),
    upper: gather(colUpper, rowLower),
    origin,
    directions,
    factors,
    squareCount: squares.length,
    last: Float64Array.from(superbasics, (column) => last[column]),
    gradient: Float64Array.from(
      superbasics,
      (column, index) => colDual[column] + dotSparse(factors[index], offset),
    ),
  };
  const steps = method.minimise(face, deadline);
  return steps ? asColumns(membersAfter(face, steps)) : colValue;
}
