/** A table of demand with a row for each bus or load, and not for each hour. */
import { meansNoValue } from "../../study/cells/numbers.ts";
import { InputError } from "../../study/problems.ts";
import { levelCount, levelsOf, seriesValue } from "../../study/series.ts";
import { didYouMean } from "../../study/suggest.ts";
import type { Bus, Series, Study } from "../../study/types.ts";
import { counted, showValue, someNames } from "../../study/values.ts";
import type { Column } from "../tables/header.ts";
import type { Row } from "../tables/rows.ts";
import { keyOf } from "../tables/sheet.ts";
import type { InputTable } from "../tables/input-table.ts";
import { elementFields, isBusHeading, isDemandHeading } from "./layout.ts";
import type { ElementReader } from "./read-elements.ts";
import { mapRows, readCell } from "./read-row.ts";
import type { SeriesColumns } from "./series-columns.ts";

const DEMAND = elementFields("buses").find(({ name }) => name === "demand")!;
const STATUS = /^(inservice|status|active)$/;

/** The column that names each row's bus, in a table of series that has no time. */
export function busColumn(table: InputTable, buses: ReadonlySet<string>): Column | undefined {
  const others = table.otherColumns();
  const [first] = table.columns;
  // A first column with no heading was taken for the time.
  const candidates = first.key && first.title === "" ? [first, ...others] : others;
  const hasValues = candidates.length > 1 || candidates.some((column) => table.holdsNoNumber(column));
  if (!hasValues || table.columns.some(({ key, title }) => key && title && key !== "year")) return undefined;
  const namesBuses = (column: Column): boolean => {
    const ids = table.rows.map((row) => table.text(row, column) ?? "");
    const mayBeIds = ids.some((id) => /\p{L}/u.test(id)) || /^(id|name)$/.test(keyOf(column.title));
    return mayBeIds && !isDemandHeading(column.title) && ids.every((id) => buses.has(id));
  };
  return others.find(({ title }) => isBusHeading(title)) ?? candidates.find(namesBuses);
}

/** A column for each level, where the headings name them all, or their periods. */
function columnsByLevel(columns: Column[], study: Study): Column[] | undefined {
  const byName = new Map(columns.map((column) => [keyOf(column.title), column]));
  const found = study.periods.flatMap((period) =>
    period.levels.flatMap(
      ({ id }) => [period.id + id, id, period.id].map((name) => byName.get(keyOf(name))).find(Boolean) ?? [],
    ),
  );
  return found.length === levelCount(study) ? found : undefined;
}

/** Why a value cannot be added to others. */
function faultOf(value: Series, study: Study): string | undefined {
  if (typeof value === "number") return undefined;
  if (!Array.isArray(value))
    return Object.hasOwn(study.profiles ?? {}, value.profile)
      ? undefined
      : `there is no profile ${showValue(value.profile)}.`;
  const count = levelCount(study);
  return value.length === count
    ? undefined
    : `it has ${counted(value.length, "value")} and the study has ${counted(count, "level")}.`;
}

function sum(study: Study, parts: Series[]): Series {
  if (parts.length === 1) return parts[0];
  const at = (level: number): number =>
    parts.reduce<number>((total, part) => total + seriesValue(part, level, study.profiles), 0);
  return parts.every((part) => typeof part === "number")
    ? at(0)
    : levelsOf(study).map((_, level) => at(level));
}

function demandReader(
  table: InputTable,
  columns: Column[],
  study: Study,
  series: SeriesColumns,
): { used: Column[]; read(row: Row): Series | undefined } {
  const numeric = columns.filter(
    (column) => !table.holdsNoNumber(column) && !/^(load)?(id|name)$/.test(keyOf(column.title)),
  );
  const headed = columns.filter(({ title }) => isDemandHeading(title));
  const byLevel = headed.length === 1 ? undefined : columnsByLevel(columns, study);
  if (byLevel) {
    const levels = levelsOf(study);
    const read = (row: Row): Series =>
      byLevel.map((column, at) => table.finite({ ...row, hours: levels[at].hours }, column));
    return { used: byLevel, read };
  }
  if (columns.length === 0) throw new InputError(`${table.label} has a row for each bus, but no demand.`);
  const [column, rival] = headed.length ? headed : numeric;
  if (!column || rival)
    throw new InputError(
      `${table.label} has a row for each bus, but which of ${someNames(columns.map(({ title }) => title))} is its demand? Head one column demand, or give a column for each level, headed by its id.`,
    );
  column.measure = "power";
  return {
    used: [column],
    read: (row) => readCell({ table, row, column, field: DEMAND }, series) as Series | undefined,
  };
}

/** Gives the study's buses their demand. Several rows for one bus add up. */
export function readBusDemand(
  table: InputTable,
  busOfRow: Column,
  study: Study,
  { reader, series }: { reader: ElementReader; series: SeriesColumns },
): void {
  const { notes } = table.reading;
  const others = table.otherColumns().filter((column) => column !== busOfRow);
  const status = others.find(({ title }) => STATUS.test(keyOf(title)));
  const columns = others.filter((column) => column !== status);
  const demand = demandReader(table, columns, study, series);
  table.leaveOutAllBut([busOfRow, status, ...demand.used]);
  const loads = new Map<Bus, Series[]>();
  mapRows(table, (row) => {
    const id = table.text(row, busOfRow) ?? "";
    // A row of dashes below the header.
    if (id === "" && demand.used.every((column) => meansNoValue(table.raw(row, column)))) return;
    const bus = reader.busNamed(table, id);
    if (!bus) {
      const ids = study.buses.map((one) => one.id);
      throw table.error(row, busOfRow, `there is no bus ${showValue(id)}.${didYouMean(id, ids)}`);
    }
    if (status && table.boolean(row, status) === false)
      return notes.leaveOut(`Loads of ${table.label} that are out of service`, `row ${row.number}`);
    const value = demand.read(row);
    if (value === undefined) return;
    const fault = faultOf(value, study);
    if (fault) throw table.error(row, demand.used[0], fault);
    loads.set(bus, [...(loads.get(bus) ?? []), value]);
  });
  for (const [bus, parts] of loads) {
    const total = sum(study, parts);
    if (bus.demand && JSON.stringify(bus.demand) !== JSON.stringify(total))
      throw new InputError(
        `${table.label} gives the bus ${showValue(bus.id)} a demand, and another table gives it a different one. Keep one of them.`,
      );
    bus.demand = total;
    notes.read(`${table.label} gives the demand of buses`, bus.id);
    if (parts.length > 1) notes.assume(`Rows of ${table.label} for one bus are loads that add up`, bus.id);
  }
}
