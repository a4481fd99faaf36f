import { compileNetwork } from "../dispatch/network.ts";
import { fingerprint } from "../study/fingerprint.ts";
import { InputError } from "../study/problems.ts";
import { RUN_TOTALS, type Study } from "../study/types.ts";
import { counted } from "../study/values.ts";
import { Moments } from "./moments.ts";
import { RESULT_FORMAT, RESULT_VERSION, type RunResult } from "./results.ts";
import { type SamplePlan, Sampler, type Shard } from "./sampler.ts";
import { type RunIdentity, identityMismatch, readSavedRun, writeSavedRun } from "./saved-run.ts";
import { scopeOf } from "./scope.ts";
import { totalsAt } from "./statistics.ts";
import { estimatorOf, summaryOf, tablesOf } from "./summary.ts";

const describeShard = ({ samples, shard }: SamplePlan): string =>
  shard ? `shard ${shard.index}/${shard.count} of ${counted(samples!, "sample")}` : "a whole run";

/** The Monte Carlo run of one study. */
export class Run extends Sampler {
  readonly identity: RunIdentity;
  private overdrawn = false;

  constructor(study: Study, { samples, shard }: { samples?: number; shard?: Shard } = {}) {
    const scope = scopeOf(compileNetwork(study));
    super([scope], scope.layout.width, { samples, shard });
    this.identity = {
      fingerprint: fingerprint(study),
      seed: this.settings.seed,
      losses: scope.network.losses,
    };
  }

  protected observe(): Float64Array {
    return this.sums[0].values;
  }

  result(): RunResult {
    const { layout } = this.scopes[0];
    const { seed, losses, fingerprint } = this.identity;
    const { confidence } = this.settings;
    const { samples, drawn, circuitLevels, history, ...summary } = summaryOf(this.statistics, layout);
    if (this.overdrawn)
      summary.warnings.push(
        "This run was continued past the sample at which its stopping rule would end it.",
      );
    const unrated = layout.axes.units.filter((_, unit) => this.sums[0].installed[unit] === null);
    return {
      format: RESULT_FORMAT,
      version: RESULT_VERSION,
      samples,
      drawn,
      stoppedBy: this.stoppedBy,
      ...summary,
      seed,
      confidence,
      losses,
      fingerprint,
      ...tablesOf(layout, estimatorOf(this.statistics.moments, confidence, this.random), new Set(unrated)),
      circuitLevels,
      history,
    };
  }

  checkpoint(): Uint8Array {
    const { identity, plan, statistics } = this;
    const steps = this.nextStep % this.steps.perSample;
    const sum = steps > 0 ? this.sums[0].values : new Float64Array();
    const pending = { steps, failures: this.pendingFailures, sum };
    return writeSavedRun("checkpoint", { identity, plan, statistics, pending });
  }

  /** Goes on from a checkpoint as if the run had never stopped. Refuses one of other data or settings. */
  resume(checkpoint: Uint8Array): void {
    const { identity, plan, statistics, pending } = readSavedRun("checkpoint", checkpoint, "The checkpoint");
    const mismatch = identityMismatch(identity, this.identity);
    if (mismatch) throw new InputError(`The checkpoint was made with ${mismatch}.`);
    if (describeShard(plan) !== describeShard(this.plan))
      throw new InputError(
        `The checkpoint is of ${describeShard(plan)}, not of ${describeShard(this.plan)}.`,
      );
    if (this.plan.samples !== undefined && statistics.drawn > this.quota)
      throw new InputError(
        `The checkpoint was made with other settings: it holds ${counted(statistics.drawn, "sample")}, more than the ${this.quota} asked for.`,
      );
    this.statistics = statistics;
    this.nextStep = (this.skipped + statistics.drawn) * this.steps.perSample + pending.steps;
    this.pendingFailures = pending.failures;
    this.sums[0].values.set(pending.sum);
    this.checkRule();
    this.overdrawn =
      this.plan.samples === undefined && (statistics.drawn > this.quota || this.metRuleEarlier());
  }

  private metRuleEarlier(): boolean {
    const { history } = this.statistics;
    const moments = new Moments(RUN_TOTALS.length);
    return history.sample.slice(0, -1).some((_, entry) => {
      moments.add(totalsAt(history, entry));
      return this.rule.isMet(moments);
    });
  }
}
