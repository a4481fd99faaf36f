import { type ReactElement, type ReactNode } from "react";
import type { Figure } from "../../reports/figures/figure.ts";
import type { RowSubject } from "../../reports/tables/table.ts";
import { select } from "../store/selection.ts";
import { Chart } from "./Chart.tsx";

interface FigureChartProps {
  figure: Figure;
  /** A click on a mark selects its element. */
  selects?: boolean;
  height?: number;
  children?: ReactNode;
}

function selectSubject(datum: unknown): void {
  const { element } = datum as RowSubject;
  if (element) select([element]);
}

export function FigureChart({ figure, selects, height, children }: FigureChartProps): ReactElement {
  return (
    <Chart {...figure} height={height ?? figure.height} onPick={selects ? selectSubject : undefined}>
      {children}
    </Chart>
  );
}
