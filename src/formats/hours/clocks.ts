/** The time of day in a column beside the dates: a clock's reading, or a count of the steps. */
import { showValue } from "../../study/values.ts";
import type { Row } from "../tables/rows.ts";
import type { InputTable } from "../tables/input-table.ts";
import { DAY, HOUR, MINUTE, parseClock, SPREADSHEET_DAY_ZERO } from "./dates.ts";
import { commonest, gapsOf } from "./step-lengths.ts";

export const STEPS_IN_A_DAY = [24, 48, 96, 144, 288];
/** A workbook keeps a span of time as a moment soon after its day zero. */
const LONGEST_SPAN = 3660 * DAY;

/** The lowest and highest count beside one date. */
interface Extent {
  low: number;
  high: number;
}

/** In the order of the counts, which the newest-first table has backwards. */
function extentsByDay(counts: number[], days: string[]): Map<string, Extent> {
  const extents = new Map<string, Extent>();
  const falls = gapsOf(counts).filter((gap) => gap < 0).length > counts.length / 2;
  const order = falls ? [...counts.keys()].reverse() : counts.keys();
  for (const at of order) {
    const { low, high } = extents.get(days[at]) ?? { low: Infinity, high: -Infinity };
    extents.set(days[at], { low: Math.min(low, counts[at]), high: Math.max(high, counts[at]) });
  }
  return extents;
}

/** Whether the count mostly goes on from one date to the next, and does not start again. */
function runsOn(extents: Extent[]): boolean {
  const onward = extents.slice(1).filter(({ low }, at) => low > extents[at].high);
  return onward.length > 0 && 2 * onward.length >= extents.length - 1;
}

/** A day that changes the clock has an hour more. */
const fits = (span: number, perDay: number): boolean => span <= perDay + perDay / 24;
const fills = (span: number, perDay: number): boolean => Math.abs(span - perDay) <= perDay / 24;

interface Counting {
  /** The count at the midnight of a row's date. */
  origin: (day: string) => number;
  /** The most counts that one date spans. */
  span: number;
  isRunning: boolean;
}

/** `stride` is the rise from one row to the next. */
function countingOf(counts: number[], days: string[], stride: number): Counting {
  const byDay = extentsByDay(counts, days);
  const extents = [...byDay.values()];
  const first = counts.includes(0) || stride < 1 ? 0 : 1;
  const highest = extents.reduce((most, { high }) => Math.max(most, high), 0);
  if (highest - first < 24 || !runsOn(extents))
    return { origin: () => first, span: highest - first + Math.min(stride, 1), isRunning: false };
  const span = extents.reduce((most, { low, high }) => Math.max(most, high - low + stride), 0);
  const whole = extents.length > 2 ? span : Math.max(span, 24);
  const [opening, next] = extents;
  // The first date may start late in its day, but it ends where the next begins.
  const isLate = next.low === opening.high + stride && !fills(opening.high - opening.low + stride, whole);
  const origin = (day: string): number => {
    const extent = byDay.get(day) ?? opening;
    return extent === opening && isLate ? next.low - whole : extent.low;
  };
  return { origin, span: whole, isRunning: true };
}

/** Undefined where the counts make no day. */
function stepsInADay({ span, isRunning }: Counting, areHours: boolean): number | undefined {
  const filled = STEPS_IN_A_DAY.find((perDay) => fills(span, perDay));
  if (filled) return filled;
  if (areHours) return 24;
  if (isRunning && (DAY / MINUTE) % span === 0) return span;
  return STEPS_IN_A_DAY.find((perDay) => fits(span, perDay));
}

function countedClocks(
  table: InputTable,
  key: string,
  counts: number[],
  days: string[],
): number[] | undefined {
  const rises = gapsOf(counts).filter((gap, at) => gap !== 0 && days[at] === days[at + 1]);
  const stride = commonest(rises.map(Math.abs)) ?? 1;
  // The likes of 100, 200 and 2400 are a clock without its colon.
  if (stride > 24) return undefined;
  const counting = countingOf(counts, days, stride);
  const perDay = stride < 1 ? 24 : stepsInADay(counting, key === "hour");
  if (!perDay) return undefined;
  const isPastItsDate = !fits(counting.span, perDay);
  const place = `${table.label}, ${table.column(key)?.title}`;
  const { notes } = table.reading;
  if (counting.isRunning) notes.read("The count of steps runs on from one date to the next", place);
  else if (isPastItsDate) notes.assume("Hours past 24 belong to the days after their row's date", place);
  if (key === "hour" && perDay !== 24)
    notes.assume(
      `A date has ${perDay} numbered steps, so each lasts ${DAY / MINUTE / perDay} minutes`,
      place,
    );
  const last = isPastItsDate || stride < 1 ? Infinity : perDay - 1;
  return counts.map((count, at) => {
    const clock = (Math.min(count - counting.origin(days[at]), last) * DAY) / perDay;
    return Math.round(clock / MINUTE) * MINUTE;
  });
}

/** It may pass 24 hours, as in `25:30`. */
function writtenClock(table: InputTable, row: Row, key: string): number {
  const cell = row.cells[table.column(key)?.index ?? -1];
  if (cell instanceof Date) {
    const { dayZero = SPREADSHEET_DAY_ZERO } = table;
    const elapsed = +cell - dayZero;
    if (elapsed > DAY && elapsed < LONGEST_SPAN) return Math.round(elapsed / 1000) * 1000;
  }
  const text = table.raw(row, key);
  const [, hours, rest] = /^(\d{2,5})(:\d\d(?::\d\d)?)$/.exec(text) ?? [];
  const clock = parseClock(hours ? `0${rest}` : text);
  if (clock === undefined) throw table.error(row, key, `${showValue(text)} is not a time of day.`);
  return clock + Number(hours ?? 0) * HOUR;
}

/** For each row, the ms since the midnight of its date. `days` tell the rows' dates apart. */
export function readClocks(table: InputTable, key: string, days: string[]): number[] {
  const texts = table.rows.map((row) => table.raw(row, key));
  const pattern = key === "hour" ? /^\d{1,6}([.,](0*|5|[27]5)0*)?$/ : /^\d{1,6}(\.0+)?$/;
  if (texts.every((text) => pattern.test(text))) {
    const counts = texts.map((text) => Number(text.replace(",", ".")));
    const clocks = countedClocks(table, key, counts, days);
    if (clocks) return clocks;
  }
  const clocks = table.rows.map((row) => writtenClock(table, row, key));
  // Whole days that the dates have counted already.
  const extents = extentsByDay(clocks, days);
  return clocks.map((clock, at) => {
    const { low, high } = extents.get(days[at]) ?? { low: 0, high: 0 };
    return high > DAY ? clock - Math.floor(low / DAY) * DAY : clock;
  });
}
