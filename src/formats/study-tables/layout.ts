/** The tables of a study and their columns, which follow the field catalogue. */
import {
  CATALOGUE,
  ELEMENT_TABLES,
  flatFields,
  isAmong,
  LEVEL_FIELDS,
  perTable,
  STUDY_FIELDS,
  type Field,
} from "../../study/catalogue.ts";
import type { ElementTable, TableName } from "../../study/types.ts";
import type { ColumnSpec } from "../tables/header.ts";
import { keyOf } from "../tables/sheet.ts";
import { measureOf, splitHeading } from "../../study/cells/units.ts";
import { SOURCE_RATINGS } from "./source-zeros.ts";

export const TABLES_FORMAT = "ohmbench-tables";
export const TABLES_VERSION = 1;

/** Holds as JSON whatever has no column, or does not fit its own. */
export const EXTRA = "extra";

/** In the table of weather years, a heading is this and the name of a profile. */
export const PROFILE_PREFIX = "profiles.";

const OTHER_TABLES = {
  levels: ["level"],
  series: ["timeseries", "hourly", "demand", "demands", "load", "loads"],
  profiles: ["profile"],
  years: ["weatheryears"],
  settings: ["setting"],
};

export type TableKind = TableName | keyof typeof OTHER_TABLES;

const ALIASES = Object.entries({ ...perTable((table) => CATALOGUE[table].aliases), ...OTHER_TABLES });

export function kindOfWord(word: string): TableKind | undefined {
  const key = keyOf(word);
  return ALIASES.find(([kind, aliases]) => kind === key || aliases.includes(key))?.[0] as
    TableKind | undefined;
}

/** Also as a browser or a spreadsheet names a download: `grid - Buses (2)`. */
export function kindOfTable(name: string): TableKind | undefined {
  return kindOfWord(name.replace(/^.* - | ?\(\d+\)$/g, ""));
}

export const isElementTable = (kind?: string): kind is ElementTable => isAmong(ELEMENT_TABLES, kind);

export const elementFields = (table: ElementTable): Field[] => flatFields(CATALOGUE[table].fields);
export const PERIOD_COLUMNS = flatFields(CATALOGUE.periods.fields.filter(({ name }) => name !== "levels"));
export const LEVEL_COLUMNS = LEVEL_FIELDS.filter(({ name }) => name !== "id");
export const SETTINGS = flatFields(STUDY_FIELDS);

/** Headings that can mean nothing else. */
const OTHER_HEADINGS = new Map(
  Object.entries({
    "buses id": "bus, bus id, node, bus i",
    "circuits id": "circuit, circuit id, line, line id",
    "links id": "link, link id",
    id: "unit id, generator, generator id",
    kv: "base kv",
    demand: "load, pd",
    "position.x": "x, longitude, lon, lng",
    "position.y": "y, latitude, lat",
    from: "from bus, fbus",
    to: "to bus, tbus",
    bus: "bus id, node, gen bus",
    r: "resistance, br r",
    x: "reactance, br x",
    "circuits capacity": ["rating", ...SOURCE_RATINGS].join(", "),
    emergencyCapacity: "emergency rating, emergency limit, short term rating",
    members: "circuits, lines, branches, elements",
    "interfaces id": "interface, interface id, flowgate",
    forward: "limit, forward limit",
    backward: "backward limit, reverse, reverse limit",
    inService: "br status, gen status",
    shiftDegrees: "phase shift",
    tap: "tap ratio",
    max: "pmax, maximum",
    nameplate: "nameplate capacity, installed capacity, installed power, rated power, rated capacity",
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
    repairHours: "mttr, mean time to repair, repair",
    power: "max, pmax, p nom, discharge power, max discharge, power capacity, power rating, rated power",
    "storage nameplate": "nameplate capacity, installed capacity, installed power",
    energy: "e nom, emax, energy capacity, storage capacity, max energy",
    chargePower: "max charge, charging power, pump power, pumping power",
    chargeEfficiency: "charging efficiency, efficiency store, pump efficiency",
    dischargeEfficiency: "discharging efficiency, efficiency dispatch, turbine efficiency",
    standingLoss: "standing losses, self discharge",
    initial: "initial charge, initial soc, state of charge initial, e initial",
    final: "final charge, final soc",
    "years id": "year, weather year, name",
    weight: "probability",
  }).map(([field, names]) => [field, names.split(", ")]),
);

export const isBusHeading = (title: string): boolean =>
  /^(bus|node|busbar|substation|knoten|barra)(i|id|name|no|nr|num|number)?$/.test(keyOf(title));

export const isDemandHeading = (title: string): boolean =>
  [title, splitHeading(title).name].some((name) =>
    /^(demand|load|pd|pl|p|pset|mw|value|mwload)$/.test(keyOf(name)),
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
