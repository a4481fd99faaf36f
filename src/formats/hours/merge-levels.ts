import { CATALOGUE, ELEMENT_TABLES, type Field } from "../../study/catalogue.ts";
import { seriesValue } from "../../study/series.ts";
import type { Level, Study } from "../../study/types.ts";
import { isList, isRecord, type Row } from "../../study/values.ts";
import { levelsOf } from "./totals.ts";

/** Each list of a row's series fields, changed. */
function mapLists(row: Row, fields: readonly Field[], change: (values: number[]) => number[]): Row {
  const changed = { ...row };
  for (const { name, kind, fields: inner = [] } of fields) {
    const value = row[name];
    if (kind === "series" && isList(value)) changed[name] = change(value as number[]);
    if (kind === "group" && isRecord(value)) changed[name] = mapLists(value, inner, change);
  }
  return changed;
}

/** Every list of values per level, in the elements and the profiles, changed alike. */
export function mapSeries(study: Study, change: (values: number[]) => number[]): Study {
  const tables = ELEMENT_TABLES.filter((table) => study[table]).map((table) => [
    table,
    (study[table] as unknown as Row[]).map((row) => mapLists(row, CATALOGUE[table].fields, change)),
  ]);
  const profiles = Object.entries(study.profiles ?? {}).map(([name, values]) => [name, change(values)]);
  return {
    ...study,
    ...(Object.fromEntries(tables) as Partial<Study>),
    ...(study.profiles && { profiles: Object.fromEntries(profiles) as Study["profiles"] }),
  };
}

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
  const merged = mapSeries(study, (values) => groups.map((group) => meanOver(group, hours, values)));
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
