/** Writing tables so that text stays text in a spreadsheet. */
import { zipSync } from "fflate";
import Papa from "papaparse";
import { FORMULA_START } from "../../study/cells/exact-text.ts";
import { InputError } from "../../study/problems.ts";
import type { InputFile } from "../imported.ts";

export type OutputCell = string | number | boolean | null | undefined;

export interface OutputTable {
  name: string;
  /** The first row is the header. */
  rows: OutputCell[][];
}

const WORKBOOK = { rows: 1_048_576, columns: 16_384, characters: 32_767, nameLength: 31 };

/** Without its byte-order mark Excel reads UTF-8 as the local code page, so other than ASCII gets one. */
export function toCsv(rows: OutputCell[][]): string {
  const text = `${Papa.unparse(rows, { escapeFormulae: FORMULA_START, newline: "\r\n" })}\r\n`;
  return /[^\0-\x7f]/.test(text) ? `\uFEFF${text}` : text;
}

export function toCsvFiles(tables: OutputTable[]): InputFile[] {
  const encoder = new TextEncoder();
  return tables.map(({ name, rows }) => ({ path: `${name}.csv`, bytes: encoder.encode(toCsv(rows)) }));
}

export function toZip(files: InputFile[]): Uint8Array {
  return zipSync(Object.fromEntries(files.map(({ path, bytes }) => [path, bytes])));
}

function escapeUnits(text: string): string {
  const escape = (unit: string): string => unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  return text.replace(/[^]/g, (unit) => `_x${escape(unit)}_`);
}

/** XML cannot hold control characters, so a workbook spells them `_x000D_` (ECMA-376, ST_Xstring). */
function escapeForWorkbook(text: string): string {
  // The writer indexes its strings in a plain object, where "constructor" is always found.
  if (text in Object.prototype) return escapeUnits(text[0]) + text.slice(1);
  return text.replace(
    /_(?=x[0-9a-f]{4})|(?![\t\n])[\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}\uFFFD]/giu,
    escapeUnits,
  );
}

function workbookValue(cell: OutputCell, sheet: string): string | number | boolean | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? cell : String(cell);
  if (typeof cell !== "string") return cell ?? undefined;
  if (cell.length > WORKBOOK.characters) {
    throw new InputError(
      `The table ${sheet} has a text of ${cell.length} characters, and a workbook's cell holds ${WORKBOOK.characters}. Write CSV tables instead.`,
    );
  }
  return escapeForWorkbook(cell);
}

function columnWidths(rows: OutputCell[][]): { width: number }[] {
  const top = rows.slice(0, 50);
  return (rows[0] ?? []).map((_, column) => {
    const lengths = top.map((row) => (typeof row[column] === "string" ? row[column].length : 10));
    return { width: Math.min(60, Math.max(8, ...lengths) + 2) };
  });
}

export async function toWorkbook(tables: OutputTable[]): Promise<Uint8Array> {
  const sheets = tables.map(({ name, rows }) => {
    if (rows.length > WORKBOOK.rows || (rows[0]?.length ?? 0) > WORKBOOK.columns) {
      throw new InputError(
        `The table ${name} is larger than a workbook's ${WORKBOOK.rows} rows and ${WORKBOOK.columns} columns. Write CSV tables instead.`,
      );
    }
    return {
      sheet: name.replace(/[[\]/\\:*?]/g, " ").slice(0, WORKBOOK.nameLength),
      stickyRowsCount: 1,
      columns: columnWidths(rows),
      data: rows.map((row, index) =>
        row.map((cell) => {
          const value = workbookValue(cell, name);
          return index === 0 ? { value, fontWeight: "bold" as const } : value;
        }),
      ),
    };
  });
  const { default: writeXlsxFile } = await import("write-excel-file/universal");
  const blob = await writeXlsxFile(sheets).toBlob();
  return new Uint8Array(await blob.arrayBuffer());
}
