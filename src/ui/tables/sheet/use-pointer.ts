import { useRef } from "react";
import type { CellMouseArgs, CellMouseEvent } from "react-data-grid";
import { useListener } from "../../common/use-listener.ts";
import type { GridRow, SheetState } from "./context.ts";
import { isCheckbox, type SummaryRow } from "./model.ts";
import { toggleCells } from "./range-edits.ts";
import { cellCount, columnsIn, rangeBetween, rowsIn, type Place } from "./range.ts";

type MouseHandler = (args: CellMouseArgs<GridRow, SummaryRow>, event: CellMouseEvent) => void;

interface PointerHandlers {
  onCellMouseDown: MouseHandler;
  onCellDoubleClick: MouseHandler;
  onPointerOver: (place: Place, buttons: number) => void;
}

/** Selecting by drag, Shift and Ctrl, and ticking check boxes. */
export function usePointer({
  model,
  order,
  selected,
  cursor,
  onSelect,
  onOpen,
}: SheetState): PointerHandlers {
  const drag = useRef<{ from: Place; to: Place; onCheckbox: boolean }>(undefined);

  useListener(window, "mouseup", () => {
    if (!drag.current) return;
    const { from, to, onCheckbox } = drag.current;
    drag.current = undefined;
    const range = rangeBetween(from, to);
    cursor.extend(to);
    if (onCheckbox && (model.paints || cellCount(range) === 1)) {
      const leader = { row: order[from.rowIdx], column: model.columns[from.idx] };
      toggleCells(model, rowsIn(range, order), columnsIn(range, model.columns), leader);
    }
  });

  return {
    onCellMouseDown: ({ column: { idx }, rowIdx }, event) => {
      if (event.button !== 0) return;
      const place = { idx, rowIdx };
      const row = order[rowIdx];
      if (event.shiftKey && cursor.active && cursor.range) {
        event.preventGridDefault();
        event.preventDefault();
        cursor.place(cursor.active, true);
        cursor.extend(place);
      } else if (event.ctrlKey || event.metaKey) {
        event.preventGridDefault();
        cursor.place(place, true);
        onSelect(selected.has(row) ? [...selected].filter((other) => other !== row) : [...selected, row]);
      } else {
        const onBox = model.paints || (event.target as Element).role === "checkbox";
        drag.current = { from: place, to: place, onCheckbox: onBox && isCheckbox(model.columns[idx]) };
      }
    },
    onCellDoubleClick: ({ column: { idx }, rowIdx }, event) => {
      // On a check box that is two clicks. Only typing opens its editor.
      if (isCheckbox(model.columns[idx])) event.preventGridDefault();
      if (!onOpen || !model.columns[idx].opens?.(order[rowIdx])) return;
      event.preventGridDefault();
      onOpen(order[rowIdx], model.columns[idx].key);
    },
    onPointerOver: (place, buttons) => {
      if (buttons !== 1) drag.current = undefined;
      if (!drag.current) return;
      drag.current.to = place;
      cursor.extend(place, true);
    },
  };
}
