import { isWithinNoise } from "../../simulation/convergence.ts";
import { ofTotal, type Estimate } from "../../simulation/results.ts";
import { CATALOGUE } from "../../study/catalogue.ts";
import { studyDifferences } from "../../study/differences.ts";
import type { RunTotal, Study } from "../../study/types.ts";
import { scopePenalties } from "../penalties.ts";
import type { DiffReport } from "../report.ts";
import { scopeUnit } from "../totals.ts";
import { estimate, scaled, tabulate, text, type ResultTable } from "./table.ts";
import { totalRows, type TotalRow } from "./total-rows.ts";

export type Verdict = "no change" | "no interval yet" | "within its noise" | "higher" | "lower";

/** Two solves of one problem may differ by this share of a total, which is then no change at all. */
const SOLVER_NOISE = 1e-8;

type Paired = { result: Pick<DiffReport["result"], "totals" | "baseTotals"> };

export function verdictOn({ result }: Paired, total: RunTotal): Verdict {
  const change = ofTotal(result.totals, total);
  if (change.halfWidth === null) return "no interval yet";
  const floor = SOLVER_NOISE * Math.max(1, Math.abs(ofTotal(result.baseTotals, total).mean));
  if (Math.abs(change.mean) + change.halfWidth <= floor) return "no change";
  if (isWithinNoise(change)) return "within its noise";
  return change.mean > 0 ? "higher" : "lower";
}

/** A change in per cent of the base's mean, or `null` where that is zero. */
export function percentChange({ result }: Paired, total: RunTotal): Estimate | null {
  const base = Math.abs(ofTotal(result.baseTotals, total).mean);
  return base > 1e-6 ? scaled(ofTotal(result.totals, total), 100 / base) : null;
}

export function diffTotalsTable(report: DiffReport): ResultTable {
  const { base, study, result } = report;
  const rows = totalRows([base, study], result.totals, scopePenalties([base, study], result));
  const ofWhole =
    <Value>(value: (total: RunTotal) => Value) =>
    ({ total, isPart }: TotalRow<Estimate>): Value | undefined =>
      isPart ? undefined : value(total);
  const note =
    "The change is the plan minus the base on the same samples. It is within its noise when its interval holds zero.";
  return tabulate({ name: "totals", title: "Paired differences of the totals", note }, rows, [
    text("Total", ({ label }) => label),
    estimate("Change", undefined, ({ amount }) => amount, { signed: true }),
    text("Unit", ({ total }) => scopeUnit(total, study)),
    estimate(
      "Of the base",
      "%",
      ofWhole((total) => percentChange(report, total)),
      { signed: true },
    ),
    text(
      "Verdict",
      ofWhole((total) => verdictOn(report, total)),
    ),
    estimate(
      "Base",
      undefined,
      ofWhole((total) => ofTotal(result.baseTotals, total)),
    ),
    estimate(
      "Plan",
      undefined,
      ofWhole((total) => ofTotal(result.otherTotals, total)),
    ),
  ]);
}

export function differencesTable(base: Study, other: Study): ResultTable {
  return tabulate(
    { name: "data-changes", title: "What differs in the data" },
    studyDifferences(base, other),
    [
      text("Change", ({ change }) => change),
      text("Table", ({ table, id }) => (table ? CATALOGUE[table].label : id ? "Weather years" : "Settings")),
      text("What", (difference) => difference.text),
    ],
    ({ change, table, id }) =>
      table && id !== undefined && change !== "removed" ? { element: { table, id } } : {},
  );
}
