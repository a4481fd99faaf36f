import type { CurveTerm, Formulation, ProblemSize } from "./formulation.ts";

export interface ColumnSpec {
  lower: number;
  upper: number;
  cost?: number;
  quadraticCost?: number;
  binary?: boolean;
}

/** Builds a `Formulation`. */
export class Program implements Formulation {
  constant = 0;
  readonly columns: Formulation["columns"] = [];
  readonly rows: Formulation["rows"] = [];

  addColumn(kind: string, id: string, spec: ColumnSpec): number {
    const { lower, upper, cost = 0, quadraticCost = 0, binary = false } = spec;
    return this.columns.push({ name: `${kind}[${id}]`, lower, upper, cost, quadraticCost, binary }) - 1;
  }

  /** A column that stands for `sign` times the variable described, so that backward amounts read as positive. */
  addSignedColumn(kind: string, id: string, sign: number, spec: ColumnSpec): number {
    if (sign > 0) return this.addColumn(kind, id, spec);
    const { lower, upper, cost = 0 } = spec;
    return this.addColumn(kind, id, { ...spec, lower: 0 - upper, upper: 0 - lower, cost: 0 - cost });
  }

  addRow(kind: string, id: string, lower: number, upper: number): number {
    return this.rows.push({ name: `${kind}[${id}]`, lower, upper, terms: [], curves: [] }) - 1;
  }

  addTerm(row: number, column: number, coefficient: number): void {
    if (coefficient !== 0) this.rows[row].terms.push({ column, coefficient });
  }

  addCurve(row: number, curve: CurveTerm): void {
    this.rows[row].curves.push(curve);
  }
}

export function sizeOf({ rows, columns }: Formulation): ProblemSize {
  let nonzeros = 0;
  for (const { terms, curves } of rows) {
    nonzeros +=
      terms.length + new Set(curves.flatMap((curve) => curve.terms.map(({ column }) => column))).size;
  }
  return { rows: rows.length, columns: columns.length, nonzeros };
}
