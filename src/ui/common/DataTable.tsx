import type { ReactElement, ReactNode } from "react";

interface DataTableProps {
  columns: string[];
  /** The first cell of a row heads it. */
  rows: ReactNode[][];
  /** The cells after it hold numbers. */
  numeric?: boolean;
}

export function DataTable({ columns, rows, numeric }: DataTableProps): ReactElement {
  const className = numeric ? "number" : undefined;
  return (
    <table className="data-table">
      <thead>
        <tr>
          {columns.map((heading, column) => (
            <th key={column} scope="col" className={column > 0 ? className : undefined}>
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map(([heading, ...cells], row) => (
          <tr key={row}>
            <th scope="row">{heading}</th>
            {cells.map((cell, column) => (
              <td key={column} className={className}>
                {cell}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
