import { FLEXIBLE_OUTPUT, isLinked } from "../model/offers.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { BusMatrix } from "../sparse/bus-matrix.ts";

/**
 * Roughly the price at which offers would meet demand with no network, by bisection on a signed log scale. Stores
 * are at rest, and flexible units at their reference.
 */
export function meritPrice({ offers, demand, costScale, unitReference }: LevelProblem): number {
  let wanted = 0;
  for (let bus = 0; bus < demand.length; bus++) wanted += demand[bus];
  let low = -16;
  let high = 16;
  for (let round = 0; round < 9; round++) {
    const middle = (low + high) / 2;
    const price = Math.sinh(middle);
    let supply = 0;
    for (let offer = 0; offer < offers.count; offer++) {
      if (isLinked(offers.kind[offer])) {
        if (offers.kind[offer] === FLEXIBLE_OUTPUT) supply += unitReference[offers.owner[offer]];
        continue;
      }
      // An endless offer counts as merely huge, so that two of them cannot cancel to NaN.
      const amount = offers.cost[offer] * costScale < price ? offers.upper[offer] : offers.lower[offer];
      supply += amount > 1e9 ? 1e9 : amount < -1e9 ? -1e9 : amount;
    }
    if (supply >= wanted - 1e-6) high = middle;
    else low = middle;
  }
  return high < -15 ? 0 : Math.sinh(high);
}

/**
 * The permuted angles of the lossless power flow in which no bus injects anything. With equal angles a phase
 * shifter of small reactance would carry tens of gigawatts, and a loss linearised there misleads every step.
 */
export function loopFlowAngles(problem: LevelProblem, matrix: BusMatrix, angle: Float64Array): void {
  const { susceptance, shift } = problem.network.circuits;
  const { circuitIn } = problem;
  const { from, to } = matrix.circuits;
  angle.fill(0);
  if (!shift.some((radians, circuit) => radians !== 0 && circuitIn[circuit])) return;
  if (!matrix.factorisePowerFlow(problem, () => 0)) return;

  const vector = new Float64Array(2 * angle.length);
  for (let circuit = 0; circuit < from.length; circuit++) {
    if (!circuitIn[circuit]) continue;
    vector[2 * from[circuit] + 1] += susceptance[circuit] * shift[circuit];
    vector[2 * to[circuit] + 1] -= susceptance[circuit] * shift[circuit];
  }
  matrix.solve(vector);
  for (let bus = 0; bus < angle.length; bus++) angle[bus] = vector[2 * bus];
}
