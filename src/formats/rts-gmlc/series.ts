/** The day-ahead series of generators and areas, found through `timeseries_pointers.csv`. They are in MW already. */
import { InputError } from "../../study/problems.ts";
import type { Period } from "../../study/types.ts";
import { counted, showValue } from "../../study/values.ts";
import { periodsOf } from "../hours/timeline.ts";
import { sharedTimeline } from "../study-tables/read-time.ts";
import type { Reading } from "../tables/reading.ts";
import type { Row } from "../tables/rows.ts";
import { keyOf, type RawSheet } from "../tables/sheet.ts";
import { InputTable } from "../tables/input-table.ts";
import { readSeriesFile, RTS_TABLES, type SeriesFile } from "./series-file.ts";

const POINTER_COLUMNS = ["Simulation", "Category", "Object", "Parameter", "Data File"].map((key) => ({
  key,
  required: true,
}));

/** In ms. `simulation_objects.csv` gives it in seconds. */
function periodLength(sheet: RawSheet, reading: Reading): number | undefined {
  const columns = [{ key: "DAY_AHEAD", measure: "other" as const }];
  const table = new InputTable(sheet, { columns, firstColumn: "parameter", fixed: RTS_TABLES }, reading);
  reading.notes.leaveOut(`The settings of ${table.label} other than Period_Resolution`);
  const row = table.rows.find((one) => keyOf(table.raw(one, "parameter")) === "periodresolution");
  if (!row || table.raw(row, "DAY_AHEAD") === "") return undefined;
  const seconds = table.finite(row, "DAY_AHEAD");
  if (seconds <= 0) throw table.error(row, "DAY_AHEAD", "Period_Resolution must be above 0 seconds.");
  return seconds * 1000;
}

function requireSameSteps(file: SeriesFile, first: SeriesFile): void {
  const { table, rows, timeline } = file;
  const at =
    timeline?.starts.findIndex((start, step) => start !== (first.timeline?.starts[step] ?? start)) ?? -1;
  if (at >= 0)
    throw new InputError(
      `${table.label}, row ${rows[at].number}: its time is not that of step ${at + 1} of ${first.table.label}.`,
    );
  if (rows.length !== first.rows.length)
    throw new InputError(
      `${table.label} has ${counted(rows.length, "step")}, where ${first.table.label} has ${first.rows.length}. All series must cover the same time.`,
    );
}

export class DayAhead {
  private readonly sheets: RawSheet[];
  private readonly pointers: InputTable;
  private readonly rows = new Map<string, Row>();
  private readonly files = new Map<RawSheet, SeriesFile>();
  private readonly step?: number;

  constructor(pointers: RawSheet, settings: RawSheet | undefined, sheets: RawSheet[], reading: Reading) {
    this.step = settings && periodLength(settings, reading);
    this.sheets = sheets;
    this.pointers = new InputTable(pointers, { columns: POINTER_COLUMNS, fixed: RTS_TABLES }, reading);
    for (const row of this.pointers.rows) {
      const [simulation, category, object, parameter] = POINTER_COLUMNS.map(({ key }) =>
        this.pointers.raw(row, key),
      );
      if (keyOf(simulation) !== "dayahead")
        reading.notes.leaveOut("Series of other simulations than the day-ahead one", simulation);
      else if (!["generator", "area"].includes(keyOf(category)))
        reading.notes.leaveOut(`Series of the category ${showValue(category)}`, object);
      else this.rows.set(`${keyOf(category)} ${keyOf(parameter)} ${object}`, row);
    }
  }

  /** The pointers spell some folders in another case than the folders have. */
  private fileOf(row: Row): SeriesFile {
    const path = this.pointers.requiredText(row, "Data File");
    const steps = path
      .toLowerCase()
      .split(/[\\/]/)
      .filter((step) => !/^\.*$/.test(step));
    const endingIn = (count: number): RawSheet[] =>
      this.sheets.filter((sheet) =>
        `/${sheet.path.toLowerCase()}`.endsWith(`/${steps.slice(-count).join("/")}`),
      );
    const [sheet] = [steps.length, 2, 1].map(endingIn).find((found) => found.length === 1) ?? [];
    if (!sheet)
      throw this.pointers.error(
        row,
        "Data File",
        `${showValue(path.slice(-60))} is not among the files. Open the folder that holds both SourceData and timeseries_data_files.`,
      );
    const known = this.files.get(sheet);
    if (known) return known;
    const isShared = [...this.rows.values()].some((other) => this.pointers.raw(other, "Data File") === path);
    const file = readSeriesFile(sheet, { step: this.step, isShared }, this.pointers.reading);
    this.files.set(sheet, file);
    return file;
  }

  /** Undefined where no pointer gives one. A series of a storage is headed by its generator's name. */
  take(
    category: "generator" | "area",
    parameter: string,
    object: string,
    heading = object,
  ): number[] | undefined {
    const key = `${category} ${keyOf(parameter)} ${object}`;
    const row = this.rows.get(key);
    if (!row) return undefined;
    this.rows.delete(key);
    return this.fileOf(row).values([heading, object]);
  }

  hasRead(sheet: RawSheet): boolean {
    return this.files.has(sheet);
  }

  /** Call it last: it also says which series nothing took. */
  periods(): Period[] | undefined {
    const { notes } = this.pointers.reading;
    for (const row of this.rows.values()) {
      const [parameter, object] = ["Parameter", "Object"].map((key) => this.pointers.raw(row, key));
      const why = keyOf(parameter) === "pminmw" ? ", so these units can be curtailed" : "";
      notes.leaveOut(`The series of ${showValue(parameter)}${why}`, object);
    }
    const files = [...this.files.values()];
    const first = files.find(({ timeline }) => timeline) ?? files.at(0);
    if (!first) return undefined;
    for (const file of files) requireSameSteps(file, first);
    const timeline = first.timeline ?? sharedTimeline([first.table], false);
    this.pointers.reading.hourly = true;
    return timeline && periodsOf(timeline);
  }
}
