import type { ReactElement } from "react";
import { COLOURS } from "../../reports/figures/palette.ts";
import { columnIndex, plainLabel } from "../../reports/tables/cells.ts";
import type { Column, ResultTable } from "../../reports/tables/table.ts";
import { RankingChart } from "../charts/RankingChart.tsx";

const SERIES = [COLOURS.blue, COLOURS.green, COLOURS.orange];

function titleOf(column: Column): string {
  return column.signed ? `Change in ${plainLabel(column).toLowerCase()}` : column.label;
}

/** A row of charts, one for each of these columns of a table. */
export function Rankings({
  table,
  columns,
  colour,
  longLabels,
}: {
  table: ResultTable;
  columns: string[];
  colour?: string;
  longLabels?: boolean;
}): ReactElement | null {
  if (table.rows.length === 0) return null;
  return (
    <div className="side-by-side narrow">
      {columns.map((column, index) => (
        <div key={column} className="card">
          <RankingChart
            table={table}
            title={titleOf(table.columns[columnIndex(table, column)])}
            column={column}
            colour={colour ?? SERIES[index]}
            most={10}
            longLabels={longLabels}
          />
        </div>
      ))}
    </div>
  );
}
