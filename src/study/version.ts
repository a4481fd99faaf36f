/**
 * What a study's version means. The catalogue says with `since` which version brought a field or a table.
 * In a study of an earlier version that name is a stray: it is kept, and has no effect.
 */
import { CATALOGUE, STUDY_FIELDS, TABLE_NAMES, TOP_LEVEL_KEYS, type Field } from "./catalogue.ts";
import { STUDY_VERSION, type Study, type StudyVersion, type TableName } from "./types.ts";
import { isList, isRecord, rowsOf } from "./values.ts";

/** A field, or a table with its fields. */
interface Part extends Pick<Field, "name" | "since"> {
  fields?: readonly Part[];
}

/** A value that a study holds under a name of a later version. */
export interface LaterValue {
  /** Absent for a setting, and for a whole table. */
  table?: TableName;
  row?: number;
  id?: unknown;
  /** Dotted where it is nested. */
  field: string;
  value: unknown;
  since: StudyVersion;
}

const TABLES = TABLE_NAMES.map((name) => ({ ...CATALOGUE[name], name }));
const PARTS: readonly Part[] = [...STUDY_FIELDS, ...TABLES, { name: "years", since: 2 }];

export function isInVersion({ since = STUDY_VERSION }: Pick<Field, "since">, version: number): boolean {
  return since <= version;
}

/** Only the parts that are later than `version` or lead to one, so that a walk skips the rest. */
function laterParts(parts: readonly Part[], version: number): Part[] {
  return parts.flatMap(({ name, since, fields }): Part[] => {
    if (!isInVersion({ since }, version)) return [{ name, since }];
    const inner = laterParts(fields ?? [], version);
    return inner.length > 0 ? [{ name, fields: inner }] : [];
  });
}

function valuesIn(holder: unknown, later: readonly Part[], prefix = ""): LaterValue[] {
  if (isList(holder)) return holder.flatMap((item) => valuesIn(item, later, prefix));
  if (!isRecord(holder)) return [];
  return later.flatMap(({ name, since, fields }) => {
    const value = holder[name];
    if (value === undefined) return [];
    return since ? [{ field: prefix + name, value, since }] : valuesIn(value, fields!, `${prefix}${name}.`);
  });
}

/** All that a study holds under names later than `version`: by default, its strays. It may have errors. */
export function laterValues(study: Study, version: number = study.version): LaterValue[] {
  return laterParts(PARTS, version).flatMap((part) => {
    const table = TABLE_NAMES.find((name) => name === part.name);
    if (!table || part.since) return valuesIn(study, [part]);
    return rowsOf(study[table]).flatMap((element, row) =>
      valuesIn(element, part.fields!).map((found) => ({ ...found, table, row, id: element.id })),
    );
  });
}

function without(holder: unknown, later: readonly Part[]): unknown {
  if (isList(holder)) return holder.map((item) => without(item, later));
  if (!isRecord(holder)) return holder;
  const rest = { ...holder };
  for (const { name, fields } of later) {
    if (!fields) delete rest[name];
    else if (rest[name] !== undefined) rest[name] = without(rest[name], fields);
  }
  return rest;
}

function withVersion(study: Study, version: StudyVersion): Study {
  return version === study.version ? study : { ...study, version };
}

/** The study as `version` understands it: without any later field. */
export function asVersion(study: Study, version: StudyVersion): Study {
  const holdsLater = laterValues(study, version).length > 0;
  return withVersion(holdsLater ? (without(study, laterParts(PARTS, version)) as Study) : study, version);
}

/** The study without its strays, which is what numbers are computed from. Without any it is the same object. */
export function inEffect(study: Study): Study {
  return asVersion(study, study.version);
}

function versionFor(values: readonly LaterValue[]): StudyVersion {
  return values.reduce<StudyVersion>((most, { since }) => (since > most ? since : most), STUDY_VERSION);
}

/** For a study that an importer has made, and so means every field: gives it the version that they need. */
export function withNeededVersion(study: Study): Study {
  return withVersion(study, versionFor(laterValues(study, STUDY_VERSION)));
}

function holdsUnknown(holder: unknown, parts: readonly Part[], known?: ReadonlySet<string>): boolean {
  if (isList(holder)) return holder.some((item) => holdsUnknown(item, parts));
  return Object.entries(isRecord(holder) ? holder : {}).some(([key, value]) => {
    const part = parts.find(({ name }) => name === key);
    if (!part) return value !== undefined && !known?.has(key);
    return part.fields !== undefined && holdsUnknown(value, part.fields);
  });
}

/**
 * The study with the earliest version that means the same, so that as many releases as possible open it.
 * An unknown field keeps the version as it is, since it may be one that a newer release gives a meaning.
 */
export function asWritten(study: Study): Study {
  const { version } = withNeededVersion(study);
  return version < study.version && !holdsUnknown(study, PARTS, TOP_LEVEL_KEYS)
    ? withVersion(study, version)
    : study;
}

/**
 * An edit that gives a later field a value raises the version. Moving, renaming or copying a row that
 * holds a stray does not. `woken` are the strays that the new version gives an effect: the user must be told.
 */
export function versionAfterEdit(before: Study, after: Study): { study: Study; woken: LaterValue[] } {
  const later = laterValues(after);
  if (later.length === 0) return { study: after, woken: [] };
  const key = (...parts: unknown[]): string => JSON.stringify(parts);
  const strays = laterValues(before);
  const inPlace = new Set(strays.map(({ table, id, field, value }) => key(table, id, field, value)));
  const anywhere = new Set(strays.map(({ table, field, value }) => key(table, field, value)));
  const oldRows = new Set(TABLE_NAMES.flatMap((name) => rowsOf(before[name]).map(({ id }) => key(name, id))));
  const oldList = ({ table, field, value }: LaterValue): unknown[] | undefined => {
    const old = table ? undefined : strays.find((stray) => !stray.table && stray.field === field)?.value;
    return isList(old) && isList(value) ? old : undefined;
  };
  const wasThere = (found: LaterValue): boolean => {
    const { table, id, field, value } = found;
    if (oldList(found)) return true;
    return oldRows.has(key(table, id))
      ? inPlace.has(key(table, id, field, value))
      : anywhere.has(key(table, field, value));
  };
  // A whole table of strays follows edits of the levels and the buses. Only a new row gives it a value.
  const hasGrown = (found: LaterValue): boolean =>
    isList(found.value) && found.value.length > (oldList(found)?.length ?? Infinity);
  const given = later.filter((value) => !wasThere(value) || hasGrown(value));
  if (given.length === 0) return { study: after, woken: [] };
  const version = versionFor(given);
  const woken = later.filter((value) => wasThere(value) && isInVersion(value, version));
  return { study: withVersion(after, version), woken };
}
