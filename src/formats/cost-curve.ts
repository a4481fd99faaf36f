import type { CostStep } from "../study/types.ts";

/** So many MW of a unit's output, at one cost per MWh. */
export interface Stretch {
  mw: number;
  cost: number;
}

/**
 * A study's costs must rise. Pooling each stretch with a cheaper one after it gives the convex envelope,
 * which is exact at both ends of the curve. There is at least one stretch, and the first begins at `start` MW.
 */
export function convexCosts(stretches: Stretch[], start = 0): { cost: number; costSteps?: CostStep[] } {
  const pooled: Stretch[] = [];
  for (let stretch of stretches) {
    while (pooled.length && pooled[pooled.length - 1].cost >= stretch.cost) {
      const [before] = pooled.splice(-1);
      const mw = before.mw + stretch.mw;
      stretch = { mw, cost: (before.mw * before.cost + stretch.mw * stretch.cost) / mw };
    }
    pooled.push(stretch);
  }
  let above = start;
  const costSteps = pooled.slice(1).map(({ cost }, at) => ({ above: (above += pooled[at].mw), cost }));
  return { cost: pooled[0].cost, ...(costSteps.length > 0 && { costSteps }) };
}
