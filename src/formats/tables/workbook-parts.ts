/** What a workbook's XML says that the library which reads it passes over, or gets wrong. */
import { DAY, HOUR, MINUTE, SPREADSHEET_DAY_ZERO } from "../hours/dates.ts";
import type { Cell, MergedRange } from "./sheet.ts";

export const attributePattern = (name: string): RegExp =>
  new RegExp(`(?:^|\\s)${name}\\s*=\\s*["']([^"']*)["']`);

const [RANGE, RELATION, ID, TARGET] = ["ref", "\\w+:id", "Id", "Target"].map(attributePattern);
const MARK_OF_1904 = /\bdate1904\s*=\s*["']\s*(?:1|true|on)\s*["']/i;
const DAY_ZERO_OF_1904 = Date.UTC(1904, 0, 1);

function tagsNamed(name: string, xml: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\s[^<>]*>`, "g")) ?? [];
}

/** From 0. Undefined for anything but the likes of `B12`. */
export function placeOf(address: string): { row: number; column: number } | undefined {
  const [, letters, row] = /^\$?([A-Z]+)\$?(\d+)$/.exec(address) ?? [];
  if (!letters) return undefined;
  const column = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: Number(row) - 1, column: column - 1 };
}

/** The file name of each sheet's part, in the order of the workbook's tabs. */
export function sheetParts(workbook: string, relations: string): (string | undefined)[] {
  const targets = new Map(
    tagsNamed("Relationship", relations).map((tag) => [ID.exec(tag)?.[1], TARGET.exec(tag)?.[1]]),
  );
  return tagsNamed("sheet", workbook).map((tag) =>
    targets.get(RELATION.exec(tag)?.[1])?.replace(/^\/?(xl\/)?/, "xl/"),
  );
}

export function mergedRanges(sheet: string): MergedRange[] {
  return tagsNamed("mergeCell", sheet).flatMap((tag) => {
    const [first, last] = (RANGE.exec(tag)?.[1] ?? "").split(":").map(placeOf);
    return first && last ? { top: first.row, left: first.column, bottom: last.row, right: last.column } : [];
  });
}

/** Cuts the ranges to the cells that there are, and empties what they hide. */
export function withinRows(ranges: MergedRange[], rows: Cell[][]): MergedRange[] {
  const width = rows[0].length;
  let covered = 0;
  return ranges
    .toSorted((a, b) => a.top - b.top)
    .map((range) => ({
      ...range,
      bottom: Math.min(range.bottom, rows.length - 1),
      right: Math.min(range.right, width - 1),
    }))
    .filter(({ top, bottom, left, right }) => {
      if (top < 0 || top > bottom || left > right) return false;
      covered += (bottom - top + 1) * (right - left + 1);
      if (covered > rows.length * width) throw new RangeError("merged ranges overlap");
      for (let row = top; row <= bottom; row++)
        rows[row].fill(null, row === top ? left + 1 : left, right + 1);
      return true;
    });
}

/** The moment that a date's serial number counts from. */
export function dayZeroOf(workbook: string): number {
  return MARK_OF_1904.test(workbook) ? DAY_ZERO_OF_1904 : SPREADSHEET_DAY_ZERO;
}

/** The library knows only one spelling of the mark. */
export const withPlainMark = (workbook: string): string => workbook.replace(MARK_OF_1904, 'date1904="1"');

/** A time of day is a moment of day zero. It is moved to the usual one, by which `cellText` knows it. */
export function withUsualTimes(rows: Cell[][], dayZero: number): Cell[][] {
  if (dayZero === SPREADSHEET_DAY_ZERO) return rows;
  const moved = (cell: Cell): Cell =>
    cell instanceof Date && +cell >= dayZero && +cell <= dayZero + DAY
      ? new Date(+cell - dayZero + SPREADSHEET_DAY_ZERO)
      : cell;
  return rows.map((cells) => cells.map(moved));
}

/** An ISO 8601 cell as the same reading of the clock in UTC. The library would take it for local time. */
export function asUtc(value: string): string | undefined {
  const span = /^PT(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?$/.exec(value);
  const found = /^(\d{4}-\d\d-\d\d)?[T ]?(?:(\d\d):(\d\d)(?::([\d.]+))?)?(?:Z|[+-]\d\d(?::?\d\d)?)?$/.exec(
    value,
  );
  const clock = span?.slice(1) ?? found?.slice(2);
  if (!clock) return undefined;
  const [hours, minutes, seconds] = clock.map((part = "0") => Number(part));
  const day = found?.[1] ? Date.parse(found[1]) : SPREADSHEET_DAY_ZERO;
  const moment = new Date(day + hours * HOUR + minutes * MINUTE + Math.round(seconds * 1000));
  return Number.isNaN(+moment) ? undefined : moment.toISOString();
}
