/** Dates and times in their common spellings. A moment is the clock's reading in ms, as if it were UTC. */
import { DATE_ORDERS, type ImportOptions } from "../imported.ts";

export type DateOrder = NonNullable<ImportOptions["dates"]>;

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const SPREADSHEET_DAY_ZERO = Date.UTC(1899, 11, 30);
/** The serial numbers of 1950 to 2150. Smaller ones are likelier to count rows. */
const SERIAL_DAYS = { first: 18_264, last: 91_312 };

// English, German, French, Spanish, Italian, Portuguese and Dutch, by their first letters.
const MONTHS = [
  "jan|ene|gen",
  "f[eé][bv]",
  "m[aä]r|mrz|mrt|maa",
  "a[pvb]r",
  "ma[yig]|mei",
  "jun|juin|giu",
  "jul|juil|lug",
  "aug|ao[uû]|ago",
  "se[pt]",
  "o[ck]t|ott|out",
  "nov",
  "d[eéi][cz]",
].map((start) => new RegExp(`^(?:${start})`));

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s+/;
const ZONE = /(?<=[\dm])\s*(?:z|(?:utc|gmt)?[+-]\d\d(?::?\d\d)?|\(?(?:utc|gmt|[a-z]{1,3}t)\)?)$/;
const CLOCK = /(?:^|[\st_,]+)(\d\d?)(?:[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?\s*([ap])?|\s*([ap]))(?:\.?m\.?)?$/;

export function monthNamed(word: string): number | undefined {
  return MONTHS.findIndex((pattern) => pattern.test(word.toLowerCase())) + 1 || undefined;
}

export function dayOf(year: number, month: number, day: number): number | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const real =
    date.getUTCFullYear() === year && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return real && year <= 9999 ? date.getTime() : undefined;
}

function fullYear(digits: string): number {
  if (digits.length !== 2) return Number(digits);
  return Number(digits) + (Number(digits) < 70 ? 2000 : 1900);
}

function parseDay(text: string, order: DateOrder): number | undefined {
  const compact = /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  const parts =
    compact?.slice(1) ??
    text.replace(/(?<=\d)(?:st|nd|rd|th)\b|\b(?:de|of)\b|[年月日]/g, " ").match(/\d+|\p{L}+/gu) ??
    [];
  const word = parts.find((part) => !/\d/.test(part));
  const digits = parts.filter((part) => part !== word);
  if (word !== undefined) {
    if (digits.length === 1 && digits[0].length === 4) digits.push("1");
    if (digits.length !== 2) return undefined;
    const [day, year] = digits[0].length === 4 ? digits.toReversed() : digits;
    return dayOf(fullYear(year), monthNamed(word) ?? NaN, Number(day));
  }
  const [first, second, third] = digits.map(Number);
  if (digits.length > 3 || digits.length < 2) return undefined;
  if (digits[0].length === 4)
    return digits.length === 2 && !text.includes("-") ? undefined : dayOf(first, second, third ?? 1);
  if (digits.length === 2) return undefined;
  // Nobody writes the month first with points.
  const dayFirst = order === "day-first" || text.includes(".");
  return dayOf(fullYear(digits[2]), dayFirst ? second : first, dayFirst ? first : second);
}

/** Splits off the time of day, in ms. Of a range such as `00:00 - 01:00` it keeps the start. */
function splitClock(whole: string): { day: string; clock: number } | undefined {
  const text = whole
    .replace(/(:\d\d)\s+[-–]\s.*$|^(\d\d?:\d\d)[-–]\d\d?:\d\d$/, "$1$2")
    .replace(/^(\d{8})t?(\d\d)(\d\d)(\d\d)?z?$/, "$1 $2:$3");
  const found = CLOCK.exec(text.includes(":") ? text.replace(ZONE, "") : text);
  if (!found) return { day: text, clock: 0 };
  const half = found[4] ?? found[5];
  const [hour, minute, second] = found.slice(1, 4).map((part = "0") => Number(part.replace(",", ".")));
  if (hour > (half ? 12 : 24) || minute > 59 || second >= 61) return undefined;
  const hours = half ? (hour % 12) + (half === "p" ? 12 : 0) : hour;
  return {
    day: text.slice(0, found.index),
    clock: hours * HOUR + minute * MINUTE + Math.round(second) * 1000,
  };
}

export function parseClock(text: string): number | undefined {
  const split = text.length < 40 ? splitClock(text.toLowerCase()) : undefined;
  return split?.day === "" && text !== "" ? split.clock : undefined;
}

/** A time zone is set aside: periods follow the calendar as it is written. */
export function parseMoment(
  cell: string,
  order: DateOrder,
  dayZero = SPREADSHEET_DAY_ZERO,
): number | undefined {
  if (cell.length > 80) return undefined;
  const text = cell.normalize("NFKC").toLowerCase().replace(WEEKDAY, "");
  if (/^\d{5}([.,]\d+)?$/.test(text)) {
    const days = Number(text.replace(",", "."));
    const isSerial = days >= SERIAL_DAYS.first && days <= SERIAL_DAYS.last;
    return isSerial ? dayZero + Math.round(days * 1440) * MINUTE : undefined;
  }
  // Seconds or milliseconds since 1970.
  if (/^[1-9]\d{8}0(000)?$/.test(text)) return Number(text.slice(0, 10)) * 1000;
  const split = splitClock(text);
  const day = split && parseDay(split.day.trim(), order);
  return split && day !== undefined ? day + split.clock : undefined;
}

/** A date that could not as well be a plain number. */
export function isWrittenDate(text: string): boolean {
  const isDate = DATE_ORDERS.some((order) => parseMoment(text, order) !== undefined);
  return isDate && !/^\d+([.,]\d+)?$/.test(text);
}

export const dayText = (moment: number): string => new Date(moment).toISOString().slice(0, 10);
export const clockText = (moment: number): string => new Date(moment).toISOString().slice(11, 16);

/** As ISO 8601 numbers it: a week belongs to the year of its Thursday. */
export function weekText(moment: number): string {
  const thursday = new Date(moment + (3 - ((new Date(moment).getUTCDay() + 6) % 7)) * DAY);
  const year = thursday.getUTCFullYear();
  const week = Math.floor((thursday.getTime() - Date.UTC(year, 0, 1)) / (7 * DAY)) + 1;
  return `${year}-W${String(week).padStart(2, "0")}`;
}
