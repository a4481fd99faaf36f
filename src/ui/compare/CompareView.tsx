import { Pencil } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { contingencyFinding, intervalFinding, solverFinding } from "../../reports/findings.ts";
import { defaultCompareRows } from "../../simulation/compare-rows.ts";
import { fingerprint } from "../../study/fingerprint.ts";
import type { Study } from "../../study/types.ts";
import { Button } from "../common/Button.tsx";
import { Checkbox } from "../common/Checkbox.tsx";
import { EmptyState } from "../common/EmptyState.tsx";
import { Notice } from "../common/Notice.tsx";

import { JobControls } from "../results/JobControls.tsx";
import { PageHeading } from "../results/PageHeading.tsx";
import "../results/results.css";
import { useStudy } from "../store/study.ts";
import { startCompare, stopCompare, useCompare, usualSamples } from "./compare-store.ts";
import "./compare.css";
import { CompareResults, PaperTables } from "./CompareResults.tsx";
import { RowsEditor } from "./RowsEditor.tsx";

/** Every row brings its own loss settings, so the study's do not matter here. */
function useDataFingerprint(study: Study | null | undefined): string | null {
  return useMemo(() => (study ? fingerprint({ ...study, losses: undefined }) : null), [study]);
}

function Comparison({ study }: { study: Study }): ReactElement {
  const { rows: chosenRows, samples, started, result, running, progress, error } = useCompare();
  const hasErrors = useStudy((state) => state.hasErrors);
  const [editing, setEditing] = useState(false);
  const [withPaper, setWithPaper] = useState(false);
  const rows = useMemo(() => chosenRows ?? defaultCompareRows(study), [chosenRows, study]);
  const report = useMemo(
    () =>
      started && result?.rows.length ? { kind: "compare" as const, study: started.study, result } : null,
    [started, result],
  );
  const changed = useDataFingerprint(study) !== useDataFingerprint(started?.study);
  const stale = report !== null && (hasErrors || changed);
  const otherRows = report !== null && JSON.stringify(rows) !== JSON.stringify(started?.rows);
  const contingencies = report && contingencyFinding(report);
  const waiting = running && started ? started.rows.slice(result?.rows.length).map(({ label }) => label) : [];
  return (
    <div className="results-view">
      <PageHeading
        title="Compare loss models"
        lines={[
          "Each row solves the same samples, and is set against the first.",
          report && `Solver: ${solverFinding(report)}.`,
          contingencies && `Contingencies: ${contingencies}.`,
          report && intervalFinding(report.result),
        ]}
        report={report}
        outOfDate={stale}
      />
      <div className="page-scroll">
        <div className="page-body stack">
          <JobControls
            action="Compare"
            samples={samples === "rule" ? undefined : (samples ?? usualSamples(study))}
            onSamples={(count) => useCompare.setState({ samples: count ?? "rule" })}
            job={{ running, progress, error }}
            onStart={startCompare}
            onStop={stopCompare}
          >
            {started && (
              <Button icon={Pencil} aria-pressed={editing} onClick={() => setEditing(!editing)}>
                Edit the rows
              </Button>
            )}
            <Checkbox label="Show the paper's tables" checked={withPaper} onChange={setWithPaper} />
          </JobControls>
          {stale && <Notice tone="warning">Out of date: the study has changed since this comparison.</Notice>}
          {otherRows && <Notice tone="info">The rows have changed. Compare again to see them.</Notice>}
          {!running && result?.stoppedBy === "cancelled" && (
            <Notice tone="info">
              Stopped early, with results for {result.rows.length} of {started?.rows.length} rows.
            </Notice>
          )}
          {(editing || !started) && <RowsEditor study={study} rows={rows} />}
          {report && <CompareResults report={report} waiting={waiting} withPaper={withPaper} />}
          {!report && withPaper && <PaperTables />}
          {!report && running && (
            <EmptyState title="Solving the benchmark">Rows fill in as they finish.</EmptyState>
          )}
        </div>
      </div>
    </div>
  );
}

export function CompareView(): ReactElement {
  const study = useStudy((state) => state.soundStudy);
  if (study) return <Comparison study={study} />;
  return (
    <EmptyState title="The study has errors">Mend them, and its loss models can be compared here.</EmptyState>
  );
}
