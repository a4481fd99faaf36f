import { EQUIPMENT_TABLES } from "../catalogue.ts";
import type { Study } from "../types.ts";
import {
  idText,
  listOf,
  mapRows,
  mapTables,
  rowIndexes,
  rowsOf,
  withField,
  type Row,
  type RowRef,
} from "./rows.ts";

export function maintenanceOf(element: Row): string[] {
  return listOf(element.maintenance).map(idText);
}

export function withMaintenance(element: Row, periods: readonly string[]): Row {
  if (periods.length === 0 && maintenanceOf(element).length === 0) return element;
  return withField(element, "maintenance", periods.length > 0 ? periods : undefined);
}

/** Puts elements into maintenance in these periods, or takes them out of it. Lists stay in the scope's order. */
export function setMaintenance(
  study: Study,
  refs: readonly RowRef[],
  periods: readonly string[],
  out: boolean,
): Study {
  const order = new Map(rowsOf(study, "periods").map((period, index) => [idText(period.id), index]));
  const byOrder = (a: string, b: string): number =>
    (order.get(a) ?? order.size) - (order.get(b) ?? order.size);
  const named = new Set(periods);
  return EQUIPMENT_TABLES.reduce((next, table) => {
    const chosen = new Set(rowIndexes(next, table, refs));
    return mapRows(next, table, (element, row) => {
      if (!chosen.has(row)) return element;
      const others = maintenanceOf(element).filter((period) => !named.has(period));
      return withMaintenance(element, out ? [...others, ...named].sort(byOrder) : others);
    });
  }, study);
}

export function withoutMaintenanceIn(study: Study, periods: ReadonlySet<string>): Study {
  return mapTables(study, EQUIPMENT_TABLES, (element) => {
    const kept = maintenanceOf(element).filter((period) => !periods.has(period));
    return kept.length === maintenanceOf(element).length ? element : withMaintenance(element, kept);
  });
}
