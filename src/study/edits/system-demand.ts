import type { Study } from "../types.ts";
import { isRecord, rowsOf } from "./rows.ts";
import { scopeLevels } from "./scope.ts";
import { valueInLevel } from "./series.ts";

/** The sum of many series in each level. Bases are added before their profile is applied, so a year of hours is quick. */
export function sumOfSeries(study: Study, many: readonly unknown[]): number[] {
  const bases = new Map<unknown, number>();
  const lists: unknown[] = [];
  let constant = 0;
  for (const series of many) {
    if (typeof series === "number") constant += series;
    else if (Array.isArray(series)) lists.push(series);
    else if (isRecord(series) && typeof series.base === "number") {
      bases.set(series.profile, (bases.get(series.profile) ?? 0) + series.base);
    }
  }
  const parts = [...lists, ...[...bases].map(([profile, base]) => ({ base, profile }))];
  return scopeLevels(study).map(({ index }) =>
    parts.reduce<number>((sum, series) => sum + (valueInLevel(study, series, index) ?? 0), constant),
  );
}

/** MW of demand in each level, over all buses. A value that is at fault counts as none. */
export function systemDemand(study: Study): number[] {
  const levels = scopeLevels(study);
  const demands = rowsOf(study, "buses").map((bus) => bus.demand);
  return sumOfSeries(study, demands).map((demand, index) => demand * levels[index].demandScale);
}
