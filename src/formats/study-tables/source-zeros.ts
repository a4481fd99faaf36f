/** Columns copied from MATPOWER, PSS/E or PowerWorld, where 0 stands for "not given". */
import type { Field } from "../../study/catalogue.ts";
import { splitHeading } from "../../study/cells/units.ts";
import type { Row as Fields } from "../../study/values.ts";
import type { ColumnSpec } from "../tables/header.ts";
import { keyOf } from "../tables/sheet.ts";
import type { InputTable } from "../tables/input-table.ts";

/** The normal rating, as each of them heads it. */
export const SOURCE_RATINGS = ["rate a", "rate 1", "rating a", "lim mva a", "lim a mva", "limit mva a"];
const SOURCE_RATING = /^(rate([abc]|\d\d?)|rating[abc]|lim(it)?(mva[a-z]|[a-z]mva))(mva|mw)?$/;

function isSourceRating(title: string): boolean {
  return [title, splitHeading(title).name].some((name) => SOURCE_RATING.test(keyOf(name)));
}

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

/** Under the study's own `capacity`, and any other heading, 0 is a real zero. */
export function dropSourceZeros(table: InputTable, fields: readonly Field[], values: Fields): void {
  const { notes } = table.reading;
  for (const { name, unlimited } of fields) {
    const title = values[name] === 0 ? table.column(name)?.title : undefined;
    if (title === undefined) continue;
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
