/** The scope as one table, with a row for each level and the period's fields repeated in each. */
import { fieldOf } from "../catalogue.ts";
import type { Study } from "../types.ts";
import { setCells, type CellChange } from "./fields.ts";
import { addLevels, setLevelCells } from "./levels.ts";
import { regroupLevels } from "./regroup.ts";
import { idText, isRecord, listOf, mapRows, rowsOf, withField, type Row } from "./rows.ts";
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

/** The fields of a period other than its id and its levels, which each of its rows shows. */
const isOfPeriod = ({ field }: CellChange): boolean =>
  field !== "id" && fieldOf("periods", field) !== undefined;

function setSharedCells(study: Study, changes: readonly CellChange[]): Study {
  const rows = periodRows(study);
  const periods = [...rowsOf(study, "periods")];
  // Empty cells go first, so that a value given on only one of its period's rows is kept.
  const emptyFirst = changes.toSorted(
    (a, b) => Number(a.value !== undefined) - Number(b.value !== undefined),
  );
  for (const { row, field, value } of emptyFirst) {
    const { periodRow } = rows[row];
    const [name, corner] = field.split(".");
    const period = periods[periodRow];
    periods[periodRow] = withField(period, name, corner ? withCorner(period[name], corner, value) : value);
  }
  return mapRows(study, "periods", (_, row) => periods[row]);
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
 * Adds rows at the end, and sets cells of that table. A change's `field` is `period`, another field of
 * a period, or a field of a level. One changed `period` renames that period; several regroup the levels.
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

  const rows = periodRows(next);
  const ofLevels = valid.filter((change) => change.field !== "period" && !isOfPeriod(change));
  next = setLevelCells(
    next,
    ofLevels.map((change) => ({ ...change, row: rows[change.row].level?.index ?? -1 })),
  );
  const ids = valid.filter(({ field }) => field === "period");
  const renames = ids.length === 1 && addedRows === 0;
  next = renames
    ? setCells(next, "periods", [{ row: rows[ids[0].row].periodRow, field: "id", value: ids[0].value }])
    : setPeriodIds(next, ids);
  return setSharedCells(next, valid.filter(isOfPeriod));
}
