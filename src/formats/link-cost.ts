/** Other tools charge for a link's signed flow. A study's `cost` is paid either way, and is never negative. */

export interface ByDirection<T> {
  forward: T;
  backward: T;
}

/**
 * `costs` are per MWh sent in each direction, and `sends` says which the link can use. The forward one
 * decides, unless it can only send backward. `inexact` says what that loses.
 */
export function linkCostOf(
  costs: ByDirection<number>,
  sends: ByDirection<boolean>,
): { cost: number; inexact?: "negative" | "backward" } {
  const cost = sends.backward && !sends.forward ? costs.backward : costs.forward;
  if (cost < 0) return { cost: 0, inexact: "negative" };
  const differs = sends.backward && costs.backward !== cost;
  return { cost: cost + 0, ...(differs && { inexact: "backward" }) };
}
