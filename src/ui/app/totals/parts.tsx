import type { ReactElement, ReactNode } from "react";
import type { CostPart } from "../../../reports/penalties.ts";
import { TOTALS } from "../../../reports/totals.ts";
import { STORE_TOTALS } from "../../../simulation/first-outputs.ts";
import type { RunTotal } from "../../../study/types.ts";
import { formatPercent } from "../../../study/number-format.ts";

/** The headline and its parts show these. */
const COSTS: RunTotal[] = ["objective", "productionCost", "penaltyCost"];

export const isOfStores = (total: RunTotal): boolean => (STORE_TOTALS as readonly RunTotal[]).includes(total);

/** The totals that get a row, unless they are too small to matter. Those of stores follow generation. */
export function otherTotals<Total extends RunTotal>(totals: Total[]): Total[] {
  const place = (total: Total): number => totals.indexOf(isOfStores(total) ? ("generation" as Total) : total);
  return totals.filter((total) => !COSTS.includes(total)).sort((a, b) => place(a) - place(b));
}

export function Headline(props: {
  label: string;
  note: ReactNode;
  value: string;
  after: string;
}): ReactElement {
  return (
    <>
      <div className="totals-title">
        <h2>{props.label}</h2>
        {props.note}
      </div>
      <p className="totals-headline">
        <strong>{props.value}</strong> <span className="muted">{props.after}</span>
      </p>
    </>
  );
}

interface RowProps {
  total: RunTotal;
  value: string;
  unit: string;
  marked: boolean;
  /** Losses over generation, which only the row of losses shows. */
  lossShare?: number;
}

/** The amounts that the headline is the sum of, where there is more than the production cost. */
export function CostParts({
  parts,
}: {
  parts: CostPart<[value: string, unit: string]>[];
}): ReactElement | null {
  if (parts.length < 2) return null;
  return (
    <tbody className="totals-parts">
      {parts.map(({ label, help, amount: [value, unit] }) => (
        <tr key={label}>
          <th scope="row" title={help}>
            {label}
          </th>
          <td>{value}</td>
          <td>{unit}</td>
        </tr>
      ))}
    </tbody>
  );
}

export function Row({ total, value, unit, marked, lossShare = NaN }: RowProps): ReactElement {
  return (
    <tr data-trouble={marked ? total : undefined}>
      <th scope="row" title={TOTALS[total].help}>
        {TOTALS[total].label}{" "}
        {total === "losses" && Number.isFinite(lossShare) && (
          <span className="totals-aside" title="Of generation">
            {formatPercent(lossShare)}
          </span>
        )}
      </th>
      <td>{value}</td>
      <td>{unit}</td>
    </tr>
  );
}
