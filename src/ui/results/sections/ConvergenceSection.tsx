import { useMemo, useState, type ReactElement } from "react";
import { convergenceFigure } from "../../../reports/figures/convergence.ts";
import { convergenceFinding, intervalFinding } from "../../../reports/findings.ts";
import type { RunReport } from "../../../reports/report.ts";
import { samplesNeededTable } from "../../../reports/tables/run-tables.ts";
import { LIMITS } from "../../../study/limits.ts";
import { targetOf, watchedTotal } from "../../../reports/totals.ts";
import { FigureChart } from "../../charts/FigureChart.tsx";
import { Button } from "../../common/Button.tsx";
import { EmptyState } from "../../common/EmptyState.tsx";
import { NumberField } from "../../common/NumberField.tsx";
import { canContinue, continueRun, startRun, useRun } from "../../store/run.ts";
import { TableCard } from "../TableCard.tsx";
import { TotalSelect } from "../TotalSelect.tsx";
import { useResultsView } from "../view-store.ts";

/** `suggested` is how many more samples the chosen target needs. */
function ContinueForm({ drawn, suggested }: { drawn: number; suggested: number }): ReactElement | null {
  const [typed, setTyped] = useState<number>();
  const resumable = useRun(canContinue);
  const unavailable = useRun((state) => state.running || state.stale);
  if (unavailable) return null;
  const most = LIMITS.samples - drawn;
  const more = Math.min(most, typed ?? suggested);
  return (
    <div className="row wrap">
      <NumberField
        label="More samples"
        className="inline-field short"
        integer
        min={1}
        max={most}
        value={more}
        onCommit={setTyped}
      />
      <Button variant="primary" onClick={() => (resumable ? continueRun : startRun)(drawn + more)}>
        Continue sampling
      </Button>
      <span className="muted">
        It gives the same result as one longer run.
        {!resumable &&
          " These results came without their checkpoint, so their samples are solved again first."}
      </span>
    </div>
  );
}

export function ConvergenceSection({ report }: { report: RunReport }): ReactElement {
  const { study, result } = report;
  const total = watchedTotal(
    study,
    result,
    useResultsView((state) => state.total),
  );
  const [percent, setPercent] = useState<number>();
  const target = percent === undefined ? targetOf(study, total) : percent / 100;
  const figure = useMemo(() => convergenceFigure(report, total, target), [report, total, target]);
  const table = useMemo(() => samplesNeededTable(report, target), [report, target]);
  if (result.stoppedBy === "deterministic") {
    return (
      <EmptyState title="Nothing has to converge">
        {result.planned || result.history.weights
          ? intervalFinding(result)
          : "This study has no forced outages and no hydrology, so its one sample is exact. Give its units outage rates to see a spread."}
      </EmptyState>
    );
  }
  const { text, more } = convergenceFinding(report, total, target);
  return (
    <>
      <div className="card stack">
        <div className="row wrap">
          <TotalSelect
            report={report}
            value={total}
            onChange={(next) => useResultsView.setState({ total: next })}
          />
          <NumberField
            label="Target length"
            unit="% of the mean"
            className="inline-field short"
            min={0.001}
            max={1000}
            value={Number((100 * target).toPrecision(6))}
            onCommit={setPercent}
          />
        </div>
        <FigureChart figure={figure} height={280} />
        <p className="finding">{text}</p>
        <ContinueForm drawn={result.drawn} suggested={more ?? result.drawn} />
      </div>
      <TableCard table={table} />
    </>
  );
}
