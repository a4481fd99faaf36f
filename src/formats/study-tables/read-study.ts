/** A study from Ohmbench's own tables, whether it wrote them or a person did. */
import { InputError } from "../../study/problems.ts";
import { migrateStudy } from "../../study/migrate.ts";
import {
  ELEMENT_TABLES,
  STUDY_FORMAT,
  type Bus,
  type ElementTable,
  type Period,
  type Study,
} from "../../study/types.ts";
import { isNumber, type Row as Fields } from "../../study/values.ts";
import type { Reading } from "../tables/reading.ts";
import { keyOf, type Sheet } from "../tables/sheet.ts";
import type { Table } from "../tables/table.ts";
import { elementFields, isElementTable, kindOfTable, type TableKind } from "./layout.ts";
import { ElementReader, hasCoordinates, openElementTable } from "./read-elements.ts";
import { mapRows, noteOtherColumns, requireFields } from "./read-row.ts";
import { openSettingsTable, readSettings } from "./read-settings.ts";
import { datedPeriods, listedPeriods, openTimeTable, sharedTimeline } from "./read-time.ts";
import {
  holdsNoNumber,
  openSeriesTable,
  readSeriesColumn,
  rowsByLevel,
  SeriesColumns,
} from "./series-columns.ts";

class Tables {
  private readonly opened: { kind: TableKind; table: Table }[] = [];

  constructor(sheets: Sheet[], reading: Reading) {
    for (const sheet of sheets) {
      const kind = kindOfTable(sheet.name);
      if (!kind) {
        if (!["help", "readme"].includes(keyOf(sheet.name)))
          reading.notes.leaveOut("Tables whose names are not among a study's", sheet.label);
        continue;
      }
      const rival = kind === "series" ? undefined : this.one(kind);
      if (rival)
        throw new InputError(
          `${rival.label} and ${sheet.label} are both the table of ${kind}. Keep one of them.`,
        );
      this.opened.push({ kind, table: openTable(sheet, kind, reading) });
    }
  }

  all(kind: TableKind): Table[] {
    return this.opened.filter((entry) => entry.kind === kind).map((entry) => entry.table);
  }

  one(kind: TableKind): Table | undefined {
    return this.all(kind).at(0);
  }
}

function openTable(sheet: Sheet, kind: TableKind, reading: Reading): Table {
  if (isElementTable(kind)) return openElementTable(sheet, kind, reading);
  if (kind === "periods" || kind === "levels") return openTimeTable(sheet, kind, reading);
  return kind === "settings" ? openSettingsTable(sheet, reading) : openSeriesTable(sheet, reading);
}

function readScope(tables: Tables, reading: Reading): { periods: Period[]; series: SeriesColumns } {
  const filled = (kind: "series" | "profiles"): Table[] =>
    tables.all(kind).filter((table) => table.otherColumns().length);
  const wide = [...filled("series"), ...filled("profiles")];
  const listed = listedPeriods(tables.one("periods"), tables.one("levels"));
  const timeline = sharedTimeline(wide, listed !== undefined);
  if (timeline && listed)
    reading.notes.leaveOut("The tables of periods and levels, since the series are by the hour or dated");
  if (!timeline && !listed)
    reading.notes.assume("There is no table of levels, so the study has one level of one hour");
  const periods = timeline
    ? datedPeriods(wide, timeline)
    : (listed ?? [{ id: "snapshot", levels: [{ id: "base", hours: 1 }] }]);
  const series = new SeriesColumns();
  for (const kind of ["series", "profiles"] as const) {
    for (const table of filled(kind)) {
      const rows = timeline ? table.rows : rowsByLevel(table, periods);
      for (const column of table.otherColumns()) {
        if (column.title === "")
          reading.notes.leaveOut(`Columns of ${table.label} with no heading`, `column ${column.index + 1}`);
        else if (holdsNoNumber(table, column))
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
  const levels = study.periods.flatMap((period) => period.levels);
  for (const { name, label, values } of series.unused()) {
    const bus = buses.get(name);
    if (bus && bus.demand === undefined) {
      bus.demand = values;
      reading.notes.read(`Columns of ${label} that are named as a bus are its demand`, name);
    } else if (keyOf(name) === "demandscale" && levels.every((level) => level.demandScale === undefined)) {
      levels.forEach((level, at) => (level.demandScale = values[at]));
    } else reading.notes.leaveOut(`Columns of ${label} that no element's cell names`, name);
  }
}

function readElements(table: Table, kind: ElementTable, reader: ElementReader): Fields[] {
  const fields = elementFields(kind);
  noteOtherColumns(table, fields);
  return mapRows(table, (row) => {
    const values = reader.read(table, row, kind);
    requireFields(table, row, fields, values);
    return values;
  });
}

/** `name` is the folder's or the workbook's, for a study whose tables have no settings. */
export function readStudyTables(sheets: Sheet[], name: string, reading: Reading): Study {
  const tables = new Tables(sheets, reading);
  const settingsTable = tables.one("settings");
  const settings: Fields = settingsTable ? readSettings(settingsTable) : { name };
  if (typeof settings.currency === "string") reading.currency = settings.currency;
  const { periods, series } = readScope(tables, reading);
  const fields: Fields = { ...settings, format: STUDY_FORMAT, buses: [], periods };
  for (const kind of ELEMENT_TABLES) {
    const table = tables.one(kind);
    if (!table?.rows.length) continue;
    fields[kind] = readElements(
      table,
      kind,
      new ElementReader(fields.buses as Bus[], series, settings.baseMva),
    );
    if (kind === "buses" && hasCoordinates(table)) fields.geographic ??= true;
  }
  if (series.allProfiles().length) fields.profiles = Object.fromEntries(series.allProfiles());
  const version = Math.max(reading.version, isNumber(settings.version) ? settings.version : 0);
  const study = migrateStudy({ ...fields, version });
  placeUnusedSeries(study, series, reading);
  return study;
}
