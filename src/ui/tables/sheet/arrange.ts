import type { SortColumn } from "react-data-grid";
import { readingsOf } from "../../../study/edits/number-text.ts";
import type { SheetColumn, SheetModel } from "./model.ts";

type RowTest = (row: number) => boolean;

/** Puts L2 before L10. */
const collator = new Intl.Collator("en", { numeric: true });
const COMPARISON = /^(.+?)(<=|>=|<|>|=)(.+)$/;

function keyOf(column: SheetColumn, row: number): number | string | undefined {
  const value = (column.sortValue ?? column.value)(row);
  if (typeof value === "number") return value;
  if (typeof value === "boolean") return String(value);
  return value === undefined || value === ""
    ? undefined
    : typeof value === "string"
      ? value
      : column.view(row).text;
}

const squeezed = (text: string): string => text.toLowerCase().replace(/[\s.]/g, "");

/** A term such as `cost>50` or `bus=12`, if its left side names a column. */
function comparison(columns: readonly SheetColumn[], term: string): RowTest | undefined {
  const [, name = "", sign, wanted] = COMPARISON.exec(term) ?? [];
  const column = columns.find(({ key, label }) => [squeezed(key), squeezed(label)].includes(squeezed(name)));
  if (name === "" || !column) return undefined;
  const readings = readingsOf(column.unit === "%" ? wanted.replace("%", "") : wanted);
  const number = readings["."] ?? readings[","] ?? NaN;
  return (row) => {
    const key = keyOf(column, row);
    if (typeof key !== "number") return sign === "=" && key?.toLowerCase() === wanted;
    return (
      (sign.includes("=") && key === number) ||
      (sign[0] === "<" && key < number) ||
      (sign[0] === ">" && key > number)
    );
  };
}

function filterTests({ columns }: SheetModel, filter: string): RowTest[] {
  const searched = columns.filter(({ numeric, field }) => !numeric && field?.kind !== "boolean");
  const terms = filter
    .toLowerCase()
    .replace(/\s*(<=|>=|<|>|=)\s*/g, "$1")
    .split(/\s+/)
    .filter(Boolean);
  return terms.map(
    (term) =>
      comparison(columns, term) ??
      ((row) =>
        searched.some((column) =>
          String(keyOf(column, row) ?? "")
            .toLowerCase()
            .includes(term),
        )),
  );
}

/** The rows that pass the filter, in the order to show. Empty cells come last in either direction. */
export function arrange(model: SheetModel, sort: readonly SortColumn[], filter: string): number[] {
  const all = Array.from({ length: model.rowCount }, (_, row) => row);
  const tests = filterTests(model, filter);
  const rows = all.filter((row) => tests.every((passes) => passes(row)));
  for (const { columnKey, direction } of sort.toReversed()) {
    const column = model.columns.find(({ key }) => key === columnKey);
    if (!column) continue;
    const keys = all.map((row) => keyOf(column, row));
    const sign = direction === "ASC" ? 1 : -1;
    rows.sort((one, other) => {
      const [a, b] = [keys[one], keys[other]];
      if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined);
      if (typeof a === "number" && typeof b === "number") return sign * (Number(a > b) - Number(a < b));
      return sign * collator.compare(String(a), String(b));
    });
  }
  return rows;
}
