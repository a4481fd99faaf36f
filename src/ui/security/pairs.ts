import type { SecurityPair } from "../../dispatch/results/solution.ts";
import { formatNumber } from "../../study/number-format.ts";
import { standingOf } from "./emergency.ts";
import type { TripRow } from "./TripRows.tsx";

/** A pair that binds or pays, with its shadow price and its violation. */
export function pairRow(pair: SecurityPair, currency: string): TripRow {
  const price = { label: "shadow price", value: `${formatNumber(pair.shadowPrice, 2)} ${currency}/MWh` };
  const violation = {
    label: "violation",
    value: `${formatNumber(pair.violation, pair.violation < 1 ? 3 : 1)} MW`,
  };
  return { ...pair, id: pair.circuit, notes: standingOf(pair) === "past" ? [price, violation] : [price] };
}
