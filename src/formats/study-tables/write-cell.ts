import type { Field } from "../../study/catalogue.ts";
import { isList, isNumber, isRecord } from "../../study/values.ts";
import { toJson, writeName, writeText } from "../tables/exact-text.ts";
import { plainNumber } from "../tables/numbers.ts";
import type { OutputCell } from "../tables/write.ts";

const isText = (value: unknown): value is string => typeof value === "string";
const hasTwoFields = (value: unknown): value is Record<string, unknown> =>
  isRecord(value) && Object.keys(value).length === 2;

function periodsCell(ids: string[]): string {
  const plain =
    ids.length > 0 && ids.every((id) => /^[\p{L}\p{N}][^;,|\n]*$/u.test(id) && writeText(id) === id);
  return plain ? ids.join("; ") : toJson(ids);
}

/** `35 above 100`, since a spreadsheet would take `100: 35` for a time. */
function itemText(item: unknown): string | undefined {
  if (!hasTwoFields(item)) return undefined;
  const { above, cost, output, relativeLength } = item;
  if (isNumber(above) && isNumber(cost)) return `${plainNumber(cost)} above ${plainNumber(above)}`;
  const isRule = isText(output) && /^[a-z]+$/i.test(output) && isNumber(relativeLength);
  return isRule ? `${output}: ${plainNumber(relativeLength)}` : undefined;
}

/** Undefined where the value has no spelling in this field's column. A list of values is not a cell. */
export function writeCell(field: Field, value: unknown): OutputCell {
  switch (field.kind) {
    case "boolean":
      return typeof value === "boolean" ? value : undefined;
    case "number":
    case "integer":
      return isNumber(value) ? value : undefined;
    case "series":
      if (value === null && field.unlimited === "null") return "unlimited";
      if (hasTwoFields(value) && isNumber(value.base) && isText(value.profile)) {
        return `${plainNumber(value.base)} * ${writeName(value.profile)}`;
      }
      return isNumber(value) ? value : undefined;
    case "periods":
      return isList(value) && value.every(isText) ? periodsCell(value) : undefined;
    case "list": {
      const items = isList(value) ? value.map(itemText) : [undefined];
      return items.includes(undefined) ? undefined : items.join("; ") || "[]";
    }
    default:
      return isText(value) ? writeText(value) : undefined;
  }
}
