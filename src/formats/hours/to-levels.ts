/** From hours to levels: periods by the calendar, and in each a few levels of hours that are alike. */
import { group as groupBy } from "d3";
import { EQUIPMENT_TABLES, rowsIn } from "../../study/catalogue.ts";
import { InputError } from "../../study/problems.ts";
import { levelsOf, scopeHours } from "../../study/series.ts";
import type { Period, Study } from "../../study/types.ts";
import type { LevelOptions } from "../imported.ts";
import { cluster, type Step } from "./cluster.ts";
import { dayText, HOUR, parseMoment, weekText } from "./dates.ts";
import { mergeLevels } from "./merge-levels.ts";
import { demandByLevel, netDemandByLevel, sumByLevel } from "./totals.ts";

export const DEFAULT_LEVEL_OPTIONS: LevelOptions = { by: "month", levels: 4, method: "blocks" };
const MOST_FEATURES_OF_A_KIND = 12;

/** When each level starts, where periods are named as days and levels as times of day. */
export function startsOf(study: Study): number[] | undefined {
  if (!study.periods.every(({ id }) => /^\d{4}-\d\d-\d\d/.test(id))) return undefined;
  const starts = study.periods.flatMap((period) =>
    period.levels.map(
      (level) => parseMoment(`${period.id.slice(0, 10)} ${level.id.slice(0, 5)}`, "day-first") ?? NaN,
    ),
  );
  return starts.includes(NaN) ? undefined : starts;
}

/** The period of each level. Levels with no dates are taken to follow each other from 1 January. */
function periodNames(study: Study, by: LevelOptions["by"]): string[] {
  if (by === "period") return study.periods.flatMap((period) => period.levels.map(() => period.id));
  const starts = startsOf(study);
  if (starts) return starts.map((start) => (by === "week" ? weekText(start) : dayText(start).slice(0, 7)));
  const isLeap = Math.round(scopeHours(study.periods)) === 8784;
  let elapsed = 0;
  return levelsOf(study).map(({ hours }) => {
    const start = (elapsed += hours) - hours;
    if (by === "week") return `week-${Math.floor(start / 168) + 1}`;
    const year = isLeap ? 2004 : 2001;
    const date = new Date(Date.UTC(year, 0, 1) + start * HOUR);
    return `month-${(date.getUTCFullYear() - year) * 12 + date.getUTCMonth() + 1}`;
  });
}

function fewGroups<T>(items: T[], keyOf: (item: T) => string): T[][] {
  const groups = [...groupBy(items, keyOf).values()];
  return groups.length > MOST_FEATURES_OF_A_KIND ? [items] : groups;
}

/** Demand by area, renewable power by technology, and scheduled hydro. */
function clusterFeatures(study: Study): number[][] {
  const areas = fewGroups(study.buses, (bus) => bus.area ?? "");
  const technologies = fewGroups(study.renewables ?? [], (unit) => unit.technology ?? "");
  return [
    ...areas.map((buses) => demandByLevel(study, buses)),
    ...technologies.map((units) => sumByLevel(study, units, "max")),
    sumByLevel(study, study.hydro, "reference"),
  ];
}

function isTiedToPeriods(study: Study): boolean {
  const equipment = rowsIn(study, EQUIPMENT_TABLES);
  return study.periods.some((period) => period.hydrology) || equipment.some((one) => one.maintenance?.length);
}

/** The study must have no errors in its series. Total hours and each series' energy are kept. */
export function toLevels(study: Study, { by, levels: count, method }: LevelOptions): Study {
  if (by === "hour") return study;
  if (by !== "period" && isTiedToPeriods(study)) {
    throw new InputError(
      `This study's hydrology or maintenance refers to its periods, so they cannot become ${by}s. Keep the periods (--by period).`,
    );
  }
  const rank = method === "blocks" ? demandByLevel(study) : netDemandByLevel(study);
  const features = method === "blocks" ? [rank] : clusterFeatures(study);
  const names = periodNames(study, by);
  const steps = levelsOf(study).map(({ hours }, index): Step => ({
    index,
    hours,
    features: features.map((values) => values[index]),
  }));
  const meanRank = (group: Step[]): number =>
    group.reduce((sum, step) => sum + rank[step.index], 0) / group.length;
  const grouped = [...groupBy(steps, (step) => names[step.index])].map(([id, inPeriod]) => {
    const ranked = inPeriod.toSorted((a, b) => rank[b.index] - rank[a.index]);
    return { id, groups: cluster(ranked, count).sort((a, b) => meanRank(b) - meanRank(a)) };
  });
  if (by !== "period" && startsOf(study)) grouped.sort((a, b) => (a.id < b.id ? -1 : 1));
  const merged = mergeLevels(
    study,
    grouped.flatMap(({ groups }) => groups.map((group) => group.map((step) => step.index))),
  );
  let next = 0;
  const periods = grouped.map(({ id, groups }, at): Period => ({
    ...(by === "period" && study.periods[at]),
    id,
    levels: groups.map((_, place) => ({
      id: `${method.slice(0, -1)}-${place + 1}`,
      ...merged.levels[next++],
    })),
  }));
  return { ...merged.study, periods };
}
