import { CATALOGUE, valueAt } from "../catalogue.ts";
import type { ElementRef, Study, TableName } from "../types.ts";
import { isRecord, sameValue } from "../values.ts";

export { isRecord };

/** A row as a file may really hold it: any field may be missing or of the wrong type. */
export type Row = Readonly<Record<string, unknown>>;

/** An element by its id. `row` tells apart rows that share an id, and is ignored once it is out of date. */
export interface RowRef extends ElementRef {
  row?: number;
}

const NO_ROWS: readonly Row[] = [];

export function listOf(value: unknown): readonly unknown[] {
  return Array.isArray(value) ? value : NO_ROWS;
}

type ListName = TableName | "years";

const sinceOf = (list: ListName): number => (list === "years" ? 2 : (CATALOGUE[list].since ?? 1));
const isOfLaterVersion = (list: ListName): boolean => sinceOf(list) > 1;

/** Rows that the study's version ignores are kept in step too, unless that name holds something else there. */
export function rowsOf(study: Study, table: ListName): readonly Row[] {
  const rows = listOf(study[table]);
  return isOfLaterVersion(table) && !rows.every(isRecord) ? NO_ROWS : (rows as readonly Row[]);
}

/** The rows to show: none of a list that the study's version ignores. */
export function rowsInEffect(study: Study, table: ListName): readonly Row[] {
  return sinceOf(table) > study.version ? NO_ROWS : rowsOf(study, table);
}

/** A list of a later version goes with its last row, so that the study need not keep that version. */
export function withRows(study: Study, table: ListName, rows: readonly Row[]): Study {
  if (rows === rowsOf(study, table)) return study;
  const next = { ...study, [table]: rows };
  if (rows.length === 0 && isOfLaterVersion(table)) delete next[table];
  return next;
}

/** An id or a reference as text. A number, the usual slip in a file written by hand, reads as its digits. */
export function idText(value: unknown): string {
  return typeof value === "string" || typeof value === "number" ? String(value) : "";
}

/** Like `map`, but gives back the list itself when no item changed. */
export function mapShared<T>(items: readonly T[], change: (item: T, index: number) => T): readonly T[] {
  const changed = items.map(change);
  return changed.every((item, index) => Object.is(item, items[index])) ? items : changed;
}

export function mapRows(study: Study, table: ListName, change: (row: Row, index: number) => Row): Study {
  return withRows(study, table, mapShared(rowsOf(study, table), change));
}

export function mapTables(
  study: Study,
  tables: readonly TableName[],
  change: (row: Row, table: TableName) => Row,
): Study {
  return tables.reduce((next, table) => mapRows(next, table, (row) => change(row, table)), study);
}

const idIndexes = new WeakMap<readonly Row[], Map<string, number>>();

/** The first row with each id. It is kept with the table, since editors look rows up at every render. */
function firstRowById(rows: readonly Row[]): Map<string, number> {
  const index =
    idIndexes.get(rows) ?? new Map(rows.map((row, at) => [idText(row.id), at] as const).reverse());
  idIndexes.set(rows, index);
  return index;
}

/** The places in one table, in order, of the elements that it holds among `refs`. */
export function rowIndexes(study: Study, table: TableName, refs: readonly RowRef[]): number[] {
  const wanted = refs.filter((ref) => ref.table === table);
  if (wanted.length === 0) return [];
  const rows = rowsOf(study, table);
  const found = wanted.flatMap(({ id, row }) =>
    row !== undefined && row in rows && idText(rows[row].id) === id
      ? row
      : (firstRowById(rows).get(id) ?? []),
  );
  return [...new Set(found)].sort((a, b) => a - b);
}

export function findRow(study: Study, ref: RowRef): Row | undefined {
  return rowsOf(study, ref.table)[rowIndexes(study, ref.table, [ref])[0]];
}

/** The row with one field set, or left out for `undefined`. A nested object goes with its last field. */
export function withField(row: Row, field: string, value: unknown): Row {
  if (sameValue(valueAt(row, field), value)) return row;
  const [key, ...nested] = field.split(".");
  if (nested.length > 0) {
    const inner = withField(isRecord(row[key]) ? row[key] : {}, nested.join("."), value);
    return withField(row, key, Object.keys(inner).length > 0 ? inner : undefined);
  }
  if (value !== undefined) return { ...row, [key]: value };
  return Object.fromEntries(Object.entries(row).filter(([name]) => name !== key));
}
