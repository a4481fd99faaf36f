/** Every table of a study, once. `catalogue.ts` derives the lists of tables from this. */
import type { TableName } from "../types.ts";
import {
  BUS_FIELDS,
  CIRCUIT_FIELDS,
  HYDRO_FIELDS,
  INTERFACE_FIELDS,
  LINK_FIELDS,
  RENEWABLE_FIELDS,
  STORAGE_FIELDS,
  THERMAL_FIELDS,
} from "./elements.ts";
import type { Field } from "./field.ts";
import { PERIOD_FIELDS } from "./time.ts";

export type Role =
  | "bus"
  /** Joins the buses `from` and `to`, and can fail. */
  | "branch"
  /** Stands at a `bus`, offers up to its `max`, and can fail. */
  | "unit"
  /** Stands at a `bus` and can fail, but adds nothing to the installed power. */
  | "store"
  /** Names other elements. It has no bus and cannot fail. */
  | "group"
  | "period";

/** A mark on the one-line diagram. */
export interface TableSymbol {
  frame: "circle" | "square";
  /** What is inside the frame, which runs from -1 to 1: an SVG path of absolute `x,y` points. */
  path: string;
}

export interface TableSpec extends Pick<Field, "since"> {
  role: Role;
  /** Of its tab. */
  label: string;
  /** Of one row, in a menu or a legend. */
  kind: string;
  /** One row, and several, in running text. */
  singular: string;
  plural: string;
  /** What else a file or a sheet that holds it may be called, in lower case and without spaces. */
  aliases: readonly string[];
  fields: readonly Field[];
  /** The fields that a grid shows first. The others follow in order. */
  leading: readonly string[];
  /** A new row's id starts with it. */
  idPrefix: string;
  /** Values that solve for a new row's required fields, other than its id and its buses. */
  starter?: Readonly<Record<string, number>>;
  /** Assumed when a case of one level is made into a year. */
  typicalOutageRate?: number;
  /** Buses and circuits have none: they are the diagram's bars and lines. */
  symbol?: TableSymbol;
}

/** What stands at a bus is drawn as its symbol alone, so it must have one. */
type Drawable = { role: Exclude<Role, "unit" | "store"> } | { symbol: TableSymbol };

export const TABLES = {
  buses: {
    role: "bus",
    label: "Buses",
    kind: "Bus",
    singular: "bus",
    plural: "buses",
    aliases: ["bus", "busses", "nodes"],
    fields: BUS_FIELDS,
    leading: ["id", "demand", "name", "area", "kv"],
    idPrefix: "B",
  },
  circuits: {
    role: "branch",
    label: "Circuits",
    kind: "Circuit",
    singular: "circuit",
    plural: "circuits",
    aliases: ["circuit", "lines", "branches"],
    fields: CIRCUIT_FIELDS,
    leading: ["id", "from", "to", "r", "x", "capacity", "outageRate", "inService"],
    idPrefix: "L",
    starter: { r: 0.01, x: 0.1 },
    typicalOutageRate: 0.002,
  },
  links: {
    role: "branch",
    label: "Links",
    kind: "DC link",
    singular: "link",
    plural: "links",
    aliases: ["link", "dclinks"],
    fields: LINK_FIELDS,
    leading: [
      "id",
      "from",
      "to",
      "capacityForward",
      "capacityBackward",
      "lossRate",
      "outageRate",
      "inService",
    ],
    idPrefix: "DC",
    typicalOutageRate: 0.02,
    // A converter, with the sign for direct current.
    symbol: { frame: "square", path: "M-.5,-.25 L.5,-.25 M-.5,.25 L.5,.25" },
  },
  thermal: {
    role: "unit",
    label: "Thermal",
    kind: "Thermal",
    singular: "thermal unit",
    plural: "thermal units",
    aliases: ["thermals", "thermalunits", "generators"],
    fields: THERMAL_FIELDS,
    leading: ["id", "bus", "min", "max", "cost", "outageRate", "inService", "technology"],
    idPrefix: "G",
    starter: { max: 100, cost: 50 },
    typicalOutageRate: 0.06,
    // A sine wave.
    symbol: { frame: "circle", path: "M-.58,0 Q-.29,-.7 0,0 T.58,0" },
  },
  hydro: {
    role: "unit",
    label: "Hydro",
    kind: "Hydro",
    singular: "hydro unit",
    plural: "hydro units",
    aliases: ["hydros", "hydrounits"],
    fields: HYDRO_FIELDS,
    leading: ["id", "bus", "min", "reference", "max", "waterValue", "outageRate", "inService"],
    idPrefix: "H",
    starter: { reference: 50, max: 100, waterValue: 50 },
    typicalOutageRate: 0.02,
    // Three ripples.
    symbol: {
      frame: "circle",
      path: [-0.34, 0, 0.34].map((y) => `M-.55,${y} Q-.275,${y - 0.3} 0,${y} T.55,${y}`).join(" "),
    },
  },
  renewables: {
    role: "unit",
    label: "Renewables",
    kind: "Renewable",
    singular: "renewable unit",
    plural: "renewable units",
    aliases: ["renewable", "renewableunits"],
    fields: RENEWABLE_FIELDS,
    leading: ["id", "bus", "max", "cost", "technology", "outageRate", "inService"],
    idPrefix: "R",
    starter: { max: 100 },
    // Three blades.
    symbol: { frame: "circle", path: "M0,-.62 L0,0 L.54,.31 M0,0 L-.54,.31" },
  },
  storage: {
    role: "store",
    since: 2,
    label: "Storage",
    kind: "Store",
    singular: "store",
    plural: "stores",
    aliases: ["stores", "storageunits", "batteries"],
    fields: STORAGE_FIELDS,
    leading: ["id", "bus", "power", "energy", "chargeEfficiency", "dischargeEfficiency", "inService"],
    idPrefix: "S",
    starter: { power: 50, energy: 200 },
    typicalOutageRate: 0.02,
    // The two plates of a cell.
    symbol: { frame: "square", path: "M-.55,-.17 L.55,-.17 M-.28,.17 L.28,.17 M0,-.17 L0,-.6 M0,.17 L0,.6" },
  },
  interfaces: {
    role: "group",
    since: 2,
    label: "Interfaces",
    kind: "Interface",
    singular: "interface",
    plural: "interfaces",
    aliases: ["interface", "flowgates"],
    fields: INTERFACE_FIELDS,
    leading: ["id", "members", "forward", "backward", "overloadCost"],
    idPrefix: "I",
  },
  periods: {
    role: "period",
    label: "Periods",
    kind: "Period",
    singular: "period",
    plural: "periods",
    aliases: ["period"],
    fields: PERIOD_FIELDS,
    leading: ["id"],
    idPrefix: "period-",
  },
} as const satisfies Record<TableName, TableSpec & Drawable>;
