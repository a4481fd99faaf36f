import { useMemo, type ReactElement } from "react";
import { convergenceFigure } from "../../reports/figures/convergence.ts";
import { COLOURS } from "../../reports/figures/palette.ts";
import { priceCurveFigure } from "../../reports/figures/price-curve.ts";
import type { LevelReport, RunReport } from "../../reports/report.ts";
import { branchesTable, busesTable } from "../../reports/tables/estimate-tables.ts";
import { levelBusesTable, levelCircuitsTable, levelLinksTable } from "../../reports/tables/level-tables.ts";
import type { ResultTable } from "../../reports/tables/table.ts";
import { targetOf, watchedTotal } from "../../reports/totals.ts";
import { FigureChart } from "../charts/FigureChart.tsx";
import { RankingChart } from "../charts/RankingChart.tsx";
import { useIsSelected } from "../charts/use-is-selected.ts";
import { EmptyState } from "../common/EmptyState.tsx";
import { Notice } from "../common/Notice.tsx";
import { useRun } from "../store/run.ts";
import { useView } from "../store/view.ts";
import "./results.css";
import { useLevelReport, useRunReport } from "./use-reports.ts";

const REDRAW_MS = 400;
const MOST_BARS = 4;

/** Circuits and links in one table. A link's columns are the first of a circuit's. */
function branchesOf(report: RunReport | LevelReport): ResultTable {
  const [circuits, links] =
    report.kind === "run"
      ? [branchesTable(report, "circuits"), branchesTable(report, "links")]
      : [levelCircuitsTable(report), levelLinksTable(report)];
  return { ...circuits, rows: [...circuits.rows, ...links.rows] };
}

function Convergence({ report }: { report: RunReport }): ReactElement {
  const figure = useMemo(() => {
    const total = watchedTotal(report.study, report.result);
    return convergenceFigure(report, total, targetOf(report.study, total));
  }, [report]);
  return <FigureChart figure={figure} height={156} />;
}

function NetworkCharts({ report }: { report: RunReport | LevelReport }): ReactElement {
  const isSelected = useIsSelected();
  const means = report.kind === "run";
  const branches = useMemo(() => branchesOf(report), [report]);
  const prices = useMemo(() => {
    const buses = report.kind === "run" ? busesTable(report) : levelBusesTable(report);
    const title = report.kind === "run" ? "Mean prices" : "Prices";
    return priceCurveFigure(buses, { title, column: "price", colour: COLOURS.green, isSelected });
  }, [report, isSelected]);
  return (
    <>
      {branches.rows.length > 0 && (
        <>
          <RankingChart
            table={branches}
            title={means ? "Mean flows" : "Flows"}
            column="flow"
            most={MOST_BARS}
            unsigned
          />
          <RankingChart
            table={branches}
            title="Losses"
            column={means ? "losses" : "loss"}
            colour={COLOURS.orange}
            most={MOST_BARS}
          />
        </>
      )}
      <FigureChart figure={prices} selects />
    </>
  );
}

/** The run's convergence, and the flows, losses and prices of what the diagram shows. */
export function LiveCharts(): ReactElement {
  const streamed = useRunReport(REDRAW_MS);
  const run = streamed && streamed.result.samples > 0 ? streamed : null;
  const level = useLevelReport();
  const running = useRun((state) => state.running);
  const stale = useRun((state) => state.stale);
  const showsLevel = useView((state) => state.mode === "level");
  const shown = showsLevel ? (level ?? run) : (run ?? level);
  if (!shown)
    return <EmptyState title="Nothing to chart yet">Charts appear once the study is solved.</EmptyState>;
  const sampled = run !== null && run.result.stoppedBy !== "deterministic";
  return (
    <div className="live-charts">
      {stale && (sampled || shown === run) && (
        <Notice tone="warning">The run's charts are of the study before it was changed.</Notice>
      )}
      {sampled && <Convergence report={run} />}
      {!run && (
        <p className="muted">
          {running
            ? "Waiting for the first sample."
            : "These are of the shown level. A run adds its convergence and means."}
        </p>
      )}
      <NetworkCharts report={shown} />
    </div>
  );
}
