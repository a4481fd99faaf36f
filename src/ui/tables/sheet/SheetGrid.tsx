import { useMemo, useState, type ReactElement } from "react";
import { DataGrid, type Column, type Renderers, type RowsChangeData, type SortColumn } from "react-data-grid";
import "react-data-grid/lib/styles.css";
import { CellEditor } from "./CellEditor.tsx";
import { CellContent, HeaderContent, SheetCell, SummaryContent } from "./cells.tsx";
import { SheetContext, type GridRow, type SheetState } from "./context.ts";
import "./grid.css";
import { isCheckbox, type SheetColumn, type SummaryRow } from "./model.ts";
import { typeInto } from "./range-edits.ts";
import { useKeys } from "./use-keys.ts";
import { usePointer } from "./use-pointer.ts";

type GridColumn = Column<GridRow, SummaryRow>;

const ROW_HEIGHT = 25;
const HEADER_HEIGHT = 36;

const RENDERERS: Renderers<GridRow, SummaryRow> = {
  renderCell: (key, props) => <SheetCell key={key} {...props} />,
};
const placeOf = ({ rowIdx }: GridRow): number => rowIdx;

function gridColumn(column: SheetColumn): GridColumn {
  const alignment = isCheckbox(column) ? "sheet-centred" : column.numeric && "sheet-number";
  const className = [alignment, column.result && `sheet-result sheet-${column.result}`]
    .filter(Boolean)
    .join(" ");
  return {
    key: column.key,
    name: column.label,
    width: column.width,
    frozen: column.pin,
    sortable: true,
    sortDescendingFirst: column.result !== undefined,
    resizable: true,
    cellClass: className,
    headerCellClass: className,
    summaryCellClass: className,
    renderCell: (props) => <CellContent {...props} />,
    renderHeaderCell: (props) => <HeaderContent {...props} />,
    renderSummaryCell: (props) => <SummaryContent {...props} />,
    renderEditCell: column.field ? (props) => <CellEditor {...props} /> : undefined,
  };
}

/** The grid's columns, made again only when their layout changes and not for new values. */
function useGridColumns(columns: readonly SheetColumn[]): GridColumn[] {
  const layout = JSON.stringify(
    columns.map(({ key, label, width, pin, result }) => [key, label, width, pin, result]),
  );
  const [made, setMade] = useState(() => ({ layout, columns: columns.map(gridColumn) }));
  if (made.layout === layout) return made.columns;
  const remade = { layout, columns: columns.map(gridColumn) };
  setMade(remade);
  return remade.columns;
}

interface SheetGridProps {
  sheet: SheetState;
  sort: readonly SortColumn[];
  onSort: (sort: SortColumn[]) => void;
}

export function SheetGrid({ sheet, sort, onSort }: SheetGridProps): ReactElement {
  const { model, order, selected, cursor, grid, say, onSelect } = sheet;
  const columns = useGridColumns(model.columns);
  const rows = useMemo(
    () => Array.from({ length: order.length }, (_, rowIdx) => ({ rowIdx })),
    [order.length],
  );
  const selectedPlaces = useMemo(
    () => new Set(order.flatMap((row, rowIdx) => (selected.has(row) ? rowIdx : []))),
    [order, selected],
  );
  const onKeyDown = useKeys(sheet);
  const { onPointerOver, ...mouse } = usePointer(sheet);

  const commit = (
    changed: GridRow[],
    { indexes: [rowIdx], column }: RowsChangeData<GridRow, SummaryRow>,
  ): void => {
    const { draft } = changed[rowIdx];
    if (draft !== undefined) say(typeInto(model, [order[rowIdx]], model.columns[column.idx], draft));
  };

  return (
    <SheetContext value={{ ...sheet, onPointerOver }}>
      <DataGrid
        ref={grid}
        className="sheet-grid"
        aria-label={model.name}
        aria-description="Type to edit a cell. To leave the table, press Escape and then Tab."
        columns={columns}
        rows={rows}
        topSummaryRows={model.summary}
        rowHeight={ROW_HEIGHT}
        headerRowHeight={HEADER_HEIGHT}
        renderers={RENDERERS}
        rowKeyGetter={placeOf}
        selectedRows={selectedPlaces}
        onSelectedRowsChange={(places) => onSelect([...places].map((rowIdx) => order[rowIdx]))}
        sortColumns={sort}
        onSortColumnsChange={onSort}
        onRowsChange={commit}
        onActivePositionChange={({ rowIdx, column }) => cursor.moved({ idx: column?.idx ?? 0, rowIdx })}
        onCellKeyDown={onKeyDown}
        {...mouse}
      />
    </SheetContext>
  );
}
