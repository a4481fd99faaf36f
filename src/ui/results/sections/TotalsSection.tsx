import { useMemo, type ReactElement } from "react";
import { columnsFigure } from "../../../reports/figures/bars.ts";
import { distributionFigure } from "../../../reports/figures/distribution.ts";
import { COLOURS } from "../../../reports/figures/palette.ts";
import type { RunReport } from "../../../reports/report.ts";
import { periodsTable, technologiesTable } from "../../../reports/tables/estimate-tables.ts";
import { percentilesTable, runTotalsTable } from "../../../reports/tables/run-tables.ts";
import { TOTALS, watchedTotal } from "../../../reports/totals.ts";
import { FigureChart } from "../../charts/FigureChart.tsx";
import { RankingChart } from "../../charts/RankingChart.tsx";
import { useIsSelected } from "../../charts/use-is-selected.ts";
import { TableCard } from "../TableCard.tsx";
import { TotalSelect } from "../TotalSelect.tsx";
import { useResultsView } from "../view-store.ts";

export function TotalsSection({ report }: { report: RunReport }): ReactElement {
  const total = watchedTotal(
    report.study,
    report.result,
    useResultsView((state) => state.total) ?? "productionCost",
  );
  const isSelected = useIsSelected();
  const totals = useMemo(() => runTotalsTable(report), [report]);
  const periods = useMemo(() => periodsTable(report), [report]);
  const technologies = useMemo(() => technologiesTable(report), [report]);
  const percentiles = useMemo(() => percentilesTable(report, total), [report, total]);
  const distribution = useMemo(() => distributionFigure(report, total), [report, total]);
  const byPeriod = useMemo(() => {
    const { label } = TOTALS[total];
    return columnsFigure(periods, { title: `${label} by period`, column: total, isSelected });
  }, [periods, total, isSelected]);
  const choice = (
    <TotalSelect
      report={report}
      value={total}
      onChange={(next) => useResultsView.setState({ total: next })}
    />
  );
  return (
    <>
      <div className="side-by-side">
        <TableCard table={totals} />
        <div className="stack">
          <div className="card">
            <RankingChart
              table={technologies}
              title="Energy by technology"
              column="energy"
              colour={COLOURS.green}
              most={8}
            />
          </div>
          <TableCard table={technologies} rankBy="energy" empty="The study has no units." />
        </div>
      </div>
      {(report.result.samples > 1 || periods.rows.length > 1) && <div className="row">{choice}</div>}
      {report.result.samples > 1 && (
        <div className="side-by-side wide-first">
          <div className="card">
            <FigureChart figure={distribution} />
          </div>
          <TableCard table={percentiles} />
        </div>
      )}
      {periods.rows.length > 1 && (
        <div className="card">
          <FigureChart figure={byPeriod} selects />
        </div>
      )}
      <TableCard table={periods} />
    </>
  );
}
