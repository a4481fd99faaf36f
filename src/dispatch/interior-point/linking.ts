import type { Network } from "../model/network.ts";
import { injectionSign, isLinked } from "../model/offers.ts";
import { ABSENT, type Point } from "../model/program.ts";
import type { WindowProgram } from "../model/window-program.ts";
import type { Address, Kernel } from "./kernel.ts";
import type { SentLevel } from "./presolve.ts";
import { Variables } from "./variables.ts";

/** The buses that have a store or a flexible unit. */
export function sitesOf({ storage, units, reservoirs }: Network): number[] {
  const ofStores = reservoirs.stores.map((store) => storage.bus[store]);
  return [...new Set([...ofStores, ...reservoirs.flexible.map((unit) => units.bus[unit])])];
}

/** The variables of the rows that link a window's levels, read from its program. Rows count from the first of them. */
export class Linking {
  private readonly window: WindowProgram;
  /** By variable: the levels' offers, and then the linking part's own columns. */
  private readonly column: number[] = [];
  private readonly sign: Float64Array;
  /** By offer. */
  private readonly bus: number[] = [];
  /** By level. */
  private readonly firstOffer = [0];
  /** Two for each variable. One that lies in a single row has a second coefficient of zero. */
  private readonly row: Int32Array;
  private readonly coefficient: Float64Array;
  /** By row: its right-hand side. */
  private readonly bound: Float64Array;

  constructor(window: WindowProgram) {
    const { program, levels, linking } = window;
    const { terms, rows, columns } = program;
    const { column } = this;
    const signs: number[] = [];
    for (const { problem, offerColumn } of levels) {
      const { count, kind, bus } = problem.offers;
      for (let offer = 0; offer < count; offer++) {
        if (!isLinked(kind[offer]) || offerColumn[offer] === ABSENT) continue;
        column.push(offerColumn[offer]);
        signs.push(injectionSign(kind[offer]));
        this.bus.push(bus[offer]);
      }
      this.firstOffer.push(column.length);
    }
    for (let own = linking.firstColumn; own < columns.count; own++) column.push(own);
    this.window = window;
    (this.sign = new Float64Array(column.length)).set(signs);
    this.row = new Int32Array(2 * column.length);
    this.coefficient = new Float64Array(2 * column.length);
    this.bound = rows.lower.slice(linking.firstRow, rows.count);

    const variableOf = new Map<number, number>();
    column.forEach((own, variable) => variableOf.set(own, variable));
    for (let term = linking.firstTerm; term < terms.count; term++) {
      const first = 2 * variableOf.get(terms.column[term])!;
      const slot = this.coefficient[first] === 0 ? first : first + 1;
      this.row[slot] = this.row[first + 1] = terms.row[term] - linking.firstRow;
      this.coefficient[slot] = terms.coefficient[term];
    }
  }

  /** How many doubles `postsolve` needs in the kernel. */
  get room(): number {
    return this.column.length + this.bound.length;
  }

  /** Makes the window's Schur complement. `terminals` holds the address of each level's, which are for `sites`. */
  sendTo(kernel: Kernel, levels: SentLevel[], sites: number[], terminals: Int32Array): Address {
    const { sign, row, coefficient, bound } = this;
    const variables = this.variablesFor(levels).sendTo(kernel);
    const ports = this.sendPorts(kernel, levels, sites);
    return kernel.call(
      "newSchur",
      variables,
      sign,
      row,
      coefficient,
      bound.length,
      bound,
      ports,
      levels.length,
      terminals,
    );
  }

  postsolve(kernel: Kernel, schur: Address, room: Address, { primal, dual }: Point): void {
    const { column } = this;
    const values = kernel.view(room, this.room);
    const duals = values.subarray(column.length);
    kernel.call("reportLinking", schur, room, duals.byteOffset);
    for (let variable = 0; variable < column.length; variable++) primal[column[variable]] = values[variable];
    dual.set(duals, this.window.linking.firstRow);
  }

  /** A bound that is absurdly wide gives way to one from the levels' `bigM`. A point that reaches it fails the check. */
  private variablesFor(levels: SentLevel[]): Variables {
    const { coefficient, sign } = this;
    const { columns } = this.window.program;
    const ofAll = levels.reduce((sum, { bigM }) => sum + bigM, 0);
    const throughput = this.bound.reduce((sum, bound) => sum + 2 * Math.abs(bound), ofAll);
    const variables = new Variables(sign.length);
    this.column.forEach((column, variable) => {
      const lower = columns.lower[column];
      const megawatts = Math.abs(sign[variable] || coefficient[2 * variable]) || 1;
      const widest = (sign[variable] === 0 ? throughput : ofAll / levels.length) / megawatts;
      const upper = Math.min(columns.upper[column], lower + widest);
      variables.add(variable, lower, upper, columns.costWithTieBreak(column), 0, megawatts);
    });
    return variables;
  }

  /** Adjacent offers of one linking row share a port. */
  private sendPorts(kernel: Kernel, levels: SentLevel[], sites: number[]): Address {
    const { bus, firstOffer } = this;
    const terminalOf = new Map(sites.map((site, terminal) => [site, terminal]));
    const [start, node, terminal, row, firstVariable]: number[][] = [[0], [], [], [], []];
    levels.forEach(({ pattern }, place) => {
      for (let variable = firstOffer[place]; variable < firstOffer[place + 1]; variable++) {
        if (variable > firstOffer[place] && row.at(-1) === this.row[2 * variable]) continue;
        node.push(pattern.permuted[bus[variable]]);
        terminal.push(terminalOf.get(bus[variable])!);
        row.push(this.row[2 * variable]);
        firstVariable.push(variable);
      }
      start.push(row.length);
    });
    firstVariable.push(bus.length);
    return kernel.call(
      "newPorts",
      ...[start, node, terminal, row, firstVariable].map((list) => new Int32Array(list)),
    );
  }
}
