import { solverInUse } from "../dispatch/wasm/simd.ts";
import { compileNetwork } from "../dispatch/model/network.ts";
import { contingenciesOf } from "../study/contingencies.ts";
import { DEFAULT_WINDOW } from "../study/defaults.ts";
import { fingerprint } from "../study/fingerprint.ts";
import { InputError } from "../study/problems.ts";
import type { Study } from "../study/types.ts";
import { counted } from "../study/values.ts";
import { hasWindows } from "../study/windows.ts";
import type { Layout } from "./layout.ts";
import { RESULT_FORMAT, type RunResult, resultVersion } from "./results.ts";
import { type SamplePlan, Sampler } from "./sampler.ts";
import {
  type RunIdentity,
  identityMismatch,
  lacksKeptSamples,
  openSavedRun,
  writeCheckpoint,
} from "./saved-run.ts";
import { scopeOf } from "./scope.ts";
import { COMPLETE_SAMPLES, bound } from "./statistics.ts";
import { absentNote, outputsOf, summaryOf, tablesOf } from "./summary.ts";

const describeShard = ({ samples, shard }: SamplePlan): string =>
  shard ? `shard ${shard.index}/${shard.count} of ${counted(samples!, "sample")}` : "a whole run";

/** The Monte Carlo run of one study. */
export class Run extends Sampler {
  readonly identity: RunIdentity;
  readonly layout: Layout;
  private overdrawn = false;
  private beforeStores?: boolean;

  constructor(study: Study, { samples, shard, keepSamples, planned, year }: SamplePlan = {}) {
    const scope = scopeOf(compileNetwork(study));
    super([scope], scope.layout.width, {
      samples,
      shard,
      planned,
      year,
      ...(keepSamples && { keepSamples }),
    });
    this.layout = scope.layout;
    this.identity = {
      fingerprint: fingerprint(study),
      seed: this.settings.seed,
      losses: scope.network.losses,
      solver: solverInUse(study),
      contingencies: contingenciesOf(study),
      ...(hasWindows(study) && { window: study.window ?? DEFAULT_WINDOW }),
      ...this.pass,
    };
  }

  protected observe(weight: number): Float64Array {
    this.statistics.pairs.add(this.sums[0].pairs, weight);
    return this.sums[0].values;
  }

  result(): RunResult {
    const { layout } = this;
    const { seed, losses, solver, fingerprint } = this.identity;
    const { confidence } = this.settings;
    const { samples, drawn, security, circuitLevels, history, ...summary } = summaryOf(this, layout);
    if (this.overdrawn)
      summary.warnings.push(
        "This run was continued past the sample at which its stopping rule would end it.",
      );
    const unrated = layout.axes.units.filter((_, unit) => this.sums[0].installed[unit] === null);
    const tables = tablesOf(layout, outputsOf(this.statistics, confidence, this.certainty), new Set(unrated));
    const absent = absentNote(tables);
    if (absent) summary.warnings.push(absent);
    return {
      format: RESULT_FORMAT,
      version: resultVersion({ history }),
      samples,
      drawn,
      stoppedBy: this.stoppedBy,
      ...summary,
      seed,
      confidence,
      losses,
      solver,
      contingencies: contingenciesOf(this.studies[0]),
      fingerprint,
      ...tables,
      security,
      circuitLevels,
      history,
    };
  }

  checkpoint(): Uint8Array {
    const { identity, plan, beforeStores, statistics } = this;
    const steps = this.nextStep % this.steps.perSample;
    const sum = steps > 0 ? this.sums[0].values : new Float64Array();
    const pending = { steps, failures: this.pendingFailures, sum, pairs: this.sums[0].pairs };
    return writeCheckpoint({ identity, plan, beforeStores, statistics, pending });
  }

  /** Goes on from a checkpoint as if the run had never stopped. Refuses one of other data or settings. */
  resume(checkpoint: Uint8Array): void {
    const saved = openSavedRun("checkpoint", checkpoint, "The checkpoint");
    const mismatch = identityMismatch(saved.header.identity, this.identity);
    if (mismatch) throw new InputError(`The checkpoint was made with ${mismatch}.`);
    const { plan, beforeStores, statistics, pending } = saved.laidOut(this.layout);
    if (describeShard(plan) !== describeShard(this.plan))
      throw new InputError(
        `The checkpoint is of ${describeShard(plan)}, not of ${describeShard(this.plan)}.`,
      );
    if (this.plan.samples !== undefined && statistics.drawn > this.quota)
      throw new InputError(
        `The checkpoint was made with other settings: it holds ${counted(statistics.drawn, "sample")}, more than the ${this.quota} asked for.`,
      );
    if (this.plan.keepSamples && lacksKeptSamples(saved.header))
      throw new InputError(
        "The checkpoint was made with other settings: its history is thinned, so not every sample can be kept. Go on without --keep-samples, or start anew.",
      );
    if (plan.keepSamples && !this.plan.keepSamples && statistics.drawn > COMPLETE_SAMPLES)
      throw new InputError(
        "The checkpoint was made with other settings: it keeps every sample, which this run would thin. Add --keep-samples.",
      );
    bound(statistics, this.plan.keepSamples);
    this.statistics = statistics;
    this.beforeStores = beforeStores;
    // Its next checkpoint must still show that a release without contingencies began it.
    this.identity.contingencies = saved.header.identity.contingencies;
    this.nextStep = (this.skipped + statistics.drawn) * this.steps.perSample + pending.steps;
    this.pendingFailures = pending.failures;
    this.sums[0].values.set(pending.sum);
    this.sums[0].pairs.add(pending.pairs.record(), 1);
    this.checkRule();
    this.overdrawn =
      this.random &&
      this.plan.samples === undefined &&
      (statistics.drawn > this.quota || this.metRuleEarlier());
  }

  private metRuleEarlier(): boolean {
    const { history, moments } = this.statistics;
    for (const earlier of history.running())
      if (earlier.count < moments.count && this.rule.isMet(earlier)) return true;
    return false;
  }
}
