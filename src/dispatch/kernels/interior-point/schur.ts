/** Equation numbers are those of docs/interior-point.md. */
import { Indices, Pairs, Reals, Vector, vectorOf } from "../memory";
import { pairOf } from "../pair";
import { DUAL_REGULARISATION, Level } from "./level";
import { Linking } from "./linking";
import { Skyline } from "./skyline";
import { Terminals } from "./terminals";

/** A share of each diagonal entry that is added to it, or a store with a huge Θ cancels to a zero pivot. */
const RELATIVE_REGULARISATION: f64 = 1e-13;
/** A pivot that is negative by this many times its regularisation is not so through rounding. */
const DOUBT: f64 = 1e4;

/** The rows are in time order, so the matrix is a band. Only those that close a cycle, or count water, are long. */
function firstColumns(linking: Linking, levels: i32): Indices {
  const row = linking.row;
  const ports = linking.ports;
  const leftmost = vectorOf<i32>(linking.rows);
  for (let k = 0; k < linking.rows; k++) leftmost[k] = k;
  for (let k = 0; k < 2 * linking.variables.count; k += 2)
    leftmost[row[k + 1]] = min(leftmost[row[k + 1]], row[k]);
  for (let place = 0; place < levels; place++) {
    let lowest = linking.rows;
    for (let p = ports.start[place]; p < ports.start[place + 1]; p++) lowest = min(lowest, ports.row[p]);
    for (let p = ports.start[place]; p < ports.start[place + 1]; p++)
      leftmost[ports.row[p]] = min(leftmost[ports.row[p]], lowest);
  }
  return leftmost;
}

/**
 * A window's Newton system, reduced to its linking rows (I.20). Each level is factorised on its own, and leaves a
 * dense block on the rows that its buses are tied to.
 */
export class SchurComplement {
  private readonly matrix: Skyline;
  private readonly regularisation: Reals;
  /** By level. */
  private readonly w: Vector<Pairs>;
  /** By port: its entry of B. */
  private readonly coupling: Reals;

  /** `terminals` is by level. */
  constructor(
    readonly linking: Linking,
    private readonly terminals: Vector<Terminals>,
    levels: i32,
  ) {
    const w = vectorOf<Pairs>(levels);
    for (let place = 0; place < levels; place++) w[place] = terminals[place].newFactor();
    this.w = w;
    this.matrix = new Skyline(linking.rows, firstColumns(linking, levels));
    this.regularisation = vectorOf<f64>(linking.rows);
    this.coupling = vectorOf<f64>(linking.ports.start[levels]);
  }

  /** Starts the matrix as C of (I.19). */
  begin(): void {
    const linking = this.linking;
    const row = linking.row;
    const coefficient = linking.coefficient;
    const rows = this.matrix.rows;
    this.matrix.clear();
    for (let variable = 0, k = 0; variable < linking.variables.count; variable++, k += 2) {
      const theta = linking.barrier.rowTheta[variable];
      rows[row[k]][row[k]] += theta * coefficient[k] * coefficient[k];
      rows[row[k + 1]][row[k]] += theta * coefficient[k] * coefficient[k + 1];
      rows[row[k + 1]][row[k + 1]] += theta * coefficient[k + 1] * coefficient[k + 1];
    }
    for (let k = 0; k < linking.rows; k++) {
      this.regularisation[k] = RELATIVE_REGULARISATION * rows[k][k] + DUAL_REGULARISATION;
      rows[k][k] += this.regularisation[k];
    }
  }

  /** Adds the linking variables' Θ to their buses' rows of a level. */
  addScaling(place: i32, level: Level): void {
    const linking = this.linking;
    const ports = linking.ports;
    for (let p = ports.start[place]; p < ports.start[place + 1]; p++) {
      this.coupling[p] = 0;
      for (let variable = ports.firstVariable[p]; variable < ports.firstVariable[p + 1]; variable++) {
        const theta = linking.barrier.rowTheta[variable];
        level.barrier.rowTheta[ports.node[p]] += theta * (1 + RELATIVE_REGULARISATION);
        this.coupling[p] += theta * linking.sign[variable] * linking.coefficient[2 * variable];
      }
    }
  }

  /** Adds Bᵀ·K⁻¹·B of a level that has just been factorised. */
  condense(place: i32, level: Level): void {
    const ports = this.linking.ports;
    const rows = this.matrix.rows;
    const coupling = this.coupling;
    const terminals = this.terminals[place];
    terminals.condense(level.nodes.matrix, this.w[place]);
    for (let p = ports.start[place]; p < ports.start[place + 1]; p++) {
      const inverse = terminals.inverse.from(ports.terminal[p] * terminals.count);
      for (let q = ports.start[place]; q <= p; q++) {
        const own = rows[max(ports.row[p], ports.row[q])];
        const column = min(ports.row[p], ports.row[q]);
        own[column] += coupling[p] * coupling[q] * inverse[ports.terminal[q]];
      }
    }
  }

  /** Returns false where negative curvature leaves it indefinite. A convex system can only seem so, by rounding. */
  factorise(isConvex: bool): bool {
    return this.matrix.factorise(this.regularisation, isConvex ? Infinity : DOUBT);
  }

  /** Starts the right-hand side as minus the linking rows' residuals. */
  beginSolve(): void {
    const linking = this.linking;
    const step = linking.step;
    step.copy(linking.bound, linking.rows);
    for (let k = 0; k < 2 * linking.variables.count; k++)
      step[linking.row[k]] -= linking.coefficient[k] * linking.barrier.rowActivity[k >> 1];
  }

  /** Does a level's forward substitution, with its linking variables, and takes Bᵀ·K⁻¹·r from the right-hand side. */
  forward(place: i32, level: Level): void {
    const linking = this.linking;
    const ports = linking.ports;
    const matrix = level.nodes.matrix;
    const vector = level.nodes.vector;
    for (let p = ports.start[place]; p < ports.start[place + 1]; p++)
      for (let variable = ports.firstVariable[p]; variable < ports.firstVariable[p + 1]; variable++)
        vector[ports.node[p]] += pairOf(0, linking.sign[variable] * linking.barrier.rowActivity[variable]);
    matrix.forward(vector);
    for (let p = ports.start[place]; p < ports.start[place + 1]; p++)
      linking.step[ports.row[p]] -=
        this.coupling[p] * this.terminals[place].read(matrix, this.w[place], ports.terminal[p], vector);
  }

  solve(): void {
    this.matrix.solve(this.linking.step);
  }

  /** Adds B·Δω to a level's right-hand side, before its backward substitution (I.21). */
  correct(place: i32, level: Level): void {
    const ports = this.linking.ports;
    for (let p = ports.start[place]; p < ports.start[place + 1]; p++) {
      const amount = this.coupling[p] * this.linking.step[ports.row[p]];
      this.terminals[place].add(this.w[place], ports.terminal[p], amount, level.nodes.vector);
    }
  }
}
