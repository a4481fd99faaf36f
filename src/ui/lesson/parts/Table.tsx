import type { ReactElement, ReactNode } from "react";

interface TableProps {
  caption: string;
  hideCaption?: boolean;
  columns: ReactNode[];
  /** The first cell of a row heads it. */
  rows: ReactNode[][];
  /** The row or the column that the controls have chosen. */
  currentRow?: number;
  currentColumn?: number;
}

export function Table(props: TableProps): ReactElement {
  const { caption, hideCaption, columns, rows, currentRow, currentColumn } = props;
  return (
    <div className="lesson-table" role="group" aria-label={caption} tabIndex={0}>
      <table>
        {!hideCaption && <caption>{caption}</caption>}
        <thead>
          <tr>
            {columns.map((heading, column) => (
              <th key={column} scope="col" data-current={column === currentColumn}>
                {heading}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(([heading, ...cells], row) => (
            <tr key={row} data-current={row === currentRow}>
              <th scope="row">{heading}</th>
              {cells.map((cell, column) => (
                <td key={column} data-current={column + 1 === currentColumn}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
