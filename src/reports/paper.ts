/** Published figures, to set beside ours. They describe the paper's own case and solvers. */
import { number, tabulate, text, type ResultTable } from "./tables/table.ts";

export const PAPER_CITATION =
  "P. Sánchez-Martín and A. Ramos, “Modeling Transmission Ohmic Losses in a Stochastic Bulk Production Cost Model”";

/** The paper saw a fictitious loss in one of this many circuit-levels. */
export const PAPER_FICTITIOUS_RATIO = 35_000;

type PaperRow = [model: string, ...figures: number[]];

const TABLE_I: PaperRow[] = [
  ["No losses", 1250, 3780, 11945],
  ["Cosine", 1250, 3780, 13690],
  ["Quadratic", 1250, 3780, 13650],
  ["Variables, 1 segment", 2025, 5300, 18100],
  ["Variables, 2 segments", 2025, 6860, 22700],
  ["Variables, 3 segments", 2025, 8430, 27430],
  ["Variables, 4 segments", 2025, 9740, 29436],
  ["Inequalities, 3 segments", 4330, 6100, 23510],
];

const TABLE_XII: PaperRow[] = [
  ["No losses", -89, -5.26, -100, -2.28, -53],
  ["Variables, 1 segment", -78, 5.77, 176.8, 2.53, -63],
  ["Variables, 2 segments", -64, 0.87, 33.9, 0.4, -38],
  ["Variables, 3 segments, suppressed", -50, 0.22, 7.6, 0.1, -11],
  ["Variables, 4 segments", -25, 0.06, 2.8, 0.02, -2],
  ["Inequalities, 3 segments", -21, 0.22, 7.6, 0.1, -11],
  ["Quadratic", -10, 0.07, 0.2, 0.01, -1.6],
];

const NOTE = `Not this study: a Spanish case of 458 buses, solved with CPLEX 3.0 and MINOS 5.3. From ${PAPER_CITATION}.`;

function paperTable(
  name: string,
  title: string,
  rows: PaperRow[],
  labels: string[],
  unit?: "%",
): ResultTable {
  return tabulate({ name, title, note: NOTE }, rows, [
    text("Loss model", ([model]) => model),
    ...labels.map((label, index) =>
      number<PaperRow>(label, unit, ([, ...figures]) => figures[index], { signed: unit === "%" }),
    ),
  ]);
}

export function paperSizesTable(): ResultTable {
  const title = "The paper's table I: problem sizes";
  return paperTable("paper-table-1", title, TABLE_I, ["Rows", "Columns", "Nonzeros"]);
}

export function paperDeviationsTable(): ResultTable {
  const title = "The paper's table XII: deviations from the cosine";
  return paperTable(
    "paper-table-12",
    title,
    TABLE_XII,
    ["Time", "Cost", "Losses", "Generation", "Revenue"],
    "%",
  );
}
