import { CATALOGUE, STUDY_FIELDS, TABLE_NAMES, YEAR_FIELDS, type Field } from "./catalogue.ts";
import { parseJson } from "./json/parse.ts";
import { tidyJson } from "./json/tidy.ts";
import { migrateStudy } from "./migrate.ts";
import type { Study } from "./types.ts";
import { isList, isRecord, type Row } from "./values.ts";
import { asWritten } from "./version.ts";

export const STUDY_FILE_ENDING = ".ohm.json";

export interface StudyFile {
  study: Study;
  /** As stored: the caller validates it. */
  results?: unknown;
}

type Layout = Pick<Field, "name" | "fields">;

const FILE_LAYOUT: Layout[] = [
  ...["$schema", "format", "version"].map((name) => ({ name })),
  ...STUDY_FIELDS.filter((field) => field.kind !== "group"),
  ...TABLE_NAMES.map((name) => ({ name, fields: CATALOGUE[name].fields })),
  { name: "profiles" },
  { name: "years", fields: YEAR_FIELDS },
  ...STUDY_FIELDS.filter((field) => field.kind === "group"),
];

/** Refuses only what cannot be read. A study with errors is returned, to be checked and mended. */
export function parseStudyFile(text: string, subject?: string): StudyFile {
  return studyFileOf(parseJson(text, subject));
}

/** The same for JSON that has been parsed already. */
export function studyFileOf(json: unknown): StudyFile {
  const { results, ...study } = migrateStudy(json) as Study & { results?: unknown };
  return results === undefined ? { study } : { study, results };
}

/** Known fields in the catalogue's order, whatever order they were set in; unknown ones follow. */
function ordered(value: unknown, fields: readonly Layout[]): unknown {
  if (isList(value)) return value.map((row) => ordered(row, fields));
  if (!isRecord(value)) return value;
  const known: Row = {};
  for (const { name, fields: inner } of fields) {
    if (value[name] !== undefined) known[name] = inner ? ordered(value[name], inner) : value[name];
  }
  return { ...known, ...value, ...known };
}

export function writeStudyFile(study: Study, results?: unknown): string {
  return `${tidyJson(ordered({ ...asWritten(study), results }, FILE_LAYOUT))}\n`;
}
