import { mapLists } from "../../study/edits/profiles.ts";
import { levelsOf, seriesValue } from "../../study/series.ts";
import type { Level, Study } from "../../study/types.ts";

/** Held within the values themselves, so that rounding cannot move a constant or cross a limit. */
function meanOver(group: number[], weights: number[], values: number[]): number {
  let [sum, weight, least, most] = [0, 0, Infinity, -Infinity];
  for (const at of group) {
    sum += weights[at] * values[at];
    weight += weights[at];
    least = Math.min(least, values[at]);
    most = Math.max(most, values[at]);
  }
  return weight === 0 ? least : Math.min(most, Math.max(least, sum / weight));
}

/**
 * Makes one level of each group of levels. Hours add up and every series takes its mean over them, so
 * its energy is kept. The caller arranges the new levels in periods.
 */
export function mergeLevels(study: Study, groups: number[][]): { study: Study; levels: Omit<Level, "id">[] } {
  const old = levelsOf(study);
  const hours = old.map((level) => level.hours);
  const scales = old.map((level) => level.demandScale ?? 1);
  const isScaled = scales.some((scale) => scale !== 1);
  const merged = {
    ...mapLists<number>(study, (values) => groups.map((group) => meanOver(group, hours, values))),
  };
  if (isScaled) {
    // The mean of a product is not the product of the means: demand is weighted by its scale.
    const weights = hours.map((lasts, at) => lasts * scales[at]);
    merged.buses = study.buses.map((bus) => {
      const { demand = 0 } = bus;
      if (typeof demand === "number") return bus;
      const values = old.map((_, at) => seriesValue(demand, at, study.profiles));
      return { ...bus, demand: groups.map((group) => meanOver(group, weights, values)) };
    });
  }
  const levels = groups.map((group) => ({
    hours: group.reduce((sum, at) => sum + hours[at], 0),
    ...(isScaled && { demandScale: meanOver(group, hours, scales) }),
  }));
  return { study: merged, levels };
}
