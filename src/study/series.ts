import type { Series, Study } from "./types.ts";

/** A series' value in the level with this index in the scope. The study must have no errors. */
export function seriesValue(series: Series, level: number, profiles: Study["profiles"] = {}): number {
  if (typeof series === "number") return series;
  return Array.isArray(series) ? series[level] : series.base * profiles[series.profile][level];
}

export function levelCount(study: Pick<Study, "periods">): number {
  return study.periods.reduce((count, period) => count + period.levels.length, 0);
}
