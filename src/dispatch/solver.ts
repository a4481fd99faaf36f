import type { Highs } from "highs";
import { solverOf } from "../study/defaults.ts";
import type { Study } from "../study/types.ts";
import { answerAt } from "./model/answer.ts";
import { unscaleDuals, withScaledCosts } from "./model/cost-scale.ts";
import { describeTables } from "./results/describe.ts";
import { FALLBACK_SECONDS, fallbackTimeout } from "./highs/fallback.ts";
import { InteriorPoint } from "./interior-point/solve.ts";
import { formulationOf, sizeOf, type Formulation, type ProblemSize } from "./model/formulation.ts";
import type { LevelResult } from "./results/level-result.ts";
import { levelWarnings } from "./results/level-warnings.ts";
import { BusMatrix } from "./sparse/bus-matrix.ts";
import { LOSS_FORMS, type LossForm } from "./model/losses/form.ts";
import { planSegments, planWithoutSegments } from "./model/losses/segment-plan.ts";
import { compileNetwork, type Network } from "./model/network.ts";
import { cancelFreeOverlap, holdLinksOneWay, solvedOrNot, type Solve } from "./one-way-links.ts";
import { splitPrices } from "./results/price-parts.ts";
import { LevelProblem } from "./model/problem.ts";
import { settle } from "./results/settlement.ts";
import { OutOfTime } from "./model/failure.ts";
import type { LevelSolution } from "./results/solution.ts";
import { plannedState, type LevelState } from "./model/state.ts";
import { Suppression, type Suppressed } from "./suppression.ts";
import { LevelProgram } from "./model/level-program.ts";
import type { Point, Program } from "./model/program.ts";
import { restate } from "./model/statement.ts";
import { HighsSolver } from "./highs/solve.ts";
import { solveByCuts } from "./highs/cuts.ts";
import { tidyDuals } from "./results/tidy-duals.ts";

export interface SolverOptions {
  /** Called when HiGHS takes a level over from the interior-point method, and when it is done with it. */
  onFallback?: (underWay: boolean) => void;
  /** The time that HiGHS has for one level, instead of the usual. */
  highsSeconds?: number;
}

/** Solves the levels of one study, which must have no errors. A solution depends on nothing but its state. */
export class LevelSolver {
  readonly network: Network;
  private readonly highs: Highs;
  private readonly matrix: BusMatrix;
  private readonly problem: LevelProblem;
  private readonly options: SolverOptions;
  /** The form that each level is first solved in. */
  private readonly form: LossForm;
  /** Where HiGHS is the study's solver. */
  private readonly chosen?: HighsSolver;
  private readonly solveLoaded: Solve;
  /** What HiGHS has spent on the level in hand, if it took it over. */
  private fallbackMs?: number;

  /** Throws `LevelFailure` where a level that the segments are fitted to runs out of time. */
  constructor(highs: Highs, study: Study, options: SolverOptions = {}) {
    const network = compileNetwork(study);
    this.highs = highs;
    this.network = network;
    this.options = options;
    this.matrix = new BusMatrix(network);
    let flows: Float64Array | undefined;
    const plan = LOSS_FORMS[network.losses.model].segmented
      ? planSegments(network, () => (flows ??= this.largestLosslessFlows()))
      : planWithoutSegments(network);
    this.problem = new LevelProblem(network, plan);
    this.form = LOSS_FORMS[network.losses.model === "mixed-binary" ? "variables" : network.losses.model];
    if (solverOf(study) === "highs")
      this.chosen = new HighsSolver(highs, this.problem, this.form, options.highsSeconds);
    this.solveLoaded = this.solveOf(this.problem, this.chosen);
  }

  /** Throws `LevelFailure` where the level has no solution. */
  solve(state: LevelState): LevelSolution {
    return this.solutionOf(state, this.answer(state));
  }

  /** The levels of one window, in time order. Throws `LevelFailure` where it has no solution. */
  solveWindow(states: LevelState[]): LevelSolution[] {
    return states.map((state) => this.solve(state));
  }

  /** One level of a window. The last window stays solved, so its other levels come at once. */
  explainInWindow(states: LevelState[], place: number): LevelResult {
    return this.explain(states[place]);
  }

  explain(state: LevelState): LevelResult {
    const { network, problem } = this;
    const size = this.size(state);
    const found = this.answer(state);
    const { answer, rounds } = found;
    const solution = this.solutionOf(state, found);
    const priceParts = splitPrices(problem, answer, solution, this.matrix);
    const { period, id, hours } = network.levels[state.level];
    return {
      period: network.periods[period].id,
      level: id,
      hours,
      hydrology: state.hydrology,
      solver: solution.fellBack ? "highs" : solverOf(network.study),
      warnings: levelWarnings(solution, network.losses.mipSeconds),
      size,
      totals: solution.totals,
      ...describeTables({ problem, answer, solution, priceParts }),
      ...(rounds.length > 0 && { suppression: rounds }),
    };
  }

  programOf(state: LevelState): Program {
    this.problem.load(state, LOSS_FORMS[this.network.losses.model]);
    return restate(new LevelProgram(this.problem)).program;
  }

  formulate(state: LevelState): Formulation {
    return formulationOf(this.programOf(state), this.network);
  }

  size(state: LevelState): ProblemSize {
    return sizeOf(this.formulate(state));
  }

  private solutionOf(state: LevelState, { answer, timedOut }: Suppressed): LevelSolution {
    cancelFreeOverlap(this.problem, answer);
    tidyDuals(this.highs, this.problem, answer);
    return { ...settle(this.problem, state, answer), fellBack: this.fallbackMs !== undefined, timedOut };
  }

  private answer(state: LevelState): Suppressed {
    const { problem, form } = this;
    const { model, suppress } = this.network.losses;
    this.chosen?.begin(state.level);
    const started = performance.now();
    const allBinary = model === "mixed-binary";
    const solve = this.solveLoaded;
    this.fallbackMs = undefined;
    problem.load(state, form);
    const first = solve();
    if (!form.segmented) return { answer: holdLinksOneWay(problem, first, solve), rounds: [] };
    if (!allBinary && suppress === "off") return { answer: first, rounds: [] };
    const suppression = new Suppression(this.highs, problem, solve);
    return allBinary || suppress === "binary"
      ? suppression.byBinaries(first, started, allBinary)
      : suppression.byCosine(first);
  }

  private solveOf(problem: LevelProblem, chosen?: HighsSolver): Solve {
    const level = new LevelProgram(problem);
    let interiorPoint: InteriorPoint | undefined;
    const solve = (): Point => {
      restate(level);
      if (chosen) return chosen.solve(level);
      const outcome = (interiorPoint ??= new InteriorPoint(level, this.matrix)).solve();
      return outcome.status === "solved" ? outcome.point : this.fallBack(level);
    };
    return () => unscaleDuals(problem, answerAt(level, withScaledCosts(problem, solve)));
  }

  /** A level that is solved several times, as under suppression, has one time limit for them all. */
  private fallBack(level: LevelProgram): Point {
    const { onFallback, highsSeconds = FALLBACK_SECONDS } = this.options;
    const origin = performance.now() - (this.fallbackMs ?? 0);
    onFallback?.(true);
    try {
      const point = solveByCuts(this.highs, level, origin + 1000 * highsSeconds);
      if (!point) throw new OutOfTime(fallbackTimeout(highsSeconds));
      return point;
    } finally {
      this.fallbackMs = performance.now() - origin;
      onFallback?.(false);
    }
  }

  /** Each circuit's largest flow over the scope, with no loss and no forced outage. */
  private largestLosslessFlows(): Float64Array {
    const { network } = this;
    const problem = new LevelProblem(network, planWithoutSegments(network));
    // Always the same solver: tied flows would otherwise give the two solvers different segments.
    const solve = this.solveOf(problem);
    const largest = new Float64Array(network.circuits.count);
    for (const level of network.levels.keys()) {
      this.fallbackMs = undefined;
      problem.load(plannedState(network, level), LOSS_FORMS.none);
      solvedOrNot(solve)?.flow.forEach((flow, circuit) => {
        largest[circuit] = Math.max(largest[circuit], Math.abs(flow));
      });
    }
    return largest;
  }
}
