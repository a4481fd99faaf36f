import type { Position, Study, TableName } from "../types.ts";
import { followRenames } from "./references.ts";
import {
  idText,
  mapRows,
  mapShared,
  rowIndexes,
  rowsOf,
  withField,
  withRows,
  type Row,
  type RowRef,
} from "./rows.ts";

export interface CellChange {
  row: number;
  field: string;
  /** `undefined` leaves the field out, so that it takes its default. */
  value: unknown;
}

/**
 * A changed id is a renaming only when the old id is gone and the new one is new. Otherwise references
 * already have a row to point at: a table pasted over itself in another order must not rewire the network.
 */
function renamings(before: readonly Row[], after: readonly Row[]): Map<string, string> {
  const oldIds = before.map((row) => idText(row.id));
  const newIds = after.map((row) => idText(row.id));
  const [had, has] = [new Set(oldIds), new Set(newIds)];
  const pairs = oldIds.map((id, index) => [id, newIds[index]] as const);
  return new Map(pairs.filter(([from, to]) => from !== "" && to !== "" && !has.has(from) && !had.has(to)));
}

/** Sets many cells of one table at once. What refers to a renamed row follows it. */
export function setCells(study: Study, table: TableName, changes: readonly CellChange[]): Study {
  const before = rowsOf(study, table);
  const edited = [...before];
  for (const { row, field, value } of changes) {
    if (row in edited) edited[row] = withField(edited[row], field, value);
  }
  const after = mapShared(before, (_, index) => edited[index]);
  const next = withRows(study, table, after);
  return changes.some(({ field }) => field === "id")
    ? followRenames(next, table, renamings(before, after))
    : next;
}

/** Sets one field, dotted where it is nested, of one element or of several. `undefined` restores the default. */
export function setField(
  study: Study,
  target: RowRef | readonly RowRef[],
  field: string,
  value: unknown,
): Study {
  const refs = [target].flat();
  return [...new Set(refs.map((ref) => ref.table))].reduce((next, table) => {
    const changes = rowIndexes(next, table, refs).map((row) => ({ row, field, value }));
    return setCells(next, table, changes);
  }, study);
}

/** Sets the positions of buses, by id. `undefined` forgets one. */
export function moveBuses(study: Study, positions: ReadonlyMap<string, Position | undefined>): Study {
  return mapRows(study, "buses", (bus) =>
    positions.has(idText(bus.id)) ? withField(bus, "position", positions.get(idText(bus.id))) : bus,
  );
}
