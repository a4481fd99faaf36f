import type { Highs, Model, Solution } from "highs";
import { startAnswer, type Answer } from "../model/answer.ts";
import { FALLBACK_SECONDS } from "./fallback.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import { pieceAt } from "../model/losses/segment-plan.ts";
import type { LevelProblem } from "../model/problem.ts";
import { LevelFailure } from "../model/failure.ts";
import { CostCuts } from "./cost-cuts.ts";
import { CurveCuts } from "./curve-cuts.ts";
import { causeOfFailure } from "./diagnose.ts";
import { packRows, runPatiently, sumOf, withLinearModel } from "./highs-model.ts";
import { ABSENT, LevelProgram, offerSign } from "../model/level-program.ts";

const MOST_ROUNDS = 300;

/** MW off a curve, or money off a cost. It eases with the rounds, and stays well inside the model's 10⁻⁴ MW. */
function toleranceAt(round: number): number {
  return Math.min(2e-5, 2e-8 * 1.2 ** Math.max(0, round - 30));
}

/** A range of output that no solution comes near, for units without limits. */
function spanOf({ positiveDemand }: LevelProblem): number {
  return 1e3 * (positiveDemand + 100);
}

function breakTies({ problem, program, lossTerms, forwardColumn, backwardColumn }: LevelProgram): void {
  for (const { column, coefficient } of lossTerms.flat())
    program.columns[column].cost += TIE_BREAK * coefficient;
  problem.linkLossRate.forEach((rate, link) => {
    if (!problem.linkIn[link]) return;
    for (const column of [forwardColumn[link], backwardColumn[link]])
      program.columns[column].cost += TIE_BREAK * rate;
  });
}

function readAnswer(level: LevelProgram, { colValue, rowDual }: Solution): Answer {
  const { problem } = level;
  const { circuits, links } = problem.network;
  const answer = startAnswer(problem);
  level.offerColumn.forEach((column, offer) => {
    if (column !== ABSENT) answer.offer[offer] = offerSign(problem, offer) * colValue[column];
  });
  level.balanceRow.forEach((row, bus) => {
    if (row === ABSENT) return;
    answer.dual[bus] = rowDual[row];
    answer.angle[bus] = colValue[level.angleColumn[bus]];
  });
  level.pieceColumn.forEach((column, piece) => {
    if (column !== ABSENT) answer.piece[piece] = Math.sign(problem.plan.extent[piece]) * colValue[column];
  });
  for (let circuit = 0; circuit < circuits.count; circuit++) {
    if (!problem.circuitIn[circuit]) continue;
    const flow = sumOf(level.flowTerms[circuit], colValue);
    const [from, to] = level.endRows(circuit).map((row) => rowDual[row]);
    const { curve } = problem.forms[circuit];
    const susceptance = circuits.susceptance[circuit];
    const slope = curve ? curve.slope(circuits.conductance[circuit], flow / susceptance) / susceptance : 0;
    const lossPrice =
      level.lossRows[circuit] === ABSENT
        ? slope * ((from + to) / 2 + TIE_BREAK)
        : rowDual[level.lossRows[circuit]];
    const margin = flow > 0 ? circuits.safeForward[circuit] : circuits.safeBackward[circuit];
    answer.flow[circuit] = flow;
    answer.loss[circuit] = sumOf(level.lossTerms[circuit], colValue);
    answer.lossPrice[circuit] = lossPrice;
    if (
      Math.abs(flow) > margin - 1e-6 ||
      Math.min(circuits.safeForward[circuit], circuits.safeBackward[circuit]) === 0
    ) {
      answer.limitPrice[circuit] = rowDual[level.flowRow[circuit]] + to - from - lossPrice;
    }
  }
  for (let link = 0; link < links.count; link++) {
    if (!problem.linkIn[link]) continue;
    answer.sentForward[link] = colValue[level.forwardColumn[link]];
    answer.sentBackward[link] = colValue[level.backwardColumn[link]];
  }
  return answer;
}

/**
 * Solves a level without binaries at full size, by as many linear programs as its curves and costs need.
 * Returns nothing once the deadline on `performance.now()` has passed.
 */
export function solveSurely(highs: Highs, problem: LevelProblem, deadline: number): Answer | undefined {
  const level = new LevelProgram(problem);
  const curves = new CurveCuts(level);
  const costs = new CostCuts(level.program, spanOf(problem));
  breakTies(level);
  if (level.program.rows.length === 0) return startAnswer(problem);
  return withLinearModel(highs, level.program, (model) => {
    model.options.set({
      primal_feasibility_tolerance: 1e-9,
      dual_feasibility_tolerance: 1e-8,
      small_matrix_value: 1e-12,
      simplex_dual_edge_weight_strategy: 1,
      simplex_iteration_limit: 10_000 + 20 * (level.program.rows.length + level.program.columns.length),
    });
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const outcome = runPatiently(highs, model, deadline);
      if (outcome === "timeLimit") return undefined;
      if (outcome !== "optimal") throw new LevelFailure(causeOfFailure(highs, problem, outcome, deadline));
      const solution = model.getSolution();
      const rows = costs.refine(solution.colValue, toleranceAt(round));
      const onCurves = curves.refine(model, solution, rows, round, toleranceAt(round));
      if (onCurves && rows.length === 0) return readAnswer(level, solution);
      if (rows.length > 0) model.addRows(packRows(rows, level.program.columns.length));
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
  const level = new LevelProgram(problem);
  const costs = new CostCuts(level.program, spanOf(problem));
  breakTies(level);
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
      choice.pieces = Int32Array.from(level.flowTerms, (terms, circuit) =>
        pieceAt(problem.plan, circuit, sumOf(terms, colValue)),
      );
      if (outcome === "timeLimit") break;
      const rows = costs.refine(colValue, 1e-5 + (0.1 * gap * Math.abs(choice.bound)) / costs.count);
      if (rows.length === 0) return { ...choice, timedOut: false };
      model.addRows(packRows(rows, level.program.columns.length));
    }
    return choice;
  });
}
