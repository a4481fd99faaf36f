/** Every field of a study, once. The checks, the file writer, the JSON Schema, the editors and the manual read it. */
import { DEFAULT_CURRENCY, DEFAULT_PENALTIES } from "./defaults.ts";
import {
  BUS_FIELDS,
  CIRCUIT_FIELDS,
  HYDRO_FIELDS,
  LINK_FIELDS,
  RENEWABLE_FIELDS,
  THERMAL_FIELDS,
} from "./fields/elements.ts";
import type { Field } from "./fields/field.ts";
import { STUDY_FIELDS } from "./fields/settings.ts";
import { PERIOD_FIELDS } from "./fields/time.ts";
import { ELEMENT_TABLES, type Penalties, type Study, type TableName } from "./types.ts";
import { isRecord, type Row } from "./values.ts";

export type { Field, FieldKind, Range } from "./fields/field.ts";
export { LOSS_FIELDS, PENALTY_FIELDS, SAMPLING_FIELDS, STUDY_FIELDS } from "./fields/settings.ts";
export { LEVEL_FIELDS } from "./fields/time.ts";

export interface Table extends Pick<Field, "since"> {
  label: string;
  /** One row, and several, in running text. */
  singular: string;
  plural: string;
  fields: readonly Field[];
}

export const TABLE_NAMES: readonly TableName[] = [...ELEMENT_TABLES, "periods"];

export const CATALOGUE: Record<TableName, Table> = {
  buses: { label: "Buses", singular: "bus", plural: "buses", fields: BUS_FIELDS },
  circuits: { label: "Circuits", singular: "circuit", plural: "circuits", fields: CIRCUIT_FIELDS },
  links: { label: "Links", singular: "link", plural: "links", fields: LINK_FIELDS },
  thermal: { label: "Thermal", singular: "thermal unit", plural: "thermal units", fields: THERMAL_FIELDS },
  hydro: { label: "Hydro", singular: "hydro unit", plural: "hydro units", fields: HYDRO_FIELDS },
  renewables: {
    label: "Renewables",
    singular: "renewable unit",
    plural: "renewable units",
    fields: RENEWABLE_FIELDS,
  },
  periods: { label: "Periods", singular: "period", plural: "periods", fields: PERIOD_FIELDS },
};

export const TOP_LEVEL_KEYS: ReadonlySet<string> = new Set([
  ...["$schema", "format", "version", "profiles", "results"],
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

export function unitOf(field: Field, currency = DEFAULT_CURRENCY): string {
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
