/**
 * Reading trims a cell and takes an empty one for no value. Text that this would change is written
 * as a JSON string, marks included, so that it comes back exactly.
 */
import { splitHeading } from "./units.ts";

export const TOTAL_LABEL = /^(grand )?(totals?|sum|summe|gesamt):?$/i;
export const SPREADSHEET_ERROR = /^#(N\/A|[A-Z][A-Z/0-]+[!?])$/;
export const FORMULA_START = /^'*\s*[=+\-@]|^'*[\t\r]/;

/** Takes off the apostrophe that a CSV file has before text that a spreadsheet would run. */
export function withoutFormulaGuard(text: string): string {
  return text.startsWith("'") && FORMULA_START.test(text) ? text.slice(1) : text;
}

/** What is left of a name when case, spaces and punctuation are set aside. */
export function keyOf(name: string): string {
  return name
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

function unquoted(text: string): string | undefined {
  if (!text.startsWith('"') || !text.endsWith('"')) return undefined;
  try {
    return JSON.parse(text) as string;
  } catch {
    return undefined;
  }
}

function needsQuotes(text: string): boolean {
  const inner = unquoted(text);
  return (
    text === "" ||
    text !== text.trim() ||
    /(?!\n)[\p{Cc}\p{Cs}\uFEFF\uFFFD]/u.test(text) ||
    TOTAL_LABEL.test(text) ||
    SPREADSHEET_ERROR.test(text) ||
    withoutFormulaGuard(text) !== text ||
    (inner !== undefined && needsQuotes(inner))
  );
}

/** JSON that holds no character which a file's decoding would stumble on. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    /[\x7f-\x9f\uFEFF\uFFFD]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

export const writeText = (text: string): string => (needsQuotes(text) ? toJson(text) : text);

export function readText(cell: string): string {
  const inner = unquoted(cell);
  return inner !== undefined && needsQuotes(inner) ? inner : withoutFormulaGuard(cell);
}

/** A profile's name, in a heading or after a `*`. There a unit is split off, and any quotes are ours. */
export function writeName(name: string): string {
  const plain = !needsQuotes(name) && !name.startsWith('"') && splitHeading(name).unit === undefined;
  return plain ? name : toJson(name);
}

export const readName = (cell: string): string => unquoted(cell) ?? withoutFormulaGuard(cell);
export const isQuoted = (cell: string): boolean => unquoted(cell) !== undefined;
