/** The tables of a study and their columns, which follow the field catalogue. */
import { CATALOGUE, flatFields, LEVEL_FIELDS, STUDY_FIELDS, type Field } from "../../study/catalogue.ts";
import { ELEMENT_TABLES, type ElementTable } from "../../study/types.ts";
import type { ColumnSpec } from "../tables/header.ts";
import { keyOf } from "../tables/sheet.ts";
import { measureOf } from "../../study/cells/units.ts";

export const TABLES_FORMAT = "ohmbench-tables";
export const TABLES_VERSION = 1;

/** Holds as JSON whatever has no column, or does not fit its own. */
export const EXTRA = "extra";

export type TableKind = ElementTable | "periods" | "levels" | "series" | "profiles" | "settings";

const TABLE_SPELLINGS: Record<TableKind, string> = {
  buses: "buses bus busses nodes",
  circuits: "circuits circuit lines branches",
  links: "links link dclinks",
  thermal: "thermal thermals thermalunits generators",
  hydro: "hydro hydros hydrounits",
  renewables: "renewables renewable renewableunits",
  periods: "periods period",
  levels: "levels level",
  series: "series timeseries hourly demand load",
  profiles: "profiles profile",
  settings: "settings setting",
};

/** Also as a browser or a spreadsheet names a download: `grid - Buses (2)`. */
export function kindOfTable(name: string): TableKind | undefined {
  const key = keyOf(name.replace(/^.* - | ?\(\d+\)$/g, ""));
  return (Object.keys(TABLE_SPELLINGS) as TableKind[]).find((kind) =>
    TABLE_SPELLINGS[kind].split(" ").includes(key),
  );
}

export const isElementTable = (kind?: string): kind is ElementTable =>
  ELEMENT_TABLES.some((table) => table === kind);

export const elementFields = (table: ElementTable): Field[] => flatFields(CATALOGUE[table].fields);
export const PERIOD_COLUMNS = flatFields(CATALOGUE.periods.fields.filter(({ name }) => name !== "levels"));
export const LEVEL_COLUMNS = LEVEL_FIELDS.filter(({ name }) => name !== "id");
export const SETTINGS = flatFields(STUDY_FIELDS);

/** Headings that can mean nothing else. */
const OTHER_HEADINGS = new Map(
  Object.entries({
    "buses id": "bus, bus id, node",
    "circuits id": "circuit, circuit id, line, line id",
    "links id": "link, link id",
    id: "unit id, generator, generator id",
    kv: "base kv",
    demand: "load, pd",
    "position.x": "x, longitude, lon, lng",
    "position.y": "y, latitude, lat",
    from: "from bus, fbus",
    to: "to bus, tbus",
    bus: "bus id, node",
    r: "resistance",
    x: "reactance",
    "circuits capacity": "rating, rate a",
    shiftDegrees: "phase shift",
    tap: "tap ratio",
    max: "pmax, maximum, capacity",
    min: "pmin, minimum",
    cost: "marginal cost, variable cost",
    outageRate: "forced outage rate, for, efor",
    "dry.max": "max dry",
    "wet.max": "max wet",
    "dry.reference": "reference dry",
    "wet.reference": "reference wet",
    "dry.waterValue": "water value dry",
    "wet.waterValue": "water value wet",
    "hydrology.low": "low",
    "hydrology.mode": "mode",
    "hydrology.high": "high",
    hours: "duration",
  }).map(([field, names]) => [field, names.split(", ")]),
);

export function columnsFor(table: TableKind, fields: readonly Field[]): ColumnSpec[] {
  const specs = fields.map((field) => ({
    key: field.name,
    names: [
      field.label,
      ...(OTHER_HEADINGS.get(`${table} ${field.name}`) ?? OTHER_HEADINGS.get(field.name) ?? []),
    ],
    measure: measureOf(field),
  }));
  return [...specs, { key: EXTRA }];
}
