import type { Highs } from "highs";
import { isSecure } from "../study/defaults.ts";
import type { Study } from "../study/types.ts";
import { windowsOf } from "../study/windows.ts";
import { answersAt } from "./model/answer.ts";
import { describeTables } from "./results/describe.ts";
import { fallbackTimeout } from "./highs/fallback.ts";
import { fallbackSeconds } from "./highs/limits.ts";
import { WindowSolver } from "./highs/window-solver.ts";
import { InteriorPoint } from "./interior-point/solve.ts";
import { formulationOf, sizeOf, type Formulation, type ProblemSize } from "./model/formulation.ts";
import { KeptStatement } from "./model/kept-statement.ts";
import type { LevelResult } from "./results/level-result.ts";
import { levelWarnings, shortfallWarnings, splitWarnings } from "./results/level-warnings.ts";
import { OutageFactors } from "./security/factors.ts";
import { addViolatedPairs } from "./security/screen.ts";
import { patternOf, type Pattern } from "./sparse/pattern.ts";
import { PowerFlow } from "./sparse/power-flow.ts";
import { LOSS_FORMS, type LossForm } from "./model/losses/form.ts";
import { planSegments, planWithoutSegments } from "./model/losses/segment-plan.ts";
import { compileNetwork, type Network } from "./model/network.ts";
import { cancelFreeCycling, cancelFreeOverlap, holdOneWay, solvedOrNot, type Solve } from "./one-way.ts";
import { splitPrices } from "./results/price-parts.ts";
import type { LevelProblem } from "./model/problem.ts";
import { WindowProblem } from "./model/window.ts";
import { settle } from "./results/settlement.ts";
import { OutOfTime } from "./model/failure.ts";
import type { LevelSolution } from "./results/solution.ts";
import { isSameState, plannedState, type LevelState } from "./model/state.ts";
import { Suppression, type Suppressed } from "./suppression.ts";
import { WindowProgram } from "./model/window-program.ts";
import type { Point, Program } from "./model/program.ts";
import { restate } from "./model/statement.ts";
import { HighsSolver } from "./highs/solve.ts";
import { solveByCuts } from "./highs/cuts.ts";
import { lacksSimd, simdWarnings, solverInUse } from "./wasm/simd.ts";
import { tidyDuals } from "./results/tidy-duals.ts";

export interface SolverOptions {
  /** Called when HiGHS takes a level over from the interior-point method, and when it is done with it. */
  onFallback?: (underWay: boolean) => void;
  /** The time that HiGHS has for one window, instead of the usual. */
  highsSeconds?: number;
}

interface Solved extends Suppressed {
  solutions: LevelSolution[];
}

/** Solves the levels of one study, which must have no errors. A solution depends on nothing but its window's states. */
export class LevelSolver {
  readonly network: Network;
  private readonly highs: Highs;
  private readonly pattern: Pattern;
  private readonly window: WindowProblem;
  private readonly options: SolverOptions;
  /** The form that each level is first solved in. */
  private readonly form: LossForm;
  /** Where HiGHS is the study's solver. */
  private readonly chosen?: HighsSolver;
  private readonly solveLoaded: Solve;
  /** What HiGHS has spent on the window in hand, if it took it over. */
  private fallbackMs?: number;
  private takenOver?: WindowSolver;
  /** The window that is loaded, if it was solved to be explained. */
  private lastExplained?: Solved & { states: LevelState[] };

  /** Throws `LevelFailure` where a level that the segments are fitted to runs out of time. */
  constructor(highs: Highs, study: Study, options: SolverOptions = {}) {
    const network = compileNetwork(study);
    this.highs = highs;
    this.network = network;
    this.options = options;
    this.pattern = patternOf(network);
    let flows: Float64Array | undefined;
    const plan = LOSS_FORMS[network.losses.model].segmented
      ? planSegments(network, () => (flows ??= this.largestLosslessFlows()))
      : planWithoutSegments(network);
    this.window = new WindowProblem(network, plan);
    this.form = LOSS_FORMS[network.losses.model === "mixed-binary" ? "variables" : network.losses.model];
    if (solverInUse(study) === "highs")
      this.chosen = new HighsSolver(highs, this.window, this.form, options.highsSeconds);
    this.solveLoaded = this.solveOf(this.window, this.chosen);
  }

  /** A level as a window of its own. Throws `LevelFailure` where it has no solution. */
  solve(state: LevelState): LevelSolution {
    return this.solveWindow([state])[0];
  }

  /** The levels of one window, in time order. Throws `LevelFailure` where it has no solution. */
  solveWindow(states: LevelState[]): LevelSolution[] {
    return this.solved(states).solutions;
  }

  explain(state: LevelState): LevelResult {
    return this.explainInWindow([state], 0);
  }

  /** One level of a window. The last window stays solved, so its other levels come at once. */
  explainInWindow(states: LevelState[], place: number): LevelResult {
    const { network } = this;
    const { answers, solutions, rounds } = this.explained(states);
    const [problem, answer, solution] = [this.window.levels[place], answers[place], solutions[place]];
    const priceParts = splitPrices(problem, answer, solution, new PowerFlow(this.pattern));
    const { period, id, hours } = network.levels[problem.state.level];
    return {
      period: network.periods[period].id,
      level: id,
      hours,
      hydrology: problem.state.hydrology,
      solver: solution.fellBack ? "highs" : solverInUse(network.study),
      warnings: [
        ...simdWarnings([network.study]),
        ...levelWarnings(solution, network.losses.mipSeconds),
        ...shortfallWarnings(network, answers),
        ...splitWarnings(network, problem.state.available),
      ],
      size: this.size(problem.state),
      totals: solution.totals,
      ...describeTables({ problem, answer, solution, priceParts }),
      ...(rounds && { suppression: rounds[place] }),
    };
  }

  /** With no security limit. */
  programOf(state: LevelState): Program {
    return this.stated([state]).program;
  }

  formulate(state: LevelState): Formulation {
    return this.formulateWindow([state]);
  }

  /** A secure window is solved first, to find the security limits that it needs. */
  formulateWindow(states: LevelState[]): Formulation {
    if (!isSecure(this.network.study)) return formulationOf(this.stated(states));
    solvedOrNot(() => this.explained(states).answers);
    return formulationOf(this.stated(states, this.window.levels));
  }

  /** Of one level, with no security limit. */
  size(state: LevelState): ProblemSize {
    return sizeOf(formulationOf(this.stated([state])));
  }

  private stated(states: LevelState[], limitsOf: LevelProblem[] = []): WindowProgram {
    const { network, plan } = this.window;
    const window = new WindowProblem(network, plan).load(states, LOSS_FORMS[network.losses.model]);
    limitsOf.forEach(({ flowLimits }, place) => (window.levels[place].flowLimits = flowLimits));
    return restate(new WindowProgram(window.inMoney()));
  }

  private explained(states: LevelState[]): Solved {
    const last = this.lastExplained;
    const isLoaded =
      states.length > 1 &&
      last?.states.length === states.length &&
      states.every((state, index) => isSameState(state, last.states[index]));
    if (isLoaded) return last;
    this.lastExplained = { ...this.solved(states), states };
    return this.lastExplained;
  }

  private solved(states: LevelState[]): Solved {
    const found = this.answers(states);
    const solutions = this.window.levels.map((problem, place): LevelSolution => {
      const answer = found.answers[place];
      cancelFreeOverlap(problem, answer);
      cancelFreeCycling(problem, answer);
      tidyDuals(this.highs, problem, answer);
      return {
        ...settle(problem, answer),
        fellBack: this.fallbackMs !== undefined,
        timedOut: found.timedOut,
      };
    });
    return { ...found, solutions };
  }

  private answers(states: LevelState[]): Suppressed {
    const { window, form } = this;
    const { model, suppress } = this.network.losses;
    this.lastExplained = this.fallbackMs = undefined;
    this.chosen?.begin(states.map(({ level }) => level));
    const started = performance.now();
    const allBinary = model === "mixed-binary";
    const solve = this.solveLoaded;
    window.load(states, form);
    const first = solve();
    if (!form.segmented) return { answers: holdOneWay(window, first, solve, model !== "none") };
    if (!allBinary && suppress === "off") return { answers: first };
    const suppression = new Suppression(this.highs, window, solve);
    return allBinary || suppress === "binary"
      ? suppression.byBinaries(first, started, allBinary)
      : suppression.byCosine(first);
  }

  private solveOf(problem: WindowProblem, chosen?: HighsSolver): Solve {
    const window = new WindowProgram(problem);
    const statement = new KeptStatement(window);
    let interiorPoint: InteriorPoint | undefined;
    const solve = (): Point => {
      if (!chosen && !lacksSimd()) {
        statement.restate();
        const outcome = (interiorPoint ??= new InteriorPoint(window, this.pattern)).solve();
        if (outcome.status === "solved") return outcome.point;
      }
      statement.restateAnew();
      return chosen ? chosen.solve(window) : this.fallBack(window);
    };
    const factors = isSecure(this.network.study) ? new OutageFactors(this.network, this.pattern) : undefined;
    return () => {
      for (;;) {
        const answers = answersAt(window, solve());
        const violated =
          factors &&
          problem.levels.filter((level, place) => addViolatedPairs(level, answers[place].flow, factors));
        if (!violated?.length) return answers;
      }
    };
  }

  /** A window that is solved several times, as under suppression, has one time limit for them all. */
  private fallBack(window: WindowProgram): Point {
    const { length } = window.levels;
    const { onFallback, highsSeconds = fallbackSeconds(length) } = this.options;
    if (this.fallbackMs === undefined) this.takenOver = length > 1 ? new WindowSolver(this.highs) : undefined;
    const origin = performance.now() - (this.fallbackMs ?? 0);
    onFallback?.(true);
    try {
      const deadline = origin + 1000 * highsSeconds;
      const point = this.takenOver
        ? this.takenOver.solve(window, deadline)
        : solveByCuts(this.highs, window, deadline);
      if (!point) throw new OutOfTime(fallbackTimeout(highsSeconds, length));
      return point;
    } finally {
      this.fallbackMs = performance.now() - origin;
      onFallback?.(false);
    }
  }

  /** Each circuit's largest flow over the scope, with no loss and no forced outage. */
  private largestLosslessFlows(): Float64Array {
    const { network } = this;
    const problem = new WindowProblem(network, planWithoutSegments(network));
    // Always the same solver: tied flows would otherwise give the two solvers different segments.
    const solve = this.solveOf(problem);
    const largest = new Float64Array(network.circuits.count);
    for (const levels of windowsOf(network.study)) {
      this.fallbackMs = undefined;
      problem.load(
        levels.map((level) => plannedState(network, level)),
        LOSS_FORMS.none,
      );
      for (const { flow } of solvedOrNot(solve) ?? [])
        flow.forEach((mw, circuit) => (largest[circuit] = Math.max(largest[circuit], Math.abs(mw))));
    }
    return largest;
  }
}
