import { useMemo, type ReactElement } from "react";
import { pricePartsFigure } from "../../../reports/figures/price-parts.ts";
import type { LevelReport } from "../../../reports/report.ts";
import { congestionTable, pricePartsTable } from "../../../reports/tables/level-tables.ts";
import { levelPairsTable } from "../../../reports/tables/security-tables.ts";
import { levelInterfacesTable } from "../../../reports/tables/transfer-tables.ts";
import { FigureChart } from "../../charts/FigureChart.tsx";
import { useIsSelected } from "../../charts/use-is-selected.ts";
import { EmptyState } from "../../common/EmptyState.tsx";
import { plainOptions } from "../../common/options.ts";
import { Select } from "../../common/Select.tsx";
import { ExportButtons } from "../../export/ExportButtons.tsx";
import { showLevel, useLevel } from "../../store/level.ts";
import { TableCard } from "../TableCard.tsx";
import { useLevelReport } from "../use-reports.ts";

function LevelChoice({ report: { study, result, request } }: { report: LevelReport }): ReactElement {
  const levelsOf = (period: string): string[] =>
    study.periods.find(({ id }) => id === period)?.levels.map(({ id }) => id) ?? [];
  const state = [
    request?.sample === undefined ? "With no forced outage" : `In sample ${request.sample}`,
    result.year === undefined ? "" : `, in weather year ${result.year}`,
    request?.outages?.length ? `, and ${request.outages.join(", ")} taken out` : "",
  ];
  return (
    <>
      <Select
        label="Period"
        className="inline-field"
        options={plainOptions(study.periods.map(({ id }) => id))}
        value={result.period}
        onChange={(period) => showLevel(period, levelsOf(period)[0])}
      />
      <Select
        label="Level"
        className="inline-field"
        options={plainOptions(levelsOf(result.period))}
        value={result.level}
        onChange={(level) => showLevel(result.period, level)}
      />
      <span className="muted spacer">{state.join("")}.</span>
    </>
  );
}

function PriceParts({ report }: { report: LevelReport }): ReactElement {
  const isSelected = useIsSelected();
  const figure = useMemo(() => pricePartsFigure(report, isSelected), [report, isSelected]);
  const parts = useMemo(() => pricePartsTable(report), [report]);
  const congestion = useMemo(() => congestionTable(report), [report]);
  const pairs = useMemo(() => levelPairsTable(report), [report]);
  const interfaces = useMemo(() => levelInterfacesTable(report), [report]);
  return (
    <>
      <div className="row wrap">
        <LevelChoice report={report} />
        <ExportButtons report={report} />
      </div>
      <div className="side-by-side">
        <div className="card">
          <FigureChart figure={figure} selects />
        </div>
        <TableCard table={congestion} empty="No circuit is congested in this level." />
      </div>
      {pairs.rows.length > 0 && <TableCard table={pairs} rankBy="shadowPrice" />}
      {interfaces.rows.length > 0 && <TableCard table={interfaces} rankBy="shadowPrice" />}
      <TableCard table={parts} rankBy="price" />
    </>
  );
}

/** Explains the prices of the level that the diagram shows, so it needs no run. */
export function WhySection(): ReactElement {
  const report = useLevelReport();
  const status = useLevel((state) => state.status);
  const cause = useLevel((state) => state.cause);
  if (report) return <PriceParts report={report} />;
  if (status === "solving") return <EmptyState title="Solving the level…" />;
  return (
    <EmptyState title="This level has no prices">{cause ?? "Mend the study's errors first."}</EmptyState>
  );
}
