/** When each row of a dated table starts, and how long it lasts. */
import { InputError } from "../../study/problems.ts";
import type { Period } from "../../study/types.ts";
import { counted, showValue } from "../../study/values.ts";
import { DATE_ORDERS } from "../imported.ts";
import type { ColumnSpec } from "../tables/header.ts";
import type { Row } from "../tables/rows.ts";
import type { Table } from "../tables/table.ts";
import { clockText, DAY, dayOf, dayText, HOUR, monthNamed, parseClock, parseMoment } from "./dates.ts";

export interface Timeline {
  /** By row, in the table's order. */
  starts: number[];
  hours: number[];
}

export const CALENDAR_COLUMNS: ColumnSpec[] = [
  {
    key: "date",
    names: [
      "timestamp",
      "datetime",
      "date time",
      "snapshot",
      "datum",
      "fecha",
      "utc timestamp",
      "mtu",
      "start",
    ],
  },
  { key: "time", names: ["zeit", "uhrzeit"] },
  { key: "hour", names: ["hour ending", "hour of day", "he", "hora", "stunde"] },
  { key: "year" },
  { key: "month" },
  { key: "day" },
  { key: "period" },
];

function commonest(values: number[]): number | undefined {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || a[0] - b[0])[0]?.[0];
}

const gapsOf = (sorted: number[]): number[] => sorted.slice(1).map((moment, at) => moment - sorted[at]);

/** A column's dates. Day and month are told apart by a day above 12, or by hours that run on unbroken. */
export function readMoments(table: Table, key: string, clocks?: number[]): number[] {
  const given = table.reading.options.dates;
  const readings = (given ? [given] : DATE_ORDERS).map((order) =>
    table.rows.map((row, at) => (parseMoment(table.raw(row, key), order) ?? NaN) + (clocks?.[at] ?? 0)),
  );
  const [first, second] = readings.filter((moments) => !moments.includes(NaN));
  if (!first) {
    const row = table.rows[Math.max(...readings.map((moments) => moments.findIndex(Number.isNaN)))];
    throw table.error(
      row,
      key,
      `${showValue(table.raw(row, key))} is not a date, or not in the order of the dates above it. Write it as 2030-01-31 13:00.`,
    );
  }
  const differing = second ? first.findIndex((moment, at) => moment !== second[at]) : -1;
  if (differing < 0) return first;
  const unbroken = [first, second].filter((moments) => gapsOf(moments).every((gap) => gap >= 0 && gap < DAY));
  if (unbroken.length === 1) return unbroken[0];
  const row = table.rows[differing];
  throw table.error(
    row,
    key,
    `${showValue(table.raw(row, key))} is ambiguous: it may be ${dayText(first[differing])} or ${dayText(second[differing])}. Choose the order (--dates day-first or month-first), or write the year first.`,
  );
}

/** A column of clock times, or of the day's steps counted from 0 or from 1. */
function readClocks(table: Table, key: string): number[] {
  const texts = table.rows.map((row) => table.raw(row, key));
  if (texts.every((text) => /^\d{1,4}(\.0+)?$/.test(text))) {
    const steps = texts.map(Number);
    const first = steps.includes(0) ? 0 : 1;
    const last = steps.reduce((most, step) => Math.max(most, step), 0);
    // A day that changes the clock has an hour more.
    const perDay = [24, 48, 96, 144, 288].find((count) => last - first < count + count / 24);
    if (perDay) return steps.map((step) => (Math.min(step - first, perDay - 1) * DAY) / perDay);
  }
  return texts.map((text, at) => {
    const clock = parseClock(text);
    if (clock === undefined)
      throw table.error(table.rows[at], key, `${showValue(text)} is not a time of day.`);
    return clock;
  });
}

function calendarDay(table: Table, row: Row): number {
  const [year, month, day] = ["year", "month", "day"].map((key) => table.raw(row, key));
  const start = dayOf(Number(year), monthNamed(month) ?? Number(month), table.has("day") ? Number(day) : 1);
  if (start === undefined)
    throw table.error(row, "month", `${showValue(`${year}-${month}-${day}`)} is not a date.`);
  return start;
}

function readStarts(table: Table): number[] | undefined {
  const dated = (key: string): boolean =>
    table.has(key) &&
    table.rows
      .slice(0, 3)
      .some((row) => DATE_ORDERS.some((order) => parseMoment(table.raw(row, key), order) !== undefined));
  const dateKey = table.has("date") ? "date" : ["time", "day", "month", "hour", "period"].find(dated);
  const clockKey = ["time", "hour", "period"].find((key) => key !== dateKey && table.has(key));
  if (!dateKey && !(table.has("year") && table.has("month"))) return undefined;
  const hasOwnClock = dateKey && table.rows.some((row) => /:(?!00)|[1-9]\d?:/.test(table.raw(row, dateKey)));
  const clocks = clockKey && !hasOwnClock ? readClocks(table, clockKey) : undefined;
  if (dateKey) return readMoments(table, dateKey, clocks);
  return table.rows.map((row, at) => calendarDay(table, row) + (clocks?.[at] ?? 0));
}

function monthsFrom(starts: number[]): Timeline {
  const hours = starts.map((start) => {
    const date = new Date(start);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
    return (Date.UTC(year, month + 1) - Date.UTC(year, month)) / HOUR;
  });
  return { starts, hours };
}

function checkRepeats(table: Table, starts: number[], step: number): void {
  const seen = new Set<number>();
  const repeats = starts.flatMap((start, at) => (seen.size === seen.add(start).size ? at : []));
  if (repeats.length === 0) return;
  // The clocks go back once a year, by an hour.
  const years = Math.ceil((starts.length * step) / (366 * DAY));
  if (repeats.length * step <= years * HOUR) {
    table.reading.notes.assume("A repeated hour is a change of the clocks, and counts twice", table.label);
    return;
  }
  const when = `${dayText(starts[repeats[0]])} ${clockText(starts[repeats[0]])}`;
  throw new InputError(
    `${table.label}, row ${table.rows[repeats[0]].number}: ${when} is given twice. Each row needs a date and time of its own.`,
  );
}

/** Undefined where the table has no dates. */
export function readTimeline(table: Table): Timeline | undefined {
  const written = table.rows.length ? readStarts(table) : undefined;
  if (!written) return undefined;
  const { notes } = table.reading;
  const sorted = written.toSorted((a, b) => a - b);
  const gaps = gapsOf(sorted).filter((gap) => gap > 0);
  const step = commonest(gaps) ?? HOUR;
  checkRepeats(table, written, step);
  if (step >= 28 * DAY && step <= 31 * DAY) return monthsFrom(written);
  const short = gaps.findIndex((gap) => gap < step);
  if (short >= 0) {
    const row = table.rows[written.indexOf(sorted[gapsOf(sorted).indexOf(gaps[short]) + 1])];
    throw new InputError(
      `${table.label}, row ${row.number}: it comes ${gaps[short] / HOUR} h after another row, where the usual step is ${step / HOUR} h. Give evenly spaced rows.`,
    );
  }
  const missing = gaps.reduce((sum, gap) => sum + (gap - step) / HOUR, 0);
  if (missing > 0)
    notes.assume(
      `Each row lasts ${step / HOUR} h; the gaps between rows, ${counted(missing, "hour")} in all, are not filled`,
      table.label,
    );
  const marksEnds = step < DAY && sorted[0] % DAY === step && sorted[sorted.length - 1] % DAY === 0;
  if (marksEnds) notes.assume("Times mark the end of each step, since they run up to midnight", table.label);
  return {
    starts: written.map((start) => start - (marksEnds ? step : 0)),
    hours: written.map(() => step / HOUR),
  };
}

/** A level for each step, in the order given, and a period for each run of steps within a day. */
export function periodsOf({ starts, hours }: Timeline): Period[] {
  const periods: Period[] = [];
  const uses = new Map<string, number>();
  const unique = (id: string, scope: string): string => {
    const use = (uses.get(scope + id) ?? 0) + 1;
    uses.set(scope + id, use);
    return use === 1 ? id : `${id} (${use})`;
  };
  starts.forEach((start, at) => {
    if (at === 0 || dayText(start) !== dayText(starts[at - 1]))
      periods.push({ id: unique(dayText(start), ""), levels: [] });
    const period = periods[periods.length - 1];
    period.levels.push({ id: unique(clockText(start), period.id), hours: hours[at] });
  });
  return periods;
}
