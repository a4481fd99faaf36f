import type { RunTotal } from "../../study/types.ts";
import type { CostPart } from "../penalties.ts";
import { TOTALS } from "../totals.ts";

/** A row of a table of totals: a total, or with `isPart` one of the parts of that total. */
export interface TotalRow<Amount> {
  total: RunTotal;
  label: string;
  amount: Amount;
  isPart?: boolean;
}

/** The totals in order, with the parts of the penalty cost under it. */
export function totalRows<Total extends RunTotal, Amount>(
  names: readonly Total[],
  amounts: Record<Total, Amount>,
  penalties: CostPart<Amount>[],
): TotalRow<Amount>[] {
  return names.flatMap((total): TotalRow<Amount>[] => [
    { total, label: TOTALS[total].label, amount: amounts[total] },
    ...(total === "penaltyCost" ? penalties : []).map(({ label, amount }) => ({
      total,
      label: `of which ${label.toLowerCase()}`,
      amount,
      isPart: true,
    })),
  ]);
}
