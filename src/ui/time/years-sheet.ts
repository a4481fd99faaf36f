import { group, sum } from "d3";
import { idText, listOf, profileValues, rowsOf, type CellChange } from "../../study/edits/index.ts";
import { withValues } from "../../study/edits/series-forms.ts";
import { profilesOfYear, setYearProfile } from "../../study/edits/years.ts";
import { field } from "../../study/fields/field.ts";
import { formatShare } from "../../study/number-format.ts";
import type { Study } from "../../study/types.ts";
import { isNumber, sameValue } from "../../study/values.ts";
import { edit } from "../store/study.ts";
import { headerWidth } from "../tables/input-columns.ts";
import type { SheetColumn, SheetModel } from "../tables/sheet/model.ts";
import { valueView } from "../tables/value-view.ts";
import { fieldColumn } from "./columns.ts";
import { levelSheet, profileColumn } from "./level-sheet.ts";

const YEAR_PREFIX = "year:";

/** A year's column is keyed by its row in the study, which outlasts a change of its id. */
export const yearKey = (row: number): string => YEAR_PREFIX + row;

export function yearOfKey(key: string): number | undefined {
  return key.startsWith(YEAR_PREFIX) ? Number(key.slice(YEAR_PREFIX.length)) : undefined;
}

/** What a year holds in place of a profile, if anything. */
export function ownValues(study: Study, row: number, profile: string): readonly unknown[] | undefined {
  const values = profilesOfYear(rowsOf(study, "years").at(row) ?? {}).get(profile);
  return values === undefined ? undefined : listOf(values);
}

/** The share of samples that draw each year. A weight at fault counts as none. */
export function chancesOf(study: Study): number[] {
  const weights = rowsOf(study, "years").map(({ weight = 1 }) =>
    isNumber(weight) ? Math.max(0, weight) : 0,
  );
  const total = sum(weights) || 1;
  return weights.map((weight) => weight / total);
}

function yearColumns(study: Study, profile: string): SheetColumn[] {
  const chances = chancesOf(study);
  const shared = profileValues(study, profile);
  return rowsOf(study, "years").map((year, row) => {
    const id = idText(year.id);
    const own = ownValues(study, row, profile);
    const help = `The profile ${profile} in the weather year ${id}, and the share of samples that draw that year. Grey values are the study's own.`;
    const spec = field(id, id, "number", help);
    return fieldColumn(yearKey(row), spec, (level) => (own ?? shared)?.[level], {
      unit: formatShare(chances[row], 3),
      width: Math.min(140, Math.max(72, headerWidth(id))),
      view: (level) => valueView(spec, own?.[level], own ? undefined : shared?.[level]),
    });
  });
}

/** An emptied cell takes the study's value, and a year that has only those no longer replaces the profile. */
function withCells(study: Study, row: number, profile: string, cells: readonly CellChange[]): Study {
  const shared = profileValues(study, profile) ?? [];
  const own = ownValues(study, row, profile);
  const filled = cells.map(({ row: level, value }) => ({ row: level, value: value ?? shared[level] }));
  const values = withValues(study, own ?? shared, filled);
  if (sameValue(values, own ?? shared)) return study;
  return setYearProfile(study, row, profile, sameValue(values, shared) ? undefined : values);
}

/** One profile, with a column for each weather year. The study's own values are edited among the profiles. */
export function yearsSheet(study: Study, profile: string): SheetModel {
  const { key, width, value, view } = profileColumn(study, profile);
  const own: SheetColumn = {
    value,
    key,
    label: "Own",
    unit: "× base",
    help: "The study's own profile, which holds as planned and in a year that does not replace it.",
    width: Math.min(width, 72),
    numeric: true,
    view,
  };
  return levelSheet(study, "Weather years", [own, ...yearColumns(study, profile)], (label, changes) =>
    edit(label, (before) =>
      [...group(changes, (change) => yearOfKey(change.field))].reduce(
        (next, [row, cells]) => (row === undefined ? next : withCells(next, row, profile, cells)),
        before,
      ),
    ),
  );
}
