import { useId, useImperativeHandle, useLayoutEffect, useRef, type ReactElement } from "react";
import type { RenderEditCellProps } from "react-data-grid";
import { fieldText } from "../../../study/edits/index.ts";
import { useListener } from "../../common/use-listener.ts";
import { useSheet, type GridRow } from "./context.ts";
import type { SummaryRow } from "./model.ts";

const MOST_SUGGESTIONS = 30;

export function CellEditor({
  column: { idx },
  row: gridRow,
  onRowChange,
  onClose,
}: RenderEditCellProps<GridRow, SummaryRow>): ReactElement {
  const { model, order, dropEdit } = useSheet();
  useImperativeHandle(dropEdit, () => () => onClose(false));
  const [column, row] = [model.columns[idx], order[gridRow.rowIdx]];
  const input = useRef<HTMLInputElement>(null);
  const listId = useId();
  // The key that opened the editor is still on its way, and replaces the selected text.
  useLayoutEffect(() => {
    input.current?.focus();
    input.current?.select();
  }, []);

  // Escape ends the edit. Marked as handled this early, it does not also close a dialog around the sheet.
  const claimEscape = (event: KeyboardEvent): void => {
    if (event.key === "Escape" && event.target === input.current) event.preventDefault();
  };
  useListener(window, "keydown", claimEscape, { capture: true });

  const text = gridRow.draft ?? (column.field ? fieldText(column.field, column.value(row)) : "");
  const typed = (gridRow.draft ?? "").toLowerCase();
  const suggestions = column.suggestions?.().filter((choice) => choice.toLowerCase().includes(typed));
  const { text: shown, look } = column.view(row);
  return (
    <>
      <input
        ref={input}
        className="sheet-editor"
        aria-label={`${column.label} of ${model.rowName(row)}`}
        value={text}
        placeholder={look === "default" ? shown : undefined}
        list={suggestions && listId}
        autoComplete="off"
        spellCheck={false}
        onChange={(event) => onRowChange({ ...gridRow, draft: event.target.value })}
      />
      {suggestions && (
        <datalist id={listId}>
          {[...new Set(suggestions)].slice(0, MOST_SUGGESTIONS).map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
    </>
  );
}
