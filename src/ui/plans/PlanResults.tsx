import { Network } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { convergenceFigure } from "../../reports/figures/convergence.ts";
import { convergenceFinding, planFindings } from "../../reports/findings.ts";
import type { DiffReport } from "../../reports/report.ts";
import { diffTotalsTable } from "../../reports/tables/diff-tables.ts";
import * as estimates from "../../reports/tables/estimate-tables.ts";
import { pairsTable } from "../../reports/tables/security-tables.ts";
import { interchangesTable, interfacesTable } from "../../reports/tables/transfer-tables.ts";
import { JUDGED_TOTAL, targetOf } from "../../reports/totals.ts";
import type { RunTotal } from "../../study/types.ts";
import { FigureChart } from "../charts/FigureChart.tsx";
import { Button } from "../common/Button.tsx";
import { PriceMap } from "../results/PriceMap.tsx";
import { Rankings } from "../results/Rankings.tsx";
import { TableCard } from "../results/TableCard.tsx";
import { TotalSelect } from "../results/TotalSelect.tsx";
import { Warnings } from "../results/Warnings.tsx";
import { setMode, showView } from "../store/view.ts";

function showOnDiagram(): void {
  setMode("difference");
  showView("network");
}

function Convergence({ report }: { report: DiffReport }): ReactElement {
  const [total, setTotal] = useState<RunTotal>(JUDGED_TOTAL);
  const target = targetOf(report.base, total);
  const figure = useMemo(() => convergenceFigure(report, total, target), [report, total, target]);
  return (
    <div className="card stack">
      <TotalSelect report={report} value={total} onChange={setTotal} />
      <FigureChart figure={figure} height={240} />
      <p>{convergenceFinding(report, total, target).text}</p>
    </div>
  );
}

function Changes({ report }: { report: DiffReport }): ReactElement {
  const tables = useMemo(
    () => ({
      totals: diffTotalsTable(report),
      periods: estimates.periodsTable(report),
      buses: estimates.busesTable(report),
      circuits: estimates.branchesTable(report, "circuits"),
      links: estimates.branchesTable(report, "links"),
      pairs: pairsTable(report),
      interfaces: interfacesTable(report),
      interchanges: interchangesTable(report),
      units: estimates.unitsTable(report),
      storage: estimates.storageTable(report),
    }),
    [report],
  );
  const [verdict, ...explanations] = planFindings(report);
  return (
    <>
      <div className="card finding">
        <div>
          <p>
            <strong>{verdict}</strong>
          </p>
          <p>{explanations.join(" ")}</p>
        </div>
        <Button icon={Network} onClick={showOnDiagram}>
          Show on the diagram
        </Button>
      </div>
      <TableCard table={tables.totals} />
      <div className="side-by-side">
        <PriceMap title="Change in price at each bus" study={report.study} buses={tables.buses} />
        {report.result.samples > 1 && <Convergence report={report} />}
      </div>
      <Rankings table={tables.circuits} columns={["flow", "losses", "revenue"]} />
      <TableCard table={tables.circuits} rankBy="flow" empty="Neither study has circuits." />
      {tables.links.rows.length > 0 && <TableCard table={tables.links} rankBy="flow" />}
      {tables.pairs.rows.length > 0 && <TableCard table={tables.pairs} rankBy="cost" />}
      {tables.interfaces.rows.length > 0 && <TableCard table={tables.interfaces} rankBy="flow" />}
      {tables.interchanges.rows.length > 0 && <TableCard table={tables.interchanges} rankBy="flow" />}
      <TableCard table={tables.buses} rankBy="price" />
      <TableCard table={tables.units} rankBy="energy" empty="Neither study has units." />
      <Rankings table={tables.storage} columns={["discharge", "income"]} />
      {tables.storage.rows.length > 0 && <TableCard table={tables.storage} rankBy="discharge" />}
      {tables.periods.rows.length > 1 && <TableCard table={tables.periods} />}
    </>
  );
}

export function PlanResults({ report }: { report: DiffReport }): ReactElement {
  const { result } = report;
  const failed = result.failedLevels.length > 0;
  return (
    <>
      <Warnings warnings={result.warnings} />
      {result.samples > 0 && <Changes report={report} />}
      {failed && <TableCard table={estimates.failedLevelsTable(result)} />}
    </>
  );
}
