/** Blocks of cells as the text that spreadsheets put on the clipboard, and as the rows of a CSV file. */
import Papa from "papaparse";
import { markdownTable } from "../../../formats/tables/markdown.ts";
import { toCsv, type OutputCell } from "../../../formats/tables/write.ts";
import { withoutFormulaGuard } from "../../../study/cells/exact-text.ts";
import { fieldText } from "../../../study/edits/index.ts";
import { numberText, type DecimalMark } from "../../../study/cells/numbers.ts";
import { columnNamed, headerText, isCheckbox, type SheetColumn } from "./model.ts";

function outputCell(column: SheetColumn, row: number, mark: DecimalMark = "."): OutputCell {
  const value = column.value(row) ?? (isCheckbox(column) ? column.field?.default : column.value(row));
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (column.field) return fieldText(column.field, value, mark, { onScreen: false });
  return typeof value === "string" ? value : "";
}

function clipboardCell(cell: OutputCell, mark: DecimalMark): string {
  if (typeof cell === "number") return numberText(cell, mark);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (!cell) return "";
  // Text that a spreadsheet would run gets the same guard as in a CSV file.
  const text = /^['=+\-@\s]/.test(cell)
    ? Papa.parse<string[]>(toCsv([[cell]]), { delimiter: "," }).data[0][0]
    : cell;
  // Quotes also keep a column of names with pipes from passing for a Markdown table.
  return /^"|[\t\r\n|]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function blockText(
  columns: readonly SheetColumn[],
  rows: readonly number[],
  mark: DecimalMark,
  headers = false,
): string {
  const cells = rows.map((row) => columns.map((column) => outputCell(column, row, mark)));
  const lines = (headers ? [columns.map(headerText), ...cells] : cells).map((line) =>
    line.map((cell) => clipboardCell(cell, mark)).join("\t"),
  );
  // A reader drops one final line break, so a last line that is empty needs its own.
  return lines.join("\n") + (lines.at(-1) === "" ? "\n" : "");
}

export interface Block {
  lines: string[][];
  /** The text itself marks its first line as a header. */
  hasHeader?: boolean;
}

/** A spreadsheet's cells, or a Markdown table. */
export function readBlock(text: string, columns: readonly SheetColumn[] = []): Block {
  const body = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const markdown = markdownTable(body, (cell) => columnNamed(columns, cell) !== undefined);
  if (markdown) return { lines: markdown.rows.filter((row) => row.length), hasHeader: markdown.hasHeader };
  const { data, errors } = Papa.parse<string[]>(body, { delimiter: "\t", newline: "\n" });
  // Spreadsheets quote only some cells, so a quote that opens no quoted cell is just text.
  const lines =
    errors.length > 0 || data.length === 0 ? body.split("\n").map((line) => line.split("\t")) : data;
  return { lines: lines.map((line) => line.map(withoutFormulaGuard)) };
}

/** The header and the rows. An estimate takes two columns: its mean and the half-width of its interval. */
export function csvRows(columns: readonly SheetColumn[], rows: readonly number[]): OutputCell[][] {
  const header = columns.flatMap((column) => {
    const name = headerText(column) + (column.result === "stale" ? " (out of date)" : "");
    return column.halfWidth ? [name, `${column.label} ±`] : name;
  });
  const line = (row: number): OutputCell[] =>
    columns.flatMap((column) => [
      outputCell(column, row),
      ...(column.halfWidth ? [column.halfWidth(row)] : []),
    ]);
  return [header, ...rows.map(line)];
}
