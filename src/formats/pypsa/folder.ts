/** PyPSA's CSV folder: a table per kind of component, and `KIND-ATTRIBUTE.csv` for each attribute that varies. */
import { InputError } from "../../study/problems.ts";
import { levelsOf } from "../../study/series.ts";
import { counted, showValue } from "../../study/values.ts";
import type { Notes } from "../notes.ts";
import type { Column, ColumnSpec } from "../tables/header.ts";
import type { Reading } from "../tables/reading.ts";
import { keyOf, type RawSheet } from "../tables/sheet.ts";
import type { InputTable, TableSpec } from "../tables/input-table.ts";
import type { Measure } from "../../study/cells/units.ts";
import { readCurves, type Breakpoint } from "./curves.ts";
import { readSnapshots, type Snapshots } from "./snapshots.ts";
import { openTable } from "./table.ts";

export interface Attributes {
  text?: string[];
  required?: string[];
  numbers?: Record<string, Measure>;
}

interface SeriesTable {
  table: InputTable;
  columns: Map<string, Column>;
  /** The titles that a component has asked for. */
  used: Set<string>;
}

/** What a solve writes, which says nothing about the dispatch's data. */
const RESULT =
  /^(?:[pq]\d*|p_dispatch|p_store|state_of_charge|spill|e|v_ang|v_mag_pu|marginal_price|mu_\w+|status|start_up|shut_down|loss|sub_network|[rxgb]_pu(?:_eff)?|control|generator|v_nom|maintenance(?:_start)?|\w+_opt)$/;
const INDEX = /^(name|snapshots?|time(step)?)?$/;
const SET_POINT = /^p_(dispatch_|store_)?set$/;
const LIFE = { build_year: "other", lifetime: "other" } as const;
const BY_COMPONENT: TableSpec = { columns: [], series: "literal", firstColumn: "snapshot" };
const NOTHING_TO_READ = ["sub_networks", "meta", "crs"];
/** A spreadsheet cuts a sheet's name to this length. */
const LONGEST_SHEET_NAME = 31;
/** PyPSA shortens these itself. */
const SHEET_NAMES = new Map([
  ["storage_units-state_of_charge_set", "storage_units-soc_set"],
  ["storage_units-efficiency_dispatch", "storage_units-eff_dispatch"],
]);

function columnsOf({ text = [], required = [], numbers = {} }: Attributes): ColumnSpec[] {
  return [
    ...["name", "active", ...text].map((key) => ({ key })),
    ...required.map((key) => ({ key, required: true })),
    ...Object.entries({ ...LIFE, ...numbers }).map(([key, measure]) => ({ key, measure })),
  ];
}

export class Folder {
  readonly notes: Notes;
  readonly snapshots: Snapshots;
  /** Of each level. */
  readonly hours: number[];
  /** What `network.csv` says of the whole. */
  readonly about: { name?: string; srid?: number; release?: string };
  /** It was exported after `optimize()`. A power flow does not count. */
  readonly isOptimised: boolean;
  private readonly reading: Reading;
  private readonly sheets = new Map<string, RawSheet>();
  private readonly opened = new Set<RawSheet>();
  private readonly series = new Map<string, SeriesTable | undefined>();
  private readonly curves = new Map<string, Map<string, Breakpoint[]> | undefined>();

  constructor(sheets: RawSheet[], reading: Reading) {
    this.reading = reading;
    this.notes = reading.notes;
    for (const sheet of sheets) {
      const rival = this.sheets.get(sheet.name.toLowerCase());
      if (rival)
        throw new InputError(`${rival.label} and ${sheet.label} are the same table. Keep one of them.`);
      this.sheets.set(sheet.name.toLowerCase(), sheet);
    }
    const anySeries = sheets.find(({ name }) => /^(loads|generators)-\w+$/i.test(name));
    this.snapshots = readSnapshots(this.take("snapshots"), anySeries, reading);
    this.hours = levelsOf(this.snapshots).map((level) => level.hours);
    const table = this.table("network", {
      text: ["objective", "_objective", "pypsa_version"],
      numbers: { srid: "other" },
    });
    const facts = table?.rows.at(0);
    this.about =
      table && facts
        ? {
            name: table.text(facts, "name"),
            srid: table.number(facts, "srid"),
            release: table.text(facts, "pypsa_version"),
          }
        : {};
    this.isOptimised =
      this.sheets.has("buses-marginal_price") ||
      ["objective", "_objective"].some((key) => facts && /\d/.test(table?.raw(facts, key) ?? ""));
  }

  private take(name: string): RawSheet | undefined {
    const sheet =
      this.sheets.get(name) ??
      this.sheets.get(SHEET_NAMES.get(name) ?? name) ??
      this.sheets.get(name.slice(0, LONGEST_SHEET_NAME));
    if (sheet) this.opened.add(sheet);
    return sheet;
  }

  table(name: string, attributes: Attributes = {}): InputTable | undefined {
    const sheet = this.take(name);
    return sheet && openTable(sheet, { columns: columnsOf(attributes), firstColumn: "name" }, this.reading);
  }

  /** Also notes the columns that will not be read. */
  componentTable(kind: string, attributes: Attributes): InputTable | undefined {
    const table = this.table(kind, attributes);
    if (!table) return undefined;
    const others = table
      .otherColumns()
      .map(({ title }) => title)
      .filter((title) => title && !RESULT.test(title));
    if (others.length)
      this.notes.leaveOut(
        `Columns of ${table.label} that are not used: ${others.slice(0, 40).map(showValue).join(", ")}`,
      );
    for (const title of others) if (SET_POINT.test(title)) this.noteSetPoints(`${title} in ${table.label}`);
    const wanted = columnsOf(attributes).map(({ key }) => key);
    for (const title of others) {
      const alike = wanted.find((key) => keyOf(key) === keyOf(title));
      if (alike && !table.has(alike))
        this.notes.assume(
          `As in PyPSA, the heading ${showValue(title)} of ${table.label} does not mean ${alike}, which has its default`,
        );
    }
    return table;
  }

  private noteSetPoints(where: string): void {
    this.notes.leaveOut(`${where}: the dispatch is free here, where PyPSA holds it at these set points`);
  }

  private openSeries(sheet: RawSheet): SeriesTable {
    const table = openTable(sheet, BY_COMPONENT, this.reading);
    const { count, labels } = this.snapshots;
    if (table.rows.length !== count) {
      throw new InputError(
        `${table.label} has ${counted(table.rows.length, "row")} and there ${count === 1 ? "is" : "are"} ${counted(count, "snapshot")}. A series needs one row for each.`,
      );
    }
    const known = new Set(labels);
    const own = table.rows.map((row) => table.raw(row, "snapshot"));
    if (own.some((label, at) => label !== labels[at] && label !== String(at) && known.has(label))) {
      this.notes.assume(
        "Rows are matched to snapshots by position, as PyPSA does, though their labels are in another order",
        table.label,
      );
    }
    const columns = new Map<string, Column>();
    for (const column of table.otherColumns()) {
      if (columns.has(column.title))
        throw new InputError(`${table.label}: there are two columns ${showValue(column.title)}.`);
      columns.set(column.title, column);
    }
    return { table, columns, used: new Set() };
  }

  private seriesTable(kind: string, attribute: string): SeriesTable | undefined {
    const key = `${kind}-${attribute}`;
    if (!this.series.has(key)) {
      const sheet = this.take(key);
      this.series.set(key, sheet && this.openSeries(sheet));
    }
    return this.series.get(key);
  }

  /** By level, with a gap for an empty cell. Undefined where the attribute does not vary for this component. */
  cellsOf(kind: string, attribute: string, name: string): (number | undefined)[] | undefined {
    const series = this.seriesTable(kind, attribute);
    // A series that was saved without its index starts with a component.
    const [first] = series?.table.columns ?? [];
    const column =
      series?.columns.get(name) ?? (first?.title === name && !INDEX.test(name) ? first : undefined);
    if (!series || !column) return undefined;
    series.used.add(column.title);
    const { table } = series;
    return this.snapshots.kept.map((at) => {
      const value = table.number(table.rows[at], column);
      return value === undefined || Number.isFinite(value) ? value : table.finite(table.rows[at], column);
    });
  }

  seriesOf(kind: string, attribute: string, name: string, fallback: number): number[] | undefined {
    const cells = this.cellsOf(kind, attribute, name);
    if (cells?.includes(undefined)) {
      const label = this.seriesTable(kind, attribute)?.table.label;
      this.notes.assume(`An empty cell of ${label} takes the component's static value`, name);
    }
    return cells?.map((value) => value ?? fallback);
  }

  /** Before 1.0 PyPSA optimises only with set points in a series, and up to 1.1 only beside such a series. */
  holdsSteadySetPoints(kind: string, attribute: string): boolean {
    const release = this.about.release ?? "";
    if (release.startsWith("0.")) return false;
    return !/^1\.[01]\b/.test(release) || this.seriesTable(kind, attribute) !== undefined;
  }

  curveOf(kind: string, attribute: string, name: string): Breakpoint[] | undefined {
    const key = `${kind}-${attribute}-pw`;
    if (!this.curves.has(key)) {
      const sheet = this.take(key);
      this.curves.set(key, sheet && readCurves(openTable(sheet, BY_COMPONENT, this.reading), attribute));
    }
    const curve = this.curves.get(key)?.get(name);
    this.curves.get(key)?.delete(name);
    return curve;
  }

  /** Says what no reader asked for. */
  noteUnread(): void {
    for (const series of this.series.values()) {
      for (const title of series?.columns.keys() ?? [])
        if (!series?.used.has(title))
          this.notes.leaveOut(`Columns of ${series?.table.label} that name no imported component`, title);
    }
    for (const [key, curves] of this.curves) {
      for (const name of curves?.keys() ?? [])
        this.notes.leaveOut(`Curves of ${key} that name no imported component`, name);
    }
    for (const [name, sheet] of this.sheets) {
      if (this.opened.has(sheet) || NOTHING_TO_READ.includes(name)) continue;
      if (name.includes("-") && RESULT.test(name.slice(name.indexOf("-") + 1)))
        this.notes.leaveOut("Results of an earlier solve", sheet.label);
      else if (SET_POINT.test(name.slice(name.indexOf("-") + 1))) this.noteSetPoints(sheet.label);
      else this.notes.leaveOut(`${sheet.label}, which has no counterpart in a study`);
    }
  }
}
