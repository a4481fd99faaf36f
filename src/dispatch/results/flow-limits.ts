import type { Answer } from "../model/answer.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { LevelSolution } from "./solution.ts";

export function settleFlowLimits(
  { network }: LevelProblem,
  answer: Answer,
): Pick<LevelSolution, "interfaces" | "security"> {
  const flow = Float64Array.from(
    network.interfaces.sums,
    ({ circuits, links }) =>
      circuits.reduce((sum, { index, factor }) => sum + factor * answer.flow[index], 0) +
      links.reduce(
        (sum, { index, factor }) => sum + factor * (answer.sentForward[index] - answer.sentBackward[index]),
        0,
      ),
  );
  const none = flow.map(() => 0);
  return { interfaces: { flow, congested: none, overload: none, shadowPrice: none }, security: [] };
}
