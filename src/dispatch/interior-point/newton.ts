/** Equation numbers are those of docs/interior-point.md. */
import { interfaceLimits, type FlowLimit } from "../model/flow-limits.ts";
import type { LevelProgram } from "../model/level-program.ts";
import type { Point } from "../model/program.ts";
import type { WindowProgram } from "../model/window-program.ts";
import { BusMatrix, type Pattern } from "../sparse/bus-matrix.ts";
import type { Barrier } from "./barrier.ts";
import { KktSystem } from "./kkt.ts";
import { Linking } from "./linking.ts";
import { Presolve } from "./presolve.ts";
import { SchurComplement } from "./schur.ts";
import type { Settings } from "./settings.ts";
import { meritPrice } from "./start.ts";
import { neighboursOf } from "./sums.ts";

/** A zero pivot is rare in one level, and costs it another attempt. A window would meet one in most attempts. */
const ANGLE_REGULARISATION = 1e-14;

interface Level {
  kkt: KktSystem;
  presolve: Presolve;
  limits: readonly FlowLimit[];
  price: number;
}

/**
 * A window's iterate, and the Newton directions from it. A window does not fit the processor's cache, so each pass
 * does all that it can for one level before it turns to the next.
 */
export class NewtonSystem {
  /** Each level's, and last that of the linking variables, if there are any. */
  barriers: Barrier[] = [];
  private readonly window: WindowProgram;
  /** Of every level with no security limit. */
  private readonly pattern: Pattern;
  private readonly made: Level[] = [];
  private levels: Level[] = [];
  private linking?: Linking;
  /** Of the window in hand, if it has linking rows. */
  private schur?: SchurComplement;
  private readonly keptSchur: SchurComplement;
  private readonly busDual = (place: number, bus: number): number => {
    const { barrier, matrix } = this.levels[place].kkt;
    return barrier.y[matrix.permuted[bus]];
  };
  private readonly busStep = (place: number, bus: number): number => {
    const { barrier, matrix } = this.levels[place].kkt;
    return barrier.dy[matrix.permuted[bus]];
  };

  constructor(window: WindowProgram, pattern: Pattern) {
    const { network } = window.problem;
    const limits = interfaceLimits(network);
    this.window = window;
    this.pattern = limits.length > 0 ? new BusMatrix(network, neighboursOf(network, limits)) : pattern;
    this.keptSchur = new SchurComplement(network);
  }

  /** Reads the program as it is stated now. */
  load(): void {
    const { window } = this;
    this.levels = window.levels.map((level) => this.levelOf(level));
    this.levels.forEach((level, place) => (level.price = meritPrice(window.levels[place].problem)));
    this.barriers = this.levels.map(({ kkt }) => kkt.barrier);
    this.linking = this.schur = undefined;
    if (window.linking.firstRow === window.program.rows.count) return;
    this.linking = new Linking(window);
    this.schur = this.keptSchur;
    this.schur.shape(
      this.linking,
      this.levels.map(({ kkt }) => kkt.matrix),
    );
    this.barriers.push(this.linking.barrier);
  }

  /** Security limits give a level a pattern, and an ordering, of its own. */
  private levelOf(level: LevelProgram): Level {
    const { problem, place } = level;
    const { network, flowLimits: limits } = problem;
    const make = (source: Pattern | number[][]): Level => {
      const kkt = new KktSystem(problem, new BusMatrix(network, source));
      return { kkt, presolve: new Presolve(level, kkt), limits, price: 0 };
    };
    if (limits === problem.interfaceLimits) return (this.made[place] ??= make(this.pattern));
    return this.levels[place]?.limits === limits ? this.levels[place] : make(neighboursOf(network, limits));
  }

  /** Returns the first μ. */
  start({ initialMu, deferPenalties }: Settings): number {
    const { levels, linking } = this;
    const mean = (valueOf: (level: Level) => number): number =>
      levels.reduce((sum, level) => sum + valueOf(level), 0) / levels.length;
    const mu = initialMu * (mean(({ price }) => Math.abs(price)) + 10);
    for (const { kkt, presolve, price } of levels) {
      kkt.start(price, mu);
      presolve.load();
      if (!deferPenalties) presolve.penalties.activateAll();
    }
    linking?.start(
      mean(({ price }) => price),
      mu,
      mean(({ presolve }) => presolve.bigM),
      this.busDual,
    );
    return mu;
  }

  /**
   * Factorises the system, and finds the predictor. Returns false where it is singular. A window that is still `far`
   * from its optimum leaves negative curvature out, which only sends its steps astray.
   */
  predict(settings: Settings, far: boolean): boolean {
    const { schur } = this;
    this.linking?.barrier.preparePredictor();
    const convexify = far && schur !== undefined;
    let status = this.factorise(settings, convexify);
    if (status && schur?.factorise(convexify) === false)
      status = this.factorise(settings, true) && schur.factorise(true);
    if (status) this.finishSolve((barrier) => barrier.completePredictor());
    return status;
  }

  /** `targets` holds σ·μ by barrier. */
  correct(targets: number[]): void {
    this.linking?.barrier.prepareCorrector(targets.at(-1)!);
    this.schur?.beginSolve();
    this.levels.forEach(({ kkt }, place) => {
      kkt.barrier.prepareCorrector(targets[place]);
      this.forward(place, kkt);
    });
    this.finishSolve((barrier) => barrier.completeCorrector());
  }

  /** Both lengths are by barrier. */
  takeStep(primal: number[], dual: number[]): void {
    const { linking } = this;
    this.levels.forEach(({ kkt }, place) => kkt.takeStep(primal[place], dual[place]));
    if (!linking) return;
    const alphaDual = dual.at(-1)!;
    linking.step.forEach((step, row) => (linking.dual[row] += alphaDual * step));
    linking.derive(linking.barrier.y, linking.dual, this.busDual);
    linking.barrier.takeStep(primal.at(-1)!, alphaDual);
  }

  /** The iterate as a point of the program. */
  postsolve(): Point {
    const { columns, rows } = this.window.program;
    const point = { primal: new Float64Array(columns.count), dual: new Float64Array(rows.count) };
    for (const { presolve } of this.levels) presolve.postsolve(point);
    this.linking?.postsolve(point);
    return point;
  }

  /** Factorises each level, with the predictor's forward substitution. One whose inertia is wrong is made convex. */
  private factorise({ maxHessian, regulariseAngles }: Settings, convexify: boolean): boolean {
    const { schur } = this;
    const share = schur || regulariseAngles ? ANGLE_REGULARISATION : 0;
    schur?.begin();
    schur?.beginSolve();
    return this.levels.every(({ kkt, presolve }, place) => {
      presolve.penalties.activateByPricing();
      kkt.barrier.preparePredictor();
      schur?.addScaling(place, kkt);
      const needsCorrection = convexify || kkt.factorise(maxHessian, false, share) !== "factorised";
      if (needsCorrection && kkt.factorise(maxHessian, true, share) === "singular") return false;
      schur?.condense(place, kkt);
      this.forward(place, kkt);
      return true;
    });
  }

  private forward(place: number, kkt: KktSystem): void {
    kkt.assembleResiduals();
    if (this.schur) this.schur.forward(place, kkt);
    else kkt.matrix.forward(kkt.vector);
  }

  private finishSolve(complete: (barrier: Barrier) => void): void {
    const { linking, schur } = this;
    schur?.solve();
    this.levels.forEach(({ kkt }, place) => {
      schur?.correct(place, kkt);
      kkt.matrix.backward(kkt.vector);
      kkt.recoverEliminated();
      complete(kkt.barrier);
    });
    if (!linking) return;
    linking.derive(linking.barrier.dy, linking.step, this.busStep);
    complete(linking.barrier);
  }
}
