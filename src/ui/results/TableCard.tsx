import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight } from "lucide-react";
import { useId, useMemo, useState, type ReactElement, type ReactNode } from "react";
import { columnIndex, type Order } from "../../reports/tables/cells.ts";
import { filledColumns, spreadsheetRows, type Column, type ResultTable } from "../../reports/tables/table.ts";
import { formatNumber } from "../../study/number-format.ts";
import { useIsSelected } from "../charts/use-is-selected.ts";
import { Button, IconButton } from "../common/Button.tsx";
import { saveCsv } from "../export/csv.ts";
import { nameOf, useStudy } from "../store/study.ts";
import "./table-card.css";
import { visibleRows } from "./table-view.ts";
import { TableRows, type OnReplay } from "./TableRows.tsx";

interface TableCardProps {
  table: ResultTable;
  /** The label of the column that it is sorted by at first, the largest on top. */
  rankBy?: string;
  /** Said in place of an empty table. */
  empty?: string;
  onReplay?: OnReplay;
  /** Controls to put beside the title. */
  children?: ReactNode;
}

const PAGE_ROWS = 15;
/** A table this short is shown whole. */
const SHORT = 25;
const MOST_COLUMNS = 60;

interface HeaderProps {
  column: Column;
  first: boolean;
  order: Order | undefined;
  onSort: () => void;
}

function Header({ column, first, order, onSort }: HeaderProps): ReactElement {
  const Arrow = order?.descending ? ArrowDown : ArrowUp;
  return (
    <th
      scope="col"
      className={column.kind === "text" || first ? undefined : "number"}
      aria-sort={order && (order.descending ? "descending" : "ascending")}
    >
      <button type="button" title={column.help} onClick={onSort}>
        {order && <Arrow aria-hidden />}
        {column.label} {column.unit && <span className="unit">{column.unit}</span>}
      </button>
    </th>
  );
}

/** A table of results to sort, filter and save. It shows a page at a time, so its length costs nothing. */
export function TableCard({ table, rankBy, empty, onReplay, children }: TableCardProps): ReactElement {
  const titleId = useId();
  const isSelected = useIsSelected();
  const [filter, setFilter] = useState("");
  const [order, setOrder] = useState<Order | undefined>(() => {
    if (rankBy === undefined) return undefined;
    const column = columnIndex(table, rankBy);
    return { column, descending: true, bySize: table.columns[column].signed };
  });
  const rows = useMemo(() => visibleRows(table.rows, filter, order), [table, filter, order]);
  const filled = useMemo(() => filledColumns(table), [table]);
  const shown = filled.slice(0, MOST_COLUMNS);

  const paged = table.rows.length > SHORT;
  const pageOfSelection = (): number =>
    Math.floor(rows.findIndex(({ element }) => isSelected(element)) / PAGE_ROWS);
  const [wantedPage, setPage] = useState(pageOfSelection);
  const [followed, setFollowed] = useState(() => isSelected);
  const lastPage = Math.max(0, Math.ceil(rows.length / PAGE_ROWS) - 1);
  const page = Math.max(0, Math.min(wantedPage, lastPage));
  const pageRows = paged ? rows.slice(page * PAGE_ROWS, (page + 1) * PAGE_ROWS) : rows;
  if (followed !== isSelected) {
    setFollowed(() => isSelected);
    if (!pageRows.some(({ element }) => isSelected(element)) && pageOfSelection() >= 0)
      setPage(pageOfSelection());
  }

  const sortBy = (column: number): void => {
    const descending = order?.column === column ? !order.descending : table.columns[column].kind !== "text";
    setOrder({ column, descending });
    setPage(0);
  };
  const save = (): void => {
    const whole = { ...table, rows: visibleRows(table.rows, "", order) };
    saveCsv(`${nameOf(useStudy.getState().study)} ${table.name}`, spreadsheetRows(whole));
  };
  const headers = shown.map((index, at) => (
    <Header
      key={index}
      column={table.columns[index]}
      first={at === 0}
      order={order?.column === index ? order : undefined}
      onSort={() => sortBy(index)}
    />
  ));

  return (
    <div className="card table-card">
      <div className="table-card-bar row">
        <h3 id={titleId}>{table.title}</h3>
        {children}
        {paged && (
          <input
            className="input"
            type="search"
            placeholder="Filter"
            aria-label={`Filter ${table.title}`}
            value={filter}
            onChange={(event) => {
              setFilter(event.target.value);
              setPage(0);
            }}
          />
        )}
        {table.rows.length > 0 && (
          <Button
            small
            variant="quiet"
            aria-label="Export CSV"
            title="Export every row as CSV"
            aria-describedby={titleId}
            onClick={save}
          >
            CSV
          </Button>
        )}
      </div>
      {table.rows.length === 0 ? (
        <p className="muted">{empty ?? "None."}</p>
      ) : (
        <div className="table-card-scroll">
          <table className="data-table" aria-labelledby={titleId}>
            <thead>
              <tr>
                {headers}
                {onReplay && (
                  <th scope="col" className="row-action">
                    <span className="visually-hidden">Action</span>
                  </th>
                )}
              </tr>
            </thead>
            <TableRows
              rows={pageRows}
              columns={table.columns}
              shown={shown}
              isSelected={isSelected}
              onReplay={onReplay}
            />
          </table>
        </div>
      )}
      {table.rows.length > 0 && (
        <div className="table-card-foot row fine-print">
          <p>
            {table.note}{" "}
            {filled.length > shown.length &&
              `The CSV file has ${formatNumber(filled.length - shown.length, 0)} more columns.`}
          </p>
          {paged && (
            <>
              <span>
                {rows.length === 0
                  ? "No row matches"
                  : `${formatNumber(page * PAGE_ROWS + 1, 0)}–${formatNumber(page * PAGE_ROWS + pageRows.length, 0)} of ${formatNumber(rows.length, 0)}`}
              </span>
              <IconButton
                small
                icon={ChevronLeft}
                label="Previous rows"
                disabled={page === 0}
                onClick={() => setPage(page - 1)}
              />
              <IconButton
                small
                icon={ChevronRight}
                label="Next rows"
                disabled={page === lastPage}
                onClick={() => setPage(page + 1)}
              />
            </>
          )}
        </div>
      )}
    </div>
  );
}
