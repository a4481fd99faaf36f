import type { ProblemSize } from "../dispatch/model/formulation.ts";
import { solverInUse } from "../dispatch/wasm/simd.ts";
import { contingenciesOf } from "../study/contingencies.ts";
import { samplingOf } from "../study/defaults.ts";
import { OUTPUTS, isPresent } from "../study/outputs/index.ts";
import { withSolver } from "../study/solver.ts";
import { RUN_TOTALS, type Study } from "../study/types.ts";
import { studyOfRow } from "./compare-rows.ts";
import { Moments } from "./moments.ts";
import { PairedRatio } from "./paired-ratio.ts";
import { type Pass, passOf } from "./pass.ts";
import { COMPARED_TOTALS, type CompareChoice, type CompareResult, type CompareRow } from "./results.ts";
import { Round } from "./round.ts";
import { COMPLETE_SAMPLES, type Statistics, mostListedFailures } from "./statistics.ts";
import { estimatorOf, failuresOf, statisticsWarnings, totalsOf, unlistedWarnings } from "./summary.ts";

/** A row's rounds so far. */
interface Tally {
  statistics: Statistics;
  seconds: number;
  size: ProblemSize;
  /** Of the totals, over the samples that the benchmark solved too. */
  shared: Moments;
  /** For each of `COMPARED_TOTALS`. */
  ratios: PairedRatio[];
}

/**
 * Loss models side by side; the first is the benchmark. The rows take turns, in rounds that are short enough for
 * the benchmark's samples to be kept until every other row has been paired with them.
 */
export class Comparison {
  private readonly study: Study;
  private readonly choices: CompareChoice[];
  private readonly samples?: number;
  private readonly pass: Pass;
  private readonly tallies: Tally[] = [];
  /** Its latest round. */
  private benchmark?: Round;

  constructor(study: Study, choices: CompareChoice[], samples?: number, pass: Pass = {}) {
    this.study = study;
    this.choices = choices;
    this.samples = samples;
    this.pass = passOf(pass);
  }

  /** The row's next round. The benchmark follows the stopping rule, and the others draw the same samples. */
  roundOf(row: number): Round {
    const study = studyOfRow(this.study, this.choices[row]);
    const earlier = this.tallies.at(row)?.statistics;
    const drawn = this.benchmark?.statistics.drawn ?? 0;
    return row === 0
      ? new Round(study, { ...this.pass, samples: this.samples }, drawn + COMPLETE_SAMPLES, earlier)
      : new Round(study, { ...this.pass, samples: drawn }, drawn, earlier);
  }

  add(row: number, round: Round, size: ProblemSize): void {
    if (row === 0) this.benchmark = round;
    const { statistics, solverSeconds, history } = round;
    const tally = (this.tallies[row] ??= {
      statistics,
      seconds: 0,
      size,
      shared: new Moments(RUN_TOTALS.length),
      ratios: COMPARED_TOTALS.map(() => new PairedRatio()),
    });
    tally.statistics = statistics;
    tally.seconds += solverSeconds;

    const [theirSamples, ...theirs] = this.benchmark!.history.columns;
    const pairs = COMPARED_TOTALS.map((total) => ({
      index: RUN_TOTALS.indexOf(total),
      values: [] as number[],
      benchmark: [] as number[],
    }));
    let entry = 0;
    for (const [sample, totals] of history.entries()) {
      while (theirSamples[entry] < sample) entry++;
      if (theirSamples[entry] !== sample) continue;
      const weight = round.weights?.[sample - 1] ?? 1;
      tally.shared.add(totals, weight);
      for (const { index, values, benchmark } of pairs) {
        values.push(weight * totals[index]);
        benchmark.push(weight * theirs[index][entry]);
      }
    }
    pairs.forEach(({ values, benchmark }, total) => tally.ratios[total].add(values, benchmark));
  }

  /** It shares nothing with the comparison, which may go on. All rows added must have had as many rounds. */
  result(complete: boolean, seconds: number): CompareResult {
    const { benchmark, tallies, choices } = this;
    const { seed, confidence } = samplingOf(this.study);
    const drawn = benchmark?.statistics.drawn ?? 0;
    const listed = tallies.flatMap(({ statistics }, row) =>
      statistics.failedLevels.map((failed) => ({ ...failed, in: choices[row].label })),
    );
    const cut = listed.splice(mostListedFailures(drawn)).length;
    const unlisted = tallies.reduce((sum, { statistics }) => sum + statistics.unlistedFailedLevels, cut);
    const failures = { failedLevels: listed, unlistedFailedLevels: unlisted };
    return {
      samples: benchmark?.statistics.moments.count ?? 0,
      drawn,
      stoppedBy: complete && benchmark ? benchmark.stoppedBy : "cancelled",
      ...this.pass,
      seconds,
      warnings: [
        ...(benchmark?.networkWarnings ?? []),
        ...this.warnings(),
        ...this.burningWarnings(),
        ...unlistedWarnings(failures),
      ],
      ...failuresOf(failures),
      seed,
      confidence,
      contingencies: contingenciesOf(this.study),
      rows: tallies.map((tally, row) => this.rowOf(tally, choices[row], confidence)),
    };
  }

  private rowOf(tally: Tally, { label, losses, solver }: CompareChoice, confidence: number): CompareRow {
    const { seconds, size, shared, ratios } = tally;
    const { certainty } = this.benchmark!;
    const halfWidth = certainty === "exact" ? 0 : null;
    const deviations = COMPARED_TOTALS.map((total, index) => {
      const deviation = ratios[index].deviation(confidence);
      return [total, deviation && certainty !== "sampled" ? { ...deviation, halfWidth } : deviation];
    });
    // A browser's clock is coarse enough to give a tiny benchmark no time at all.
    const time = this.tallies[0].seconds > 0 ? 100 * (seconds / this.tallies[0].seconds - 1) : 0;
    return {
      label,
      losses,
      solver: solverInUse(withSolver(this.study, solver)),
      samples: shared.count,
      seconds,
      size,
      totals: totalsOf(estimatorOf(shared, confidence, certainty)),
      deviation: { time, ...Object.fromEntries(deviations) } as CompareRow["deviation"],
    };
  }

  /** With stores even a model without losses can burn power, which makes its row look cheaper than it is. */
  private burningWarnings(): string[] {
    if (!this.benchmark?.scopes[0].network.storage.count) return [];
    const burnt = ({ shared }: Tally): boolean =>
      isPresent(OUTPUTS.totals.fictitiousLosses, shared.mean[RUN_TOTALS.indexOf("fictitiousLosses")]);
    const labels = this.tallies.flatMap((tally, row) => (burnt(tally) ? `"${this.choices[row].label}"` : []));
    if (labels.length === 0) return [];
    return [
      `In ${labels.join(", ")}: Power is burnt for nothing, in circuits or by stores that charge and discharge at once, so the total cost is too low. The table of totals has these fictitious losses.`,
    ];
  }

  private warnings(): string[] {
    const labelsOf = new Map<string, string[]>();
    this.tallies.forEach(({ statistics }, row) => {
      for (const warning of statisticsWarnings(statistics, this.benchmark!.stepNoun))
        labelsOf.set(warning, [...(labelsOf.get(warning) ?? []), this.choices[row].label]);
    });
    return Array.from(labelsOf, ([warning, labels]) =>
      labels.length === this.tallies.length
        ? warning
        : `In ${labels.map((label) => `"${label}"`).join(", ")}: ${warning}`,
    );
  }
}
