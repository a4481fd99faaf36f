import { useMemo, useState, type ReactElement } from "react";
import { tradeOffFigure } from "../../reports/figures/trade-off.ts";
import type { CompareReport } from "../../reports/report.ts";
import {
  compareTotalsTable,
  DEVIATION_LABELS,
  deviationsTable,
  sizesTable,
} from "../../reports/tables/compare-tables.ts";
import { failedLevelsTable } from "../../reports/tables/estimate-tables.ts";
import { paperDeviationsTable, paperSizesTable } from "../../reports/paper.ts";
import { COMPARED_TOTALS } from "../../simulation/results.ts";
import { FigureChart } from "../charts/FigureChart.tsx";
import { Segmented } from "../common/Segmented.tsx";
import { TableCard } from "../results/TableCard.tsx";
import { Warnings } from "../results/Warnings.tsx";

const MEASURES = COMPARED_TOTALS.map((value) => ({ value, label: DEVIATION_LABELS[value] }));
const PAPER_DEVIATIONS = paperDeviationsTable();
const PAPER_SIZES = paperSizesTable();

export function PaperTables(): ReactElement {
  return (
    <div className="side-by-side paper-tables">
      <TableCard table={PAPER_DEVIATIONS} />
      <TableCard table={PAPER_SIZES} />
    </div>
  );
}

interface CompareResultsProps {
  report: CompareReport;
  /** The labels of the rows that have no result yet. */
  waiting: string[];
  withPaper: boolean;
}

export function CompareResults({ report, waiting, withPaper }: CompareResultsProps): ReactElement {
  const [measure, setMeasure] = useState<(typeof COMPARED_TOTALS)[number]>("revenue");
  const { result } = report;
  const tradeOff = useMemo(() => tradeOffFigure(report, measure), [report, measure]);
  const deviations = deviationsTable(report);
  const blanks = waiting.map((label) => ({
    cells: deviations.columns.map((_, index) => (index === 0 ? label : null)),
  }));
  return (
    <>
      <Warnings warnings={result.warnings} />
      <div className="side-by-side beside-paper">
        <TableCard table={{ ...deviations, rows: [...deviations.rows, ...blanks] }} />
        {withPaper && <TableCard table={PAPER_DEVIATIONS} />}
      </div>
      <div className="card">
        <FigureChart figure={tradeOff}>
          <Segmented label="Accuracy of" options={MEASURES} value={measure} onChange={setMeasure} />
        </FigureChart>
      </div>
      <div className="side-by-side beside-paper">
        <TableCard table={sizesTable(report)} />
        {withPaper && <TableCard table={PAPER_SIZES} />}
      </div>
      <TableCard table={compareTotalsTable(report)} />
      {result.failedLevels.length > 0 && <TableCard table={failedLevelsTable(result)} />}
    </>
  );
}
