import { violationOf, type Answer } from "../model/answer.ts";
import { beyondOf, rangeOf, sumOf } from "../model/flow-limits.ts";
import type { LevelProblem } from "../model/problem.ts";
import { CONGESTION_MW, type LevelSolution } from "./solution.ts";

/** The interfaces' results and the pairs that bind or pay, with the money per hour that both pay in penalties. */
export function settleFlowLimits(
  problem: LevelProblem,
  answer: Answer,
): Pick<LevelSolution, "interfaces" | "security"> & { penalty: number } {
  const flow = Float64Array.from(problem.network.interfaces.sums, (sum) => sumOf(sum, answer));
  const [congested, overload, shadowPrice] = [0, 1, 2].map(() => new Float64Array(flow.length));
  const security: LevelSolution["security"] = [];
  let penalty = 0;
  problem.flowLimits.forEach((limit, index) => {
    if (beyondOf(problem, limit, answer) < -CONGESTION_MW) return;
    const { element, outage } = limit;
    const range = rangeOf(problem, limit);
    const violation = violationOf(problem, answer, limit);
    const price = Math.abs(answer.sumPrice[index] ?? 0);
    const sum = sumOf(limit, answer) + 0;
    penalty += violation * range.penalty;
    if (outage !== undefined)
      security.push({
        circuit: element,
        outage,
        flow: sum,
        limit: range.forward,
        violation,
        shadowPrice: price,
      });
    else {
      // A one-way interface at rest is not full, unless that costs something.
      congested[element] = Number(price > 0 || Math.abs(sum) > CONGESTION_MW);
      overload[element] = violation;
      shadowPrice[element] = price;
    }
  });
  security.sort((a, b) => a.circuit - b.circuit || a.outage - b.outage);
  return { interfaces: { flow, congested, overload, shadowPrice }, security, penalty };
}
