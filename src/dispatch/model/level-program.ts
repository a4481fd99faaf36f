import { CONSTRAINTS, VARIABLES, type Kind } from "./kinds.ts";
import type { LevelProblem } from "./problem.ts";
import { ABSENT, Program, type Term } from "./program.ts";

/** Where one level's variables and constraints lie in a program, which it may share with other levels. */
export class LevelProgram {
  readonly problem: LevelProblem;
  readonly program: Program;
  /** In its window. */
  readonly place: number;
  /** By offer. */
  readonly offerColumn: Int32Array;
  /** By flow limit: its row, and the columns of the MW past each end that it has. */
  limits: { row: number; forward: number; backward: number }[] = [];
  /** The `index` of each of the model's kinds, by name. */
  readonly column: Record<keyof typeof VARIABLES, Int32Array>;
  readonly row: Record<keyof typeof CONSTRAINTS, Int32Array>;
  private readonly indices: Int32Array[] = [];

  constructor(problem: LevelProblem, program = new Program(), place = 0) {
    this.place = place;
    this.problem = problem;
    this.program = program;
    this.offerColumn = new Int32Array(problem.offers.bus.length);
    const indexEach = <Name extends string>(kinds: Record<Name, Kind>): Record<Name, Int32Array> =>
      Object.fromEntries(
        Object.entries<Kind>(kinds).map(([name, kind]) => [name, this.index(kind)]),
      ) as Record<Name, Int32Array>;
    this.column = indexEach(VARIABLES);
    this.row = indexEach(CONSTRAINTS);
  }

  /** By element: its first row or column of a kind, or `ABSENT`. The same array serves every state. */
  index(kind: Kind): Int32Array {
    return (this.indices[kind.id] ??= new Int32Array(this.problem.network[kind.table].count).fill(ABSENT));
  }

  /** The ids of the kinds that it has any of. */
  statedKinds(): Set<number> {
    return new Set(this.indices.flatMap((index, id) => (index.some((at) => at !== ABSENT) ? id : [])));
  }

  forget(keptKinds?: Set<number>): void {
    this.offerColumn.fill(ABSENT);
    this.limits = [];
    this.indices.forEach((index, id) => keptKinds?.has(id) || index.fill(ABSENT));
  }

  /** The cost is in money per hour of this level. */
  addVariable(kind: Kind, element: number, lower: number, upper: number, cost = 0, ordinal = 0): number {
    const { columns } = this.program;
    const column = columns.add(kind, element, ordinal, lower, upper, this.place);
    columns.cost[column] = cost * this.problem.costScale;
    if (ordinal <= 1) this.index(kind)[element] = column;
    return column;
  }

  addConstraint(kind: Kind, element: number, lower: number, upper: number, ordinal = 0): number {
    const row = this.program.rows.add(kind, element, ordinal, lower, upper, this.place);
    if (ordinal <= 1) this.index(kind)[element] = row;
    return row;
  }

  /** Adds a multiple of a column to a bus's balance (A.2). */
  inject(bus: number, column: number, coefficient: number): void {
    this.program.addTerm(this.row.balance[bus], column, coefficient);
  }

  /** Adds a multiple of a circuit's whole flow, the left side of (A.3), to a row. */
  addFlow(row: number, circuit: number, factor: number): void {
    const { flow, overload, overloadBackward } = this.column;
    this.program.terms.addSigned(row, flow[circuit], overload[circuit], overloadBackward[circuit], factor);
  }

  /** A multiple of a circuit's whole flow, for a row that is not the program's. */
  flowTerms(circuit: number, factor: number): Term[] {
    return [
      { column: this.column.flow[circuit], coefficient: factor },
      { column: this.column.overload[circuit], coefficient: factor },
      { column: this.column.overloadBackward[circuit], coefficient: -factor },
    ].filter(({ column }) => column !== ABSENT);
  }

  flowAt(primal: Float64Array, circuit: number): number {
    const { flow, overload, overloadBackward } = this.column;
    let sum = flow[circuit] === ABSENT ? 0 : primal[flow[circuit]];
    if (overload[circuit] !== ABSENT) sum += primal[overload[circuit]];
    if (overloadBackward[circuit] !== ABSENT) sum -= primal[overloadBackward[circuit]];
    return sum;
  }

  /** Counts a multiple of a column as a circuit's loss, half at each end (A.2). */
  chargeLoss(circuit: number, column: number, coefficient: number): void {
    const { from, to } = this.problem.network.circuits;
    this.inject(from[circuit], column, -coefficient / 2);
    this.inject(to[circuit], column, -coefficient / 2);
    this.program.columns.loss[column] = coefficient;
  }

  /** What a MW of a circuit's loss takes from the balances of its ends. */
  meanDual(dual: Float64Array, circuit: number): number {
    const { from, to } = this.problem.network.circuits;
    return (dual[this.row.balance[from[circuit]]] + dual[this.row.balance[to[circuit]]]) / 2;
  }
}
