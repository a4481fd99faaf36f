import type { Level, Period, Series, Study } from "./types.ts";
import { isNumber } from "./values.ts";

/** A series' value in the level with this index in the scope. The study must have no errors. */
export function seriesValue(series: Series, level: number, profiles: Study["profiles"] = {}): number {
  if (typeof series === "number") return series;
  if (Array.isArray(series)) return series[level];
  // With brackets, Chromium compiles this again and again where the name came from another thread.
  return series.base * Reflect.get(profiles, series.profile)[level];
}

/** Reads one series in many levels, with the same digits as `seriesValue`, and looks its profile up only once. */
export class SeriesReader {
  private readonly base: number;
  private readonly profile: string | undefined;
  private values: number[] | undefined;
  private profiles: Study["profiles"];

  constructor(series: Series) {
    const scaled = typeof series === "object" && !Array.isArray(series) ? series : undefined;
    this.base = typeof series === "number" ? series : (scaled?.base ?? 1);
    this.profile = scaled?.profile;
    this.values = Array.isArray(series) ? series : undefined;
  }

  at(level: number, profiles: Study["profiles"]): number {
    if (this.profile !== undefined && profiles !== this.profiles)
      this.values = (this.profiles = profiles)![this.profile];
    return this.values === undefined ? this.base : this.base * this.values[level];
  }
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
