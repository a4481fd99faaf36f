import { maxIndex, minIndex } from "d3";
import { Play } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import type { RunReport } from "../../../reports/report.ts";
import { failedLevelsTable, samplesTable } from "../../../reports/tables/estimate-tables.ts";
import { sampleLevelsTable } from "../../../reports/tables/sample-table.ts";
import { yearsOf } from "../../../simulation/years.ts";
import { LIMITS } from "../../../study/limits.ts";
import type { Study } from "../../../study/types.ts";
import { Button } from "../../common/Button.tsx";
import { NumberField } from "../../common/NumberField.tsx";
import { useRun } from "../../store/run.ts";
import { replay } from "../replay.ts";
import { useSampleLevels } from "../sample-levels.ts";
import { TableCard } from "../TableCard.tsx";
import { useResultsView } from "../view-store.ts";
import { ReplayWorst } from "./ReplayWorst.tsx";

function SampleLevels({ study, sample }: { study: Study; sample: number }): ReactElement {
  const { levels, done } = useSampleLevels(study, sample);
  const table = useMemo(() => sampleLevelsTable(study, sample, levels), [study, sample, levels]);
  return (
    <TableCard table={table} onReplay={replay} empty="Solving its levels…">
      {!done && levels.length > 0 && <span className="muted">Solving…</span>}
      <NumberField
        label="Sample"
        className="inline-field short"
        integer
        min={1}
        max={LIMITS.samples}
        value={sample}
        onCommit={(next) => useResultsView.setState({ sample: next })}
      />
    </TableCard>
  );
}

export function ReplaySection({ report }: { report: RunReport }): ReactElement {
  const { history, failedLevels } = report.result;
  const stale = useRun((state) => state.stale);
  const dearest = history.sample[maxIndex(history.totals.objective)];
  const cheapest = history.sample[minIndex(history.totals.objective)];
  const chosen = useResultsView((state) => state.sample) ?? dearest;
  const samples = useMemo(() => samplesTable(report), [report]);
  const failures = useMemo(() => failedLevelsTable(report.result), [report]);
  return (
    <>
      <div className="card stack">
        <p>
          A replay shows one sample on the diagram, with its outages
          {yearsOf(report.study).length > 0 ? ", hydrology and weather year" : " and hydrology"}, a level at a
          time.
          {stale && " It solves the study as it is now, so its numbers may differ from those below."}
        </p>
        <div className="row wrap">
          <ReplayWorst report={report} total="objective" />
          <Button
            icon={Play}
            title={`Sample ${cheapest}, by total cost`}
            onClick={() => replay({ sample: cheapest })}
          >
            Replay the cheapest sample
          </Button>
          <ReplayWorst report={report} total="unserved" />
          <ReplayWorst report={report} total="fictitiousLosses" />
        </div>
      </div>
      {failedLevels.length > 0 && <TableCard table={failures} onReplay={replay} />}
      <TableCard table={samples} rankBy="objective" onReplay={replay} />
      <SampleLevels study={report.study} sample={chosen} />
    </>
  );
}
