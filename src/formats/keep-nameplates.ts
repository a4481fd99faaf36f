/** A unit does not get smaller because a series takes the place of its max, or hours are averaged. */
import { UNIT_TABLES } from "../study/catalogue.ts";
import { installedPower, type RatedUnit } from "../study/installed-power.ts";
import type { Study } from "../study/types.ts";
import { isList, isRecord, someNames } from "../study/values.ts";
import { laterValues, withNeededVersion } from "../study/version.ts";

type Unit = Omit<RatedUnit, "kind"> & { id: string };

/**
 * Gives a nameplate to each unit whose max is now a series that peaks below what it had installed. A max that
 * is one number, or a base times factors up to 1, states the size itself. `notes` are sentences for the user.
 */
export function keepNameplates(before: Study, after: Study): { study: Study; notes: string[] } {
  const kept: string[] = [];
  const study = { ...after };
  for (const table of UNIT_TABLES) {
    const old = new Map<string, Unit>(before[table]?.map((unit) => [unit.id, unit]));
    const units = after[table]?.map((unit: Unit) => {
      const was = old.get(unit.id);
      if (!was || unit.nameplate !== undefined) return unit;
      const now = installedPower({ ...unit, kind: table }, after) ?? 0;
      const isStated = !isList(unit.max) && !(isRecord(unit.max) && now > Number(unit.max.base));
      const nameplate = installedPower({ ...was, kind: table }, before) ?? 0;
      if (isStated || nameplate <= now) return unit;
      kept.push(unit.id);
      return { ...unit, nameplate };
    });
    if (units) Object.assign(study, { [table]: units });
  }
  if (kept.length === 0) return { study: after, notes: [] };
  // A later version would give an effect to the unknown fields that it has names for.
  if (laterValues(after).length > 0) {
    const note = `Capacity factors are now measured against a lower max, unless you give these units a nameplate: ${someNames(kept)}.`;
    return { study: after, notes: [note] };
  }
  const note = `The highest max that a unit had is kept as its nameplate, for its capacity factor: ${someNames(kept)}.`;
  return { study: withNeededVersion(study), notes: [note] };
}
