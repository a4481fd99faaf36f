import type { ReactElement } from "react";
import { levelPenalties } from "../../../reports/penalties.ts";
import { hasStores, levelUnit, TOTALS } from "../../../reports/totals.ts";
import { isSecure, lossesOf } from "../../../study/defaults.ts";
import { isPresent, MEASURES } from "../../../study/outputs/index.ts";
import { LEVEL_TOTALS, type LevelTotal } from "../../../study/types.ts";
import { counted } from "../../../study/values.ts";
import { Button } from "../../common/Button.tsx";
import { Notice } from "../../common/Notice.tsx";
import { formatNumber } from "../../../study/number-format.ts";
import { SecurityCost } from "../../security/SecurityCost.tsx";
import { useLevel } from "../../store/level.ts";
import { useStudy } from "../../store/study.ts";
import { showTab } from "../../store/view.ts";
import { CostParts, Headline, isOfStores, otherTotals, Row } from "./parts.tsx";

function Unsolved(): ReactElement {
  const { status, cause } = useLevel();
  const isEmpty = useStudy(({ study }) => study.buses.length === 0);
  const errors = useStudy(({ problems }) => problems.filter(({ severity }) => severity === "error").length);
  if (isEmpty) return <Notice tone="info">Add a bus to begin. The study is solved after each change.</Notice>;
  if (status === "failed") return <Notice tone="error">This level could not be solved. {cause}</Notice>;
  if (status !== "invalid") return <p className="muted">{status === "fault" ? "Not solved." : "Solving…"}</p>;
  const show = (
    <Button small onClick={() => showTab("problems")}>
      Show
    </Button>
  );
  return (
    <Notice tone="error" actions={show}>
      Not solved: the study has {counted(errors, "error")}.
    </Notice>
  );
}

export function LevelTotals(): ReactElement {
  const { result, solvedStudy, status, request } = useLevel();
  if (!result || !solvedStudy) return <Unsolved />;
  const { totals } = result;
  const relaxed = ["variables", "inequalities"].includes(lossesOf(solvedStudy).model);
  const present = (total: LevelTotal): boolean => isPresent(TOTALS[total], totals[total]);
  const listed = otherTotals(LEVEL_TOTALS).filter(
    (total) =>
      present(total) ||
      (relaxed && total === "fictitiousLosses") ||
      (isOfStores(total) && hasStores(solvedStudy)),
  );
  const money = levelUnit("objective", solvedStudy);
  const parts = [
    { ...TOTALS.productionCost, amount: totals.productionCost },
    ...levelPenalties(solvedStudy, result),
  ];
  const isWhatIf = Boolean(request.outages?.length) || request.hydrology !== undefined;
  const note = (
    <>
      {status === "solving" && <span className="totals-solving">Solving…</span>}
      {request.sample !== undefined && <span className="badge">Sample {request.sample}</span>}
      {result.year !== undefined && <span className="badge truncated">Year {result.year}</span>}
      {isWhatIf && (
        <span className="badge" data-tone="info">
          What-if
        </span>
      )}
    </>
  );
  return (
    <div aria-busy={status === "solving"}>
      <Headline label="Hourly cost" note={note} value={formatNumber(totals.objective)} after={money} />
      {isSecure(solvedStudy) && <SecurityCost unit={money} />}
      <table className="tight-table">
        <CostParts parts={parts.map((part) => ({ ...part, amount: [formatNumber(part.amount), money] }))} />
        <tbody>
          {listed.map((total) => (
            <Row
              key={total}
              total={total}
              value={formatNumber(totals[total], MEASURES[TOTALS[total].measure].decimals[0])}
              unit={levelUnit(total, solvedStudy)}
              lossShare={totals.losses / totals.generation}
              marked={TOTALS[total].trouble !== undefined && present(total)}
            />
          ))}
        </tbody>
      </table>
    </div>
  );
}
