import type { FlowLimit } from "../model/flow-limits.ts";
import { securityLimit } from "../model/flow-limits.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { OutageFactors } from "./factors.ts";

/** A tenth of what the model promises. */
const VIOLATED_MW = 1e-5;

/**
 * Checks a level's flows against all pairs, and gives its problem the worst violated ones that it lacks. Returns
 * whether there were any. Most others clear once those hold; where they keep coming, a circuit's count doubles.
 */
export function addViolatedPairs(problem: LevelProblem, flow: Float64Array, factors: OutageFactors): boolean {
  const { emergencyCapacity } = problem.ratings;
  const { rows } = problem.network.circuits;
  factors.load(problem.state.available);
  const monitored = [...rows.keys()].filter(
    (circuit) =>
      rows[circuit].monitored !== false && emergencyCapacity[circuit] < Infinity && factors.isInLoop(circuit),
  );
  const worst = factors.worstFlows(monitored, flow);
  const stated = new Map<number, Set<number>>();
  for (const { element, outage } of problem.flowLimits)
    if (outage !== undefined) stated.set(element, (stated.get(element) ?? new Set<number>()).add(outage));

  const added = monitored.flatMap((circuit, index): FlowLimit[] => {
    const most = emergencyCapacity[circuit] + VIOLATED_MW;
    if (worst[index] <= most) return [];
    const row = factors.row(circuit);
    const own = stated.get(circuit);
    const after = (outage: number): number => Math.abs(flow[circuit] + row[outage] * flow[outage]);
    return factors.contingencies
      .filter((outage) => after(outage) > most && outage !== circuit && !own?.has(outage))
      .sort((a, b) => after(b) - after(a))
      .slice(0, 1 + (own?.size ?? 0))
      .map((outage) => securityLimit(circuit, outage, row[outage]));
  });
  if (added.length > 0) problem.flowLimits = [...problem.flowLimits, ...added];
  return added.length > 0;
}
