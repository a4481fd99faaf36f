import type { ReactElement } from "react";
import { formatNumber } from "../common/numbers.ts";
import { useLevel } from "../store/level.ts";

export function Totals(): ReactElement {
  const { result, cause } = useLevel();
  return (
    <section className="totals" aria-label="Totals">
      Hourly cost <strong>{formatNumber(result?.totals.objective)}</strong> {cause}
    </section>
  );
}
