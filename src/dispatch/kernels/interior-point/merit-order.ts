import { Penalties } from "./penalties";
import { Variables } from "./variables";

/**
 * Roughly the price at which a level's offers would meet demand with no network, by bisection on a signed log scale.
 * The offers are its first variables and its first penalties.
 */
export function meritPrice(
  variables: Variables,
  offers: i32,
  penalties: Penalties,
  penalised: i32,
  demand: f64,
): f64 {
  let low: f64 = -16;
  let high: f64 = 16;
  for (let round = 0; round < 9; round++) {
    const middle = (low + high) / 2;
    const price = Math.sinh(middle);
    let supply: f64 = 0;
    for (let k = 0; k < offers; k++)
      supply += variables.cost[k] < price ? variables.upper[k] : variables.lower[k];
    for (let k = 0; k < penalised; k++) {
      const bound = penalties.bound[k];
      if (bound > 0 === penalties.cost[k] < price) supply += bound;
    }
    if (supply >= demand - 1e-6) high = middle;
    else low = middle;
  }
  return high < -15 ? 0 : Math.sinh(high);
}
