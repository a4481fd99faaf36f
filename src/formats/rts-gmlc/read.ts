/** The source data of the Reliability Test System of the Grid Modernization Lab Consortium. */
import { InputError } from "../../study/problems.ts";
import { oneHour } from "../../study/series.ts";
import {
  STUDY_FORMAT,
  STUDY_VERSION,
  type Bus,
  type Circuit,
  type Link,
  type Study,
} from "../../study/types.ts";
import { showValue } from "../../study/values.ts";
import { withNeededVersion } from "../../study/version.ts";
import { withEmergencyRating } from "../emergency-rating.ts";
import { folderOf } from "../paths.ts";
import type { ColumnSpec } from "../tables/header.ts";
import type { Reading } from "../tables/reading.ts";
import type { Row } from "../tables/rows.ts";
import type { RawSheet } from "../tables/sheet.ts";
import { InputTable } from "../tables/input-table.ts";
import type { Measure } from "../../study/cells/units.ts";
import { repairOf } from "./outages.ts";
import { RTS_TABLES } from "./series-file.ts";
import { DayAhead } from "./series.ts";
import { RESERVOIR_COLUMNS, Reservoirs } from "./storage.ts";
import { readUnits, UNIT_COLUMNS } from "./units.ts";

const HOURS_IN_A_YEAR = 8760;

const text = (key: string, required = true): ColumnSpec => ({ key, required });
const number = (key: string, measure: Measure, required = false): ColumnSpec => ({ key, measure, required });

const ENDS = [{ ...text("UID"), names: ["ID"] }, text("From Bus"), text("To Bus")];
const COLUMNS = {
  bus: [
    text("Bus ID"),
    text("Bus Name", false),
    text("Area"),
    number("BaseKV", "voltage"),
    number("MW Load", "power", true),
    number("MW Shunt G", "power"),
    number("lat", "angle"),
    number("lng", "angle"),
  ],
  branch: [
    ...ENDS,
    number("R", "impedance", true),
    number("X", "impedance", true),
    number("Cont Rating", "power", true),
    number("STE Rating", "power"),
    number("Perm OutRate", "other"),
    number("Duration", "time"),
    number("Tr Ratio", "ratio"),
  ],
  dc_branch: [
    ...ENDS,
    number("MW Load", "power", true),
    number("R Line", "impedance"),
    number("V Mag kV", "voltage"),
    number("Line FOR Perm", "other"),
    number("MTTR Line Hours", "time"),
  ],
  gen: UNIT_COLUMNS,
  storage: RESERVOIR_COLUMNS,
};

/** The folders that hold its three main tables. */
export function rtsFolders(sheets: RawSheet[]): string[] {
  const folders = (name: string): string[] =>
    sheets.filter((sheet) => sheet.name.toLowerCase() === name).map((sheet) => folderOf(sheet.path));
  return folders("gen").filter(
    (folder) => folders("bus").includes(folder) && folders("branch").includes(folder),
  );
}

function readBuses(table: InputTable, series: DayAhead | undefined): Pick<Study, "buses" | "profiles"> {
  const { notes } = table.reading;
  const areaLoads = new Map<string, number>();
  for (const row of table.rows) {
    const area = table.requiredText(row, "Area");
    if (table.number(row, "MW Load") === undefined)
      notes.assume("A bus with a blank MW Load has no demand", table.text(row, "Bus ID"));
    areaLoads.set(area, (areaLoads.get(area) ?? 0) + table.finite(row, "MW Load", 0));
  }
  const profiles = new Map<string, number[]>();
  for (const [area, load] of areaLoads) {
    const hourly = series?.take("area", "MW Load", area);
    if (load === 0 && hourly?.some(Boolean))
      throw new InputError(
        `${table.label}: area ${showValue(area)} has a load series, but no bus with a MW Load to share it.`,
      );
    if (load === 0) continue;
    if (hourly)
      profiles.set(
        `area ${area} load`,
        hourly.map((mw) => mw / load),
      );
    else notes.assume("An area with no load series keeps its buses' MW Load in every hour", area);
  }
  const buses = table.rows.map((row): Bus => {
    const [id, area] = [table.requiredText(row, "Bus ID"), table.requiredText(row, "Area")];
    const [name, base, profile] = [
      table.text(row, "Bus Name"),
      table.finite(row, "MW Load", 0),
      `area ${area} load`,
    ];
    const [kv, x, y] = ["BaseKV", "lng", "lat"].map((key) => table.number(row, key));
    if (table.finite(row, "MW Shunt G", 0) !== 0) notes.leaveOut("Shunt conductance", id);
    return {
      id,
      ...(name !== undefined && { name }),
      area,
      ...(kv !== undefined && { kv }),
      demand: base !== 0 && profiles.has(profile) ? { base, profile } : base,
      ...(x !== undefined && y !== undefined && { position: { x, y } }),
    };
  });
  return { buses, ...(profiles.size > 0 && { profiles: Object.fromEntries(profiles) }) };
}

function branchOf(table: InputTable, row: Row, outagesAYear: string, hoursEach: string): Link {
  const [id, from, to] = ENDS.map(({ key }) => table.requiredText(row, key));
  const hours = table.finite(row, hoursEach, 0);
  const outageRate = (table.finite(row, outagesAYear, 0) * hours) / HOURS_IN_A_YEAR;
  return { id, from, to, outageRate, ...repairOf(outageRate, hours) };
}

function readCircuit(table: InputTable, row: Row): Circuit {
  const tap = table.finite(row, "Tr Ratio", 0);
  const [r, x] = ["R", "X"].map((key) => table.finite(row, key));
  const branch = branchOf(table, row, "Perm OutRate", "Duration");
  const capacity = table.number(row, "Cont Rating") || Infinity;
  if (capacity === Infinity)
    table.reading.notes.assume(
      "As in Prescient, a branch whose Cont Rating is 0 or blank has no limit",
      branch.id,
    );
  const circuit = { ...branch, r, x, ...(capacity !== Infinity && { capacity }), ...(tap !== 0 && { tap }) };
  return withEmergencyRating(
    circuit,
    table.number(row, "STE Rating") ?? 0,
    "STE Rating",
    table.reading.notes,
  );
}

function readLink(table: InputTable, row: Row): Link {
  const link = branchOf(table, row, "Line FOR Perm", "MTTR Line Hours");
  if ((table.number(row, "MW Load") ?? Infinity) === Infinity) {
    table.reading.notes.assume("A DC branch with no MW Load has no limit and no loss", link.id);
    return link;
  }
  const [mw, ohms, kv] = ["MW Load", "R Line", "V Mag kV"].map((key) => table.finite(row, key, 0));
  table.reading.notes.assume(
    "A DC branch carries up to its MW Load either way, with its line's rate of loss at that load, and its converters neither lose nor fail",
    link.id,
  );
  return {
    ...link,
    capacityForward: Math.abs(mw),
    capacityBackward: Math.abs(mw),
    lossRate: kv > 0 ? (ohms * Math.abs(mw)) / kv ** 2 : 0,
  };
}

export function readRts(sheets: RawSheet[], folder: string, reading: Reading): Study {
  const { notes } = reading;
  const beside = new Map(
    sheets
      .filter((sheet) => folderOf(sheet.path) === folder)
      .map((sheet) => [sheet.name.toLowerCase(), sheet]),
  );
  const [bus, branch, dc, gen, storage] = Object.entries(COLUMNS).map(([name, columns]) => {
    const sheet = beside.get(name);
    return sheet && new InputTable(sheet, { columns, fixed: RTS_TABLES }, reading);
  });
  if (!bus || !branch || !gen) throw new InputError("RTS-GMLC needs bus.csv, branch.csv and gen.csv.");
  const pointers = beside.get("timeseries_pointers");
  const settings = pointers && beside.get("simulation_objects");
  const series = pointers && new DayAhead(pointers, settings, sheets, reading);
  notes.assume(
    "Thermal minimums are not enforced (enforceMinimum is false): without unit commitment every unit would be on, and their minimums could pass the whole load",
  );
  notes.assume(
    "Each thermal unit's heat-rate curve is replaced by its convex envelope, which costs the same at full output",
  );
  const network = readBuses(bus, series);
  const reservoirs = new Reservoirs(storage);
  const { storage: stores, ...units } = readUnits(gen, series, reservoirs);
  reservoirs.noteUntaken();
  const periods = series?.periods();
  if (!periods) notes.assume("There are no series, so the study has one level of one hour");
  notes.leaveOut(
    "Start-up costs, ramps, minimum up and down times, weeks of maintenance, emissions other than CO₂, long-term emergency ratings, transient outages and reactive data",
  );
  for (const [name, sheet] of beside) {
    if (
      !Object.hasOwn(COLUMNS, name) &&
      ![pointers, settings].includes(sheet) &&
      !series?.hasRead(sheet) &&
      !name.startsWith("day_ahead")
    )
      notes.leaveOut("Tables with no counterpart in a study", sheet.label);
  }
  return withNeededVersion({
    format: STUDY_FORMAT,
    version: STUDY_VERSION,
    name: "RTS-GMLC",
    geographic: network.buses.some(({ position }) => position),
    enforceMinimum: false,
    ...network,
    circuits: branch.rows.map((row) => readCircuit(branch, row)),
    ...(dc?.rows.length && { links: dc.rows.map((row) => readLink(dc, row)) }),
    ...units,
    ...(stores.length > 0 && { storage: stores }),
    periods: periods ?? oneHour(),
  });
}
