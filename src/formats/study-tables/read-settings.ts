import { measureOf } from "../../study/cells/units.ts";
import { InputError } from "../../study/problems.ts";
import { nearest } from "../../study/suggest.ts";
import { showValue, type Row as Fields } from "../../study/values.ts";
import { Headings, type Column } from "../tables/header.ts";
import type { Reading } from "../tables/reading.ts";
import type { Row } from "../tables/rows.ts";
import { keyOf, type RawSheet } from "../tables/sheet.ts";
import { InputTable } from "../tables/input-table.ts";
import { EXTRA, SETTINGS, TABLES_FORMAT, TABLES_VERSION } from "./layout.ts";
import { mapRows, readCell, readExtra, setValue } from "./read-row.ts";

const NAMES = new Headings(
  SETTINGS.map((field) => ({
    key: field.name,
    names: [field.label, field.name.replace(/^.*\./, ""), field.label.replace(/^(Losses|Sampling) /, "")],
    measure: measureOf(field),
  })),
);

export function openSettingsTable(sheet: RawSheet, reading: Reading): InputTable {
  const columns = [
    { key: "setting", names: ["key", "field", "parameter", "name"], required: true },
    { key: "value", required: true },
  ];
  return new InputTable(sheet, { columns }, reading);
}

function checkFormat(table: InputTable, row: Row, name: string): void {
  const text = table.raw(row, "value");
  if (name === "format" && ![TABLES_FORMAT, "ohmbench-study", ""].includes(text)) {
    throw table.error(row, "value", `these are not Ohmbench's tables: their format is ${showValue(text)}.`);
  }
  if (name === "version" && table.finite(row, "value", TABLES_VERSION) > TABLES_VERSION) {
    throw new InputError(
      `These tables have format version ${text}, from a newer Ohmbench. This one reads up to version ${TABLES_VERSION}: update it to open them.`,
    );
  }
}

export function readSettings(table: InputTable): Fields {
  const nameOf = (row: Row): string => keyOf(table.raw(row, "setting"));
  const extra = table.rows.find((row) => nameOf(row) === EXTRA);
  const settings = extra ? readExtra(table, extra, "value") : {};
  const seen = new Set<string>();
  for (const row of table.rows) checkFormat(table, row, nameOf(row));
  mapRows(table, (row) => {
    if (["format", "version", EXTRA].includes(nameOf(row)) || table.raw(row, "value") === "") return;
    const title = table.raw(row, "setting");
    const { spec, unitText } = NAMES.match(title);
    const field = SETTINGS.find(({ name }) => name === spec?.key);
    if (!field) {
      const slip = nearest(
        title,
        SETTINGS.map(({ name }) => name),
      );
      return table.reading.notes.leaveOut(
        `The unknown setting ${showValue(title)} in ${table.label}${slip ? `; did you mean ${slip}` : ""}`,
      );
    }
    if (seen.size === seen.add(field.name).size)
      throw table.error(row, "setting", `${field.name} is set twice.`);
    // Each row has its own kind of value, so it is read as a column of its own.
    const column = { ...(table.column("value") as Column), measure: measureOf(field), unitText };
    const value = readCell({ table, row, column, field });
    if (value !== undefined) setValue(settings, field.name, value);
  });
  return settings;
}
