import { defaultCompareRows, studyOfRow } from "../simulation/compare-rows.ts";
import { Comparison } from "../simulation/comparison.ts";
import { continuedStudy } from "../simulation/continued-study.ts";
import { Diff } from "../simulation/diff.ts";
import type { CompareResult, RunResult } from "../simulation/results.ts";
import type { Round } from "../simulation/round.ts";
import { Run } from "../simulation/run.ts";
import type { Sampler } from "../simulation/sampler.ts";
import { SeriesJob } from "../simulation/series/gathering.ts";
import { type Shelf, keepMean } from "../simulation/series/shelf.ts";
import { requireSound } from "../study/check.ts";
import { InputError } from "../study/problems.ts";
import type { Study } from "../study/types.ts";
import { showValue } from "../study/values.ts";
import type { CompareOptions, Engine, JobOptions, RunOptions } from "./engine.ts";
import { Feed } from "./feed.ts";
import type { Pool } from "./pool.ts";
import { Pace, repeat } from "./progress.ts";

export type Jobs = Pick<Engine, "run" | "compare" | "diff" | "series" | "readSeries" | "dropSeries">;

const FIRST_PROGRESS_MS = 50;
const PROGRESS_MS = 300;
/** Drawing a result takes the page time that the workers could use, so a large one is sent more rarely. */
const RESULT_MS_PER_OUTPUT = 0.08;
/** The first results change most. The wait doubles after each, up to this many times the first. */
const MOST_SLOWING = 4;
const MOST_RESULT_MS = 5000;
const FIRST_CHECKPOINT_MS = 500;
const CHECKPOINT_MS = 1500;

/** Sets the sampler's `seconds` to what they were, plus the time since now. */
function stopwatch({ statistics }: Sampler): () => void {
  const origin = performance.now() - 1000 * statistics.seconds;
  return () => (statistics.seconds = (performance.now() - origin) / 1000);
}

/** Feeds a sampler to its end, with progress on the way. */
async function sampleAll<Result extends { warnings: string[] }>(
  sampler: Sampler & { result(): Result },
  pool: Pool,
  { signal, onProgress, interimResults = true }: JobOptions<Result>,
  readClock = stopwatch(sampler),
): Promise<Result> {
  const feed = new Feed(sampler, pool);
  const pace = new Pace(sampler);
  let interim: { drawn: number; freshUntil: number; result?: Result } = { drawn: 0, freshUntil: 0 };
  let slowing = 1;
  const report = (): void => {
    readClock();
    const { drawn, moments } = sampler.statistics;
    const now = performance.now();
    if (interimResults && moments.count > 0 && drawn > interim.drawn && now >= interim.freshUntil) {
      const freshUntil = now + Math.min(MOST_RESULT_MS, slowing * RESULT_MS_PER_OUTPUT * moments.mean.length);
      slowing = Math.min(MOST_SLOWING, 2 * slowing);
      interim = { drawn, freshUntil, result: sampler.result() };
    }
    onProgress?.({ ...pace.progress(), ...feed.notice, result: interim.result });
  };
  const stopReports = onProgress && repeat(report, FIRST_PROGRESS_MS, PROGRESS_MS);
  try {
    await feed.run(signal);
  } finally {
    stopReports?.();
    readClock();
  }
  const result = sampler.result();
  if (feed.breakdown) result.warnings.push(feed.breakdown);
  onProgress?.({ ...pace.progress(), result: interimResults ? result : undefined });
  return result;
}

async function run(pool: Pool, shelf: Shelf, study: Study, options: RunOptions = {}): Promise<RunResult> {
  const { resumeFrom, onCheckpoint } = options;
  const continued = continuedStudy(study, resumeFrom);
  const sampler = new Run(continued.study, options);
  if (resumeFrom) sampler.resume(resumeFrom);
  if (options.keepMeanAs !== undefined) keepMean(shelf, options.keepMeanAs, sampler);
  const readClock = stopwatch(sampler);
  let savedStep = sampler.nextStep;
  const save = (): void => {
    if (sampler.nextStep === savedStep) return;
    savedStep = sampler.nextStep;
    readClock();
    onCheckpoint?.(sampler.checkpoint());
  };
  const stopSaving = onCheckpoint && repeat(save, FIRST_CHECKPOINT_MS, CHECKPOINT_MS);
  try {
    const result = await sampleAll(sampler, pool, options, readClock);
    result.warnings.push(...continued.warnings);
    return result;
  } finally {
    stopSaving?.();
    onCheckpoint?.(sampler.checkpoint());
  }
}

/** One row at a time, so that each is timed alone. */
async function compare(pool: Pool, study: Study, options: CompareOptions = {}): Promise<CompareResult> {
  const { rows = defaultCompareRows(study), signal, onProgress } = options;
  if (rows.length === 0) throw new InputError("A comparison needs at least one row.");
  for (const row of options.rows ?? []) requireSound(studyOfRow(study, row), `Row ${showValue(row.label)}`);
  const started = performance.now();
  const comparison = new Comparison(study, rows, options.samples, options);
  const seconds = (): number => (performance.now() - started) / 1000;
  /** The latest result whose rows are all on the same samples. */
  let shown = comparison.result(false, 0);

  for (let first = true, last = false; !last; first = false) {
    let benchmark: Round | undefined;
    for (const [index, { label }] of rows.entries()) {
      const round = comparison.roundOf(index);
      const leader = (benchmark ??= round);
      const feed = new Feed(round, pool, true);
      const pace = new Pace(round);
      // The rows before this one have had their round, and those after it have not.
      const elsewhere = index * leader.statistics.drawn + (rows.length - 1 - index) * round.statistics.drawn;
      const report = (): void =>
        onProgress?.({
          ...pace.progress(rows.length * leader.expected, elsewhere),
          ...feed.notice,
          stage: label,
          result: options.interimResults !== false && shown.rows.length > 0 ? shown : undefined,
        });
      const stopReports = repeat(report, FIRST_PROGRESS_MS, PROGRESS_MS);
      await feed.run(signal).finally(stopReports);

      last = leader.last;
      const closing = index === rows.length - 1;
      // A row cut short would not be on the same samples as the rest. At first the benchmark has no rest.
      if (round.finished || (first && index === 0 && round.statistics.drawn > 0)) {
        comparison.add(index, round, feed.size ?? { rows: 0, columns: 0, nonzeros: 0 });
        if (first || closing) shown = comparison.result(closing && last, seconds());
      }
      if (!round.finished) {
        const warnings = feed.breakdown ? [...shown.warnings, feed.breakdown] : shown.warnings;
        return { ...shown, seconds: seconds(), warnings };
      }
      report();
    }
  }
  return shown;
}

/** Jobs whose sums are made on this thread, and whose levels are solved in the pool. */
export function jobsOn(pool: Pool): Jobs {
  const shelf: Shelf = new Map();
  return {
    async series(study, options = {}) {
      const { request = {}, keepAs } = options;
      if (keepAs !== undefined) shelf.delete(keepAs);
      const job = new SeriesJob(study, request, options);
      if (keepAs !== undefined) shelf.set(keepAs, job.gathered);
      return sampleAll(job, pool, options);
    },
    readSeries: (name, keys) => Promise.resolve(shelf.get(name)?.read(keys)),
    dropSeries: () => Promise.resolve(shelf.clear()),
    run: (study, options) => run(pool, shelf, study, options),
    compare: (study, options) => compare(pool, study, options),
    diff: async (base, other, options = {}) =>
      sampleAll(new Diff(base, other, options.samples, options.keepSamples, options), pool, options),
  };
}
