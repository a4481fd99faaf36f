import { OptimalityCheck } from "../model/check.ts";
import type { LevelProgram } from "../model/level-program.ts";
import type { Point } from "../model/program.ts";
import type { BusMatrix } from "../sparse/bus-matrix.ts";
import { KktSystem } from "./kkt.ts";
import { Presolve, refuseUnknownKinds } from "./presolve.ts";
import { ATTEMPTS, type Settings } from "./settings.ts";
import { meritPrice } from "./start.ts";

type Ending =
  | { status: "solved"; point: Point }
  | { status: "maxIterations" | "insufficientProgress" | "numericalError" };

/** How the last attempt ended, and the iterations of them all. A solved point has passed the optimality check. */
export type Outcome = Ending & { iterations: number };

const CHECK_FROM_MU = 1e-9;
const SMALLEST_MU = 1e-13;
const DIVERGED_MU = 1e30;

/**
 * Mehrotra's primal-dual predictor-corrector method on a whole level, exact curves included, as derived in
 * docs/interior-point.md. It starts cold each time, so an answer depends on nothing but its level.
 */
export class InteriorPoint {
  private readonly level: LevelProgram;
  private readonly kkt: KktSystem;
  private readonly presolve: Presolve;
  private readonly check: OptimalityCheck;
  private readonly mostSegments: number;
  private iterations = 0;

  constructor(level: LevelProgram, matrix: BusMatrix) {
    this.level = level;
    this.kkt = new KktSystem(level.problem, matrix);
    this.presolve = new Presolve(level, this.kkt, matrix.permuted);
    this.check = new OptimalityCheck(level.program);
    this.mostSegments = level.problem.plan.fits.reduce((most, { length }) => Math.max(most, length), 0);
  }

  /** Solves the program as it is stated now. Throws where that has a variable or a constraint of an unknown kind. */
  solve(): Outcome {
    refuseUnknownKinds(this.level);
    const price = meritPrice(this.level.problem);
    this.iterations = 0;
    for (let index = 0; ; index++) {
      const ending = this.attempt(ATTEMPTS[index], price);
      if (ending.status === "solved" || index === ATTEMPTS.length - 1)
        return { ...ending, iterations: this.iterations };
    }
  }

  private attempt(settings: Settings, price: number): Ending {
    const { kkt, presolve } = this;
    kkt.start(price, settings.initialMu * (Math.abs(price) + 10));
    presolve.load();
    if (!settings.deferPenalties) presolve.penalties.activateAll();
    let lastMu = Infinity;
    let lastProgress = 0;
    for (let iteration = 0; iteration < settings.maxIterations + this.mostSegments; iteration++) {
      if (!this.iterate(settings)) return { status: "numericalError" };
      const { mu } = kkt.barrier;
      if (mu < 0.8 * lastMu || mu < 1) [lastMu, lastProgress] = [mu, iteration];
      if (iteration - lastProgress > settings.stallIterations) return { status: "insufficientProgress" };
      if (mu > CHECK_FROM_MU) continue;
      const point = presolve.postsolve();
      if (!this.check.firstViolation(point, settings.strictCheck)) return { status: "solved", point };
    }
    return { status: "maxIterations" };
  }

  /** Returns false where the numbers have broken down. */
  private iterate({ maxHessian, minSigma, minStepFraction, equalStepLengths }: Settings): boolean {
    const { kkt } = this;
    const { barrier } = kkt;
    this.iterations++;
    this.presolve.penalties.activateByPricing();

    barrier.preparePredictor();
    const needsCorrection = kkt.factorise(maxHessian, false) !== "factorised";
    if (needsCorrection && kkt.factorise(maxHessian, true) === "singular") return false;
    kkt.solve();
    const muRatio = barrier.completePredictor();

    const sigma = Math.min(1, Math.max(minSigma, muRatio * muRatio * muRatio)); // (I.15)
    // A predictor that is soon blocked says little about the second-order term.
    const gamma = Math.min(1, 2 * barrier.maxPrimalStep, 2 * barrier.maxDualStep);
    barrier.prepareCorrector(Math.max(SMALLEST_MU, sigma * barrier.mu), gamma);
    kkt.solve();
    barrier.completeCorrector();

    const tau = Math.max(minStepFraction, 1 - Math.max(1e-6, minSigma, Math.min(barrier.mu, muRatio))); // (I.17)
    const alphaPrimal = Math.min(1, tau * barrier.maxPrimalStep);
    const alphaDual = Math.min(1, tau * barrier.maxDualStep);
    const shorter = Math.min(alphaPrimal, alphaDual);
    kkt.takeStep(equalStepLengths ? shorter : alphaPrimal, equalStepLengths ? shorter : alphaDual);
    return barrier.mu < DIVERGED_MU;
  }
}
