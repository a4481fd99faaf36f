/** A study's levels along an axis of time. */
import { bisectRight, range } from "d3";
import { HOURS_IN_A_DAY, startsOf } from "../../formats/hours/calendar.ts";
import { HOUR } from "../../formats/hours/dates.ts";
import type { Study } from "../../study/types.ts";
import { inEffect } from "../../study/version.ts";

/** Longer levels without a date are taken for load blocks, which have no time of day. */
const LONGEST_UNDATED_STEP = 3;
/** Hours. Sums of thirds of an hour miss midnight by less. */
const ROUNDING = 1e-6;

/** The levels from `first` up to, but without, `end`. */
export interface Span {
  first: number;
  end: number;
}

export interface TimedLevel {
  period: string;
  id: string;
  /** What it weighs in a total. */
  hours: number;
  /** How often its period's levels repeat. */
  cycles: number;
}

/** Where levels are times of day. */
export interface Clock {
  /** For each level its day, from 0, and the hour of that day at which it starts. */
  day: number[];
  hour: number[];
  /** The first level of each day, and then the number of levels. */
  dayEdges: number[];
  /** The ids say the date and the time. */
  isDated: boolean;
  /** No day stands for several. */
  isCalendar: boolean;
}

export interface Timeline {
  levels: TimedLevel[];
  /** In hours, where each level starts and the last ends. Levels that repeat are laid out once. */
  edges: number[];
  /** The first level of each period, and then the number of levels. */
  periodEdges: number[];
  clock?: Clock;
}

/** In hours from a midnight. A period of a day or more starts at midnight, unless it continues another. */
function undatedStarts({ periods }: Study, steps: number[]): number[] | undefined {
  if (steps.some((step) => step > LONGEST_UNDATED_STEP || Math.abs(step - steps[0]) > ROUNDING))
    return undefined;
  let now = 0;
  return periods.flatMap(({ levels, continues }) => {
    if (!continues && levels.length * steps[0] > HOURS_IN_A_DAY - ROUNDING)
      now = HOURS_IN_A_DAY * Math.ceil(now / HOURS_IN_A_DAY - ROUNDING);
    return levels.map(() => (now += steps[0]) - steps[0]);
  });
}

function clockOf(study: Study, steps: number[]): Clock | undefined {
  const dated = steps.every((step) => step <= HOURS_IN_A_DAY / 2) ? startsOf(study) : undefined;
  const starts = dated?.map((start) => start / HOUR) ?? undatedStarts(study, steps);
  if (!starts || steps.reduce((sum, step) => sum + step) < HOURS_IN_A_DAY - ROUNDING) return undefined;
  const dates = starts.map((start) => Math.floor(start / HOURS_IN_A_DAY + ROUNDING));
  const dayEdges: number[] = [];
  const day = dates.map(
    (date, level) => (date === dates[level - 1] ? dayEdges.length : dayEdges.push(level)) - 1,
  );
  return {
    day,
    hour: starts.map((start, level) => Math.max(0, start - HOURS_IN_A_DAY * dates[level])),
    dayEdges: [...dayEdges, steps.length],
    isDated: dated !== undefined,
    isCalendar: study.periods.every(({ cycles = 1 }) => cycles === 1),
  };
}

function runningSum(values: number[]): number[] {
  let sum = 0;
  return [0, ...values.map((value) => (sum += value))];
}

const timelines = new WeakMap<Study["periods"], { version: number; timeline: Timeline }>();

/** The study must have no errors. The same timeline comes back until its periods change. */
export function timelineOf(given: Study): Timeline {
  const known = timelines.get(given.periods);
  if (known?.version === given.version) return known.timeline;
  const study = inEffect(given);
  const { periods } = study;
  const steps = periods.flatMap(({ levels, cycles = 1 }) => levels.map(({ hours }) => hours / cycles));
  const timeline = {
    levels: periods.flatMap((period) =>
      period.levels.map(({ id, hours }) => ({ period: period.id, id, hours, cycles: period.cycles ?? 1 })),
    ),
    edges: runningSum(steps),
    periodEdges: runningSum(periods.map(({ levels }) => levels.length)),
    clock: clockOf(study, steps),
  };
  timelines.set(given.periods, { version: given.version, timeline });
  return timeline;
}

export function wholeSpan({ levels }: Timeline): Span {
  return { first: 0, end: levels.length };
}

export function levelsIn({ first, end }: Span): number[] {
  return range(first, end);
}

export function holds({ first, end }: Span, level: number): boolean {
  return first <= level && level < end;
}

/** Which of the stretches between some edges holds a value; the nearest, if none does. */
export function stretchAt(edges: ArrayLike<number>, value: number): number {
  return Math.max(0, Math.min(edges.length - 2, bisectRight(edges, value) - 1));
}

export function timeOfDay(hour: number): string {
  const minutes = Math.round(60 * hour);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

/** "day 3" of the level's period; nothing where that has only one. */
export function dayInPeriod({ periodEdges, clock }: Timeline, level: number): string | undefined {
  if (!clock) return undefined;
  const period = stretchAt(periodEdges, level);
  const [first, last] = [periodEdges[period], periodEdges[period + 1] - 1].map((edge) => clock.day[edge]);
  return first === last ? undefined : `day ${clock.day[level] - first + 1}`;
}

/** "day 2, 18:00"; nothing where the level has no time of day, or its id says it. */
export function timeInPeriod(timeline: Timeline, level: number): string | undefined {
  const { clock } = timeline;
  if (!clock || clock.isDated) return undefined;
  return [dayInPeriod(timeline, level), timeOfDay(clock.hour[level])].filter(Boolean).join(", ");
}

/** "w04, day 2, 18:00", "2020-07-14 18:00" or "winter, peak". */
export function momentName(timeline: Timeline, level: number): string {
  const { clock, levels } = timeline;
  const { period, id } = levels[level];
  return clock?.isDated ? `${period} ${id}` : `${period}, ${timeInPeriod(timeline, level) ?? id}`;
}

/** By its periods or its days where it holds them whole, and otherwise by its levels. */
export function spanName(timeline: Timeline, { first, end }: Span): string {
  const { levels, periodEdges, clock } = timeline;
  const isCutAt = (edges: number[] = []): boolean => edges.includes(first) && edges.includes(end);
  const nameOf = (level: number): string => {
    if (isCutAt(periodEdges)) return levels[level].period;
    if (!isCutAt(clock?.dayEdges)) return momentName(timeline, level);
    return [levels[level].period, dayInPeriod(timeline, level)].filter(Boolean).join(", ");
  };
  return [...new Set([nameOf(first), nameOf(end - 1)])].join(" to ");
}
