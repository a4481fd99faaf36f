import { BRANCH_TABLES, BUS_FIELDS_OF, CATALOGUE, ELEMENT_TABLES, isAmong } from "../catalogue.ts";
import type { ElementRef, ElementTable, Study, TableName } from "../types.ts";
import { copyId, idSource, takenIds } from "./ids.ts";
import { addPeriods, duplicatePeriods } from "./levels.ts";
import { withMembersRenamed } from "./members.ts";
import { withBusesRenamed } from "./references.ts";
import { idText, isRecord, rowIndexes, rowsOf, withRows, type Row, type RowRef } from "./rows.ts";

/** How far a copied bus stands from its original, as a share of the width of the whole drawing. */
const COPY_OFFSET = 0.06;

/** The required fields of a new element, with values that solve. */
function starter(study: Study, table: ElementTable): Row {
  if (table === "interfaces") {
    const branches = BRANCH_TABLES.flatMap((kind) => rowsOf(study, kind));
    return { members: branches.slice(0, 1).map(({ id }) => ({ id: idText(id) })) };
  }
  const buses = rowsOf(study, "buses");
  const ends = BUS_FIELDS_OF[table].map((field, index) => [field, idText(buses.at(index)?.id)] as const);
  return { ...Object.fromEntries(ends), ...CATALOGUE[table].starter };
}

function newIds(study: Study, table: TableName, count: number): string[] {
  const rows = rowsOf(study, table);
  const numbered = table === "buses" && rows.length > 0 && rows.every((bus) => /^\d+$/.test(idText(bus.id)));
  const next = idSource(takenIds(study, table), numbered ? "" : CATALOGUE[table].idPrefix, rows.length + 1);
  return Array.from({ length: count }, next);
}

/** Adds rows at the end of a table, each with a free id and with `fields` over values that solve. */
export function addRows(study: Study, table: TableName, count: number, fields: Row = {}): Study {
  if (count <= 0) return study;
  const ids = newIds(study, table, count);
  if (table === "periods") return addPeriods(study, ids);
  const values = { ...starter(study, table), ...fields };
  return withRows(study, table, [...rowsOf(study, table), ...ids.map((id) => ({ id, ...values }))]);
}

export function addElement(
  study: Study,
  table: TableName,
  fields: Row = {},
): { study: Study; ref: ElementRef } {
  const next = addRows(study, table, 1, fields);
  return { study: next, ref: { table, id: idText(rowsOf(next, table).at(-1)?.id) } };
}

function positionOf({ position }: Row): { x: number; y: number } | undefined {
  if (!isRecord(position) || typeof position.x !== "number" || typeof position.y !== "number")
    return undefined;
  return { x: position.x, y: position.y };
}

function copyOffset(study: Study): number {
  const positions = rowsOf(study, "buses").flatMap((bus) => positionOf(bus) ?? []);
  const reach = positions.reduce(
    (far, { x, y }) => Math.max(far, Math.hypot(x - positions[0].x, y - positions[0].y)),
    0,
  );
  return reach > 0 ? (2 * COPY_OFFSET * reach) / Math.cbrt(positions.length) : 1;
}

/**
 * Puts a copy after each element. Copies of equipment stand at the copies of their buses, and copies of interfaces
 * hold the copies of their members, where there are any.
 */
export function duplicateElements(
  study: Study,
  refs: readonly RowRef[],
): { study: Study; refs: ElementRef[] } {
  const copies: ElementRef[] = [];
  const copiedBuses = new Map<string, string>();
  const copiedBranches = new Map<string, string>();
  const offset = copyOffset(study);
  let next = study;
  for (const table of ELEMENT_TABLES) {
    const chosen = new Set(rowIndexes(study, table, refs));
    if (chosen.size === 0) continue;
    const taken = takenIds(next, table);
    const rows = rowsOf(study, table).flatMap((row, index) => {
      if (!chosen.has(index)) return [row];
      const id = copyId(taken, idText(row.id));
      copies.push({ table, id });
      if (table === "buses") copiedBuses.set(idText(row.id), id);
      if (isAmong(BRANCH_TABLES, table)) copiedBranches.set(idText(row.id), id);
      const at = positionOf(row);
      const moved = at && { position: { x: at.x + offset, y: at.y + offset } };
      const copy =
        table === "interfaces"
          ? withMembersRenamed(row, copiedBranches)
          : withBusesRenamed(row, table, copiedBuses);
      return [row, { ...copy, id, ...moved }];
    });
    next = withRows(next, table, rows);
  }
  next = duplicatePeriods(next, rowIndexes(study, "periods", refs));
  const oldPeriods = takenIds(study, "periods");
  const newPeriods = [...takenIds(next, "periods")].filter((id) => !oldPeriods.has(id));
  return {
    study: next,
    refs: [...copies, ...newPeriods.map((id): ElementRef => ({ table: "periods", id }))],
  };
}
