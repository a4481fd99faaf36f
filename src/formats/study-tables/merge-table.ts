/** One table brought into a study that exists, with what the user needs to match its columns. */
import { ELEMENT_TABLES, unitOf, YEAR_FIELDS } from "../../study/catalogue.ts";
import { profileNames } from "../../study/edits/index.ts";
import { InputError } from "../../study/problems.ts";
import type { Study } from "../../study/types.ts";
import { Gathered } from "../gather.ts";
import { withLevels } from "../hours/apply.ts";
import { CALENDAR_COLUMNS } from "../hours/timeline.ts";
import type { Imported, ImportOptions, InputFile } from "../imported.ts";
import { keepNameplates } from "../keep-nameplates.ts";
import { matRefusal } from "../mat-file.ts";
import { findHeader, Headings, type Column, type ColumnSpec } from "../tables/header.ts";
import { Reading } from "../tables/reading.ts";
import { cellText, keyOf, type Cell, type RawSheet } from "../tables/sheet.ts";
import { InputTable } from "../tables/input-table.ts";
import { busColumn } from "./bus-demand.ts";
import {
  columnsFor,
  elementFields,
  isElementTable,
  kindOfTable,
  kindOfWord,
  type TableKind,
} from "./layout.ts";
import { mergeElements } from "./merge-elements.ts";
import { mergeSeries, seriesTargets, type Target } from "./merge-series.ts";
import { withVersionRead } from "./merge-version.ts";
import { openElementTable } from "./read-elements.ts";
import { readStudyTables } from "./read-study.ts";
import { openSeriesTable } from "./series-columns.ts";
import { withColumnPerSeries } from "./series-layouts.ts";
import { studyTables } from "./write-study.ts";

export interface TableChoices extends ImportOptions {
  /** Among the files' sheets. */
  sheet?: number;
  kind?: TableKind;
  /** A target's value by column index. An empty one leaves the column out. */
  matches?: Record<number, string>;
  replace?: boolean;
}

export interface PreviewColumn {
  index: number;
  title: string;
  samples: string[];
  /** Absent where the column cannot be matched to anything else. */
  target?: string;
}

export interface TablePreview {
  sheets: string[];
  kind: TableKind;
  columns: PreviewColumn[];
  targets: Target[];
  /** The study with the table in it, or why that cannot be. */
  outcome: Imported | string;
}

const SAMPLE_ROWS = 3;

function guessKind(sheet: RawSheet, study: Study): TableKind {
  const kind = kindByNameAndHeadings(sheet, study);
  if (kind !== "series") return kind;
  try {
    const ids = new Set(study.buses.map(({ id }) => id));
    return busColumn(openSeriesTable(sheet, new Reading()), ids) ? "buses" : kind;
  } catch (error) {
    // The preview reports it.
    if (error instanceof InputError) return kind;
    throw error;
  }
}

function kindByNameAndHeadings(sheet: RawSheet, study: Study): TableKind {
  const named = kindOfTable(sheet.name);
  if (named) return named;
  const fit = (columns: ColumnSpec[]): number => {
    const headings = new Headings(columns);
    const { rows } = sheet.grid(headings.isHeading);
    return headings.countIn(rows[findHeader(rows, headings) ?? 0] ?? []);
  };
  // Thermal units have the renewables' fields and more, so on a tie they come first.
  const fits = ELEMENT_TABLES.map((kind) => ({ kind, fit: fit(columnsFor(kind, elementFields(kind))) }));
  const [best] = fits.toSorted((a, b) => b.fit - a.fit);
  const isSeries = fit([...CALENDAR_COLUMNS, { key: "level" }]) >= Math.max(1, best.fit);
  if (best.fit < 2 && profileNames(study).some((name) => keyOf(name) === keyOf(sheet.name))) return "series";
  // A word of the name, as in `grid-hydro` or `levels-Table 1`, counts unless the headings say otherwise.
  const hinted = sheet.name
    .split(/\P{L}+/u)
    .map(kindOfWord)
    .findLast(Boolean);
  const agrees = isElementTable(hinted)
    ? !isSeries && fits.some(({ kind, fit }) => kind === hinted && fit === best.fit)
    : hinted === "years"
      ? fit(columnsFor(hinted, YEAR_FIELDS)) >= YEAR_FIELDS.length
      : isSeries || best.fit < 2;
  return hinted && agrees ? hinted : isSeries ? "series" : best.kind;
}

function previewColumns(
  table: InputTable,
  targetOf: (column: Column) => string | undefined,
): PreviewColumn[] {
  const others = new Set(table.otherColumns());
  return table.columns
    .filter((column) => column.key ?? others.has(column))
    .map((column) => ({
      index: column.index,
      title: column.title,
      samples: table.rows
        .slice(0, SAMPLE_ROWS)
        .map(({ cells }) => cellText(cells[column.index]).slice(0, 80)),
      target: targetOf(column),
    }));
}

/** Periods, levels, weather years and settings take the place of the study's own among its tables. */
function withTableSwapped(study: Study, kind: TableKind, sheet: RawSheet, reading: Reading): Study {
  const needsPeriods =
    kind !== "levels" || study.periods.some(({ id, levels, ...rest }) => Object.keys(rest).length > 0);
  const own = studyTables(study)
    .filter(({ name }) => name !== kind && (name !== "periods" || needsPeriods))
    .map(({ name, rows }): RawSheet => ({
      label: `The study's ${name}`,
      name,
      path: "",
      grid: () => ({ rows: rows as Cell[][] }),
    }));
  reading.notes.read(`The table replaces the study's ${kind}`);
  return withVersionRead(study, readStudyTables([...own, { ...sheet, name: kind }], "", reading), reading);
}

function merge(
  study: Study,
  sheet: RawSheet,
  choices: TableChoices,
  reading: Reading,
  preview: TablePreview,
): Study {
  const { kind } = preview;
  const matches = choices.matches ?? {};
  if (isElementTable(kind)) {
    const table = openElementTable(sheet, kind, reading, matches);
    preview.columns = previewColumns(table, (column) => column.key ?? "");
    preview.targets = elementFields(kind).map((field) => ({
      value: field.name,
      label: field.unit ? `${field.label} (${unitOf(field, study.currency)})` : field.label,
    }));
    return mergeElements(study, kind, table, choices.replace ?? false);
  }
  if (kind !== "series" && kind !== "profiles") {
    preview.columns = previewColumns(new InputTable(sheet, { columns: [] }, new Reading()), () => undefined);
    return withTableSwapped(study, kind, sheet, reading);
  }
  const buses = new Set(study.buses.map(({ id }) => keyOf(String(id))));
  const table = withColumnPerSeries(openSeriesTable(sheet, reading), sheet.name, buses);
  const known = seriesTargets(study, sheet.name);
  const targetOf = (column: Column): string =>
    matches[column.index] ??
    (table.holdsNoNumber(column) ? "" : kind === "profiles" ? "profile" : known.guess(column));
  preview.columns = previewColumns(table, (column) => (column.key ? undefined : targetOf(column)));
  preview.targets = known.targets;
  return mergeSeries(study, table, targetOf);
}

export async function previewTable(
  study: Study,
  files: InputFile[],
  choices: TableChoices = {},
): Promise<TablePreview> {
  const reading = new Reading(choices);
  reading.currency = study.currency;
  const gathered = new Gathered(files, reading.notes);
  const sheets = await gathered.sheets();
  const sheet = sheets.at(choices.sheet ?? 0);
  if (!sheet && gathered.matFiles.length) throw matRefusal(gathered.matFiles[0]);
  if (!sheet) throw new InputError("There is no table here. Choose a CSV file or a workbook.");
  const kind = choices.kind ?? guessKind(sheet, study);
  const preview: TablePreview = {
    sheets: sheets.map(({ label }) => label),
    kind,
    columns: [],
    targets: [],
    outcome: "",
  };
  try {
    const changed = merge(study, sheet, choices, reading, preview);
    const kept = keepNameplates(study, changed);
    const notes = reading.notes.finish();
    const assumed = [...notes.assumed, ...kept.notes];
    const merged = { study: kept.study, source: sheet.label, ...notes, assumed };
    const outcome = reading.hourly ? { ...merged, ...withLevels(merged, choices, true) } : merged;
    return { ...preview, outcome };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...preview, outcome: error.message };
  }
}
