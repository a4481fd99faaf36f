/** Settles numbers such as 1,234 or 1.234, which are a thousand times apart in two parts of the world. */
import type { Column } from "./header.ts";
import { spelledNumber, type DecimalMark } from "../../study/cells/numbers.ts";
import type { Reading } from "./reading.ts";
import { unitNamed } from "../../study/cells/units.ts";
import type { TableBody } from "./rows.ts";

const provenMarks = new WeakMap<Column, Set<DecimalMark>>();

function provenIn(table: TableBody, column: Column): Set<DecimalMark> {
  let marks = provenMarks.get(column);
  if (marks) return marks;
  marks = new Set();
  for (const { cells } of table.rows) {
    const cell = cells[column.index];
    // One proof of each mark is enough, so most cells need no closer look.
    const pattern = marks.has(".") ? /,|\..*\./ : /[.,]/;
    const spelled =
      typeof cell === "string" && pattern.test(cell) && !cell.includes("*")
        ? spelledNumber(cell.trim())
        : undefined;
    if (spelled?.proves && (!spelled.unit || unitNamed(spelled.unit))) marks.add(spelled.proves);
  }
  provenMarks.set(column, marks);
  return marks;
}

const provenByTable = new WeakMap<TableBody, Set<DecimalMark>>();

function provenBy(table: TableBody): Set<DecimalMark> {
  const numeric = table.columns.filter((column) => column.measure);
  const marks =
    provenByTable.get(table) ?? new Set(numeric.flatMap((column) => [...provenIn(table, column)]));
  provenByTable.set(table, marks);
  return marks;
}

/**
 * The nearest evidence decides: the column, the table, then the other tables that were saved in the
 * same way. Evidence that disagrees with itself decides nothing.
 */
export function decimalMarkFor(
  text: string,
  table: TableBody,
  column: Column,
  reading: Reading,
): DecimalMark | undefined {
  if (reading.options.decimal) return reading.options.decimal === "point" ? "." : ",";
  const inColumn =
    column.measure && table.columns[column.index] === column ? provenIn(table, column) : undefined;
  const own = inColumn?.size ? inColumn : provenBy(table);
  if (own.size) return own.size === 1 ? [...own][0] : undefined;
  const alike = reading.tables.filter((other) => other.separator === table.separator);
  const others = new Set(alike.flatMap((other) => [...provenBy(other)]));
  // Where commas part the cells, a point is the decimal mark by convention.
  if (table.separator === "," && !others.has(",") && !text.includes(",")) return ".";
  if (others.size !== 1) return undefined;
  const [mark] = others;
  if (!text.includes(mark)) {
    const example = mark === "." ? "1,234" : "1.234";
    reading.notes.assume(
      `A number such as ${example} is 1234, going by the other tables' numbers`,
      table.label,
    );
  }
  return mark;
}
