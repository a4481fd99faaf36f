import { KINDS } from "../model/kinds.ts";
import type { Axis, Program } from "../model/program.ts";

/** What the model promises of every equation and limit. */
const PROMISED_MW = 1e-4;

export interface Breach {
  /** The kind of the row or column. */
  name: string;
  megawatts: number;
}

/**
 * A test of points against a program's rows, curves and bounds, which gives the worst breach of the model's promise.
 * Rows and columns that are added to the program later play no part.
 */
export function feasibilityCheck(program: Program): (primal: Float64Array) => Breach | undefined {
  const { rows, columns, terms, curves } = program;
  const [rowCount, columnCount, termCount] = [rows.count, columns.count, terms.count];
  return (primal) => {
    const activity = new Float64Array(rowCount);
    for (let term = 0, { row, column, coefficient } = terms; term < termCount; term++)
      activity[row[term]] += coefficient[term] * primal[column[term]];
    for (const { curve, conductance, shift, fromAngle, toAngle, fromRow, toRow } of curves) {
      const half = curve.loss(conductance, primal[fromAngle] - primal[toAngle] - shift) / 2;
      activity[fromRow] -= half;
      activity[toRow] -= half;
    }
    let worst: Breach | undefined;
    const test = ({ kind, lower, upper }: Axis, values: Float64Array, count: number): void => {
      for (let index = 0; index < count; index++) {
        const megawatts = Math.max(lower[index] - values[index], values[index] - upper[index]);
        // Written so that NaN fails.
        if (!(megawatts <= (worst?.megawatts ?? PROMISED_MW)))
          worst = { name: KINDS[kind[index]].name, megawatts };
      }
    };
    test(rows, activity, rowCount);
    test(columns, primal, columnCount);
    return worst;
  };
}

export function causeOfBreach({ name, megawatts }: Breach): string {
  return `The answer from HiGHS failed its check: it misses "${name}" by ${Number(megawatts.toPrecision(2))} MW. Look for impedances, capacities or costs of very different sizes.`;
}
