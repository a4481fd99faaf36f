import { useMemo, type ReactElement } from "react";
import { COLOURS } from "../../../reports/figures/palette.ts";
import { fictitiousFinding, reliabilityFinding, storageFinding } from "../../../reports/findings.ts";
import type { RunReport } from "../../../reports/report.ts";
import { branchesTable, storageTable, unitsTable } from "../../../reports/tables/estimate-tables.ts";
import { fictitiousTable, unservedTable } from "../../../reports/tables/run-tables.ts";
import { Rankings } from "../Rankings.tsx";
import { TableCard } from "../TableCard.tsx";
import { ReplayWorst } from "./ReplayWorst.tsx";

export function CircuitsSection({ report }: { report: RunReport }): ReactElement {
  const circuits = useMemo(() => branchesTable(report, "circuits"), [report]);
  const links = useMemo(() => branchesTable(report, "links"), [report]);
  return (
    <>
      <Rankings table={circuits} columns={["losses", "revenue", "congestedHours"]} />
      <TableCard table={circuits} rankBy="losses" empty="The study has no circuits." />
      {links.rows.length > 0 && <TableCard table={links} rankBy="losses" />}
    </>
  );
}

export function UnitsSection({ report }: { report: RunReport }): ReactElement {
  const units = useMemo(() => unitsTable(report), [report]);
  return (
    <>
      <Rankings table={units} columns={["energy", "cost", "income"]} />
      <TableCard table={units} rankBy="energy" empty="The study has no units." />
    </>
  );
}

export function StorageSection({ report }: { report: RunReport }): ReactElement {
  const stores = useMemo(() => storageTable(report), [report]);
  const finding = storageFinding(report);
  return (
    <>
      {finding && <p className="card finding">{finding}</p>}
      <Rankings table={stores} columns={["discharge", "income"]} />
      <TableCard table={stores} rankBy="discharge" empty="These results have no stores." />
    </>
  );
}

export function UnservedSection({ report }: { report: RunReport }): ReactElement {
  const buses = useMemo(() => unservedTable(report), [report]);
  return (
    <>
      <div className="card finding">
        <p>{reliabilityFinding(report)}</p>
        <ReplayWorst report={report} total="unserved" />
      </div>
      <Rankings table={buses} columns={["unserved", "lossOfLoadHours"]} colour={COLOURS.red} />
      {buses.rows.length > 0 && <TableCard table={buses} rankBy="unserved" />}
    </>
  );
}

export function FictitiousSection({ report }: { report: RunReport }): ReactElement {
  const offenders = useMemo(() => fictitiousTable(report), [report]);
  return (
    <>
      <div className="card finding">
        <p>{fictitiousFinding(report)}</p>
        <ReplayWorst report={report} total="fictitiousLosses" />
      </div>
      <Rankings table={offenders} columns={["fictitiousLosses"]} colour={COLOURS.fictitious} />
      {offenders.rows.length > 0 && <TableCard table={offenders} rankBy="fictitiousLosses" />}
    </>
  );
}
