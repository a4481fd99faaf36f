import { ELEMENT_TABLES, type ElementTable, type Study } from "../types.ts";
import { fieldValue, idText, isRecord, mapRows, rowsOf, withField, type RowRef } from "./rows.ts";

const HYDRO_EXTREMES = ["dry", "wet"].flatMap((side) =>
  ["reference", "max", "waterValue"].map((field) => `${side}.${field}`),
);

export const SERIES_FIELDS: Record<ElementTable, readonly string[]> = {
  buses: ["demand"],
  circuits: [],
  links: [],
  thermal: ["max", "min", "cost"],
  hydro: ["reference", "max", "min", "waterValue", ...HYDRO_EXTREMES],
  renewables: ["max", "cost"],
};

export interface SeriesUse extends RowRef {
  field: string;
  series: unknown;
}

/** Every series that an element spells out. */
export function allSeries(study: Study): SeriesUse[] {
  return ELEMENT_TABLES.flatMap((table) =>
    rowsOf(study, table).flatMap((element, row) =>
      SERIES_FIELDS[table]
        .map((field) => ({ table, id: idText(element.id), row, field, series: fieldValue(element, field) }))
        .filter(({ series }) => series !== undefined),
    ),
  );
}

export function mapSeries(study: Study, change: (series: unknown) => unknown): Study {
  return ELEMENT_TABLES.reduce(
    (next, table) =>
      mapRows(next, table, (element) =>
        SERIES_FIELDS[table].reduce(
          (row, field) => withField(row, field, change(fieldValue(row, field))),
          element,
        ),
      ),
    study,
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
