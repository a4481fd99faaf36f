/** The grammar of a cell: what its text means for a field, in a file, in the grid and in the inspector. */
import { holdsMembers, type Field } from "../catalogue.ts";
import { parseJson } from "../json/parse.ts";
import { InputError } from "../problems.ts";
import { didYouMean } from "../suggest.ts";
import type { Series } from "../types.ts";
import { showValue } from "../values.ts";
import { keyOf, readName, readText, withoutFormulaGuard } from "./exact-text.ts";
import { readMembers } from "./members.ts";
import { meansNoLimit, meansNoValue, spelledBoolean } from "./numbers.ts";
import { readQuantity, Unreadable, withKnownUnit, type NumberContext } from "./quantity.ts";
import { measureOf, type Measure, type Unit } from "./units.ts";

/** The series and profiles that a cell may name. */
export interface NamedSeries {
  list(name: string, measure?: Measure, unit?: Unit): Series | undefined;
  profile(name: string): string | undefined;
  names(): string[];
}

export interface CellContext extends NumberContext {
  series?: NamedSeries;
  /** Told of a cell such as n/a that leaves a number at its default. */
  onNoValue?: () => void;
}

const notFinite = (text: string): Unreadable => new Unreadable(`${showValue(text)} is not a finite number.`);

function readPart(text: string, field: Field, context: CellContext): number {
  const value = readQuantity(text.trim(), measureOf(field) ?? "other", context);
  if (!Number.isFinite(value)) throw notFinite(text);
  return value;
}

function readNumber(text: string, field: Field, context: CellContext): number | null | undefined {
  if (meansNoValue(text) && !field.required) return void context.onNoValue?.();
  const value = readQuantity(text, measureOf(field) ?? "other", context);
  if (Number.isFinite(value)) return value;
  if (!field.unlimited || (value < 0 && field.name !== "min")) throw notFinite(text);
  return field.unlimited === "null" ? null : undefined;
}

function looksLikeNumber(text: string): boolean {
  return (
    !/[*×]/.test(text) && (withKnownUnit(text) !== undefined || meansNoLimit(text) || meansNoValue(text))
  );
}

/** Semicolons part the values. Without any, commas do: those before a space, if there are such. */
function listItems(text: string): string[] {
  const inner = text.replace(/^\[|\]$/g, "").trim();
  const separator = [";", ", "].find((mark) => inner.includes(mark)) ?? ",";
  return inner === "" ? [] : inner.replace(/;$/, "").split(separator);
}

function readSeries(text: string, field: Field, context: CellContext): unknown {
  if (looksLikeNumber(text)) return readNumber(text, field, context);
  const { series } = context;
  const named = series?.list(readName(text), measureOf(field), context.unit);
  if (named) return named;
  const times = text.search(/[*×]| x /);
  if (times > 0) {
    const name = readName(text.slice(times + (text[times] === " " ? 3 : 1)).trim());
    // A profile that is not there is left for the study's checks to report.
    return { base: readPart(text.slice(0, times), field, context), profile: series?.profile(name) ?? name };
  }
  if (/^\[|;|\d, /.test(text)) return listItems(text).map((item) => readPart(item, field, context));
  try {
    return readNumber(text, field, context);
  } catch (error) {
    if (!series || !(error instanceof Unreadable) || error.ambiguous) throw error;
    const likely = didYouMean(text, series.names());
    throw new Unreadable(`${showValue(text)} is not a number, nor the name of a series or profile.${likely}`);
  }
}

export function readJson(text: string): unknown {
  try {
    return parseJson(text, "it");
  } catch (error) {
    throw error instanceof InputError ? new Unreadable(error.message) : error;
  }
}

/** An id that holds a separator stands in double quotes. */
function readIds(text: string): unknown {
  if (/^[-–]$/.test(text)) return undefined;
  if (/^\[\s*["\]]/.test(text)) return readJson(text);
  const items = text.replace(/^\[(.*)\]$/s, "$1").match(/ *"(?:[^"]|"")*" *(?=[;,|\n]|$)|[^;,|\n]+/g) ?? [];
  return items
    .map((item) => item.trim())
    .map((id) => (/^".*"$/s.test(id) ? id.slice(1, -1).replaceAll('""', '"') : id.replace(/^'(.*)'$/s, "$1")))
    .filter(Boolean);
}

function readChoice(text: string, { choices }: Field): string {
  return choices?.find((choice) => keyOf(choice) === keyOf(text)) ?? text;
}

/** Cost steps as `35 above 100` or `100: 35`, and stopping rules as `productionCost: 0.01`. */
function readList(text: string, list: Field, context: CellContext): unknown {
  const { fields = [] } = list;
  const readItem = (part: string, field: Field): number =>
    readPart(part, field, { ...context, unit: undefined });
  if (text.startsWith("[")) return readJson(text);
  if (holdsMembers(list)) return readMembers(text, (factor) => readItem(factor, fields[1]));
  if (meansNoValue(text)) return undefined;
  const items = text.split(/;|\n|,\s/).filter((item) => item.trim());
  return items.map((item) => {
    const parts = item.includes(":") ? item.split(":") : item.split(/\sabove\s/i).reverse();
    if (parts.length !== fields.length) {
      const example = fields[0].choices ? "productionCost: 0.01" : "35 above 100; 42 above 150";
      throw new Unreadable(`${showValue(item)} is not written as in "${example}".`);
    }
    const values = fields.map((field, at) => [
      field.name,
      field.choices ? readChoice(parts[at].trim(), field) : readItem(parts[at], field),
    ]);
    return Object.fromEntries(values) as unknown;
  });
}

export function readBoolean(text: string): boolean {
  const value = spelledBoolean(text);
  if (value === undefined) throw new Unreadable(`${showValue(text)} is neither true nor false.`);
  return value;
}

/** `text` is trimmed. Undefined leaves the field out. Only spelling is judged: the checks judge the value. */
export function readCellText(field: Field, text: string, context: CellContext): unknown {
  if (text === "") return undefined;
  switch (field.kind) {
    case "number":
    case "integer":
      return readNumber(withoutFormulaGuard(text), field, context);
    case "series":
      return readSeries(withoutFormulaGuard(text), field, context);
    case "boolean":
      return readBoolean(text);
    case "periods":
      return readIds(text);
    case "list":
      return readList(withoutFormulaGuard(text), field, context);
    case "choice":
      return readChoice(readText(text), field);
    default:
      return readText(text);
  }
}
