import type { Formulation, LevelResult } from "../dispatch/level-result.ts";
import type { CompareResult, DiffResult, RunResult } from "../simulation/results.ts";
import type { LossSettings, Study } from "../study/types.ts";

export interface LevelRequest {
  /** The first period, and its first level, unless given. */
  period?: string;
  level?: string;
  /** Replays this sample's outages and hydrology. */
  sample?: number;
  /** Taken out besides maintenance and the sample's outages. */
  outages?: string[];
  hydrology?: number;
}

export interface Progress<Result> {
  /** Finished and expected units of work, such as samples. */
  done: number;
  expected: number;
  secondsLeft: number | null;
  /** The result so far, once there is one. */
  result?: Result;
}

export interface JobOptions<Result> {
  /** Draws exactly this many samples in all, instead of following the stopping rule. */
  samples?: number;
  /** Called a few times a second. */
  onProgress?: (progress: Progress<Result>) => void;
  /** Aborting ends the job within a second; it then resolves with what it has. */
  signal?: AbortSignal;
}

/** The state of a run after some samples, as bytes to store. */
export type Checkpoint = Uint8Array;

export interface RunOptions extends JobOptions<RunResult> {
  resumeFrom?: Checkpoint;
  /** Called every few seconds, and once more at the end. */
  onCheckpoint?: (checkpoint: Checkpoint) => void;
}

export interface CompareOptions extends JobOptions<CompareResult> {
  rows?: { label: string; losses: LossSettings }[];
}

/**
 * What both front ends call. Studies must have no errors. A call rejects with `InputError` for a bad request,
 * and `solve` with `LevelFailure` for a level that has no solution.
 */
export interface Engine {
  solve(study: Study, request?: LevelRequest): Promise<LevelResult>;
  formulate(study: Study, request?: LevelRequest): Promise<Formulation>;
  run(study: Study, options?: RunOptions): Promise<RunResult>;
  compare(study: Study, options?: CompareOptions): Promise<CompareResult>;
  diff(base: Study, other: Study, options?: JobOptions<DiffResult>): Promise<DiffResult>;
  close(): Promise<void>;
}
