/** Decides how a sheet is parsed, and which of its rows is the header. */
import { filledWidth, findHeader, Headings, type ColumnSpec } from "./header.ts";
import type { Cell, FixedFormat, Grid, RawSheet } from "./sheet.ts";

export interface Located {
  grid: Grid;
  headings: Headings;
  /** The header's index, or −1 in an empty sheet. */
  header: number;
  /** Absent where the sheet is to be read as a free-form table. */
  fixed?: FixedFormat;
}

/** One wanted name in a row may be an element's id; this many make it a header. */
const NAMES_OF_A_HEADER = 2;

function searched(sheet: RawSheet, columns: readonly ColumnSpec[], fixed?: FixedFormat): Located {
  const headings = new Headings(columns, fixed);
  const grid = sheet.grid(headings.isHeading, fixed);
  return { grid, headings, fixed, header: findHeader(grid.rows, headings) ?? -1 };
}

const cellsOf = ({ grid, header }: Located): Cell[] => grid.rows[header] ?? [];

function isHeader(located: Located, leastNames: number): boolean {
  const cells = cellsOf(located);
  return located.headings.countIn(cells) >= leastNames && located.headings.hasRequired(cells);
}

function hasOtherSpellings(located: Located, columns: readonly ColumnSpec[]): boolean {
  return new Headings(columns).countIn(cellsOf(located)) > located.headings.countIn(cellsOf(located));
}

/**
 * A fixed format's header is its first row. Where that cannot be one that its program wrote, someone has put a
 * title above it or retyped it, and only then is it searched for.
 */
export function locateHeader(sheet: RawSheet, columns: readonly ColumnSpec[], fixed?: FixedFormat): Located {
  const found = searched(sheet, columns, fixed);
  if (!fixed) return found;
  const first = { ...found, header: found.grid.rows.findIndex(filledWidth) };
  // A table of series has no names to go by, but a title is a single cell.
  if (columns.length === 0) return filledWidth(cellsOf(first)) === 1 ? found : first;
  const own = isHeader(first, 1) ? first : isHeader(found, NAMES_OF_A_HEADER) ? found : undefined;
  if (own && !(fixed.lenient && hasOtherSpellings(own, columns))) return own;
  const retyped = searched(sheet, columns);
  return isHeader(retyped, NAMES_OF_A_HEADER) ? retyped : (own ?? first);
}
