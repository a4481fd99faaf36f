import { COMPARED_TOTALS, type CompareRow } from "../../simulation/results.ts";
import { solverText } from "../../study/solver.ts";
import { counted } from "../../study/values.ts";
import { hasWindows } from "../../study/windows.ts";
import type { CompareReport } from "../report.ts";
import { shownTotals } from "../totals.ts";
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

export function deviationsTable({ result }: CompareReport): ResultTable {
  const title = `Deviations from ${result.rows[0]?.label ?? "the benchmark"}`;
  const brief = result.rows.every(({ seconds }) => seconds < SHORTEST_TELLING_SECONDS);
  const times = brief ? "are too short here to rank" : "vary from run to run";
  const note = `Over ${counted(result.samples, "sample")}; each interval is that of the paired difference. Cost is the production cost, without penalties. Times are measured alike for every row, summed over the workers, and ${times}.`;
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

export function sizesTable({ study, result }: CompareReport): ResultTable {
  const note = `Of one level's full formulation.${hasWindows(study) ? " A window is about that for each of its levels." : ""}`;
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
