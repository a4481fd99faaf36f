/** The hours of a year that starts on a Monday, counted from 0. */
import { MONTHS } from "../../../calendar.ts";

export const DAY = 24;
export const WEEK = 168;
export const YEAR = 8760;
/** The last takes the odd day too. */
export const WEEKS = 52;

const DATES = MONTHS.flatMap(({ id, hours }, month) =>
  Array.from({ length: hours / DAY }, (_, day) => ({ month, name: `${id} ${twoDigits(day + 1)}` })),
);

function twoDigits(value: number): string {
  return String(value).padStart(2, "0");
}

export function everyHour<T>(valueAt: (hour: number) => T): T[] {
  return Array.from({ length: YEAR }, (_, hour) => valueAt(hour));
}

export function dayOf(hour: number): number {
  return Math.floor(hour / DAY);
}

/** "Jan 23". */
export function dateOf(hour: number): string {
  return DATES[dayOf(hour)].name;
}

/** "Jan 23 18:00". */
export function hourId(hour: number): string {
  return `${dateOf(hour)} ${twoDigits(hour % DAY)}:00`;
}

export function weekId(week: number): string {
  return `week-${twoDigits(week + 1)}`;
}

/** The month that holds most of a week. */
export function monthOfWeek(week: number): number {
  return DATES[7 * week + 3].month;
}

/** A straight line between monthly values, each taken at the middle of its month. */
export function betweenMonths(monthly: readonly number[], hour: number): number {
  const months = (12 * hour) / YEAR + 11.5;
  const before = Math.floor(months);
  const [from, to] = [monthly[before % 12], monthly[(before + 1) % 12]];
  return from + (to - from) * (months - before);
}

/** The cosine of so many whole turns, within 10⁻⁴, by its series: `Math.cos` may differ between engines. */
export function cosine(turns: number): number {
  const angle = 2 * Math.PI * (turns - Math.round(turns));
  let value = 1;
  for (let power = 14; power > 0; power -= 2) value = 1 - (value * angle * angle) / (power * (power - 1));
  return value;
}

export function sine(turns: number): number {
  return cosine(turns - 0.25);
}

/** 1 in the middle of January, and −1 in the middle of July. */
export function winterAt(hour: number): number {
  return cosine((hour - 15 * DAY) / YEAR);
}
