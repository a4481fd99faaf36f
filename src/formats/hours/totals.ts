import { levelCount, seriesValue } from "../../study/series.ts";
import type { Level, Series, Study } from "../../study/types.ts";
import type { DurationCurve, DurationCurves } from "../imported.ts";

export const levelsOf = (study: Study): Level[] => study.periods.flatMap((period) => period.levels);

/** The sum of some series in each level. */
export function sumByLevel(study: Study, series: Series[]): number[] {
  const sums = new Array<number>(levelCount(study)).fill(0);
  for (const one of series) {
    for (let level = 0; level < sums.length; level++) sums[level] += seriesValue(one, level, study.profiles);
  }
  return sums;
}

export function demandByLevel(study: Study, buses = study.buses): number[] {
  const sums = sumByLevel(
    study,
    buses.map((bus) => bus.demand ?? 0),
  );
  return levelsOf(study).map((level, at) => sums[at] * (level.demandScale ?? 1));
}

export function renewableByLevel(study: Study): number[] {
  return sumByLevel(
    study,
    (study.renewables ?? []).map((unit) => unit.max),
  );
}

/** About one for each pixel of a chart. */
const CURVE_STEPS = 500;

export function durationCurves(study: Study): DurationCurves {
  const levels = levelsOf(study);
  const curve = (values: number[]): DurationCurve => {
    let hours = 0;
    const ranked = values.map((mw, at) => ({ mw, lasts: levels[at].hours })).sort((a, b) => b.mw - a.mw);
    const stride = Math.ceil(ranked.length / CURVE_STEPS);
    const steps = ranked.map(({ mw, lasts }) => ({ hours: (hours += lasts), mw }));
    return steps.filter((_, at) => at % stride === 0 || at === steps.length - 1);
  };
  const demand = demandByLevel(study);
  const renewable = renewableByLevel(study);
  return { demand: curve(demand), netDemand: curve(demand.map((mw, at) => mw - renewable[at])) };
}
