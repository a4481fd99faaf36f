import { simdWarnings } from "../dispatch/wasm/simd.ts";
import { splitWarnings } from "../dispatch/results/level-warnings.ts";
import { samplingOf } from "../study/defaults.ts";
import { LIMITS } from "../study/limits.ts";
import { formatPlain } from "../study/number-format.ts";
import { InputError } from "../study/problems.ts";
import type { SamplingSettings, Study } from "../study/types.ts";
import { counted } from "../study/values.ts";
import { hasWindows } from "../study/windows.ts";
import { COUNTS } from "./layout.ts";
import type { Replay } from "./level-request.ts";
import { type Pass, listedSamples, passOf } from "./pass.ts";
import { spanOf } from "./replay.ts";
import type { Certainty, FailedLevel, StepNoun, StopReason } from "./results.ts";
import { SampleSum } from "./sample-sum.ts";
import type { Scope } from "./scope.ts";
import { MOST_KEPT_SAMPLES, type Statistics, bound, emptyStatistics } from "./statistics.ts";
import { type Batch, Steps } from "./steps.ts";
import { StoppingRule } from "./stopping.ts";

export interface Shard {
  /** From 1 to `count`. */
  index: number;
  count: number;
}

export interface SamplePlan extends Pass {
  /** Exactly this many in all. Without it the stopping rule decides. */
  samples?: number;
  shard?: Shard;
  /** Keeps every sample's totals, however many there are. */
  keepSamples?: boolean;
}

/** A failed step of the sample in hand, named by its first level. */
export interface PendingFailure {
  study: number;
  level: number;
  cause: string;
}

/** Is shown each solved level's record, in the order of the steps. */
export interface Watcher {
  write(level: number, records: Float64Array, start: number): void;
  /** A sample with a failed level weighs nothing. */
  closeSample?(weight: number): void;
}

function checkPlan({ samples, shard }: SamplePlan): void {
  const isCount = (value: number, most: number): boolean =>
    Number.isInteger(value) && value >= 1 && value <= most;
  if (samples !== undefined && !isCount(samples, LIMITS.samples))
    throw new InputError(
      `The number of samples is ${samples}, but must be a whole number from 1 to ${formatPlain(LIMITS.samples)}.`,
    );
  if (!shard) return;
  if (samples === undefined) throw new InputError("A shard needs the number of samples of the whole run.");
  if (!isCount(shard.count, LIMITS.samples) || !isCount(shard.index, shard.count))
    throw new InputError(`There is no shard ${shard.index}/${shard.count}: in I/N, I runs from 1 to N.`);
}

function checkKeepable(samples: number): void {
  if (samples > MOST_KEPT_SAMPLES)
    throw new InputError(
      `At most ${counted(MOST_KEPT_SAMPLES, "sample")} can be kept, and this run may draw ${formatPlain(samples)}. Draw fewer, or let its history be thinned.`,
    );
}

/** The Monte Carlo loop: takes solved steps in order, makes samples of them, and decides when to stop. */
export abstract class Sampler {
  readonly studies: Study[];
  readonly steps: Steps;
  readonly settings: SamplingSettings;
  readonly plan: SamplePlan;
  readonly pass: Pass;
  /** If not, its samples are listed, and their weighted mean is exact. */
  readonly random: boolean;
  /** The chance of each sample from the first, where several weather years are listed. */
  readonly weights?: number[];
  /** The samples of earlier shards. */
  readonly skipped: number;
  /** The most that this job will draw. */
  quota: number;
  statistics: Statistics;
  nextStep: number;
  /** Spent on the steps taken so far, summed over the workers. */
  solverSeconds = 0;
  readonly scopes: Scope[];
  /** What is known before any sample is drawn. */
  readonly networkWarnings: string[];
  /** Where set, the job's one sample is this pass. */
  replay?: Replay;
  watcher?: Watcher;
  protected readonly sums: SampleSum[];
  protected readonly rule: StoppingRule;
  protected pendingFailures: PendingFailure[] = [];
  protected converged = false;

  /** All scopes must have the same sampling settings. `width` is how many outputs of `observe` count. */
  constructor(scopes: Scope[], width: number, plan: SamplePlan) {
    checkPlan(plan);
    this.scopes = scopes;
    this.plan = plan;
    this.pass = passOf(plan);
    this.studies = scopes.map(({ network }) => network.study);
    this.networkWarnings = [...simdWarnings(this.studies), ...this.splitWarnings()];
    this.steps = new Steps(scopes);
    this.sums = scopes.map((scope) => new SampleSum(scope));
    this.settings = samplingOf(this.studies[0]);
    this.rule = new StoppingRule(this.settings);
    const listed = listedSamples(this.studies, this.pass);
    this.random = !listed;
    if (listed && listed.length > 1) this.weights = listed.map(({ weight }) => weight);
    this.statistics = emptyStatistics(width);
    const samples = listed?.length ?? plan.samples ?? this.settings.maxSamples;
    const { index, count } = plan.shard ?? { index: 1, count: 1 };
    this.skipped = Math.ceil(((index - 1) * samples) / count);
    this.quota = Math.ceil((index * samples) / count) - this.skipped;
    if (plan.keepSamples) checkKeepable(samples);
    this.nextStep = this.skipped * this.steps.perSample;
  }

  /** The outputs of a sample whose sums are finished. The totals come first. */
  protected abstract observe(weight: number): ArrayLike<number>;

  /** How a result names a study, where there are several. */
  protected nameOf(_study: number): string | undefined {
    return undefined;
  }

  /** The step after the last that may be needed. */
  get endStep(): number {
    return (this.skipped + this.quota) * this.steps.perSample;
  }

  get finished(): boolean {
    return this.converged || this.statistics.drawn >= this.quota;
  }

  get stoppedBy(): StopReason {
    if (!this.finished) return "cancelled";
    if (!this.random) return "deterministic";
    return this.converged ? "converged" : "maxSamples";
  }

  /** Part of the listed weather years gives neither an exact mean nor an interval. */
  get certainty(): Certainty {
    if (this.random) return "sampled";
    return this.statistics.drawn >= (this.weights?.length ?? 1) ? "exact" : "partial";
  }

  /** What a step is, for messages. */
  get stepNoun(): StepNoun {
    return this.studies.some(hasWindows) ? "window" : "level";
  }

  /** Samples drawn, with the part of the one in hand. */
  get done(): number {
    return this.nextStep / this.steps.perSample - this.skipped;
  }

  /** How many samples the job is likely to draw in all. */
  get expected(): number {
    return this.expectedWithin(this.quota);
  }

  /** With those of the sample in hand. */
  get failedLevels(): FailedLevel[] {
    const sample = this.steps.at(this.nextStep).sample;
    return [
      ...this.statistics.failedLevels,
      ...this.pendingFailures.map((failure) => this.describe(sample, failure)),
    ];
  }

  /** The batch must begin at `nextStep`. Steps past the stop are ignored. */
  accept({ count, records, failures, pairs, seconds }: Batch): void {
    const { stride, perSample } = this.steps;
    for (let taken = 0; taken < count && !this.finished; taken++) {
      const { sample, study, window } = this.steps.at(this.nextStep);
      const ofLevels = pairs?.get(this.nextStep);
      const cause = failures.get(this.nextStep++);
      const { recordWidth } = this.scopes[study].layout;
      if (cause !== undefined) this.pendingFailures.push({ study, level: window[0], cause });
      else
        window.forEach((level, place) => {
          const start = taken * stride + place * recordWidth;
          this.sums[study].add(level, records, start, ofLevels?.[place]);
          this.watcher?.write(level, records, start);
        });
      this.solverSeconds += seconds / count;
      if (this.nextStep % perSample === 0) this.closeSample(sample);
    }
  }

  protected expectedWithin(quota: number): number {
    const { drawn, moments } = this.statistics;
    if (this.converged || drawn >= quota) return drawn;
    if (this.plan.samples !== undefined || !this.random) return quota;
    return Math.min(quota, drawn + this.rule.samplesLeft(moments));
  }

  protected checkRule(): void {
    this.converged =
      this.random && this.plan.samples === undefined && this.rule.isMet(this.statistics.moments);
  }

  /** Where the studies differ in them, each says whose it is. */
  private splitWarnings(): string[] {
    const own = this.scopes.map(({ network }) => splitWarnings(network));
    if (new Set(own.flat()).size <= 1) return own.flat().slice(0, 1);
    return own.flatMap((all, study) =>
      all.map((warning) => `In the ${study === 0 ? "base" : "plan"}: ${warning}`),
    );
  }

  private closeSample(sample: number): void {
    const { statistics, sums, scopes } = this;
    statistics.drawn++;
    sums.forEach(({ values }, study) => {
      COUNTS.forEach(
        (name, index) => (statistics.counts[name] += values[scopes[study].layout.at.counts + index]),
      );
    });
    const weight = this.weights?.[sample - 1] ?? 1;
    this.watcher?.closeSample?.(this.pendingFailures.length === 0 ? weight : 0);
    if (this.pendingFailures.length === 0) {
      for (const sum of sums) sum.finish();
      const outputs = this.observe(weight);
      statistics.moments.add(outputs, weight);
      statistics.history.add(sample, outputs);
      this.checkRule();
    }
    for (const failure of this.pendingFailures.sort((a, b) => a.study - b.study || a.level - b.level))
      statistics.failedLevels.push(this.describe(sample, failure));
    bound(statistics, this.plan.keepSamples);
    this.pendingFailures = [];
    for (const sum of sums) sum.clear();
  }

  private describe(sample: number, { study, level, cause }: PendingFailure): FailedLevel {
    const { network, windows } = this.scopes[study];
    const last = hasWindows(network.study) ? windows.find(([first]) => first === level)?.at(-1) : undefined;
    const window = spanOf(network, level, last ?? level);
    const failed = { sample, ...window.first, cause, ...(last !== undefined && { window }) };
    const name = this.nameOf(study);
    return name === undefined ? failed : { ...failed, in: name };
  }
}
