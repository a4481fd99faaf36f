import { relativeLength } from "../../simulation/convergence.ts";
import type { BranchEstimates } from "../../simulation/results.ts";
import { RUN_TOTALS, type RunTotal } from "../../study/types.ts";
import { elementsOf } from "../elements.ts";
import { percentilesOf } from "../percentiles.ts";
import type { RunReport } from "../report.ts";
import { scopeUnit, TOTALS } from "../totals.ts";
import { branchColumns, busColumns, busSubject, equipmentSubject } from "./element-columns.ts";
import { estimate, number, tabulate, text, type ColumnOf, type ResultTable } from "./table.ts";

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

export function runTotalsTable({ study, result }: RunReport): ResultTable {
  return tabulate({ name: "totals", title: "Totals of the scope" }, RUN_TOTALS, [
    text("Total", (total) => TOTALS[total].label),
    estimate("Mean", undefined, (total) => result.totals[total]),
    text("Unit", (total) => scopeUnit(total, study)),
    number("Interval length", "% of mean", (total) => finite(100 * relativeLength(result.totals[total])), {
      decimals: 2,
      help: "Twice the half-width, over the mean: what the stopping rule looks at.",
    }),
  ]);
}

export function percentilesTable(
  { study, result }: RunReport,
  total: RunTotal = "productionCost",
): ResultTable {
  const { label } = TOTALS[total];
  const percentiles = percentilesOf(result.history.totals[total], result.confidence);
  const note = percentiles.some(({ value }) => value.halfWidth === null)
    ? "A percentile without an interval needs more samples to have one."
    : undefined;
  return tabulate(
    { name: "percentiles", title: `Percentiles of ${label.toLowerCase()}`, note },
    percentiles,
    [
      text("Percentile", ({ percent }) => `P${percent}`),
      estimate(label, scopeUnit(total, study), ({ value }) => value),
    ],
  );
}

export function unservedTable({ study, result }: RunReport): ResultTable {
  const buses = result.buses
    .filter(({ lossOfLoadHours }) => lossOfLoadHours.mean > 0)
    .sort((a, b) => b.unserved.mean - a.unserved.mean);
  const columns: ColumnOf<(typeof buses)[number]>[] = [
    ...busColumns(elementsOf(study)),
    estimate("Unserved energy", "MWh", ({ unserved }) => unserved),
    estimate("Loss-of-load hours", "h", ({ lossOfLoadHours }) => lossOfLoadHours),
  ];
  return tabulate({ name: "unserved", title: "Buses with unserved energy" }, buses, columns, busSubject);
}

export function fictitiousTable({ study, result }: RunReport): ResultTable {
  const elements = elementsOf(study);
  const offenders = [...result.circuits, ...result.links]
    .filter(({ fictitiousLosses }) => fictitiousLosses.mean > 0)
    .sort((a, b) => b.fictitiousLosses.mean - a.fictitiousLosses.mean);
  const columns: ColumnOf<BranchEstimates>[] = [
    ...branchColumns("Circuit or link", elements),
    estimate("Fictitious losses", "MWh", ({ fictitiousLosses }) => fictitiousLosses),
    estimate("All losses", "MWh", ({ losses }) => losses),
  ];
  const head = { name: "fictitious-losses", title: "Where losses were fictitious" };
  return tabulate(head, offenders, columns, equipmentSubject(elements));
}
