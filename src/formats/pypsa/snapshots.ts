import { enforceLimit } from "../../study/limits.ts";
import { InputError } from "../../study/problems.ts";
import type { Period } from "../../study/types.ts";
import { isWrittenDate } from "../hours/dates.ts";
import { periodsOf, readMoments } from "../hours/timeline.ts";
import type { Reading } from "../tables/reading.ts";
import type { RawSheet } from "../tables/sheet.ts";
import type { InputTable } from "../tables/input-table.ts";
import { openTable } from "./table.ts";

export interface Snapshots {
  /** How many rows a series has, and which of them become levels. */
  count: number;
  kept: number[];
  labels: string[];
  periods: Period[];
  /** For how many hours a store charges or discharges in each level. */
  steps: number[];
  /** The investment period that is read, where there are several. */
  year?: number;
}

/** Releases before 0.18 have `weightings`; later ones split it in three, of which `objective` prices an hour. */
const WEIGHTS = ["objective", "weightings", "generators"];
const COLUMNS = [
  { key: "snapshot", names: ["timestep", "name", "snapshots"] },
  { key: "period" },
  ...[...WEIGHTS, "stores"].map((key) => ({ key, measure: "time" as const })),
];

function readHours(table: InputTable): number[] {
  const weight = WEIGHTS.find((key) => table.has(key)) ?? WEIGHTS[0];
  return table.rows.map((row) => {
    const hours = table.finite(row, weight, 1);
    if (hours < 0) throw table.error(row, weight, "a snapshot's weighting cannot be negative.");
    if (table.has("generators") && table.finite(row, "generators", 1) !== hours) {
      table.reading.notes.assume(
        "A level's hours are the snapshot's objective weighting, which differs from that of generators",
      );
    }
    return hours;
  });
}

function stepOf(table: InputTable, at: number, hours: number): number {
  const step = table.finite(table.rows[at], "stores", hours);
  if (step > 0) return step;
  table.reading.notes.assume("Where the stores weighting is not above 0, the objective one stands for it");
  return hours;
}

function periodsFor(table: InputTable, kept: number[], labels: string[], hours: number[]): Period[] {
  if (!isWrittenDate(labels[0]))
    return [
      { id: "snapshots", levels: kept.map((at) => ({ id: labels[at] || String(at), hours: hours[at] })) },
    ];
  const starts = readMoments(table, "snapshot");
  return periodsOf({ starts: kept.map((at) => starts[at]), hours: kept.map((at) => hours[at]) });
}

/** Without snapshots.csv, the first column of a series stands in for it. */
export function readSnapshots(
  sheet: RawSheet | undefined,
  anySeries: RawSheet | undefined,
  reading: Reading,
): Snapshots {
  const source = sheet ?? anySeries;
  const table =
    source && openTable(source, { columns: sheet ? COLUMNS : [], firstColumn: "snapshot" }, reading);
  if (!table?.rows.length) {
    return {
      count: 1,
      kept: [0],
      labels: ["now"],
      periods: [{ id: "snapshots", levels: [{ id: "now", hours: 1 }] }],
      steps: [1],
    };
  }
  enforceLimit("levels", table.rows.length, table.label);
  if (!sheet)
    reading.notes.assume(
      `There is no snapshots.csv, so each row of ${table.label} is a snapshot of one hour`,
    );
  for (const { title } of sheet ? table.otherColumns() : []) {
    if (title) reading.notes.leaveOut(`Columns of ${table.label} that are not used`, title);
  }
  const hours = readHours(table);
  const labels = table.rows.map((row) => table.raw(row, "snapshot"));
  const years = table.rows.map((row) => table.number(row, "period"));
  const kept = labels.flatMap((label, at) => {
    if (years[at] !== years[0])
      reading.notes.leaveOut("Investment periods after the first", String(years[at]));
    else if (hours[at] === 0) reading.notes.leaveOut("Snapshots with a weighting of 0", label);
    else return at;
    return [];
  });
  if (kept.length === 0) throw new InputError(`${table.label}: every snapshot has a weighting of 0.`);
  return {
    count: labels.length,
    kept,
    labels,
    year: years[0],
    periods: periodsFor(table, kept, labels, hours),
    steps: kept.map((at) => stepOf(table, at, hours[at])),
  };
}
