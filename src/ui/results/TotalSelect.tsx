import type { ReactElement } from "react";
import { TOTALS } from "../../reports/totals.ts";
import { heldTotals, type Totals } from "../../simulation/results.ts";
import type { RunTotal } from "../../study/types.ts";
import { Select } from "../common/Select.tsx";

interface TotalSelectProps {
  result: { totals: Totals };
  value: RunTotal;
  onChange: (total: RunTotal) => void;
}

export function TotalSelect({ result, ...choice }: TotalSelectProps): ReactElement {
  const options = heldTotals(result).map((value) => ({ value, label: TOTALS[value].label }));
  return <Select label="Total" className="inline-field" options={options} {...choice} />;
}
