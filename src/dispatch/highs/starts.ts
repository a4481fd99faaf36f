import type { Axis, Program } from "../model/program.ts";
import type { Iterate } from "./sqp.ts";

/** HiGHS's statuses. */
const LOWER = 0;
const BASIC = 1;

/** A place, from 1, for the key of each row or column that any start has. */
class Places extends Map<number, number> {
  claim(axis: Axis): Int32Array {
    for (let index = 0; index < axis.count; index++)
      if (!this.has(axis.key(index))) this.set(axis.key(index), this.size + 1);
    return this.find(axis);
  }

  find(axis: Axis): Int32Array {
    const places = new Int32Array(axis.count);
    for (let index = 0; index < axis.count; index++) places[index] = this.get(axis.key(index)) ?? 0;
    return places;
  }
}

/** An iterate by place. */
export interface Start {
  colStatus: Uint8Array;
  rowStatus: Uint8Array;
  primal: Float64Array;
}

/** Carries a basis and a point from one state's program to another's, which may lack or add rows and columns. */
export class Starts {
  private readonly columns = new Places();
  private readonly rows = new Places();

  store({ columns, rows }: Program, { basis, primal }: Iterate): Start {
    const [ofColumns, ofRows] = [this.columns.claim(columns), this.rows.claim(rows)];
    const start = {
      colStatus: new Uint8Array(this.columns.size + 1).fill(LOWER),
      rowStatus: new Uint8Array(this.rows.size + 1).fill(BASIC),
      primal: new Float64Array(this.columns.size + 1),
    };
    ofRows.forEach((place, row) => (start.rowStatus[place] = basis.rowStatus[row]));
    ofColumns.forEach((place, column) => {
      start.colStatus[place] = basis.colStatus[column];
      start.primal[place] = primal[column];
    });
    return start;
  }

  /** HiGHS mends a basis that has too many or too few members, or is singular. */
  restore({ columns, rows }: Program, start: Start): Iterate {
    const ofColumns = this.columns.find(columns);
    const primal = new Float64Array(ofColumns).map((place) => start.primal[place] ?? 0);
    const basis = {
      colStatus: ofColumns.map((place) => start.colStatus[place] ?? LOWER),
      rowStatus: this.rows.find(rows).map((place) => start.rowStatus[place] ?? BASIC),
    };
    return { basis, primal };
  }
}
