import { useMemo, type ReactElement } from "react";
import { rankingFigure, type RankingOptions } from "../../reports/figures/bars.ts";
import type { ResultTable } from "../../reports/tables/table.ts";
import { FigureChart } from "./FigureChart.tsx";
import { useIsSelected } from "./use-is-selected.ts";

type RankingChartProps = Omit<RankingOptions, "isSelected"> & { table: ResultTable };

/** The largest values of a table's column, as bars that share the selection. */
export function RankingChart({
  table,
  title,
  column,
  colour,
  most,
  unsigned,
  longLabels,
}: RankingChartProps): ReactElement {
  const isSelected = useIsSelected();
  const figure = useMemo(
    () => rankingFigure(table, { title, column, colour, most, unsigned, longLabels, isSelected }),
    [table, title, column, colour, most, unsigned, longLabels, isSelected],
  );
  return <FigureChart figure={figure} selects={table.rows[0]?.element !== undefined} />;
}
