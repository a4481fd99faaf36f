import type { BusMatrix } from "../sparse/bus-matrix.ts";
import type { LevelProgram } from "../model/level-program.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { Point } from "../model/program.ts";
import { OptimalityCheck } from "../model/check.ts";
import { Columns } from "./columns.ts";
import { meritPrice } from "./merit-price.ts";
import { Newton } from "./newton.ts";

/** How to walk the central path. */
interface Gait {
  /** The first gap, as a multiple of the price level. */
  startGap: number;
  /** The gap falls to at most this share of itself in one step. */
  leastCentring: number;
  /** The share of the way to the nearest bound that a step takes, until the end is in sight. */
  stepShare: number;
  /** Penalties sleep until their price comes near. */
  lean: boolean;
  /** A circuit of almost no capacity must be full to have a price. A stiff one can creep there for ever. */
  narrow: boolean;
  /** Prices and quantities take equally long steps. */
  together: boolean;
  /** Caps what a binding limit adds to the matrix. More settles a full bus coupler, and rounds more away. */
  stiffestAngle: number;
  /** It is given up when this many steps have not taken a fifth off a gap that is still wide. */
  stallSteps: number;
  /** Each segment of a side earns one more. */
  mostSteps: number;
}

const BRISK: Gait = {
  startGap: 100,
  leastCentring: 0,
  stepShare: 0.99,
  lean: true,
  narrow: true,
  together: false,
  stiffestAngle: 1e14,
  stallSteps: 8,
  mostSteps: 80,
};

/** Each is tried only where those before it fail. Even the last is far quicker than the sure method. */
const GAITS: Gait[] = [
  BRISK,
  // Shortages behind full circuits lift prices far above the merit order's, and need a start to match.
  { ...BRISK, startGap: 10_000, lean: false, narrow: false, stallSteps: 80 },
  {
    startGap: 3000,
    leastCentring: 0.1,
    stepShare: 0.9,
    lean: false,
    narrow: false,
    together: true,
    stiffestAngle: 1e18,
    stallSteps: 250,
    mostSteps: 250,
  },
];

export type Outcome = { iterations: number } & (
  { status: "solved"; point: Point } | { status: "insufficientProgress" }
);

const CHECK_FROM_GAP = 1e-9;
const SMALLEST_GAP = 1e-13;

/**
 * A primal-dual interior-point method on the whole level, exact curves included. It starts cold each time,
 * so an answer depends on nothing but its level.
 */
export class InteriorPoint {
  private readonly problem: LevelProblem;
  private readonly newton: Newton;
  private readonly columns: Columns;
  private readonly check: OptimalityCheck;
  private readonly mostSegments: number;
  private steps = 0;

  constructor(level: LevelProgram, matrix: BusMatrix) {
    const { problem } = level;
    this.problem = problem;
    this.newton = new Newton(problem, matrix);
    this.columns = new Columns(level, this.newton, matrix.place);
    this.check = new OptimalityCheck(level.program);
    this.mostSegments = problem.plan.fits.reduce((most, { length }) => Math.max(most, length), 0);
  }

  /** Solves the program as it is stated now. Throws where that has a variable or a constraint of an unknown kind. */
  solve(): Outcome {
    const { newton, columns } = this;
    columns.refuseUnknown();
    const price = meritPrice(this.problem);
    this.steps = 0;
    for (const gait of GAITS) {
      newton.barrier.clear(gait.startGap * (Math.abs(price) + 10));
      newton.reset(price);
      columns.fill();
      if (!gait.lean) columns.penalties.wakeAll();
      let mark = Infinity;
      let markedAt = 0;
      for (let steps = 0; steps < gait.mostSteps + this.mostSegments && this.step(gait); steps++) {
        const { gap } = newton.barrier;
        if (gap < 0.8 * mark || gap < 1) [mark, markedAt] = [gap, steps];
        if (steps - markedAt > gait.stallSteps) break;
        if (gap > CHECK_FROM_GAP) continue;
        const point = columns.read();
        if (this.check.worstViolation(point, gait.narrow) <= 1)
          return { status: "solved", point, iterations: this.steps };
      }
    }
    return { status: "insufficientProgress", iterations: this.steps };
  }

  /** One of Mehrotra's predictor-corrector steps. Returns false where the numbers have broken down. */
  private step(gait: Gait): boolean {
    const { newton } = this;
    const { barrier } = newton;
    this.steps++;
    this.columns.penalties.wakeNear();
    barrier.aimAtOptimum();
    const saddle = newton.factorise(gait.stiffestAngle, false) !== 0;
    if (saddle && Number.isNaN(newton.factorise(gait.stiffestAngle, true))) return false;
    newton.solve();
    const left = barrier.predict();
    const centring = Math.min(1, Math.max(gait.leastCentring, left * left * left));
    // A predictor that is soon blocked says little about the second-order term.
    const trust = Math.min(1, 2 * barrier.primalReach, 2 * barrier.dualReach);
    barrier.aimAtGap(Math.max(SMALLEST_GAP, centring * barrier.gap), trust);
    newton.solve();
    barrier.direct();
    const share = Math.max(
      gait.stepShare,
      1 - Math.max(1e-6, gait.leastCentring, Math.min(barrier.gap, left)),
    );
    const primal = Math.min(1, share * barrier.primalReach);
    const dual = Math.min(1, share * barrier.dualReach);
    if (gait.together) newton.advance(Math.min(primal, dual), Math.min(primal, dual));
    else newton.advance(primal, dual);
    return barrier.gap < 1e30;
  }
}
