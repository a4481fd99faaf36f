import { defaultOf, holdsMembers, type Field } from "./catalogue.ts";
import type { Study } from "./types.ts";
import { isList, isRecord, type Row } from "./values.ts";

/**
 * A field's value in one spelling for all that mean the same, and `undefined` for its default.
 * Fingerprints are stored, so this must not change. Leaving defaults out lets new fields be added.
 */
function canonicalValue(field: Field, row: Row, siblings: readonly Field[], study: Study): unknown {
  const given = row[field.name];
  if (given === undefined) return undefined;
  const value = spelled(field, given, study);
  const usual = defaultOf(field, row, siblings, study);
  const isDefault =
    isList(value) && isList(usual) ? JSON.stringify(value) === JSON.stringify(usual) : value === usual;
  return isDefault ? undefined : value;
}

function spelled(field: Field, value: unknown, study: Study): unknown {
  if (isRecord(value)) {
    if (field.kind === "series") return { base: value.base, profile: value.profile };
    if (field.kind !== "group") return value;
    const group = canonicalRow(value, field.fields!, study);
    return Object.keys(group).length > 0 ? group : undefined;
  }
  if (!isList(value)) return value;
  if (field.kind === "periods")
    return [...new Set(value.map((id) => (typeof id === "string" ? id : JSON.stringify(id))))].sort();
  if (field.kind !== "list") return value;
  const items = value.map((item) => (isRecord(item) ? canonicalRow(item, field.fields!, study) : item));
  return holdsMembers(field) ? items.sort((a, b) => (JSON.stringify(a) < JSON.stringify(b) ? -1 : 1)) : items;
}

/** The given fields of a row, in their order, without those that hold their default. */
export function canonicalRow(row: Row, fields: readonly Field[], study: Study): Row {
  const result: Row = {};
  for (const field of fields) {
    const value = canonicalValue(field, row, fields, study);
    if (value !== undefined) result[field.name] = value;
  }
  return result;
}
