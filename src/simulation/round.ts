import { compileNetwork } from "../dispatch/model/network.ts";
import { RUN_TOTALS, type Study } from "../study/types.ts";
import { CompleteHistory } from "./history/complete.ts";
import { type SamplePlan, Sampler } from "./sampler.ts";
import { scopeOf } from "./scope.ts";
import type { Statistics } from "./statistics.ts";

/** A stretch of the samples of one row of a comparison. Its history holds that stretch alone. */
export class Round extends Sampler {
  readonly history = new CompleteHistory();
  private readonly quotaInAll: number;

  /** It goes on from the `earlier` rounds' statistics, and ends once `until` samples are drawn in all. */
  constructor(study: Study, plan: SamplePlan, until: number, earlier?: Statistics) {
    super([scopeOf(compileNetwork(study))], RUN_TOTALS.length, plan);
    this.quotaInAll = this.quota;
    this.quota = Math.min(this.quota, until);
    this.statistics = { ...(earlier ?? this.statistics), history: this.history };
    this.nextStep = this.statistics.drawn * this.steps.perSample;
  }

  /** Whether the row needs no further round. */
  get last(): boolean {
    return this.converged || this.statistics.drawn >= this.quotaInAll;
  }

  /** Over all rounds. */
  override get expected(): number {
    return this.expectedWithin(this.quotaInAll);
  }

  protected observe(): Float64Array {
    return this.sums[0].values;
  }
}
