/** The one entry point for a stored study, from a file, a link, a saved page or the browser's storage. */
import { STUDY_FIELDS, TABLE_NAMES } from "./catalogue.ts";
import { InputError } from "./problems.ts";
import { passedLimit } from "./size.ts";
import { STUDY_FORMAT, STUDY_VERSION, STUDY_VERSIONS, type Study } from "./types.ts";
import { isList, isRecord, showValue, type Row } from "./values.ts";
import { inEffect } from "./version.ts";

const LATEST_VERSION = Math.max(...STUDY_VERSIONS);

/** Why this is not a study that this release can read, if it is not. */
export function formatFault({ format, version }: Row): string | undefined {
  const start = `A study starts with "format": "${STUDY_FORMAT}", "version": ${STUDY_VERSION}.`;
  if (format !== STUDY_FORMAT)
    return `This is not an Ohmbench study: its format is ${format === undefined ? "missing" : showValue(format)}. ${start}`;
  if (typeof version !== "number" || !Number.isInteger(version) || version < 1)
    return `The study's version is ${version === undefined ? "missing" : showValue(version)}. ${start}`;
  if (version <= LATEST_VERSION) return undefined;
  return `This study has format version ${version}, from a newer Ohmbench. This one reads up to version ${LATEST_VERSION}: update it to open the study.`;
}

function refuse(what: string, value: unknown, wanted: string): never {
  throw new InputError(`The study cannot be read: ${what} is ${showValue(value)}, but must be ${wanted}.`);
}

function requireRows(rows: unknown, what: string): Row[] {
  if (!isList(rows)) refuse(what, rows, "a list");
  const stray = rows.findIndex((row) => !isRecord(row));
  if (stray >= 0) refuse(`row ${stray + 1} of ${what}`, rows[stray], "an object");
  return rows as Row[];
}

function requireProfiles(profiles: unknown = {}, owner = ""): void {
  if (!isRecord(profiles)) refuse(`profiles${owner}`, profiles, "an object");
  for (const [name, values] of Object.entries(profiles)) {
    if (!isList(values))
      refuse(`the profile ${showValue(name)}${owner}`, values, "a list with one number per level");
  }
}

/** The frame that editors rely on. Wrong values inside it are left for `checkStudy`. */
function requireFrame(stored: Row): Row {
  const study: Row = { ...inEffect(stored as unknown as Study) };
  for (const table of TABLE_NAMES) if (study[table] !== undefined) requireRows(study[table], table);
  for (const { name } of STUDY_FIELDS.filter(({ kind }) => kind === "group")) {
    if (study[name] !== undefined && !isRecord(study[name])) refuse(name, study[name], "an object");
  }
  requireProfiles(study.profiles);
  for (const { id, profiles } of study.years === undefined ? [] : requireRows(study.years, "years"))
    requireProfiles(profiles, ` of weather year ${showValue(id)}`);
  const periods = ((stored.periods ?? []) as Row[]).map((period) => ({
    ...period,
    levels: requireRows(period.levels ?? [], `the levels of period ${showValue(period.id)}`),
  }));
  return { ...stored, buses: stored.buses ?? [], periods };
}

/**
 * Takes stored data of any version so far, which only differ by the fields that they add. Tables, levels and years
 * are then lists of objects, settings are objects and profiles are lists. The version and unknown fields are kept,
 * and no value is changed.
 */
export function migrateStudy(stored: unknown): Study {
  if (!isRecord(stored))
    throw new InputError(`This is not an Ohmbench study: it holds ${showValue(stored)}, not an object.`);
  const refusal = formatFault(stored) ?? passedLimit(stored);
  if (refusal) throw new InputError(refusal);
  return requireFrame(stored) as unknown as Study;
}
