import { useMemo, type ReactElement } from "react";
import { COLOURS } from "../../../reports/figures/palette.ts";
import type { RunReport } from "../../../reports/report.ts";
import { interchangesTable, interfacesTable } from "../../../reports/tables/transfer-tables.ts";
import { exportTables, interchangeFinding, interfaceFinding } from "../../../reports/transfers.ts";
import { RankingChart } from "../../charts/RankingChart.tsx";
import { Rankings } from "../Rankings.tsx";
import { TableCard } from "../TableCard.tsx";

function Interfaces({ report }: { report: RunReport }): ReactElement {
  const interfaces = useMemo(() => interfacesTable(report), [report]);
  return (
    <>
      <p className="card finding">{interfaceFinding(report)}</p>
      <Rankings table={interfaces} columns={["flow", "congestedHours", "capacityValue"]} longLabels />
      <TableCard table={interfaces} rankBy="capacityValue" />
    </>
  );
}

function Interchanges({ report }: { report: RunReport }): ReactElement {
  const interchanges = useMemo(() => interchangesTable(report), [report]);
  const exports = useMemo(() => exportTables(report.result), [report]);
  return (
    <>
      <p className="card finding">{interchangeFinding(report.result)}</p>
      <div className="side-by-side narrow">
        {exports.map((table, index) => (
          <div key={table.title} className="card">
            <RankingChart
              table={table}
              title={table.title}
              column="amount"
              colour={[COLOURS.blue, COLOURS.green][index]}
              most={10}
              longLabels
            />
          </div>
        ))}
      </div>
      <TableCard table={interchanges} />
    </>
  );
}

export function TransfersSection({ report }: { report: RunReport }): ReactElement {
  const { interfaces, interchanges } = report.result;
  return (
    <>
      {interfaces.length > 0 && <Interfaces report={report} />}
      {interchanges.length > 0 && <Interchanges report={report} />}
    </>
  );
}
