import type { RunTotal, Study } from "../../study/types.ts";
import type { CostPart } from "../penalties.ts";
import { shownTotals, TOTALS } from "../totals.ts";

/** A row of a table of totals: a total, or with `isPart` one of the parts of that total. */
export interface TotalRow<Amount> {
  total: RunTotal;
  label: string;
  amount: Amount;
  isPart?: boolean;
}

/** The totals that are there, in order, with the parts of the penalty cost under it. */
export function totalRows<Amount>(
  studies: Study[],
  amounts: Partial<Record<RunTotal, Amount>>,
  penalties: CostPart<Amount>[] = [],
): TotalRow<Amount>[] {
  return shownTotals(...studies).flatMap((total): TotalRow<Amount>[] => {
    const amount = amounts[total];
    if (amount === undefined) return [];
    const parts = total === "penaltyCost" ? penalties : [];
    return [
      { total, label: TOTALS[total].label, amount },
      ...parts.map((part) => ({
        total,
        label: `of which ${part.label.toLowerCase()}`,
        amount: part.amount,
        isPart: true,
      })),
    ];
  });
}
