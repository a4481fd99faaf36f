import type { Formulation } from "../dispatch/model/formulation.ts";
import type { LevelResult } from "../dispatch/results/level-result.ts";
import type { ContingencyTable } from "../dispatch/results/trips.ts";
import type { LevelRequest } from "../simulation/level-request.ts";
import type { Pass } from "../simulation/pass.ts";
import type { CompareChoice, CompareResult, DiffResult, RunResult } from "../simulation/results.ts";
import type { SeriesData, SeriesRequest } from "../simulation/series/gathering.ts";
import type { SeriesKey } from "../simulation/series/keys.ts";
import type { Study } from "../study/types.ts";

export type { LevelRequest };

export interface Progress<Result> {
  /** Finished and expected samples. A comparison counts those of all its rows. */
  done: number;
  expected: number;
  /** From 0 to 1. It also moves within a sample, so it is the one to draw. */
  fraction: number;
  secondsLeft: number | null;
  /** The row that a comparison is working on. */
  stage?: string;
  /** Says so while HiGHS has taken levels over from the interior-point method, which can hold the count still. */
  notice?: string;
  /** The result so far, once there is one. */
  result?: Result;
}

export interface SolveOptions {
  /** Called with a notice when HiGHS takes the level over from the interior-point method. */
  onNotice?: (notice: string) => void;
  /** Aborting drops the solve, also one that has begun; the call then rejects with the signal's reason. */
  signal?: AbortSignal;
}

export interface TripRequest {
  level: Pick<LevelResult, "period" | "level" | "year" | "circuits">;
  /** Asks for the flows after this circuit's trip, in place of the table. */
  outage?: string;
}

export interface TripAnswer {
  table?: ContingencyTable;
  /** MW by circuit, in the study's order. Absent where the circuit is no contingency in this level. */
  flowsAfter?: number[];
}

export interface JobOptions<Result> extends Pass {
  /** Draws exactly this many samples in all, instead of following the stopping rule. */
  samples?: number;
  /** Called a few times a second. */
  onProgress?: (progress: Progress<Result>) => void;
  /** `false` leaves the result so far out of progress, which saves the work of making it. */
  interimResults?: boolean;
  /** Aborting ends the job within a second; it then resolves with what it has. */
  signal?: AbortSignal;
}

/** The state of a run after some samples, as bytes to store. */
export type Checkpoint = Uint8Array;

export interface HistoryOptions<Result> extends JobOptions<Result> {
  /** Keeps every sample's totals. Without it the history of a long run is thinned. */
  keepSamples?: boolean;
}

export interface RunOptions extends HistoryOptions<RunResult> {
  resumeFrom?: Checkpoint;
  /** Called every few seconds, and once more at the end. */
  onCheckpoint?: (checkpoint: Checkpoint) => void;
  /** Draws only this share of `samples`, with `index` from 1 to `count`. */
  shard?: { index: number; count: number };
  /** Gathers the mean of each level over the samples, and keeps it under this name for `readSeries`. */
  keepMeanAs?: string;
}

export interface SeriesOptions extends JobOptions<SeriesData> {
  request?: SeriesRequest;
  /** Keeps the series under this name from the start, in place of any that had it. */
  keepAs?: string;
}

export interface CompareOptions extends JobOptions<CompareResult> {
  /** The first is the benchmark. */
  rows?: CompareChoice[];
}

/**
 * What both front ends call. Studies must have no errors. A call rejects with `InputError` for a bad request,
 * with `SolverUnavailable` when no worker can start, and `solve` with `LevelFailure` for a level that has no
 * solution.
 */
export interface Engine {
  solve(study: Study, request?: LevelRequest, options?: SolveOptions): Promise<LevelResult>;
  formulate(study: Study, request?: LevelRequest, options?: SolveOptions): Promise<Formulation>;
  /** Trips circuits in a level that is already solved, securely or not. */
  trips(study: Study, request: TripRequest, options?: SolveOptions): Promise<TripAnswer>;
  run(study: Study, options?: RunOptions): Promise<RunResult>;
  compare(study: Study, options?: CompareOptions): Promise<CompareResult>;
  /** Both studies are drawn, and stopped, by the sampling settings of `base`. */
  diff(base: Study, other: Study, options?: HistoryOptions<DiffResult>): Promise<DiffResult>;
  /** Series over the whole scope. A window without a solution leaves a gap, and is listed. */
  series(study: Study, options?: SeriesOptions): Promise<SeriesData>;
  /** Kept series as they are now: the stack, and those of `keys` that were gathered. */
  readSeries(name: string, keys: SeriesKey[]): Promise<SeriesData | undefined>;
  dropSeries(): Promise<void>;
  close(): Promise<void>;
}
