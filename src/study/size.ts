import { ELEMENT_TABLES, SERIES_FIELDS_OF, valueAt } from "./catalogue.ts";
import { limitMessage, LIMITS, type LimitName } from "./limits.ts";
import { formatPlain } from "./number-format.ts";
import { isList, isRecord, type Row } from "./values.ts";

function lengthOf(value: unknown): number {
  return isList(value) ? value.length : 0;
}

function sum(list: unknown, amount: (row: Row) => number): number {
  return isList(list) ? list.reduce<number>((total, row) => total + (isRecord(row) ? amount(row) : 0), 0) : 0;
}

function profileValues({ profiles }: Row): number {
  const lists = Object.values(isRecord(profiles) ? profiles : {});
  return lists.reduce<number>((total, values) => total + lengthOf(values), 0);
}

/** In version 1 the name is an unknown field, which may hold anything. */
function yearsOf({ version, years }: Row): unknown {
  return version === 1 ? undefined : years;
}

function seriesValues(study: Row): number {
  let count = profileValues(study) + sum(yearsOf(study), profileValues);
  for (const table of ELEMENT_TABLES)
    for (const field of SERIES_FIELDS_OF[table])
      count += sum(study[table], (row) => lengthOf(valueAt(row, field)));
  return count;
}

/** The sentence that names the first limit that a study passes, if it passes one. */
export function passedLimit(study: object): string | undefined {
  const data = study as Row;
  const elements = ELEMENT_TABLES.reduce((count, table) => count + lengthOf(data[table]), 0);
  const levels = Math.max(
    lengthOf(data.periods),
    sum(data.periods, (period) => lengthOf(period.levels)),
  );
  const sizes: [LimitName, () => number][] = [
    ["elements", () => elements],
    ["levels", () => levels],
    ["elementLevels", () => elements * levels],
    ["years", () => lengthOf(yearsOf(data))],
    ["seriesValues", () => seriesValues(data)],
  ];
  const passed = sizes.find(([limit, size]) => size() > LIMITS[limit]);
  return passed && limitMessage(passed[0], `This study, with ${formatPlain(passed[1]())},`);
}
