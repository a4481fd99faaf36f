import { MW_TOLERANCE, OptimalityCheck } from "../model/check.ts";
import type { Point } from "../model/program.ts";
import type { WindowProgram } from "../model/window-program.ts";
import type { Pattern } from "../sparse/pattern.ts";
import { NewtonSystem } from "./newton.ts";
import { refuseUnknownKinds } from "./known-kinds.ts";
import { ATTEMPTS, SECURE_ATTEMPTS, type Settings } from "./settings.ts";

type Ending =
  | { status: "solved"; point: Point }
  | { status: "maxIterations" | "insufficientProgress" | "numericalError" };

/**
 * How the last attempt ended, and the iterations of them all. A solved point has passed the optimality check, and
 * holds until the next solve.
 */
export type Outcome = Ending & { iterations: number };

const CHECK_FROM_MU = 1e-9;
/** A point with this much left in a balance would fail the check. */
const HOPELESS_MW = 1.5 * MW_TOLERANCE;
/** Among this many columns one is nearly always still moving while μ falls this fast, and a check would be wasted. */
const MANY_COLUMNS = 200_000;
const QUICK_FALL = 0.1;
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
  private primal = new Float64Array(0);
  private dual = new Float64Array(0);

  constructor(window: WindowProgram, pattern: Pattern) {
    this.window = window;
    this.system = new NewtonSystem(window, pattern);
    this.check = new OptimalityCheck(window.program);
    this.mostSegments = window.problem.plan.fits.reduce((most, { length }) => Math.max(most, length), 0);
  }

  /** Solves the program as it is stated now. Throws where that has a variable or a constraint of an unknown kind. */
  solve(): Outcome {
    refuseUnknownKinds(this.window);
    this.system.load();
    this.iterations = 0;
    const isSecured = this.window.problem.levels.some((level) => level.flowLimits !== level.interfaceLimits);
    const attempts = isSecured ? SECURE_ATTEMPTS : ATTEMPTS;
    for (let index = 0; ; index++) {
      const ending = this.attempt(attempts[index]);
      if (ending.status === "solved" || index === attempts.length - 1)
        return { ...ending, iterations: this.iterations };
    }
  }

  private attempt(settings: Settings): Ending {
    this.system.start(settings);
    // The slowest of many levels sets the pace.
    const patience = Math.log2(this.window.levels.length);
    const isLong = this.window.program.columns.count > MANY_COLUMNS;
    let mu = Infinity;
    let lastMu = Infinity;
    let lastProgress = 0;
    for (
      let iteration = 0;
      iteration < settings.maxIterations + this.mostSegments + 8 * patience;
      iteration++
    ) {
      const before = mu;
      mu = this.system.iterate();
      this.iterations++;
      if (!(mu < DIVERGED_MU)) return { status: "numericalError" };
      if (mu < 0.8 * lastMu || mu < 1) [lastMu, lastProgress] = [mu, iteration];
      if (iteration - lastProgress > settings.stallIterations + patience)
        return { status: "insufficientProgress" };
      if (mu > CHECK_FROM_MU || (isLong && mu < QUICK_FALL * before)) continue;
      if (this.system.curveResidual > HOPELESS_MW) continue;
      const point = this.emptyPoint();
      this.system.postsolve(point);
      if (!this.check.firstViolation(point, settings.strictCheck)) return { status: "solved", point };
    }
    return { status: "maxIterations" };
  }

  private emptyPoint(): Point {
    const { columns, rows } = this.window.program;
    if (this.primal.length < columns.count) this.primal = new Float64Array(columns.kind.length);
    if (this.dual.length < rows.count) this.dual = new Float64Array(rows.kind.length);
    return {
      primal: this.primal.subarray(0, columns.count).fill(0),
      dual: this.dual.subarray(0, rows.count).fill(0),
    };
  }
}
