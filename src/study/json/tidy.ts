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

/** A period of many levels, or a weather year, which gives each of its profiles a line. */
function isLong(row: unknown): boolean {
  if (!isRecord(row)) return false;
  const isLongTable = (value: unknown): boolean => isTable(value) && value.length > MOST_ROWS_IN_A_LINE;
  return isRecord(row.profiles) || Object.values(row).some(isLongTable);
}

/** JSON with one row of each table on a line, so that a change to one element is a change to one line. */
export function tidyJson(value: unknown, indent = ""): string {
  return [...tidyPieces(value, indent)].join("");
}

/** The same a list at a time, for a document that may be too long for one string. */
export function* tidyPieces(value: unknown, indent = ""): Generator<string> {
  const inner = `${indent}  `;
  const entries = isRecord(value) ? entriesOf(value) : [];
  if (isTable(value)) {
    const rows = value.map((row) => (isLong(row) ? tidyJson(row, inner) : oneLine(row)));
    yield `[\n${inner}${rows.join(`,\n${inner}`)}\n${indent}]`;
  } else if (entries.some(([, item]) => typeof item === "object" && item !== null)) {
    for (const [index, [key, item]] of entries.entries()) {
      yield `${index === 0 ? "{" : ","}\n${inner}${JSON.stringify(key)}: `;
      yield* tidyPieces(item, inner);
    }
    yield `\n${indent}}`;
  } else yield oneLine(value);
}
