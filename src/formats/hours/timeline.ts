/** When each row of a dated table starts, and how long it lasts. */
import { InputError } from "../../study/problems.ts";
import type { Period } from "../../study/types.ts";
import { counted, showValue } from "../../study/values.ts";
import { DATE_ORDERS } from "../imported.ts";
import type { ColumnSpec } from "../tables/header.ts";
import type { Row } from "../tables/rows.ts";
import type { InputTable } from "../tables/input-table.ts";
import { readClocks } from "./clocks.ts";
import {
  clockText,
  DAY,
  dayOf,
  dayText,
  HOUR,
  MINUTE,
  monthNamed,
  parseClock,
  parseMoment,
} from "./dates.ts";
import { commonest, gapsOf, isAMonth, stepLengths } from "./step-lengths.ts";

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

/** A dated table may say how long each row lasts. */
export const LENGTH_COLUMNS: ColumnSpec[] = [
  { key: "hours", names: ["duration"], measure: "time" },
  { key: "end", names: ["end time", "interval end", "until"] },
];

/** A column's dates. Day and month are told apart by a day above 12, or by hours that run on unbroken. */
export function readMoments(table: InputTable, key: string, clocks?: number[]): number[] {
  const given = table.reading.options.dates;
  const readings = (given ? [given] : DATE_ORDERS).map((order) =>
    table.rows.map(
      (row, at) => (parseMoment(table.raw(row, key), order, table.dayZero) ?? NaN) + (clocks?.[at] ?? 0),
    ),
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

function calendarDay(table: InputTable, row: Row): number {
  const [year, month, day] = ["year", "month", "day"].map((key) => table.raw(row, key));
  const start = dayOf(Number(year), monthNamed(month) ?? Number(month), table.has("day") ? Number(day) : 1);
  if (start === undefined)
    throw table.error(row, "month", `${showValue(`${year}-${month}-${day}`)} is not a date.`);
  return start;
}

/** Each row's moment as it is written. Undefined where the table has no dates. */
export function readStarts(table: InputTable): number[] | undefined {
  const dated = (key: string): boolean =>
    table.has(key) &&
    table.rows
      .slice(0, 3)
      .some((row) => DATE_ORDERS.some((order) => parseMoment(table.raw(row, key), order) !== undefined));
  const dateKey = table.has("date") ? "date" : ["time", "day", "month", "hour", "period"].find(dated);
  const clockKey = ["time", "hour", "period"].find((key) => key !== dateKey && table.has(key));
  if (!dateKey && !(table.has("year") && table.has("month"))) return undefined;
  const hasOwnClock = dateKey && table.rows.some((row) => /:(?!00)|[1-9]\d?:/.test(table.raw(row, dateKey)));
  const dateKeys = dateKey ? [dateKey] : ["year", "month", "day"];
  const dateOf = (row: Row): string => dateKeys.map((key) => table.raw(row, key)).join();
  const clocks = clockKey && !hasOwnClock ? readClocks(table, clockKey, table.rows.map(dateOf)) : undefined;
  if (dateKey) return readMoments(table, dateKey, clocks);
  return table.rows.map((row, at) => calendarDay(table, row) + (clocks?.[at] ?? 0));
}

function monthLength(start: number): number {
  const date = new Date(start);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  return Date.UTC(year, month + 1) - Date.UTC(year, month);
}

function checkRepeats(table: InputTable, starts: number[], lengths: number[]): void {
  const seen = new Set<number>();
  const repeats = starts.flatMap((start, at) => (seen.size === seen.add(start).size ? at : []));
  if (repeats.length === 0) return;
  // The clocks go back once a year, by an hour.
  const years = Math.ceil(lengths.reduce((sum, length) => sum + length) / (366 * DAY));
  if (repeats.reduce((sum, at) => sum + lengths[at], 0) <= years * HOUR) {
    table.reading.notes.assume("A repeated hour is a change of the clocks, and counts twice", table.label);
    return;
  }
  const when = `${dayText(starts[repeats[0]])} ${clockText(starts[repeats[0]])}`;
  throw new InputError(
    `${table.label}, row ${table.rows[repeats[0]].number}: ${when} is given twice. Each row needs a date and time of its own.`,
  );
}

function lengthsToEnds(table: InputTable, starts: number[]): number[] {
  const clocks = table.rows.map((row) => parseClock(table.raw(row, "end")) ?? NaN);
  if (clocks.includes(NaN)) return readMoments(table, "end").map((end, at) => end - starts[at]);
  return clocks.map((clock, at) => (((clock - starts[at]) % DAY) + DAY) % DAY || DAY);
}

/** In ms by row. Undefined where no column gives them, or its rows would overlap, as weights or counts do. */
function statedLengths(table: InputTable, starts: number[], sorted: number[]): number[] | undefined {
  const key = LENGTH_COLUMNS.find((column) => table.has(column.key))?.key;
  if (!key) return undefined;
  // An end such as 00:59:59 means the full hour.
  const lengths = (
    key === "end" ? lengthsToEnds(table, starts) : table.rows.map((row) => table.finite(row, key) * HOUR)
  ).map((length) => Math.round(length / MINUTE) * MINUTE);
  const room = new Map(gapsOf(sorted).map((gap, at) => [sorted[at], gap]));
  const misfits = table.rows.filter(
    (_, at) => lengths[at] <= 0 || lengths[at] > (room.get(starts[at]) ?? Infinity),
  );
  const { notes } = table.reading;
  const place = `${table.label}, ${table.column(key)?.title}`;
  if (misfits.length === 0) {
    notes.read("Each row's length", place);
    return lengths;
  }
  notes.leaveOut(
    "Lengths that are not above 0 or pass the next row's time; the times give the lengths instead",
    `${place}, as in row ${misfits[0].number}`,
  );
  return undefined;
}

const MOST_LENGTHS_NAMED = 4;
const lengthText = (length: number): string =>
  length % (HOUR / 4) ? `${Number((length / MINUTE).toFixed(2))} min` : `${length / HOUR} h`;

function noteSteps(table: InputTable, starts: number[], lengths: number[]): void {
  const { notes } = table.reading;
  const steps = new Map(starts.map((start, at) => [start, lengths[at]]));
  const sorted = [...steps].sort(([a], [b]) => a - b);
  const missing = sorted
    .slice(1)
    .reduce((sum, [start], at) => sum + start - sorted[at][0] - sorted[at][1], 0);
  const kinds = [...new Set(lengths.map((length) => (isAMonth(length) ? "a month" : lengthText(length))))];
  const listed =
    kinds.length > MOST_LENGTHS_NAMED ? [...kinds.slice(0, MOST_LENGTHS_NAMED), "other times"] : kinds;
  const lasts = `Each row lasts ${listed.join(" or ")}`;
  if (missing > 0)
    notes.assume(
      `${lasts}; the gaps between rows, ${counted(missing / HOUR, "hour")} in all, are not filled`,
      table.label,
    );
  else if (kinds.length > 1) notes.assume(`${lasts}, as the steps differ in length`, table.label);
}

/** The start and the length of the step that each of these rising moments marks. */
function stepsMarkedBy(table: InputTable, moments: number[]): [start: number, length: number][] {
  const gaps = gapsOf(moments);
  if (isAMonth(commonest(gaps) ?? 0) && gaps.every((gap) => gap >= 28 * DAY))
    return moments.map((moment) => [moment, monthLength(moment)]);
  const backward = stepLengths(moments.map((moment) => -moment).reverse()).reverse();
  const last = moments.length - 1;
  if (
    Math.max(backward[0], backward[last]) < DAY &&
    moments[0] % DAY === backward[0] &&
    moments[last] % DAY === 0
  ) {
    table.reading.notes.assume("Times mark the end of each step, since they run up to midnight", table.label);
    return moments.map((moment, at) => [moment - backward[at], backward[at]]);
  }
  const lengths = stepLengths(moments);
  if (isAMonth(lengths[last])) lengths[last] = monthLength(moments[last]);
  return moments.map((moment, at) => [moment, lengths[at]]);
}

/** Undefined where the table has no dates. */
export function readTimeline(table: InputTable): Timeline | undefined {
  const written = table.rows.length ? readStarts(table) : undefined;
  if (!written) return undefined;
  const moments = [...new Set(written)].sort((a, b) => a - b);
  let [starts, lengths] = [written, statedLengths(table, written, moments)];
  if (!lengths) {
    const steps = new Map(stepsMarkedBy(table, moments).map((step, at) => [moments[at], step]));
    const byRow = written.map((moment) => steps.get(moment)!);
    [starts, lengths] = [byRow.map(([start]) => start), byRow.map(([, length]) => length)];
  }
  checkRepeats(table, written, lengths);
  noteSteps(table, starts, lengths);
  return { starts, hours: lengths.map((length) => length / HOUR) };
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
