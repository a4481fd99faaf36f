import type { Field } from "../../../study/catalogue.ts";
import { parseField, type CellChange, type Parsed, type Spelling } from "../../../study/edits/index.ts";
import type { Problem } from "../../../study/problems.ts";

export interface CellView {
  text: string;
  /** "default" is a value that the row leaves out; "upper" and "lower" are values at a limit. */
  look?: "default" | "upper" | "lower" | "alert" | "varies";
  /** What the look means, in words. */
  note?: string;
}

/** Rows are named by their index in the data, whatever order they are shown in. */
export interface SheetColumn {
  key: string;
  label: string;
  unit?: string;
  help: string;
  width: number;
  numeric?: boolean;
  /** Stays in view at that side while the others scroll. */
  pin?: "start" | "end";
  /** Makes the column editable, and says how its text is read and written. */
  field?: Field;
  /** A read-only column of computed values. */
  result?: "fresh" | "stale";
  /** What is copied, exported and edited. */
  value: (row: number) => unknown;
  view: (row: number) => CellView;
  /** What the column is sorted and filtered by, where that is not its value. */
  sortValue?: (row: number) => unknown;
  /** For a column of estimates. */
  halfWidth?: (row: number) => number | null | undefined;
  /** Why a value that reads well cannot be typed into this row. */
  refuse?: (row: number, value: unknown) => string | undefined;
  suggestions?: () => readonly string[];
  /** Whether the cell is edited in an editor of its own rather than as text. */
  opens?: (row: number) => boolean;
}

/** A row of figures that stays under the header. */
export interface SummaryRow {
  cells: ReadonlyMap<string, CellView>;
}

export interface SheetModel {
  /** The grid's accessible name, and the name of its CSV file. */
  name: string;
  singular: string;
  plural: string;
  currency: string;
  columns: readonly SheetColumn[];
  rowCount: number;
  rowName: (row: number) => string;
  problemAt?: (row: number, key: string) => Problem | undefined;
  summary?: readonly SummaryRow[];
  /** Whether a pasted block may add rows. */
  grows?: boolean;
  /** The key of a column whose values tell the rows apart. */
  idKey?: string;
  /** Whether a drag across check boxes ticks them all. */
  paints?: boolean;
  /** Adds rows at the end and then sets cells, as one undo step. A change's `field` is a column's key. */
  write: (label: string, changes: readonly CellChange[], addedRows?: number) => void;
}

export function isCheckbox(column: SheetColumn): boolean {
  return column.field?.kind === "boolean";
}

export function isChecked(column: SheetColumn, row: number): boolean {
  return (column.value(row) ?? column.field?.default) === true;
}

export function takesNumbers({ field }: SheetColumn): boolean {
  return field?.kind === "number" || field?.kind === "series" || field?.kind === "list";
}

export function readCell(column: SheetColumn, text: string, spelling: Spelling): Parsed {
  return column.field
    ? parseField(column.field, text, spelling)
    : { error: `${column.label} cannot be edited.` };
}

export function headerText({ label, unit }: SheetColumn): string {
  return unit ? `${label} (${unit})` : label;
}

const squeezed = (text: string): string => text.toLowerCase().replace(/[\s_.]/g, "");

export function columnNamed(columns: readonly SheetColumn[], heading: string): SheetColumn | undefined {
  return columns.find((column) =>
    [column.key, column.label, headerText(column)].some((name) => squeezed(name) === squeezed(heading)),
  );
}
