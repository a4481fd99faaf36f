/** Periods and levels: from their own tables, or from the dates of a series table. */
import { valueAt } from "../../study/catalogue.ts";
import { enforceLimit } from "../../study/limits.ts";
import { InputError } from "../../study/problems.ts";
import type { Level, Period } from "../../study/types.ts";
import { counted, sameValue, showValue, type Row as Fields } from "../../study/values.ts";
import { HOUR } from "../hours/dates.ts";
import { finestOf, type SharedTimeline } from "../hours/shared-timeline.ts";
import { periodsOf, readTimeline } from "../hours/timeline.ts";
import type { Reading } from "../tables/reading.ts";
import type { Row } from "../tables/rows.ts";
import { keyOf, type RawSheet } from "../tables/sheet.ts";
import { InputTable } from "../tables/input-table.ts";
import { columnsFor, LEVEL_COLUMNS, PERIOD_COLUMNS } from "./layout.ts";
import { mapRows, noteOtherColumns, readRow, requireFields } from "./read-row.ts";

const PERIOD_VALUES = PERIOD_COLUMNS.filter(({ name }) => name !== "id");
/** A year with no dates is given one that has its number of hours. */
const YEAR_OF_HOURS = new Map([
  [8760, 2001],
  [8784, 2004],
]);

/** Either table may hold the other's columns. They differ in what `id` means. */
export function openTimeTable(sheet: RawSheet, kind: "periods" | "levels", reading: Reading): InputTable {
  const columns = [
    { key: "period", names: kind === "periods" ? ["id", "period id"] : ["period id"] },
    { key: "level", names: kind === "levels" ? ["id", "level id"] : ["level id"] },
    ...columnsFor(kind, [...LEVEL_COLUMNS, ...PERIOD_VALUES]),
  ];
  return new InputTable(sheet, { columns }, reading);
}

function readPeriods(table: InputTable): Period[] {
  return mapRows(table, (row) => {
    if (!table.has("period")) throw table.missingColumn("id");
    return { id: table.requiredText(row, "period"), ...readRow(table, row, PERIOD_VALUES), levels: [] };
  });
}

/** A level's row may hold its period's fields, on which all of the period's rows must agree. */
function movePeriodValues(table: InputTable, row: Row, level: Fields, period: Period): void {
  for (const { name: column } of PERIOD_VALUES) {
    const [name] = column.split(".");
    if (level[name] === undefined || table.raw(row, column) === "") continue;
    const held = valueAt(period, name);
    if (held !== undefined && !sameValue(held, level[name]))
      throw table.error(row, column, `the period ${showValue(period.id)} has another ${name} already.`);
    Object.assign(period, { [name]: level[name] });
    delete level[name];
  }
}

function addLevels(table: InputTable, listed: Period[]): Period[] {
  const periods = [...listed];
  const byId = new Map(listed.map((period) => [period.id, period]));
  const spellings = new Set<string>();
  let above = table.has("period") ? undefined : "year";
  mapRows(table, (row) => {
    // Merged cells leave the period's name in its first row only.
    const id = table.text(row, "period") ?? above ?? table.requiredText(row, "period");
    above = id;
    let period = byId.get(id);
    if (!period) {
      if (listed.length) throw table.error(row, "period", `${showValue(id)} is not in the periods table.`);
      if (spellings.size === spellings.add(keyOf(id)).size) {
        table.reading.notes.assume("Periods whose ids differ only in case or punctuation are kept apart", id);
      }
      byId.set(id, (period = { id, levels: [] }));
      periods.push(period);
    }
    const level = readRow(table, row, [...LEVEL_COLUMNS, ...PERIOD_VALUES]);
    requireFields(table, row, LEVEL_COLUMNS, level);
    movePeriodValues(table, row, level, period);
    const levelId = table.has("level") ? table.requiredText(row, "level") : String(period.levels.length + 1);
    period.levels.push({ id: levelId, ...level } as Level);
  });
  return periods;
}

/** Undefined where the tables list no level. */
export function listedPeriods(periods?: InputTable, levels?: InputTable): Period[] | undefined {
  for (const table of [periods, levels])
    if (table) noteOtherColumns(table, [...LEVEL_COLUMNS, ...PERIOD_VALUES]);
  if (levels?.rows.length) {
    if (periods?.has("hours"))
      periods.reading.notes.leaveOut(`The hours of ${periods.label}, since each level has its own`);
    return addLevels(levels, periods ? readPeriods(periods) : []);
  }
  if (!periods?.rows.length) return undefined;
  return periods.has("hours") ? addLevels(periods, []) : readPeriods(periods);
}

export function isDated(table: InputTable): boolean {
  return ["date", "time", "hour", "year", "day", "month"].some((key) => table.has(key));
}

/** The one timeline of the series tables, if they have dates or the rows of a year. */
export function sharedTimeline(tables: InputTable[], hasLevels: boolean): SharedTimeline | undefined {
  const dated = tables.flatMap((table) => {
    enforceLimit("levels", table.rows.length, table.label);
    const timeline = isDated(table) ? readTimeline(table) : undefined;
    return timeline ? { table, timeline } : [];
  });
  if (dated.length) return finestOf(dated);
  const hourly = tables.find(
    (table) => !table.has("level") && (!hasLevels || YEAR_OF_HOURS.has(table.rows.length)),
  );
  if (!hourly) return undefined;
  const year = YEAR_OF_HOURS.get(hourly.rows.length) ?? 2001;
  hourly.reading.notes.assume(
    `${hourly.label} has no dates, so its ${counted(hourly.rows.length, "row")} are taken as hours from 1 January, in a year called ${year}`,
  );
  return {
    starts: hourly.rows.map((_, at) => Date.UTC(year, 0) + at * HOUR),
    hours: hourly.rows.map(() => 1),
    rows: new Map(),
  };
}

/** The table's row for each step. One with no dates of its own is matched by position. */
export function rowsByStep(table: InputTable, { hours, rows }: SharedTimeline): Row[] {
  return rows.get(table) ?? table.rows.map((row, at) => ({ ...row, hours: hours[at] }));
}

export function datedPeriods(tables: InputTable[], timeline: SharedTimeline): Period[] {
  const short = tables.find(
    (table) => !timeline.rows.has(table) && table.rows.length !== timeline.starts.length,
  );
  if (short)
    throw new InputError(
      `${short.label} has ${counted(short.rows.length, "row")}, where the dated series have ${timeline.starts.length}.`,
    );
  tables[0].reading.hourly = true;
  return periodsOf(timeline);
}
