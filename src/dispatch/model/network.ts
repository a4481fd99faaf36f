import { UNIT_TABLES, type EquipmentTable, type UnitTable } from "../../study/catalogue.ts";
import { DEFAULT_BASE_MVA, SMALLEST_REACTANCE, lossesOf, penaltiesOf } from "../../study/defaults.ts";
import type {
  Bus,
  Circuit,
  Equipment,
  HydroUnit,
  Interface,
  Link,
  LossSettings,
  Period,
  Profiles,
  RenewableUnit,
  Store,
  Study,
  ThermalUnit,
} from "../../study/types.ts";
import { largestLimit } from "../../study/ratings.ts";
import { inEffect } from "../../study/version.ts";
import { reservoirsOf } from "../../study/windows.ts";
import { corridorsOf, type Corridor } from "./corridors.ts";

/**
 * The engine holds every table sorted by id, so no result depends on the order of a study's rows.
 * All arrays of the engine are in that order; `studyOrder` lists its indices in the study's order.
 */
export interface Table<Row> {
  count: number;
  rows: Row[];
  studyOrder: Int32Array;
  indexOf: Map<string, number>;
}

export interface Ends {
  from: Int32Array;
  to: Int32Array;
}

export interface Circuits extends Table<Circuit>, Ends {
  /** MW per radian: baseMva / X. */
  susceptance: Float64Array;
  /** baseMva × G, so that the cosine loss is 2 × this × (1 − cos δ) MW. Zero where lossless. */
  conductance: Float64Array;
  shift: Float64Array;
  /** Over all levels. A level's own limits are in `Ratings`. */
  largestCapacity: Float64Array;
  overloadCostForward: Float64Array;
  overloadCostBackward: Float64Array;
}

export interface Member {
  index: number;
  factor: number;
}

/** Σ factor × flow over some circuits and links. A link's flow is what it sends, net. */
export interface FlowSum {
  circuits: Member[];
  links: Member[];
}

export type Unit =
  | ({ kind: "thermal" } & ThermalUnit)
  | ({ kind: "hydro" } & HydroUnit)
  | ({ kind: "renewable" } & RenewableUnit);

export interface ScopeLevel {
  /** Index into `Network.periods`. */
  period: number;
  id: string;
  hours: number;
  demandScale: number;
  cycles: number;
}

/** A checked study, compiled for solving. */
export interface Network {
  study: Study;
  baseMva: number;
  losses: LossSettings;
  buses: Table<Bus> & { unservedCost: Float64Array; excessCost: number };
  circuits: Circuits;
  links: Table<Link> & Ends & { corridors: Corridor[] };
  /** Thermal, hydro and renewable units together; the study's order lists them in that sequence. */
  units: Table<Unit> & {
    bus: Int32Array;
    excessCost: Float64Array;
    emissionRate: Float64Array;
    renewable: Uint8Array;
  };
  storage: Table<Store> & { bus: Int32Array };
  interfaces: Table<Interface> & { sums: FlowSum[]; overloadCost: Float64Array };
  /** Money per MWh of a violation after a trip. */
  securityCost: number;
  /** The stores and the flexible units that are in service. */
  reservoirs: { stores: number[]; flexible: number[] };
  periods: Period[];
  levels: ScopeLevel[];
  /** The study's profiles as each of its weather years replaces them, in the study's order. */
  yearProfiles: Profiles[];
  /** Circuits, links, units, then stores: the order of `LevelState.available`. */
  equipment: Equipment[];
  firstLink: number;
  firstUnit: number;
  firstStore: number;
}

function sortedTable<Row extends { id: string }>(given: Row[] = []): Table<Row> {
  const rows = given.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const indexOf = new Map(rows.map((row, index) => [row.id, index]));
  return {
    count: rows.length,
    rows,
    indexOf,
    studyOrder: Int32Array.from(given, (row) => indexOf.get(row.id)!),
  };
}

function endsOf(rows: (Circuit | Link)[], buses: Table<Bus>): Ends {
  return {
    from: Int32Array.from(rows, (row) => buses.indexOf.get(row.from)!),
    to: Int32Array.from(rows, (row) => buses.indexOf.get(row.to)!),
  };
}

/** A circuit's constants in MW and radians, as in `Circuits`. */
export function circuitConstants(
  circuit: Circuit,
  baseMva: number,
): { susceptance: number; conductance: number } {
  const coupler = Math.abs(circuit.x) < SMALLEST_REACTANCE;
  const tap = circuit.tap ?? 1;
  const r = circuit.r * tap;
  const x = (coupler ? SMALLEST_REACTANCE : circuit.x) * tap;
  return { susceptance: baseMva / x, conductance: coupler || r <= 0 ? 0 : (baseMva * r) / (r * r + x * x) };
}

function compileCircuits(study: Study, buses: Table<Bus>, baseMva: number): Circuits {
  const table = sortedTable(study.circuits);
  const { overload } = penaltiesOf(study);
  const column = (value: (circuit: Circuit) => number): Float64Array => Float64Array.from(table.rows, value);
  return {
    ...table,
    ...endsOf(table.rows, buses),
    susceptance: column((circuit) => circuitConstants(circuit, baseMva).susceptance),
    conductance: column((circuit) => circuitConstants(circuit, baseMva).conductance),
    shift: column((circuit) => ((circuit.shiftDegrees ?? 0) * Math.PI) / 180),
    largestCapacity: column((circuit) => largestLimit(circuit.capacity, study)),
    overloadCostForward: column((circuit) => circuit.overloadCost ?? overload),
    overloadCostBackward: column(
      (circuit) => circuit.overloadCostBackward ?? circuit.overloadCost ?? overload,
    ),
  };
}

function compileUnits(study: Study, buses: Table<Bus>): Network["units"] {
  const byTable: Record<UnitTable, Unit[] | undefined> = {
    thermal: study.thermal?.map((unit) => ({ ...unit, kind: "thermal" })),
    hydro: study.hydro?.map((unit) => ({ ...unit, kind: "hydro" })),
    renewables: study.renewables?.map((unit) => ({ ...unit, kind: "renewable" })),
  };
  const table = sortedTable(UNIT_TABLES.flatMap((name) => byTable[name] ?? []));
  const { excess } = penaltiesOf(study);
  return {
    ...table,
    bus: Int32Array.from(table.rows, (unit) => buses.indexOf.get(unit.bus)!),
    excessCost: Float64Array.from(table.rows, (unit) =>
      unit.kind === "renewable" ? excess : (unit.excessCost ?? excess),
    ),
    emissionRate: Float64Array.from(table.rows, (unit) =>
      unit.kind === "thermal" ? (unit.emissionRate ?? 0) : 0,
    ),
    renewable: Uint8Array.from(table.rows, ({ kind }) => Number(kind === "renewable")),
  };
}

function compileInterfaces(
  study: Study,
  circuits: Table<Circuit>,
  links: Table<Link>,
): Network["interfaces"] {
  const table = sortedTable(study.interfaces);
  const { overload } = penaltiesOf(study);
  const membersIn = ({ indexOf }: Table<Equipment>, { members }: Interface): Member[] => {
    const factors = new Map<number, number>();
    for (const { id, factor = 1 } of members) {
      const index = indexOf.get(id);
      if (index !== undefined) factors.set(index, factor + (factors.get(index) ?? 0));
    }
    return Array.from(factors, ([index, factor]) => ({ index, factor })).sort((a, b) => a.index - b.index);
  };
  return {
    ...table,
    sums: table.rows.map((row) => ({ circuits: membersIn(circuits, row), links: membersIn(links, row) })),
    overloadCost: Float64Array.from(table.rows, (row) => row.overloadCost ?? overload),
  };
}

/** The study must have no errors. Its strays are left behind here, so no later code needs to know of versions. */
export function compileNetwork(given: Study): Network {
  const study = inEffect(given);
  const baseMva = study.baseMva ?? DEFAULT_BASE_MVA;
  const { unserved, excess, security } = penaltiesOf(study);
  const buses = sortedTable(study.buses);
  const circuits = compileCircuits(study, buses, baseMva);
  const links = sortedTable(study.links);
  const units = compileUnits(study, buses);
  const storage = sortedTable(study.storage);
  const reservoirs = reservoirsOf(study);
  const reservoirsIn = ({ indexOf }: Table<Equipment>): number[] =>
    reservoirs.flatMap(({ id }) => indexOf.get(id) ?? []).sort((a, b) => a - b);
  // Only what is listed here is drawn for outages, so a table that can fail must not compile without its entry.
  const equipment: Record<Exclude<EquipmentTable, UnitTable> | "units", Table<Equipment>> = {
    circuits,
    links,
    units,
    storage,
  };
  return {
    study,
    baseMva,
    losses: lossesOf(study),
    buses: {
      ...buses,
      unservedCost: Float64Array.from(buses.rows, (bus) => bus.unservedCost ?? unserved),
      excessCost: excess,
    },
    circuits,
    links: { ...links, ...endsOf(links.rows, buses), corridors: corridorsOf(links.rows, study) },
    units,
    storage: { ...storage, bus: Int32Array.from(storage.rows, (store) => buses.indexOf.get(store.bus)!) },
    interfaces: compileInterfaces(study, circuits, links),
    securityCost: security,
    reservoirs: { stores: reservoirsIn(storage), flexible: reservoirsIn(units) },
    periods: study.periods,
    levels: study.periods.flatMap((period, index) =>
      period.levels.map(({ id, hours, demandScale = 1 }) => ({
        period: index,
        id,
        hours,
        demandScale,
        cycles: period.cycles ?? 1,
      })),
    ),
    yearProfiles: (study.years ?? []).map(({ profiles }) => ({ ...study.profiles, ...profiles })),
    equipment: Object.values(equipment).flatMap(({ rows }) => rows),
    firstLink: circuits.count,
    firstUnit: circuits.count + links.count,
    firstStore: circuits.count + links.count + units.count,
  };
}
