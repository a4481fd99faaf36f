import { extent } from "d3";
import type { Field } from "../../study/catalogue.ts";
import { fieldText } from "../../study/edits/index.ts";
import { isList, isNumber, isRecord } from "../../study/values.ts";
import type { CellView } from "./sheet/model.ts";

const SHOWN_DIGITS = 7;

/** An input as a cell shows it. Its editor has every digit. */
export function shortNumber(value: number, digits = SHOWN_DIGITS): string {
  return String(Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits)));
}

const listViews = new WeakMap<unknown[], CellView>();

function listView(values: unknown[]): CellView {
  const numbers = values.filter(isNumber);
  const [least, most] = extent(numbers).map((end) => shortNumber(end ?? NaN, 3));
  const text = numbers.length === 0 ? "no values" : least === most ? least : `${least} to ${most}`;
  return {
    text,
    look: "varies",
    note: "It has one value per level. Press Enter or double-click to edit them.",
  };
}

/** What stands in grey for a field that is left out. */
export function defaultText(field: Field, fallback: unknown): string {
  if (typeof fallback === "number") return shortNumber(fallback);
  if (field.inherits && fallback !== undefined) return `as ${field.inherits}`;
  return field.unlimited === "absent" ? "unlimited" : "";
}

/** How a field's value looks in a cell. `fallback` is what holds while the row leaves the field out. */
export function valueView(field: Field, value: unknown, fallback: unknown): CellView {
  if (field.kind === "boolean" && (value === undefined || typeof value === "boolean")) return { text: "" };
  if (value === undefined) {
    const text = defaultText(field, fallback);
    return text === ""
      ? { text }
      : { text, look: "default", note: "This cell is empty, so the default holds." };
  }
  if (typeof value === "number") return { text: shortNumber(value) };
  if (field.kind === "series" && isList(value)) {
    const view = listViews.get(value) ?? listView(value);
    listViews.set(value, view);
    return view;
  }
  if (field.kind === "series" && isRecord(value) && typeof value.base === "number") {
    return { text: fieldText(field, { ...value, base: Number(shortNumber(value.base, 5)) }), look: "varies" };
  }
  return { text: fieldText(field, value) };
}

/** Pixels for a column that holds these texts, estimated from their letters. */
export function widthFor(texts: Iterable<string>, least: number, most: number): number {
  let longest = 0;
  for (const text of texts)
    longest = Math.max(longest, text.length + (text.match(/[A-Zmw]/g)?.length ?? 0) / 2);
  return Math.min(most, Math.max(least, Math.ceil(longest * 7.8) + 16));
}
