/** A study as tables, from which `readStudyTables` gives back exactly that study. */
import {
  ELEMENT_TABLES,
  holdsMembers,
  rowsIn,
  unitOf,
  valueAt,
  YEAR_FIELDS,
  type Field,
} from "../../study/catalogue.ts";
import { writeCell } from "../../study/cells/write.ts";
import { levelCount, levelsOf } from "../../study/series.ts";
import {
  STUDY_FORMAT,
  STUDY_VERSION,
  STUDY_VERSIONS,
  type ElementTable,
  type Study,
  type WeatherYear,
} from "../../study/types.ts";
import { isList, isNumber, isRecord, rowsOf, type Row } from "../../study/values.ts";
import { asWritten, isInVersion, isVarying } from "../../study/version.ts";
import { toJson, writeName, writeText } from "../../study/cells/exact-text.ts";
import type { OutputCell, OutputTable } from "../tables/write.ts";
import {
  elementFields,
  EXTRA,
  LEVEL_COLUMNS,
  PERIOD_COLUMNS,
  PROFILE_PREFIX,
  SETTINGS,
  TABLES_FORMAT,
  TABLES_VERSION,
} from "./layout.ts";

type Columns = Map<string, number[]>;
type Lists = Map<string, { values: number[]; table: ElementTable | "years"; id: unknown; field: string }>;
type CellWriter = (field: Field, value: unknown, row: Row) => OutputCell;

const plainCell: CellWriter = (field, value) => writeCell(field, value);

/** A row's cells, then as JSON all of it that they do not hold. */
function rowCells(row: Row, fields: readonly Field[], write: CellWriter = plainCell): OutputCell[] {
  const rest = new Map(Object.entries(row).filter(([, value]) => value !== undefined));
  const cells = fields.map((field) => {
    const cell = write(field, valueAt(row, field.name), row);
    if (cell === undefined) return cell;
    const [outer, inner] = field.name.split(".");
    const others = inner
      ? Object.entries(rest.get(outer) as Row).filter(([key, value]) => key !== inner && value !== undefined)
      : [];
    if (others.length) rest.set(outer, Object.fromEntries(others));
    else rest.delete(outer);
    return cell;
  });
  return [...cells, rest.size ? toJson(Object.fromEntries(rest)) : undefined];
}

function tableOf(name: string, header: string[], rows: OutputCell[][]): OutputTable {
  const hasExtra = rows.some((row) => row.at(-1) !== undefined);
  return { name, rows: [[...header, EXTRA], ...rows].map((row) => (hasExtra ? row : row.slice(0, -1))) };
}

const namesOf = (fields: readonly Field[]): string[] => fields.map((field) => field.name);

function isLevelList(value: unknown, levels: number): value is number[] {
  return isList(value) && levels > 0 && value.length === levels && value.every(isNumber);
}

/** A name that no other list has, and that a cell cannot take for anything else. `ending` is a plain word. */
function listName(series: Lists, about: unknown[], fallback: string, ending: string): string {
  const words = about.flatMap(
    (text) => (typeof text === "string" && text.match(/[\p{L}\p{N}][\p{L}\p{N}_.-]*/gu)) || [],
  );
  const stem = `${words.length > 0 ? [...words.join(" ")].slice(0, 60).join("").trim() : fallback} ${ending}`;
  return series.has(stem) ? `${stem} #${series.size + 1}` : stem;
}

/** In a column or a table, a name that the study's version does not know would come back with an effect. */
const inVersionOf = (study: Study, fields: readonly Field[]): Field[] =>
  fields.filter((field) => isInVersion(field, study.version));

/** A list goes to a column of the series table, and its cell holds that column's name. */
function elementTable(study: Study, table: ElementTable, series: Lists): OutputTable {
  const levels = levelCount(study);
  const write: CellWriter = (field, value, row) => {
    // In its own column, a series that is an error in this version would come back as a later version.
    if (isVarying(value) && !isInVersion({ since: field.variesSince }, study.version)) return undefined;
    if (field.kind !== "series" || !isLevelList(value, levels)) return writeCell(field, value);
    const name = listName(series, [row.id], table, field.name);
    series.set(name, { values: value, table, id: row.id, field: field.name });
    return name;
  };
  const fields = inVersionOf(study, elementFields(table));
  const rows = rowsOf(rowsIn(study, [table])).map((row) => rowCells(row, fields, write));
  return tableOf(table, namesOf(fields), rows);
}

/** The weather years if their table can hold them all. Otherwise they stay among the settings. */
function yearsThatFit(study: Study): WeatherYear[] {
  const fits = ({ id, profiles }: Row): boolean =>
    typeof id === "string" &&
    isRecord(profiles) &&
    Object.values(profiles).every((values) => isLevelList(values, levelCount(study)));
  return study.version > 1 && isList(study.years) && rowsOf(study.years).every(fits) ? study.years : [];
}

function yearsTable(study: Study, series: Lists): OutputTable {
  const years = yearsThatFit(study);
  const names = [...new Set(years.flatMap(({ profiles }) => Object.keys(profiles)))];
  const rows = years.map(({ profiles, ...year }) => {
    const lists = names.map((profile) => {
      if (!Object.hasOwn(profiles, profile)) return undefined;
      const name = listName(series, [year.id, profile], "year", "profile");
      series.set(name, { values: profiles[profile], table: "years", id: year.id, field: profile });
      return name;
    });
    return rowCells(year, YEAR_FIELDS).toSpliced(-1, 0, ...lists);
  });
  const headings = names.map((name) => PROFILE_PREFIX + writeName(name));
  return tableOf("years", [...namesOf(YEAR_FIELDS), ...headings], rows);
}

/** The study's lists of values, by the names that their columns have in the series table. */
export function namedLists(study: Study): Lists {
  const lists: Lists = new Map();
  for (const table of ELEMENT_TABLES) elementTable(study, table, lists);
  yearsTable(study, lists);
  return lists;
}

const idCell = (id: unknown): OutputCell => writeText(typeof id === "string" ? id : toJson(id ?? ""));

function levelKeys(study: Study): OutputCell[][] {
  return study.periods.flatMap((period) =>
    period.levels.map((level) => [idCell(period.id), idCell(level.id)]),
  );
}

function timeTables(study: Study): OutputTable[] {
  const keys = levelKeys(study);
  const columns = inVersionOf(study, PERIOD_COLUMNS);
  const periods = study.periods.map(({ levels, ...period }) => rowCells(period, columns));
  const levels = levelsOf(study).map(({ id, ...level }, at) => [
    ...keys[at],
    ...rowCells(level, LEVEL_COLUMNS),
  ]);
  return [
    tableOf("periods", namesOf(columns), periods),
    tableOf("levels", ["period", "level", ...namesOf(LEVEL_COLUMNS)], levels),
  ];
}

function seriesTable(name: string, study: Study, columns: Columns): OutputTable {
  const lists = [...columns.values()];
  const rows = lists.length
    ? levelKeys(study).map((key, at) => [...key, ...lists.map((list) => list[at])])
    : [];
  return { name, rows: [["period", "level", ...columns.keys()], ...rows] };
}

function settingsTable(settings: Row): OutputTable {
  const cells = rowCells(settings, SETTINGS);
  const help = (field: Field): string =>
    field.choices ? `${field.help} One of ${field.choices.join(", ")}.` : field.help;
  const rows: OutputCell[][] = [
    ["setting", "value", "default", "unit", "help"],
    ["format", TABLES_FORMAT],
    ["version", TABLES_VERSION],
    ...SETTINGS.map((field, at) => [
      field.name,
      cells[at],
      field.default === "" ? "" : writeCell(field, field.default),
      unitOf(field),
      help(field),
    ]),
    ...(cells.at(-1) === undefined ? [] : [[EXTRA, cells.at(-1)]]),
  ];
  return { name: "settings", rows: rows.map((row) => rows[0].map((_, at) => row[at])) };
}

/** Every table is written, even an empty one, so that none is left over from an earlier export. */
export function studyTables(study: Study): OutputTable[] {
  const series: Lists = new Map();
  const elements = ELEMENT_TABLES.map((table) => elementTable(study, table, series));
  const years = yearsTable(study, series);
  const { format, version, periods, buses, profiles, ...rest } = study;
  const entries = Object.entries(isRecord(profiles) ? profiles : {});
  const fit = entries.length > 0 && entries.every(([, values]) => isLevelList(values, levelCount(study)));
  const settings: Row = { ...rest, profiles: fit ? undefined : profiles };
  if (asWritten(study).version > STUDY_VERSION) settings.version = version;
  for (const table of ELEMENT_TABLES) if (rowsIn(study, [table]).length > 0) delete settings[table];
  if (yearsThatFit(study).length > 0) delete settings.years;
  return [
    ...elements,
    ...timeTables(study),
    seriesTable("series", study, new Map([...series].map(([name, { values }]) => [name, values]))),
    seriesTable(
      "profiles",
      study,
      new Map(fit ? entries.map(([name, values]) => [writeName(name), values]) : []),
    ),
    years,
    settingsTable(settings),
  ];
}

const YEAR_PROFILE: Field = {
  name: `${PROFILE_PREFIX}NAME`,
  label: "Profile",
  kind: "series",
  help: "What replaces the profile NAME in this year. Add such a column for each profile.",
};

/** Headings, one level, and a table that explains each column. */
export function templateTables(): OutputTable[] {
  const periods = [{ id: "year", levels: [{ id: "base", hours: 8760 }] }];
  const described = [
    ...ELEMENT_TABLES.map((table) => [table, elementFields(table)] as const),
    ["periods", PERIOD_COLUMNS] as const,
    ["levels", LEVEL_COLUMNS] as const,
    ["years", [...YEAR_FIELDS, YEAR_PROFILE]] as const,
  ];
  const forms = new Map([
    ["series", "A number, the name of a column of the series table, or base * profile."],
    ["periods", "Write winter; summer."],
    ["list", "Write 35 above 100; 42 above 150."],
  ]);
  const help = described.flatMap(([table, fields]) =>
    fields.map((field) => [
      table,
      field.name,
      unitOf(field),
      field.required ? "required" : "",
      holdsMembers(field) ? field.help : `${field.help} ${forms.get(field.kind) ?? ""}`.trim(),
    ]),
  );
  return [
    ...studyTables({
      format: STUDY_FORMAT,
      version: STUDY_VERSIONS[STUDY_VERSIONS.length - 1],
      buses: [],
      periods,
    }),
    { name: "help", rows: [["table", "column", "unit", "required", "meaning"], ...help] },
  ];
}
