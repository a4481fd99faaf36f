/** The weather years that series are of, for the limits that follow a profile. */
import { rollups, sum } from "d3";
import type { PassRequest } from "../../simulation/level-request.ts";
import { sampleYears } from "../../simulation/pass.ts";
import type { RunResult } from "../../simulation/results.ts";
import { slicesOf, yearsOf } from "../../simulation/years.ts";
import { samplingOf } from "../../study/defaults.ts";
import type { Study } from "../../study/types.ts";

/** Without an id, the study's own profiles hold. */
export interface YearShare {
  id?: string;
  chance: number;
}

export const OWN_PROFILES: YearShare[] = [{ chance: 1 }];

export function yearsOfPass(study: Study, { sample, year }: PassRequest): YearShare[] {
  const drawn = sample === undefined ? [] : sampleYears([study], samplingOf(study))(sample);
  return [{ id: year ?? drawn.at(0), chance: 1 }];
}

/** As the run drew them, so that a branch that is always full lies on its limit. */
export function yearsOfRun(study: Study, result: RunResult | null): YearShare[] {
  const years = yearsOf(study);
  if (years.length === 0) return OWN_PROFILES;
  if (!result?.samples || result.history.thinned)
    return slicesOf(study).map(({ year, chance }) => ({ id: years[year ?? -1]?.id, chance }));
  const { sample, weights = sample.map(() => 1) } = result.history;
  const yearsOfSample = sampleYears([study], result);
  const total = sum(weights);
  return rollups(
    sample.keys(),
    (indices) => sum(indices, (index) => weights[index]) / total,
    (index) => yearsOfSample(sample[index]).at(0),
  ).map(([id, chance]) => ({ id, chance }));
}
