/** Helpers for data that has not been checked yet. */
import { formatPlain } from "./number-format.ts";

export type Row = Record<string, unknown>;

export function isRecord(value: unknown): value is Row {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isNumber(value: unknown): value is number {
  return Number.isFinite(value);
}

/** A list's rows by position, with an empty row in place of anything that is not one. */
export function rowsOf(value: unknown): Row[] {
  return isList(value) ? value.map((row) => (isRecord(row) ? row : {})) : [];
}

/** Deep equality, in which a field that is `undefined` is as good as absent. */
export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b || Object.is(a, b)) return true;
  if (isList(a) && isList(b)) return a.length === b.length && a.every((item, at) => sameValue(item, b[at]));
  return isRecord(a) && isRecord(b) && Object.keys({ ...a, ...b }).every((key) => sameValue(a[key], b[key]));
}

const LONGEST_QUOTE = 60;
/** Most ids are such, and the checks name each level of a year of hours. */
const PLAIN_TEXT = /^[\w .:-]{0,40}$/;

/** A value as a message shows it: short, on one line, and without control characters. */
export function showValue(value: unknown): string {
  if (typeof value === "string") {
    if (PLAIN_TEXT.test(value)) return `"${value}"`;
    const short = value.length > LONGEST_QUOTE ? `${value.slice(0, LONGEST_QUOTE)}…` : value;
    return JSON.stringify(short).replace(/[\p{Cc}\p{Bidi_Control}]/gu, "\uFFFD");
  }
  if (typeof value === "number") return String(Number(value.toPrecision(15)));
  if (isList(value)) return "a list";
  return isRecord(value) ? "an object" : String(value);
}

export function capitalised(text: string): string {
  return text[0].toUpperCase() + text.slice(1);
}

/** "a circuit", "an interface". */
export function withArticle(noun: string): string {
  return `${/^[aeio]/.test(noun) ? "an" : "a"} ${noun}`;
}

/** "1 circuit", "1,200 circuits". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${formatPlain(count)} ${count === 1 ? one : many}`;
}

/** The first few of many names: `"A", "B", "C" and 4 more`. */
export function someNames(names: readonly unknown[], total = names.length): string {
  const shown = names.slice(0, 3).map(showValue).join(", ");
  return total > 3 ? `${shown} and ${formatPlain(total - 3)} more` : shown;
}
