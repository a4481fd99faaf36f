import type { OutputCell } from "../../formats/tables/write.ts";
import type { Estimate } from "../../simulation/results.ts";
import type { ElementRef } from "../../study/types.ts";

export type Cell = string | number | Estimate | null;

export interface Column {
  /** Of the output that it holds, by which charts and rankings find it. */
  key?: string;
  label: string;
  kind: "text" | "number" | "estimate";
  unit?: string;
  /** Of a plain number on display; files keep every digit. */
  decimals?: number;
  /** A change, which shows its plus sign. */
  signed?: boolean;
  help?: string;
}

/** What a row is about, so that the page can select or replay it. */
export interface RowSubject {
  element?: ElementRef;
  replay?: { sample: number; period?: string; level?: string };
}

export interface Row extends RowSubject {
  cells: Cell[];
}

/** One table of results, as the page, the report and the spreadsheets all show it. */
export interface ResultTable {
  /** Of its file or sheet. */
  name: string;
  title: string;
  note?: string;
  columns: Column[];
  rows: Row[];
}

export interface ColumnOf<Item> extends Column {
  value: (item: Item) => Cell | undefined;
}

type Extras = Pick<Column, "key" | "decimals" | "signed" | "help">;

export function text<Item>(label: string, value: (item: Item) => string | undefined): ColumnOf<Item> {
  return { label, kind: "text", value };
}

export function number<Item>(
  label: string,
  unit: string | undefined,
  value: (item: Item) => number | null | undefined,
  extras?: Extras,
): ColumnOf<Item> {
  return { label, kind: "number", unit, value, ...extras };
}

export function estimate<Item>(
  label: string,
  unit: string | undefined,
  value: (item: Item) => Estimate | null | undefined,
  extras?: Extras,
): ColumnOf<Item> {
  return { label, kind: "estimate", unit, value, ...extras };
}

export function tabulate<Item>(
  head: Pick<ResultTable, "name" | "title" | "note">,
  items: readonly Item[],
  columns: ColumnOf<Item>[],
  subject?: (item: Item) => RowSubject,
): ResultTable {
  return {
    ...head,
    columns: columns.map(({ value, ...column }) => column),
    rows: items.map((item) => ({
      cells: columns.map(({ value }) => value(item) ?? null),
      ...subject?.(item),
    })),
  };
}

export function isEstimate(cell: Cell): cell is Estimate {
  return typeof cell === "object" && cell !== null;
}

export function scaled({ mean, halfWidth }: Estimate, factor: number): Estimate {
  return { mean: mean * factor, halfWidth: halfWidth === null ? null : halfWidth * Math.abs(factor) };
}

export function withUnit(label: string, unit: string | undefined): string {
  return unit ? `${label} (${unit})` : label;
}

/** Indices of the columns worth showing. A file keeps the empty ones, so that its layout never changes. */
export function filledColumns({ columns, rows }: ResultTable): number[] {
  const hasValue = (index: number): boolean => rows.some(({ cells }) => (cells[index] ?? "") !== "");
  return [...columns.keys()].filter((index) => rows.length === 0 || hasValue(index));
}

/** For a spreadsheet: every digit, with an estimate's half-width in a column of its own. */
export function spreadsheetRows({ columns, rows }: ResultTable): OutputCell[][] {
  const header = columns.flatMap(({ label, unit, kind }) => [
    withUnit(label, unit),
    ...(kind === "estimate" ? [withUnit(`${label} half-width`, unit)] : []),
  ]);
  const body = rows.map(({ cells }) =>
    cells.flatMap((cell, index): OutputCell[] => {
      if (isEstimate(cell)) return [cell.mean, cell.halfWidth];
      return columns[index].kind === "estimate" ? [cell, null] : [cell];
    }),
  );
  return [header, ...body];
}
