/** Equation numbers are those of docs/interior-point.md. */
import { Indices, Reals, vectorOf } from "../memory";
import { Barrier } from "./barrier";
import { Level } from "./level";
import { Variables } from "./variables";

/** A port is a node of one level, and a linking row that some variables tie it to. */
export class Ports {
  /** `start` is by level, and `firstVariable` by port. Each runs up to the next one's. */
  constructor(
    readonly start: Indices,
    readonly node: Indices,
    readonly terminal: Indices,
    readonly row: Indices,
    readonly firstVariable: Indices,
  ) {}
}

/**
 * The variables of the rows that link a window's levels. Each is a row of its own in a barrier, whose dual follows
 * from those of its linking rows and its bus (I.18).
 */
export class Linking {
  readonly barrier: Barrier;
  /** By linking row: its dual ω, and that dual's step. */
  readonly dual: Reals;
  readonly step: Reals;

  /**
   * By variable, `sign` is what it injects at its port's node, and `row` and `coefficient` have two entries, in rising
   * order. `bound` is each linking row's right-hand side.
   */
  constructor(
    readonly variables: Variables,
    readonly sign: Reals,
    readonly row: Indices,
    readonly coefficient: Reals,
    readonly rows: i32,
    readonly bound: Reals,
    readonly ports: Ports,
  ) {
    this.barrier = new Barrier(variables.count, variables.count);
    this.dual = vectorOf<f64>(rows);
    this.step = vectorOf<f64>(rows);
  }

  /** The levels have started. */
  start(price: f64, mu: f64, levels: Level[]): void {
    this.barrier.clear(mu);
    for (let row = 0; row < this.rows; row++) this.dual[row] = price;
    this.derive(levels, false);
    this.variables.addTo(this.barrier);
  }

  /** (I.18), for the duals or for their steps. */
  derive(levels: Level[], ofSteps: bool): void {
    const own = ofSteps ? this.barrier.dy : this.barrier.y;
    const ofRows = ofSteps ? this.step : this.dual;
    const row = this.row;
    const coefficient = this.coefficient;
    const ports = this.ports;
    for (let variable = 0, k = 0; variable < this.variables.count; variable++, k += 2)
      own[variable] = coefficient[k] * ofRows[row[k]] + coefficient[k + 1] * ofRows[row[k + 1]];
    for (let place = 0; place < levels.length; place++) {
      const ofNodes = ofSteps ? levels[place].barrier.dy : levels[place].barrier.y;
      for (let p = ports.start[place]; p < ports.start[place + 1]; p++)
        for (let variable = ports.firstVariable[p]; variable < ports.firstVariable[p + 1]; variable++)
          own[variable] += this.sign[variable] * ofNodes[ports.node[p]];
    }
  }

  /** The levels have taken theirs. */
  takeStep(levels: Level[]): void {
    for (let row = 0; row < this.rows; row++) this.dual[row] += this.barrier.dualStep * this.step[row];
    this.derive(levels, false);
    this.barrier.takeStep();
  }

  report(values: Reals, duals: Reals): void {
    this.variables.report(this.barrier, values);
    duals.copy(this.dual, this.rows);
  }
}
