/** The time and the memory that HiGHS may take. */
import { formatPlain } from "../../study/number-format.ts";
import { LevelFailure } from "../model/failure.ts";
import type { WindowProgram } from "../model/window-program.ts";

/** Rows and columns together. Each takes up to 1.2 kB of HiGHS's 2 GB, and running out is fatal to it. */
export const MOST_SIZE = 1_200_000;

/** For all the solves of one window, or of a level alone, where HiGHS is the study's solver. */
export function chosenSeconds(levels: number): number {
  return Math.max(600, 30 * levels);
}

/** The same where it has taken over from the interior-point method, finding the cause of a failure included. */
export function fallbackSeconds(levels: number): number {
  return Math.max(60, 10 * levels);
}

export function chosenTimeout(seconds: number, levels: number): string {
  return levels === 1
    ? `HiGHS reached its time limit of ${seconds} s for one level. Try the interior-point solver, or fewer segments.`
    : `HiGHS reached its time limit of ${seconds} s for a window of ${levels} levels. Try a shorter window, or the interior-point solver.`;
}

/** Refuses a window that might not fit, with any rows that were added to its program. */
export function requireRoom({ program, levels }: WindowProgram, addedRows = 0): void {
  const size = program.rows.count + program.columns.count + addedRows;
  if (size <= MOST_SIZE || levels.length === 1) return;
  // A remainder can make a window half as long again.
  const fitting = Math.max(1, Math.floor((levels.length * MOST_SIZE) / size / 1.5));
  throw new LevelFailure(
    `This window of ${levels.length} levels is too large for HiGHS: it has ${formatPlain(size)} variables and constraints, and there is memory for ${formatPlain(MOST_SIZE)}. Set window to ${fitting} or less, or use the interior-point solver if HiGHS was your choice.`,
  );
}

/** A search for binaries keeps several copies of its program. */
export function isSearchable({ program, levels }: WindowProgram): boolean {
  return levels.length === 1 || program.rows.count + program.columns.count <= MOST_SIZE / 4;
}
