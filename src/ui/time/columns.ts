import type { Field } from "../../study/catalogue.ts";
import { headerWidth } from "../tables/input-columns.ts";
import type { SheetColumn } from "../tables/sheet/model.ts";
import { valueView } from "../tables/value-view.ts";

/** An editable column that takes its heading from a field, where `extra` does not say otherwise. */
export function fieldColumn(
  key: string,
  field: Field,
  value: (row: number) => unknown,
  extra: Partial<SheetColumn> = {},
): SheetColumn {
  return {
    key,
    label: field.label,
    unit: field.unit,
    help: field.help,
    width: Math.max(60, headerWidth(field.label)),
    numeric: field.kind === "number",
    field,
    value,
    view: (row) => valueView(field, value(row), field.default),
    ...extra,
  };
}

/** The cells of a column that only shows its values. */
export function readOnly<Value>(
  value: (row: number) => Value,
  text: (value: Value) => string = String,
): Pick<SheetColumn, "value" | "view"> {
  return { value, view: (row) => ({ text: text(value(row)) }) };
}
