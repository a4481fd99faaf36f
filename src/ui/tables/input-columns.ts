import {
  CATALOGUE,
  defaultOf,
  flatFields,
  holdsMembers,
  unitOf,
  valueAt,
  type Field,
} from "../../study/catalogue.ts";
import { currencyOf, isSecure } from "../../study/defaults.ts";
import { idText, rowsOf, valueInLevel, whyNotId } from "../../study/edits/index.ts";
import { SECURITY_NAMES } from "../../study/fields/elements.ts";
import type { ElementTable, Study } from "../../study/types.ts";
import { isRecord } from "../../study/values.ts";
import type { SheetColumn } from "./sheet/model.ts";
import { valueView, widthFor } from "./value-view.ts";

/** Widths are fitted to this many rows, which keeps an edit of a long table quick. */
const ROWS_MEASURED = 200;

export function headerWidth(label: string): number {
  return Math.ceil(label.length * 6.5) + 20;
}

/** Without security limits their columns come last, where they are out of the way and still take a paste. */
function orderedFields(study: Study, table: ElementTable): Field[] {
  const { leading, fields } = CATALOGUE[table];
  const last = isSecure(study) ? [] : SECURITY_NAMES;
  const rank = ({ name }: Field): number =>
    leading.includes(name) ? leading.indexOf(name) : leading.length + Number(last.includes(name));
  return flatFields(fields).sort((a, b) => rank(a) - rank(b));
}

/** One column for each field of a table. A series sorts by its value in the level with the index `level`. */
export function inputColumns(study: Study, table: ElementTable, level: number): SheetColumn[] {
  const rows = rowsOf(study, table);
  const fields = orderedFields(study, table);
  const measured = Array.from({ length: Math.min(rows.length, ROWS_MEASURED) }, (_, at) =>
    Math.floor((at * rows.length) / Math.min(rows.length, ROWS_MEASURED)),
  );
  return fields.map((field): SheetColumn => {
    const value = (row: number): unknown => valueAt(rows[row], field.name);
    const fallback = (row: number): unknown => defaultOf(field, rows[row], fields, study);
    const view: SheetColumn["view"] = (row) => valueView(field, value(row), fallback(row));
    const isSeries = field.kind === "series";
    const texts = measured.map((row) => view(row)).map(({ text, look }) => (look ? `${text}  ` : text));
    return {
      key: field.name,
      label: field.label,
      unit: unitOf(field, currencyOf(study)) || undefined,
      help: field.help,
      width: Math.max(
        headerWidth(field.label),
        widthFor(texts, field.kind === "text" ? 76 : 64, holdsMembers(field) ? 200 : 170),
      ),
      numeric: isSeries || field.kind === "number",
      pin: field.kind === "id" ? "start" : undefined,
      field,
      value,
      view,
      sortValue: (row) => {
        const held = value(row) === undefined ? fallback(row) : value(row);
        if (held === undefined || held === null) return field.unlimited ? Infinity : undefined;
        return isSeries ? valueInLevel(study, held, level) : held;
      },
      refuse:
        field.kind === "id"
          ? (row, id) => whyNotId(study, table, String(id), idText(rows[row].id))
          : undefined,
      suggestions:
        field.kind === "bus" ? () => rowsOf(study, "buses").map((bus) => idText(bus.id)) : undefined,
      opens: isSeries ? (row) => Array.isArray(value(row)) || isRecord(value(row)) : undefined,
    };
  });
}
