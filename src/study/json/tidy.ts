import { isList, isRecord, type Row } from "../values.ts";

/** A row whose own rows number more than this gives each a line, as a period does with many levels. */
const MOST_ROWS_IN_A_LINE = 6;

function entriesOf(record: Row): [string, unknown][] {
  return Object.entries(record).filter(([, value]) => value !== undefined);
}

/** `JSON.stringify` would write these as null, which can mean "no limit". So they come back still wrong. */
function numberText(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return Number.isNaN(value) ? '"NaN"' : value > 0 ? "1e999" : "-1e999";
}

export function oneLine(value: unknown): string {
  if (typeof value === "number") return numberText(value);
  if (isList(value)) return `[${Array.from(value, oneLine).join(", ")}]`;
  if (!isRecord(value)) return JSON.stringify(value) ?? "null";
  const pairs = entriesOf(value).map(([key, item]) => `${JSON.stringify(key)}: ${oneLine(item)}`);
  return pairs.length > 0 ? `{ ${pairs.join(", ")} }` : "{}";
}

function isTable(value: unknown): value is unknown[] {
  return isList(value) && isRecord(value[0]);
}

function holdsLongTable(row: unknown): boolean {
  return (
    isRecord(row) && Object.values(row).some((value) => isTable(value) && value.length > MOST_ROWS_IN_A_LINE)
  );
}

/** JSON with one row of each table on a line, so that a change to one element is a change to one line. */
export function tidyJson(value: unknown, indent = ""): string {
  const inner = `${indent}  `;
  const block = (open: string, lines: string[], close: string): string =>
    `${open}\n${inner}${lines.join(`,\n${inner}`)}\n${indent}${close}`;
  if (isTable(value))
    return block(
      "[",
      value.map((row) => (holdsLongTable(row) ? tidyJson(row, inner) : oneLine(row))),
      "]",
    );
  const entries = isRecord(value) ? entriesOf(value) : [];
  if (!entries.some(([, item]) => typeof item === "object" && item !== null)) return oneLine(value);
  return block(
    "{",
    entries.map(([key, item]) => `${JSON.stringify(key)}: ${tidyJson(item, inner)}`),
    "}",
  );
}
