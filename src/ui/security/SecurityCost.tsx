import type { ReactElement } from "react";
import { withContingencies } from "../../study/contingencies.ts";
import { formatNumber, formatShare } from "../../study/number-format.ts";
import { createBrowserEngine } from "../../workers/browser/engine.ts";
import { sideWork, type SideAnswer } from "./side-work.ts";

/** A worker keeps one solved window, so sharing the live one would have each solve undo the other's. */
const engine = createBrowserEngine();

const useCostWithout = sideWork<true, number>(async ({ study, request }, signal) => {
  const { totals } = await engine.solve(withContingencies(study, "none"), request, { signal });
  return totals.objective;
});

/** Less than this, or than this share of the cost, is within the solvers' tolerance. */
const LEAST_MONEY = 0.05;
const LEAST_SHARE = 1e-7;

function Verdict({ answer, unit }: { answer: SideAnswer<true, number>; unit: string }): ReactElement {
  const { result, value: without, error } = answer;
  if (without === undefined) return <span title={error}>Not solved without N−1 security</span>;
  const extra = result.totals.objective - without;
  if (Math.abs(extra) < Math.max(LEAST_MONEY, LEAST_SHARE * Math.abs(without)))
    return <span>N−1 security costs nothing here</span>;
  const shifts = result.window ? " Stored energy can move cost between the levels of a window." : "";
  return (
    <span title={`The same level costs ${formatNumber(without)} ${unit} without security.${shifts}`}>
      N−1 security {extra > 0 ? "adds" : "saves"}{" "}
      <span className="security-amount">
        <b>{formatNumber(Math.abs(extra))}</b> {unit}
      </span>{" "}
      {Math.abs(without) >= LEAST_MONEY && (
        <span className="security-amount">({formatShare(Math.abs(extra / without), 3)})</span>
      )}
    </span>
  );
}

/** What the shown level costs beyond the same level, sample and outages without security. */
export function SecurityCost({ unit }: { unit: string }): ReactElement {
  const { answer, busy } = useCostWithout(true);
  return (
    <p className="security-cost" role="status">
      {busy || !answer ? (
        <span className="muted">N−1 security: comparing…</span>
      ) : (
        <Verdict answer={answer} unit={unit} />
      )}
    </p>
  );
}
