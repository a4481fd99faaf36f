/** A study from Ohmbench's own tables, whether it wrote them or a person did. */
import { ELEMENT_TABLES } from "../../study/catalogue.ts";
import { InputError } from "../../study/problems.ts";
import { migrateStudy } from "../../study/migrate.ts";
import { levelCount, levelsOf, oneHour } from "../../study/series.ts";
import { STUDY_FORMAT, type Bus, type ElementTable, type Period, type Study } from "../../study/types.ts";
import { isNumber, type Row as Fields } from "../../study/values.ts";
import type { Column } from "../tables/header.ts";
import type { Reading } from "../tables/reading.ts";
import { cellText, keyOf, type RawSheet } from "../tables/sheet.ts";
import type { InputTable } from "../tables/input-table.ts";
import { busColumn, readBusDemand } from "./bus-demand.ts";
import { elementFields, isElementTable, kindOfTable, type TableKind } from "./layout.ts";
import { ElementReader, hasCoordinates, openElementTable } from "./read-elements.ts";
import { mapRows, noteOtherColumns, requireFields } from "./read-row.ts";
import { openSettingsTable, readSettings } from "./read-settings.ts";
import { datedPeriods, listedPeriods, openTimeTable, rowsByStep, sharedTimeline } from "./read-time.ts";
import {
  bareName,
  keepAsName,
  openSeriesTable,
  readSeriesColumn,
  rowsByLevel,
  SeriesColumns,
} from "./series-columns.ts";
import { fromDayPerRow, withColumnPerSeries } from "./series-layouts.ts";
import { openYearsTable, readYears } from "./years-table.ts";

/** What the elements' cells may name: a bus, whose demand a series may be, or a series or profile. */
function namesIn(table: InputTable, kind: ElementTable): string[] {
  const fields = elementFields(kind).filter(
    (field) => field.kind === "series" || (kind === "buses" && field.name === "id"),
  );
  return fields.flatMap((field) => {
    const column = table.column(field.name);
    return (column ? table.rows.map(({ cells }) => cellText(cells[column.index])) : [])
      .filter((text) => field.kind === "id" || /\p{L}|[*×]/u.test(text))
      .map((text) => keyOf(text.replace(/^.*?([*×]| x )/, "")));
  });
}

class Tables {
  /** Tables of demand with a row for each bus, and the column that names it. */
  readonly byBus = new Map<InputTable, Column>();
  private readonly opened: { kind: TableKind; table: InputTable }[] = [];

  constructor(sheets: RawSheet[], reading: Reading) {
    const later: RawSheet[] = [];
    for (const sheet of sheets) {
      const kind = kindOfTable(sheet.name);
      if (!kind || kind === "series" || kind === "profiles") later.push(sheet);
      else this.add(kind, sheet, () => openTable(sheet, kind, reading));
    }
    const known = new Set(
      ELEMENT_TABLES.flatMap((kind) => this.all(kind).flatMap((table) => namesIn(table, kind))),
    );
    for (const sheet of later) this.addSeries(sheet, known, reading);
  }

  private add(kind: TableKind, sheet: RawSheet, open: () => InputTable): void {
    const rival = kind === "series" ? undefined : this.one(kind);
    if (rival)
      throw new InputError(
        `${rival.label} and ${sheet.label} are both the table of ${kind}. Keep one of them.`,
      );
    this.opened.push({ kind, table: open() });
  }

  private addSeries(sheet: RawSheet, known: ReadonlySet<string>, reading: Reading): void {
    const kind = kindOfTable(sheet.name);
    if (!kind) {
      // With a day to a row there is no heading to name a series, so the table's own name does.
      const table =
        known.has(keyOf(sheet.name)) && fromDayPerRow(openSeriesTable(sheet, reading), sheet.name, known);
      if (table) this.add("series", sheet, () => table);
      else if (!["help", "readme"].includes(keyOf(sheet.name)))
        reading.notes.leaveOut("Tables whose names are not among a study's", sheet.label);
      return;
    }
    const table = openSeriesTable(sheet, reading);
    const buses = this.one("buses");
    const ids = new Set(buses?.rows.map((row) => buses.text(row, "id") ?? ""));
    const column = kind === "series" && busColumn(table, ids);
    if (column) this.byBus.set(table, column);
    else this.add(kind, sheet, () => withColumnPerSeries(table, sheet.name, known));
  }

  all(kind: TableKind): InputTable[] {
    return this.opened.filter((entry) => entry.kind === kind).map((entry) => entry.table);
  }

  one(kind: TableKind): InputTable | undefined {
    return this.all(kind).at(0);
  }
}

function openTable(sheet: RawSheet, kind: TableKind, reading: Reading): InputTable {
  if (isElementTable(kind)) return openElementTable(sheet, kind, reading);
  if (kind === "periods" || kind === "levels") return openTimeTable(sheet, kind, reading);
  return kind === "years" ? openYearsTable(sheet, reading) : openSettingsTable(sheet, reading);
}

function readScope(tables: Tables, reading: Reading): { periods: Period[]; series: SeriesColumns } {
  const filled = (kind: "series" | "profiles"): InputTable[] =>
    tables.all(kind).filter((table) => table.otherColumns().length);
  const wide = [...filled("series"), ...filled("profiles")];
  const listed = listedPeriods(tables.one("periods"), tables.one("levels"));
  const timeline = sharedTimeline(wide, listed !== undefined);
  if (timeline && listed)
    reading.notes.leaveOut("The tables of periods and levels, since the series are by the hour or dated");
  if (!timeline && !listed)
    reading.notes.assume("There is no table of levels, so the study has one level of one hour");
  const periods = timeline ? datedPeriods(wide, timeline) : (listed ?? oneHour());
  const isExported = tables.one("settings") && tables.one("profiles")?.has("level");
  if (isExported) tables.one("profiles")?.columns.forEach(keepAsName);
  const series = new SeriesColumns();
  for (const kind of ["series", "profiles"] as const) {
    for (const table of filled(kind)) {
      const rows = timeline ? rowsByStep(table, timeline) : rowsByLevel(table, periods);
      for (const column of table.otherColumns()) {
        if (column.title === "")
          reading.notes.leaveOut(`Columns of ${table.label} with no heading`, `column ${column.index + 1}`);
        else if (table.holdsNoNumber(column))
          reading.notes.leaveOut(`Columns of ${table.label} with no number`, column.title);
        else series.add(kind, readSeriesColumn(table, column, rows));
      }
    }
  }
  return { periods, series };
}

/** A series that no cell names is a bus's demand, or the demand scale, if it is called so. */
function placeUnusedSeries(study: Study, series: SeriesColumns, reading: Reading): void {
  const buses = new Map(study.buses.map((bus) => [bus.id, bus]));
  const levels = levelsOf(study);
  for (const column of series.unused()) {
    const { name, label, values } = column;
    const bus = buses.get(name) ?? buses.get(bareName(column));
    if (bus && bus.demand === undefined) {
      bus.demand = values;
      reading.notes.read(`Columns of ${label} that are named as a bus are its demand`, name);
    } else if (keyOf(name) === "demandscale" && levels.every((level) => level.demandScale === undefined)) {
      levels.forEach((level, at) => (level.demandScale = values[at]));
    } else reading.notes.leaveOut(`Columns of ${label} that no element's cell names`, name);
  }
}

function readElements(table: InputTable, kind: ElementTable, reader: ElementReader): Fields[] {
  const fields = elementFields(kind);
  noteOtherColumns(table, fields);
  return mapRows(table, (row) => {
    const values = reader.read(table, row, kind);
    requireFields(table, row, fields, values);
    return values;
  });
}

/** `name` is the folder's or the workbook's, for a study whose tables have no settings. */
export function readStudyTables(sheets: RawSheet[], name: string, reading: Reading): Study {
  const tables = new Tables(sheets, reading);
  const settingsTable = tables.one("settings");
  const settings: Fields = settingsTable ? readSettings(settingsTable) : { name };
  if (typeof settings.currency === "string") reading.currency = settings.currency;
  const { periods, series } = readScope(tables, reading);
  const fields: Fields = { ...settings, format: STUDY_FORMAT, buses: [], periods };
  for (const kind of ELEMENT_TABLES) {
    const table = tables.one(kind);
    if (!table?.rows.length) continue;
    const reader = new ElementReader(fields.buses as Bus[], series, settings.baseMva);
    fields[kind] = readElements(table, kind, reader);
    if (kind === "buses" && hasCoordinates(table)) fields.geographic ??= true;
  }
  if (series.allProfiles().length) fields.profiles = Object.fromEntries(series.allProfiles());
  const years = tables.one("years");
  if (years?.rows.length) fields.years = readYears(years, series, levelCount({ periods }));
  const version = Math.max(reading.version, isNumber(settings.version) ? settings.version : 0);
  const study = migrateStudy({ ...fields, version });
  const reader = new ElementReader(study.buses, series, settings.baseMva);
  for (const [table, column] of tables.byBus) readBusDemand(table, column, study, { reader, series });
  placeUnusedSeries(study, series, reading);
  return study;
}
