import type { Basis, Highs, Model } from "highs";
import { pieceAt } from "../model/losses/segment-plan.ts";
import type { WindowProblem } from "../model/window.ts";
import { LevelFailure } from "../model/failure.ts";
import { CostCuts } from "./cost-cuts.ts";
import { CurveCuts } from "./curve-cuts.ts";
import { causeOfFailure } from "./diagnose.ts";
import { causeOfBreach, feasibilityCheck } from "./feasibility.ts";
import { fallbackSeconds, isSearchable, requireRoom } from "./limits.ts";
import { extended } from "./starts.ts";
import { packRows, runPatiently, simplexOptions, withLinearModel } from "./highs-model.ts";
import { WindowProgram } from "../model/window-program.ts";
import type { Point } from "../model/program.ts";
import { restate } from "../model/statement.ts";

const MOST_ROUNDS = 300;
const MOST_STRICTNESS = 100;

/** MW off a curve, or money off a cost. It eases with the rounds, and stays well inside the model's 10⁻⁴ MW. */
function toleranceAt(round: number): number {
  return Math.min(2e-5, 2e-8 * 1.2 ** Math.max(0, round - 30));
}

/** A range of output that no solution comes near, for units without limits. */
function spanOf({ levels }: WindowProblem): number {
  return 1e3 * (Math.max(...levels.map(({ positiveDemand }) => positiveDemand)) + 100);
}

/**
 * Solves a window without binaries at full size, by as many linear programs as its curves and costs need.
 * It adds its own columns and rows to the program. Returns nothing once the deadline on `performance.now()` has passed.
 */
export function solveByCuts(
  highs: Highs,
  window: WindowProgram,
  deadline: number,
  basis?: Basis,
): Point | undefined {
  const { problem } = window;
  const breachOf = feasibilityCheck(window.program);
  const curves = new CurveCuts(window);
  const costs = new CostCuts(window.program, spanOf(problem));
  if (window.program.rows.count === 0) return { primal: new Float64Array(0), dual: new Float64Array(0) };
  requireRoom(window);
  return withLinearModel(highs, window.program, (model) => {
    model.options.set(simplexOptions(window.program));
    if (basis) model.setBasis(extended(basis, window.program));
    for (let round = 0, cuts = 0, strictness = 1; round < MOST_ROUNDS; round++) {
      const outcome = runPatiently(highs, model, deadline);
      if (outcome === "timeLimit") return undefined;
      if (outcome !== "optimal") throw new LevelFailure(causeOfFailure(highs, problem, outcome, deadline));
      const solution = model.getSolution();
      const rows = costs.refine(solution.colValue, toleranceAt(round));
      const onCurves = curves.refine(model, solution, rows, round, toleranceAt(round) / strictness);
      if (onCurves && rows.length === 0) {
        const breach = breachOf(solution.colValue);
        if (!breach) return curves.pointOf(solution);
        // The errors of many circuits can add up at one bus.
        if ((strictness *= 10) > MOST_STRICTNESS) throw new LevelFailure(causeOfBreach(breach));
      }
      requireRoom(window, (cuts += rows.length));
      if (rows.length > 0) model.addRows(packRows(rows, window.program.columns.count));
    }
    throw new LevelFailure(causeOfFailure(highs, problem, "undecided", deadline));
  });
}

export interface BinaryChoice {
  /** By level and circuit: the piece that its flow ends in. Absent when time ran out before any solution. */
  pieces?: Int32Array[];
  /** No solution costs less than this. */
  bound: number;
  timedOut: boolean;
}

function hasSolution(highs: Highs, model: Model): boolean {
  return model.info.get("primal_solution_status") === highs.constants.solutionStatus.feasible;
}

/** Solves a window whose forms have binaries, until the relative gap or the deadline on `performance.now()`. */
export function chooseBinaries(
  highs: Highs,
  problem: WindowProblem,
  gap: number,
  deadline: number,
): BinaryChoice {
  const window = restate(new WindowProgram(problem));
  const costs = new CostCuts(window.program, spanOf(problem));
  const choice: BinaryChoice = { bound: -Infinity, timedOut: true };
  if (!isSearchable(window)) return choice;
  return withLinearModel(highs, window.program, (model) => {
    model.options.set({ mip_rel_gap: gap });
    while (performance.now() < deadline) {
      const outcome = runPatiently(highs, model, deadline);
      if (outcome !== "optimal" && outcome !== "timeLimit") {
        throw new LevelFailure(
          causeOfFailure(
            highs,
            problem,
            outcome,
            performance.now() + 1000 * fallbackSeconds(problem.levels.length),
          ),
        );
      }
      if (!hasSolution(highs, model)) break;
      const { colValue } = model.getSolution();
      choice.bound = Math.max(choice.bound, Number(model.info.get("mip_dual_bound")));
      choice.pieces = window.levels.map((level) =>
        Int32Array.from(level.problem.circuitIn, (_, circuit) =>
          pieceAt(problem.plan, circuit, level.flowAt(colValue, circuit)),
        ),
      );
      if (outcome === "timeLimit") break;
      const rows = costs.refine(colValue, 1e-5 + (0.1 * gap * Math.abs(choice.bound)) / costs.count);
      if (rows.length === 0) return { ...choice, timedOut: false };
      model.addRows(packRows(rows, window.program.columns.count));
    }
    return choice;
  });
}
