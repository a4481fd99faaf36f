import type { CellChange } from "../../../study/edits/index.ts";
import { counted } from "../../../study/values.ts";
import { isCheckbox, isChecked, readCell, type SheetColumn, type SheetModel } from "./model.ts";

/** What a sheet has to say about the last thing done in it. */
export interface Message {
  text: string;
  refused?: boolean;
}

function cellsOf(
  rows: readonly number[],
  columns: readonly SheetColumn[],
  value: (column: SheetColumn) => unknown,
): CellChange[] {
  const values = columns.map(value);
  return rows.flatMap((row) => columns.map(({ key }, at) => ({ row, field: key, value: values[at] })));
}

export function describeCells(
  model: SheetModel,
  rows: readonly number[],
  columns: readonly SheetColumn[],
): string {
  if (columns.length !== 1) return counted(rows.length * columns.length, "cell");
  return `${columns[0].label} of ${rows.length === 1 ? model.rowName(rows[0]) : counted(rows.length, model.singular, model.plural)}`;
}

/** Reads typed text for cells of one column: the value, or why they cannot take it. */
export function readTyped(
  model: SheetModel,
  rows: readonly number[],
  column: SheetColumn,
  text: string,
): { value: unknown } | { error: string } {
  const parsed = readCell(column, text, { currency: model.currency });
  if ("error" in parsed) return parsed;
  const shared =
    rows.length > 1 && column.field?.kind === "id"
      ? "An id cannot be given to several rows at once."
      : undefined;
  const error = shared ?? column.refuse?.(rows[0], parsed.value);
  return error === undefined ? parsed : { error };
}

export function typeInto(
  model: SheetModel,
  rows: readonly number[],
  column: SheetColumn,
  text: string,
): Message | undefined {
  const what = describeCells(model, rows, [column]);
  const typed = readTyped(model, rows, column, text);
  if ("error" in typed) return { text: `${what} is unchanged. ${typed.error}`, refused: true };
  model.write(
    `Set ${what}`,
    cellsOf(rows, [column], () => typed.value),
  );
  return rows.length > 1 ? { text: `Set ${what}.` } : undefined;
}

/** Gives cells their defaults back. */
export function clearCells(
  model: SheetModel,
  rows: readonly number[],
  columns: readonly SheetColumn[],
): Message | undefined {
  const optional = columns.filter(({ field }) => field && !field.required);
  model.write(
    `Clear ${describeCells(model, rows, optional)}`,
    cellsOf(rows, optional, () => undefined),
  );
  const required = columns.filter(({ field }) => field?.required).map(({ label }) => label);
  return required.length > 0 ? { text: `${required.join(", ")} cannot be empty.`, refused: true } : undefined;
}

/** Copies the first row's values into the others. */
export function fillDown(model: SheetModel, rows: readonly number[], columns: readonly SheetColumn[]): void {
  const filled = columns.filter(({ field }) => field && field.kind !== "id");
  model.write(
    `Fill ${describeCells(model, rows, filled)}`,
    cellsOf(rows, filled, (column) => column.value(rows[0])),
  );
}

/** Gives all the check boxes among these cells the opposite of one of them. */
export function toggleCells(
  model: SheetModel,
  rows: readonly number[],
  columns: readonly SheetColumn[],
  leader: { row: number; column: SheetColumn },
): void {
  const checked = !isChecked(leader.column, leader.row);
  const boxes = columns.filter(isCheckbox);
  const changes = cellsOf(rows, boxes, ({ field }) => (checked === field?.default ? undefined : checked));
  model.write(`Set ${describeCells(model, rows, boxes)}`, changes);
}
