/** The piecewise attributes of `KIND-ATTRIBUTE-pw`, each a curve over the component's output in per unit. */
import { InputError } from "../../study/problems.ts";
import { showValue } from "../../study/values.ts";
import type { Column } from "../tables/header.ts";
import type { Row } from "../tables/rows.ts";
import type { InputTable } from "../tables/input-table.ts";

export interface Breakpoint {
  share: number;
  value: number;
}

const SHARE = "p_pu";

/** A component's cells of one attribute, from the first breakpoint to the last. */
type Cells = (name: string, attribute: string) => [Row, Column][];

/** A CSV file has two columns for each component, which a second heading tells apart. */
function cellsOfFile(table: InputTable): Cells {
  const [headings, ...rows] = table.rows;
  return (name, attribute) =>
    table.columns
      .filter((column) => column.title === name && table.raw(headings, column) === attribute)
      .flatMap((column) => rows.map((row): [Row, Column] => [row, column]));
}

/** A workbook has one column for each component, and two rows for each breakpoint. */
function cellsOfSheet({ columns, rows }: InputTable): Cells {
  return (name, attribute) =>
    columns
      .slice(2)
      .filter(({ title }) => title === name)
      .flatMap((column) =>
        rows.filter(({ cells }) => cells[1] === attribute).map((row): [Row, Column] => [row, column]),
      );
}

/** By component, in order of output. */
export function readCurves(table: InputTable, attribute: string): Map<string, Breakpoint[]> {
  const isFile = table.rows.length > 0 && table.raw(table.rows[0], table.columns[0]) === "attribute";
  if (!isFile && table.columns[1]?.title !== "attribute")
    throw new InputError(`${table.label}: neither its second row nor its second column is headed attribute.`);
  const cellsOf = isFile ? cellsOfFile(table) : cellsOfSheet(table);
  const curves = new Map<string, Breakpoint[]>();
  const names = table.columns.slice(isFile ? 1 : 2).map(({ title }) => title);
  for (const name of new Set(names.filter(Boolean))) {
    const [shares, values] = [cellsOf(name, SHARE), cellsOf(name, attribute)];
    if (shares.length === 0 || shares.length !== values.length)
      throw new InputError(`${table.label}: ${showValue(name)} needs a ${SHARE} for each ${attribute}.`);
    // A curve with fewer breakpoints than the others ends in empty cells.
    const points = shares.flatMap((share, at) =>
      [share, values[at]].every((cell) => table.number(...cell) === undefined)
        ? []
        : { share: table.finite(...share), value: table.finite(...values[at]) },
    );
    if (points.length === 0) continue;
    if (points.every(({ share }) => share === points[0].share))
      throw new InputError(`${table.label}: ${showValue(name)} needs breakpoints at two outputs or more.`);
    curves.set(
      name,
      points.sort((a, b) => a.share - b.share),
    );
  }
  return curves;
}
