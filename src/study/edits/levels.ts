import type { Study } from "../types.ts";
import type { CellChange } from "./fields.ts";
import { copyId, idSource, takenIds } from "./ids.ts";
import { withoutMaintenanceIn } from "./maintenance.ts";
import { idText, mapRows, rowsOf, withField } from "./rows.ts";
import { periodOf, planOf, scopeLevels, withScope, type PlannedLevel, type PlannedPeriod } from "./scope.ts";

const FIRST_LEVEL = { id: "base", hours: 1 };

function levelIds(period: PlannedPeriod): Set<string> {
  return new Set(period.levels.map(({ level }) => idText(level.id)));
}

/** A level for a period that has none to copy. Its series values are those of the scope's last level. */
function firstLevel(study: Study): PlannedLevel {
  const last = scopeLevels(study).at(-1);
  return { level: FIRST_LEVEL, origin: last ? [{ index: last.index, weight: 1 }] : [] };
}

/** Sets fields of levels; a change's `row` is the level's index in the scope. */
export function setLevelCells(study: Study, changes: readonly CellChange[]): Study {
  const plan = planOf(study);
  const levels = plan.flatMap((period) => period.levels);
  for (const { row, field, value } of changes) {
    if (row in levels) levels[row].level = withField(levels[row].level, field, value);
  }
  return mapRows(study, "periods", (_, row) => periodOf(plan[row]));
}

/** Adds levels at the end of a period. They start as copies of its last one, series values included. */
export function addLevels(study: Study, periodRow: number, count = 1): Study {
  const plan = planOf(study);
  const period = plan.at(periodRow);
  if (!period) return study;
  const { level, origin } = period.levels.at(-1) ?? firstLevel(study);
  const nextId = idSource(levelIds(period), "level-", period.levels.length + 1);
  for (let added = 0; added < count; added++)
    period.levels.push({ level: { ...level, id: nextId() }, origin });
  return withScope(study, plan);
}

/** Puts a copy after each of these levels of the scope. */
export function duplicateLevels(study: Study, indexes: readonly number[]): Study {
  const chosen = new Set(indexes);
  const plan = planOf(study).map((period) => {
    const taken = levelIds(period);
    const levels = period.levels.flatMap(({ level, origin }) => [
      { level, origin },
      ...(chosen.has(origin[0].index)
        ? [{ level: { ...level, id: copyId(taken, idText(level.id)) }, origin }]
        : []),
    ]);
    return { ...period, levels };
  });
  return withScope(study, plan);
}

/** The rows of the periods that would be left with no level. */
export function periodsEmptiedBy(study: Study, indexes: readonly number[]): number[] {
  const chosen = new Set(indexes);
  return planOf(study).flatMap(({ levels }, row) =>
    levels.length > 0 && levels.every(({ origin }) => chosen.has(origin[0].index)) ? row : [],
  );
}

/** Deletes levels of the scope with their values in every series. A period goes with its last level. */
export function deleteLevels(study: Study, indexes: readonly number[]): Study {
  const chosen = new Set(indexes);
  const plan = planOf(study).map((period) => ({
    ...period,
    levels: period.levels.filter(({ origin }) => !chosen.has(origin[0].index)),
  }));
  return deletePeriods(withScope(study, plan), periodsEmptiedBy(study, indexes));
}

/** Adds periods at the end. They start with the levels, fields and series values of the last one. */
export function addPeriods(study: Study, ids: readonly string[]): Study {
  const plan = planOf(study);
  const last = plan.at(-1);
  const levels = last && last.levels.length > 0 ? last.levels : [firstLevel(study)];
  return withScope(study, [
    ...plan,
    ...ids.map((id) => ({ ...last, period: { ...last?.period, id }, levels })),
  ]);
}

/** Puts a copy after each of these periods. Nothing is in maintenance in a copy. */
export function duplicatePeriods(study: Study, rows: readonly number[]): Study {
  if (rows.length === 0) return study;
  const chosen = new Set(rows);
  const taken = takenIds(study, "periods");
  const plan = planOf(study).flatMap(({ period, ...rest }, row) => [
    { period, ...rest },
    ...(chosen.has(row) ? [{ period: { ...period, id: copyId(taken, idText(period.id)) }, ...rest }] : []),
  ]);
  return withScope(study, plan);
}

/** The ids that no row of `table` holds once these rows are gone. */
export function vanishingIds(study: Study, table: "buses" | "periods", rows: readonly number[]): Set<string> {
  const chosen = new Set(rows);
  const ids = rowsOf(study, table).map((row) => idText(row.id));
  const kept = new Set(ids.filter((_, row) => !chosen.has(row)));
  return new Set(ids.filter((id) => id !== "" && !kept.has(id)));
}

export function deletePeriods(study: Study, rows: readonly number[]): Study {
  if (rows.length === 0) return study;
  const chosen = new Set(rows);
  const shorter = withScope(
    study,
    planOf(study).filter((_, row) => !chosen.has(row)),
  );
  return withoutMaintenanceIn(shorter, vanishingIds(study, "periods", rows));
}

function swapped<T>(items: readonly T[], place: number, step: -1 | 1): T[] | undefined {
  if (!(place in items && place + step in items)) return undefined;
  return items.with(place, items[place + step]).with(place + step, items[place]);
}

/** Moves a period one place earlier or later, with its values in every series. */
export function movePeriod(study: Study, row: number, step: -1 | 1): Study {
  const plan = swapped(planOf(study), row, step);
  return plan ? withScope(study, plan) : study;
}

/** Moves a level one place earlier or later within its period, with its value in every series. */
export function moveLevel(study: Study, index: number, step: -1 | 1): Study {
  const level = scopeLevels(study).at(index);
  const plan = planOf(study);
  const levels = level && swapped(plan[level.periodRow].levels, level.place, step);
  return levels ? withScope(study, plan.with(level.periodRow, { ...plan[level.periodRow], levels })) : study;
}
