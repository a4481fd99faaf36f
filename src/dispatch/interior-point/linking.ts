/** Equation numbers are those of docs/interior-point.md. */
import { injectionSign, isLinked } from "../model/offers.ts";
import { ABSENT, type Point } from "../model/program.ts";
import type { WindowProgram } from "../model/window-program.ts";
import { Barrier, PRIMAL_REGULARISATION } from "./barrier.ts";

/** A bus of one level, and a linking row that its variables tie it to. */
export interface Port {
  bus: number;
  row: number;
  /** Its variables are those from `first` up to `end`. */
  first: number;
  end: number;
}

/**
 * The variables of the rows that link a window's levels, read from its program. Each is a row of its own in a
 * barrier, whose dual follows from those of its linking rows and its bus (I.18). Rows count from the first of them.
 */
export class Linking {
  readonly barrier: Barrier;
  readonly count: number;
  /** By level. */
  readonly ports: Port[][];
  /** By variable: what it injects at its port's bus, if it has one. */
  readonly sign: Float64Array;
  /** Two for each variable. One that lies in a single row has a second coefficient of zero. */
  readonly row: Int32Array;
  readonly coefficient: Float64Array;
  /** By row: its right-hand side, its dual and that dual's step. */
  readonly bound: Float64Array;
  readonly dual: Float64Array;
  readonly step: Float64Array;
  private readonly window: WindowProgram;
  private readonly column: Int32Array;
  private readonly inBarrier: Int32Array;

  constructor(window: WindowProgram) {
    const { program, levels, linking } = window;
    const { terms, rows, columns } = program;
    const offered = levels.map(({ problem: { offers }, offerColumn }) =>
      Array.from(offers.kind.subarray(0, offers.count).keys())
        .filter((offer) => isLinked(offers.kind[offer]) && offerColumn[offer] !== ABSENT)
        .map((offer) => ({
          column: offerColumn[offer],
          bus: offers.bus[offer],
          sign: injectionSign(offers.kind[offer]),
        })),
    );
    const own = Array.from({ length: columns.count - linking.firstColumn }, (_, index) => ({
      column: linking.firstColumn + index,
      sign: 0,
    }));
    const variables = [...offered.flat(), ...own];
    this.window = window;
    this.count = variables.length;
    this.barrier = new Barrier(this.count, this.count);
    this.column = Int32Array.from(variables, ({ column }) => column);
    this.sign = Float64Array.from(variables, ({ sign }) => sign);
    this.inBarrier = new Int32Array(this.count);
    this.row = new Int32Array(2 * this.count);
    this.coefficient = new Float64Array(2 * this.count);
    this.bound = rows.lower.slice(linking.firstRow, rows.count);
    this.dual = new Float64Array(this.bound.length);
    this.step = new Float64Array(this.bound.length);

    const variableOf = new Map(variables.map(({ column }, variable) => [column, variable]));
    for (let term = linking.firstTerm; term < terms.count; term++) {
      const first = 2 * variableOf.get(terms.column[term])!;
      const slot = this.coefficient[first] === 0 ? first : first + 1;
      this.row.fill(terms.row[term] - linking.firstRow, slot, first + 2);
      this.coefficient[slot] = terms.coefficient[term];
    }

    let variable = 0;
    this.ports = offered.map((offers) => {
      const ports: Port[] = [];
      for (const { bus } of offers) {
        const row = this.row[2 * variable];
        if (ports.at(-1)?.row !== row) ports.push({ bus, row, first: variable, end: variable });
        ports.at(-1)!.end = ++variable;
      }
      return ports;
    });
  }

  /**
   * Puts each variable on the central path, with every dual at one price. A bound that is absurdly wide gives way to
   * one from `bigM`, the MW that no level comes near; a point that reaches it fails the check.
   */
  start(price: number, mu: number, bigM: number, busDuals: (place: number, bus: number) => number): void {
    const { barrier, column, coefficient, sign } = this;
    const { columns } = this.window.program;
    const throughput = this.bound.reduce((sum, bound) => sum + 2 * Math.abs(bound), bigM * this.ports.length);
    barrier.clear(mu);
    this.dual.fill(price);
    this.derive(barrier.y, this.dual, busDuals);
    for (let variable = 0; variable < this.count; variable++) {
      const [lower, upper] = [columns.lower[column[variable]], columns.upper[column[variable]]];
      const megawatts = Math.abs(sign[variable] || coefficient[2 * variable]) || 1;
      const widest = (sign[variable] === 0 ? throughput : bigM) / megawatts;
      this.inBarrier[variable] = barrier.add(
        variable,
        lower,
        Math.min(upper, lower + widest),
        columns.costWithTieBreak(column[variable]),
        0,
        PRIMAL_REGULARISATION * megawatts * megawatts,
      );
    }
  }

  /** (I.18), for the duals or for their steps. */
  derive(own: Float64Array, ofRows: Float64Array, ofBuses: (place: number, bus: number) => number): void {
    const { row, coefficient, sign, ports } = this;
    for (let variable = 0, k = 0; variable < this.count; variable++, k += 2)
      own[variable] = coefficient[k] * ofRows[row[k]] + coefficient[k + 1] * ofRows[row[k + 1]];
    for (let place = 0; place < ports.length; place++)
      for (const { bus, first, end } of ports[place])
        for (let variable = first; variable < end; variable++)
          own[variable] += sign[variable] * ofBuses(place, bus);
  }

  postsolve({ primal, dual }: Point): void {
    const { linking, program } = this.window;
    this.column.forEach((column, variable) => {
      primal[column] = this.barrier.snapped(this.inBarrier[variable], program.columns.lower[column]);
    });
    dual.set(this.dual, linking.firstRow);
  }
}
