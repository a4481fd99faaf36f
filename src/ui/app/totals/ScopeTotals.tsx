import type { ReactElement } from "react";
import { scopeUnit, TOTALS } from "../../../reports/totals.ts";
import { estimateParts, formatEstimate } from "../../../simulation/estimate-format.ts";
import type { Estimate, RunResult } from "../../../simulation/results.ts";
import type { RunTotal, Study } from "../../../study/types.ts";
import { formatCount } from "../../common/numbers.ts";
import { StaleBadge } from "../RunStatus.tsx";
import { Headline, NOTICEABLE, Row, TROUBLES } from "./parts.tsx";

const LISTED: RunTotal[] = [
  "penaltyCost",
  "losses",
  "fictitiousLosses",
  "unserved",
  "lossOfLoadHours",
  "revenue",
];

/** Large amounts in millions or in GWh, so that a row fits the side pane. */
function scaled({ mean, halfWidth }: Estimate, total: RunTotal, study: Study): [Estimate, string] {
  const size = Math.max(Math.abs(mean), halfWidth ?? 0);
  const { measure } = TOTALS[total];
  const unit = scopeUnit(total, study);
  const over = (divisor: number): Estimate => ({
    mean: mean / divisor,
    halfWidth: halfWidth && halfWidth / divisor,
  });
  if (measure === "money" && size >= 1e6) return [over(1e6), unit.length > 1 ? `M ${unit}` : `M${unit}`];
  return measure === "energy" && size >= 1e4 ? [over(1e3), "GWh"] : [over(1), unit];
}

interface ScopeTotalsProps {
  result: Pick<RunResult, "totals" | "samples" | "confidence"> | null;
  study: Study | null;
  stale: boolean;
  /** They are differences from a base. */
  signed?: boolean;
}

export function ScopeTotals({ result, study, stale, signed }: ScopeTotalsProps): ReactElement {
  if (!result?.samples || !study) return <p className="muted">Waiting for the first sample…</p>;
  const { totals, samples, confidence } = result;
  const cost = estimateParts(totals.productionCost, { signed, decimals: 1 });
  const listed = LISTED.filter(
    (total) => total === "losses" || total === "revenue" || Math.abs(totals[total].mean) > NOTICEABLE,
  );
  const count = (
    <span
      className="totals-aside"
      title={`Intervals are at ${Number((100 * confidence).toPrecision(6))} % confidence`}
    >
      {formatCount(samples, "sample")}
    </span>
  );
  return (
    <>
      <Headline
        label={signed ? "Change in production cost" : "Production cost"}
        note={stale ? <StaleBadge /> : count}
        value={cost.mean}
        after={`${cost.halfWidth === null ? "" : `± ${cost.halfWidth} `}${scopeUnit("productionCost", study)}`}
      />
      <table>
        <tbody>
          {listed.map((total) => {
            const [estimate, unit] = scaled(totals[total], total, study);
            return (
              <Row
                key={total}
                total={total}
                value={formatEstimate(estimate, { signed })}
                unit={unit}
                lossShare={signed ? undefined : totals.losses.mean / totals.generation.mean}
                marked={!signed && TROUBLES.has(total)}
              />
            );
          })}
        </tbody>
      </table>
    </>
  );
}
