import type { CellChange } from "../../../study/edits/index.ts";
import { readText } from "../../../study/cells/exact-text.ts";
import type { DecimalMark } from "../../../study/cells/numbers.ts";
import type { NamedSeries } from "../../../study/cells/read.ts";
import { readingsOf } from "../../../study/edits/number-text.ts";
import { formatPlain } from "../../../study/number-format.ts";
import { counted } from "../../../study/values.ts";
import type { Block } from "./block-text.ts";
import { columnNamed, readCell, takesNumbers, type SheetColumn, type SheetModel } from "./model.ts";
import type { CellRange } from "./range.ts";

type Lines = readonly (readonly string[])[];

export interface PasteTarget {
  model: SheetModel;
  order: readonly number[];
  range: CellRange;
}

export interface PasteOptions {
  /** The block's decimal mark, where the user has said it or this page copied the block. */
  mark?: DecimalMark;
  /** The decimal mark of the user's spreadsheet. */
  usualMark: DecimalMark;
  /** What a cell of the study's exported tables may name. */
  series?: NamedSeries;
}

export interface PastePlan {
  changes: CellChange[];
  addedRows: number;
  /** Cells that cannot be read or have nowhere to go, each as a sentence. */
  faults: string[];
  /** A number that reads two ways, where nothing else in the block settles which. */
  ambiguous?: string;
  /** How the block was understood, where that was not plain. */
  remarks: string[];
  /** The rows that the block's lines go to. */
  rows: number[];
  /** Where the cells land, unless the lines were matched to rows by id. */
  range?: CellRange;
}

/** The columns that a block's first line names, if it is a header. */
function namedColumns(
  { lines: block, hasHeader }: Block,
  columns: readonly SheetColumn[],
): (SheetColumn | undefined)[] | undefined {
  const named = block[0].map((cell) => columnNamed(columns, cell));
  if (hasHeader) return named.some(Boolean) ? named : undefined;
  const known = named.filter(Boolean).length;
  // A single word might be data, as a bus named "Name" or a tick written "x", unless it heads numbers.
  const isHeader =
    named.length === 1
      ? named[0] !== undefined && takesNumbers(named[0]) && block[0][0].trim().length > 1
      : new Set(named.filter(Boolean)).size >= 2 && known * 2 >= named.length;
  return block.length > 1 && isHeader ? named : undefined;
}

/** Repeats a block across a range that is a whole multiple of it, as spreadsheets do. */
function tiled(block: Lines, { top, bottom, left, right }: CellRange): Lines {
  const [height, width] = [bottom - top + 1, right - left + 1];
  const rows = height % block.length === 0 ? height : block.length;
  return Array.from({ length: rows }, (_, at) => {
    const line = block[at % block.length];
    return width % line.length === 0
      ? Array.from({ length: width }, (_, place) => line[place % line.length])
      : line;
  });
}

/** The decimal marks that the block's numbers give away, as 0,5 and 1,234.5 do, and whether any reads two ways. */
function evidence(
  lines: Lines,
  columns: readonly (SheetColumn | undefined)[],
): { marks: DecimalMark[]; twoWays: boolean } {
  const marks = new Set<DecimalMark>();
  let twoWays = false;
  for (const line of lines) {
    const cells = line.filter((_, at) => columns[at] && takesNumbers(columns[at]));
    for (const number of cells.flatMap((cell) => cell.replace(/[×*].*/, "").match(/\d[\d.,]*\d/g) ?? [])) {
      const { ".": withPoint, ",": withComma } = readingsOf(number);
      if (withPoint === withComma) continue;
      if (withPoint !== undefined && withComma !== undefined) twoWays = true;
      else marks.add(withPoint === undefined ? "," : ".");
    }
  }
  return { marks: [...marks], twoWays };
}

/** Lays the block out: its lines of data, the column that each of their cells goes to, and what was assumed. */
function layOut(
  whole: Block,
  { model, range }: PasteTarget,
): { lines: Lines; columns: (SheetColumn | undefined)[]; remarks: string[] } {
  const named = namedColumns(whole, model.columns);
  const block = whole.lines.slice(named || whole.hasHeader ? 1 : 0);
  if (named) return { lines: block, columns: named, remarks: ["Columns were matched by their headers."] };
  const columns = model.columns.slice(range.left);
  if (whole.hasHeader)
    return { lines: block, columns, remarks: ["The header names no column here, so it was left out."] };
  const onlyInput = columns[0]?.field && model.columns.filter(({ field }) => field).length === 1;
  if (onlyInput && block.length === 1 && block[0].length > 1) {
    return { lines: block[0].map((cell) => [cell]), columns, remarks: ["The row was turned into a column."] };
  }
  return { lines: tiled(block, range), columns, remarks: [] };
}

/**
 * The row of each line by its id, when the block names a row that it does not lie on. Writing such a block in
 * place would swap ids among the rows and leave their other fields behind. An unknown id gets a new row.
 */
function rowsById(
  lines: Lines,
  columns: readonly (SheetColumn | undefined)[],
  { model, order, range }: PasteTarget,
): number[] | undefined {
  const at = columns.findIndex((column) => column !== undefined && column.key === model.idKey);
  const idColumn = columns[at];
  if (!idColumn) return undefined;
  const rowOfId = new Map(Array.from({ length: model.rowCount }, (_, row) => [idColumn.value(row), row]));
  const found = lines.map((line) => rowOfId.get(readText(line[at]?.trim() ?? "")));
  const inPlace = (row: number, down: number): boolean =>
    range.top + down < order.length && idColumn.value(order[range.top + down]) === idColumn.value(row);
  if (found.every((row, down) => row === undefined || inPlace(row, down))) return undefined;
  let next = model.rowCount;
  return found.map((row) => row ?? next++);
}

/** Works out what a paste would do, and changes nothing. */
export function planPaste(block: Block, target: PasteTarget, options: PasteOptions): PastePlan {
  const { model, order, range } = target;
  const { lines, columns, remarks } = layOut(block, target);
  const { marks, twoWays } = evidence(lines, columns);
  const settled = options.mark ?? (marks.length === 1 ? marks[0] : undefined);
  const mark = settled ?? (marks.length > 1 || options.usualMark === "," ? "unknown" : undefined);
  if (twoWays) remarks.push(`Numbers were read with a decimal ${mark === "," ? "comma" : "point"}.`);

  const room = order.length - range.top;
  const fitting = model.grows ? lines : lines.slice(0, room);
  const matched = rowsById(fitting, columns, target);
  if (matched) remarks.push("Rows were matched by their ids.");
  const rows =
    matched ??
    fitting.map((_, down) => (down < room ? order[range.top + down] : model.rowCount + down - room));
  const addedRows = rows.filter((row) => row >= model.rowCount).length;
  const nameOf = (row: number): string =>
    row < model.rowCount ? model.rowName(row) : `new row ${row - model.rowCount + 1}`;
  const plan: PastePlan = { changes: [], addedRows, faults: [], remarks, rows };
  const homeless = new Set<number>();
  const passedOver = new Set<string>();
  fitting.forEach((line, down) => {
    const row = rows[down];
    line.forEach((text, across) => {
      const column = columns.at(across);
      if (!column?.field) {
        if (text.trim() === "") return;
        return void (column ? passedOver.add(column.label) : homeless.add(across + 1));
      }
      const parsed = readCell(column, text, { mark, currency: model.currency, series: options.series });
      if ("value" in parsed) plan.changes.push({ row, field: column.key, value: parsed.value });
      else if (parsed.ambiguous) plan.ambiguous ??= parsed.ambiguous;
      else plan.faults.push(`${column.label} of ${nameOf(row)}: ${parsed.error}`);
    });
  });

  if (lines.length === 0) plan.faults.push("The table has a header and no rows.");
  if (passedOver.size > 0) plan.faults.push(`Cannot be edited: ${[...passedOver].join(", ")}.`);
  if (homeless.size > 0)
    plan.faults.push(`The table has no place for column ${[...homeless].join(", ")} of the block.`);
  if (fitting.length < lines.length) {
    plan.faults.push(
      `The block has ${counted(lines.length, "row")}, but there is room for ${formatPlain(room)}.`,
    );
  }
  const written = new Set(plan.changes.map(({ field }) => field));
  const places = model.columns.flatMap(({ key }, idx) => (written.has(key) ? idx : []));
  const bottom = range.top + fitting.length - 1;
  if (!matched)
    plan.range = {
      top: range.top,
      bottom,
      left: places.at(0) ?? range.left,
      right: places.at(-1) ?? range.left,
    };
  const unfilled = model.columns.filter(({ key, field }) => field?.required && !written.has(key));
  if (addedRows > 0 && unfilled.length > 0) {
    remarks.push(
      `Check the starting values of ${unfilled.map(({ label }) => label).join(", ")} in the new rows.`,
    );
  }
  return plan;
}
