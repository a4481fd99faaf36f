import type { ElementTable, Study, TableName } from "../types.ts";
import { idText, mapRows, mapShared, withField, type Row } from "./rows.ts";

export const EQUIPMENT_TABLES = ["circuits", "links", "thermal", "hydro", "renewables"] as const;

export type EquipmentTable = (typeof EQUIPMENT_TABLES)[number];

export const BUS_FIELDS: Record<EquipmentTable, readonly string[]> = {
  circuits: ["from", "to"],
  links: ["from", "to"],
  thermal: ["bus"],
  hydro: ["bus"],
  renewables: ["bus"],
};

export function mapEquipment(study: Study, change: (row: Row, table: EquipmentTable) => Row): Study {
  return EQUIPMENT_TABLES.reduce((next, table) => mapRows(next, table, (row) => change(row, table)), study);
}

export function withBusesRenamed(row: Row, table: ElementTable, names: ReadonlyMap<string, string>): Row {
  if (table === "buses") return row;
  return BUS_FIELDS[table].reduce((next, field) => {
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
  if (table === "buses") return mapEquipment(study, (row, kind) => withBusesRenamed(row, kind, names));
  if (table === "periods") return mapEquipment(study, (row) => withPeriodsRenamed(row, names));
  return study;
}
