import type { ReactElement } from "react";
import { studiesOf } from "../../reports/report.ts";
import type { EstimatesReport } from "../../reports/tables/estimate-tables.ts";
import { shownTotals, TOTALS } from "../../reports/totals.ts";
import type { RunTotal } from "../../study/types.ts";
import { Select } from "../common/Select.tsx";

interface TotalSelectProps {
  report: EstimatesReport;
  value: RunTotal;
  onChange: (total: RunTotal) => void;
}

export function TotalSelect({ report, ...choice }: TotalSelectProps): ReactElement {
  const options = shownTotals(...studiesOf(report))
    .filter((total) => total in report.result.totals)
    .map((value) => ({ value, label: TOTALS[value].label }));
  return <Select label="Total" className="inline-field" options={options} {...choice} />;
}
