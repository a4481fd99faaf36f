import { useMemo, type ReactElement } from "react";
import { COLOURS } from "../../../reports/figures/palette.ts";
import type { RunReport } from "../../../reports/report.ts";
import { runSecurityFindings } from "../../../reports/security.ts";
import { pairsTable, violationsTable } from "../../../reports/tables/security-tables.ts";
import { RankingChart } from "../../charts/RankingChart.tsx";
import { Rankings } from "../Rankings.tsx";
import { TableCard } from "../TableCard.tsx";
import { Warnings } from "../Warnings.tsx";
import { ReplayWorst } from "./ReplayWorst.tsx";
import { SecurityCost } from "./SecurityCost.tsx";

function Violations({ report, finding }: { report: RunReport; finding: string }): ReactElement {
  const violations = useMemo(() => violationsTable(report), [report]);
  return (
    <>
      <div className="card finding">
        <p>{finding}</p>
        <ReplayWorst report={report} total="securityViolation" />
      </div>
      <div className="side-by-side">
        <div className="card">
          <RankingChart
            table={violations}
            title="Violation"
            column="violation"
            colour={COLOURS.red}
            most={20}
            longLabels
          />
        </div>
        <TableCard table={violations} rankBy="violation" />
      </div>
    </>
  );
}

export function SecuritySection({ report }: { report: RunReport }): ReactElement {
  const pairs = useMemo(() => pairsTable(report), [report]);
  const [ranking, violations] = runSecurityFindings(report.study, report.result);
  return (
    <>
      <p className="card finding">
        {ranking} {violations && "Some violations remain, and are listed at the end."}
      </p>
      <Rankings table={pairs} columns={["hours", "cost"]} longLabels />
      <SecurityCost report={report} />
      <Warnings warnings={report.result.warnings} />
      {pairs.rows.length > 0 && <TableCard table={pairs} rankBy="cost" />}
      {violations && <Violations report={report} finding={violations} />}
    </>
  );
}
