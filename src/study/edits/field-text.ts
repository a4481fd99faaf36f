/** Typing into a field, and showing it. The grammar is that of the files' cells, in `study/cells`. */
import type { Field } from "../catalogue.ts";
import { numberText, type DecimalMark } from "../cells/numbers.ts";
import { Unreadable } from "../cells/quantity.ts";
import { readCellText, type CellContext, type NamedSeries } from "../cells/read.ts";
import { writeCell, type CellStyle } from "../cells/write.ts";
import { isList } from "../values.ts";

/** A `value` of `undefined` leaves the field out. `ambiguous` is a number that reads two ways, such as 1,500. */
export type Parsed = { value: unknown } | { error: string; ambiguous?: string };

export interface Spelling {
  /**
   * The decimal mark of a number that reads two ways. Without one, 1.500 has the page's own decimal point and
   * 1,500 is refused; "unknown" refuses both.
   */
  mark?: DecimalMark | "unknown";
  currency?: string;
  series?: NamedSeries;
}

function contextOf({ mark, ...rest }: Spelling): CellContext {
  const markOf: CellContext["markOf"] = (text) =>
    mark === "unknown" || (!mark && text.includes(",")) ? { cure: ". Type one of those." } : (mark ?? ".");
  return { ...rest, markOf };
}

/** Reads typed or pasted text. Only its spelling is judged here: a value out of range is for the checks to report. */
export function parseField(field: Field, text: string, spelling: Spelling = {}): Parsed {
  if (field.required && text.trim() === "") {
    const hint = field.unlimited ? ' Type "unlimited" for no limit.' : "";
    return { error: `${field.label} cannot be empty.${hint}` };
  }
  try {
    const value = readCellText(field, text.trim(), contextOf(spelling));
    if (field.kind === "periods" && isList(value)) return { value: [...new Set(value)] };
    return { value: field.kind === "boolean" && value === field.default ? undefined : value };
  } catch (error) {
    if (error instanceof Unreadable) return { error: error.message, ambiguous: error.ambiguous };
    throw error;
  }
}

/** A value with all its digits, as `parseField` reads it. One of the wrong type shows as JSON. */
export function fieldText(
  field: Field,
  value: unknown,
  mark: DecimalMark = ".",
  { onScreen = true }: Pick<CellStyle, "onScreen"> = {},
): string {
  if (field.kind !== "series" && isList(value) && value.length === 0) return "";
  const cell = writeCell(field, value, { mark, onScreen }) ?? value;
  if (typeof cell === "number") return numberText(cell, mark);
  return typeof cell === "string" ? cell : (JSON.stringify(cell) ?? "");
}
