/** Representative days: real days, each a period whose `cycles` count the days that it stands for. */
import { greatest, group as groupBy, least, max, sum } from "d3";
import { EQUIPMENT_TABLES } from "../../study/catalogue.ts";
import { mapTables } from "../../study/edits/rows.ts";
import { tidy } from "../../study/edits/series.ts";
import { InputError } from "../../study/problems.ts";
import type { Level, Period, Series, Study } from "../../study/types.ts";
import { isList, sameValue } from "../../study/values.ts";
import type { LevelOptions } from "../imported.ts";
import { HOURS_IN_A_DAY, periodNames, startsOf } from "./calendar.ts";
import { centre, cluster, distance, type Step } from "./cluster.ts";
import { DAY, HOUR } from "./dates.ts";
import { fitEnergy } from "./fit-energy.ts";
import { reduceLevels, type Weights } from "./merge-levels.ts";
import { clusterFeatures, demandByLevel, netDemandByLevel } from "./totals.ts";

interface DayLevel extends Level {
  /** Its place in the whole scope. */
  index: number;
  /** Hours since midnight, and hours at a stretch. */
  start: number;
  lasts: number;
  period: Period;
}

interface Day extends Step {
  id: string;
  /** The month, week or other span whose days may stand for each other. */
  span: string;
  levels: DayLevel[];
}

/** `days` stand for `all`, and together have its energy. */
interface Choice {
  all: Day[];
  days: { day: Day; hours: number }[];
}

const lengthOf = ({ levels }: Day): number => sum(levels, ({ lasts }) => lasts);

/** Levels with no dates follow each other, and a day is 24 hours of them. */
function daysOf(study: Study, by: LevelOptions["by"]): Day[] {
  const [starts, spans, features] = [startsOf(study), periodNames(study, by), clusterFeatures(study)];
  let [index, elapsed] = [0, 0];
  const levels = study.periods.flatMap((period) =>
    period.levels.map((level) => {
      const lasts = level.hours / (study.version > 1 ? (period.cycles ?? 1) : 1);
      const since = starts ? (starts[index] % DAY) / HOUR : tidy((elapsed += lasts) - lasts);
      const day = starts ? period.id : `day-${Math.floor(since / HOURS_IN_A_DAY) + 1}`;
      const start = (since + HOURS_IN_A_DAY) % HOURS_IN_A_DAY;
      return { ...level, index: index++, start, lasts, period, day };
    }),
  );
  const idOf = (level: (typeof levels)[number]): string =>
    starts || by !== "period" ? level.day : `${level.period.id} ${level.day}`;
  return [...groupBy(levels, idOf)].map(([id, own], index) => {
    // Days differ in their steps, as when the clocks change, so they are compared hour by hour.
    const byHour = Array.from(
      { length: HOURS_IN_A_DAY },
      (_, hour) => (own.findLast(({ start }) => start <= hour) ?? own[0]).index,
    );
    return {
      id,
      index,
      span: spans[own[0].index],
      levels: own,
      hours: sum(own, ({ hours }) => hours),
      features: features.flatMap((values) => byHour.map((at) => values[at])),
    };
  });
}

/** The day nearest to the middle of its group, among those nearest to a whole day's length. */
function typicalOf(group: Day[]): Day {
  const middle = centre(group);
  const oddness = (day: Day): number => Math.round(Math.abs(lengthOf(day) - HOURS_IN_A_DAY));
  const apart = new Map(group.map((day) => [day, distance(day.features, middle)]));
  return least(group, (a: Day, b: Day) => oddness(a) - oddness(b) || apart.get(a)! - apart.get(b)!)!;
}

/** The scope's days of highest demand and of highest net demand stand for themselves, where a span has room. */
function choose(study: Study, days: Day[], count: number): Choice[] {
  const [demand, netDemand] = [demandByLevel(study), netDemandByLevel(study)];
  const peaks = new Set(
    [demand, netDemand].map((values) =>
      greatest(days, (day) => max(day.levels, ({ index }) => values[index]))!,
    ),
  );
  const meanOf = (day: Day): number =>
    sum(day.levels, ({ index, hours }) => hours * netDemand[index]) / day.hours;
  return [...groupBy(days, ({ span }) => span).values()].flatMap((inSpan) => {
    const kept = [...peaks].filter((day) => inSpan.includes(day)).slice(0, count - 1);
    const rest = inSpan.filter((day) => !kept.includes(day));
    const own = kept.map((day): Choice => ({ all: [day], days: [{ day, hours: day.hours }] }));
    if (rest.length === 0) return own;
    const ranked = rest.toSorted((a, b) => meanOf(b) - meanOf(a));
    const typical = cluster(ranked, count - kept.length).map((group) => ({
      day: typicalOf(group),
      hours: sum(group, ({ hours }) => hours),
    }));
    return [...own, { all: rest, days: typical }];
  });
}

/** The lists of a lower and an upper bound that vary apart. Fitting each on its own could make them cross. */
function tiedLists(study: Study): Set<number[]> {
  const { thermal = [], hydro = [], circuits = [], profiles = {}, years, version } = study;
  const holders = [profiles, ...(version > 1 ? (years ?? []).map((year) => year.profiles) : [])];
  const listsOf = (series?: Series | null): number[][] => {
    if (!series || typeof series === "number") return [];
    return Array.isArray(series) ? [series] : holders.map((holder) => holder[series.profile]).filter(isList);
  };
  const pairs = [
    ...thermal.map(({ min, max }) => [min, max]),
    ...hydro.flatMap(({ min, max, dry, wet }) => [max, dry?.max, wet?.max].map((upper) => [min, upper])),
    ...circuits.flatMap(({ capacity, safeForward, safeBackward, emergencyCapacity }) =>
      [safeForward, safeBackward, emergencyCapacity].map((other) => [capacity, other]),
    ),
  ]
    .map((pair) => pair.map(listsOf))
    .filter(([one, other]) => one.length && other.length);
  const tied = new Set(pairs.filter(([one, other]) => !sameValue(one, other)).flat(2));
  // Two equal lists are fitted alike, unless one of them is tied to a third.
  for (let known = 0; known < tied.size;) {
    known = tied.size;
    for (const lists of pairs.map((pair) => pair.flat()))
      if (lists.some((list) => tied.has(list))) lists.forEach((list) => tied.add(list));
  }
  return tied;
}

/** Maintenance in a period holds for each of its days. */
function withMaintenance(study: Study, days: Day[]): Study {
  return mapTables(study, EQUIPMENT_TABLES, (row) => {
    const { maintenance } = row;
    if (!isList(maintenance)) return row;
    const within = days.filter(({ levels }) => maintenance.includes(levels[0].period.id));
    return { ...row, maintenance: within.map(({ id }) => id) };
  });
}

export function toDays(study: Study, { by, levels: count }: LevelOptions): Study {
  const all = daysOf(study, by);
  if (sum(all, ({ levels }) => levels.length) < 2 * all.length)
    throw new InputError(
      "Representative days need several steps in each day, and this study's levels are too long. Choose load blocks (--method blocks).",
    );
  const choices = choose(study, all, count);
  const chosen = choices.flatMap(({ days }) => days).sort((a, b) => a.day.index - b.day.index);
  const sources = chosen.flatMap(({ day }) => day.levels.map(({ index }) => index));
  const places = new Map(sources.map((index, at) => [index, at]));
  const indicesOf = (days: Day[]): number[] => days.flatMap(({ levels }) => levels.map(({ index }) => index));
  const parts = choices.map(({ all, days }) => ({
    old: indicesOf(all),
    kept: indicesOf(days.map(({ day }) => day)).map((index) => places.get(index)!),
  }));
  const tied = tiedLists(study);
  const reduce = (values: number[], { before, after }: Weights): number[] => {
    const reduced = sources.map((index) => values[index]);
    for (const { old, kept } of tied.has(values) ? [] : parts) {
      let [energy, lowest, highest] = [0, Infinity, -Infinity];
      for (const index of old) {
        energy += before[index] * values[index];
        lowest = Math.min(lowest, values[index]);
        highest = Math.max(highest, values[index]);
      }
      const [own, weights] = [reduced, after].map((list) => kept.map((at) => list[at]));
      fitEnergy(own, weights, energy, lowest, highest).forEach((value, at) => (reduced[kept[at]] = value));
    }
    return reduced;
  };
  const newHours = chosen.flatMap(({ day, hours }) =>
    day.levels.map((level) => level.hours * (hours / day.hours)),
  );
  const reduced = reduceLevels(study, newHours, reduce);
  let next = 0;
  const periods = chosen.map(({ day, hours }): Period => {
    const [{ period }] = day.levels;
    const isOnePeriod = day.levels.every((level) => level.period === period);
    const cycles = tidy(hours / lengthOf(day));
    return {
      id: day.id,
      ...(period.hydrology && { hydrology: period.hydrology }),
      ...(cycles !== 1 && { cycles }),
      levels: day.levels.map(({ id }, at) => ({
        id: isOnePeriod ? id : `step-${at + 1}`,
        ...reduced.levels[next++],
      })),
    };
  });
  return withMaintenance(
    { ...reduced.study, periods },
    chosen.map(({ day }) => day),
  );
}
