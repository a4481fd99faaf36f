/** A field's value as the text of a cell, and back. */
import { unitOf, type Field } from "../catalogue.ts";
import { isList, isRecord, showValue } from "../values.ts";
import { numberText, readingsOf, type DecimalMark } from "./number-text.ts";
import { idText } from "./rows.ts";

/** A `value` of `undefined` leaves the field out. `ambiguous` is a number that reads two ways, such as 1,500. */
export type Parsed = { value: unknown } | { error: string; ambiguous?: string };

export interface Spelling {
  /**
   * The decimal mark of a number that reads two ways. Without one, 1.500 has the page's own decimal point and
   * 1,500 is refused; "unknown" refuses both.
   */
  mark?: DecimalMark | "unknown";
  currency?: string;
}

const NO_LIMIT = /^(unlimited|no limit|none|null|-?(inf|infinity|∞))$/i;
const YES = /^(true|yes|y|on|x|1|✓|wahr|vrai|verdadero)$/i;
const NO = /^(false|no|n|off|0|falsch|faux|falso)$/i;
const ITEM_SEPARATOR = /\s*;\s*|,\s+/;

class Unreadable extends Error {
  readonly ambiguous?: string;

  constructor(message: string, ambiguous?: string) {
    super(message);
    this.ambiguous = ambiguous;
  }
}

/** Takes off the field's own unit or the study's currency, as in `120 MW` or `$70`. */
function withoutUnit(text: string, field: Field, currency = "$"): string {
  const unit = unitOf(field, currency);
  if (unit !== "" && text.endsWith(unit)) return text.slice(0, -unit.length);
  const isMoney = currency !== "" && field.unit?.startsWith("$");
  return isMoney && (text.startsWith(currency) || text.endsWith(currency))
    ? text.replace(currency, "")
    : text;
}

function readNumber(text: string, field: Field, { mark, currency }: Spelling): number {
  const { ".": withPoint, ",": withComma } = readingsOf(withoutUnit(text.trim(), field, currency));
  const value = mark === "," ? (withComma ?? withPoint) : (withPoint ?? withComma);
  if (value === undefined) throw new Unreadable(`${showValue(text)} is not a number.`);
  if (text.includes("%") && field.unit !== undefined && field.unit !== "pu") {
    throw new Unreadable(
      `${showValue(text)} is a percentage, but ${field.label} is in ${unitOf(field, currency)}.`,
    );
  }
  const twoWays = withPoint !== undefined && withComma !== undefined && withPoint !== withComma;
  if (twoWays && (mark === "unknown" || (mark === undefined && text.includes(",")))) {
    throw new Unreadable(
      `${showValue(text)} could be ${withPoint} or ${withComma}. Type one of those.`,
      text,
    );
  }
  return value;
}

function readSeries(text: string, field: Field, spelling: Spelling): unknown {
  const [, base, profile] = /^([^×*]+)[×*](.+)$/.exec(text) ?? [];
  if (profile !== undefined) return { base: readNumber(base, field, spelling), profile: profile.trim() };
  const bracketed = text.startsWith("[") && text.endsWith("]");
  const items = (bracketed ? text.slice(1, -1) : text).split(ITEM_SEPARATOR);
  const values = items.map((item) => readNumber(item, field, spelling));
  return bracketed || values.length > 1 ? values : values[0];
}

/** Items such as `100: 35; 150: 42`, each with one number for each of the list's fields. */
function readList(text: string, { fields = [] }: Field, spelling: Spelling): unknown {
  return text.split(ITEM_SEPARATOR).map((item) => {
    const parts = item.split(":");
    if (parts.length !== fields.length) {
      const form = fields.map(({ name }) => name).join(": ");
      throw new Unreadable(`${showValue(item)} does not have the form "${form}", as in "100: 35; 150: 42".`);
    }
    return Object.fromEntries(
      fields.map((inner, at) => [inner.name, readNumber(parts[at], inner, spelling)]),
    );
  });
}

/** Ids between semicolons or commas. One that holds such a mark itself stands in double quotes. */
function readIds(text: string): string[] {
  const items = text.match(/\s*"(?:[^"]|"")*"\s*(?=[;,]|$)|[^;,]+/g) ?? [];
  const ids = items
    .map((item) => item.trim())
    .map((id) => (/^".*"$/s.test(id) ? id.slice(1, -1).replaceAll('""', '"') : id));
  return [...new Set(ids.filter((id) => id !== ""))];
}

function read(field: Field, text: string, spelling: Spelling): unknown {
  if (text === "") {
    if (!field.required) return undefined;
    throw new Unreadable(
      `${field.label} cannot be empty.${field.unlimited ? ' Type "unlimited" for no limit.' : ""}`,
    );
  }
  if (field.unlimited && NO_LIMIT.test(text)) return field.unlimited === "null" ? null : undefined;
  switch (field.kind) {
    case "number":
    case "integer":
      return readNumber(text, field, spelling);
    case "series":
      return readSeries(text, field, spelling);
    case "list":
      return readList(text, field, spelling);
    case "periods":
      return readIds(text);
    case "boolean":
      if (!YES.test(text) && !NO.test(text))
        throw new Unreadable(`${showValue(text)} is neither true nor false.`);
      return YES.test(text) === field.default ? undefined : YES.test(text);
    default:
      return text;
  }
}

/** Reads typed or pasted text. Only its spelling is judged here: a value out of range is for the checks to report. */
export function parseField(field: Field, text: string, spelling: Spelling = {}): Parsed {
  try {
    return { value: read(field, text.trim(), spelling) };
  } catch (error) {
    if (error instanceof Unreadable) return { error: error.message, ambiguous: error.ambiguous };
    throw error;
  }
}

/** A value with all its digits, as `parseField` reads it. One of the wrong type shows as JSON. */
export function fieldText(field: Field, value: unknown, mark: DecimalMark = "."): string {
  const plain = (item: unknown): string => {
    if (typeof item === "number") return numberText(item, mark);
    return typeof item === "string" ? item : (JSON.stringify(item) ?? "");
  };
  if (value === null && field.unlimited === "null") return "unlimited";
  if (field.kind === "series" && isRecord(value)) return `${plain(value.base)} × ${plain(value.profile)}`;
  if (!isList(value)) return plain(value);
  if (field.kind === "periods") {
    const quoted = (id: string): string => (/[;,"]|^\s|\s$/.test(id) ? `"${id.replaceAll('"', '""')}"` : id);
    return value.map((id) => quoted(idText(id))).join("; ");
  }
  const items = value.map((item) =>
    isRecord(item) && field.fields
      ? field.fields.map(({ name }) => plain(item[name])).join(": ")
      : plain(item),
  );
  return field.kind === "series" && items.length < 2 ? `[${items.join("")}]` : items.join("; ");
}
