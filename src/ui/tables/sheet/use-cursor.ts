import { useEffect, useEffectEvent, useRef, useState, type RefObject } from "react";
import type { DataGridHandle } from "react-data-grid";
import { rangeBetween, rowsIn, type CellRange, type Place } from "./range.ts";

export interface Cursor {
  /** The cell that takes the keys. */
  active: Place | undefined;
  /** The far corner of the range. */
  extent: Place | undefined;
  /** The selected block of cells; none while the cursor is in the header. */
  range: CellRange | undefined;
  /** The grid moved its active cell. */
  moved: (place: Place) => void;
  /** Moves the active cell without changing which rows are selected. */
  place: (place: Place, focus: boolean) => void;
  /** Stretches the range to a cell. Its rows become the selection, unless a drag is still `underWay`. */
  extend: (place: Place, underWay?: boolean) => void;
  selectRange: (range: CellRange) => void;
}

interface CursorOptions {
  grid: RefObject<DataGridHandle | null>;
  order: readonly number[];
  columnCount: number;
  selected: ReadonlySet<number>;
  onSelect: (rows: number[]) => void;
}

function clamp(value: number, count: number): number {
  return Math.max(0, Math.min(value, count - 1));
}

/** The active cell and the range, kept in step with the selected rows whichever of them changes. */
export function useCursor({ grid, order, columnCount, selected, onSelect }: CursorOptions): Cursor {
  const [corners, setCorners] = useState<{ active: Place; extent: Place }>();
  const quiet = useRef(false);
  const inside = ({ idx, rowIdx }: Place): Place => ({
    idx: clamp(idx, columnCount),
    rowIdx: clamp(rowIdx, order.length),
  });

  const exists = corners && corners.active.rowIdx < order.length && corners.active.idx < columnCount;
  const active = exists ? corners.active : undefined;
  const extent = exists && corners.active.rowIdx >= 0 ? inside(corners.extent) : undefined;
  const range = active && extent && rangeBetween(active, extent);

  const place = (to: Place, focus: boolean): void => {
    quiet.current = true;
    grid.current?.setActivePosition(to, { shouldFocus: focus });
    quiet.current = false;
    setCorners({ active: to, extent: to });
    if (!focus) return grid.current?.scrollToCell({ rowIdx: to.rowIdx });
    // The grid does not focus a cell that is already the active one.
    if (active?.idx === to.idx && active.rowIdx === to.rowIdx) {
      grid.current?.element?.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
    }
  };

  const follow = useEffectEvent(() => {
    if (range && selected.size !== range.bottom - range.top + 1) setCorners({ active, extent: active });
    if (range && selected.has(order[active.rowIdx])) return;
    const rowIdx = order.findIndex((row) => selected.has(row));
    const hasFocus = grid.current?.element?.contains(document.activeElement) ?? false;
    if (rowIdx >= 0) place({ idx: active?.idx ?? 0, rowIdx }, hasFocus);
  });
  const followOrder = useEffectEvent(() => {
    if (!range) return;
    const stillSelected = rowsIn(range, order).every((row) => selected.has(row));
    if (!stillSelected) setCorners({ active, extent: active });
    follow();
  });
  const selectionKey = [...selected].join();
  useEffect(() => follow(), [selectionKey]);
  useEffect(() => followOrder(), [order]);

  return {
    active,
    extent,
    range,
    place,
    moved: (to) => {
      if (quiet.current) return;
      setCorners({ active: to, extent: to });
      if (to.rowIdx >= 0) onSelect([order[to.rowIdx]]);
    },
    extend: (to, underWay = false) => {
      if (!range) return;
      setCorners({ active, extent: inside(to) });
      if (!underWay) onSelect(rowsIn(rangeBetween(active, inside(to)), order));
    },
    selectRange: (block) => {
      const first = { idx: block.left, rowIdx: block.top };
      place(first, true);
      setCorners({ active: first, extent: { idx: block.right, rowIdx: block.bottom } });
      onSelect(rowsIn(block, order));
    },
  };
}
