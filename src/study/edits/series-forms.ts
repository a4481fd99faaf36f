import type { Study } from "../types.ts";
import { setField } from "./fields.ts";
import { copyId } from "./ids.ts";
import { setProfile } from "./profiles.ts";
import { findRow, isRecord, type RowRef } from "./rows.ts";
import { valueAt } from "../catalogue.ts";
import { scopeLevels } from "./scope.ts";
import { profileNames, tidy, valueInLevel } from "./series.ts";

export type SeriesForm = "constant" | "list" | "profile";

export function formOf(series: unknown): SeriesForm {
  return Array.isArray(series) ? "list" : isRecord(series) ? "profile" : "constant";
}

/** A series' value in every level, with `undefined` where the study has a fault or the series no number. */
export function seriesValues(study: Study, series: unknown): (number | undefined)[] {
  return scopeLevels(study).map(({ index }) => valueInLevel(study, series, index));
}

/** The mean over the scope, weighted by hours. */
export function meanOf(study: Study, values: readonly (number | undefined)[]): number {
  const levels = scopeLevels(study);
  const hours = levels.reduce((sum, level) => sum + level.hours, 0);
  return hours > 0
    ? tidy(levels.reduce((sum, level) => sum + level.hours * (values[level.index] ?? 0), 0) / hours)
    : 0;
}

export function freeProfileName(study: Study, wanted: string): string {
  const taken = new Set(profileNames(study));
  return taken.has(wanted) ? copyId(taken, wanted) : wanted;
}

/**
 * Gives an element's series another form, keeping its energy. A list keeps the values, and a constant is their
 * mean. A profile is a new one, named after the element, whose largest value is 1. `fallback` is the series
 * that holds while the field is left out.
 */
export function changeForm(
  study: Study,
  element: RowRef,
  field: string,
  form: SeriesForm,
  fallback?: unknown,
): Study {
  const series = valueAt(findRow(study, element) ?? {}, field) ?? fallback;
  const values = seriesValues(study, series).map((value) => tidy(value ?? 0));
  if (form === "list") return setField(study, element, field, values);
  if (form === "constant") return setField(study, element, field, meanOf(study, values));
  const base = values.reduce((peak, value) => (Math.abs(value) > Math.abs(peak) ? value : peak), 0);
  const profile = freeProfileName(study, `${element.id} ${field}`);
  const shaped = setProfile(
    study,
    profile,
    values.map((value) => (base === 0 ? 1 : tidy(value / base))),
  );
  return setField(shaped, element, field, { base, profile });
}

/** A list with some of its values replaced, cut or padded with zeros to the length of the scope. */
export function withValues(
  study: Study,
  list: readonly unknown[],
  changes: readonly { row: number; value: unknown }[],
): unknown[] {
  const values = scopeLevels(study).map(({ index }) => (index < list.length ? list[index] : 0));
  for (const { row, value } of changes) if (row in values) values[row] = value;
  return values;
}
