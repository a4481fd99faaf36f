import { mapLists } from "../../study/edits/profiles.ts";
import { levelsOf, seriesValue } from "../../study/series.ts";
import type { Bus, Level, Profiles, Study } from "../../study/types.ts";

/** How much each old level and each new one counts in a series' energy. */
export interface Weights {
  before: number[];
  after: number[];
}

/** Makes a series on the new levels from one on the old, with the same energy. */
export type Reduce = (values: number[], weights: Weights) => number[];

export interface Reduced {
  study: Study;
  /** The caller names them and arranges them in periods. */
  levels: Omit<Level, "id">[];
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
 * Gives `reduced` the demand of `study`, reduced on its own. That makes a list of each bus's demand, unless a
 * weather year changes it: then it follows a new profile, since other series may share the old one.
 */
function withDemand(reduced: Study, study: Study, reduce: (values: number[]) => number[]): Study {
  const { profiles = {}, years = [] } = study;
  const renamed = new Map<string, string>();
  const isInYears = (name: string): boolean =>
    study.version > 1 && years.some((year) => Object.hasOwn(year.profiles, name));
  const buses = study.buses.map((bus): Bus => {
    const { demand = 0 } = bus;
    if (typeof demand === "number") return bus;
    if (Array.isArray(demand) || !isInYears(demand.profile))
      return { ...bus, demand: reduce(levelsOf(study).map((_, at) => seriesValue(demand, at, profiles))) };
    let name = `${demand.profile} of demand`;
    while (Object.hasOwn(profiles, name)) name += "′";
    renamed.set(demand.profile, name);
    return { ...bus, demand: { ...demand, profile: name } };
  });
  if (renamed.size === 0) return { ...reduced, buses };
  const added = (old: Profiles): Profiles =>
    Object.fromEntries(
      [...renamed].flatMap(([name, next]) => (Object.hasOwn(old, name) ? [[next, reduce(old[name])]] : [])),
    );
  return {
    ...reduced,
    buses,
    profiles: { ...reduced.profiles, ...added(profiles) },
    years: reduced.years?.map((year, at) => ({
      ...year,
      profiles: { ...year.profiles, ...added(years[at].profiles) },
    })),
  };
}

/** Puts every series of a study, and of its weather years, on new levels of these hours. */
export function reduceLevels(study: Study, hours: number[], reduce: Reduce): Reduced {
  const old = levelsOf(study);
  const weights = { before: old.map((level) => level.hours), after: hours };
  const reduced = mapLists<number>(study, (values) => reduce(values, weights));
  const before = old.map((level) => level.demandScale ?? 1);
  if (before.every((scale) => scale === 1))
    return { study: reduced, levels: hours.map((lasts) => ({ hours: lasts })) };
  // The mean of a product is not the product of the means: demand is weighted by its scale.
  const after = reduce(before, weights);
  const scaled = {
    before: weights.before.map((lasts, at) => lasts * before[at]),
    after: hours.map((lasts, at) => lasts * after[at]),
  };
  return {
    study: withDemand(reduced, study, (values) => reduce(values, scaled)),
    levels: hours.map((lasts, at) => ({ hours: lasts, demandScale: after[at] })),
  };
}

/** Makes one level of each group of levels. Hours add up and every series takes its mean over them. */
export function mergeLevels(study: Study, groups: number[][]): Reduced {
  const old = levelsOf(study);
  return reduceLevels(
    study,
    groups.map((group) => group.reduce((sum, at) => sum + old[at].hours, 0)),
    (values, { before }) => groups.map((group) => meanOver(group, before, values)),
  );
}
