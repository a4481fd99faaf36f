import { securityLimit } from "../model/flow-limits.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { OutageFactors, Pair } from "./factors.ts";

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
  const stated = new Map<number, Set<number>>();
  for (const { element, outage } of problem.flowLimits)
    if (outage !== undefined) stated.set(element, (stated.get(element) ?? new Set<number>()).add(outage));

  const worst = new Map<number, Pair[]>();
  const limit = emergencyCapacity.map((megawatts) => megawatts + VIOLATED_MW);
  factors.visitBeyond(monitored, flow, limit, (pair) => {
    const { circuit, outage } = pair;
    const own = stated.get(circuit);
    if (own?.has(outage)) return;
    const room = 1 + (own?.size ?? 0);
    const pairs = [...(worst.get(circuit) ?? []), pair].sort((a, b) => Math.abs(b.after) - Math.abs(a.after));
    worst.set(circuit, pairs.slice(0, room));
    if (pairs.length >= room) limit[circuit] = Math.abs(pairs[room - 1].after);
  });
  if (worst.size === 0) return false;
  const added = [...worst.values()]
    .flat()
    .map(({ circuit, outage, factor }) => securityLimit(circuit, outage, factor));
  problem.flowLimits = [...problem.flowLimits, ...added];
  return true;
}
