import type { Basis } from "highs";
import type { Axis, Program } from "../model/program.ts";
import type { Iterate } from "./sqp.ts";

/** HiGHS's statuses. */
export const LOWER = 0;
export const BASIC = 1;

/** A slot, from 1, for the key of each row or column that any start has. */
class Slots extends Map<number, number> {
  claim(axis: Axis): Int32Array {
    for (let index = 0; index < axis.count; index++)
      if (!this.has(axis.key(index))) this.set(axis.key(index), this.size + 1);
    return this.find(axis);
  }

  find(axis: Axis): Int32Array {
    const slots = new Int32Array(axis.count);
    for (let index = 0; index < axis.count; index++) slots[index] = this.get(axis.key(index)) ?? 0;
    return slots;
  }
}

/** One level's part of an iterate, by slot. */
export interface Start {
  colStatus: Uint8Array;
  rowStatus: Uint8Array;
  primal: Float64Array;
}

/** Carries a basis and a point from one state's program to another's, which may lack or add rows and columns. */
export class Starts {
  private readonly columns = new Slots();
  private readonly rows = new Slots();

  /** By the level's place in its window. */
  store({ columns, rows }: Program, { basis, primal }: Iterate): Start[] {
    const [ofColumns, ofRows] = [this.columns.claim(columns), this.rows.claim(rows)];
    const starts: Start[] = [];
    const startAt = (place: number): Start =>
      (starts[place] ??= {
        colStatus: new Uint8Array(this.columns.size + 1).fill(LOWER),
        rowStatus: new Uint8Array(this.rows.size + 1).fill(BASIC),
        primal: new Float64Array(this.columns.size + 1),
      });
    ofRows.forEach((slot, row) => (startAt(rows.place[row]).rowStatus[slot] = basis.rowStatus[row]));
    ofColumns.forEach((slot, column) => {
      const start = startAt(columns.place[column]);
      start.colStatus[slot] = basis.colStatus[column];
      start.primal[slot] = primal[column];
    });
    return starts;
  }

  /** HiGHS mends a basis that has too many or too few members, or is singular. */
  restore({ columns, rows }: Program, starts: (Start | undefined)[]): Iterate {
    const ofColumns = this.columns.find(columns);
    const primal = new Float64Array(ofColumns).map(
      (slot, column) => starts[columns.place[column]]?.primal[slot] ?? 0,
    );
    const basis = {
      colStatus: ofColumns.map((slot, column) => starts[columns.place[column]]?.colStatus[slot] ?? LOWER),
      rowStatus: this.rows.find(rows).map((slot, row) => starts[rows.place[row]]?.rowStatus[slot] ?? BASIC),
    };
    return { basis, primal };
  }
}

/** Keeps one iterate as a start for other programs, with slots of its own. */
export function startFrom(program: Program, iterate: Iterate): (next: Program) => Iterate {
  const starts = new Starts();
  const stored = starts.store(program, iterate);
  return (next) => starts.restore(next, stored);
}

/** A basis for a program that has gained rows and columns at its end. */
export function extended({ colStatus, rowStatus }: Basis, { columns, rows }: Program): Basis {
  return {
    colStatus: new Int32Array(columns.count).map((_, column) => colStatus[column] ?? LOWER),
    rowStatus: new Int32Array(rows.count).map((_, row) => rowStatus[row] ?? BASIC),
  };
}
