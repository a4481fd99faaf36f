/** Equation numbers are those of docs/interior-point.md. */
import type { Network } from "../model/network.ts";
import type { Pattern } from "../sparse/bus-matrix.ts";
import type { SymbolicFactor } from "../sparse/ordering.ts";
import { Skyline } from "../sparse/skyline.ts";
import { Terminals } from "../sparse/terminals.ts";
import { DUAL_REGULARISATION, type KktSystem } from "./kkt.ts";
import type { Linking } from "./linking.ts";

/** A share of each diagonal entry that is added to it, or a store with a huge Θ cancels to a zero pivot. */
const RELATIVE_REGULARISATION = 1e-13;
/** A pivot that is negative by this many times its regularisation is not so through rounding. */
const DOUBT = 1e4;

/**
 * A window's Newton system, reduced to its linking rows (I.20). Each level is factorised on its own, and leaves a
 * dense block on the rows that its buses are tied to.
 */
export class SchurComplement {
  private readonly matrix = new Skyline();
  /** The buses that have a store or a flexible unit, and by bus its place among them. */
  private readonly sites: number[];
  private readonly terminalOf: Int32Array;
  private readonly terminalsOf = new WeakMap<SymbolicFactor, Terminals>();
  /** By level: W, and each port's entry of B. */
  private readonly levels: { terminals: Terminals; w: Float64Array; coupling: Float64Array }[] = [];
  private readonly mostPorts: number;
  private linking!: Linking;
  private regularisation = new Float64Array(0);

  constructor({ buses, storage, units, reservoirs }: Network) {
    const sites = [
      ...reservoirs.stores.map((store) => storage.bus[store]),
      ...reservoirs.flexible.map((unit) => units.bus[unit]),
    ];
    this.sites = [...new Set(sites)];
    this.mostPorts = sites.length;
    this.terminalOf = new Int32Array(buses.count);
    this.sites.forEach((bus, terminal) => (this.terminalOf[bus] = terminal));
  }

  /** The rows are in time order, so the matrix is a band. Only those that close a cycle, or count water, are long. */
  shape(linking: Linking, patterns: Pattern[]): void {
    const { row, ports, count, bound } = linking;
    const firstColumn = Int32Array.from(bound.keys());
    for (let k = 0; k < 2 * count; k += 2)
      firstColumn[row[k + 1]] = Math.min(firstColumn[row[k + 1]], row[k]);
    for (const own of ports) {
      const lowest = Math.min(...own.map((port) => port.row));
      for (const port of own) firstColumn[port.row] = Math.min(firstColumn[port.row], lowest);
    }
    this.linking = linking;
    this.matrix.shape(firstColumn);
    this.regularisation = new Float64Array(bound.length);
    patterns.forEach(({ symbolic }, place) => {
      const terminals =
        this.terminalsOf.get(symbolic) ??
        new Terminals(
          symbolic,
          this.sites.map((bus) => symbolic.permuted[bus]),
        );
      this.terminalsOf.set(symbolic, terminals);
      if (this.levels[place]?.terminals !== terminals)
        this.levels[place] = {
          terminals,
          w: terminals.newFactor(),
          coupling: new Float64Array(this.mostPorts),
        };
    });
  }

  /** Adds the linking variables' Θ to their buses' rows of a level. */
  addScaling(place: number, { barrier, matrix }: KktSystem): void {
    const { ports, barrier: own } = this.linking;
    for (const { bus, first, end } of ports[place])
      for (let variable = first; variable < end; variable++)
        barrier.rowTheta[matrix.permuted[bus]] += own.rowTheta[variable] * (1 + RELATIVE_REGULARISATION);
  }

  /** Starts the matrix as C of (I.19). */
  begin(): void {
    const { row, coefficient, count, barrier } = this.linking;
    const { matrix, regularisation } = this;
    const { values, offset } = matrix;
    matrix.clear();
    for (let variable = 0, k = 0; variable < count; variable++, k += 2) {
      const theta = barrier.rowTheta[variable];
      values[offset[row[k]] + row[k]] += theta * coefficient[k] * coefficient[k];
      values[offset[row[k + 1]] + row[k]] += theta * coefficient[k] * coefficient[k + 1];
      values[offset[row[k + 1]] + row[k + 1]] += theta * coefficient[k + 1] * coefficient[k + 1];
    }
    for (let index = 0; index < regularisation.length; index++) {
      regularisation[index] = RELATIVE_REGULARISATION * values[offset[index] + index] + DUAL_REGULARISATION;
      values[offset[index] + index] += regularisation[index];
    }
  }

  /** Adds Bᵀ·K⁻¹·B of a level that has just been factorised. */
  condense(place: number, kkt: KktSystem): void {
    const { terminalOf } = this;
    const { coefficient, sign, barrier } = this.linking;
    const { values, offset } = this.matrix;
    const { terminals, w, coupling } = this.levels[place];
    const ports = this.linking.ports[place];
    terminals.condense(kkt.matrix, w);
    for (let p = 0; p < ports.length; p++) {
      const { bus, row, first, end } = ports[p];
      const inverse = terminalOf[bus] * terminals.count;
      coupling[p] = 0;
      for (let variable = first; variable < end; variable++)
        coupling[p] += barrier.rowTheta[variable] * sign[variable] * coefficient[2 * variable];
      for (let q = 0; q <= p; q++) {
        const other = ports[q];
        const entry = row > other.row ? offset[row] + other.row : offset[other.row] + row;
        values[entry] += coupling[p] * coupling[q] * terminals.inverse[inverse + terminalOf[other.bus]];
      }
    }
  }

  /** Returns false where negative curvature leaves it indefinite. A convex system can only seem so, by rounding. */
  factorise(isConvex: boolean): boolean {
    return this.matrix.factorise(this.regularisation, isConvex ? Infinity : DOUBT);
  }

  /** Starts the right-hand side as minus the linking rows' residuals. */
  beginSolve(): void {
    const { row, coefficient, count, barrier, bound, step } = this.linking;
    step.set(bound);
    for (let variable = 0, k = 0; variable < count; variable++, k += 2) {
      step[row[k]] -= coefficient[k] * barrier.rowActivity[variable];
      step[row[k + 1]] -= coefficient[k + 1] * barrier.rowActivity[variable];
    }
  }

  /** Does a level's forward substitution, with its linking variables, and takes Bᵀ·K⁻¹·r from the right-hand side. */
  forward(place: number, { matrix, vector }: KktSystem): void {
    const { sign, barrier, step } = this.linking;
    const { terminals, w, coupling } = this.levels[place];
    const ports = this.linking.ports[place];
    for (const { bus, first, end } of ports)
      for (let variable = first; variable < end; variable++)
        vector[2 * matrix.permuted[bus] + 1] += sign[variable] * barrier.rowActivity[variable];
    matrix.forward(vector);
    for (let p = 0; p < ports.length; p++)
      step[ports[p].row] -= coupling[p] * terminals.read(matrix, w, this.terminalOf[ports[p].bus], vector);
  }

  solve(): void {
    this.matrix.solve(this.linking.step);
  }

  /** Adds B·Δω to a level's right-hand side, before its backward substitution (I.21). */
  correct(place: number, { vector }: KktSystem): void {
    const { terminals, w, coupling } = this.levels[place];
    const { ports, step } = this.linking;
    for (let p = 0; p < ports[place].length; p++) {
      const { bus, row } = ports[place][p];
      terminals.add(w, this.terminalOf[bus], coupling[p] * step[row], vector);
    }
  }
}
