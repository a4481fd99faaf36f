import { ArrowDown, ArrowUp } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import {
  Cell,
  type CellRendererProps,
  type RenderCellProps,
  type RenderHeaderCellProps,
  type RenderSummaryCellProps,
} from "react-data-grid";
import { useSheet, type GridRow } from "./context.ts";
import { isCheckbox, isChecked, type SummaryRow } from "./model.ts";
import { cellCount, contains } from "./range.ts";

export function SheetCell(props: CellRendererProps<GridRow, SummaryRow>): ReactElement {
  const { model, order, cursor, onPointerOver } = useSheet();
  const place = { idx: props.column.idx, rowIdx: props.rowIdx };
  const [column, row] = [model.columns[place.idx], order[place.rowIdx]];
  const view = column.view(row);
  const problem = model.problemAt?.(row, column.key);
  const inRange = cursor.range !== undefined && cellCount(cursor.range) > 1 && contains(cursor.range, place);
  return (
    <Cell
      {...props}
      aria-selected={props.isCellActive || inRange}
      aria-readonly={!column.field || undefined}
      aria-invalid={problem?.severity === "error" || undefined}
      data-active={props.isCellActive || undefined}
      data-in-range={inRange || undefined}
      data-look={view.look}
      data-problem={problem?.severity}
      title={problem?.message ?? view.note}
      // A screen reader, or a dialog that closes, can put the focus on any cell.
      onFocusCapture={() => props.isCellActive || props.setActivePosition(place)}
      onMouseEnter={(event) => onPointerOver(place, event.buttons)}
    />
  );
}

export function CellContent({ column: { idx }, rowIdx }: RenderCellProps<GridRow, SummaryRow>): ReactNode {
  const { model, order } = useSheet();
  const [column, row] = [model.columns[idx], order[rowIdx]];
  const { text } = column.view(row);
  if (!isCheckbox(column) || text !== "") return text;
  const name = `${model.rowName(row)}: ${column.field?.label}`;
  return (
    <span className="sheet-check" role="checkbox" aria-checked={isChecked(column, row)} aria-label={name} />
  );
}

export function HeaderContent({
  column: { idx },
  sortDirection,
}: RenderHeaderCellProps<GridRow, SummaryRow>): ReactElement {
  const { label, unit, help, result } = useSheet().model.columns[idx];
  const Arrow = sortDirection === "ASC" ? ArrowUp : ArrowDown;
  return (
    <span className="sheet-header" title={`${label}: ${help}`}>
      <span className="sheet-header-label">
        {label}
        {sortDirection && <Arrow aria-hidden />}
      </span>{" "}
      <span className="sheet-header-unit">{result === "stale" ? `${unit ?? ""} (old)` : unit}</span>
    </span>
  );
}

export function SummaryContent({ column, row }: RenderSummaryCellProps<SummaryRow, GridRow>): ReactElement {
  const view = row.cells.get(column.key);
  return (
    <span className="sheet-summary" data-look={view?.look} title={view?.note}>
      {view?.text}
    </span>
  );
}
