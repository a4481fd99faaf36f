import type { Highs } from "highs";
import type { Study } from "../study/types.ts";
import type { Answer } from "./answer.ts";
import { unscaleDuals, withScaledCosts } from "./cost-scale.ts";
import { describeTables } from "./describe.ts";
import { FastMethod } from "./fast/solve.ts";

import type { Formulation, LevelResult, ProblemSize } from "./level-result.ts";
import { levelWarnings } from "./level-warnings.ts";
import { BusMatrix } from "./linear/bus-matrix.ts";
import { LOSS_FORMS } from "./losses/index.ts";
import { planSegments, planWithoutSegments } from "./losses/segment-plan.ts";
import { compileNetwork, type Network } from "./network.ts";
import { holdLinksOneWay, solvedOrNot, type Solve } from "./one-way-links.ts";
import { splitPrices } from "./price-parts.ts";
import { LevelProblem } from "./problem.ts";
import { settle } from "./settle.ts";
import type { LevelSolution } from "./solution.ts";
import { plannedState, type LevelState } from "./state.ts";
import { Suppression, type Suppressed } from "./suppression.ts";
import { LevelProgram } from "./sure/level-program.ts";
import { sizeOf } from "./sure/program.ts";
import { solveSurely } from "./sure/solve.ts";
import { tidyDuals } from "./tidy-duals.ts";

export interface SolverOptions {
  /** `sure` solves every level at full size with HiGHS. `fast`, the default, does so only when its own check fails. */
  method?: "fast" | "sure";
}

/** Solves the levels of one study, which must have no errors. A solution depends on nothing but its state. */
export class LevelSolver {
  readonly network: Network;
  private readonly highs: Highs;
  private readonly matrix: BusMatrix;
  private readonly problem: LevelProblem;

  private readonly solveLoaded: Solve;
  private fellBack = false;

  constructor(highs: Highs, study: Study, { method = "fast" }: SolverOptions = {}) {
    const network = compileNetwork(study);
    this.highs = highs;
    this.network = network;

    this.matrix = new BusMatrix(network);
    let flows: Float64Array | undefined;
    const plan = LOSS_FORMS[network.losses.model].segmented
      ? planSegments(network, () => (flows ??= this.largestLosslessFlows()))
      : planWithoutSegments(network);
    this.problem = new LevelProblem(network, plan);
    this.solveLoaded = this.solverOf(this.problem, method);
  }

  /** Throws `LevelFailure` where the level has no solution. */
  solve(state: LevelState): LevelSolution {
    return this.solutionOf(this.answer(state));
  }

  explain(state: LevelState): LevelResult {
    const { network, problem } = this;
    const size = this.size(state);
    const found = this.answer(state);
    const { answer, rounds } = found;
    const solution = this.solutionOf(found);
    const priceParts = splitPrices(problem, answer, solution, this.matrix);
    const { period, id, hours } = network.levels[state.level];
    return {
      period: network.periods[period].id,
      level: id,
      hours,
      hydrology: state.hydrology,
      warnings: levelWarnings(solution, network.losses.mipSeconds),
      size,
      totals: solution.totals,
      ...describeTables({ problem, state, answer, solution, priceParts }),
      ...(rounds.length > 0 && { suppression: rounds }),
    };
  }

  formulate(state: LevelState): Formulation {
    this.problem.load(state, LOSS_FORMS[this.network.losses.model]);
    const { constant, columns, rows } = new LevelProgram(this.problem).program;
    return { constant, columns, rows };
  }

  size(state: LevelState): ProblemSize {
    return sizeOf(this.formulate(state));
  }

  private solutionOf({ answer, timedOut }: Suppressed): LevelSolution {
    tidyDuals(this.problem, answer);
    return { ...settle(this.problem, answer), fellBack: this.fellBack, timedOut };
  }

  private answer(state: LevelState): Suppressed {
    const { problem } = this;
    const { model, suppress } = this.network.losses;
    const started = performance.now();
    const allBinary = model === "mixed-binary";
    const form = LOSS_FORMS[allBinary ? "variables" : model];
    const solve = this.solveLoaded;
    this.fellBack = false;
    problem.load(state, form);
    const first = solve();
    if (!form.segmented) return { answer: holdLinksOneWay(problem, first, solve), rounds: [] };
    if (!allBinary && suppress === "off") return { answer: first, rounds: [] };
    const suppression = new Suppression(this.highs, problem, solve);
    return allBinary || suppress === "binary"
      ? suppression.byBinaries(first, started, allBinary)
      : suppression.byCosine(first);
  }

  private solverOf(problem: LevelProblem, method: SolverOptions["method"]): Solve {
    const fast = method === "fast" ? new FastMethod(problem, this.matrix) : undefined;
    const solve = (): Answer => {
      const answer = fast?.solve();
      if (fast && !answer) this.fellBack = true;
      return answer ?? solveSurely(this.highs, problem);
    };
    return () => unscaleDuals(problem, withScaledCosts(problem, solve));
  }

  /** Each circuit's largest flow over the scope, with no loss and no forced outage. */
  private largestLosslessFlows(): Float64Array {
    const { network } = this;
    const problem = new LevelProblem(network, planWithoutSegments(network));
    // Always the same method: tied flows would otherwise give the two methods different segments.
    const solve = this.solverOf(problem, "fast");
    const largest = new Float64Array(network.circuits.count);
    for (const level of network.levels.keys()) {
      problem.load(plannedState(network, level), LOSS_FORMS.none);
      solvedOrNot(solve)?.flow.forEach((flow, circuit) => {
        largest[circuit] = Math.max(largest[circuit], Math.abs(flow));
      });
    }
    return largest;
  }
}
