import type { Highs } from "highs";
import { LevelFailure } from "../model/failure.ts";
import type { LevelProblem } from "../model/problem.ts";
import { ABSENT, type Point } from "../model/program.ts";
import { stateLevel } from "../model/statement.ts";
import { WindowProblem } from "../model/window.ts";
import { WindowProgram } from "../model/window-program.ts";
import { solveByCuts } from "./cuts.ts";
import { inLevel } from "./diagnose.ts";
import { requireRoom } from "./limits.ts";
import { solveBySqp, type Iterate } from "./sqp.ts";
import { BASIC, LOWER, Starts, type Start } from "./starts.ts";

/** A level's start need only be near: the stores will move it. */
const START_ROUNDS = 2;

/** A level without the rows that link it to others, so that its stores and flexible units have energy without end. */
function unlinked(level: LevelProblem): WindowProgram {
  const problem = new WindowProblem(level.network, level.plan);
  problem.levels = [level];
  const window = new WindowProgram(problem);
  window.clear();
  stateLevel(window.levels[0]);
  return window;
}

/** With its stores idle, and its flexible units at their reference. */
function atRest(level: LevelProblem): WindowProgram {
  const window = unlinked(level);
  const { lower, upper } = window.program.columns;
  const { charge, discharge, flexibleOutput } = window.levels[0].column;
  for (const column of [...charge, ...discharge]) if (column !== ABSENT) upper[column] = lower[column];
  flexibleOutput.forEach((column, unit) => {
    if (column !== ABSENT) lower[column] = upper[column] = level.unitReference[unit];
  });
  return window;
}

/**
 * Solves one window of several levels, as often as its problem is changed. The first solve starts from the levels'
 * own solutions, and each later one from the solve before, so nothing outside the window bears on an answer.
 */
export class WindowSolver {
  private readonly highs: Highs;
  private readonly starts = new Starts();
  private last?: Start[];

  constructor(highs: Highs) {
    this.highs = highs;
  }

  /** Returns nothing once the deadline on `performance.now()` has passed. */
  solve(window: WindowProgram, deadline: number): Point | undefined {
    const { highs, starts, last } = this;
    const { program } = window;
    requireRoom(window);
    let found = last && solveBySqp(highs, program, starts.restore(program, last), deadline);
    if (!found?.dual) {
      const start = this.assemble(window, deadline);
      found = solveBySqp(highs, program, start, deadline);
      if (!found?.dual) {
        // It takes far longer to prove that a whole window has no solution.
        for (const level of window.problem.levels) this.requireSolution(level, deadline);
        return solveByCuts(highs, window, deadline, (found ?? start).basis);
      }
    }
    this.last = starts.store(program, found);
    return { primal: found.primal, dual: found.dual };
  }

  /** Solves each level at rest, from the one before, and joins their bases by the stored energies. */
  private assemble(window: WindowProgram, deadline: number): Iterate {
    const { highs, starts } = this;
    let before: Start[] = [];
    const byLevel = window.problem.levels.map((level) => {
      const { program } = atRest(level);
      const found =
        before.length > 0
          ? solveBySqp(highs, program, starts.restore(program, before), deadline, START_ROUNDS)
          : solveBySqp(highs, program, undefined, deadline);
      if (found) before = starts.store(program, found);
      return before.at(0);
    });
    const start = starts.restore(window.program, byLevel);
    const { colStatus, rowStatus } = start.basis as Record<keyof Iterate["basis"], Int32Array>;
    for (const { column, row } of window.levels.slice(0, -1))
      for (const store of window.problem.network.reservoirs.stores) {
        colStatus[column.stored[store]] = BASIC;
        rowStatus[row.energy[store]] = LOWER;
      }
    return start;
  }

  private requireSolution(level: LevelProblem, deadline: number): void {
    const alone = unlinked(level);
    if (performance.now() >= deadline || solveBySqp(this.highs, alone.program, undefined, deadline)?.dual)
      return;
    try {
      solveByCuts(this.highs, alone, deadline);
    } catch (error) {
      throw error instanceof LevelFailure ? new LevelFailure(inLevel(level, error.message)) : error;
    }
  }
}
