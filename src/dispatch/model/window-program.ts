import { LevelProgram } from "./level-program.ts";
import { Program } from "./program.ts";
import type { WindowProblem } from "./window.ts";

/** A window's program: its levels' own variables and constraints one after another, then those that link them. */
export class WindowProgram {
  readonly problem: WindowProblem;
  readonly program = new Program();
  levels: LevelProgram[] = [];
  /** Where the linking part starts. Its rows are all equations, and a column lies in at most two of them. */
  readonly linking = { firstRow: 0, firstColumn: 0, firstTerm: 0 };
  private readonly made: LevelProgram[] = [];

  constructor(problem: WindowProblem) {
    this.problem = problem;
  }

  /** Empties it, for the levels that its problem holds now. */
  clear(): void {
    const { problem, program, made } = this;
    const { length } = problem.levels;
    program.clear();
    while (made.length < length)
      made.push(new LevelProgram(problem.levels[made.length], program, made.length));
    if (this.levels.length !== length) this.levels = made.slice(0, length);
  }

  beginLinking(): void {
    const { linking, program } = this;
    linking.firstRow = program.rows.count;
    linking.firstColumn = program.columns.count;
    linking.firstTerm = program.terms.count;
  }
}
