/** Brings a table of series into a study: by its levels, or by the hour in place of its levels. */
import { CATALOGUE, ELEMENT_TABLES, EQUIPMENT_TABLES, fieldOf, rowsIn } from "../../study/catalogue.ts";
import { splitHeading, unitNamed } from "../../study/cells/units.ts";
import { checkStudy, hasErrors } from "../../study/check.ts";
import { profileNames, rowsOf, setField } from "../../study/edits/index.ts";
import { mapLists } from "../../study/edits/profiles.ts";
import { listOf, mapTables } from "../../study/edits/rows.ts";
import { setYearProfile } from "../../study/edits/years.ts";
import { InputError } from "../../study/problems.ts";
import { levelCount, levelsOf } from "../../study/series.ts";
import type { ElementTable, Period, Study } from "../../study/types.ts";
import { showValue } from "../../study/values.ts";
import { mergeLevels } from "../hours/merge-levels.ts";
import { sumByLevel } from "../hours/totals.ts";
import type { Notes } from "../notes.ts";
import type { Column } from "../tables/header.ts";
import type { Reading } from "../tables/reading.ts";
import { keyOf } from "../tables/sheet.ts";
import type { InputTable } from "../tables/input-table.ts";
import { withVersionRead } from "./merge-version.ts";
import { guessYearProfile, rowsOfYears, withYearColumn } from "./merge-years.ts";
import { datedPeriods, rowsByStep, sharedTimeline } from "./read-time.ts";
import { readSeriesColumn, rowsByLevel, seriesName } from "./series-columns.ts";
import { namedLists } from "./write-study.ts";
import { profileOfTarget, yearTarget } from "./year-target.ts";

export interface Target {
  value: string;
  label: string;
}

const GENERAL_TARGETS: Target[] = [
  { value: "total", label: "Total demand, in MW" },
  { value: "scale", label: "Demand scale" },
  { value: "profile", label: "A profile of this name" },
];

/** What a column that is named as an element means: its first required series, or else its first. */
const MAIN_SERIES = ELEMENT_TABLES.flatMap((table): [ElementTable, string][] => {
  const series = CATALOGUE[table].fields.filter(({ kind }) => kind === "series");
  return series.length > 0 ? [[table, (series.find(({ required }) => required) ?? series[0]).name]] : [];
});

function fieldTarget(table: ElementTable | "years", id: unknown, field: string): Target {
  return {
    value: JSON.stringify([table, id, field]),
    label: `${String(id)}: ${field} of the ${table === "years" ? "weather year" : CATALOGUE[table].singular}`,
  };
}

/** What a column can be, and what each is likeliest to be from its name. */
export function seriesTargets(
  study: Study,
  tableName: string,
): { targets: Target[]; guess(column: Column): string } {
  const named = new Map<string, Target>();
  for (const [table, field] of MAIN_SERIES) {
    for (const { id } of rowsIn(study, [table]))
      named.set(named.has(id) ? `${id} ${field}` : id, fieldTarget(table, id, field));
  }
  for (const [name, { table, id, field }] of namedLists(study))
    named.set(name, fieldTarget(table, id, field));
  const guess = (column: Column): string => {
    const name = seriesName(column);
    if (name === "") return "";
    if (Object.hasOwn(study.profiles ?? {}, name)) return "profile";
    if (keyOf(name) === "demandscale") return "scale";
    const profile = named.has(name) ? undefined : guessYearProfile(study, name, tableName);
    if (profile !== undefined) return yearTarget(profile);
    return (
      (named.get(name) ?? named.get(unitNamed(column.unitText ?? "") ? splitHeading(name).name : name))
        ?.value ?? (/^(total|system)?(load|demand)([kmg]wh?)?$/.test(keyOf(name)) ? "total" : "profile")
    );
  };
  const years = profileNames(study).map((profile) => ({
    value: yearTarget(profile),
    label: `${profile}, in a weather year of this name`,
  }));
  return {
    targets: [
      ...GENERAL_TARGETS,
      ...years,
      ...new Map([...named.values()].map((one) => [one.value, one])).values(),
    ],
    guess,
  };
}

/** What varied with the old levels holds its mean in all the new ones. */
function withPeriods(study: Study, periods: Period[], notes: Notes): Study {
  if (hasErrors(checkStudy(study)))
    throw new InputError("Hourly series replace the study's levels. Mend the study's errors first.");
  const old = levelsOf(study);
  const count = levelCount({ periods });
  notes.leaveOut(
    "The study's own periods and levels, with their demand scales, since the table brings its own",
  );
  if (study.periods.some((period) => period.hydrology)) notes.leaveOut("The hydrology of those periods");
  const flat = mapLists<number>(mergeLevels(study, [old.map((_, at) => at)]).study, ([mean]) => {
    if (old.length > 1)
      notes.assume("A series that the table does not replace holds its old mean in every level");
    return new Array<number>(count).fill(mean);
  });
  return mapTables({ ...flat, periods }, EQUIPMENT_TABLES, ({ maintenance, ...rest }) => {
    if (listOf(maintenance).length) notes.leaveOut("Maintenance in those periods", String(rest.id));
    return rest;
  });
}

function withScales(study: Study, scales: number[]): Study {
  let at = 0;
  const periods = study.periods.map((period) => ({
    ...period,
    levels: period.levels.map((level) => ({ ...level, demandScale: scales[at++] })),
  }));
  return { ...study, periods };
}

function scalesFor(study: Study, totals: number[]): number[] {
  if (hasErrors(checkStudy(study)))
    throw new InputError("A total is shared out by the buses' demand. Mend the study's errors first.");
  const present = sumByLevel(study, study.buses, "demand");
  if (present.some((mw) => mw <= 0))
    throw new InputError("A total is shared out by the buses' demand, and they have none.");
  return totals.map((mw, at) => mw / present[at]);
}

/** `target` is the value of a `fieldTarget`. */
function withNamedList(study: Study, target: string, values: number[], reading: Reading): Study {
  const { notes } = reading;
  const [kind, id, field] = JSON.parse(target) as [ElementTable | "years", string, string];
  if (kind === "years") {
    notes.read(`The profile ${field} of weather years`, id);
    return setYearProfile(
      study,
      rowsOf(study, kind).findIndex((year) => year.id === id),
      field,
      values,
    );
  }
  reading.need(fieldOf(kind, field) ?? {}, values);
  notes.read(`The ${field} of ${CATALOGUE[kind].plural}`, id);
  if (kind === "buses" && levelsOf(study).some(({ demandScale = 1 }) => demandScale !== 1))
    notes.assume("Each level's demand scale multiplies these demands too");
  return setField(study, { table: kind, id }, field, values);
}

export function mergeSeries(original: Study, table: InputTable, targetOf: (column: Column) => string): Study {
  const { notes } = table.reading;
  const targets = table.otherColumns().map(targetOf).filter(Boolean);
  const isOfYear = (target: string): boolean =>
    profileOfTarget(target) !== undefined || target.startsWith('["years"');
  const onlyYears = targets.length > 0 && targets.every(isOfYear);
  if (targets.some(isOfYear)) table.reading.need({ since: 2 });
  const timeline = onlyYears ? undefined : sharedTimeline([table], true);
  let study = timeline ? withPeriods(original, datedPeriods([table], timeline), notes) : original;
  const rows = timeline
    ? rowsByStep(table, timeline)
    : onlyYears
      ? rowsOfYears(table, study)
      : rowsByLevel(table, study.periods);
  const scaling: { target: string; values: number[] }[] = [];
  const taken = new Set<string>();
  for (const column of table.otherColumns()) {
    const target = targetOf(column);
    if (target === "") {
      notes.leaveOut("Columns that are not matched", column.title);
      continue;
    }
    const { name, values } = readSeriesColumn(table, column, rows);
    const profile = profileOfTarget(target);
    const claim =
      target === "profile" || profile !== undefined
        ? `${target} ${name}`
        : target.replace(/^total$/, "scale");
    if (taken.size === taken.add(claim).size)
      throw new InputError(
        `The column ${showValue(column.title)} would replace another column's values. Match one of them to something else.`,
      );
    if (target === "profile") {
      study = {
        ...study,
        profiles: { ...study.profiles, [name]: values },
      };
      notes.read("Profiles", name);
    } else if (profile !== undefined) {
      study = withYearColumn(study, name, profile, values);
      notes.read(`The profile ${profile} of weather years`, name);
    } else if (target === "total" || target === "scale") scaling.push({ target, values });
    else study = withNamedList(study, target, values, table.reading);
  }
  for (const { target, values } of scaling) {
    notes.read(
      target === "total"
        ? "The total demand, which the buses share as they do now"
        : "The demand scale of each level",
    );
    study = withScales(study, target === "total" ? scalesFor(study, values) : values);
  }
  return withVersionRead(original, study, table.reading);
}
