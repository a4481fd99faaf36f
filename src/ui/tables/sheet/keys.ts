/** The spreadsheet keys. Those with no handler are the grid's own, or the browser's. */
import type { CellKeyboardEvent, CellKeyDownArgs } from "react-data-grid";
import { command, type Scope } from "../../commands/command.ts";
import type { GridRow, SheetState } from "./context.ts";
import { isCheckbox, type SheetColumn, type SummaryRow } from "./model.ts";
import { clearCells, fillDown, readTyped, toggleCells, typeInto } from "./range-edits.ts";
import { rowsIn, type CellRange, type Place } from "./range.ts";

export type KeyArgs = CellKeyDownArgs<GridRow, SummaryRow>;

/** A sheet with the cursor on a cell. `rows` and `columns` are those of its range. */
interface OnCell extends SheetState {
  active: Place;
  extent: Place;
  range: CellRange;
  rows: number[];
  columns: SheetColumn[];
}

interface InEditor extends SheetState {
  args: KeyArgs & { mode: "EDIT" };
  event: CellKeyboardEvent;
  openedByTyping: boolean;
}

const PAGE_ROWS = 10;

/** Columns across and rows down. */
const STEPS: Record<string, [number, number]> = {
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  PageUp: [0, -PAGE_ROWS],
  PageDown: [0, PAGE_ROWS],
  Home: [-Infinity, 0],
  End: [Infinity, 0],
};

/** Where a moving key leads from a cell: one step, or as far as the table goes. */
function stepFrom({ model, order }: SheetState, from: Place, key: string, toEdge = false): Place {
  const [across, down] = STEPS[key];
  const move = (at: number, step: number, count: number): number =>
    Math.max(0, Math.min(count - 1, at + (toEdge && step !== 0 ? step * Infinity : step)));
  return { idx: move(from.idx, across, model.columns.length), rowIdx: move(from.rowIdx, down, order.length) };
}

function extend(cell: OnCell, { key, ctrlKey, metaKey }: KeyboardEvent): void {
  const to = stepFrom(cell, cell.extent, key, ctrlKey || metaKey);
  cell.cursor.extend(to);
  cell.grid.current?.scrollToCell(to);
}

/** Selects the whole table, but for the edges given. */
function selectAll({ cursor, order, model }: OnCell, edges?: Partial<CellRange>): void {
  cursor.selectRange({
    top: 0,
    bottom: order.length - 1,
    left: 0,
    right: model.columns.length - 1,
    ...edges,
  });
}

function toggle({ model, order, active, rows, columns }: OnCell): boolean {
  const [row, column] = [order[active.rowIdx], model.columns[active.idx]];
  if (isCheckbox(column)) toggleCells(model, rows, columns, { row, column });
  return isCheckbox(column);
}

/** Check boxes and series; the grid opens any other cell. */
function edit(cell: OnCell, { altKey }: KeyboardEvent): boolean {
  if (toggle(cell)) return true;
  const [row, { key, opens }] = [cell.order[cell.active.rowIdx], cell.model.columns[cell.active.idx]];
  if (!cell.onOpen || !opens || !(altKey || opens(row))) return false;
  cell.onOpen(row, key);
  return true;
}

function clear({ model, order, selected, active, range, rows, columns, say, onDeleteRows }: OnCell): void {
  const wholeRows = range.left === 0 && (range.right === 0 || range.right === model.columns.length - 1);
  if (!wholeRows || !onDeleteRows) say(clearCells(model, rows, columns));
  else onDeleteRows(selected.has(order[active.rowIdx]) ? order.filter((row) => selected.has(row)) : rows);
}

export const CELL = {
  ignores: ["Ctrl", "Alt", "Shift"],
  commands: {
    move: command("Move", "Arrows Tab", undefined, { mouse: "Click" }),
    extend: command("Select a range", "Shift+Arrows", extend, {
      aliases: "Shift+PageUp Shift+PageDown Shift+Home Shift+End",
      mouse: "Drag, or Shift-click",
    }),
    edge: command("Go to the table’s edge", "Ctrl+Arrows", (cell, { key }) =>
      cell.grid.current?.setActivePosition(stepFrom(cell, cell.active, key, true), { shouldFocus: true }),
    ),
    columns: command("Select the columns", "Ctrl+Space", (cell) =>
      selectAll(cell, { left: cell.range.left, right: cell.range.right }),
    ),
    rows: command(
      "Select the rows",
      "Shift+Space",
      (cell) => selectAll(cell, { top: cell.range.top, bottom: cell.range.bottom }),
      { mouse: "Ctrl-click adds a row" },
    ),
    all: command("Select everything", "Ctrl+A", (cell) => selectAll(cell)),
    copy: command("Copy the range", "Ctrl+C"),
    paste: command("Cut or paste, to and from a spreadsheet", "Ctrl+X Ctrl+V"),
    fillDown: command("Fill the range down from its first row", "Ctrl+D", ({ model, rows, columns }) =>
      fillDown(model, rows, columns),
    ),
    clear: command("Restore defaults", "Delete", clear, {
      note: "in the first column, delete the rows",
      aliases: "Backspace",
    }),
    toggle: command("Tick or clear check boxes", "Space", toggle, {
      note: "on a header, sort",
      mouse: "Click",
    }),
    leave: command("Leave the table", "Escape", undefined, { note: "then press Tab" }),
    series: command("Open a series in its editor", "Alt+Enter", edit),
    edit: command("Edit the cell", "Enter F2", edit, { note: "typing does too", mouse: "Double-click" }),
  },
} satisfies Scope<OnCell>;

/** Keeps what was typed, unless it cannot be read, and moves on. With a range, every row of it gets the value. */
function keep(editor: InEditor, range?: CellRange): void {
  const { model, order, grid, say, args, event } = editor;
  const { key, shiftKey } = event;
  if (event.nativeEvent.isComposing) return;
  const here = { idx: args.column.idx, rowIdx: args.rowIdx };
  const column = model.columns[here.idx];
  const rows = range ? rowsIn(range, order) : [order[here.rowIdx]];
  const { draft } = args.row;
  const typed = draft === undefined ? undefined : readTyped(model, rows, column, draft);
  if (typed && "error" in typed) {
    event.preventDefault();
    return say({ text: typed.error, refused: true });
  }
  if (key === "Tab") return args.navigate();
  event.preventDefault();
  if (range) {
    args.onClose(false);
    return say(draft === undefined ? undefined : typeInto(model, rows, column, draft));
  }
  const next = stepFrom(editor, here, key === "Enter" ? (shiftKey ? "ArrowUp" : "ArrowDown") : key);
  if (next.idx === here.idx && next.rowIdx === here.rowIdx) args.onClose(true);
  else grid.current?.setActivePosition(next, { shouldFocus: true });
}

export const CELL_EDITOR = {
  ignores: ["Ctrl", "Alt", "Shift"],
  commands: {
    keep: command(
      "Keep the typed value and move on",
      "Enter Tab",
      (editor, { key, shiftKey }) => {
        // Arrows select text with Shift, and move along it in a cell that was opened to be changed.
        const alongText = !editor.openedByTyping && (key === "ArrowLeft" || key === "ArrowRight");
        return !(alongText || (shiftKey && key.startsWith("Arrow"))) && keep(editor);
      },
      { aliases: "Arrows" },
    ),
    fill: command("Put the typed value in every row of the range", "Ctrl+Enter", (editor) =>
      keep(editor, editor.cursor.range),
    ),
    drop: command("Drop the typed value", "Escape", ({ say }) => {
      say(undefined);
      return false;
    }),
  },
} satisfies Scope<InEditor>;
