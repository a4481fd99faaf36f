import { useRef } from "react";
import type { CellKeyboardEvent } from "react-data-grid";
import { dispatch } from "../../commands/command.ts";
import type { SheetState } from "./context.ts";
import { CELL, CELL_EDITOR, type KeyArgs } from "./keys.ts";
import { columnsIn, rowsIn } from "./range.ts";

/** The key code by which the grid knows Ctrl+V, on any keyboard layout. */
const V_KEY = 86;

function actOnCell(sheet: SheetState, event: KeyboardEvent): boolean {
  const { active, extent, range } = sheet.cursor;
  if (!active || !extent || !range) return false;
  const [rows, columns] = [rowsIn(range, sheet.order), columnsIn(range, sheet.model.columns)];
  return dispatch(CELL, { ...sheet, active, extent, range, rows, columns }, event);
}

/** Gives a key to the commands, and leaves to the grid what they do not take. */
export function useKeys(sheet: SheetState): (args: KeyArgs, event: CellKeyboardEvent) => void {
  const openedByTyping = useRef(false);
  const afterEscape = useRef(false);
  return (args, event) => {
    if (args.mode === "EDIT") {
      const editor = { ...sheet, args, event, openedByTyping: openedByTyping.current };
      if (dispatch(CELL_EDITOR, editor, event.nativeEvent)) event.preventGridDefault();
      return;
    }
    if (event.key === "Shift") return;
    // Tab walks through the cells, so a long table needs another way out: Escape, then Tab.
    if (event.key === "Tab" && afterEscape.current) event.preventGridDefault();
    afterEscape.current = event.key === "Escape";
    // The grid would open its editor for the paste that follows.
    if ((event.ctrlKey || event.metaKey) && event.keyCode === V_KEY) event.preventGridDefault();
    openedByTyping.current = event.key.length === 1;
    if (actOnCell(sheet, event.nativeEvent)) {
      event.preventGridDefault();
      event.preventDefault();
      event.stopPropagation();
    } else if (event.key === "Enter" && args.column?.renderEditCell) {
      // Otherwise the key would go on to the editor that it opens.
      event.preventDefault();
    }
  };
}
