import { EQUIPMENT_TABLES } from "../catalogue.ts";
import type { Study } from "../types.ts";
import { maintenanceOf, withMaintenance } from "./maintenance.ts";
import { idText, mapTables } from "./rows.ts";
import { planOf, scopeLevels, withScope, type PlannedPeriod } from "./scope.ts";

/**
 * Gives each level of the scope the period named for it, as a pasted column of period ids does. Neighbours with
 * the same id form a period. A new period takes the hydrology and cycles of the one that its first level was in, and also
 * its maintenance if that one is gone.
 */
export function regroupLevels(study: Study, periodIds: readonly string[]): Study {
  const old = planOf(study);
  const oldById = new Map(old.map((planned) => [idText(planned.period.id), planned]));
  const kept = new Set(periodIds);
  const heirs = new Map([...oldById.keys()].filter((id) => !kept.has(id)).map((id) => [id, [] as string[]]));
  const plan: PlannedPeriod[] = [];
  for (const { index, periodRow, periodId, place } of scopeLevels(study)) {
    const id = periodIds[index];
    if (id !== periodIds[index - 1]) {
      const { period, chain } = oldById.get(id) ?? old[periodRow];
      plan.push({ period: oldById.has(id) ? period : { ...period, id }, chain, levels: [] });
      if (!oldById.has(id)) heirs.get(periodId)?.push(id);
    }
    plan[plan.length - 1].levels.push(old[periodRow].levels[place]);
  }
  const empty = old.filter(({ levels }) => levels.length === 0);
  for (const { period } of empty) heirs.delete(idText(period.id));
  return mapTables(withScope(study, [...plan, ...empty]), EQUIPMENT_TABLES, (element) =>
    withMaintenance(
      element,
      maintenanceOf(element).flatMap((id) => heirs.get(id) ?? id),
    ),
  );
}
