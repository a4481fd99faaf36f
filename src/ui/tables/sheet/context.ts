import { createContext, use, type RefObject } from "react";
import type { DataGridHandle } from "react-data-grid";
import type { SheetModel } from "./model.ts";
import type { Message } from "./range-edits.ts";
import type { Place } from "./range.ts";
import type { Cursor } from "./use-cursor.ts";

/** The grid's own rows hold only a place, so that new values or results never close an open editor. */
export interface GridRow {
  rowIdx: number;
  /** What has been typed into the open editor. */
  draft?: string;
}

/** What the parts of a sheet share. */
export interface SheetState {
  model: SheetModel;
  order: readonly number[];
  selected: ReadonlySet<number>;
  cursor: Cursor;
  grid: RefObject<DataGridHandle | null>;
  /** While a cell is being edited, closes its editor and drops what was typed. */
  dropEdit: RefObject<(() => void) | null>;
  say: (message: Message | undefined) => void;
  onSelect: (rows: number[]) => void;
  onDeleteRows?: (rows: number[]) => void;
  onOpen?: (row: number, key: string) => void;
}

type CellContext = SheetState & { onPointerOver: (place: Place, buttons: number) => void };

export const SheetContext = createContext<CellContext | null>(null);

export function useSheet(): CellContext {
  const sheet = use(SheetContext);
  if (!sheet) throw new Error("A cell was drawn outside a sheet.");
  return sheet;
}
