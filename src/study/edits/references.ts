import { BRANCH_TABLES, BUS_FIELDS_OF, ELEMENT_TABLES, EQUIPMENT_TABLES, isAmong } from "../catalogue.ts";
import type { Study, TableName } from "../types.ts";
import { followBranchRenames } from "./members.ts";
import { idText, mapShared, mapTables, withField, type Row } from "./rows.ts";

export function withBusesRenamed(row: Row, table: TableName, names: ReadonlyMap<string, string>): Row {
  return BUS_FIELDS_OF[table].reduce((next, field) => {
    const name = names.get(idText(next[field]));
    return name === undefined ? next : withField(next, field, name);
  }, row);
}

function withPeriodsRenamed(row: Row, names: ReadonlyMap<string, string>): Row {
  if (!Array.isArray(row.maintenance)) return row;
  const renamed = mapShared<unknown>(row.maintenance, (period) => names.get(idText(period)) ?? period);
  return withField(row, "maintenance", renamed);
}

/** Points everything that refers to rows of `table` at their new ids. */
export function followRenames(study: Study, table: TableName, names: ReadonlyMap<string, string>): Study {
  if (names.size === 0) return study;
  if (table === "buses")
    return mapTables(study, ELEMENT_TABLES, (row, kind) => withBusesRenamed(row, kind, names));
  if (table === "periods") return mapTables(study, EQUIPMENT_TABLES, (row) => withPeriodsRenamed(row, names));
  return isAmong(BRANCH_TABLES, table) ? followBranchRenames(study, names) : study;
}
