/** The library. Everything exported here keeps working in later releases, so it stays small. */
import { readInput } from "./cli/read-input.ts";
import type { LevelResult } from "./dispatch/results/level-result.ts";
import type { ImportOptions } from "./formats/imported.ts";
import { openFiles } from "./formats/open.ts";
import { toCsv } from "./formats/tables/write.ts";
import {
  type CompareOptions,
  type Overrides,
  type RunOptions,
  type SeriesOptions,
  type SolveOptions,
  checkContingencies,
  optionWarnings,
  rowWarnings,
} from "./library-options.ts";
import { type SeriesResult, durationRows, seriesResult, seriesRows } from "./reports/series/result.ts";
import { compareRow, studyOfRow } from "./simulation/compare-rows.ts";
import type { LevelRequest } from "./simulation/level-request.ts";
import { idleWindowWarnings, withTimeOverrides } from "./simulation/overrides.ts";
import type { CompareResult, RunResult } from "./simulation/results.ts";
import { seriesOrder } from "./simulation/series/selection.ts";
import { type SolveResult, withTrips } from "./simulation/trips.ts";
import { checkStudy, requireSound } from "./study/check.ts";
import { withContingencies } from "./study/contingencies.ts";
import { InputError, type Problem } from "./study/problems.ts";
import { buildSchema, type JsonSchema } from "./study/schema.ts";
import type { LossSettings, Study } from "./study/types.ts";
import type { Engine } from "./workers/engine.ts";
import { createNodeEngine } from "./workers/node/engine.ts";
import { withSecurityCost } from "./workers/security-cost.ts";

export { LevelFailure } from "./dispatch/model/failure.ts";
export type { Estimate } from "./simulation/results.ts";
export { InputError };
export type {
  CompareOptions,
  CompareResult,
  ImportOptions,
  LevelRequest,
  LevelResult,
  LossSettings,
  Problem,
  RunOptions,
  RunResult,
  SeriesOptions,
  SeriesResult,
  SolveOptions,
  SolveResult,
  Study,
};

/** The JSON Schema of a study file. */
export const studySchema: JsonSchema = buildSchema();

/** Opens a file or folder in any format. `warnings` says what was assumed or left out. It does not `check`. */
export async function read(
  path: string,
  options?: ImportOptions,
): Promise<{ study: Study; warnings: string[] }> {
  const { study, assumed, leftOut } = await openFiles(await readInput(path), options);
  return { study, warnings: [...optionWarnings("read", options), ...assumed, ...leftOut] };
}

/** Every error and warning of a study, errors first. It takes any value and never throws. */
export function check(study: unknown): Problem[] {
  return checkStudy(study);
}

async function compute<Result extends { warnings: string[] }>(
  given: Study,
  { workers, ...overrides }: Overrides & { workers?: number },
  ofOptions: string[],
  job: (engine: Engine, study: Study) => Promise<Result>,
): Promise<Result> {
  checkContingencies(overrides);
  const { study: timed, warnings: ofOverrides } = withTimeOverrides(given, overrides);
  const ofStudy = requireSound(timed);
  // This may drop the study's strays, whose warnings must stay.
  const study = withContingencies(timed, overrides.contingencies);
  const warnings = [
    ...ofOptions,
    ...ofOverrides,
    ...ofStudy,
    ...(study === timed ? [] : requireSound(study)),
    ...idleWindowWarnings(study, overrides),
  ];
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
export function solve(study: Study, request?: SolveOptions): Promise<SolveResult> {
  // Only these go to the worker, which could not be sent a function.
  const { period, level, sample, outages, hydrology, year, window, storage, contingencies, trips } =
    request ?? {};
  const overrides = { workers: 1, window, storage, contingencies };
  return compute(study, overrides, optionWarnings("solve", request), async (engine, copy) => {
    const result = await engine.solve(copy, { period, level, sample, outages, hydrology, year });
    return trips ? withTrips(copy, result) : result;
  });
}

/** The Monte Carlo run. Levels that could not be solved are listed in the result's `failedLevels`. */
export function run(study: Study, options: RunOptions = {}): Promise<RunResult> {
  const { samples, keepSamples, securityCost, planned, year, onProgress, signal } = options;
  return compute(study, options, optionWarnings("run", options), async (engine, copy) => {
    const result = await engine.run(copy, { samples, keepSamples, planned, year, onProgress, signal });
    return securityCost ? withSecurityCost(engine, copy, result, { onProgress, signal }) : result;
  });
}

/** Runs several loss models on the same samples. */
export function compare(study: Study, options: CompareOptions = {}): Promise<CompareResult> {
  const { rows, samples, planned, year, onProgress, signal } = options;
  const ofOptions = [...optionWarnings("compare", options), ...rowWarnings(rows)];
  return compute(study, options, ofOptions, (engine, copy) => {
    const choices = rows?.map((settings) => compareRow(copy, settings));
    choices?.forEach((row, index) =>
      requireSound(studyOfRow(copy, row), `Row ${index + 1} of the comparison`),
    );
    return engine.compare(copy, { rows: choices, samples, planned, year, onProgress, signal });
  });
}

/** The generation stack of every level, with the prices, flows and stored energy that are asked for. */
export function series(study: Study, options: SeriesOptions = {}): Promise<SeriesResult> {
  const { signal, onProgress } = options;
  return compute(study, options, optionWarnings("series", options), async (engine, copy) => {
    const data = await engine.series(copy, {
      ...seriesOrder(copy, options),
      signal,
      interimResults: false,
      onProgress: onProgress && (({ result, ...progress }) => onProgress(progress)),
    });
    return seriesResult(copy, data, options.mean);
  });
}

/** A row for each level, or with `duration` each series from its highest value down. */
export function seriesCsv(result: SeriesResult, { duration = false }: { duration?: boolean } = {}): string {
  return toCsv((duration ? durationRows : seriesRows)(result));
}
