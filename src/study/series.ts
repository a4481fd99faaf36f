import type { Level, Period, Series, Study } from "./types.ts";
import { isNumber } from "./values.ts";

/** A series' value in the level with this index in the scope. The study must have no errors. */
export function seriesValue(series: Series, level: number, profiles: Study["profiles"] = {}): number {
  if (typeof series === "number") return series;
  return Array.isArray(series) ? series[level] : series.base * profiles[series.profile][level];
}

export function levelCount(study: Pick<Study, "periods">): number {
  return study.periods.reduce((count, period) => count + period.levels.length, 0);
}

export function levelsOf(study: Pick<Study, "periods">): Level[] {
  return study.periods.flatMap((period) => period.levels);
}

/** An `hours` that is no number counts as none. */
export function scopeHours(periods: Period[]): number {
  return levelsOf({ periods }).reduce((sum, { hours }) => sum + (isNumber(hours) ? hours : 0), 0);
}

/** The scope of a case that says nothing of time. */
export function oneHour(): Period[] {
  return [{ id: "snapshot", levels: [{ id: "base", hours: 1 }] }];
}
