/** The scope as one table, with a row for each level and the period's fields repeated in each. */
import type { Study } from "../types.ts";
import { setCells, type CellChange } from "./fields.ts";
import { addLevels, setLevelCells } from "./levels.ts";
import { regroupLevels } from "./regroup.ts";
import { idText, isRecord, listOf, rowsOf, type Row } from "./rows.ts";
import { scopeLevels, type ScopeLevel } from "./scope.ts";

export interface PeriodRow {
  periodRow: number;
  period: Row;
  /** A period that has no level, which is an error, still gets a row so that it can be mended. */
  level?: ScopeLevel;
}

export function periodRows(study: Study): PeriodRow[] {
  const levels = scopeLevels(study);
  let first = 0;
  return rowsOf(study, "periods").flatMap((period, periodRow) => {
    const own = levels.slice(first, (first += listOf(period.levels).length));
    return own.length === 0 ? { periodRow, period } : own.map((level) => ({ periodRow, period, level }));
  });
}

/** A triangle is whole or absent: a first corner brings the other two, and an emptied corner takes them with it. */
function withCorner(hydrology: unknown, corner: string, value: unknown): unknown {
  if (typeof value !== "number") return undefined;
  const mode = corner === "mode" ? value : corner === "low" ? Math.max(1, value) : Math.min(1, value);
  return { ...(isRecord(hydrology) ? hydrology : { low: mode, mode, high: mode }), [corner]: value };
}

function setHydrologyCells(study: Study, changes: readonly CellChange[]): Study {
  const rows = periodRows(study);
  const triangles = new Map<number, unknown>();
  // Empty cells go first, so that a triangle given on only one of its period's rows is kept.
  const emptyFirst = changes.toSorted(
    (a, b) => Number(a.value !== undefined) - Number(b.value !== undefined),
  );
  for (const { row, field, value } of emptyFirst) {
    const { periodRow, period } = rows[row];
    const held = triangles.has(periodRow) ? triangles.get(periodRow) : period.hydrology;
    triangles.set(periodRow, withCorner(held, field.replace("hydrology.", ""), value));
  }
  return setCells(
    study,
    "periods",
    [...triangles].map(([row, value]) => ({ row, field: "hydrology", value })),
  );
}

/** Says which period each of these rows' levels is in. */
function setPeriodIds(study: Study, changes: readonly CellChange[]): Study {
  const rows = periodRows(study);
  if (changes.every(({ row, value }) => rows[row].period.id === value)) return study;
  const given = new Map(changes.map(({ row, value }) => [row, value]));
  return regroupLevels(
    study,
    rows.flatMap(({ period, level }, row) => (level ? idText(given.get(row) ?? period.id) : [])),
  );
}

/**
 * Adds rows at the end, and sets cells of that table. A change's `field` is `period`, `hydrology.low`, `.mode`
 * or `.high`, or a field of a level. One changed `period` renames that period; several regroup the levels.
 */
export function setPeriodCells(study: Study, changes: readonly CellChange[], addedRows = 0): Study {
  const old = periodRows(study);
  const count = old.length + addedRows;
  const valid = changes.filter(({ row }) => row < count);
  const lacking = new Set(
    valid.flatMap(({ row }) => (row < old.length && !old[row].level ? old[row].periodRow : [])),
  );
  let next = [...lacking].reduce((mended, periodRow) => addLevels(mended, periodRow), study);
  if (addedRows > 0 && old.length === 0) next = { ...next, periods: [{ id: "period-1", levels: [] }] };
  if (addedRows > 0)
    next = addLevels(next, -1, addedRows + (periodRows(next).at(-1)?.level || old.length === 0 ? 0 : 1));

  const isHydrology = ({ field }: CellChange): boolean => field.startsWith("hydrology.");
  const rows = periodRows(next);
  const ofLevels = valid.filter((change) => change.field !== "period" && !isHydrology(change));
  next = setLevelCells(
    next,
    ofLevels.map((change) => ({ ...change, row: rows[change.row].level?.index ?? -1 })),
  );
  const ids = valid.filter(({ field }) => field === "period");
  const renames = ids.length === 1 && addedRows === 0;
  next = renames
    ? setCells(next, "periods", [{ row: rows[ids[0].row].periodRow, field: "id", value: ids[0].value }])
    : setPeriodIds(next, ids);
  return setHydrologyCells(next, valid.filter(isHydrology));
}
