/** A table's row as the fields of a study. */
import type { Field } from "../../study/catalogue.ts";
import { parseJson } from "../../study/json/parse.ts";
import { InputError, type Problem } from "../../study/problems.ts";
import { nearest } from "../../study/suggest.ts";
import { counted, isRecord, showValue, type Row as Fields } from "../../study/values.ts";
import { readName } from "../tables/exact-text.ts";
import type { Column } from "../tables/header.ts";
import { meansNoLimit, meansNoValue, spelledNumber } from "../tables/numbers.ts";
import type { Row } from "../tables/rows.ts";
import { keyOf } from "../tables/sheet.ts";
import type { Table } from "../tables/table.ts";
import { unitNamed } from "../tables/units.ts";
import { withoutFormulaGuard } from "../tables/write.ts";
import { EXTRA, measureOf } from "./layout.ts";
import type { SeriesColumns } from "./series-columns.ts";

/** One cell, and what it should hold. */
export interface Place {
  table: Table;
  row: Row;
  column: Column;
  field: Field;
}

const MOST_ERRORS = 20;

const fail = ({ table, row, column }: Place, cause: string): InputError => table.error(row, column, cause);

function partNumber(place: Place, text: string, field = place.field): number {
  const value = place.table.numberIn(text.trim(), place.row, place.column, measureOf(field));
  if (!Number.isFinite(value)) throw fail(place, `${showValue(text)} is not a finite number.`);
  return value;
}

function readNumber(place: Place): number | null | undefined {
  const { table, row, column, field } = place;
  const text = table.raw(row, column);
  const value = table.number(row, column);
  if (value === undefined) {
    if (field.required) throw fail(place, `${showValue(text)} is not a number.`);
    table.reading.notes.assume(
      `In ${table.label}, a cell such as n/a is taken as empty, so its default holds`,
      `row ${row.number}, ${column.title}`,
    );
    return undefined;
  }
  if (Number.isFinite(value)) return value;
  if (!field.unlimited || (value < 0 && field.name !== "min"))
    throw fail(place, `${showValue(text)} is not a finite number.`);
  return field.unlimited === "null" ? null : undefined;
}

function looksLikeNumber(text: string): boolean {
  if (/[*×]/.test(text)) return false;
  const spelled = spelledNumber(text);
  return spelled
    ? !spelled.unit || unitNamed(spelled.unit) !== undefined
    : meansNoLimit(text) || meansNoValue(text);
}

function readSeries(place: Place, text: string, series: SeriesColumns): unknown {
  if (typeof place.row.cells[place.column.index] !== "string" || looksLikeNumber(text))
    return readNumber(place);
  const named = series.list(readName(text), place.table.unit(place.column));
  if (named) return named;
  const times = text.search(/[*×]| x /);
  if (times > 0) {
    const name = readName(text.slice(times + (text[times] === " " ? 3 : 1)).trim());
    // A profile that is not there is left for the study's checks to report.
    return { base: partNumber(place, text.slice(0, times)), profile: series.profile(name) ?? name };
  }
  if (text.startsWith("[") || text.includes(";")) {
    const items = text
      .replace(/^\[|\]$/g, "")
      .split(text.includes(";") ? ";" : text.includes(", ") ? ", " : ",");
    return items.map((item) => partNumber(place, item));
  }
  const slip = nearest(text, series.names());
  throw fail(
    place,
    `${showValue(text)} is not a number, nor the name of a series or profile.${slip ? ` Did you mean ${showValue(slip)}?` : ""}`,
  );
}

function readJson(table: Table, row: Row, column: Column | string): unknown {
  try {
    return parseJson(table.raw(row, column), "it");
  } catch (error) {
    throw error instanceof InputError ? table.error(row, column, error.message) : error;
  }
}

function readPeriods(place: Place, text: string): unknown {
  if (/^\[\s*["\]]/.test(text)) return readJson(place.table, place.row, place.column);
  const ids = text.replace(/^\[(.*)\]$/s, "$1").split(/[;,|\n]/);
  return ids.map((id) => id.trim().replace(/^'(.*)'$/s, "$1")).filter(Boolean);
}

function readChoice(text: string, { choices }: Field): string {
  return choices?.find((choice) => keyOf(choice) === keyOf(text)) ?? text;
}

/** Cost steps as `35 above 100` or `100: 35`, and stopping rules as `productionCost: 0.01`. */
function readList(place: Place, text: string): unknown {
  if (text.startsWith("[")) return readJson(place.table, place.row, place.column);
  const fields = place.field.fields ?? [];
  const items = text.split(/;|\n|, /).filter((item) => item.trim());
  return items.map((item) => {
    const parts = item.includes(":") ? item.split(":") : item.split(/ above /i).reverse();
    if (parts.length !== fields.length) {
      const example = fields[0].choices ? "productionCost: 0.01" : "35 above 100; 42 above 150";
      throw fail(place, `${showValue(item)} is not written as in "${example}".`);
    }
    const values = fields.map((field, at) => [
      field.name,
      field.choices ? readChoice(parts[at].trim(), field) : partNumber(place, parts[at], field),
    ]);
    return Object.fromEntries(values) as unknown;
  });
}

/** Undefined where the cell gives no value. */
export function readCell(place: Place, series?: SeriesColumns): unknown {
  const { table, row, column, field } = place;
  const text = table.raw(row, column);
  if (text === "") return undefined;
  switch (field.kind) {
    case "number":
    case "integer":
      return readNumber(place);
    case "series":
      return series ? readSeries(place, withoutFormulaGuard(text), series) : readNumber(place);
    case "boolean":
      return table.boolean(row, column);
    case "periods":
      return /^[-–]$/.test(text) ? undefined : readPeriods(place, text);
    case "list":
      return meansNoValue(text) ? undefined : readList(place, withoutFormulaGuard(text));
    case "choice":
      return readChoice(table.text(row, column) ?? "", field);
    default:
      if (row.cells[column.index] instanceof Date) {
        table.reading.notes.assume(
          `In ${table.label}, a name that the spreadsheet holds as a date is written year first`,
          text,
        );
      }
      return table.text(row, column);
  }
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

export function readExtra(table: Table, row: Row, column: Column | string = EXTRA): Fields {
  const text = table.raw(row, column);
  if (text === "") return {};
  if (!text.startsWith("{")) {
    table.reading.notes.leaveOut(`Columns of ${table.label} that match no field`, EXTRA);
    return {};
  }
  return readJson(table, row, column) as Fields;
}

export function readRow(table: Table, row: Row, fields: readonly Field[], series?: SeriesColumns): Fields {
  const values = readExtra(table, row);
  for (const field of fields) {
    const column = table.column(field.name);
    const value = column && readCell({ table, row, column, field }, series);
    if (value !== undefined) setValue(values, field.name, value);
  }
  return values;
}

export function requireFields(table: Table, row: Row, fields: readonly Field[], values: Fields): void {
  const missing = fields.find((field) => field.required && values[field.name] === undefined);
  if (!missing) return;
  if (!table.has(missing.name)) throw table.missingColumn(missing.name);
  const hint = missing.unlimited ? ' Write "unlimited" for no limit.' : "";
  throw table.error(row, missing.name, `it is empty, and needs a value.${hint}`);
}

/** Reads on past a bad row, so that one refusal lists them all. */
export function mapRows<T>(table: Table, read: (row: Row) => T): T[] {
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

export function noteOtherColumns(table: Table, fields: readonly Field[]): void {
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
