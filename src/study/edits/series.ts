import { ELEMENT_TABLES, SERIES_FIELDS_OF, valueAt } from "../catalogue.ts";
import type { Study } from "../types.ts";
import { idText, isRecord, mapTables, rowsOf, withField, type RowRef } from "./rows.ts";

export interface SeriesUse extends RowRef {
  field: string;
  series: unknown;
}

/** Every series that an element spells out. */
export function allSeries(study: Study): SeriesUse[] {
  return ELEMENT_TABLES.flatMap((table) =>
    rowsOf(study, table).flatMap((element, row) =>
      SERIES_FIELDS_OF[table]
        .map((field) => ({ table, id: idText(element.id), row, field, series: valueAt(element, field) }))
        .filter(({ series }) => series !== undefined),
    ),
  );
}

export function mapSeries(study: Study, change: (series: unknown) => unknown): Study {
  return mapTables(study, ELEMENT_TABLES, (element, table) =>
    SERIES_FIELDS_OF[table].reduce(
      (row, field) => withField(row, field, change(valueAt(row, field))),
      element,
    ),
  );
}

export function profileNames(study: Study): string[] {
  return isRecord(study.profiles) ? Object.keys(study.profiles) : [];
}

export function profileValues(study: Study, name: unknown): readonly unknown[] | undefined {
  const { profiles } = study;
  if (typeof name !== "string" || !isRecord(profiles) || !Object.hasOwn(profiles, name)) return undefined;
  return Array.isArray(profiles[name]) ? profiles[name] : undefined;
}

/** A series' value in one level, or nothing where the study has a fault there. */
export function valueInLevel(study: Study, series: unknown, level: number): number | undefined {
  if (isRecord(series)) {
    const factor = profileValues(study, series.profile)?.[level];
    return typeof series.base === "number" && typeof factor === "number" ? series.base * factor : undefined;
  }
  const value: unknown = Array.isArray(series) ? series[level] : series;
  return typeof value === "number" ? value : undefined;
}

/** Drops the last digits of a computed value, which only hold the error of binary arithmetic. */
export function tidy(value: number): number {
  return Number(value.toPrecision(12));
}

/** A number or a series times a factor. Anything else, such as "no limit", stays as it is. */
export function scaled(value: unknown, factor: number): unknown {
  if (typeof value === "number") return tidy(value * factor);
  if (Array.isArray(value)) return value.map((item) => scaled(item, factor));
  return isRecord(value) && "base" in value ? { ...value, base: scaled(value.base, factor) } : value;
}
