import { formatPlain } from "../../study/number-format.ts";
import { InputError } from "../../study/problems.ts";

export { keyOf } from "../../study/cells/exact-text.ts";

export const TABLE_LIMITS = { rows: 1_100_000, columns: 100_000, cells: 25_000_000 };

export function enforceTableLimit(limit: keyof typeof TABLE_LIMITS, amount: number, subject: string): void {
  if (amount <= TABLE_LIMITS[limit]) return;
  throw new InputError(`${subject} passes the limit of ${formatPlain(TABLE_LIMITS[limit])} ${limit}.`);
}

export type Cell = string | number | boolean | Date | null;

/** Its first and last row and column, from 0. */
export type MergedRange = Record<"top" | "bottom" | "left" | "right", number>;

export interface Grid {
  rows: Cell[][];
  /** Absent in a workbook. */
  separator?: string;
  /** A CSV file whose last line has no line end may have been cut short. */
  endsMidLine?: boolean;
  merges?: MergedRange[];
  /** The moment that a workbook's dates count from. */
  dayZero?: number;
}

/** A format whose program names the columns. Every row under its header is data. */
export interface FixedFormat {
  /** A heading may be in any case, and a missing one may go by another spelling. Otherwise it must be exact. */
  lenient?: boolean;
  /** Its writer may have chosen ' as the quotation mark. */
  singleQuotes?: boolean;
}

/** A CSV file or a workbook's sheet, not yet parsed. */
export interface RawSheet {
  /** As messages name it: `buses.csv`, or `grid.xlsx, sheet Buses`. */
  label: string;
  /** The file's or the sheet's name, with no folder or ending. */
  name: string;
  /** The file's path, or the workbook's. */
  path: string;
  /** Knowing some of the headings helps to tell a file's separator. */
  grid(isHeading?: (text: string) => boolean, fixed?: FixedFormat): Grid;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell == null || (typeof cell === "string" && cell.trim() === "");
}

function dateText(date: Date): string {
  if (Number.isNaN(date.getTime())) return "#DATE!";
  const [day, clock] = new Date(Math.round(date.getTime() / 1000) * 1000).toISOString().split("T");
  const time = clock.slice(0, clock.startsWith(":00", 5) ? 5 : 8);
  // A spreadsheet keeps a time of day as a moment of its day zero.
  if (day < "1900") return day === "1899-12-31" && time === "00:00" ? "24:00" : time;
  return time === "00:00" ? day : `${day} ${time}`;
}

export function cellText(cell: Cell | undefined): string {
  if (cell instanceof Date) return dateText(cell);
  return String(cell ?? "").trim();
}
