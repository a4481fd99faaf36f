import { useMemo, type ReactElement } from "react";
import { priceMapFigure } from "../../reports/figures/price-map.ts";
import type { ResultTable } from "../../reports/tables/table.ts";
import type { Study } from "../../study/types.ts";
import { FigureChart } from "../charts/FigureChart.tsx";
import { useIsSelected } from "../charts/use-is-selected.ts";
import { EmptyState } from "../common/EmptyState.tsx";
import { useBusPositions } from "./bus-positions.ts";

export function PriceMap({
  title,
  study,
  buses,
}: {
  title: string;
  study: Study;
  buses: ResultTable;
}): ReactElement {
  const positions = useBusPositions(study);
  const isSelected = useIsSelected();
  const figure = useMemo(
    () => positions && priceMapFigure(buses, { title, column: "price", study, positions, isSelected }),
    [buses, title, study, positions, isSelected],
  );
  return (
    <div className="card">
      {figure ? <FigureChart figure={figure} selects /> : <EmptyState title="Laying out the map…" />}
    </div>
  );
}
