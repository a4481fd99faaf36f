import type { ProblemSize } from "../dispatch/level-result.ts";
import { samplingOf } from "../study/defaults.ts";
import { RUN_TOTALS, type Study } from "../study/types.ts";
import { Moments, estimateOf } from "./moments.ts";
import {
  COMPARED_TOTALS,
  type CompareChoice,
  type CompareResult,
  type CompareRow,
  type Estimate,
  type StopReason,
} from "./results.ts";
import type { Run } from "./run.ts";
import { type Statistics, totalsAt } from "./statistics.ts";
import { estimatorOf, statisticsWarnings, totalsOf } from "./summary.ts";

/** A total smaller than this, in MWh or money, is rounding, and nothing can be a per cent of it. */
const NEGLIGIBLE = 1e-6;

/**
 * How far the mean of `values` is from that of the paired `benchmark`, in per cent of the latter's size. The
 * interval is that of a ratio of means: it comes from each sample's distance to that ratio.
 */
export function pairedDeviation(values: number[], benchmark: number[], confidence: number): Estimate | null {
  const [mean, reference] = [values, benchmark].map((list) => estimateOf(list, confidence).mean);
  if (values.length === 0) return null;
  if (Math.abs(reference) < NEGLIGIBLE)
    return Math.abs(mean) < NEGLIGIBLE ? { mean: 0, halfWidth: values.length > 1 ? 0 : null } : null;
  const residuals = values.map((value, sample) => value - (mean / reference) * benchmark[sample]);
  const { halfWidth } = estimateOf(residuals, confidence);
  const perCent = (amount: number): number => 100 * (amount / Math.abs(reference));
  return { mean: perCent(mean - reference), halfWidth: halfWidth === null ? null : perCent(halfWidth) };
}

/** Loss models side by side. The first row added is the benchmark; the others must draw as many samples. */
export class Comparison {
  private readonly study: Study;
  private readonly rows: CompareRow[] = [];
  private readonly warnings = new Map<string, string[]>();
  private failedLevels: CompareResult["failedLevels"] = [];
  private benchmark?: { statistics: Statistics; seconds: number; stoppedBy: StopReason };

  constructor(study: Study) {
    this.study = study;
  }

  add({ label, losses }: CompareChoice, run: Run, size: ProblemSize): void {
    const { statistics, solverSeconds: seconds, stoppedBy, random, settings } = run;
    const benchmark = (this.benchmark ??= { statistics, seconds, stoppedBy });
    const ours = statistics.history;
    const theirs = benchmark.statistics.history;
    const entryOf = new Map(theirs.sample.map((sample, entry) => [sample, entry]));
    const shared = [...ours.sample.keys()].filter((entry) => entryOf.has(ours.sample[entry]));

    const moments = new Moments(RUN_TOTALS.length);
    for (const entry of shared) moments.add(totalsAt(ours, entry));
    const deviations = COMPARED_TOTALS.map((total) => {
      const deviation = pairedDeviation(
        shared.map((entry) => ours.totals[total][entry]),
        shared.map((entry) => theirs.totals[total][entryOf.get(ours.sample[entry])!]),
        settings.confidence,
      );
      return [total, deviation && !random ? { ...deviation, halfWidth: 0 } : deviation];
    });
    // A browser's clock is coarse enough to give a tiny benchmark no time at all.
    const time = benchmark.seconds > 0 ? 100 * (seconds / benchmark.seconds - 1) : 0;
    this.rows.push({
      label,
      losses,
      samples: shared.length,
      seconds,
      size,
      totals: totalsOf(estimatorOf(moments, settings.confidence, random)),
      deviation: { time, ...Object.fromEntries(deviations) } as CompareRow["deviation"],
    });
    this.failedLevels = this.failedLevels.concat(
      statistics.failedLevels.map((failed) => ({ ...failed, in: label })),
    );
    for (const warning of statisticsWarnings(statistics))
      this.warnings.set(warning, [...(this.warnings.get(warning) ?? []), label]);
  }

  result(complete: boolean, seconds: number): CompareResult {
    const { benchmark, rows } = this;
    const { seed, confidence } = samplingOf(this.study);
    return {
      samples: benchmark?.statistics.moments.count ?? 0,
      drawn: benchmark?.statistics.drawn ?? 0,
      stoppedBy: complete && benchmark ? benchmark.stoppedBy : "cancelled",
      seconds,
      warnings: Array.from(this.warnings, ([warning, labels]) =>
        labels.length === rows.length
          ? warning
          : `In ${labels.map((label) => `"${label}"`).join(", ")}: ${warning}`,
      ),
      failedLevels: this.failedLevels,
      seed,
      confidence,
      rows: rows.slice(),
    };
  }
}
