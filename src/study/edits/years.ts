import type { Profiles, Study } from "../types.ts";
import { copyId, idSource } from "./ids.ts";
import { idText, isRecord, rowsInEffect, rowsOf, withField, withRows, type Row } from "./rows.ts";

const takenYears = (study: Study): Set<string> => new Set(rowsOf(study, "years").map(({ id }) => idText(id)));

/** The profiles that a weather year replaces. */
export function profilesOfYear({ profiles }: Row): Map<string, unknown> {
  return new Map(isRecord(profiles) ? Object.entries(profiles) : []);
}

function changeYear(study: Study, row: number, change: (year: Row) => Row): Study {
  const years = rowsOf(study, "years");
  return row in years ? withRows(study, "years", years.with(row, change(years[row]))) : study;
}

/** The id for the next year: 2020 after 2019, or else a number after `year-`. */
function nextYearId(study: Study): string {
  const years = rowsOf(study, "years");
  const last = idText(years.at(-1)?.id);
  const [prefix, first] = /^[1-9]\d{3}$/.test(last) ? ["", Number(last)] : ["year-", years.length + 1];
  return idSource(takenYears(study), prefix, first)();
}

/** Adds a year at the end. It replaces no profile yet, so it has the study's own. */
export function addYear(study: Study, id = nextYearId(study)): Study {
  return withRows(study, "years", [...rowsOf(study, "years"), { id, profiles: {} }]);
}

export function duplicateYear(study: Study, row: number): Study {
  const years = rowsOf(study, "years");
  if (!(row in years)) return study;
  const copy = { ...years[row], id: copyId(takenYears(study), idText(years[row].id)) };
  return withRows(study, "years", years.toSpliced(row + 1, 0, copy));
}

export function deleteYear(study: Study, row: number): Study {
  const years = rowsOf(study, "years");
  return row in years ? withRows(study, "years", years.toSpliced(row, 1)) : study;
}

export function whyNotYearId(study: Study, id: string, current?: string): string | undefined {
  if (id.trim() === "") return "An id cannot be empty.";
  return id !== current && takenYears(study).has(id) ? `There is already a weather year "${id}".` : undefined;
}

export function setYearField(study: Study, row: number, field: "id" | "weight", value: unknown): Study {
  return changeYear(study, row, (year) => withField(year, field, value));
}

/** Gives a year its own values of a profile. `undefined` lets it have the study's again. */
export function setYearProfile(study: Study, row: number, name: string, values?: readonly unknown[]): Study {
  return changeYear(study, row, (year) => {
    const profiles = profilesOfYear(year);
    if (values) profiles.set(name, values);
    else profiles.delete(name);
    return { ...year, profiles: Object.fromEntries(profiles) };
  });
}

/** The study with a weather year's profiles as its own. Without such a year it is the same object. */
export function inYear(study: Study, id: string | undefined): Study {
  const year = id === undefined ? undefined : rowsInEffect(study, "years").find((other) => other.id === id);
  return isRecord(year?.profiles)
    ? { ...study, profiles: { ...study.profiles, ...(year.profiles as Profiles) } }
    : study;
}
