/** Columns of a series table as the profiles of weather years. */
import { idText, profileNames, rowsOf } from "../../study/edits/index.ts";
import { addYear, setYearProfile } from "../../study/edits/years.ts";
import { InputError } from "../../study/problems.ts";
import { levelCount } from "../../study/series.ts";
import type { Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import type { InputTable } from "../tables/input-table.ts";
import type { Row } from "../tables/rows.ts";
import { keyOf } from "../tables/sheet.ts";
import { isDated } from "./read-time.ts";
import { rowsByLevel } from "./series-columns.ts";

/** The year of a column headed `2019`, `wind 2019` or `2019 wind`. Any other heading is the id itself. */
function yearOfHeading(name: string, profile: string): string {
  const words = name.split(/[\s_:]+/);
  const isProfile = (some: string[]): boolean => keyOf(some.join("")) === keyOf(profile);
  if (words.length > 1 && isProfile(words.slice(1))) return words[0];
  return words.length > 1 && isProfile(words.slice(0, -1)) ? words[words.length - 1] : name;
}

/** The profile that a column holds for one year, by its heading or else by the name of its table. */
export function guessYearProfile(study: Study, name: string, tableName: string): string | undefined {
  const ids = new Set(rowsOf(study, "years").map(({ id }) => idText(id)));
  const isYear = (id: string): boolean => ids.has(id) || /^(19|20)\d\d$/.test(id);
  return profileNames(study).find((profile) => {
    const id = yearOfHeading(name, profile);
    return isYear(id) && (id !== name || keyOf(tableName) === keyOf(profile));
  });
}

/** The years have other dates than the study, so their rows go by level or by position, never by date. */
export function rowsOfYears(table: InputTable, study: Study): Row[] {
  if (table.has("level") || table.rows.length === levelCount(study)) {
    if (isDated(table))
      table.reading.notes.assume(
        "Weather years take the study's levels in order, whatever their dates",
        table.label,
      );
    return rowsByLevel(table, study.periods);
  }
  throw new InputError(
    `${table.label} has ${counted(table.rows.length, "row")} and the study has ${counted(levelCount(study), "level")}. A weather year needs one row for each level.`,
  );
}

/** Adds the year if the study has none of that id. */
export function withYearColumn(study: Study, heading: string, profile: string, values: number[]): Study {
  const id = yearOfHeading(heading, profile);
  const row = rowsOf(study, "years").findIndex((year) => idText(year.id) === id);
  return row < 0
    ? setYearProfile(addYear(study, id), rowsOf(study, "years").length, profile, values)
    : setYearProfile(study, row, profile, values);
}
