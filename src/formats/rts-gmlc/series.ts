/** The day-ahead series of generators and areas, found through `timeseries_pointers.csv`. They are in MW already. */
import type { Period } from "../../study/types.ts";
import { showValue } from "../../study/values.ts";
import { CALENDAR_COLUMNS } from "../hours/timeline.ts";
import type { Reading } from "../tables/reading.ts";
import type { Row } from "../tables/rows.ts";
import { keyOf, type FixedFormat, type Sheet } from "../tables/sheet.ts";
import { Table } from "../tables/table.ts";
import { datedPeriods, sharedTimeline } from "../study-tables/read-time.ts";

export const RTS_TABLES: FixedFormat = { anyCase: true };

const POINTER_COLUMNS = ["Simulation", "Category", "Object", "Parameter", "Data File"].map((key) => ({
  key,
  required: true,
}));

export class DayAhead {
  private readonly sheets: Sheet[];
  private readonly pointers: Table;
  private readonly rows = new Map<string, Row>();
  private readonly files = new Map<Sheet, Table>();

  constructor(pointers: Sheet, sheets: Sheet[], reading: Reading) {
    this.sheets = sheets;
    this.pointers = new Table(pointers, { columns: POINTER_COLUMNS, fixed: RTS_TABLES }, reading);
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
  private fileOf(row: Row): Table {
    const path = this.pointers.requiredText(row, "Data File");
    const steps = path
      .toLowerCase()
      .split(/[\\/]/)
      .filter((step) => !/^\.*$/.test(step));
    const endingIn = (count: number): Sheet[] =>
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
    const table =
      this.files.get(sheet) ??
      new Table(
        sheet,
        { columns: CALENDAR_COLUMNS, series: "literal", fixed: RTS_TABLES },
        this.pointers.reading,
      );
    this.files.set(sheet, table);
    return table;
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
    const table = this.fileOf(row);
    const column = table.columns.find(({ title }) => title === heading || title === object);
    if (!column) throw table.missingColumn(heading);
    return table.rows.map((hour) => table.finite(hour, column));
  }

  /** Call it last: it also says which series nothing took. */
  periods(): Period[] | undefined {
    const { notes } = this.pointers.reading;
    for (const row of this.rows.values()) {
      const [parameter, object] = ["Parameter", "Object"].map((key) => this.pointers.raw(row, key));
      const why = keyOf(parameter) === "pminmw" ? ", so these units can be curtailed" : "";
      notes.leaveOut(`The series of ${showValue(parameter)}${why}`, object);
    }
    const tables = [...this.files.values()];
    const timeline = sharedTimeline(tables, false);
    return timeline && datedPeriods(tables, timeline);
  }
}
