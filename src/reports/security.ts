/** Contingencies in sentences that the page and the reports share. */
import type { LevelResult } from "../dispatch/results/level-result.ts";
import type { ContingencyTable, WorstTrip } from "../dispatch/results/trips.ts";
import { formatEstimate } from "../simulation/estimate-format.ts";
import type { RunResult } from "../simulation/results.ts";
import type { SolveResult } from "../simulation/trips.ts";
import { currencyOf, isSecure } from "../study/defaults.ts";
import { formatNumber } from "../study/number-format.ts";
import { OUTPUTS } from "../study/outputs/index.ts";
import type { Study } from "../study/types.ts";
import { counted } from "../study/values.ts";

/** A circuit and the trip that loads it, in an engineer's words. Without a trip, the circuit alone. */
export function pairText({ circuit, outage }: { circuit: string; outage?: string }): string {
  return outage === undefined ? circuit : `${circuit}, if ${outage} trips`;
}

const NONE_BINDS = "No security limit binds: the cheapest dispatch already stands every contingency.";
const UNAVOIDED = "since no dispatch avoids that for less than the security penalty";

function largest<Pair>(pairs: Pair[], size: (pair: Pair) => number): Pair {
  return pairs.reduce((most, pair) => (size(pair) > size(most) ? pair : most));
}

function pairFindings({ security, totals }: LevelResult): string[] {
  if (security.length === 0) return [NONE_BINDS];
  const violated = security.filter(({ violation }) => violation > 0);
  if (violated.length === 0)
    return [
      `${counted(security.length, "security limit binds", "security limits bind")}, and none is passed.`,
    ];
  const worst = largest(violated, ({ violation }) => violation);
  return [
    `${counted(violated.length, "security limit is", "security limits are")} passed, by ${formatNumber(totals.securityViolation, 2)} MW in all, ${UNAVOIDED}. The worst is ${pairText(worst)}: ${formatNumber(Math.abs(worst.flow), 2)} MW against ${formatNumber(worst.limit, 2)} MW.`,
  ];
}

function tripsFinding({ circuits, contingencies, splitting }: ContingencyTable): string {
  const excess = ({ flow, limit }: WorstTrip): number => Math.abs(flow) - (limit ?? Infinity);
  const over = circuits.filter((row) => excess(row) > OUTPUTS.totals.securityViolation.threshold);
  const left =
    splitting.length > 0
      ? ` The loss of ${counted(splitting.length, "circuit")} would split an island, and is not tried.`
      : "";
  const tried = `With ${counted(contingencies, "trip")} tried,`;
  if (over.length === 0) return `${tried} every circuit stays within its emergency capacity.${left}`;
  const { id, outage, flow, limit } = largest(over, ({ loading }) => loading ?? Infinity);
  const worst = pairText({ circuit: id, outage: outage ?? undefined });
  return `${tried} ${counted(over.length, "circuit passes its", "circuits pass their")} emergency capacity. The most loaded is ${worst}: ${formatNumber(Math.abs(flow), 2)} MW against ${formatNumber(limit, 2)} MW.${left}`;
}

/** Nothing, unless the dispatch is secure or its trips were asked for. */
export function levelSecurityFindings(study: Study, result: SolveResult): string[] {
  return [
    ...(isSecure(study) ? pairFindings(result) : []),
    ...(result.trips ? [tripsFinding(result.trips)] : []),
  ];
}

/** Nothing, unless the run was secure. */
export function runSecurityFindings(study: Study, { contingencies, security, totals }: RunResult): string[] {
  if (contingencies !== "all") return [];
  if (security.length === 0) return [NONE_BINDS];
  const [dearest] = security;
  const longest = largest(security, ({ hours }) => hours.mean);
  const cost = `${formatEstimate(dearest.cost)} ${currencyOf(study)}`;
  const hours = `${formatEstimate(longest.hours)} h`;
  const ranking =
    longest === dearest
      ? `The dearest is ${pairText(dearest)}: ${cost} over ${hours}.`
      : `The dearest is ${pairText(dearest)}: ${cost}. The most frequent is ${pairText(longest)}: ${hours}.`;
  const findings = [
    `${counted(security.length, "security limit binds or pays", "security limits bind or pay")}. ${ranking}`,
  ];
  const worst = largest(security, ({ violation }) => violation.mean);
  if (worst.violation.mean > 0)
    findings.push(
      `Limits are passed by ${formatEstimate(totals.securityViolation!)} MWh in all, ${UNAVOIDED}. The worst is ${pairText(worst)}: ${formatEstimate(worst.violation)} MWh.`,
    );
  return findings;
}
