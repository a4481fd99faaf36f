import { useMemo, useState, type ReactElement } from "react";
import { heatMapFigure } from "../../../reports/figures/heat-map.ts";
import type { RunReport } from "../../../reports/report.ts";
import { areasTable, busesTable, busPricesTable } from "../../../reports/tables/estimate-tables.ts";
import { FigureChart } from "../../charts/FigureChart.tsx";
import { useIsSelected } from "../../charts/use-is-selected.ts";
import { optionsOf } from "../../common/options.ts";
import { Segmented } from "../../common/Segmented.tsx";
import { PriceMap } from "../PriceMap.tsx";
import { TableCard } from "../TableCard.tsx";

const GROUPINGS = optionsOf({ bus: "By bus", area: "By area" });

export function PricesSection({ report }: { report: RunReport }): ReactElement {
  const [grouping, setGrouping] = useState<"bus" | "area">("bus");
  const isSelected = useIsSelected();
  const buses = useMemo(() => busesTable(report), [report]);
  const byBus = useMemo(() => busPricesTable(report), [report]);
  const byArea = useMemo(() => areasTable(report), [report]);
  const manyAreas = byArea.rows.length > 1;
  const heated = grouping === "area" && manyAreas ? byArea : byBus;
  const heatMap = useMemo(() => heatMapFigure(heated, isSelected), [heated, isSelected]);
  return (
    <>
      <div className="side-by-side">
        <PriceMap title="Mean price at each bus" study={report.study} buses={buses} />
        <div className="card">
          <FigureChart figure={heatMap} height={Math.max(320, heatMap.height)} selects>
            {manyAreas && (
              <Segmented
                label="Rows of the heat map"
                options={GROUPINGS}
                value={grouping}
                onChange={setGrouping}
              />
            )}
          </FigureChart>
        </div>
      </div>
      <TableCard table={byBus} rankBy="price" />
      <TableCard table={byArea} rankBy="price" empty="No bus has an area." />
    </>
  );
}
