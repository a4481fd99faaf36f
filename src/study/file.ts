import { CATALOGUE, STUDY_FIELDS, TABLE_NAMES, type Field } from "./catalogue.ts";
import { parseJson } from "./json/parse.ts";
import { tidyJson } from "./json/tidy.ts";
import { migrateStudy } from "./migrate.ts";
import type { Study } from "./types.ts";
import { isList, isRecord, type Row } from "./values.ts";

export const STUDY_FILE_ENDING = ".ohm.json";

export interface StudyFile {
  study: Study;
  /** As stored: the caller validates it. */
  results?: unknown;
}

const namesOf = (fields: readonly Field[]): string[] => fields.map((field) => field.name);

const TOP_LEVEL_ORDER = [
  ...["$schema", "format", "version"],
  ...namesOf(STUDY_FIELDS.filter((field) => field.kind !== "group")),
  ...TABLE_NAMES,
  "profiles",
  ...namesOf(STUDY_FIELDS.filter((field) => field.kind === "group")),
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
function ordered(row: Row, order: readonly string[]): Row {
  const known: Row = {};
  for (const name of order) if (row[name] !== undefined) known[name] = row[name];
  return { ...known, ...row };
}

export function writeStudyFile(study: Study, results?: unknown): string {
  const file = ordered(study as unknown as Row, TOP_LEVEL_ORDER);
  for (const table of TABLE_NAMES) {
    const [rows, order] = [file[table], namesOf(CATALOGUE[table].fields)];
    if (isList(rows)) file[table] = rows.map((row) => (isRecord(row) ? ordered(row, order) : row));
  }
  return `${tidyJson({ ...file, results })}\n`;
}
