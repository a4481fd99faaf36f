import { Pin, Undo2 } from "lucide-react";
import { memo, useMemo, useState, type ReactElement } from "react";
import { contingencyFinding, intervalFinding, solverFinding, stopFinding } from "../../reports/findings.ts";
import { studyTitle, type DiffReport } from "../../reports/report.ts";
import { differencesTable } from "../../reports/tables/diff-tables.ts";
import type { Study } from "../../study/types.ts";
import { counted } from "../../study/values.ts";
import { Button } from "../common/Button.tsx";
import { EmptyState } from "../common/EmptyState.tsx";
import { Menu, MenuItem } from "../common/Menu.tsx";
import { Notice } from "../common/Notice.tsx";

import { JobControls } from "../results/JobControls.tsx";
import { PageHeading } from "../results/PageHeading.tsx";
import "../results/results.css";
import { TableCard } from "../results/TableCard.tsx";
import { usePaced } from "../results/use-paced.ts";
import { pinBase, startDiff, stopDiff, unpinBase, usePlans } from "../store/plans.ts";
import { stepTo, useStudy } from "../store/study.ts";
import { showView } from "../store/view.ts";
import { chooseBaseFile, saveBase } from "./base-file.ts";
import { PlanResults } from "./PlanResults.tsx";

const REDRAW_MS = 1000;

const PacedResults = memo(PlanResults);

function useDiffReport(): DiffReport | null {
  const { base, other, result, running } = usePlans();
  const report = useMemo(
    // Both plans are drawn and stopped by the sampling settings of the changed one.
    () =>
      base &&
      other &&
      result && { kind: "diff" as const, base: { ...base, sampling: other.sampling }, study: other, result },
    [base, other, result],
  );
  return usePaced(report, running, REDRAW_MS);
}

const Differences = memo(function Differences({ base }: { base: Study }): ReactElement {
  const study = useStudy((state) => (state.hasErrors ? null : state.study));
  const table = useMemo(() => study && differencesTable(base, study), [base, study]);
  if (!table)
    return <Notice tone="error">The study has errors. Mend them to set it against the base.</Notice>;
  const empty =
    "Nothing yet. Change the study: add a line, retire a unit or move maintenance. Then come back here.";
  return (
    <TableCard table={table} empty={empty}>
      {table.rows.length === 0 ? (
        <Button small onClick={() => showView("network")}>
          Go to the network
        </Button>
      ) : (
        <Button
          small
          icon={Undo2}
          title="One step, which can be undone"
          onClick={() => stepTo("Go back to the base", base)}
        >
          Go back to the base
        </Button>
      )}
    </TableCard>
  );
});

function Plans({ base }: { base: Study }): ReactElement {
  const { running, progress, error, stale } = usePlans();
  const [samples, setSamples] = useState<number>();
  const report = useDiffReport();
  const result = report?.result;
  const contingencies = report && contingencyFinding(report);
  const lines = [
    `The open study is the plan; the base is “${studyTitle(base)}” as it was pinned.`,
    result && !running && `${counted(result.samples, "sample")}: ${stopFinding(report)}.`,
    report && `Solver: ${solverFinding(report)}.`,
    contingencies && `Contingencies: ${contingencies}.`,
    result && result.stoppedBy !== "deterministic" && intervalFinding(result),
  ];
  return (
    <div className="results-view">
      <PageHeading title="Compare plans" lines={lines} report={report} outOfDate={stale} />
      <div className="page-scroll">
        <div className="page-body stack">
          <JobControls
            action="Compare with the base"
            samples={samples}
            onSamples={setSamples}
            job={{ running, progress, error }}
            onStart={() => startDiff(samples)}
            onStop={stopDiff}
          >
            <Menu trigger={<Button icon={Pin}>Change the base</Button>}>
              <MenuItem hint="Makes the study as it is now the base" onSelect={pinBase}>
                Pin as base
              </MenuItem>
              <MenuItem onSelect={chooseBaseFile}>Take the base from a study file…</MenuItem>
              <MenuItem onSelect={() => saveBase(base)}>Save the base as a file</MenuItem>
              <MenuItem onSelect={unpinBase}>Drop the base</MenuItem>
            </Menu>
          </JobControls>
          {stale && report && (
            <Notice tone="warning">Out of date: the study has changed since the plans were compared.</Notice>
          )}
          <Differences base={base} />
          {report && <PacedResults report={report} />}
        </div>
      </div>
    </div>
  );
}

export function PlansView(): ReactElement {
  const base = usePlans((state) => state.base);
  if (base) return <Plans base={base} />;
  const pin = (
    <div className="row">
      <Button variant="primary" icon={Pin} onClick={pinBase}>
        Pin as base
      </Button>
      <Button onClick={chooseBaseFile}>Take the base from a study file…</Button>
    </div>
  );
  return (
    <EmptyState title="Does a change pay?" action={pin}>
      Pin the study as a base, then change it: add a line, retire a unit or move maintenance. Both are solved
      on the same samples, so even a small difference stands out from the noise.
    </EmptyState>
  );
}
