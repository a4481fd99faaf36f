import { relativeLength, samplesNeeded } from "../../simulation/convergence.ts";
import type { Estimate } from "../../simulation/results.ts";
import { absentNote } from "../../simulation/summary.ts";
import { formatShare } from "../../study/number-format.ts";
import type { RunTotal } from "../../study/types.ts";
import { elementsOf } from "../elements.ts";
import { scopePenalties, type CostPart } from "../penalties.ts";
import { percentilesOfTotal } from "../percentiles.ts";
import type { RunReport } from "../report.ts";
import { hasStores, scopeUnit, TOTALS } from "../totals.ts";
import { branchColumns, busColumns, busSubject, equipmentSubject } from "./element-columns.ts";
import { scopeColumns } from "./output-columns.ts";
import { estimate, number, tabulate, text, type ColumnOf, type ResultTable } from "./table.ts";
import { totalRows } from "./total-rows.ts";

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

function totalsTable({ study, result }: RunReport, penalties: CostPart<Estimate>[]): ResultTable {
  const rows = totalRows([study], result.totals, penalties);
  return tabulate({ name: "totals", title: "Totals of the scope", note: absentNote(result) }, rows, [
    text("Total", ({ label }) => label),
    estimate("Mean", undefined, ({ amount }) => amount),
    text("Unit", ({ total }) => scopeUnit(total, study)),
    number("Interval length", "% of mean", ({ amount }) => finite(100 * relativeLength(amount)), {
      decimals: 2,
      help: "Twice the half-width, over the mean: what the stopping rule looks at.",
    }),
  ]);
}

export function runTotalsTable(report: RunReport): ResultTable {
  return totalsTable(report, scopePenalties([report.study], report.result));
}

/** Rounded up to two digits, which is all that such a forecast is good for. `null` where it cannot be told. */
export function samplesStillNeeded(estimate: Estimate, samples: number, target: number): number | null {
  const needed = samplesNeeded(estimate, samples, target);
  if (needed === null) return null;
  if (needed <= samples) return 0;
  const step = 10 ** Math.max(0, Math.floor(Math.log10(needed - samples)) - 1);
  return Math.ceil((needed - samples) / step) * step;
}

export function samplesNeededTable(report: RunReport, target: number): ResultTable {
  const { totals, samples } = report.result;
  const estimates = totalRows([report.study], totals);
  const { columns, rows } = totalsTable(report, []);
  return {
    name: "convergence",
    title: `Samples still needed for a length of ${formatShare(target, 3)}`,
    note: "If each mean and spread stays as it is. A total that has been zero in every sample has no forecast.",
    columns: [...columns, { label: "More samples", kind: "number", decimals: 0 }],
    rows: rows.map(({ cells }, index) => ({
      cells: [...cells, samplesStillNeeded(estimates[index].amount, samples, target)],
    })),
  };
}

export function percentilesTable(
  { study, result }: RunReport,
  total: RunTotal = "productionCost",
): ResultTable {
  const { label } = TOTALS[total];
  const percentiles = percentilesOfTotal(result, total);
  const note = percentiles.some(({ value }) => value.halfWidth === null)
    ? "A percentile without an interval needs more samples to have one."
    : undefined;
  return tabulate(
    { name: "percentiles", title: `Percentiles of ${label.toLowerCase()}`, note },
    percentiles,
    [
      text("Percentile", (percentile) => `P${percentile.percent}`),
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
    ...scopeColumns("buses", study, ["unserved", "lossOfLoadHours"]),
  ];
  return tabulate({ name: "unserved", title: "Buses with unserved energy" }, buses, columns, busSubject);
}

export function fictitiousTable({ study, result }: RunReport): ResultTable {
  const elements = elementsOf(study);
  const offenders = [...result.circuits, ...result.links, ...result.storage]
    .filter(({ fictitiousLosses }) => (fictitiousLosses?.mean ?? 0) > 0)
    .sort((a, b) => b.fictitiousLosses!.mean - a.fictitiousLosses!.mean);
  const columns: ColumnOf<(typeof offenders)[number]>[] = [
    ...branchColumns(hasStores(study) ? "Circuit, link or store" : "Circuit or link", elements),
    ...scopeColumns("links", study, ["fictitiousLosses"]),
    estimate("All losses", "MWh", (row) => ("losses" in row ? row.losses : null)),
  ];
  const head = { name: "fictitious-losses", title: "Where losses were fictitious" };
  return tabulate(head, offenders, columns, equipmentSubject(elements));
}
