import type { Study } from "../types.ts";
import { idText, isRecord, mapRows, rowsOf, withField, type Row } from "./rows.ts";
import {
  allSeries,
  mapSeries,
  profileNames,
  profileValues,
  tidy,
  valueInLevel,
  type SeriesUse,
} from "./series.ts";
import { profilesOfYear } from "./years.ts";

type Entry = readonly [string, unknown];

/** Changes the study's own profiles, and those of each weather year alike. */
function mapProfiles(study: Study, change: (entries: Entry[]) => Entry[]): Study {
  const changed = <Owner extends { profiles?: unknown }>(owner: Owner): Owner =>
    isRecord(owner.profiles) && Object.keys(owner.profiles).length > 0
      ? { ...owner, profiles: Object.fromEntries(change(Object.entries(owner.profiles))) }
      : owner;
  return mapRows(changed(study), "years", changed);
}

function follows(series: unknown, name: string): series is Row {
  return isRecord(series) && series.profile === name;
}

/** Changes every list of values per level alike, in the elements, the profiles and the weather years. */
export function mapLists<Value>(study: Study, change: (values: Value[]) => readonly Value[]): Study {
  const changed = (series: unknown): unknown => (Array.isArray(series) ? change(series as Value[]) : series);
  return mapSeries(
    mapProfiles(study, (entries) => entries.map(([name, values]) => [name, changed(values)])),
    changed,
  );
}

/** Adds a profile, or replaces the values of one. */
export function setProfile(study: Study, name: string, values: readonly unknown[]): Study {
  return {
    ...study,
    profiles: { ...(isRecord(study.profiles) && study.profiles), [name]: values as number[] },
  };
}

export function whyNotProfileName(study: Study, name: string, current?: string): string | undefined {
  if (name.trim() === "") return "A profile's name cannot be empty.";
  if (name === current) return undefined;
  if (profileNames(study).includes(name)) return `There is already a profile named "${name}".`;
  const holder = rowsOf(study, "years").find((year) => profilesOfYear(year).has(name));
  return holder && `The weather year "${idText(holder.id)}" already has a profile named "${name}".`;
}

/** Renames a profile in every series that follows it. A name that `whyNotProfileName` refuses changes nothing. */
export function renameProfile(study: Study, from: string, to: string): Study {
  if (!profileNames(study).includes(from) || whyNotProfileName(study, to) !== undefined) return study;
  const renamed = mapProfiles(study, (entries) =>
    entries.map(([name, values]) => [name === from ? to : name, values]),
  );
  return mapSeries(renamed, (series) => (follows(series, from) ? withField(series, "profile", to) : series));
}

export function usersOfProfile(study: Study, name: string): SeriesUse[] {
  return allSeries(study).filter(({ series }) => follows(series, name));
}

/** Deletes a profile, from the weather years too. Each series that followed it keeps its values as a list, or its base as a constant. */
export function deleteProfile(study: Study, name: string, keep: "values" | "base"): Study {
  const values = keep === "values" ? profileValues(study, name) : undefined;
  const freed = mapSeries(study, (series) => {
    if (!follows(series, name)) return series;
    return values?.map((_, level) => tidy(valueInLevel(study, series, level) ?? 0)) ?? series.base;
  });
  return mapProfiles(freed, (entries) => entries.filter(([other]) => other !== name));
}

/** Copies a profile under a free name, in the weather years too. */
export function copyProfile(study: Study, from: string, to: string): Study {
  return mapProfiles(study, (entries) => [
    ...entries,
    ...entries.flatMap(([name, values]): Entry[] => (name === from ? [[to, values]] : [])),
  ]);
}
