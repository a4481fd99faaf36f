import { LevelFailure } from "../dispatch/model/failure.ts";
import type { LevelSolver } from "../dispatch/solver.ts";
import { Draws, type PeriodDraw, isRandom } from "./draws.ts";
import { writeRecord } from "./level-record.ts";
import { type Scope, scopeOf } from "./scope.ts";
import { type Batch, type StepRange, Steps } from "./steps.ts";
import type { Window } from "./windows.ts";

/** A state less likely than this will hardly be drawn again, so its record is not kept. */
const WORTH_KEEPING = 1e-5;
const MOST_KEPT_BYTES = 16 * 2 ** 20;
const BYTES_PER_ENTRY = 300;

/** Solves the sampled levels of one study, and equal states only once. */
class SampledLevels {
  readonly scope: Scope;
  private readonly solver: LevelSolver;
  private readonly draws: Draws;
  private readonly mostKept: number;
  /** A record or the cause of a failure for each state, the longest unused first. */
  private readonly kept = new Map<string, Float64Array | string>();
  private last?: { sample: number; period: number; draw: PeriodDraw };

  constructor(solver: LevelSolver, reuse: boolean, window?: number) {
    this.solver = solver;
    this.scope = scopeOf(solver.network, window);
    this.draws = new Draws(solver.network);
    const entryBytes = BYTES_PER_ENTRY + this.scope.layout.recordWidth * Float64Array.BYTES_PER_ELEMENT;
    this.mostKept = reuse && isRandom(solver.network.study) ? MOST_KEPT_BYTES / entryBytes : 0;
  }

  /** Fills the records of a window's levels, or returns why it has no solution. */
  records(sample: number, window: Window, records: Float64Array): string | undefined {
    const width = this.scope.layout.recordWidth;
    for (let place = 0; place < window.length; place++) {
      const cause = this.record(sample, window[place], records.subarray(place * width, (place + 1) * width));
      if (cause !== undefined) return cause;
    }
    return undefined;
  }

  private record(sample: number, level: number, record: Float64Array): string | undefined {
    const draw = this.drawOf(sample, this.solver.network.levels[level].period);
    if (this.mostKept < 1 || draw.probability < WORTH_KEEPING) return this.solve(level, draw, record);

    let key = String(level);
    for (let out = draw.available.indexOf(0); out >= 0; out = draw.available.indexOf(0, out + 1))
      key += `,${out}`;
    const outcome = this.kept.get(key) ?? this.solve(level, draw, record) ?? record.slice();
    this.kept.delete(key);
    this.kept.set(key, outcome);
    if (this.kept.size > this.mostKept) this.kept.delete(this.kept.keys().next().value!);
    if (typeof outcome === "string") return outcome;
    record.set(outcome);
    return undefined;
  }

  private drawOf(sample: number, period: number): PeriodDraw {
    if (this.last?.sample !== sample || this.last.period !== period)
      this.last = { sample, period, draw: this.draws.period(sample, period) };
    return this.last.draw;
  }

  private solve(level: number, draw: PeriodDraw, record: Float64Array): string | undefined {
    const { available, hydrology } = draw;
    try {
      writeRecord(this.scope, this.solver.solve({ level, available, hydrology }), record);
    } catch (error) {
      if (error instanceof LevelFailure) return error.message;
      throw error;
    }
    // One such number would spoil every mean after it.
    for (let index = 0; index < record.length; index++)
      if (!Number.isFinite(record[index]))
        return "The solution holds a value that is not a finite number. Look for extreme costs or limits.";
    return undefined;
  }
}

/** A worker's side of a job: turns steps into records. Whatever it throws is a fault of the solver. */
export class StepSolver {
  private readonly studies: SampledLevels[];
  private readonly steps: Steps;

  /** Without `reuse` every step is solved, as timing needs. */
  constructor(solvers: LevelSolver[], reuse: boolean, window?: number) {
    this.studies = solvers.map((solver) => new SampledLevels(solver, reuse, window));
    this.steps = new Steps(this.studies.map(({ scope }) => scope));
  }

  /** The room that one step takes in `records`. */
  get stride(): number {
    return this.steps.stride;
  }

  /** Solves at least one step, and leaves the rest of the range once `seconds` have passed. */
  solve({ first, count }: StepRange, records: Float64Array, seconds = Infinity): Batch {
    const { stride } = this;
    const started = performance.now();
    const batch: Batch = { first, count: 0, records, failures: new Map(), seconds: 0 };
    do {
      const step = first + batch.count;
      const { sample, study, window } = this.steps.at(step);
      const room = records.subarray(batch.count * stride, ++batch.count * stride);
      const cause = this.studies[study].records(sample, window, room);
      if (cause !== undefined) batch.failures.set(step, cause);
      batch.seconds = (performance.now() - started) / 1000;
    } while (batch.count < count && batch.seconds < seconds);
    return batch;
  }
}
