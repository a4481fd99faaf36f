import { group } from "d3";
import { currencyOf } from "../../study/defaults.ts";
import { profileValues, scopeLevels, setProfile, type CellChange } from "../../study/edits/index.ts";
import { withValues } from "../../study/edits/series-forms.ts";
import { field } from "../../study/fields/field.ts";
import type { Study } from "../../study/types.ts";
import { isNumber } from "../../study/values.ts";
import { edit } from "../store/study.ts";
import { headerWidth } from "../tables/input-columns.ts";
import type { SheetColumn, SheetModel } from "../tables/sheet/model.ts";
import { fieldColumn } from "./columns.ts";
import { levelLabelColumns, levelName } from "./level-labels.ts";

const PROFILE_PREFIX = "profile:";

export const profileKey = (name: string): string => PROFILE_PREFIX + name;

export function profileOfKey(key: string): string | undefined {
  return key.startsWith(PROFILE_PREFIX) ? key.slice(PROFILE_PREFIX.length) : undefined;
}

export function profileColumn(study: Study, name: string): SheetColumn {
  const help = "A factor that multiplies the base of each series that follows this profile.";
  const spec = field(name, name, "number", help, { required: true });
  const value = (row: number): unknown => profileValues(study, name)?.[row];
  const width = Math.min(160, Math.max(84, headerWidth(name)));
  return fieldColumn(profileKey(name), spec, value, { unit: "× base", width });
}

export function writeProfiles(label: string, changes: readonly CellChange[]): void {
  edit(label, (study) =>
    [...group(changes, (change) => change.field)].reduce((next, [key, cells]) => {
      const name = profileOfKey(key);
      return name === undefined
        ? next
        : setProfile(next, name, withValues(next, profileValues(next, name) ?? [], cells));
    }, study),
  );
}

/** A sheet with one row for each level of the scope. */
export function levelSheet(
  study: Study,
  name: string,
  columns: SheetColumn[],
  write: SheetModel["write"],
): SheetModel {
  const levels = scopeLevels(study);
  return {
    name,
    singular: "level",
    plural: "levels",
    currency: currencyOf(study),
    columns: [...levelLabelColumns(levels), ...columns],
    rowCount: levels.length,
    rowName: (row) => levelName(levels[row]),
    problemAt: (row, key) => {
      const column = columns.find((other) => other.key === key);
      const value = column?.value(row);
      if (!column?.field || isNumber(value) || (value === undefined && key === ":values")) return undefined;
      return { severity: "error", message: `${column.label} needs a number in ${levelName(levels[row])}.` };
    },
    write,
  };
}
