import type { Study } from "../types.ts";
import { isRecord, withField, type Row } from "./rows.ts";
import {
  allSeries,
  mapSeries,
  profileNames,
  profileValues,
  tidy,
  valueInLevel,
  type SeriesUse,
} from "./series.ts";

type Entry = readonly [string, unknown];

function entriesOf(study: Study): Entry[] {
  return isRecord(study.profiles) ? Object.entries(study.profiles) : [];
}

function withEntries(study: Study, entries: Entry[]): Study {
  return { ...study, profiles: Object.fromEntries(entries) as Study["profiles"] };
}

function follows(series: unknown, name: string): series is Row {
  return isRecord(series) && series.profile === name;
}

/** Changes every list of values per level alike, in the elements and in the profiles. */
export function mapLists<Value>(study: Study, change: (values: Value[]) => readonly Value[]): Study {
  const changed = (series: unknown): unknown => (Array.isArray(series) ? change(series as Value[]) : series);
  const entries = entriesOf(study).map(([name, values]): Entry => [name, changed(values)]);
  return mapSeries(entries.length > 0 ? withEntries(study, entries) : study, changed);
}

/** Adds a profile, or replaces the values of one. */
export function setProfile(study: Study, name: string, values: readonly unknown[]): Study {
  return withEntries(study, [...entriesOf(study), [name, values]]);
}

export function whyNotProfileName(study: Study, name: string, current?: string): string | undefined {
  if (name.trim() === "") return "A profile's name cannot be empty.";
  const taken = name !== current && profileNames(study).includes(name);
  return taken ? `There is already a profile named "${name}".` : undefined;
}

/** Renames a profile in every series that follows it. A name that `whyNotProfileName` refuses changes nothing. */
export function renameProfile(study: Study, from: string, to: string): Study {
  if (!profileNames(study).includes(from) || whyNotProfileName(study, to) !== undefined) return study;
  const entries = entriesOf(study).map(([name, values]): Entry => [name === from ? to : name, values]);
  return mapSeries(withEntries(study, entries), (series) =>
    follows(series, from) ? withField(series, "profile", to) : series,
  );
}

export function usersOfProfile(study: Study, name: string): SeriesUse[] {
  return allSeries(study).filter(({ series }) => follows(series, name));
}

/** Deletes a profile. Each series that followed it keeps its values as a list, or its base as a constant. */
export function deleteProfile(study: Study, name: string, keep: "values" | "base"): Study {
  const values = keep === "values" ? profileValues(study, name) : undefined;
  const freed = mapSeries(study, (series) => {
    if (!follows(series, name)) return series;
    return values?.map((_, level) => tidy(valueInLevel(study, series, level) ?? 0)) ?? series.base;
  });
  return withEntries(
    freed,
    entriesOf(study).filter(([other]) => other !== name),
  );
}
