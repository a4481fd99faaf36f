import { BRANCH, BUS, COST, DCLINE, GEN } from "../columns.ts";
import { mapped, paired } from "./operators.ts";
import type { Scanner } from "./scanner.ts";
import { asMatrix, asScalar, newMatrix, offsetOf, scalar, type Matrix, type Value } from "./values.ts";

interface Builtin {
  /** The least and the most arguments. */
  takes: [number, number];
  call(scanner: Scanner, args: Value[], name: string): Value;
}

const DEGREE = Math.PI / 180;

/** The functions that return a table's column names, one per output. */
export const COLUMN_FUNCTIONS = new Map<string, Record<string, number>>([
  ["idx_bus", BUS],
  ["idx_brch", BRANCH],
  ["idx_gen", GEN],
  ["idx_cost", COST],
]);

function constant(value: number, logical = false): Builtin {
  return { takes: [0, 0], call: () => scalar(value, logical) };
}

function filled(value: number, logical = false): Builtin {
  return {
    takes: [0, 2],
    call(scanner, args) {
      const sizes = args.flatMap((arg) => [...asMatrix(scanner, arg).data.subarray(0, 3)]);
      if (sizes.length > 2 || sizes.some((size) => size !== Math.floor(size)))
        scanner.fail("a size must be one or two whole numbers.");
      const [rows = 1, columns = rows] = sizes.map((size) => Math.max(0, size));
      const result = newMatrix(scanner, rows, columns, logical);
      result.data.fill(value);
      return result;
    },
  };
}

function elementary(compute: (x: number) => number): Builtin {
  return {
    takes: [1, 1],
    call: (scanner, [arg], name) =>
      mapped(scanner, asMatrix(scanner, arg), (x) => {
        const y = compute(x);
        return Number.isNaN(y) && Number.isFinite(x)
          ? scanner.fail(`${name}(${x}) is not a real number.`)
          : y;
      }),
  };
}

function test(holds: (x: number) => boolean): Builtin {
  return { takes: [1, 1], call: (scanner, [arg]) => mapped(scanner, asMatrix(scanner, arg), holds, true) };
}

function binary(compute: (a: number, b: number) => number): Builtin {
  return {
    takes: [2, 2],
    call: (scanner, [a, b]) => paired(scanner, asMatrix(scanner, a), asMatrix(scanner, b), compute),
  };
}

/** Along a vector, or down each column of a matrix. With no `start`, nothing gives nothing. */
function reduced(
  scanner: Scanner,
  source: Matrix,
  combine: (a: number, b: number) => number,
  start?: number,
): Matrix {
  if (source.data.length === 0 && start === undefined) return newMatrix(scanner, 0, 0);
  scanner.spend(source.data.length);
  const result = newMatrix(scanner, 1, source.rows === 1 ? 1 : Math.max(1, source.columns));
  result.data.fill(start ?? NaN);
  source.data.forEach(
    (entry, index) =>
      (result.data[index % result.columns] = combine(result.data[index % result.columns], entry)),
  );
  return result;
}

function reduction(combine: (a: number, b: number) => number, start: number, logical = false): Builtin {
  return {
    takes: [1, 1],
    call: (scanner, [arg]) => ({ ...reduced(scanner, asMatrix(scanner, arg), combine, start), logical }),
  };
}

function extreme(pick: (a: number, b: number) => number): Builtin {
  const skipNaN = (a: number, b: number): number => (Number.isNaN(a) ? b : Number.isNaN(b) ? a : pick(a, b));
  return {
    takes: [1, 2],
    call: (scanner, args, name) =>
      args.length === 2
        ? binary(skipNaN).call(scanner, args, name)
        : reduced(scanner, asMatrix(scanner, args[0]), skipNaN),
  };
}

export function dimensions(value: Value): [rows: number, columns: number] {
  if (value.kind === "matrix") return [value.rows, value.columns];
  if (value.kind === "cell") return [value.rows.length, value.rows[0]?.length ?? 0];
  return [1, value.kind === "text" ? value.text.length : 1];
}

function measure(compute: (rows: number, columns: number) => number, logical = false): Builtin {
  return { takes: [1, 1], call: (_, [arg]) => scalar(compute(...dimensions(arg)), logical) };
}

const size: Builtin = {
  takes: [1, 2],
  call(scanner, [arg, side]) {
    if (side) return scalar(dimensions(arg)[asScalar(scanner, side) - 1] ?? 1);
    return { kind: "matrix", rows: 1, columns: 2, data: Float64Array.from(dimensions(arg)) };
  },
};

const find: Builtin = {
  takes: [1, 1],
  call(scanner, [arg]) {
    const source = asMatrix(scanner, arg);
    const data = newMatrix(scanner, 1, source.data.length)
      .data.map((_, position) => (source.data[offsetOf(source, position)] === 0 ? 0 : position + 1))
      .filter((position) => position > 0);
    const isRow = source.rows === 1;
    return { kind: "matrix", rows: isRow ? 1 : data.length, columns: isRow ? data.length : 1, data };
  },
};

const dclineColumns: Builtin = {
  takes: [0, 0],
  call: () => ({
    kind: "struct",
    fields: new Map(Object.entries(DCLINE).map(([name, column]) => [name, scalar(column)])),
  }),
};

const AS_IN_JAVASCRIPT = [
  "abs",
  "sqrt",
  "exp",
  "log",
  "log2",
  "log10",
  "sin",
  "cos",
  "tan",
  "asin",
  "acos",
  "atan",
  "sinh",
  "cosh",
  "tanh",
  "floor",
  "ceil",
  "sign",
] as const;

export const FUNCTIONS = new Map<string, Builtin>([
  ...AS_IN_JAVASCRIPT.map((name): [string, Builtin] => [name, elementary((x) => Math[name](x))]),
  ...Object.entries({
    pi: constant(Math.PI),
    eps: constant(Number.EPSILON),
    nargin: constant(0),
    Inf: filled(Infinity),
    inf: filled(Infinity),
    NaN: filled(NaN),
    nan: filled(NaN),
    true: filled(1, true),
    false: filled(0, true),
    zeros: filled(0),
    ones: filled(1),
    round: elementary((x) => Math.sign(x) * Math.round(Math.abs(x))),
    fix: elementary(Math.trunc),
    sind: elementary((x) => Math.sin(x * DEGREE)),
    cosd: elementary((x) => Math.cos(x * DEGREE)),
    tand: elementary((x) => Math.tan(x * DEGREE)),
    asind: elementary((x) => Math.asin(x) / DEGREE),
    acosd: elementary((x) => Math.acos(x) / DEGREE),
    atand: elementary((x) => Math.atan(x) / DEGREE),
    deg2rad: elementary((x) => x * DEGREE),
    rad2deg: elementary((x) => x / DEGREE),
    atan2: binary(Math.atan2),
    hypot: binary(Math.hypot),
    power: binary(Math.pow),
    mod: binary((a, b) => (b === 0 ? a : a - Math.floor(a / b) * b)),
    rem: binary((a, b) => a % b),
    isinf: test((x) => Math.abs(x) === Infinity),
    isnan: test(Number.isNaN),
    isfinite: test(Number.isFinite),
    min: extreme(Math.min),
    max: extreme(Math.max),
    sum: reduction((a, b) => a + b, 0),
    any: reduction((a, b) => +(a !== 0 || Math.abs(b) > 0), 0, true),
    all: reduction((a, b) => +(a !== 0 && b !== 0), 1, true),
    numel: measure((rows, columns) => rows * columns),
    length: measure((rows, columns) => (rows * columns === 0 ? 0 : Math.max(rows, columns))),
    isempty: measure((rows, columns) => +(rows * columns === 0), true),
    size,
    find,
    idx_dcline: dclineColumns,
  }),
]);
