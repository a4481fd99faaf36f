import { BUS_FIELDS_OF, CATALOGUE } from "../../study/catalogue.ts";
import { DEFAULT_BASE_MVA } from "../../study/defaults.ts";
import { NAMEPLATE } from "../../study/fields/elements.ts";
import { enforceLimit } from "../../study/limits.ts";
import type { Bus, ElementTable } from "../../study/types.ts";
import { isNumber, showValue, type Row as Fields } from "../../study/values.ts";
import type { ColumnSpec } from "../tables/header.ts";
import type { Reading } from "../tables/reading.ts";
import type { Row } from "../tables/rows.ts";
import type { RawSheet } from "../tables/sheet.ts";
import { InputTable } from "../tables/input-table.ts";
import { columnsFor, elementFields } from "./layout.ts";
import { readRow } from "./read-row.ts";
import type { SeriesColumns } from "./series-columns.ts";
import {
  dropSourceEmergency,
  dropSourceZeros,
  matchSourceColumns,
  matchSourceEmergency,
} from "./source-zeros.ts";
import { deriveStoreFields, placeStoreCapacity, STORE_COLUMNS } from "./store-columns.ts";

const CAPACITY: ColumnSpec = { key: "capacity", measure: "power" };

/** A unit's `capacity` is its max, or its nameplate where another column is. A nameplate alone is the max. */
function placeCapacity(table: InputTable, matches?: Record<number, string>): void {
  const move = (from: string, to: string): void => {
    const column = table.column(from);
    if (!column || matches?.[column.index] !== undefined) return;
    table.release(from);
    if (!table.has(to)) table.assign(column, { key: to, measure: "power" });
  };
  move("capacity", table.has("max") ? "nameplate" : "max");
  // One table may update the nameplates of units that have a max already.
  if (!table.has("max") && !matches) move("nameplate", "max");
}

export function openElementTable(
  sheet: RawSheet,
  kind: ElementTable,
  reading: Reading,
  matches?: Record<number, string>,
): InputTable {
  const fields = elementFields(kind);
  const isUnit = fields.some(({ name }) => name === NAMEPLATE.name);
  const columns = columnsFor(kind, fields);
  const others = kind === "storage" ? STORE_COLUMNS : isUnit ? [CAPACITY] : [];
  const table = new InputTable(sheet, { columns: [...columns, ...others], matches }, reading);
  if (kind === "storage") placeStoreCapacity(table);
  else if (isUnit) placeCapacity(table, matches);
  if (kind === "circuits") {
    matchSourceColumns(table, columns, matches);
    matchSourceEmergency(table, matches);
  }
  enforceLimit("elements", table.rows.length, table.label);
  const name = table.column("name");
  if (name && !table.has("id") && matches?.[name.index] === undefined) {
    table.release("name");
    table.assign(name, { key: "id" });
    reading.notes.read("There is no column id, so the names are the ids", table.label);
  }
  return table;
}

export function hasCoordinates(buses: InputTable): boolean {
  return /^l(o?ng|on)/i.test(buses.column("position.x")?.title ?? "");
}

/** A spreadsheet turns 007 into 7, pandas turns 7 into 7.0, and an accent or a space has several codes. */
function looseKey(id: string): string {
  return /^\d+([.,]0+)?$/.test(id) ? id.replace(/^0+(?=\d)|[.,]0+$/g, "") : id.normalize("NFKC");
}

/** Reads rows that refer to buses. */
export class ElementReader {
  private readonly buses: Map<string, Bus>;
  private readonly alike = new Map<string, string | undefined>();
  private readonly series: SeriesColumns;
  private readonly baseMva: number;

  constructor(buses: Bus[], series: SeriesColumns, baseMva: unknown) {
    this.buses = new Map(buses.map((bus) => [bus.id, bus]));
    this.series = series;
    this.baseMva = isNumber(baseMva) ? baseMva : DEFAULT_BASE_MVA;
    for (const id of this.buses.keys()) {
      const key = looseKey(String(id));
      this.alike.set(key, this.alike.has(key) ? undefined : id);
    }
  }

  /** `known` holds what the element is already, where the table only changes it. */
  read(table: InputTable, row: Row, kind: ElementTable, known?: Fields): Fields {
    const values = readRow(table, row, elementFields(kind), this.series, (read) => {
      dropSourceZeros(table, elementFields(kind), read);
      if (kind === "circuits")
        dropSourceEmergency(table, read, (table.raw(row, "capacity") === "" ? known : read)?.capacity);
    });
    table.reading.need(CATALOGUE[kind]);
    if (kind === "storage") deriveStoreFields(table, row, values, known);
    for (const name of BUS_FIELDS_OF[kind]) {
      const id = values[name];
      if (typeof id === "string") values[name] = this.busNamed(table, id)?.id ?? id;
    }
    for (const name of ["r", "x"]) {
      const [column, ohms] = [table.column(name), values[name]];
      if (column && isNumber(ohms) && table.unit(column)?.ohms) {
        values[name] = (ohms * this.baseMva) / this.voltage(table, row, name, { ...known, ...values }) ** 2;
        table.reading.notes.read(
          `Ohms were turned into per unit on ${this.baseMva} MVA and the buses' voltage`,
          table.label,
        );
      }
    }
    return values;
  }

  busNamed(table: InputTable, id: string): Bus | undefined {
    const alike = this.buses.has(id) ? undefined : this.alike.get(looseKey(id));
    if (alike)
      table.reading.notes.assume(
        `In ${table.label}, a bus is matched though its id is spelled otherwise`,
        `${id} is ${alike}`,
      );
    return this.buses.get(alike ?? id);
  }

  private voltage(table: InputTable, row: Row, name: string, circuit: Fields): number {
    const [from, to] = [circuit.from, circuit.to].map((id) => this.buses.get(id as string)?.kv);
    if (from && from === to) return from;
    const ends = `${showValue(circuit.from)} and ${showValue(circuit.to)}`;
    throw table.error(
      row,
      name,
      `it is in ohms, so the buses ${ends} need one and the same kv. Give that, or give r and x in per unit.`,
    );
  }
}
