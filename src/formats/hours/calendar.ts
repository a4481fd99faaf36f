/** Where a study's levels lie in the calendar. */
import { levelsOf, scopeHours } from "../../study/series.ts";
import type { Study } from "../../study/types.ts";
import type { LevelOptions } from "../imported.ts";
import { dayText, HOUR, parseMoment, weekText } from "./dates.ts";

export const HOURS_IN_A_DAY = 24;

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
export function periodNames(study: Study, by: LevelOptions["by"]): string[] {
  if (by === "period") return study.periods.flatMap((period) => period.levels.map(() => period.id));
  const starts = startsOf(study);
  if (starts)
    return starts.map((start) =>
      by === "week" ? weekText(start) : dayText(start).slice(0, by === "year" ? 4 : 7),
    );
  const year = Math.round(scopeHours(study.periods)) === 8784 ? 2004 : 2001;
  let elapsed = 0;
  return levelsOf(study).map(({ hours }) => {
    const start = (elapsed += hours) - hours;
    if (by === "week") return `week-${Math.floor(start / 168) + 1}`;
    const date = new Date(Date.UTC(year, 0, 1) + start * HOUR);
    const years = date.getUTCFullYear() - year;
    return by === "year" ? `year-${years + 1}` : `month-${years * 12 + date.getUTCMonth() + 1}`;
  });
}
