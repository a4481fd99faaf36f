/** What security costs: the same samples with all contingencies, less those with none. */
import { formatEstimate } from "../simulation/estimate-format.ts";
import type { Estimate, SecurityCost } from "../simulation/results.ts";
import { withContingencies } from "../study/contingencies.ts";
import type { RunTotal, Study } from "../study/types.ts";
import { percentChange, verdictOn } from "./tables/diff-tables.ts";
import { scopeUnit, TOTALS } from "./totals.ts";

/** The two studies for a `diff`, whether the study itself is secure or not. */
export function securityPlans(study: Study): { base: Study; other: Study } {
  return { base: withContingencies(study, "none"), other: withContingencies(study, "all") };
}

function changeIn(study: Study, result: SecurityCost, total: RunTotal, change: Estimate): string {
  const name = total === "unserved" ? "unserved energy" : TOTALS[total].label.toLowerCase();
  const verdict = verdictOn({ result }, total);
  if (verdict === "no change") return `${name} does not change`;
  const amount = `${formatEstimate(change, { signed: true })} ${scopeUnit(total, study)}`;
  return `${name} changes by ${amount}${verdict === "within its noise" ? ", which is within its noise" : ""}`;
}

function verdict(study: Study, result: SecurityCost): string {
  const { objective } = result.totals;
  const found = verdictOn({ result }, "objective");
  if (found === "no change") return "N−1 security costs nothing here: the total cost is the same without it.";
  const share = percentChange({ result }, "objective");
  const amount = `${formatEstimate(objective)} ${scopeUnit("objective", study)}`;
  const ofBase = share ? `, or ${formatEstimate(share)} % of the total cost without it` : "";
  const noise = found === "within its noise" ? " That is within its noise." : "";
  return `N−1 security costs ${amount}${ofBase}.${noise}`;
}

/** The verdict, then what explains it. `result` may be the whole of a `diff` of `securityPlans`. */
export function securityCostFindings(
  study: Study,
  result: SecurityCost,
): [verdict: string, ...explanations: string[]] {
  if (result.samples === 0) return ["No sample is complete, so the cost of security is not known."];
  const { productionCost, unserved, securityViolation } = result.totals;
  const changes = `With it, ${changeIn(study, result, "productionCost", productionCost)}, and ${changeIn(study, result, "unserved", unserved)}.`;
  const violations =
    securityViolation && securityViolation.mean > TOTALS.securityViolation.threshold!
      ? [
          `The cost includes the penalty on ${formatEstimate(securityViolation)} MWh of violations that the dispatch does not avoid.`,
        ]
      : [];
  return [verdict(study, result), changes, ...violations];
}
