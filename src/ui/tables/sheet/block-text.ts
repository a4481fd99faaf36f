/** Blocks of cells as the text that spreadsheets put on the clipboard, and as the rows of a CSV file. */
import Papa from "papaparse";
import { toCsv, withoutFormulaGuard, type OutputCell } from "../../../formats/tables/write.ts";
import { fieldText } from "../../../study/edits/index.ts";
import { numberText, type DecimalMark } from "../../../study/edits/number-text.ts";
import { headerText, isCheckbox, type SheetColumn } from "./model.ts";

function outputCell(column: SheetColumn, row: number, mark: DecimalMark = "."): OutputCell {
  const value = column.value(row) ?? (isCheckbox(column) ? column.field?.default : column.value(row));
  if (typeof value === "number" || typeof value === "boolean") return value;
  if (column.field) return fieldText(column.field, value, mark);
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
  return /^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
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

export function readBlock(text: string): string[][] {
  const body = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const { data, errors } = Papa.parse<string[]>(body, { delimiter: "\t", newline: "\n" });
  // Spreadsheets quote only some cells, so a quote that opens no quoted cell is just text.
  const lines =
    errors.length > 0 || data.length === 0 ? body.split("\n").map((line) => line.split("\t")) : data;
  return lines.map((line) => line.map(withoutFormulaGuard));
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
