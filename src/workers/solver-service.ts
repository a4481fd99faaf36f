import type { Endpoint } from "comlink";
import type { Highs } from "highs";
import type { Formulation, ProblemSize } from "../dispatch/model/formulation.ts";
import type { LevelResult } from "../dispatch/results/level-result.ts";
import { TripAnalysis } from "../dispatch/results/trips.ts";
import { LevelSolver } from "../dispatch/solver.ts";
import { plannedState } from "../dispatch/model/state.ts";
import { type LevelRequest, type Replay, windowOf } from "../simulation/level-request.ts";
import type { Pass } from "../simulation/pass.ts";
import { explainRequest } from "../simulation/replay.ts";
import { StepSolver } from "../simulation/step-solver.ts";
import type { Batch, StepRange } from "../simulation/steps.ts";
import type { Study } from "../study/types.ts";
import { hasWindows } from "../study/windows.ts";
import type { FallbackMessage } from "./connection.ts";
import type { TripAnswer, TripRequest } from "./engine.ts";
import { instantiateHighs } from "./highs.ts";
import { handOver } from "./records.ts";

interface Job {
  steps: StepSolver;
  /** Spent on the solvers, and not yet charged to a batch. */
  setupSeconds: number;
}

/** Solvers for single levels are kept for this many studies, so that undo and the lesson find theirs. */
const KEPT_STUDIES = 3;
/** Most code is shared by the loss models, so the first warm-up in a worker has the most to compile. */
const WARM_UP_MS = { first: 600, later: 80 };
/** A short window runs the same code as a long one, which could take as long as the job. */
const WARM_UP_LEVELS = 3;

/** What a worker does. It holds one HiGHS, and its solvers from call to call. */
export class SolverService {
  private highs!: Highs;
  private warm = false;
  private readonly recent = new Map<string, LevelSolver>();
  private readonly jobs = new Map<number, Job>();
  private tripped?: { key: string; analysis: TripAnalysis };
  /** Where its calls come from. */
  protected caller?: Endpoint;

  constructor(caller?: Endpoint) {
    this.caller = caller;
  }

  async load(module: WebAssembly.Module): Promise<void> {
    this.highs = await instantiateHighs(module);
  }

  explain(study: Study, request: LevelRequest): LevelResult {
    return explainRequest(this.solverOf(study), request);
  }

  formulate(study: Study, request: LevelRequest): Formulation {
    const solver = this.solverOf(study);
    return solver.formulateWindow(windowOf(solver.network, request).states);
  }

  trips(study: Study, { level, outage }: TripRequest): TripAnswer {
    const key = JSON.stringify(study);
    if (this.tripped?.key !== key) this.tripped = { key, analysis: new TripAnalysis(study) };
    const { analysis } = this.tripped;
    return outage === undefined
      ? { table: analysis.table(level) }
      : { flowsAfter: analysis.flowsAfter(level, outage) };
  }

  /**
   * A timed job starts from warm code and solves even equal states, so that every model is measured alike. It is
   * also given the size of its first level.
   */
  prepare(
    job: number,
    studies: Study[],
    timed: boolean,
    pass?: Pass,
    replay?: Replay,
  ): ProblemSize | undefined {
    const size = timed ? this.warmUp(studies[0]) : undefined;
    const started = performance.now();
    const solvers = studies.map((study) => this.newSolver(study));
    const setupSeconds = (performance.now() - started) / 1000;
    this.jobs.set(job, { steps: new StepSolver(solvers, !timed, pass, replay), setupSeconds });
    return size;
  }

  solveSteps(job: number, range: StepRange, records: Float64Array, seconds: number): Batch {
    const state = this.jobs.get(job)!;
    const batch = state.steps.solve(range, records, seconds);
    batch.seconds += state.setupSeconds;
    state.setupSeconds = 0;
    return handOver(batch, records);
  }

  release(job: number): void {
    this.jobs.delete(job);
  }

  private newSolver(study: Study): LevelSolver {
    const onFallback = (fallingBack: boolean): void =>
      this.caller?.postMessage({ fallingBack } satisfies FallbackMessage);
    return new LevelSolver(this.highs, study, { onFallback });
  }

  private warmUp(study: Study): ProblemSize {
    const solver = this.newSolver(hasWindows(study) ? { ...study, window: WARM_UP_LEVELS } : study);
    const steps = new StepSolver([solver], false);
    const record = new Float64Array(steps.stride);
    const until = performance.now() + (this.warm ? WARM_UP_MS.later : WARM_UP_MS.first);
    let first = 0;
    do steps.solve({ first: first++, count: 1 }, record);
    while (performance.now() < until);
    this.warm = true;
    return solver.size(plannedState(solver.network, 0));
  }

  private solverOf(study: Study): LevelSolver {
    const key = JSON.stringify(study);
    const solver = this.recent.get(key) ?? this.newSolver(study);
    this.recent.delete(key);
    // One that has solved a week of a national system holds hundreds of megabytes.
    for (const [other, { network }] of this.recent) if (hasWindows(network.study)) this.recent.delete(other);
    this.recent.set(key, solver);
    if (this.recent.size > KEPT_STUDIES) this.recent.delete(this.recent.keys().next().value!);
    return solver;
  }
}
