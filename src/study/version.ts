/**
 * What a study's version means. The catalogue says with `since` which version brought a field or a table.
 * In a study of an earlier version that name is a stray: it is kept, and has no effect.
 * `variesSince` says which version let a limit be a series. In an earlier one such a series is an error.
 */
import { CATALOGUE, STUDY_FIELDS, TABLE_NAMES, TOP_LEVEL_KEYS, type Field } from "./catalogue.ts";
import { STUDY_VERSION, type Study, type StudyVersion, type TableName } from "./types.ts";
import { isList, isNumber, isRecord, rowsOf } from "./values.ts";

/** A field, or a table with its fields. */
interface Part extends Pick<Field, "name" | "since" | "variesSince"> {
  fields?: readonly Part[];
}

/** A value that a study holds under a name of a later version, or in a form of one. */
export interface LaterValue {
  /** Absent for a setting, and for a whole table. */
  table?: TableName;
  row?: number;
  id?: unknown;
  /** Dotted where it is nested. */
  field: string;
  value: unknown;
  since: StudyVersion;
  /** The name is an old one, and only its being a series needs the version. */
  varies?: true;
}

const TABLES = TABLE_NAMES.map((name) => ({ ...CATALOGUE[name], name }));
const PARTS: readonly Part[] = [...STUDY_FIELDS, ...TABLES, { name: "years", since: 2 }];

export function isInVersion({ since = STUDY_VERSION }: Pick<Field, "since">, version: number): boolean {
  return since <= version;
}

/** A list or a profile, where one number would do. */
export function isVarying(value: unknown): boolean {
  return isList(value) || isRecord(value);
}

/** Only the parts that are later than `version` or lead to one, so that a walk skips the rest. */
function laterParts(parts: readonly Part[], version: number): Part[] {
  return parts.flatMap(({ name, since, variesSince, fields }): Part[] => {
    if (!isInVersion({ since }, version)) return [{ name, since }];
    if (!isInVersion({ since: variesSince }, version)) return [{ name, variesSince }];
    const inner = laterParts(fields ?? [], version);
    return inner.length > 0 ? [{ name, fields: inner }] : [];
  });
}

function valuesIn(holder: unknown, later: readonly Part[], prefix = ""): LaterValue[] {
  if (isList(holder)) return holder.flatMap((item) => valuesIn(item, later, prefix));
  if (!isRecord(holder)) return [];
  return later.flatMap(({ name, since, variesSince, fields }): LaterValue[] => {
    const value = holder[name];
    if (value === undefined) return [];
    if (variesSince)
      return isVarying(value) ? [{ field: prefix + name, value, since: variesSince, varies: true }] : [];
    return since ? [{ field: prefix + name, value, since }] : valuesIn(value, fields!, `${prefix}${name}.`);
  });
}

/** All that a study holds which needs a later version than `version`, by default its own. It may have errors. */
export function laterValues(study: Study, version: number = study.version): LaterValue[] {
  return laterParts(PARTS, version).flatMap((part) => {
    const table = TABLE_NAMES.find((name) => name === part.name);
    if (!table || part.since) return valuesIn(study, [part]);
    return rowsOf(study[table]).flatMap((element, row) =>
      valuesIn(element, part.fields!).map((found) => ({ ...found, table, row, id: element.id })),
    );
  });
}

/** The values that the study's version ignores. */
export function straysOf(study: Study): LaterValue[] {
  return laterValues(study).filter(({ varies }) => !varies);
}

function without(holder: unknown, later: readonly Part[], steady: (limit: unknown) => unknown): unknown {
  if (isList(holder)) return holder.map((item) => without(item, later, steady));
  if (!isRecord(holder)) return holder;
  const rest = { ...holder };
  for (const { name, since, fields } of later) {
    if (since) delete rest[name];
    else if (rest[name] !== undefined)
      rest[name] = fields ? without(rest[name], fields, steady) : steady(rest[name]);
  }
  return rest;
}

function withVersion(study: Study, version: StudyVersion): Study {
  return version === study.version ? study : { ...study, version };
}

/** A series' least value over the levels. A number stays as it is, and so does a series with a fault. */
function tightest(limit: unknown, { profiles }: Study): unknown {
  const [scale, values] = isRecord(limit) ? [limit.base, profiles?.[limit.profile as string]] : [1, limit];
  if (!isNumber(scale) || !isList(values) || values.length === 0 || !values.every(isNumber)) return limit;
  return values.reduce((least, value) => Math.min(least, scale * value), Infinity);
}

/** The study as `version` can state it: without any later field, and with each limit that varies at its tightest. */
export function asVersion(study: Study, version: StudyVersion): Study {
  if (laterValues(study, version).length === 0) return withVersion(study, version);
  const earlier = without(study, laterParts(PARTS, version), (limit) => tightest(limit, study));
  return withVersion(earlier as Study, version);
}

/** The study without its strays, which is what numbers are computed from. Without any it is the same object. */
export function inEffect(study: Study): Study {
  if (straysOf(study).length === 0) return study;
  return without(study, laterParts(PARTS, study.version), (limit) => limit) as Study;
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
 * An edit that gives a later field a value, or makes a limit vary, raises the version. Moving, renaming or copying
 * a row that holds a stray does not. `woken` are the strays that the new version gives an effect: the user must be told.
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
  const woken = later.filter((value) => !value.varies && wasThere(value) && isInVersion(value, version));
  return { study: withVersion(after, version), woken };
}
