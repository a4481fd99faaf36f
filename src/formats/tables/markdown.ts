/** A table in Markdown, as manuals, wikis and chats give it. */
import { spelledNumber } from "../../study/cells/numbers.ts";

export interface MarkdownTable {
  /** A row for each line, so that they keep their numbers. A line that is no row of the table is empty. */
  rows: string[][];
  /** An alignment row shows that the first row is a header. */
  hasHeader: boolean;
}

const FENCE_OR_HEADING = /^(```|~~~|#+ [^|]*$)/;

function cellsOf(line: string): string[] {
  const cells = line.split(/(?<!\\)\|/).map((cell) => cell.trim());
  return cells.slice(cells[0] === "" ? 1 : 0, cells.at(-1) === "" ? -1 : undefined);
}

function isAlignment(line: string): boolean {
  const cells = line.includes("|") ? cellsOf(line) : [];
  return cells.length > 0 && cells.every((cell) => /^:?-+:?$/.test(cell));
}

function plainText(cell: string): string {
  return cell
    .replaceAll("\\|", "|")
    .replace(/^(\*{1,3}|__)(?=[^\s*])(.*[^\s*\\])\1$/, "$2")
    .replace(
      /(`{1,3})([^`].*?)\1|\\([!-/:-@[-`{-~])|<br ?\/?>/gi,
      (_, __, code?: string, escaped?: string) => code?.trim() ?? escaped ?? "\n",
    );
}

/** Without an alignment row or outer pipes, a pipe may as well be part of a name. */
function isTableUnmarked(lines: string[], isHeading?: (text: string) => boolean): boolean {
  if (lines.some((line) => /\t|^"/.test(line) || !line.includes("|"))) return false;
  if (lines.every((line) => /^\|.+\|$/.test(line))) return true;
  const rows = lines.map((line) => line.split(/(?<!\\)\|/).map((cell) => plainText(cell.trim())));
  if (rows.length < 2 || rows.some((cells) => cells.length !== rows[0].length)) return false;
  if (isHeading && rows[0].filter(isHeading).length >= 2) return true;
  return lines.every((line) => line.includes(" | ")) && rows.flat().some(spelledNumber);
}

/** Undefined for any other text. */
export function markdownTable(
  text: string,
  isHeading?: (text: string) => boolean,
): MarkdownTable | undefined {
  if (!text.includes("|")) return undefined;
  const lines = text
    .split("\n")
    .map((line) => line.replace(/^[ >]+/, "").trimEnd())
    .map((line) => (FENCE_OR_HEADING.test(line) ? "" : line));
  const first = lines.findIndex((line) => line.includes("|"));
  if (first < 0) return undefined;
  const hasHeader = isAlignment(lines.at(first + 1) ?? "");
  if (!hasHeader && !isTableUnmarked(lines.filter(Boolean), isHeading)) return undefined;
  // A table ends at an empty line. Until then even a line with no pipe is a row.
  const end = lines.indexOf("", first);
  const isRow = (line: string, at: number): boolean =>
    !(hasHeader && at === first + 1) && (line.includes("|") || (at > first && (end < 0 || at < end)));
  return { rows: lines.map((line, at) => (isRow(line, at) ? cellsOf(line).map(plainText) : [])), hasHeader };
}
