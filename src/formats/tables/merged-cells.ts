/** A workbook keeps a merged range's value in its first cell alone, and shows it in them all. */
import { max, min } from "d3";
import { TOTAL_LABEL } from "../../study/cells/exact-text.ts";
import { splitHeading, unitNamed } from "../../study/cells/units.ts";
import type { Notes } from "../notes.ts";
import type { Headings } from "./header.ts";
import { cellText, isBlank, type Cell, type MergedRange } from "./sheet.ts";

const MOST_HEADER_ROWS = 3;

const isWords = (cell: Cell): boolean => typeof cell === "string" && /^[^\d]*\p{L}{2}/u.test(cell);
const filledCount = (cells: Cell[]): number => cells.filter((cell) => !isBlank(cell)).length;

/** The rows that make up the header: headings that are merged down, and groups above their members. */
function headerRows(rows: Cell[][], header: number, merges: MergedRange[]): { top: number; bottom: number } {
  const tall = merges.filter(
    ({ top, bottom }) => top <= header && header <= bottom && top < bottom && bottom - top < MOST_HEADER_ROWS,
  );
  if (tall.length) return { top: min(tall, ({ top }) => top)!, bottom: max(tall, ({ bottom }) => bottom)! };
  const groupsIn = (row: number): MergedRange[] =>
    merges.filter(({ top, bottom, left, right }) => top === row && bottom === row && left < right);
  const below = rows.at(header + 1) ?? [];
  const groups = groupsIn(header);
  const isMember = (cell: Cell, at: number): boolean =>
    isBlank(cell) !== groups.some(({ left, right }) => left <= at && at <= right);
  const membersBelow = groups.length > 0 && below.some(isWords) && below.every(isMember);
  // A range that starts over the first heading and stands alone in its row is a title.
  const first = rows[header].findIndex((cell) => !isBlank(cell));
  const groupsAbove = groupsIn(header - 1).some(({ left }) => left > first);
  return { top: groupsAbove ? header - 1 : header, bottom: membersBelow ? header + 1 : header };
}

/** `Dry` over `Max` over `MW` is `Dry Max (MW)`. A group's name is dropped where it only labels. */
function composeHeadings(stacks: string[][], headings: Headings): string[] {
  const parts = stacks.map((stack) => {
    let unit: string | undefined;
    const names = [...new Set(stack.filter(Boolean))].flatMap((text, at) => {
      const split =
        at > 0 && unitNamed(text) && !headings.isHeading(text)
          ? { name: "", unit: text }
          : splitHeading(text);
      if (!unitNamed(split.unit ?? "")) return text;
      unit = split.unit?.replace(/^[([](.*)[)\]]$/, "$1");
      return split.name || [];
    });
    return { names, unit, only: new Set(stack.filter(Boolean)).size === 1 ? stack.find(Boolean) : undefined };
  });
  return parts.map(({ names, unit, only }) => {
    if (only !== undefined || names.length === 0) return only ?? "";
    const [joined, last] = [names.join(" "), names[names.length - 1]];
    const isAlone = (name: string): boolean =>
      parts.filter((other) => other.names.includes(name)).length === 1;
    const known = [joined, names.toReversed().join(" "), ...[last, names[0]].filter(isAlone)].find(
      headings.isHeading,
    );
    const name = known ?? (isAlone(last) ? last : joined);
    return unit ? `${name} (${unit})` : name;
  });
}

interface Unmerged {
  rows: Cell[][];
  header: number;
}

/** Copies each range's value to its cells. A row or a column that only makes others larger stays empty. */
function spread(rows: Cell[][], merges: MergedRange[], from: number): Cell[][] {
  const spreadRows = rows.map((cells) => [...cells]);
  const ownRows = rows.map((cells) => filledCount(cells) > 0);
  const ownColumns = new Set<number>();
  for (const cells of rows.slice(from)) cells.forEach((cell, at) => isBlank(cell) || ownColumns.add(at));
  for (const { top, bottom, left, right } of merges) {
    const value = rows[top][left];
    if (bottom < from || (left < right && TOTAL_LABEL.test(cellText(value)))) continue;
    for (let row = top; row <= bottom; row++)
      for (let column = left; column <= right; column++)
        if (ownRows[row] && (ownColumns.has(column) || column === left)) spreadRows[row][column] = value;
  }
  return spreadRows;
}

/** The rows as the sheet shows them, with the header in one row. Without `headings` it is one row already. */
export function unmerge(
  { rows, header }: Unmerged,
  merges: MergedRange[],
  { label, notes, headings }: { label: string; notes: Notes; headings?: Headings },
): Unmerged {
  const { top, bottom } = headings ? headerRows(rows, header, merges) : { top: header, bottom: header };
  const shown = spread(rows, merges, top);
  const width = filledCount(shown[bottom]);
  for (const range of merges.filter((one) => one.top > bottom)) {
    const cells = rows[range.top];
    const spans = range.right > range.left && 2 * (range.right - range.left + 1) > width;
    const isBand =
      spans && filledCount(cells) === 1 && filledCount(shown[range.top]) <= range.right - range.left + 1;
    if (isBand && isWords(cells[range.left]) && !unitNamed(cellText(cells[range.left]))) {
      shown[range.top] = [];
      notes.leaveOut(`Lines of text that are merged across ${label}`, cellText(cells[range.left]));
    } else notes.read("A merged cell gives its value to each cell that it covers", label);
  }
  if (headings && top < bottom) {
    const block = shown.slice(top, bottom + 1);
    const stacks = block[0].map((_, at) => block.map((cells) => cellText(cells[at])));
    shown.fill([], top, bottom);
    shown[bottom] = composeHeadings(stacks, headings);
  }
  return { rows: shown, header: bottom };
}
