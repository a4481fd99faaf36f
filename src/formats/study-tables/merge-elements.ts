import { CATALOGUE, valueAt } from "../../study/catalogue.ts";
import type { ElementTable, Study } from "../../study/types.ts";
import { counted, isList, rowsOf, showValue, type Row as Fields } from "../../study/values.ts";
import type { InputTable } from "../tables/input-table.ts";
import { elementFields } from "./layout.ts";
import { withVersionRead } from "./merge-version.ts";
import { ElementReader, hasCoordinates } from "./read-elements.ts";
import { mapRows, noteOtherColumns, requireFields, setValue } from "./read-row.ts";
import { SeriesColumns } from "./series-columns.ts";
import { namedLists } from "./write-study.ts";

/** A table that was exported from this study names its series and profiles. */
export function seriesOf(study: Study): SeriesColumns {
  const series = new SeriesColumns();
  const column = { label: "The study", hasUnit: true };
  for (const [name, { values }] of namedLists(study))
    series.add("series", { ...column, name, title: name, values });
  for (const [name, values] of Object.entries(study.profiles ?? {})) {
    if (isList(values)) series.add("profiles", { ...column, name, title: name, values });
  }
  return series;
}

function updated(
  old: Fields,
  values: Fields,
  table: InputTable,
  row: InputTable["rows"][number],
  kind: ElementTable,
): Fields {
  const result = { ...values, ...old };
  for (const { name } of elementFields(kind)) {
    const value = valueAt(values, name);
    if (value !== undefined || table.raw(row, name) !== "") setValue(result, name, value);
  }
  return result;
}

/** Rows are matched by id. Unless `replace` is set, other rows stay, and so does what a row leaves empty. */
export function mergeElements(study: Study, kind: ElementTable, table: InputTable, replace: boolean): Study {
  const { notes } = table.reading;
  const { singular, plural } = CATALOGUE[kind];
  const fields = elementFields(kind);
  const reader = new ElementReader(study.buses, seriesOf(study), study.baseMva);
  const before = rowsOf(study[kind]);
  const existing = new Map(before.map((row) => [row.id, row]));
  const read = new Map<unknown, Fields>();
  if (!table.has("id")) throw table.missingColumn("id");
  noteOtherColumns(table, fields);
  mapRows(table, (row) => {
    const id = table.requiredText(row, "id");
    if (read.has(id)) throw table.error(row, "id", `${showValue(id)} is given twice.`);
    const old = replace ? undefined : existing.get(id);
    const values = reader.read(table, row, kind, old);
    if (!old) requireFields(table, row, fields, values);
    read.set(id, old ? updated(old, values, table, row, kind) : values);
  });
  const added = [...read.values()].filter((row) => !existing.has(row.id));
  notes.read(
    `${counted(added.length, singular, plural)} to add, and ${counted(read.size - added.length, singular, plural)} to ${replace ? "replace" : "update"}`,
  );
  if (replace)
    for (const { id } of before)
      if (!read.has(id))
        notes.leaveOut(`The study's ${plural} that are not in the table, which are deleted`, String(id));
  const rows = replace ? [...read.values()] : [...before.map((row) => read.get(row.id) ?? row), ...added];
  const merged = {
    ...study,
    [kind]: rows,
    ...(kind === "buses" && hasCoordinates(table) && { geographic: true }),
  };
  return withVersionRead(study, merged, table.reading);
}
