import { COMPARED_TOTALS, type CompareRow } from "../../simulation/results.ts";
import { isPresent } from "../../study/outputs/index.ts";
import { solverText } from "../../study/solver.ts";
import { counted } from "../../study/values.ts";
import type { CompareReport } from "../report.ts";
import { hasStores, shownTotals, TOTALS } from "../totals.ts";
import { scopeColumns } from "./output-columns.ts";
import { estimate, number, tabulate, text, type ColumnOf, type ResultTable } from "./table.ts";

export const DEVIATION_LABELS: Record<(typeof COMPARED_TOTALS)[number], string> = {
  productionCost: "Cost",
  losses: "Losses",
  generation: "Generation",
  revenue: "Revenue",
};

/** Below this, a time is mostly the solver warming up and whatever else the machine was doing. */
const SHORTEST_TELLING_SECONDS = 1;
const WHOLE = { decimals: 0 };
const MODEL = text<CompareRow>("Loss model", ({ label }) => label);

/** With stores even a model without losses can burn power, which makes its row look cheaper than it is. */
function burningNote({ study, result }: CompareReport): string {
  const burning = result.rows.filter(({ totals }) =>
    isPresent(TOTALS.fictitiousLosses, totals.fictitiousLosses.mean),
  );
  if (!hasStores(study) || burning.length === 0) return "";
  const labels = new Intl.ListFormat("en-GB").format(burning.map(({ label }) => `“${label}”`));
  return ` Power is burnt for nothing, in circuits or by stores that charge and discharge at once, under ${labels}: see the fictitious losses among the totals.`;
}

export function deviationsTable(report: CompareReport): ResultTable {
  const { result } = report;
  const title = `Deviations from ${result.rows[0]?.label ?? "the benchmark"}`;
  const brief = result.rows.every(({ seconds }) => seconds < SHORTEST_TELLING_SECONDS);
  const times = brief ? "are too short here to rank" : "vary from run to run";
  const note = `Over ${counted(result.samples, "sample")}; each interval is that of the paired difference. Cost is the production cost, without penalties. Times are measured alike for every row, summed over the workers, and ${times}.${burningNote(report)}`;
  const columns: ColumnOf<CompareRow>[] = [
    MODEL,

    number("Solving", "s", ({ seconds }) => seconds, { decimals: 3 }),
    number("Time", "%", ({ deviation }) => deviation.time, { ...WHOLE, signed: true }),
    ...COMPARED_TOTALS.map((total) =>
      estimate<CompareRow>(DEVIATION_LABELS[total], "%", ({ deviation }) => deviation[total], {
        signed: true,
      }),
    ),
  ];
  return tabulate({ name: "deviations", title, note }, result.rows, columns);
}

export function sizesTable({ result }: CompareReport): ResultTable {
  const note = "Of one level's full formulation.";
  return tabulate({ name: "sizes", title: "Problem sizes", note }, result.rows, [
    MODEL,
    number("Rows", undefined, ({ size }) => size.rows, WHOLE),
    number("Columns", undefined, ({ size }) => size.columns, WHOLE),
    number("Nonzeros", undefined, ({ size }) => size.nonzeros, WHOLE),
  ]);
}

export function compareTotalsTable({ study, result }: CompareReport): ResultTable {
  const rows = result.rows.map((row) => ({ ...row, ...row.totals }));
  return tabulate({ name: "totals", title: "Totals under each loss model" }, rows, [
    text("Loss model", ({ label }) => label),
    number("Samples", undefined, ({ samples }) => samples, WHOLE),
    ...scopeColumns("totals", study, shownTotals(study)),
  ]);
}

export function compareModelsTable({ result }: CompareReport): ResultTable {
  return tabulate({ name: "loss-settings", title: "Settings of each row" }, result.rows, [
    MODEL,
    text("Model", ({ losses }) => losses.model),
    number("Segments", undefined, ({ losses }) => losses.segments),
    number("Largest deviation", "MW", ({ losses }) => losses.maxDeviation),
    text("Fit", ({ losses }) => losses.fit),
    text("Suppress", ({ losses }) => losses.suppress),
    number("Gap of binaries", undefined, ({ losses }) => losses.mipGap),
    number("Limit of binaries", "s", ({ losses }) => losses.mipSeconds),
    text("Solver", ({ solver, losses }) => solverText(solver, losses)),
  ]);
}
