import type { ReactElement } from "react";
import { scopePenalties } from "../../../reports/penalties.ts";
import { hasStores, scopeUnit, TOTALS } from "../../../reports/totals.ts";
import { estimateParts, formatEstimate } from "../../../simulation/estimate-format.ts";
import type { DiffResult, Estimate, RunResult } from "../../../simulation/results.ts";
import { isPresent } from "../../../study/outputs/index.ts";
import { RUN_TOTALS, type RunTotal, type Study } from "../../../study/types.ts";
import { counted } from "../../../study/values.ts";
import { StaleBadge } from "../RunStatus.tsx";
import { CostParts, Headline, isOfStores, otherTotals, Row } from "./parts.tsx";

/** They hardly vary, so they get room only where the stores' rows need them to add up. */
const BALANCE: RunTotal[] = ["demand", "generation"];

const IN_THOUSANDS: Partial<Record<string, string>> = { MWh: "GWh", t: "kt" };

/** Large amounts in millions or thousands, so that a row fits the side pane. */
function scaled({ mean, halfWidth }: Estimate, total: RunTotal, study: Study): [Estimate, string] {
  const size = Math.max(Math.abs(mean), halfWidth ?? 0);
  const { measure } = TOTALS[total];
  const unit = scopeUnit(total, study);
  const over = (divisor: number): Estimate => ({
    mean: mean / divisor,
    halfWidth: halfWidth && halfWidth / divisor,
  });
  if (measure === "money" && size >= 1e6) return [over(1e6), unit.length > 1 ? `M ${unit}` : `M${unit}`];
  const larger = IN_THOUSANDS[unit];
  return measure !== "money" && larger && size >= 1e4 ? [over(1e3), larger] : [over(1), unit];
}

interface ScopeTotalsProps {
  result: RunResult | DiffResult | null;
  study: Study | null;
  stale: boolean;
  /** What they are differences from, if they are. */
  base?: Study | null;
}

export function ScopeTotals({ result, study, stale, base }: ScopeTotalsProps): ReactElement {
  if (!result?.samples || !study) return <p className="muted">Waiting for the first sample…</p>;
  const { totals, samples, confidence } = result;
  const signed = Boolean(base);
  const cost = estimateParts(totals.objective, { signed, decimals: 1 });
  const parts = [
    { ...TOTALS.productionCost, amount: totals.productionCost },
    ...scopePenalties(base ? [base, study] : [study], result),
  ].map(({ amount, ...part }) => {
    const [estimate, unit] = scaled(amount, "objective", study);
    return { ...part, amount: [formatEstimate(estimate, { signed }), unit] as [string, string] };
  });
  const stores = hasStores(study) || Boolean(base && hasStores(base));
  const listed = otherTotals(RUN_TOTALS).filter((total) => {
    if (!totals[total]) return false;
    if (isOfStores(total)) return stores;
    return BALANCE.includes(total) ? stores && !signed : isPresent(TOTALS[total], totals[total].mean);
  });
  const count = (
    <span
      className="totals-aside"
      title={`Intervals are at ${Number((100 * confidence).toPrecision(6))} % confidence`}
    >
      {counted(samples, "sample")}
    </span>
  );
  return (
    <>
      <Headline
        label={signed ? "Change in total cost" : "Total cost"}
        note={stale ? <StaleBadge /> : count}
        value={cost.mean}
        after={`${cost.halfWidth === null ? "" : `± ${cost.halfWidth} `}${scopeUnit("objective", study)}`}
      />
      <table className="tight-table">
        <CostParts parts={parts} />
        <tbody>
          {listed.map((total) => {
            const [estimate, unit] = scaled(totals[total]!, total, study);
            return (
              <Row
                key={total}
                total={total}
                value={formatEstimate(estimate, { signed })}
                unit={unit}
                lossShare={signed ? undefined : totals.losses.mean / totals.generation.mean}
                marked={!signed && TOTALS[total].trouble !== undefined}
              />
            );
          })}
        </tbody>
      </table>
    </>
  );
}
