import type { LevelProblem } from "../model/problem.ts";

/** Roughly the price at which offers would meet demand with no network, by bisection on a signed log scale. */
export function meritPrice({ offers, demand }: LevelProblem): number {
  let wanted = 0;
  for (let bus = 0; bus < demand.length; bus++) wanted += demand[bus];
  let low = -16;
  let high = 16;
  for (let round = 0; round < 9; round++) {
    const middle = (low + high) / 2;
    const price = Math.sinh(middle);
    let supply = 0;
    for (let offer = 0; offer < offers.count; offer++) {
      // An endless offer counts as merely huge, so that two of them cannot cancel to NaN.
      const amount = offers.cost[offer] < price ? offers.upper[offer] : offers.lower[offer];
      supply += amount > 1e9 ? 1e9 : amount < -1e9 ? -1e9 : amount;
    }
    if (supply >= wanted - 1e-6) high = middle;
    else low = middle;
  }
  return high < -15 ? 0 : Math.sinh(high);
}
