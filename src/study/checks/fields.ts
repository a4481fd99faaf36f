/** The checks that follow from the catalogue alone: presence, type, range and references. */
import { CATALOGUE, STUDY_FIELDS, TABLE_NAMES, TOP_LEVEL_KEYS, type Field } from "../catalogue.ts";
import { field as makeField } from "../fields/field.ts";
import { counted, isList, isNumber, isRecord, showValue, someNames, type Row } from "../values.ts";
import type { LaterValue } from "../version.ts";
import { shapeValue, type Context } from "./context.ts";
import type { Place } from "./findings.ts";
import { numberFault } from "./numbers.ts";

const PLAIN_NUMBER = makeField("value", "Value", "number", "", { required: true });
const PROFILE_KEYS = new Set(["base", "profile"]);

const knownKeys = new WeakMap<readonly Field[], Set<string>>();

function keysOf(fields: readonly Field[]): Set<string> {
  let keys = knownKeys.get(fields);
  if (!keys) knownKeys.set(fields, (keys = new Set(fields.map((field) => field.name))));
  return keys;
}

const unknownField = (name: string): string => `the unknown field ${showValue(name)}, which is ignored.`;

/** The other checks never see a stray, so it may hold anything, as an unknown field may. */
export function checkVersion(context: Context, later: readonly LaterValue[]): void {
  for (const { table, row, id, field, since, varies } of later) {
    if (varies) {
      const text = `${field} is a series, which needs version ${since} of the study file. Set "version": ${since}, or give one number.`;
      context.findings.error({ table, row, id }, field, text);
      continue;
    }
    const cure = `It belongs to version ${since} of the study file: set "version": ${since} to use it.`;
    context.findings.warn(
      `unknown ${field}`,
      { table, row, id },
      field,
      () => `${unknownField(field)} ${cure}`,
    );
  }
}

function warnOfUnknown(
  context: Context,
  row: Row,
  known: ReadonlySet<string>,
  place: Place,
  prefix: string,
): void {
  for (const key of Object.keys(row)) {
    if (known.has(key) || row[key] === undefined) continue;
    const words = (): string => unknownField(prefix + key) + context.findings.suggestion(key, known);
    context.findings.warn(`unknown ${prefix}${key}`, place, prefix + key, words);
  }
}

/** One value under check: where it is, the name that a message gives it, and the cell that it leads to. */
interface Cell {
  context: Context;
  place: Place;
  name: string;
  path: string;
}

function fail({ context, place, name, path }: Cell, value: unknown, rest: string): void {
  context.findings.error(place, path, `${name} is ${showValue(value)}${rest}`);
}

function checkReference(cell: Cell, value: unknown, kind: string, known: ReadonlySet<string>): void {
  if (typeof value !== "string") return checkText(cell, value);
  if (known.has(value)) return;
  const likely = cell.context.findings.suggestion(value, known);
  const others =
    likely || known.size === 0 || known.size > 3 ? "" : ` The study has ${someNames([...known])}.`;
  fail(cell, value, `, but there is no such ${kind}.${likely}${others}`);
}

function checkBranch(cell: Cell, value: unknown): void {
  const { context } = cell;
  const table = typeof value === "string" && !context.branchIds.has(value) && context.tableOf(value);
  if (!table || table === "interfaces")
    return checkReference(cell, value, "circuit or link", context.branchIds);
  fail(cell, value, `, which is a ${CATALOGUE[table].singular}, but must be a circuit or a link.`);
}

function checkText(cell: Cell, value: unknown): void {
  if (typeof value === "string") return;
  fail(cell, value, `, but must be text.${isNumber(value) ? ` Write "${value}" in quotes.` : ""}`);
}

function checkValues(cell: Cell, values: unknown[], field: Field): void {
  const { context, place, name, path } = cell;
  const levels = context.levels.length;
  if (values.length !== levels) {
    const text = `${name} has ${counted(values.length, "value")}, but the study has ${counted(levels, "level")}.`;
    if (levels > 0) context.findings.error(place, path, `${text} Give one value per level.`);
    return;
  }
  // A range holds for all values if it does for the extremes, which is far quicker to see.
  if (context.shapeOf(values)?.extremes.every((level) => !numberFault(values[level], field))) return;
  for (let level = 0; level < levels; level++) {
    const fault = numberFault(values[level], field);
    if (fault) return fail(cell, values[level], context.inLevel(level) + fault);
  }
}

function checkSeries(cell: Cell, value: unknown, field: Field): void {
  if (isList(value)) return checkValues(cell, value, { ...field, required: true, unlimited: undefined });
  if (!isRecord(value)) return checkNumber(cell, value, field);
  const { context, place, name, path } = cell;
  checkNumber({ ...cell, name: `${name}.base` }, value.base, PLAIN_NUMBER);
  checkReference({ ...cell, name: `${name}.profile` }, value.profile, "profile", context.profileNames);
  warnOfUnknown(context, value, PROFILE_KEYS, place, `${path}.`);
  for (const shape of context.yearsOf(value).flatMap((year) => context.shapeOf(value, year) ?? [])) {
    for (const level of shape.extremes) {
      const product = shapeValue(shape, level);
      const fault = numberFault(product, field);
      if (fault) return fail(cell, product, context.inLevel(level, shape) + fault);
    }
  }
}

function checkNumber(cell: Cell, value: unknown, field: Field): void {
  const fault = numberFault(value, field);
  if (fault) fail(cell, value, fault);
}

function checkChoice(cell: Cell, value: unknown, choices: readonly string[]): void {
  if (choices.includes(value as string)) return;
  const likely = typeof value === "string" ? cell.context.findings.suggestion(value, new Set(choices)) : "";
  fail(cell, value, `, but must be one of ${choices.join(", ")}.${likely}`);
}

function checkList(cell: Cell, value: unknown, fields: readonly Field[]): void {
  if (!isList(value)) return fail(cell, value, ", but must be a list.");
  value.forEach((item, index) => {
    const entry = `entry ${index + 1} of ${cell.name}`;
    if (!isRecord(item)) {
      const likely =
        typeof item === "string" && keysOf(fields).has("id") ? ` Write {"id": ${showValue(item)}}.` : "";
      return fail({ ...cell, name: entry }, item, `, but must be an object.${likely}`);
    }
    const named =
      cell.name === "levels" ? "level" : cell.context.branchIds.has(item.id as string) && "member";
    const part = named && typeof item.id === "string" ? `${named} ${showValue(item.id)}` : entry;
    const place = { ...cell.place, part: cell.place.table ? part : `Study, ${part}` };
    checkRow(cell.context, item, fields, place, "", cell.path);
    warnOfUnknown(cell.context, item, keysOf(fields), cell.place, `${cell.path}.`);
  });
}

function checkValue(cell: Cell, value: unknown, field: Field): void {
  const { context, place } = cell;
  switch (field.kind) {
    case "id":
      return value === "" ? fail(cell, value, ", but must not be empty.") : checkText(cell, value);
    case "text":
      return checkText(cell, value);
    case "number":
    case "integer":
      return checkNumber(cell, value, field);
    case "boolean":
      return typeof value === "boolean" ? undefined : fail(cell, value, ", but must be true or false.");
    case "choice":
      return checkChoice(cell, value, field.choices!);
    case "bus":
      return checkReference(cell, value, "bus", context.busIds);
    case "branch":
      return checkBranch(cell, value);
    case "periods":
      if (!isList(value)) return fail(cell, value, ", but must be a list of period ids.");
      return value.forEach((id) => checkReference(cell, id, "period", context.periodIds));
    case "series":
      return checkSeries(cell, value, field);
    case "list":
      return checkList(cell, value, field.fields!);
    case "group":
      if (!isRecord(value))
        return fail(cell, value, `, but must be an object with ${[...keysOf(field.fields!)].join(", ")}.`);
      checkRow(context, value, field.fields!, place, `${cell.name}.`);
      return warnOfUnknown(context, value, keysOf(field.fields!), place, `${cell.name}.`);
  }
}

export function checkRow(
  context: Context,
  row: Row,
  fields: readonly Field[],
  place: Place,
  prefix = "",
  listPath?: string,
): void {
  for (const field of fields) {
    const value = row[field.name];
    if (value === undefined ? !field.required : value === null && field.unlimited === "null") continue;
    const name = prefix + field.name;
    const path = listPath ?? name;
    if (value === undefined) context.findings.error(place, path, `${name} is missing, but is required.`);
    else checkValue({ context, place, name, path }, value, field);
  }
}

/** The study's own profiles, or those of the weather year at `place`. */
export function checkProfiles(context: Context, profiles: unknown, place: Place, path: string): void {
  const cell = { context, place, name: "profiles", path };
  const owner = place.part ? `${place.part}, profile` : "Profile";
  if (!isRecord(profiles)) return fail(cell, profiles, ", but must be an object of named lists.");
  for (const [name, values] of Object.entries(profiles)) {
    const entry = {
      ...cell,
      place: { ...place, part: `${owner} ${showValue(name)}` },
      name: "it",
      path: `${path}.${name}`,
    };
    if (isList(values)) checkValues(entry, values, PLAIN_NUMBER);
    else fail(entry, values, ", but must be a list with one number per level.");
  }
}

export function checkFields(context: Context): void {
  const { study } = context;
  checkRow(context, study, STUDY_FIELDS, {});
  warnOfUnknown(context, study, TOP_LEVEL_KEYS, {}, "");
  for (const table of TABLE_NAMES) {
    const rows = study[table];
    if (rows === undefined || isList(rows)) continue;
    fail({ context, place: {}, name: table, path: table }, rows, ", but must be a list.");
  }
  context.eachRow(TABLE_NAMES, (row, place) => {
    const { fields } = CATALOGUE[place.table!];
    checkRow(context, row, fields, place);
    warnOfUnknown(context, row, keysOf(fields), place, "");
  });
  if (study.profiles !== undefined) checkProfiles(context, study.profiles, {}, "profiles");
}
