import {
  useEffect,
  useEffectEvent,
  useImperativeHandle,
  useRef,
  useState,
  type ReactElement,
  type ReactNode,
  type Ref,
} from "react";
import type { DataGridHandle, SortColumn } from "react-data-grid";
import type { SheetState } from "./context.ts";
import { PasteDialog } from "./PasteDialog.tsx";
import type { Message } from "./range-edits.ts";
import type { CellRange } from "./range.ts";
import "./sheet.css";
import { SheetFooter } from "./SheetFooter.tsx";
import { SheetGrid } from "./SheetGrid.tsx";
import { SheetToolbar } from "./SheetToolbar.tsx";
import { useClipboard } from "./use-clipboard.ts";
import { useCursor } from "./use-cursor.ts";
import { useOrder } from "./use-order.ts";

export interface SheetHandle {
  /** Selects rows and focuses the first, in the column with this key. A filter that hides them is cleared. */
  focusRows: (rows: readonly number[], key?: string) => void;
  say: (message: Message) => void;
}

interface SheetProps extends Pick<SheetState, "model" | "selected" | "onSelect" | "onDeleteRows" | "onOpen"> {
  ref?: Ref<SheetHandle>;
  /** Told the key of the column that the cursor is in. */
  onColumn?: (key: string) => void;
  tools?: ReactNode;
  menuItems?: ReactNode;
  /** For the right end of the footer. */
  status?: ReactNode;
  /** What to say while the table has no rows. */
  empty?: ReactNode;
}

type Request = { rows: readonly number[]; key?: string } | { range: CellRange };

/** A virtualised table that is edited like a spreadsheet. It knows its data only through `model`. */
export function Sheet({
  ref,
  onColumn,
  tools,
  menuItems,
  status,
  empty,
  ...props
}: SheetProps): ReactElement {
  const { model, selected, onSelect } = props;
  const grid = useRef<DataGridHandle>(null);
  const dropEdit = useRef<() => void>(null);
  const [sort, setSort] = useState<readonly SortColumn[]>([]);
  const [filter, setFilter] = useState("");
  const [hasFocus, setHasFocus] = useState(false);
  const [message, say] = useState<Message>();
  const [request, setRequest] = useState<Request>();
  const order = useOrder(model, sort, filter, hasFocus);
  const cursor = useCursor({ grid, order, columnCount: model.columns.length, selected, onSelect });
  const sheet: SheetState = { ...props, order, cursor, grid, dropEdit, say };

  const question = useClipboard(sheet, ({ range, rows, addedRows }) => {
    const rearranged = addedRows > 0 && (sort.length > 0 || filter !== "");
    setRequest(range && !rearranged ? { range } : { rows });
  });
  useImperativeHandle(ref, () => ({ focusRows: (rows, key) => setRequest({ rows, key }), say }), []);

  // A request waits for the render that shows the rows that it is about.
  const meetRequest = useEffectEvent(() => {
    if (!request) return;
    if ("range" in request) cursor.selectRange(request.range);
    else {
      const rowIdx = order.indexOf(request.rows[0]);
      if (rowIdx < 0 && filter !== "") return setFilter("");
      const idx =
        request.key === undefined
          ? cursor.active?.idx
          : model.columns.findIndex(({ key }) => key === request.key);
      cursor.place({ idx: Math.max(0, idx ?? 0), rowIdx }, true);
      if (rowIdx >= 0) onSelect([...request.rows]);
    }
    setRequest(undefined);
  });
  useEffect(() => meetRequest(), [request, filter]);

  const activeKey = cursor.active && model.columns[cursor.active.idx].key;
  const tellColumn = useEffectEvent((key: string) => onColumn?.(key));
  useEffect(() => {
    if (activeKey !== undefined) tellColumn(activeKey);
  }, [activeKey]);

  return (
    <div
      className="sheet"
      data-paints={model.paints || undefined}
      onFocus={() => setHasFocus(true)}
      onBlur={() => setHasFocus(false)}
      onKeyDownCapture={() => say(undefined)}
      onMouseDownCapture={() => say(undefined)}
    >
      <SheetToolbar sheet={sheet} filter={filter} onFilter={setFilter} menuItems={menuItems}>
        {tools}
      </SheetToolbar>
      <div className="sheet-body">
        <SheetGrid sheet={sheet} sort={sort} onSort={setSort} />
        {order.length === 0 && (
          <p className="sheet-empty">
            {model.rowCount > 0 ? `No ${model.singular} matches the filter.` : empty}
          </p>
        )}
      </div>
      <SheetFooter sheet={sheet} message={message}>
        {status}
      </SheetFooter>
      {question && <PasteDialog {...question} />}
    </div>
  );
}
