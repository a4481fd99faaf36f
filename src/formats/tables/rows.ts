/** A table's rows of data, without empty rows and totals, and with none that has slipped out of line. */
import { InputError } from "../../study/problems.ts";
import { TOTAL_LABEL } from "../../study/cells/exact-text.ts";
import type { Notes } from "../notes.ts";
import { filledWidth, type Column } from "./header.ts";
import { cellText, type Cell, type Grid } from "./sheet.ts";

/** Where a cell stood in the file. */
export interface Origin {
  number: number;
  title: string;
}

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: Cell[];
  /** The length of its step, in a table of series. */
  hours?: number;
  /** By column, in a table that was rearranged. */
  origins?: Origin[];
}

/** A table's cells under its header, before any is read. */
export interface TableBody {
  label: string;
  separator?: string;
  columns: Column[];
  rows: Row[];
}

/** `1,5` without quotes, where commas also part the cells, is two cells. */
function maySplitANumber(cells: Cell[]): boolean {
  return cells.some(
    (cell, at) => /^-?\d+$/.test(cellText(cell)) && /^\d[\d.]*%?$/.test(cellText(cells[at + 1])),
  );
}

function checkWidths(rows: Row[], grid: Grid, width: number, label: string): void {
  const commas = grid.separator === ",";
  const uneven = rows.some((row) => row.cells.length !== rows[0].cells.length);
  for (const { number, cells } of rows) {
    if (cells.length <= width) continue;
    if (filledWidth(cells) <= width && !(commas && uneven && maySplitANumber(cells))) continue;
    throw new InputError(
      `${label}, row ${number}: it has ${cells.length} cells and the header has ${width}. A cell that holds ${commas ? "a comma, such as a decimal comma," : "the separator"} must be in quotes.`,
    );
  }
  const last = rows.at(-1);
  const lastIsShort = last && last.number === grid.rows.length && last.cells.length < width;
  if (
    grid.endsMidLine &&
    lastIsShort &&
    rows.length > 1 &&
    rows.every((row) => row === last || row.cells.length >= width)
  ) {
    throw new InputError(
      `${label}, row ${last.number}: the file ends in the middle of this row. Is it cut short?`,
    );
  }
}

function isTotal({ cells }: Row, columns: Column[]): boolean {
  const words = columns.filter(({ index, key, measure }) => {
    const text = cellText(cells[index]);
    return TOTAL_LABEL.test(text) || (key && !measure && /\p{L}/u.test(text));
  });
  return words.length === 1 && TOTAL_LABEL.test(cellText(cells[words[0].index]));
}

export function dataRows(
  grid: Grid,
  header: number,
  table: Omit<TableBody, "rows"> & { isFixed: boolean },
  notes: Notes,
): Row[] {
  const rows: Row[] = [];
  for (let index = header + 1; index < grid.rows.length; index++) {
    if (filledWidth(grid.rows[index]) > 0) rows.push({ number: index + 1, cells: grid.rows[index] });
  }
  if (grid.rows.slice(0, header).some(filledWidth)) {
    notes.read(
      "The rows above the header were taken for a title",
      `${table.label}, header in row ${header + 1}`,
    );
  }
  if (!table.isFixed && rows.length > 1 && isTotal(rows[rows.length - 1], table.columns)) {
    notes.leaveOut("A last row of totals", `${table.label}, row ${rows.pop()?.number}`);
  }
  checkWidths(rows, grid, table.columns.length, table.label);
  return rows;
}
