/** Columns copied from MATPOWER, PSS/E or PowerWorld, where 0 stands for "not given". */
import type { Field } from "../../study/catalogue.ts";
import { splitHeading } from "../../study/cells/units.ts";
import { isNumber, type Row as Fields } from "../../study/values.ts";
import type { ColumnSpec } from "../tables/header.ts";
import { keyOf } from "../tables/sheet.ts";
import type { InputTable } from "../tables/input-table.ts";

/** The normal rating, as each of them heads it. */
export const SOURCE_RATINGS = ["rate a", "rate 1", "rating a", "lim mva a", "lim a mva", "limit mva a"];
const SOURCE_RATING = /^(rate([abc]|\d\d?)|rating[abc]|lim(it)?(mva[a-z]|[a-z]mva))(mva|mw)?$/;

/** The emergency rating, and then the short-term one that stands in for it. */
const SOURCE_EMERGENCY = [
  /^(rate[c3]|ratingc|sterating|lim(it)?(mvac|cmva))(mva|mw)?$/,
  /^(rate[b2]|ratingb|lterating|lim(it)?(mvab|bmva))(mva|mw)?$/,
];

const isHeaded = (title: string, pattern: RegExp): boolean =>
  [title, splitHeading(title).name].some((name) => pattern.test(keyOf(name)));

const isSourceRating = (title: string): boolean => isHeaded(title, SOURCE_RATING);

const SOURCE_NAMES = new Map([
  ["ratio", "tap"],
  ["angle", "shiftDegrees"],
  ["status", "inService"],
]);

const isFromSource = (table: InputTable): boolean =>
  table.columns.some(({ title }) => isSourceRating(title) || keyOf(title) === "fbus");

/** Beside MATPOWER's other headings, `ratio`, `angle` and `status` can only mean what they do there. */
export function matchSourceColumns(
  table: InputTable,
  specs: ColumnSpec[],
  matches?: Record<number, string>,
): void {
  if (!isFromSource(table)) return;
  for (const column of table.otherColumns()) {
    const spec = specs.find(({ key }) => key === SOURCE_NAMES.get(keyOf(column.title)));
    const isChosen = matches?.[column.index] !== undefined;
    if (spec && !table.has(spec.key) && !isChosen && !table.holdsNoNumber(column)) table.assign(column, spec);
  }
}

/** The first of those columns that holds a rating at all. */
export function matchSourceEmergency(table: InputTable, matches?: Record<number, string>): void {
  if (table.has("emergencyCapacity")) return;
  const column = SOURCE_EMERGENCY.flatMap((pattern) =>
    table
      .otherColumns()
      .filter(({ title, index }) => isHeaded(title, pattern) && matches?.[index] === undefined),
  ).find((one) => table.rows.some((row) => /^[0.,]*[1-9]/.test(table.raw(row, one))));
  if (!column) return;
  column.unitText ??= splitHeading(column.title).unit;
  table.assign(column, { key: "emergencyCapacity", measure: "power" });
}

/** There an emergency rating may be 0 for none, or below the capacity, which a study would refuse. */
export function dropSourceEmergency(table: InputTable, values: Fields, capacity: unknown = Infinity): void {
  const title = table.column("emergencyCapacity")?.title ?? "";
  const rating = values.emergencyCapacity;
  if (!isNumber(rating) || !SOURCE_EMERGENCY.some((pattern) => isHeaded(title, pattern))) return;
  if (rating !== 0 && !(rating < Number(capacity))) return;
  delete values.emergencyCapacity;
  if (rating !== 0)
    table.reading.notes.leaveOut(
      `In ${table.label}, ${title} where it is below the capacity, or the circuit has no limit`,
      String(values.id),
    );
}

/** Under the study's own `capacity`, and any other heading, 0 is a real zero. */
export function dropSourceZeros(table: InputTable, fields: readonly Field[], values: Fields): void {
  const { notes } = table.reading;
  for (const { name, unlimited } of fields) {
    const title = values[name] === 0 ? table.column(name)?.title : undefined;
    if (title === undefined || name === "emergencyCapacity") continue;
    const place = `In ${table.label}, 0 under ${title}`;
    const isRating = unlimited === "absent" && isSourceRating(title);
    if (isRating || (name === "tap" && isFromSource(table))) {
      delete values[name];
      notes.read(
        `${place} is ${isRating ? "no limit" : "no transformer"}, as in MATPOWER`,
        String(values.id),
      );
    } else if (name === "capacity" && keyOf(title).startsWith("rating")) {
      notes.assume(
        `${place} is a circuit that carries nothing; empty the cell for no limit`,
        String(values.id),
      );
    }
  }
}
