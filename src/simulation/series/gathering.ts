/** Jobs whose result is series over time: of one pass, or the mean over samples. */
import { compileNetwork } from "../../dispatch/model/network.ts";
import { fingerprint } from "../../study/fingerprint.ts";
import { RUN_TOTALS, type Study } from "../../study/types.ts";
import { type Replay, passStates, scopeFrom } from "../level-request.ts";
import type { FailedLevel } from "../results.ts";
import { type SamplePlan, Sampler } from "../sampler.ts";
import { type Scope, scopeOf } from "../scope.ts";
import { statisticsWarnings } from "../summary.ts";
import type { SeriesKey } from "./keys.ts";
import { MeanSeries } from "./mean.ts";
import { type SeriesChoice, type SeriesColumn, SeriesTable } from "./table.ts";

/** The planned pass, unless it names a sample or asks for the mean. */
export interface SeriesRequest extends SeriesChoice, Replay {
  /** The mean over the samples that a run would draw. */
  mean?: boolean;
}

export interface SeriesData {
  /** Those of the generation stack, then those that were asked for. */
  columns: SeriesColumn[];
  fingerprint: string;
  /** How many whole samples are in a mean. */
  samples: number;
  failedLevels: FailedLevel[];
  warnings: string[];
}

/** Series as far as a sampler has got with them. */
export class Gathered {
  readonly sampler: Sampler;
  readonly store: SeriesTable | MeanSeries;
  readonly fingerprint: string;

  /** The store is handed every level from now on. */
  constructor(sampler: Sampler, store: Gathered["store"], known = fingerprint(sampler.studies[0])) {
    this.sampler = sampler;
    this.store = sampler.watcher = store;
    this.fingerprint = known;
  }

  read(keys: SeriesKey[] = []): SeriesData {
    const { statistics, failedLevels, stepNoun, networkWarnings } = this.sampler;
    return {
      columns: this.store.columns(keys),
      fingerprint: this.fingerprint,
      samples: statistics.moments.count,
      failedLevels,
      warnings: [
        ...networkWarnings,
        ...(this.store instanceof MeanSeries ? statisticsWarnings(statistics, stepNoun) : []),
      ],
    };
  }
}

export class SeriesJob extends Sampler {
  readonly gathered: Gathered;
  private readonly keys?: SeriesKey[];

  /** `plan` says which samples a mean is of. */
  constructor(study: Study, { mean, keys, all, ...replay }: SeriesRequest, plan: SamplePlan = {}) {
    const network = compileNetwork(study);
    // A bad request is refused here, and not by each worker.
    if (!mean) passStates(network, replay);
    const scope: Scope = mean ? scopeOf(network) : scopeFrom(network, replay.first);
    const { samples, planned, year } = plan;
    super([scope], RUN_TOTALS.length, mean ? { samples, planned, year } : { planned: true });
    if (!mean) this.replay = replay;
    this.keys = keys;
    this.gathered = new Gathered(this, new (mean ? MeanSeries : SeriesTable)(scope, { keys, all }));
  }

  protected observe(): Float64Array {
    return this.sums[0].values;
  }

  result(): SeriesData {
    return this.gathered.read(this.keys);
  }
}
