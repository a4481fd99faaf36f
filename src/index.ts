/** The library. Everything exported here keeps working in later releases, so it stays small. */
import { readInput } from "./cli/read-input.ts";
import type { LevelResult } from "./dispatch/level-result.ts";
import type { ImportOptions } from "./formats/imported.ts";
import { openFiles } from "./formats/open.ts";
import { compareRow } from "./simulation/compare-rows.ts";
import type { LevelRequest } from "./simulation/level-request.ts";
import type { CompareResult, RunResult } from "./simulation/results.ts";
import { checkStudy, requireSound } from "./study/check.ts";
import { InputError, type Problem } from "./study/problems.ts";
import { buildSchema, type JsonSchema } from "./study/schema.ts";
import type { LossSettings, Study } from "./study/types.ts";
import type { Engine, JobOptions } from "./workers/engine.ts";
import { createNodeEngine } from "./workers/node/engine.ts";

export { LevelFailure } from "./dispatch/solution.ts";
export type { Estimate } from "./simulation/results.ts";
export { InputError };
export type {
  CompareResult,
  ImportOptions,
  LevelRequest,
  LevelResult,
  LossSettings,
  Problem,
  RunResult,
  Study,
};

export interface RunOptions<Result = RunResult> extends Pick<
  JobOptions<Result>,
  "samples" | "onProgress" | "signal"
> {
  /** Threads to solve on. The default is one for each core. */
  workers?: number;
}

export interface CompareOptions extends RunOptions<CompareResult> {
  /** The loss settings to compare. The first is the benchmark. */
  rows?: Partial<LossSettings>[];
}

/** The JSON Schema of a study file. */
export const studySchema: JsonSchema = buildSchema();

/** Opens a file or folder in any format. `warnings` says what was assumed or left out. It does not `check`. */
export async function read(
  path: string,
  options?: ImportOptions,
): Promise<{ study: Study; warnings: string[] }> {
  const { study, assumed, leftOut } = await openFiles(await readInput(path), options);
  return { study, warnings: [...assumed, ...leftOut] };
}

/** Every error and warning of a study, errors first. It takes any value and never throws. */
export function check(study: unknown): Problem[] {
  return checkStudy(study);
}

async function compute<Result extends { warnings: string[] }>(
  study: Study,
  workers: number | undefined,
  job: (engine: Engine, study: Study) => Promise<Result>,
): Promise<Result> {
  const warnings = requireSound(study);
  const engine = createNodeEngine({ workers });
  try {
    // A copy, so that the caller may change the study for the next call while this one runs.
    const result = await job(engine, structuredClone(study));
    return { ...result, warnings: [...new Set([...warnings, ...result.warnings])] };
  } finally {
    await engine.close();
  }
}

/** Solves one level. Rejects with `InputError` for a study with errors, and `LevelFailure` without a solution. */
export function solve(study: Study, request?: LevelRequest): Promise<LevelResult> {
  return compute(study, 1, (engine, copy) => engine.solve(copy, request));
}

/** The Monte Carlo run. Levels that could not be solved are listed in the result's `failedLevels`. */
export function run(
  study: Study,
  { workers, samples, onProgress, signal }: RunOptions = {},
): Promise<RunResult> {
  return compute(study, workers, (engine, copy) => engine.run(copy, { samples, onProgress, signal }));
}

/** Runs several loss models on the same samples. */
export function compare(
  study: Study,
  { workers, rows, samples, onProgress, signal }: CompareOptions = {},
): Promise<CompareResult> {
  return compute(study, workers, (engine, copy) => {
    const choices = rows?.map((settings) => compareRow(copy, settings));
    choices?.forEach(({ losses }, index) =>
      requireSound({ ...copy, losses }, `Row ${index + 1} of the comparison`),
    );
    return engine.compare(copy, { rows: choices, samples, onProgress, signal });
  });
}
