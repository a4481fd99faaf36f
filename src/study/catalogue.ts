/** Every table and field of a study, once. The checks, the files, the editors and the manual read it. */
import { DEFAULT_CURRENCY, DEFAULT_PENALTIES } from "./defaults.ts";
import type { Field } from "./fields/field.ts";
import { STUDY_FIELDS } from "./fields/settings.ts";
import { TABLES, type Role, type TableSpec } from "./fields/tables.ts";
import type { ElementTable, Penalties, Study, TableName } from "./types.ts";
import { isRecord, type Row } from "./values.ts";

export { holdsMembers, type Field, type FieldKind, type Range } from "./fields/field.ts";
export { LOSS_FIELDS, PENALTY_FIELDS, SAMPLING_FIELDS, STUDY_FIELDS } from "./fields/settings.ts";
export type { TableSymbol } from "./fields/tables.ts";
export { LEVEL_FIELDS, YEAR_FIELDS } from "./fields/time.ts";

export const CATALOGUE: Record<TableName, TableSpec> = TABLES;
export const TABLE_NAMES = Object.keys(TABLES) as readonly TableName[];

type TableWith<Roles extends Role> = {
  [Name in TableName]: (typeof TABLES)[Name]["role"] extends Roles ? Name : never;
}[TableName];

function tablesWith<Roles extends Role>(...roles: Roles[]): readonly TableWith<Roles>[] {
  return TABLE_NAMES.filter((name): name is TableWith<Roles> =>
    roles.some((role) => role === TABLES[name].role),
  );
}

export const ELEMENT_TABLES: readonly ElementTable[] = TABLE_NAMES.filter((name) => name !== "periods");
export const BRANCH_TABLES = tablesWith("branch");
export const UNIT_TABLES = tablesWith("unit");
/** What stands at one bus. */
export const INJECTION_TABLES = tablesWith("unit", "store");
/** What can fail, be out of service or be in maintenance. These tables share one set of ids. */
export const EQUIPMENT_TABLES = tablesWith("branch", "unit", "store");

export type BranchTable = (typeof BRANCH_TABLES)[number];
export type UnitTable = (typeof UNIT_TABLES)[number];
export type InjectionTable = (typeof INJECTION_TABLES)[number];
export type EquipmentTable = (typeof EQUIPMENT_TABLES)[number];

export function isAmong<Name extends TableName>(tables: readonly Name[], name: unknown): name is Name {
  return tables.includes(name as Name);
}

/** The rows of some tables as one list. A table of a later version than the study's has none. */
export function rowsIn<Name extends TableName>(
  study: Study,
  tables: readonly Name[],
): NonNullable<Study[Name]>[number][] {
  return tables
    .filter((table) => CATALOGUE[table].since === undefined || CATALOGUE[table].since <= study.version)
    .flatMap((table): NonNullable<Study[Name]>[number][] => study[table] ?? []);
}

/** The tables among which an id of `table` must be unique. */
export function tablesSharingIds(table: TableName): readonly TableName[] {
  return isAmong(EQUIPMENT_TABLES, table) ? EQUIPMENT_TABLES : [table];
}

export function perTable<Value>(make: (table: TableName) => Value): Record<TableName, Value> {
  return Object.fromEntries(TABLE_NAMES.map((table) => [table, make(table)])) as Record<TableName, Value>;
}

function namesOfKind(kind: Field["kind"]): Record<TableName, readonly string[]> {
  return perTable((table) =>
    flatFields(TABLES[table].fields).flatMap((field) => (field.kind === kind ? field.name : [])),
  );
}

/** The names of each table's fields that hold a bus's id, and the dotted names of those that hold a series. */
export const BUS_FIELDS_OF = namesOfKind("bus");
export const SERIES_FIELDS_OF = namesOfKind("series");

export const TOP_LEVEL_KEYS: ReadonlySet<string> = new Set([
  ...["$schema", "format", "version", "profiles", "years", "results"],
  ...TABLE_NAMES,
  ...STUDY_FIELDS.map((field) => field.name),
]);

/** The fields with each group spread into dotted ones, such as `position.x` and `dry.max`. */
export function flatFields(fields: readonly Field[]): Field[] {
  return fields.flatMap((outer) =>
    outer.kind === "group"
      ? (outer.fields ?? []).map((inner) => ({
          ...inner,
          name: `${outer.name}.${inner.name}`,
          label: `${outer.label} ${inner.label.toLowerCase()}`,
          required: false,
          descriptive: outer.descriptive,
          since: inner.since ?? outer.since,
        }))
      : [outer],
  );
}

/** A table's field by its name, which may be dotted. */
export function fieldOf(table: TableName, name: string): Field | undefined {
  const { fields } = CATALOGUE[table];
  return (name.includes(".") ? flatFields(fields) : fields).find((entry) => entry.name === name);
}

/** What a row holds under a name, which may be dotted. */
export function valueAt(row: object, name: string): unknown {
  return name
    .split(".")
    .reduce<unknown>(
      (value, key) => (isRecord(value) && Object.hasOwn(value, key) ? value[key] : undefined),
      row,
    );
}

export function unitOf(field: Pick<Field, "unit">, currency = DEFAULT_CURRENCY): string {
  return field.unit?.replace("$", () => currency) ?? "";
}

/** The value in force when the row leaves the field out. It is `undefined` for no limit or no default. */
export function defaultOf(field: Field, row: object, fields: readonly Field[], study: Study): unknown {
  if (field.inherits === undefined) return field.default;
  const source = fields.find((entry) => entry.name === field.inherits);
  if (source) return (row as Row)[source.name] ?? defaultOf(source, row, fields, study);
  const penalty = field.inherits.replace("penalties.", "") as keyof Penalties;
  return study.penalties?.[penalty] ?? DEFAULT_PENALTIES[penalty];
}
