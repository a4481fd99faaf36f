import { LevelFailure } from "../dispatch/model/failure.ts";
import type { LevelState } from "../dispatch/model/state.ts";
import type { LevelSolution } from "../dispatch/results/solution.ts";
import type { LevelSolver } from "../dispatch/solver.ts";
import type { Window } from "../study/windows.ts";
import { Draws } from "./draws.ts";
import { writeRecord } from "./level-record.ts";
import { type Replay, passStates, scopeFrom } from "./level-request.ts";
import { pairRecord } from "./pair-record.ts";
import { type Pass, listedSamples } from "./pass.ts";
import { type Scope, scopeOf } from "./scope.ts";
import { type Batch, type StepRange, Steps } from "./steps.ts";

/** A state less likely than this will hardly be drawn again, so its record is not kept. */
const WORTH_KEEPING = 1e-5;
const MOST_KEPT_BYTES = 16 * 2 ** 20;
const BYTES_PER_ENTRY = 300;

/** A state without its `probability` is not kept. */
type StatesOf = (sample: number, window: Window) => (LevelState & { probability?: number })[];

/** Hydrology is left out: where it varies and matters, no state is kept. */
function keyOf(states: LevelState[]): string {
  let key = `${states[0].level} ${states[0].year}`;
  for (const { available } of states) {
    key += ";";
    for (let out = available.indexOf(0); out >= 0; out = available.indexOf(0, out + 1)) key += `,${out}`;
  }
  return key;
}

/** What a window gives beside its records: why it has no solution, or its levels' pairs if there are any. */
interface Outcome {
  cause?: string;
  pairs?: Float64Array[];
}

interface Kept extends Outcome {
  records?: Float64Array;
}

function bytesOf({ records, pairs = [] }: Kept): number {
  const own = BYTES_PER_ENTRY + (records?.byteLength ?? 0);
  return pairs.reduce((sum, { byteLength }) => sum + BYTES_PER_ENTRY + byteLength, own);
}

function isFinite(values: Float64Array): boolean {
  for (let index = 0; index < values.length; index++) if (!Number.isFinite(values[index])) return false;
  return true;
}

/** Solves the sampled windows of one study, and equal states only once. */
class SampledWindows {
  readonly scope: Scope;
  private readonly solver: LevelSolver;
  private readonly statesOf: StatesOf;
  private readonly keeps: boolean;
  /** By each window's states, the longest unused first. */
  private readonly kept = new Map<string, Kept>();
  private keptBytes = 0;

  constructor(solver: LevelSolver, scope: Scope, statesOf: StatesOf, reuse: boolean) {
    this.solver = solver;
    this.statesOf = statesOf;
    this.scope = scope;
    const { windows, layout } = this.scope;
    const longest = windows.reduce((most, { length }) => Math.max(most, length), 0);
    const entryBytes = BYTES_PER_ENTRY + longest * layout.recordWidth * Float64Array.BYTES_PER_ELEMENT;
    // With room for less than one sample, each entry would be gone before its window came round again.
    this.keeps = reuse && MOST_KEPT_BYTES / entryBytes >= windows.length;
  }

  /** Fills the records of a window's levels, if it has a solution. */
  records(sample: number, window: Window, room: Float64Array): Outcome {
    const records = room.subarray(0, window.length * this.scope.layout.recordWidth);
    const states = this.statesOf(sample, window);
    if (!this.keeps || states.some(({ probability = 0 }) => probability < WORTH_KEEPING))
      return this.solve(states, records);

    const key = keyOf(states);
    let outcome = this.kept.get(key);
    if (outcome) {
      this.kept.delete(key);
      if (outcome.records) records.set(outcome.records);
    } else {
      outcome = this.solve(states, records);
      if (outcome.cause === undefined) outcome.records = records.slice();
      this.makeRoom(bytesOf(outcome));
    }
    this.kept.set(key, outcome);
    return outcome;
  }

  private makeRoom(bytes: number): void {
    this.keptBytes += bytes;
    for (const [key, oldest] of this.kept) {
      if (this.keptBytes <= MOST_KEPT_BYTES) return;
      this.keptBytes -= bytesOf(oldest);
      this.kept.delete(key);
    }
  }

  private solve(states: LevelState[], records: Float64Array): Outcome {
    const { solver, scope } = this;
    let solutions: LevelSolution[];
    try {
      solutions = solver.solveWindow(states);
    } catch (error) {
      if (error instanceof LevelFailure) return { cause: error.message };
      throw error;
    }
    solutions.forEach((solution, place) =>
      writeRecord(scope, solution, records.subarray(place * scope.layout.recordWidth)),
    );
    const pairs = solutions.some(({ security }) => security.length > 0)
      ? solutions.map(pairRecord)
      : undefined;
    // One such number would spoil every mean after it.
    if (!isFinite(records) || pairs?.every(isFinite) === false)
      return {
        cause: "The solution holds a value that is not a finite number. Look for extreme costs or limits.",
      };
    return { pairs };
  }
}

/** A worker's side of a job: turns steps into records. Whatever it throws is a fault of the solver. */
export class StepSolver {
  private readonly studies: SampledWindows[];
  private readonly steps: Steps;

  /** Without `reuse` every step is solved, as timing needs. */
  constructor(solvers: LevelSolver[], reuse: boolean, pass: Pass = {}, replay?: Replay) {
    const listed = listedSamples(
      solvers.map(({ network }) => network.study),
      pass,
    );
    this.studies = solvers.map((solver, study) => {
      const { network } = solver;
      if (replay) {
        const statesOf = passStates(network, replay);
        return new SampledWindows(
          solver,
          scopeFrom(network, replay.first),
          (_, window) => statesOf(window),
          false,
        );
      }
      const years = listed?.map((sample) => sample.years[study]) ?? [];
      const draws = new Draws(network, { planned: pass.planned, years });
      return new SampledWindows(solver, scopeOf(network), draws.states.bind(draws), reuse && !listed);
    });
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
      const { cause, pairs } = this.studies[study].records(sample, window, room);
      if (cause !== undefined) batch.failures.set(step, cause);
      if (pairs) (batch.pairs ??= new Map()).set(step, pairs);
      batch.seconds = (performance.now() - started) / 1000;
    } while (batch.count < count && batch.seconds < seconds);
    return batch;
  }
}
