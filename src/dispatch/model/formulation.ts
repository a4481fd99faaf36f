import { KINDS } from "./kinds.ts";
import type { Axis, Term } from "./program.ts";
import type { WindowProblem } from "./window.ts";
import type { WindowProgram } from "./window-program.ts";

export type { Term };

/** coefficient × (1 − cos δ), or coefficient × δ², where δ is the sum of the terms and the offset. */
export interface CurveTerm {
  shape: "cosine" | "quadratic";
  coefficient: number;
  terms: Term[];
  offset: number;
}

/** A level's or a window's full problem, for reading and for export. A name is a kind and an id, as in `flow[L12]`. */
export interface Formulation {
  /** What no variable changes. Costs are money per hour for one level, and money for several. */
  constant: number;
  columns: {
    name: string;
    lower: number;
    upper: number;
    cost: number;
    quadraticCost: number;
    binary: boolean;
  }[];
  /** The sum of a row's terms and curves lies between its bounds. */
  rows: { name: string; lower: number; upper: number; terms: Term[]; curves: CurveTerm[] }[];
}

/** Of the loss model's full formulation. */
export interface ProblemSize {
  rows: number;
  columns: number;
  nonzeros: number;
}

/**
 * As in `flow[L12]`, `line2[L12]`, or `security[L12|L13]` for L12 if L13 trips. In a window of several levels it is
 * `flow[L12,3]` in the third.
 */
export function nameOf(
  { kind, element, ordinal, place }: Axis,
  index: number,
  window: WindowProblem,
): string {
  const { name, table, afterTrip } = KINDS[kind[index]];
  const { rows } = window.network[table];
  const when = window.levels.length > 1 ? `,${place[index] + 1}` : "";
  if (afterTrip) return `${name}[${rows[element[index]].id}|${rows[ordinal[index] - 1].id}${when}]`;
  return `${name}${ordinal[index] || ""}[${rows[element[index]].id}${when}]`;
}

export function formulationOf({ program, problem }: WindowProgram): Formulation {
  const { constant, terms, curves } = program;
  const named = (axis: Axis): { name: string; lower: number; upper: number }[] =>
    Array.from({ length: axis.count }, (_, index) => ({
      name: nameOf(axis, index, problem),
      lower: axis.lower[index],
      upper: axis.upper[index],
    }));
  const { cost, quadraticCost, binary } = program.columns;
  const columns = named(program.columns).map((column, index) => ({
    ...column,
    cost: cost[index],
    quadraticCost: quadraticCost[index],
    binary: binary[index] === 1,
  }));
  const rows: Formulation["rows"] = named(program.rows).map((row) => ({ ...row, terms: [], curves: [] }));
  for (let term = 0; term < terms.count; term++)
    rows[terms.row[term]].terms.push({ column: terms.column[term], coefficient: terms.coefficient[term] });
  for (const { curve, conductance, shift, fromAngle, toAngle, fromRow, toRow } of curves) {
    const half: CurveTerm = {
      shape: curve.shape,
      coefficient: -conductance / (curve.shape === "cosine" ? 1 : 2),
      terms: [
        { column: fromAngle, coefficient: 1 },
        { column: toAngle, coefficient: -1 },
      ],
      offset: 0 - shift,
    };
    for (const row of [fromRow, toRow]) rows[row].curves.push(half);
  }
  return { constant, columns, rows };
}

export function sizeOf({ rows, columns }: Formulation): ProblemSize {
  let nonzeros = 0;
  for (const { terms, curves } of rows) {
    nonzeros +=
      terms.length + new Set(curves.flatMap((curve) => curve.terms.map(({ column }) => column))).size;
  }
  return { rows: rows.length, columns: columns.length, nonzeros };
}
