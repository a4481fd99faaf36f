import { useRef } from "react";
import type { CellKeyboardEvent, CellKeyDownArgs } from "react-data-grid";
import type { GridRow, SheetState } from "./context.ts";
import { isCheckbox, type SummaryRow } from "./model.ts";
import { clearCells, fillDown, readTyped, toggleCells, typeInto } from "./range-edits.ts";
import { columnsIn, rowsIn, type Place } from "./range.ts";

type KeyArgs = CellKeyDownArgs<GridRow, SummaryRow>;

const PAGE_ROWS = 10;
/** The key code by which the grid knows Ctrl+V, on any keyboard layout. */
const V_KEY = 86;

/** Columns across and rows down. */
const STEPS = new Map<string, [number, number]>([
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["PageUp", [0, -PAGE_ROWS]],
  ["PageDown", [0, PAGE_ROWS]],
  ["Home", [-Infinity, 0]],
  ["End", [Infinity, 0]],
]);

/** Where a moving key leads from a cell; with Ctrl, as far as the table goes. */
function stepFrom(
  { model, order }: SheetState,
  from: Place,
  key: string,
  toEdge: boolean,
): Place | undefined {
  const [across, down] = STEPS.get(key) ?? [];
  if (across === undefined || down === undefined) return undefined;
  const move = (at: number, step: number, count: number): number =>
    Math.max(0, Math.min(count - 1, at + (toEdge && step !== 0 ? step * Infinity : step)));
  return { idx: move(from.idx, across, model.columns.length), rowIdx: move(from.rowIdx, down, order.length) };
}

/** Does what a key means on a cell, and says whether it meant anything. The rest is left to the grid. */
function actOnCell(sheet: SheetState, event: CellKeyboardEvent): boolean {
  const { model, order, selected, cursor, grid, say, onOpen, onDeleteRows } = sheet;
  const { active, extent, range } = cursor;
  if (!active || !extent || !range) return false;
  const { key, shiftKey } = event;
  const ctrl = event.ctrlKey || event.metaKey;
  const [row, column] = [order[active.rowIdx], model.columns[active.idx]];
  const [rows, columns] = [rowsIn(range, order), columnsIn(range, model.columns)];
  const everything = { top: 0, bottom: order.length - 1, left: 0, right: model.columns.length - 1 };
  const step = stepFrom(sheet, shiftKey ? extent : active, key, ctrl);
  const asksToEdit = key === "Enter" || key === "F2";

  if (step && shiftKey) {
    cursor.extend(step);
    grid.current?.scrollToCell(step);
  } else if (step && ctrl && key.startsWith("Arrow"))
    grid.current?.setActivePosition(step, { shouldFocus: true });
  else if (ctrl && key.toLowerCase() === "a") cursor.selectRange(everything);
  else if (key === " " && ctrl) cursor.selectRange({ ...everything, left: range.left, right: range.right });
  else if (key === " " && shiftKey)
    cursor.selectRange({ ...everything, top: range.top, bottom: range.bottom });
  else if (ctrl && key.toLowerCase() === "d") fillDown(model, rows, columns);
  else if ((key === " " || asksToEdit) && isCheckbox(column))
    toggleCells(model, rows, columns, { row, column });
  else if (asksToEdit && onOpen && (column.opens?.(row) || (event.altKey && column.opens)))
    onOpen(row, column.key);
  else if (key === "Delete" || key === "Backspace") {
    const wholeRows = range.left === 0 && (range.right === 0 || range.right === everything.right);
    if (wholeRows && onDeleteRows)
      onDeleteRows(selected.has(row) ? order.filter((other) => selected.has(other)) : rows);
    else say(clearCells(model, rows, columns));
  } else return false;
  return true;
}

function actInEditor(
  sheet: SheetState,
  args: KeyArgs & { mode: "EDIT" },
  event: CellKeyboardEvent,
  openedByTyping: boolean,
): void {
  const { model, order, cursor, grid, say } = sheet;
  const { key, shiftKey } = event;
  const here = { idx: args.column.idx, rowIdx: args.rowIdx };
  const column = model.columns[here.idx];
  const arrows = ["ArrowUp", "ArrowDown", ...(openedByTyping ? ["ArrowLeft", "ArrowRight"] : [])];
  if (key === "Escape") say(undefined);
  if (key !== "Enter" && key !== "Tab" && (shiftKey || !arrows.includes(key))) return;
  event.preventGridDefault();
  if (event.nativeEvent.isComposing) return;

  const fillsRange = key === "Enter" && (event.ctrlKey || event.metaKey) && cursor.range;
  const rows = fillsRange ? rowsIn(fillsRange, order) : [order[here.rowIdx]];
  const { draft } = args.row;
  const typed = draft === undefined ? undefined : readTyped(model, rows, column, draft);
  if (typed && "error" in typed) {
    event.preventDefault();
    return say({ text: typed.error, refused: true });
  }
  if (key === "Tab") return args.navigate();
  event.preventDefault();
  if (fillsRange) {
    args.onClose(false);
    return say(draft === undefined ? undefined : typeInto(model, rows, column, draft));
  }
  const next =
    stepFrom(sheet, here, key === "Enter" ? (shiftKey ? "ArrowUp" : "ArrowDown") : key, false) ?? here;
  if (next.idx === here.idx && next.rowIdx === here.rowIdx) args.onClose(true);
  else grid.current?.setActivePosition(next, { shouldFocus: true });
}

/** The spreadsheet keys that the grid does not have by itself. */
export function useKeys(sheet: SheetState): (args: KeyArgs, event: CellKeyboardEvent) => void {
  const openedByTyping = useRef(false);
  const afterEscape = useRef(false);
  return (args, event) => {
    if (args.mode === "EDIT") return actInEditor(sheet, args, event, openedByTyping.current);
    if (event.key === "Shift") return;
    // Tab walks through the cells, so a long table needs another way out: Escape, then Tab.
    if (event.key === "Tab" && afterEscape.current) event.preventGridDefault();
    afterEscape.current = event.key === "Escape";
    // The grid would open its editor for the paste that follows.
    if ((event.ctrlKey || event.metaKey) && event.keyCode === V_KEY) event.preventGridDefault();
    openedByTyping.current = event.key.length === 1;
    if (actOnCell(sheet, event)) {
      event.preventGridDefault();
      event.preventDefault();
      event.stopPropagation();
    } else if (event.key === "Enter" && args.column?.renderEditCell) {
      // Otherwise the key would go on to the editor that it opens.
      event.preventDefault();
    }
  };
}
