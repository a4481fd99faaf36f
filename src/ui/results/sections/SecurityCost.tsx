import { Play, Square } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import type { RunReport } from "../../../reports/report.ts";
import { securityCostFindings } from "../../../reports/security-cost.ts";
import { securityCostTable } from "../../../reports/tables/security-tables.ts";
import { counted } from "../../../study/values.ts";
import { Button } from "../../common/Button.tsx";
import { Notice } from "../../common/Notice.tsx";
import { ProgressBar } from "../../common/ProgressBar.tsx";
import { useRun } from "../../store/run.ts";
import { startSecurityCost, stopSecurityCost, useSecurityCost } from "../../store/security-cost.ts";
import { TableCard } from "../TableCard.tsx";

const ACTION = "Compute the cost of security";

/** What the button would do, or why it cannot. */
function useOffer(samples: number): { text: string; isOpen: boolean } {
  const running = useRun((run) => run.running);
  const stale = useRun((run) => run.stale);
  if (running) return { text: "It can be computed once the run has ended.", isOpen: false };
  if (stale) return { text: "Update the results first, since the study has changed.", isOpen: false };
  const text = `This solves the run's ${counted(samples, "sample")} again, with and without the contingencies.`;
  return { text, isOpen: true };
}

export function SecurityCost({ report }: { report: RunReport }): ReactElement {
  const { running, progress, result: stopped, error } = useSecurityCost();
  const stale = useRun((run) => run.stale);
  const { study, result } = report;
  const offer = useOffer(result.drawn);
  const securityCost = stopped?.securityCost?.samples ? stopped.securityCost : result.securityCost;
  const table = useMemo(
    () => securityCostTable({ ...report, result: { ...report.result, securityCost } }),
    [report, securityCost],
  );
  const [verdict, ...explanations] = securityCost ? securityCostFindings(study, securityCost) : [];
  const isPartial = securityCost !== undefined && securityCost.samples < result.samples;
  return (
    <>
      <div className="card finding job-controls" role="group" aria-label="The cost of security">
        <div aria-live="polite">
          <p>
            <strong>
              {verdict && stale && "Out of date: "}
              {verdict ?? "What does security cost?"}
            </strong>
          </p>
          <p>
            {verdict ? explanations.join(" ") : offer.text}
            {isPartial &&
              ` This is of only ${securityCost.samples} of the run's ${counted(result.samples, "sample")}.`}
          </p>
        </div>
        {running && <ProgressBar label="The cost of security" progress={progress} />}
        {(!result.securityCost || isPartial) && (
          <Button
            variant={running ? "danger" : "primary"}
            icon={running ? Square : Play}
            disabled={!running && !offer.isOpen}
            onClick={running ? stopSecurityCost : startSecurityCost}
          >
            {running ? "Stop" : ACTION}
          </Button>
        )}
      </div>
      {error && <Notice tone="error">{error}</Notice>}
      {table.rows.length > 0 && <TableCard table={table} />}
    </>
  );
}
