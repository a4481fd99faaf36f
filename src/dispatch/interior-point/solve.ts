import { OptimalityCheck } from "../model/check.ts";
import type { Point } from "../model/program.ts";
import type { WindowProgram } from "../model/window-program.ts";
import type { BusMatrix } from "../sparse/bus-matrix.ts";
import type { Barrier } from "./barrier.ts";
import { NewtonSystem } from "./newton.ts";
import { refuseUnknownKinds } from "./presolve.ts";
import { ATTEMPTS, type Settings } from "./settings.ts";

type Ending =
  | { status: "solved"; point: Point }
  | { status: "maxIterations" | "insufficientProgress" | "numericalError" };

/** How the last attempt ended, and the iterations of them all. A solved point has passed the optimality check. */
export type Outcome = Ending & { iterations: number };

const CHECK_FROM_MU = 1e-9;
const SMALLEST_MU = 1e-13;
const DIVERGED_MU = 1e30;

/**
 * Mehrotra's primal-dual predictor-corrector method on a whole window, exact curves included, as derived in
 * docs/interior-point.md. It starts cold each time, so an answer depends on nothing but its window.
 */
export class InteriorPoint {
  private readonly window: WindowProgram;
  private readonly system: NewtonSystem;
  private readonly check: OptimalityCheck;
  private readonly mostSegments: number;
  private iterations = 0;
  private mu = 0;

  constructor(window: WindowProgram, matrix: BusMatrix) {
    this.window = window;
    this.system = new NewtonSystem(window, matrix);
    this.check = new OptimalityCheck(window.program);
    this.mostSegments = window.problem.plan.fits.reduce((most, { length }) => Math.max(most, length), 0);
  }

  /** Solves the program as it is stated now. Throws where that has a variable or a constraint of an unknown kind. */
  solve(): Outcome {
    refuseUnknownKinds(this.window);
    this.system.load();
    this.iterations = 0;
    for (let index = 0; ; index++) {
      const ending = this.attempt(ATTEMPTS[index]);
      if (ending.status === "solved" || index === ATTEMPTS.length - 1)
        return { ...ending, iterations: this.iterations };
    }
  }

  private attempt(settings: Settings): Ending {
    this.mu = this.system.start(settings);
    let lastMu = Infinity;
    let lastProgress = 0;
    for (let iteration = 0; iteration < settings.maxIterations + this.mostSegments; iteration++) {
      if (!this.iterate(settings)) return { status: "numericalError" };
      const { mu } = this;
      if (mu < 0.8 * lastMu || mu < 1) [lastMu, lastProgress] = [mu, iteration];
      if (iteration - lastProgress > settings.stallIterations) return { status: "insufficientProgress" };
      if (mu > CHECK_FROM_MU) continue;
      const point = this.system.postsolve();
      if (!this.check.firstViolation(point, settings.strictCheck)) return { status: "solved", point };
    }
    return { status: "maxIterations" };
  }

  /** Returns false where the numbers have broken down. */
  private iterate({ maxHessian, minSigma, minStepFraction, equalStepLengths }: Settings): boolean {
    const { system } = this;
    this.iterations++;

    if (!system.predict(maxHessian)) return false;
    const [primal, dual] = this.longestSteps();
    const left = this.sum((barrier) => barrier.productsAfter(primal, dual));
    const muRatio = left > 0 ? left / this.sum(({ products }) => products) : 0;

    const sigma = Math.min(1, Math.max(minSigma, muRatio * muRatio * muRatio)); // (I.15)
    // A predictor that is soon blocked says little about the second-order term.
    const gamma = Math.min(1, 2 * primal, 2 * dual);
    system.correct(Math.max(SMALLEST_MU, sigma * this.mu), gamma);

    const tau = Math.max(minStepFraction, 1 - Math.max(1e-6, minSigma, Math.min(this.mu, muRatio))); // (I.17)
    const [alphaPrimal, alphaDual] = this.longestSteps().map((longest) => Math.min(1, tau * longest));
    const shorter = Math.min(alphaPrimal, alphaDual);
    system.takeStep(equalStepLengths ? shorter : alphaPrimal, equalStepLengths ? shorter : alphaDual);

    const weight = this.sum(({ totalWeight }) => totalWeight);
    this.mu = weight > 0 ? this.sum(({ products }) => products) / weight : 0; // (I.14)
    for (const barrier of system.barriers) barrier.mu = this.mu;
    return this.mu < DIVERGED_MU;
  }

  private longestSteps(): [primal: number, dual: number] {
    let [primal, dual] = [Infinity, Infinity];
    for (const { maxPrimalStep, maxDualStep } of this.system.barriers)
      [primal, dual] = [Math.min(primal, maxPrimalStep), Math.min(dual, maxDualStep)];
    return [primal, dual];
  }

  private sum(valueOf: (barrier: Barrier) => number): number {
    return this.system.barriers.reduce((sum, barrier) => sum + valueOf(barrier), 0);
  }
}
