/** A field's value as a cell, which `readCellText` gives back. */
import { holdsMembers, type Field } from "../catalogue.ts";
import { isList, isNumber, isRecord } from "../values.ts";
import { readName, readText, toJson, writeName, writeText } from "./exact-text.ts";
import { memberText } from "./members.ts";
import { numberText, plainNumber, type DecimalMark } from "./numbers.ts";

export interface CellStyle {
  mark?: DecimalMark;
  /** For the page's own fields, which need none of the guards against a file's or a spreadsheet's guesses. */
  onScreen?: boolean;
}

const isText = (value: unknown): value is string => typeof value === "string";
const hasTwoFields = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && Object.keys(value).length === 2;

const partText = (value: number, { mark, onScreen }: CellStyle): string =>
  (onScreen ? numberText : plainNumber)(value, mark);

function periodsCell(ids: string[]): string {
  const plain =
    ids.length > 0 && ids.every((id) => /^[\p{L}\p{N}][^;,|\n]*$/u.test(id) && writeText(id) === id);
  return plain ? ids.join("; ") : toJson(ids);
}

/** `35 above 100`, since a spreadsheet would take `100: 35` for a time. */
function itemText(item: unknown, style: CellStyle): string | undefined {
  if (!hasTwoFields(item)) return undefined;
  const { above, cost, output, relativeLength } = item;
  if (isNumber(above) && isNumber(cost)) return `${partText(cost, style)} above ${partText(above, style)}`;
  const isRule = isText(output) && /^[a-z]+$/i.test(output) && isNumber(relativeLength);
  return isRule ? `${output}: ${partText(relativeLength, style)}` : undefined;
}

function seriesCell(value: unknown, style: CellStyle): string | number | undefined {
  if (hasTwoFields(value) && isNumber(value.base) && isText(value.profile)) {
    const { base, profile } = value;
    const isPlain = style.onScreen && profile !== "" && readName(profile.trim()) === profile;
    return `${partText(base, style)} ${style.onScreen ? "×" : "*"} ${isPlain ? profile : writeName(profile)}`;
  }
  if (!isList(value) || !value.every(isNumber)) return isNumber(value) ? value : undefined;
  const items = value.map((item) => partText(item, style)).join("; ");
  // Without a semicolon, [1,5] would be two values.
  return value.length > 1 ? items : `[${items}${items.includes(",") ? ";" : ""}]`;
}

/** Undefined where the value has no spelling in this field's column. */
export function writeCell(
  field: Field,
  value: unknown,
  style: CellStyle = {},
): string | number | boolean | undefined {
  switch (field.kind) {
    case "boolean":
      return typeof value === "boolean" ? value : undefined;
    case "number":
    case "integer":
      return isNumber(value) ? value : undefined;
    case "series":
      return value === null && field.unlimited === "null" ? "unlimited" : seriesCell(value, style);
    case "periods":
      return isList(value) && value.every(isText) ? periodsCell(value) : undefined;
    case "list": {
      const write = (item: unknown): string | undefined =>
        holdsMembers(field)
          ? memberText(item, (size) => partText(size, style), style.onScreen)
          : itemText(item, style);
      const items = isList(value) ? value.map(write) : [undefined];
      return items.includes(undefined) ? undefined : items.join("; ") || "[]";
    }
    default:
      if (!isText(value)) return undefined;
      return style.onScreen && readText(value) === value ? value : writeText(value);
  }
}
