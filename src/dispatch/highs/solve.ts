import type { Highs } from "highs";
import { isSecure } from "../../study/defaults.ts";
import { OutOfTime } from "../model/failure.ts";
import type { LossForm } from "../model/losses/form.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { Point, Program } from "../model/program.ts";
import { plannedState } from "../model/state.ts";
import { restate } from "../model/statement.ts";
import { WindowProblem } from "../model/window.ts";
import { WindowProgram } from "../model/window-program.ts";
import { solveByCuts } from "./cuts.ts";
import { chosenSeconds, chosenTimeout } from "./limits.ts";
import { solveBySqp, type Iterate } from "./sqp.ts";
import { startFrom, Starts, type Start } from "./starts.ts";
import { WindowSolver } from "./window-solver.ts";

/** A study of more levels shares this many starts, which bounds their memory and the time to make them. */
const MOST_ANCHORS = 32;
/** Steps of this share of a scope spread evenly over it, and fall in with no day or week. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/**
 * HiGHS as a study's solver. A level alone starts from its anchor: itself or a level like it, solved with no forced
 * outage. That is a pure function of the study and the level, so no order of solves changes how a tie is split.
 */
export class HighsSolver {
  private readonly highs: Highs;
  private readonly form: LossForm;
  /** Instead of the usual time limit. */
  private readonly seconds?: number;
  /** Where the anchors are loaded. */
  private readonly planned: WindowProgram;
  private readonly anchors: { level: number; profile: Float64Array }[];
  private readonly anchorOfLevel = new Map<number, number>();
  private readonly starts = new Starts();
  private readonly startOfAnchor = new Map<number, Start[] | undefined>();
  private start?: Start[];
  /** A secure level is solved again with more limits, each time from the solve before. */
  private last?: (program: Program) => Iterate;
  /** For the window in hand, if it has several levels. */
  private several?: WindowSolver;
  private timeout = "";
  private deadline = Infinity;

  constructor(highs: Highs, { network, plan }: WindowProblem, form: LossForm, seconds?: number) {
    const count = network.levels.length;
    this.highs = highs;
    this.form = form;
    this.seconds = seconds;
    this.planned = new WindowProgram(new WindowProblem(network, plan));
    this.anchors = Array.from({ length: Math.min(count, MOST_ANCHORS) }, (_, index) => {
      const level = count > MOST_ANCHORS ? Math.floor(((index * GOLDEN) % 1) * count) : index;
      return { level, profile: this.profileOf(level) };
    });
  }

  /** Call it before a window's first solve. */
  begin(levels: number[]): void {
    const seconds = this.seconds ?? chosenSeconds(levels.length);
    this.deadline = performance.now() + 1000 * seconds;
    this.timeout = chosenTimeout(seconds, levels.length);
    this.last = undefined;
    this.several = levels.length > 1 ? new WindowSolver(this.highs) : undefined;
    this.start = levels.length === 1 ? this.startOf(this.anchorOf(levels[0])) : undefined;
  }

  solve(window: WindowProgram): Point {
    const { highs, start, deadline } = this;
    if (this.several) return this.several.solve(window, deadline) ?? this.giveUp();
    const { program, problem } = window;
    const near = this.last?.(program) ?? (start && this.starts.restore(program, start));
    // An outage can leave the anchor's tangents with no solution, and so can a poor step.
    for (const from of near ? [near, undefined] : [undefined]) {
      const found = solveBySqp(highs, program, from, deadline);
      if (!found?.dual) continue;
      if (isSecure(problem.network.study)) this.last = startFrom(program, found);
      return { primal: found.primal, dual: found.dual };
    }
    return solveByCuts(highs, window, deadline) ?? this.giveUp();
  }

  private giveUp(): never {
    throw new OutOfTime(this.timeout);
  }

  private load(level: number): LevelProblem {
    const { problem } = this.planned;
    return problem.load([plannedState(problem.network, level)], this.form).levels[0];
  }

  /** The MW that tell levels apart. */
  private profileOf(level: number): Float64Array {
    const { demand, unitMax } = this.load(level);
    return Float64Array.from([...demand, ...unitMax.map((max) => (max < Infinity ? max : 0))]);
  }

  private anchorOf(level: number): number {
    if (this.anchors[level]?.level === level) return level;
    if (!this.anchorOfLevel.has(level)) {
      const own = this.profileOf(level);
      const distances = this.anchors.map(({ profile }) =>
        profile.reduce((sum, megawatts, index) => sum + Math.abs(megawatts - own[index]), 0),
      );
      this.anchorOfLevel.set(
        level,
        this.anchors[Math.max(0, distances.indexOf(Math.min(...distances)))].level,
      );
    }
    return this.anchorOfLevel.get(level)!;
  }

  /** Only the first level is solved from nothing. The other anchors start from it. */
  private startOf(anchor: number): Start[] | undefined {
    const { highs, planned, starts, startOfAnchor, deadline } = this;
    if (!startOfAnchor.has(anchor)) {
      const first = anchor === 0 ? undefined : this.startOf(0);
      this.load(anchor);
      const { program } = restate(planned);
      const found = solveBySqp(highs, program, first && starts.restore(program, first), deadline);
      // What was cut short would depend on the clock.
      if (performance.now() >= deadline) this.giveUp();
      startOfAnchor.set(anchor, found && starts.store(program, found));
    }
    return startOfAnchor.get(anchor);
  }
}
