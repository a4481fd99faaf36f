import type { Highs, Model } from "highs";
import { FALLBACK_SECONDS } from "./fallback.ts";
import { pieceAt } from "../model/losses/segment-plan.ts";
import type { LevelProblem } from "../model/problem.ts";
import { LevelFailure } from "../model/failure.ts";
import { CostCuts } from "./cost-cuts.ts";
import { CurveCuts } from "./curve-cuts.ts";
import { causeOfFailure } from "./diagnose.ts";
import { packRows, runPatiently, simplexOptions, withLinearModel } from "./highs-model.ts";
import { LevelProgram } from "../model/level-program.ts";
import type { Point } from "../model/program.ts";
import { restate } from "../model/statement.ts";

const MOST_ROUNDS = 300;

/** MW off a curve, or money off a cost. It eases with the rounds, and stays well inside the model's 10⁻⁴ MW. */
function toleranceAt(round: number): number {
  return Math.min(2e-5, 2e-8 * 1.2 ** Math.max(0, round - 30));
}

/** A range of output that no solution comes near, for units without limits. */
function spanOf({ positiveDemand }: LevelProblem): number {
  return 1e3 * (positiveDemand + 100);
}

/**
 * Solves a level without binaries at full size, by as many linear programs as its curves and costs need.
 * It adds its own columns and rows to the program. Returns nothing once the deadline on `performance.now()` has passed.
 */
export function solveByCuts(highs: Highs, level: LevelProgram, deadline: number): Point | undefined {
  const { problem } = level;
  const curves = new CurveCuts(level);
  const costs = new CostCuts(level.program, spanOf(problem));
  if (level.program.rows.count === 0) return { primal: new Float64Array(0), dual: new Float64Array(0) };
  return withLinearModel(highs, level.program, (model) => {
    model.options.set(simplexOptions(level.program));
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const outcome = runPatiently(highs, model, deadline);
      if (outcome === "timeLimit") return undefined;
      if (outcome !== "optimal") throw new LevelFailure(causeOfFailure(highs, problem, outcome, deadline));
      const solution = model.getSolution();
      const rows = costs.refine(solution.colValue, toleranceAt(round));
      const onCurves = curves.refine(model, solution, rows, round, toleranceAt(round));
      if (onCurves && rows.length === 0) return curves.pointOf(solution);
      if (rows.length > 0) model.addRows(packRows(rows, level.program.columns.count));
    }
    throw new LevelFailure(causeOfFailure(highs, problem, "undecided", deadline));
  });
}

export interface BinaryChoice {
  /** By circuit: the piece that its flow ends in. Absent when time ran out before any solution. */
  pieces?: Int32Array;
  /** No solution costs less than this. */
  bound: number;
  timedOut: boolean;
}

function hasSolution(highs: Highs, model: Model): boolean {
  return model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
}

/** Solves a level whose forms have binaries, until the relative gap or the deadline on `performance.now()`. */
export function chooseBinaries(
  highs: Highs,
  problem: LevelProblem,
  gap: number,
  deadline: number,
): BinaryChoice {
  const level = restate(new LevelProgram(problem));
  const costs = new CostCuts(level.program, spanOf(problem));
  return withLinearModel(highs, level.program, (model) => {
    const choice: BinaryChoice = { bound: -Infinity, timedOut: true };
    model.options.set({ mip_rel_gap: gap });
    while (performance.now() < deadline) {
      const outcome = runPatiently(highs, model, deadline);
      if (outcome !== "optimal" && outcome !== "timeLimit") {
        throw new LevelFailure(
          causeOfFailure(highs, problem, outcome, performance.now() + 1000 * FALLBACK_SECONDS),
        );
      }
      if (!hasSolution(highs, model)) break;
      const { colValue } = model.getSolution();
      choice.bound = Math.max(choice.bound, Number(model.info.get("mip_dual_bound")));
      choice.pieces = Int32Array.from(problem.circuitIn, (_, circuit) =>
        pieceAt(problem.plan, circuit, level.flowAt(colValue, circuit)),
      );
      if (outcome === "timeLimit") break;
      const rows = costs.refine(colValue, 1e-5 + (0.1 * gap * Math.abs(choice.bound)) / costs.count);
      if (rows.length === 0) return { ...choice, timedOut: false };
      model.addRows(packRows(rows, level.program.columns.count));
    }
    return choice;
  });
}
