/** Equation numbers are those of docs/interior-point.md. */
import { Vector } from "../memory";
import { Barrier } from "./barrier";
import { Factorised, Level } from "./level";
import { SchurComplement } from "./schur";
import { Settings } from "./settings";
import { chooseStepLengths, chooseTargets, weightedMean } from "./steps";

/** A zero pivot is rare in one level, and costs it another attempt. A window would meet one in most attempts. */
const ANGLE_REGULARISATION: f64 = 1e-14;

/**
 * One attempt at a window: its iterate, and the Newton directions from it. A window does not fit the processor's
 * cache, so each pass does all that it can for one level before it turns to the next.
 */
export class Newton {
  private readonly levels: Level[] = [];
  /** Each level's, and last that of the linking variables, if there are any. */
  private readonly barriers: Barrier[] = [];
  private mu: f64 = 0;

  constructor(
    count: i32,
    levels: Vector<Level>,
    private readonly schur: SchurComplement | null,
    private readonly settings: Settings,
  ) {
    let price: f64 = 0;
    let size: f64 = 0;
    for (let place = 0; place < count; place++) {
      this.levels.push(levels[place]);
      this.barriers.push(levels[place].barrier);
      price += levels[place].price;
      size += abs(levels[place].price);
    }
    this.mu = settings.initialMu * (size / f64(count) + 10);
    for (let place = 0; place < count; place++) levels[place].start(this.mu, settings);
    if (schur) {
      schur.linking.start(price / f64(count), this.mu, this.levels);
      this.barriers.push(schur.linking.barrier);
    }
  }

  /** Returns the new μ, or NaN where the system is singular. */
  iterate(): f64 {
    const schur = this.schur;
    if (!this.predict()) return NaN;
    chooseTargets(this.barriers, this.settings);
    this.correct();
    chooseStepLengths(this.barriers, this.mu, this.settings);
    for (let place = 0; place < this.levels.length; place++) this.levels[place].takeStep();
    if (schur) schur.linking.takeStep(this.levels);
    return (this.mu = weightedMean(this.barriers, (barrier) => barrier.mu));
  }

  /** The MW that the last step left in some balance, at the least. */
  get curveResidual(): f64 {
    return this.levels.reduce<f64>((worst, level) => max(worst, level.curveResidual), 0);
  }

  /** Far from the optimum, negative curvature only sends the steps astray, and is left out. */
  private predict(): bool {
    const schur = this.schur;
    const isFar = this.mu > this.settings.farAboveMu;
    if (schur) schur.linking.barrier.preparePredictor();
    if (!this.factorise(isFar)) return false;
    if (schur !== null && !schur.factorise(isFar) && !(this.factorise(true) && schur.factorise(true)))
      return false;
    this.finishSolve((barrier) => barrier.completePredictor());
    return true;
  }

  private correct(): void {
    const schur = this.schur;
    if (schur) {
      schur.linking.barrier.prepareCorrector();
      schur.beginSolve();
    }
    for (let place = 0; place < this.levels.length; place++) {
      this.barriers[place].prepareCorrector();
      this.forward(place);
    }
    this.finishSolve((barrier) => barrier.completeCorrector());
  }

  /** Factorises each level, with the predictor's forward substitution. One whose inertia is wrong is made convex. */
  private factorise(convexify: bool): bool {
    const schur = this.schur;
    const maxHessian = this.settings.maxHessian;
    const share = schur !== null || this.settings.regulariseAngles ? ANGLE_REGULARISATION : 0;
    if (schur) {
      schur.begin();
      schur.beginSolve();
    }
    for (let place = 0; place < this.levels.length; place++) {
      const level = this.levels[place];
      level.preparePredictor();
      if (schur) schur.addScaling(place, level);
      const needsCorrection = convexify || level.factorise(maxHessian, false, share) !== Factorised.Regular;
      if (needsCorrection && level.factorise(maxHessian, true, share) === Factorised.Singular) return false;
      if (schur) schur.condense(place, level);
      this.forward(place);
    }
    return true;
  }

  private forward(place: i32): void {
    const schur = this.schur;
    const level = this.levels[place];
    level.assembleResiduals();
    if (schur) schur.forward(place, level);
    else level.nodes.matrix.forward(level.nodes.vector);
  }

  private finishSolve(complete: (barrier: Barrier) => void): void {
    const schur = this.schur;
    if (schur) schur.solve();
    for (let place = 0; place < this.levels.length; place++) {
      const level = this.levels[place];
      if (schur) schur.correct(place, level);
      level.nodes.matrix.backward(level.nodes.vector);
      level.recoverSteps();
      complete(level.barrier);
    }
    if (!schur) return;
    schur.linking.derive(this.levels, true);
    complete(schur.linking.barrier);
  }
}
