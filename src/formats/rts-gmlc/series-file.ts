/** A file of series, in either of Prescient's layouts: a row for each step, or a row for each day. */
import { enforceLimit } from "../../study/limits.ts";
import { InputError } from "../../study/problems.ts";
import { showValue } from "../../study/values.ts";
import { DAY, dayOf, HOUR, MINUTE } from "../hours/dates.ts";
import { CALENDAR_COLUMNS, type Timeline } from "../hours/timeline.ts";
import { isDated, sharedTimeline } from "../study-tables/read-time.ts";
import { fromDayPerRow } from "../study-tables/series-layouts.ts";
import type { Column, ColumnSpec } from "../tables/header.ts";
import type { Reading } from "../tables/reading.ts";
import type { Row } from "../tables/rows.ts";
import type { FixedFormat, RawSheet } from "../tables/sheet.ts";
import { InputTable } from "../tables/input-table.ts";

export const RTS_TABLES: FixedFormat = { lenient: true };

const DATE = ["year", "month", "day"];
const ONLY_SERIES = "value";
const OWN_COLUMNS = [...DATE, "period"].map((key) => ({ key }));

export interface SeriesFile {
  table: InputTable;
  /** Undefined where the file has no dates. */
  timeline?: Timeline;
  /** The row that holds each step. */
  rows: Row[];
  /** The series under the first of these headings, or the file's only one. */
  values(headings: string[]): number[];
}

function midnightOf(table: InputTable, row: Row): number {
  const [year, month, day] = DATE.map((key) => table.finite(row, key));
  const start = dayOf(year, month, day);
  if (start === undefined) throw table.error(row, "day", `${year}-${month}-${day} is not a date.`);
  return start;
}

/** `periods` count each row's step from 1 at midnight. */
function timelineOf(table: InputTable, rows: Row[], periods: number[], step: number): Timeline {
  enforceLimit("levels", rows.length, table.label);
  const starts = rows.map((row, at) => midnightOf(table, row) + (periods[at] - 1) * step);
  const seen = new Set<number>();
  const repeat = starts.findIndex((start) => seen.size === seen.add(start).size);
  if (repeat >= 0)
    throw table.error(rows[repeat], "day", `period ${periods[repeat]} of this day is given twice.`);
  return { starts, hours: starts.map(() => step / HOUR) };
}

/** The stated length of a period, unless so many of them would not fit in a day. */
function fittingStep(table: InputTable, stated: number | undefined, periods: number): number | undefined {
  if (stated === undefined || stated * periods <= DAY) return stated;
  table.reading.notes.assume(
    "Where a day's periods of the stated Period_Resolution would pass 24 hours, their number gives their length",
    table.label,
  );
  return undefined;
}

function dayPerRow(table: InputTable, columns: Column[], stated?: number): SeriesFile {
  const step = fittingStep(table, stated, columns.length) ?? DAY / columns.length;
  if (stated !== step && step % MINUTE !== 0)
    throw new InputError(`${table.label}: a day cannot be split evenly into its ${columns.length} periods.`);
  const rows = table.rows.flatMap((row) => columns.map(() => row));
  const periods = rows.map((_, at) => (at % columns.length) + 1);
  return {
    table,
    rows,
    timeline: timelineOf(table, rows, periods, step),
    values: () => rows.map((row, at) => table.finite(row, columns[periods[at] - 1])),
  };
}

function stepPerRow(table: InputTable, stated?: number): SeriesFile {
  const { rows } = table;
  const periods = stated === undefined ? [] : rows.map((row) => Number(table.raw(row, "period")));
  const areCounts = periods.every((period) => Number.isInteger(period) && period >= 1);
  const last = periods.reduce((most, period) => Math.max(most, period), 0);
  const step = areCounts ? fittingStep(table, stated, last) : undefined;
  const inferred = (): Timeline | undefined => (isDated(table) ? sharedTimeline([table], false) : undefined);
  return {
    table,
    rows,
    timeline: step === undefined ? inferred() : timelineOf(table, rows, periods, step),
    values: (headings) => {
      const columns = table.columns.filter(({ title }) => headings.includes(title));
      const [column, twin] = columns.filter(({ title }) => title === columns[0].title);
      if (!column) throw table.missingColumn(headings[0]);
      if (twin) throw new InputError(`${table.label}: there are two columns ${showValue(twin.title)}.`);
      return rows.map((row) => table.finite(row, column));
    },
  };
}

/** `step` is the length of a period in ms, where that is stated. `isShared` says that it serves several objects. */
export function readSeriesFile(
  sheet: RawSheet,
  { step, isShared }: { step?: number; isShared: boolean },
  reading: Reading,
): SeriesFile {
  const open = (columns: ColumnSpec[]): InputTable =>
    new InputTable(sheet, { columns, series: "literal", fixed: RTS_TABLES }, reading);
  const table = open(OWN_COLUMNS);
  if (DATE.every((key) => table.has(key))) {
    if (table.has("period")) return stepPerRow(table, step);
    const columns = table.columns.filter(({ key, title }) => !key && title !== "");
    const areNumbered = columns.length > 0 && columns.every(({ title }, at) => Number(title) === at + 1);
    // Areas are often numbered too, so a few such columns may be a daily value for each.
    if (areNumbered && !(isShared && columns.length < DAY / HOUR)) return dayPerRow(table, columns, step);
  }
  const dated = open(CALENDAR_COLUMNS);
  // Prescient would not read a day to a row under other headings, but hour 1 must not pass for area 1.
  const byStep = isShared ? undefined : fromDayPerRow(dated, ONLY_SERIES, new Set());
  if (!byStep) return stepPerRow(dated);
  const file = stepPerRow(byStep);
  return { ...file, values: (headings) => file.values([...headings, ONLY_SERIES]) };
}
