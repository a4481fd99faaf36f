import type { LevelProgram } from "./level-program.ts";
import { LOSS_FORMS, type LossForm } from "./losses/form.ts";
import { NOT_HELD, type LevelProblem } from "./problem.ts";
import type { Extent } from "./program.ts";
import {
  restate,
  stateBus,
  stateCircuit,
  stateLinking,
  stateLinksAndLimits,
  stateOffers,
} from "./statement.ts";
import type { WindowProgram } from "./window-program.ts";

function formInService({ network, form }: LevelProblem, circuit: number): LossForm {
  return network.circuits.conductance[circuit] > 0 ? form : LOSS_FORMS.none;
}

/** Whether its circuits differ from those of any other level of its form in nothing but being out. */
function isUsual(problem: LevelProblem): boolean {
  const { ratings, circuitIn, forms, heldPiece } = problem;
  if (ratings.anyCircuitVaries) return false;
  for (let circuit = 0; circuit < forms.length; circuit++) {
    if (
      circuitIn[circuit] &&
      (forms[circuit] !== formInService(problem, circuit) || heldPiece[circuit] !== NOT_HELD)
    )
      return false;
  }
  return true;
}

/** One level's buses and circuits, all stated as in service. */
class KeptNetwork {
  private readonly level: LevelProgram;
  private readonly form: LossForm;
  private readonly costScale: number;
  /** Of its rows and columns. */
  private readonly kinds: Set<number>;
  /** By circuit, and once more at the end: where its columns, rows and curves start. */
  private readonly firstColumn: Int32Array;
  private readonly firstRow: Int32Array;
  private readonly firstCurve: Int32Array;

  constructor(level: LevelProgram) {
    const { problem, program } = level;
    const { buses, circuits } = problem.network;
    this.level = level;
    this.form = problem.form;
    this.costScale = problem.costScale;
    [this.firstColumn, this.firstRow, this.firstCurve] = [0, 1, 2].map(
      () => new Int32Array(circuits.count + 1),
    );
    level.forget();
    for (let bus = 0; bus < buses.count; bus++) stateBus(level, bus);
    for (let circuit = 0; circuit <= circuits.count; circuit++) {
      this.firstColumn[circuit] = program.columns.count;
      this.firstRow[circuit] = program.rows.count;
      this.firstCurve[circuit] = program.curves.length;
      if (circuit < circuits.count) stateCircuit(level, circuit, formInService(problem, circuit));
    }
    this.kinds = level.statedKinds();
  }

  stateTheRest(): void {
    this.level.forget(this.kinds);
    stateOffers(this.level);
    stateLinksAndLimits(this.level);
  }

  get fits(): boolean {
    const { form, costScale } = this.level.problem;
    return form === this.form && costScale === this.costScale;
  }

  /** Gives each bus its demand and each island its reference. A dark bus has a fixed angle and no balance. */
  boundBuses(): void {
    const { problem, program, column, row } = this.level;
    const { busIn, demand } = problem;
    const { of, firstBus } = problem.islands;
    const { lower, upper } = program.columns;
    const { lower: least, upper: most } = program.rows;
    const [{ angle }, { balance }] = [column, row];
    for (let bus = 0; bus < busIn.length; bus++) {
      const range = busIn[bus] && firstBus[of[bus]] !== bus ? Infinity : 0;
      lower[angle[bus]] = 0 - range;
      upper[angle[bus]] = range;
      least[balance[bus]] = busIn[bus] ? demand[bus] : -Infinity;
      most[balance[bus]] = busIn[bus] ? demand[bus] : Infinity;
    }
  }

  /** A circuit that is out has its columns fixed at zero, its rows freed and its curve flat. Adds how to undo that. */
  switchOff(undo: (() => void)[]): void {
    const { firstColumn, firstRow, firstCurve } = this;
    const { problem, program } = this.level;
    const { circuitIn } = problem;
    for (let out = circuitIn.indexOf(0); out >= 0; out = circuitIn.indexOf(0, out + 1)) {
      undo.push(
        program.columns.rebound(firstColumn[out], firstColumn[out + 1], 0, 0),
        program.rows.rebound(firstRow[out], firstRow[out + 1], -Infinity, Infinity),
      );
      for (const curve of program.curves.slice(firstCurve[out], firstCurve[out + 1])) {
        const { conductance } = curve;
        curve.conductance = 0;
        undo.push(() => (curve.conductance = conductance));
      }
    }
  }
}

/**
 * States one window after another without writing their networks again, which are most of a program. An outage is a
 * change of bounds. The program is the same whatever was stated before, and has the optimum of `restate`'s.
 */
export class KeptStatement {
  private readonly window: WindowProgram;
  private networks: KeptNetwork[] = [];
  /** Of the networks, which come first. */
  private extent?: Extent;
  private undo: (() => void)[] = [];

  constructor(window: WindowProgram) {
    this.window = window;
  }

  restate(): void {
    const { window } = this;
    const { levels } = window.problem;
    if (!levels.every(isUsual)) return this.restateAnew();
    if (this.networks.length === levels.length && this.networks.every(({ fits }) => fits)) {
      for (const step of this.undo) step();
      window.program.cutBackTo(this.extent!);
    } else this.stateNetworks();
    this.undo = [];
    for (const network of this.networks) {
      network.boundBuses();
      network.switchOff(this.undo);
      network.stateTheRest();
    }
    stateLinking(window);
  }

  /** With only what is in service, as HiGHS needs it. */
  restateAnew(): void {
    this.networks = [];
    restate(this.window);
  }

  private stateNetworks(): void {
    const { window } = this;
    window.clear();
    this.networks = window.levels.map((level) => {
      const network = new KeptNetwork(level);
      if (level.place === 0) window.program.expect(window.levels.length, level.problem.offers.count);
      return network;
    });
    this.extent = window.program.extent();
  }
}
