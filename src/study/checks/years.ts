/** The checks of weather years. What a year's profile does to a field is checked with that field. */
import { ELEMENT_TABLES, SERIES_FIELDS_OF, valueAt, YEAR_FIELDS } from "../catalogue.ts";
import { counted, isList, isRecord, showValue, someNames, type Row } from "../values.ts";
import type { Context } from "./context.ts";
import { checkProfiles, checkRow } from "./fields.ts";
import type { Place } from "./findings.ts";

const YEAR_KEYS: ReadonlySet<string> = new Set([...YEAR_FIELDS.map(({ name }) => name), "profiles"]);

function placeOf({ id }: Row, row: number): Place {
  const name = typeof id === "string" && id !== "" ? showValue(id) : `in row ${row + 1}`;
  return { row, id, part: `Weather year ${name}` };
}

function checkYear(context: Context, year: Row, place: Place): void {
  const { findings } = context;
  for (const field of YEAR_FIELDS) checkRow(context, year, [field], place, "", `years.${field.name}`);
  if (year.profiles === undefined)
    findings.error(place, "years.profiles", "profiles is missing, but is required.");
  else checkProfiles(context, year.profiles, place, "years.profiles");
}

function uniqueYears({ years, findings }: Context): void {
  const seen = new Map<unknown, number>();
  years.forEach(({ year }, row) => {
    const first = seen.get(year.id);
    if (first === undefined) return void (typeof year.id === "string" && seen.set(year.id, row));
    const text = `id ${showValue(year.id)} is repeated: the year in row ${first + 1} has it too. Rename one of them.`;
    findings.error(placeOf(year, row), "years.id", text);
  });
}

/** One warning for all the years of which `holds` is true. `words` say what they have. */
function warnOfYears(context: Context, field: string, holds: (year: Row) => boolean, words: string): void {
  const ids = context.years.flatMap(({ year }) => (holds(year) ? [year.id] : []));
  if (ids.length === 0) return;
  const who = `${counted(ids.length, "weather year")} (${someNames(ids)}) ${ids.length > 1 ? "have" : "has"}`;
  context.findings.general("warning", `${who} ${words}`, {}, field);
}

function weights(context: Context): void {
  const isNeverDrawn = ({ weight }: Row): boolean => weight === 0;
  if (!context.years.every(({ year }) => isNeverDrawn(year)))
    return warnOfYears(context, "years.weight", isNeverDrawn, "a weight of 0, which no sample draws.");
  const text = "weight is 0, as is that of every year, so none can be drawn. Give one a weight above 0.";
  context.findings.error(placeOf(context.years[0].year, 0), "years.weight", text);
}

function followedProfiles(context: Context): Set<unknown> {
  const names = new Set<unknown>();
  context.eachRow(ELEMENT_TABLES, (row, { table }) => {
    for (const field of SERIES_FIELDS_OF[table!]) names.add(valueAt(row, `${field}.profile`));
  });
  return names;
}

const MOST_WARNINGS = 20;

function profilesWithoutEffect(context: Context): void {
  const { years, profileNames, findings } = context;
  const followed = followedProfiles(context);
  const idle = new Set(
    years.flatMap(({ shapes }) => [...shapes.keys()].filter((name) => !followed.has(name))),
  );
  for (const name of [...idle].slice(0, MOST_WARNINGS)) {
    const cause = profileNames.has(name)
      ? "which no series follows, so it has no effect."
      : `which has no effect: the study has none of that name for it to replace.${findings.suggestion(name, profileNames)}`;
    const holds = ({ profiles }: Row): boolean => isRecord(profiles) && Object.hasOwn(profiles, name);
    warnOfYears(context, `years.profiles.${name}`, holds, `the profile ${showValue(name)}, ${cause}`);
  }
}

function unknownKeys(context: Context): void {
  const keys = new Set(context.years.flatMap(({ year }) => Object.keys(year)));
  for (const key of [...keys].filter((key) => !YEAR_KEYS.has(key)).slice(0, MOST_WARNINGS)) {
    const words = `the unknown field ${showValue(key)}, which is ignored.${context.findings.suggestion(key, YEAR_KEYS)}`;
    warnOfYears(context, `years.${key}`, (year) => year[key] !== undefined, words);
  }
}

export function checkYears(context: Context): void {
  const { years = [] } = context.study;
  if (!isList(years))
    return context.findings.error({}, "years", `years is ${showValue(years)}, but must be a list.`);
  if (years.length === 0) return;
  context.years.forEach(({ year }, row) => checkYear(context, year, placeOf(year, row)));
  for (const check of [uniqueYears, weights, profilesWithoutEffect, unknownKeys]) check(context);
}
