/** Series that come with a day to a row, or a row for each name, are rearranged into a column each. */
import { readName } from "../../study/cells/exact-text.ts";
import { programNumber } from "../../study/cells/numbers.ts";
import { splitHeading, unitNamed } from "../../study/cells/units.ts";
import { enforceLimit } from "../../study/limits.ts";
import { InputError } from "../../study/problems.ts";
import { showValue } from "../../study/values.ts";
import { STEPS_IN_A_DAY } from "../hours/clocks.ts";
import { DAY, HOUR, parseClock } from "../hours/dates.ts";
import { gapsOf } from "../hours/step-lengths.ts";
import { readStarts } from "../hours/timeline.ts";
import type { Column } from "../tables/header.ts";
import type { Row } from "../tables/rows.ts";
import { cellText, enforceTableLimit, isBlank, keyOf, type Cell } from "../tables/sheet.ts";
import { InputTable } from "../tables/input-table.ts";
import { isBusHeading, isDemandHeading } from "./layout.ts";

const NAME_HEADING =
  /^(series|name|id|zone|area|region|generator|plant|element|variable|profile|type|unit)(id|name)?$/;
const STEP_NUMBER =
  /^(?:(?:h|he|hr|hour|hour ending|hora|stunde|p|period|interval|sp|t)[ _.-]*)?(\d{1,3})(?:\.0|h)?(?: ?[-–] ?\d\d?h?)?$/;

/** One value: its series, the cells that say when, and where it stood. */
interface Entry {
  name: string;
  unitText?: string;
  when: Cell[];
  row: Row;
  column: Column;
}

function givenTwice({ label }: InputTable, name: string, row: Row, earlier: Row): InputError {
  return new InputError(
    `${label}, row ${row.number}: ${showValue(name)} has a value for the time of row ${earlier.number} already.`,
  );
}

type ArrangedRow = Required<Pick<Row, "number" | "cells" | "origins">>;

function rearranged(source: InputTable, keys: Column[], entries: Entry[]): InputTable {
  const places = new Map(
    [...new Set(entries.map(({ name }) => name))].map((name, at) => [name, keys.length + at]),
  );
  const units: (string | undefined)[] = [];
  const rows: ArrangedRow[] = [];
  // The clocks repeat an hour, so a time may have two rows. The timeline refuses more.
  const byTime = new Map<string, ArrangedRow[]>();
  for (const { name, unitText, when, row, column } of entries) {
    const place = places.get(name)!;
    units[place] ??= unitText;
    if (unitText && unitText !== units[place])
      throw source.error(
        row,
        column,
        `${showValue(name)} is in ${unitText} here, and in ${units[place]} above.`,
      );
    const time = JSON.stringify(when);
    const alike = byTime.get(time) ?? [];
    let target = alike.find(({ origins }) => !origins[place]);
    if (!target) {
      if (alike.length === 2) throw givenTwice(source, name, row, alike[0]);
      target = { number: row.number, cells: [...when], origins: [] };
      byTime.set(time, [...alike, target]);
      enforceLimit("levels", rows.push(target), source.label);
      enforceTableLimit("cells", rows.length * places.size, source.label);
    }
    target.cells[place] = row.cells[column.index] ?? null;
    target.origins[place] = { number: row.number, title: column.title };
  }
  for (const [first, second] of byTime.values()) {
    for (const [name, place] of places) {
      if (!first.origins[place])
        throw new InputError(
          `${source.label}, row ${first.number}: ${showValue(name)} has no value for this row's time.`,
        );
      if (second?.origins[place] && second.origins.filter(Boolean).length < places.size)
        throw givenTwice(source, name, second, first);
    }
  }
  const header = [...keys.map(({ title }) => title), ...places.keys()];
  const { label, separator, dayZero, reading } = source;
  const table = new InputTable(
    { label, name: "", path: "", grid: () => ({ rows: [header], separator, dayZero }) },
    {
      columns: keys.map(({ key = "", measure }) => ({ key, measure })),
      series: "named",
      matches: Object.fromEntries(header.map((_, at) => [at, keys.at(at)?.key ?? ""])),
    },
    reading,
  );
  for (const column of table.columns)
    column.unitText =
      keys.at(column.index)?.unitText ?? units[column.index] ?? splitHeading(column.title).unit;
  for (const row of rows) table.rows.push(row);
  return table;
}

const textsOf = (table: InputTable, column: Column): string[] =>
  table.rows.map((row) => table.raw(row, column));

/** The columns beside the values that name each row's series, and its unit. */
function labelColumns(table: InputTable, others: Column[]): { names?: Column; units?: Column } {
  const units = others.find((column) => textsOf(table, column).every(unitNamed));
  const rest = others.filter((column) => column !== units);
  const names =
    rest.find(({ title }) => isBusHeading(title)) ??
    rest.find(({ title }) => NAME_HEADING.test(keyOf(title))) ??
    rest.find((column) => textsOf(table, column).every((text) => /^\p{L}/u.test(text)));
  return { names, units };
}

const unitOf = ({ unitText = "" }: Column): string | undefined => unitNamed(unitText) && unitText;

function nameIn(table: InputTable, row: Row, column: Column): string {
  const name = table.raw(row, column);
  if (name === "") throw table.error(row, column, "it is empty, and needs the name of a series.");
  return name;
}

/** As in `Metered load in MWh` above the header. */
export function unitInTitle({ titles }: InputTable): string | undefined {
  return titles
    .flatMap((title) => title.split(/[\s,;:()[\]]+/))
    .find((word) => /^[kMG]Wh?\b/.test(word) && unitNamed(word));
}

interface DayStep {
  column: Column;
  clock: number;
  length: number;
  /** The hour that only the day has on which the clocks go back. */
  isExtra?: boolean;
}

function stepHeading({ title }: Column): string {
  const { name, unit = "" } = splitHeading(title);
  const text = (unitNamed(unit) ? name : title).normalize("NFKC").toLowerCase();
  return String(programNumber(text) ?? text);
}

function stepsByClock(columns: Column[]): DayStep[] | undefined {
  const timed = columns.filter((column) => parseClock(stepHeading(column)) !== undefined);
  if (timed.length < 2) return undefined;
  const clocks = timed.map((column) => parseClock(stepHeading(column))!);
  const marksEnds = clocks[0] > 0 && clocks[clocks.length - 1] % DAY === 0;
  const bounds = marksEnds ? [0, ...clocks.slice(0, -1), DAY] : clocks;
  const lengths = gapsOf(bounds);
  if (lengths.some((length) => length <= 0)) return undefined;
  const last = Math.min(lengths[lengths.length - 1], DAY - clocks[clocks.length - 1]);
  return timed.map((column, at) => ({ column, clock: bounds[at], length: lengths.at(at) ?? last }));
}

const numberOf = (column: Column): number => Number(STEP_NUMBER.exec(stepHeading(column))?.[1]);

function stepsByNumber(columns: Column[]): DayStep[] | undefined {
  const numbered = columns
    .filter((column) => numberOf(column) >= 0)
    .sort((a, b) => numberOf(a) - numberOf(b));
  const first = numbered.length ? numberOf(numbered[0]) : NaN;
  const perDay = STEPS_IN_A_DAY.find((count) => [count, count + count / 24].includes(numbered.length));
  if (!perDay || first > 1 || numbered.some((column, at) => numberOf(column) !== first + at))
    return undefined;
  const length = DAY / perDay;
  return numbered.map((column, at) => ({
    column,
    length,
    clock: at * length - (at < perDay ? 0 : HOUR),
    isExtra: at >= perDay,
  }));
}

/** Undefined unless the rows are whole days, and the headings their steps. */
function daySteps(table: InputTable): { steps: DayStep[]; days: number[] } | undefined {
  const columns = table.columns.filter(({ key }) => !key);
  const steps = table.rows.length ? (stepsByClock(columns) ?? stepsByNumber(columns)) : undefined;
  const days = steps && readStarts(table);
  return steps && days?.every((day) => day % DAY === 0) ? { steps, days } : undefined;
}

/** With an hour's heading amiss, the others would pass for series of whole days. */
function refuseBrokenDay(table: InputTable, known: ReadonlySet<string>): undefined {
  const numbered = table.columns.filter((column) => !column.key && numberOf(column) <= 24);
  if (numbered.length < 22 || numbered.length > 23 || numbered.some(({ title }) => known.has(keyOf(title))))
    return;
  if (!table.rows.length || !readStarts(table)?.every((day) => day % DAY === 0)) return;
  throw new InputError(
    `${table.label} seems to have a day to a row, but ${numbered.length} columns are headed as hours, not 24. Mend its header.`,
  );
}

/** `known` are the names that the study has a use for, such as its buses' ids, which may be numbers too. */
export function fromDayPerRow(
  table: InputTable,
  name: string,
  known: ReadonlySet<string>,
): InputTable | undefined {
  const { steps, days } = daySteps(table) ?? {};
  if (!steps || !days) return refuseBrokenDay(table, known);
  const { notes } = table.reading;
  const others = table.otherColumns().filter((other) => !steps.some(({ column }) => column === other));
  const { names, units } = labelColumns(table, others);
  const isNamed = (text: string): boolean => known.has(keyOf(readName(text)));
  // A remark such as the day of the week names no series.
  const named =
    names && (new Set(days).size < days.length || new Set(textsOf(table, names)).size === 1)
      ? names
      : undefined;
  if (!named && !isNamed(name) && steps.every(({ column }) => isNamed(column.title))) {
    notes.assume(
      "Numbered columns are a daily value for each bus or series of that name; if they are a day's hours, head them as 00:00",
      table.label,
    );
    return undefined;
  }
  notes.read(`Each row of ${table.label} is a day, and each of ${steps.length} columns one of its steps`);
  table.leaveOutAllBut([named, units, ...steps.map(({ column }) => column)]);
  const unitOfTable = unitInTitle(table);
  const entries = table.rows.flatMap((row, at) => {
    const blank = steps.filter(({ column, isExtra }) => !isExtra && isBlank(row.cells[column.index]));
    // The day on which the clocks go forward lacks an hour.
    const lacksAnHour = blank.reduce((sum, { length }) => sum + length, 0) === HOUR;
    return steps
      .filter(({ column, isExtra }) => !(isExtra || lacksAnHour) || !isBlank(row.cells[column.index]))
      .map(({ column, clock, length }): Entry => ({
        name: named ? nameIn(table, row, named) : name,
        unitText: units ? table.raw(row, units) : (unitOf(column) ?? unitOfTable),
        when: [new Date(days[at] + clock), length / HOUR],
        row,
        column,
      }));
  });
  const keys: Column[] = [
    { index: 0, title: "date", key: "date" },
    { index: 1, title: "hours", key: "hours", measure: "time" },
  ];
  return rearranged(table, keys, entries);
}

/** As `time, bus, demand`. */
function fromRowPerName(table: InputTable): InputTable | undefined {
  const keys = table.columns.filter(({ key }) => key);
  const others = table.otherColumns();
  const { names, units } = labelColumns(table, others);
  const rest = others.filter(
    (column) => column !== names && column !== units && column.title !== "" && !table.holdsNoNumber(column),
  );
  if (!names || keys.length === 0 || rest.length === 0) return undefined;
  const whenOf = ({ cells }: Row): Cell[] => keys.map(({ index }) => cells[index] ?? null);
  const times = new Set(table.rows.map((row) => whenOf(row).map(cellText).join()));
  const count = new Set(textsOf(table, names)).size;
  // Unlike remarks or a count of the rows, names come again and again, and share their times.
  const areNames = count > 1 && count < table.rows.length && times.size <= (2 * table.rows.length) / 3;
  const areBuses = isBusHeading(names.title) && (count === 1 || times.size < table.rows.length);
  if (!areNames && !areBuses) return undefined;
  const main = rest.length === 1 ? rest[0] : rest.find(({ title }) => isDemandHeading(title));
  table.reading.notes.read(`The column ${showValue(names.title)} of ${table.label} names each row's series`);
  table.leaveOutAllBut([names, units, ...rest]);
  const entries = table.rows.flatMap((row) => {
    const [name, when] = [nameIn(table, row, names), whenOf(row)];
    return rest.map((column): Entry => ({
      name: column === main ? name : `${name} ${column.title}`,
      unitText: units ? table.raw(row, units) : column.unitText,
      when,
      row,
      column,
    }));
  });
  return rearranged(table, keys, entries);
}

/** The table with a row for each step and a column for each series. `name` is for a series that has none. */
export function withColumnPerSeries(table: InputTable, name: string, known: ReadonlySet<string>): InputTable {
  return fromDayPerRow(table, name, known) ?? fromRowPerName(table) ?? table;
}
