import {
  BUS_FIELDS_OF,
  CATALOGUE,
  defaultOf,
  flatFields,
  holdsMembers,
  STUDY_FIELDS,
  TABLE_NAMES,
  unitOf,
  valueAt,
  YEAR_FIELDS,
  type Field,
} from "./catalogue.ts";
import { oneLine } from "./json/tidy.ts";
import type { Study, TableName } from "./types.ts";
import {
  capitalised,
  counted,
  isList,
  isRecord,
  rowsOf,
  sameValue,
  showValue,
  someNames,
  type Row,
} from "./values.ts";
import { inEffect } from "./version.ts";

export interface Difference {
  change: "added" | "removed" | "changed";
  /** Absent for a setting, a profile or a weather year. */
  table?: TableName;
  id?: string;
  /** Dotted where it is nested. Absent when a whole row was added or removed. */
  field?: string;
  before?: unknown;
  after?: unknown;
  /** A whole sentence. */
  text: string;
}

const LONGEST_VALUE = 60;

function described(value: unknown, field: Field, study: Study): string {
  if (value === undefined || value === null) return field.unlimited ? "no limit" : "none";
  if (typeof value === "number") return `${showValue(value)} ${unitOf(field, study.currency)}`.trim();
  if (isRecord(value) && field.kind === "series")
    return `${showValue(value.base)} × the profile ${showValue(value.profile)}`;
  if (!isList(value)) return showValue(value);
  if (value.length === 0) return "none";
  const text =
    field.kind === "periods" ? value.map(showValue).join(", ") : oneLine(value.slice(0, LONGEST_VALUE));
  if (text.length <= LONGEST_VALUE) return text;
  return field.kind === "series" ? counted(value.length, "value") : counted(value.length, "entry", "entries");
}

/** In how many places two lists of one length differ, since their descriptions alone may not show it. */
function listChange(before: unknown, after: unknown): string | undefined {
  if (!isList(before) || !isList(after) || before.length !== after.length) return undefined;
  return `differs in ${before.filter((item, index) => !sameValue(item, after[index])).length} of its ${counted(before.length, "value")}`;
}

function valueInForce(field: Field, row: Row, fields: readonly Field[], study: Study): unknown {
  const given = valueAt(row, field.name);
  const value = given === undefined ? defaultOf(field, row, fields, study) : given;
  if (field.kind === "periods" && isList(value)) return [...new Set(value)].sort();
  if (field.kind !== "list") return value;
  return rowsOf(value).map((item) =>
    Object.fromEntries(field.fields!.map((inner) => [inner.name, item[inner.name] ?? inner.default])),
  );
}

/** Such as `gain "L3", and lose "L1"`. Nothing where only their order differs. */
function membersChange(before: unknown, after: unknown): string | undefined {
  const [had, has] = [before, after].map(
    (list) => new Map(rowsOf(list).map(({ id, factor }) => [id, factor])),
  );
  const changes = Object.entries({
    gain: [...has.keys()].filter((id) => !had.has(id)),
    lose: [...had.keys()].filter((id) => !has.has(id)),
    "have another factor for": [...has.keys()].filter((id) => had.has(id) && had.get(id) !== has.get(id)),
  });
  return (
    changes.flatMap(([verb, ids]) => (ids.length > 0 ? `${verb} ${someNames(ids)}` : [])).join(", and ") ||
    undefined
  );
}

function changedFields(
  fields: readonly Field[],
  rows: [Row, Row],
  studies: [Study, Study],
  subject: string,
): Difference[] {
  return fields.flatMap((field): Difference[] => {
    // A value that both leave out can only differ by what it inherits, which is listed itself.
    if (field.descriptive || rows.every((row) => valueAt(row, field.name) === undefined)) return [];
    const [before, after] = rows.map((row, side) => valueInForce(field, row, fields, studies[side]));
    if (sameValue(before, after)) return [];
    const [from, to] = [before, after].map((value, side) => described(value, field, studies[side]));
    const what = holdsMembers(field)
      ? membersChange(before, after)
      : ((from === to ? listChange(before, after) : undefined) ?? `changes from ${from} to ${to}`);
    if (what === undefined) return [];
    return [
      { change: "changed", field: field.name, before, after, text: `${subject}${field.name} ${what}.` },
    ];
  });
}

function tableDifferences(table: TableName, base: Study, other: Study): Difference[] {
  const { singular, fields } = CATALOGUE[table];
  const flat = flatFields(fields);
  const [before, after] = [base, other].map(
    (study) => new Map(rowsOf(study[table]).map((row) => [String(row.id), row])),
  );
  const differences = [...new Set([...before.keys(), ...after.keys()])].flatMap((id): Difference[] => {
    const [a, b] = [before.get(id), after.get(id)];
    if (a === b) return [];
    const subject = `${capitalised(singular)} ${showValue(id)}`;
    if (a && b)
      return changedFields(flat, [a, b], [base, other], `${subject}: `).map((difference) => ({
        ...difference,
        table,
        id,
      }));
    const ends = BUS_FIELDS_OF[table].filter((end) => (a ?? b)![end] !== undefined);
    const where = ends.map((end) => ` ${end === "bus" ? "at" : end} ${showValue((a ?? b)![end])}`).join("");
    const change = b ? "added" : "removed";
    return [{ change, table, id, text: `${subject}${where} is ${change}.` }];
  });
  const shared = (rows: Map<string, Row>): string[] =>
    [...rows.keys()].filter((id) => before.has(id) && after.has(id));
  if (table === "periods" && !sameValue(shared(before), shared(after)))
    differences.push({ change: "changed", table, text: "The periods are in another order." });
  return differences;
}

/** Between the profiles of two studies, or of two weather years. `subject` and `path` come before a name. */
function profileDifferences(sides: unknown[], subject: string, path: string): Difference[] {
  const [before, after] = sides.map(
    (profiles) => new Map(Object.entries(isRecord(profiles) ? profiles : {})),
  );
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((name): Difference[] => {
    const [a, b] = [before.get(name), after.get(name)];
    if (sameValue(a, b)) return [];
    const change = a && b ? "changed" : b ? "added" : "removed";
    const text = `${subject} ${showValue(name)} ${listChange(a, b) ?? `is ${change}`}.`;
    return [{ change, field: `${path}.${name}`, text }];
  });
}

function yearDifferences(base: Study, other: Study): Difference[] {
  const [before, after] = [base, other].map(
    (study) => new Map(rowsOf(study.years).map((year) => [String(year.id), year])),
  );
  return [...new Set([...before.keys(), ...after.keys()])].flatMap((id): Difference[] => {
    const [a, b] = [before.get(id), after.get(id)];
    const subject = `Weather year ${showValue(id)}`;
    const change = b ? "added" : "removed";
    if (!a || !b) return [{ change, id, field: "years", text: `${subject} is ${change}.` }];
    return [
      ...changedFields(YEAR_FIELDS, [a, b], [base, other], `${subject}: `),
      ...profileDifferences([a.profiles, b.profiles], `${subject}: the profile`, "profiles"),
    ].map((difference) => ({ ...difference, id, field: `years.${difference.field}` }));
  });
}

/** What differs in the data that numbers depend on. Names, positions and the order of rows do not count. */
export function studyDifferences(givenBase: Study, givenOther: Study): Difference[] {
  const [base, other] = [inEffect(givenBase), inEffect(givenOther)];
  return [
    ...TABLE_NAMES.flatMap((table) => tableDifferences(table, base, other)),
    ...profileDifferences([base.profiles, other.profiles], "Profile", "profiles"),
    ...yearDifferences(base, other),
    ...changedFields(flatFields(STUDY_FIELDS), [{ ...base }, { ...other }], [base, other], "The setting "),
  ];
}
