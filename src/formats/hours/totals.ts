import { group as groupBy } from "d3";
import { levelCount, levelsOf, seriesValue } from "../../study/series.ts";
import type { Series, Study } from "../../study/types.ts";
import type { DurationCurve, DurationCurves } from "../imported.ts";

/** The sum of a series over some rows, in each level. */
export function sumByLevel<Name extends string>(
  study: Study,
  rows: Partial<Record<Name, Series>>[] = [],
  field: Name,
): number[] {
  const sums = new Array<number>(levelCount(study)).fill(0);
  for (const row of rows)
    for (let level = 0; level < sums.length; level++)
      sums[level] += seriesValue(row[field] ?? 0, level, study.profiles);
  return sums;
}

export function demandByLevel(study: Study, buses = study.buses): number[] {
  const sums = sumByLevel(study, buses, "demand");
  return levelsOf(study).map((level, at) => sums[at] * (level.demandScale ?? 1));
}

/** Demand less the renewable power on offer. */
export function netDemandByLevel(study: Study): number[] {
  const renewable = sumByLevel(study, study.renewables, "max");
  return demandByLevel(study).map((mw, at) => mw - renewable[at]);
}

const MOST_FEATURES_OF_A_KIND = 12;

function fewGroups<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const groups = [...groupBy(items, keyOf).values()];
  return groups.length > MOST_FEATURES_OF_A_KIND ? [items] : groups;
}

/** Demand by area, renewable power by technology, scheduled hydro and the inflow of stores. */
export function clusterFeatures(study: Study): number[][] {
  const areas = fewGroups(study.buses, (bus) => bus.area ?? "");
  const technologies = fewGroups(study.renewables ?? [], (unit) => unit.technology ?? "");
  return [
    ...areas.map((buses) => demandByLevel(study, buses)),
    ...technologies.map((units) => sumByLevel(study, units, "max")),
    sumByLevel(study, study.hydro, "reference"),
    sumByLevel(study, study.version > 1 ? study.storage : [], "inflow"),
  ];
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
  return { demand: curve(demandByLevel(study)), netDemand: curve(netDemandByLevel(study)) };
}
