import type { ReactElement } from "react";
import { TOTALS } from "../../reports/totals.ts";
import { RUN_TOTALS, type RunTotal } from "../../study/types.ts";
import { Select } from "../common/Select.tsx";

const OPTIONS = RUN_TOTALS.map((value) => ({ value, label: TOTALS[value].label }));

export function TotalSelect(props: { value: RunTotal; onChange: (total: RunTotal) => void }): ReactElement {
  return <Select label="Total" className="inline-field" options={OPTIONS} {...props} />;
}
