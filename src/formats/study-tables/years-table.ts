/** The table of weather years: a row for each, and a column for each profile, whose cells are series. */
import { YEAR_FIELDS } from "../../study/catalogue.ts";
import { readName } from "../../study/cells/exact-text.ts";
import { field } from "../../study/fields/field.ts";
import { enforceLimit } from "../../study/limits.ts";
import { InputError } from "../../study/problems.ts";
import type { Series } from "../../study/types.ts";
import { showValue, type Row as Fields } from "../../study/values.ts";
import type { Column } from "../tables/header.ts";
import { InputTable } from "../tables/input-table.ts";
import type { Reading } from "../tables/reading.ts";
import type { Row } from "../tables/rows.ts";
import type { RawSheet } from "../tables/sheet.ts";
import { columnsFor, PROFILE_PREFIX } from "./layout.ts";
import { mapRows, readCell, readRow, requireFields } from "./read-row.ts";
import type { SeriesColumns } from "./series-columns.ts";

const PROFILE = field("profile", "Profile", "series", "");

export function openYearsTable(sheet: RawSheet, reading: Reading): InputTable {
  const table = new InputTable(
    sheet,
    { columns: columnsFor("years", YEAR_FIELDS), series: "named" },
    reading,
  );
  enforceLimit("years", table.rows.length, table.label);
  return table;
}

/** By the profile's name. Unless it has the prefix as we write it, a heading is matched to the study's profiles. */
function profileColumns(table: InputTable, series: SeriesColumns): Map<string, Column> {
  const columns = new Map<string, Column>();
  for (const column of table.otherColumns()) {
    const { title, index } = column;
    const isMarked = title.toLowerCase().startsWith(PROFILE_PREFIX);
    if (isMarked) column.unitText = undefined;
    const given = readName(isMarked ? title.slice(PROFILE_PREFIX.length) : title);
    const name = title.startsWith(PROFILE_PREFIX) ? given : series.profile(given);
    if (name === undefined)
      table.reading.notes.leaveOut(
        `Columns of ${table.label} that name no profile`,
        title || `column ${index + 1}`,
      );
    else if (columns.has(name))
      throw new InputError(
        `${table.label}: two columns hold the profile ${showValue(name)}. Keep one of them.`,
      );
    else columns.set(name, column);
  }
  return columns;
}

/** `levels` is how many the study has. An empty cell leaves the year the study's own profile. */
export function readYears(table: InputTable, series: SeriesColumns, levels: number): Fields[] {
  const columns = [...profileColumns(table, series)];
  const listIn = (row: Row, column: Column): number[] | undefined => {
    const value = readCell({ table, row, column, field: PROFILE }, series) as Series | undefined;
    if (typeof value === "number") return new Array<number>(levels).fill(value);
    if (value === undefined || Array.isArray(value)) return value;
    const factors = series.profileValues(value.profile);
    if (!factors)
      throw table.error(row, column, `there is no series or profile ${showValue(value.profile)}.`);
    return factors.map((factor) => value.base * factor);
  };
  table.reading.need({ since: 2 });
  return mapRows(table, (row) => {
    const year = readRow(table, row, YEAR_FIELDS);
    requireFields(table, row, YEAR_FIELDS, year);
    const lists = columns.map(([name, column]) => [name, listIn(row, column)] as const);
    return { ...year, profiles: Object.fromEntries(lists.filter(([, values]) => values)) };
  });
}
