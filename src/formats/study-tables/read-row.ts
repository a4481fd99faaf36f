/** A table's row as the fields of a study. */
import { valueAt, type Field } from "../../study/catalogue.ts";
import { readCellText, readJson, type NamedSeries } from "../../study/cells/read.ts";
import { measureOf } from "../../study/cells/units.ts";
import { InputError, type Problem } from "../../study/problems.ts";
import { nearest } from "../../study/suggest.ts";
import { counted, isRecord, showValue, type Row as Fields } from "../../study/values.ts";
import type { Column } from "../tables/header.ts";
import type { Row } from "../tables/rows.ts";
import type { InputTable } from "../tables/input-table.ts";
import { EXTRA } from "./layout.ts";

/** One cell, and what it should hold. */
export interface Place {
  table: InputTable;
  row: Row;
  column: Column;
  field: Field;
}

const MOST_ERRORS = 20;

/** Undefined where the cell gives no value. */
export function readCell({ table, row, column, field }: Place, series?: NamedSeries): unknown {
  const text = table.raw(row, column);
  if (text === "") return undefined;
  const { reading } = table;
  const cell = row.cells[column.index];
  // A workbook's own number needs no reading, and its date is no number.
  if (measureOf(field) && typeof cell !== "string") return table.finite(row, column);
  if (cell instanceof Date) {
    reading.notes.assume(
      `In ${table.label}, a name that the spreadsheet holds as a date is written year first`,
      text,
    );
  }
  const onNoValue = (): void =>
    reading.notes.assume(
      `In ${table.label}, a cell such as n/a is taken as empty, so its default holds`,
      `row ${row.number}, ${column.title}`,
    );
  const context = { ...table.numberContext(row, column), series, onNoValue };
  return table.atCell(row, column, () => readCellText(field, text, context));
}

/** Sets a field whose name may be dotted. Undefined takes it away. */
export function setValue(fields: Fields, name: string, value: unknown): void {
  const [outer, inner] = name.split(".");
  if (inner) {
    if (value === undefined && !isRecord(fields[outer])) return;
    const group = isRecord(fields[outer]) ? { ...fields[outer] } : {};
    setValue(group, inner, value);
    setValue(fields, outer, Object.keys(group).length ? group : undefined);
  } else if (value === undefined) delete fields[outer];
  else fields[outer] = value;
}

export function readExtra(table: InputTable, row: Row, column: Column | string = EXTRA): Fields {
  const text = table.raw(row, column);
  if (text === "") return {};
  if (!text.startsWith("{")) {
    table.reading.notes.leaveOut(`Columns of ${table.label} that match no field`, EXTRA);
    return {};
  }
  return table.atCell(row, column, () => readJson(text)) as Fields;
}

/** `drop` takes out values that stand for none, which then ask for no later version. */
export function readRow(
  table: InputTable,
  row: Row,
  fields: readonly Field[],
  series?: NamedSeries,
  drop?: (values: Fields) => void,
): Fields {
  const values = readExtra(table, row);
  const given: Field[] = [];
  for (const field of fields) {
    const column = table.column(field.name);
    const value = column && readCell({ table, row, column, field }, series);
    if (value === undefined) continue;
    setValue(values, field.name, value);
    given.push(field);
  }
  drop?.(values);
  for (const field of given) {
    const value = valueAt(values, field.name);
    if (value !== undefined) table.reading.need(field, value);
  }
  return values;
}

export function requireFields(table: InputTable, row: Row, fields: readonly Field[], values: Fields): void {
  const missing = fields.find((field) => field.required && values[field.name] === undefined);
  if (!missing) return;
  if (!table.has(missing.name)) throw table.missingColumn(missing.name);
  const hint = missing.unlimited ? ' Write "unlimited" for no limit.' : "";
  throw table.error(row, missing.name, `it is empty, and needs a value.${hint}`);
}

/** Reads on past a bad row, so that one refusal lists them all. */
export function mapRows<T>(table: InputTable, read: (row: Row) => T): T[] {
  const messages = new Set<string>();
  const results: T[] = [];
  for (const row of table.rows) {
    try {
      results.push(read(row));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (messages.has(error.message) || messages.add(error.message).size === MOST_ERRORS) break;
    }
  }
  if (messages.size === 0) return results;
  const problems = [...messages].map((message): Problem => ({ severity: "error", message }));
  const more =
    messages.size === MOST_ERRORS ? [`Reading stopped after ${counted(MOST_ERRORS, "error")}.`] : [];
  throw new InputError([...messages, ...more].join("\n"), problems);
}

export function noteOtherColumns(table: InputTable, fields: readonly Field[]): void {
  const free = fields.map((field) => field.name).filter((name) => !table.has(name));
  for (const { title, index } of table.otherColumns()) {
    const slip = nearest(title, free);
    const { notes } = table.reading;
    if (slip)
      notes.leaveOut(
        `The column ${showValue(title)} of ${table.label}, which matches no field; if it is ${slip}, mend its heading`,
      );
    else notes.leaveOut(`Columns of ${table.label} that match no field`, title || `column ${index + 1}`);
  }
}
