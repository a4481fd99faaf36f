/** The series and profiles tables: a row per level or per hour, and a column per series. */
import { InputError } from "../../study/problems.ts";
import { levelsOf } from "../../study/series.ts";
import type { Period, Series } from "../../study/types.ts";
import { counted, showValue } from "../../study/values.ts";
import { isWrittenDate, parseClock } from "../hours/dates.ts";
import { CALENDAR_COLUMNS, LENGTH_COLUMNS } from "../hours/timeline.ts";
import { isQuoted, readName } from "../../study/cells/exact-text.ts";
import type { Column } from "../tables/header.ts";
import { inStudyUnit, Unreadable } from "../../study/cells/quantity.ts";
import type { Reading } from "../tables/reading.ts";
import type { Row } from "../tables/rows.ts";
import { keyOf, type RawSheet } from "../tables/sheet.ts";
import { InputTable } from "../tables/input-table.ts";
import { splitHeading, unitNamed, type Measure, type Unit } from "../../study/cells/units.ts";
import { isDated } from "./read-time.ts";
import { unitInTitle } from "./series-layouts.ts";

export interface SeriesColumn {
  name: string;
  title: string;
  label: string;
  values: number[];
  hasUnit: boolean;
  isEnergy?: boolean;
}

/** Its rows are as they stand in the file: see `withColumnPerSeries`. */
export function openSeriesTable(sheet: RawSheet, reading: Reading): InputTable {
  const columns = [...CALENDAR_COLUMNS, ...LENGTH_COLUMNS, { key: "level" }];
  const table = new InputTable(sheet, { columns, series: "named" }, reading);
  if (table.has("level")) for (const { key } of CALENDAR_COLUMNS) if (key !== "period") table.release(key);
  const [first] = table.columns;
  // Dates go by many headings, and pandas gives its index none.
  const holdsTime =
    first.title === "" || table.rows.slice(0, 1).some((row) => isWrittenDate(table.raw(row, first)));
  const isFree = !first.key || LENGTH_COLUMNS.some(({ key }) => key === first.key);
  if (holdsTime && isFree && !table.has("level") && !table.has("date")) {
    table.release(first.key ?? "");
    table.assign(first, { key: table.has("time") ? "date" : "time" });
  }
  const isNoLength = (key: string): boolean => {
    const texts = table.rows.map((row) => table.raw(row, key));
    return (
      !isDated(table) ||
      (key === "end" && !texts.every((text) => isWrittenDate(text) || parseClock(text) !== undefined))
    );
  };
  for (const { key } of LENGTH_COLUMNS) if (isNoLength(key)) table.release(key);
  for (const column of table.columns) {
    if (isQuoted(column.title)) column.unitText = undefined;
    else if (!column.key) column.unitText ??= splitHeading(column.title).unit;
  }
  return table;
}

/** The first release wrote a profile's name in quotes only if it ended in a unit that it knew. */
export function keepAsName(column: Column): void {
  const { title, unitText = "" } = column;
  const isLaterUnit = unitNamed(unitText)?.measures.includes("energy") && !/^[kmgt]wh$/i.test(unitText);
  if (isLaterUnit && !/[)\]]$/.test(title)) column.unitText = undefined;
}

/** The table's row for each level: by its period and level where it names them, or else by position. */
export function rowsByLevel(table: InputTable, periods: Period[]): Row[] {
  const levels = levelsOf({ periods });
  return matchRows(table, periods).map((row, at) => ({ ...row, hours: levels[at].hours }));
}

function matchRows(table: InputTable, periods: Period[]): Row[] {
  const keys = ["period", "level"].filter((key) => table.has(key));
  const levels = periods.flatMap((period) =>
    period.levels.map((level) => ({ period: period.id, level: level.id })),
  );
  if (keys.length === 0) {
    if (table.rows.length === levels.length) return table.rows;
    throw new InputError(
      `${table.label} has ${counted(table.rows.length, "row")} and the study has ${counted(levels.length, "level")}. Give it a row per level, the columns period and level, or dates.`,
    );
  }
  const wanted = levels.map((level) =>
    keys.map((key) => showKey(key, level[key as "period" | "level"])).join(", "),
  );
  const given = table.rows.map((row) =>
    keys.map((key) => showKey(key, table.requiredText(row, key))).join(", "),
  );
  if (given.length === wanted.length && given.every((key, at) => key === wanted[at])) return table.rows;
  const known = new Set(wanted);
  const rows = new Map<string, Row>();
  table.rows.forEach((row, at) => {
    if (rows.has(given[at]) || !known.has(given[at])) {
      const fault = rows.has(given[at]) ? "is given twice" : "is not among the study's levels";
      throw new InputError(`${table.label}, row ${row.number}: ${given[at].slice(0, 200)} ${fault}.`);
    }
    rows.set(given[at], row);
  });
  return wanted.map((key) => {
    const row = rows.get(key);
    if (!row) throw new InputError(`${table.label} has no row for ${key.slice(0, 200)}.`);
    return row;
  });
}

const showKey = (key: string, id: string): string => `${key} ${JSON.stringify(id)}`;

export function seriesName({ title }: Column): string {
  const { name, unit = "" } = splitHeading(title);
  return readName(/[)\]]$/.test(title) && unitNamed(unit) ? name : title);
}

export function readSeriesColumn(table: InputTable, column: Column, rows: Row[]): SeriesColumn {
  const unit = table.unit(column);
  const above = unit ? undefined : unitInTitle(table);
  if (above && above !== "MW" && (above !== "MWh" || rows.some(({ hours }) => hours !== 1)))
    table.reading.notes.assume(
      `The title of ${table.label} says ${above}, but a unit counts only in a column's heading, so these are taken as MW`,
      column.title,
    );
  return {
    name: seriesName(column),
    title: column.title,
    label: table.label,
    values: rows.map((row) => table.finite(row, column)),
    hasUnit: unit !== undefined,
    isEnergy: unit?.measures.includes("energy"),
  };
}

/** The name without a unit that stands outside brackets, as in `north_MWh`. */
export function bareName({ name, hasUnit }: SeriesColumn): string {
  return hasUnit ? splitHeading(name).name : name;
}

/** Finds a column by its name, its whole heading, or its name in another case or spacing. */
class Index {
  readonly exact = new Map<string, SeriesColumn>();
  private readonly loose = new Map<string, SeriesColumn | undefined>();
  private readonly bare = new Map<string, SeriesColumn | undefined>();

  add(column: SeriesColumn): void {
    if (this.exact.has(column.name))
      throw new InputError(`${column.label}: there are two series named ${showValue(column.name)}.`);
    this.exact.set(column.name, column);
    for (const key of new Set([keyOf(column.name), keyOf(column.title)])) {
      this.loose.set(key, this.loose.has(key) || key === "" ? undefined : column);
    }
    const key = keyOf(bareName(column));
    this.bare.set(key, this.bare.has(key) || key === "" ? undefined : column);
  }

  similar(name: string): SeriesColumn | undefined {
    return /[*×]/.test(name) ? undefined : (this.loose.get(keyOf(name)) ?? this.bare.get(keyOf(name)));
  }
}

/** What a cell of an element's table can refer to. */
export class SeriesColumns {
  private readonly series = new Index();
  private readonly profiles = new Index();
  private readonly used = new Set<SeriesColumn>();

  add(kind: "series" | "profiles", column: SeriesColumn): void {
    this[kind].add(column);
  }

  /** A series takes the unit of the column that names it, unless its own heading gives one. */
  list(name: string, measure?: Measure, unit?: Unit): Series | undefined {
    if (/[*×]/.test(name)) return undefined;
    const profile = this.profiles.exact.get(name);
    const column =
      this.series.exact.get(name) ?? profile ?? this.series.similar(name) ?? this.profiles.similar(name);
    if (!column) return undefined;
    if (column.isEnergy && measure === "price")
      throw new Unreadable(
        `the series ${showValue(column.title)} is headed as an energy. Head a price as $/MWh.`,
      );
    const given = column.hasUnit ? undefined : unit;
    if (this.profiles.exact.get(column.name) === column)
      return { base: inStudyUnit(1, given), profile: column.name };
    this.used.add(column);
    return column.values.map((value) => inStudyUnit(value, given));
  }

  /** A column of the series table becomes a profile when a base multiplies it. */
  profile(name: string): string | undefined {
    const profile = this.profiles.exact.get(name) ?? this.profiles.similar(name);
    const column = profile ?? this.series.exact.get(name) ?? this.series.similar(name);
    if (column && !profile) this.profiles.add(column);
    if (column) this.used.add(column);
    return column?.name;
  }

  profileValues(name: string): number[] | undefined {
    return this.profiles.exact.get(name)?.values;
  }

  names(): string[] {
    return [...this.series.exact.keys(), ...this.profiles.exact.keys()];
  }

  unused(): SeriesColumn[] {
    return [...this.series.exact.values()].filter((column) => !this.used.has(column));
  }

  allProfiles(): [string, number[]][] {
    return [...this.profiles.exact].map(([name, column]) => [name, column.values]);
  }
}
