import type { Answer } from "../model/answer.ts";
import { lossSlopeOf } from "./dual-room.ts";
import type { PriceParts } from "./level-result.ts";
import type { PowerFlow } from "../sparse/power-flow.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import type { Member } from "../model/network.ts";
import type { LevelProblem } from "../model/problem.ts";
import type { LevelSolution } from "./solution.ts";

const MOST_CAUSES = 5;
/** Money per MWh below which a circuit is not named as a cause. */
const SMALLEST_CAUSE = 1e-3;

/** Weights that sum to 1 in each island: by demand, or equal where it has none. */
function weightsOf({ islands, demand }: LevelProblem): Float64Array {
  const total = new Float64Array(islands.count);
  const size = new Float64Array(islands.count);
  islands.of.forEach((island, bus) => {
    total[island] += Math.max(0, demand[bus]);
    size[island]++;
  });
  return demand.map((value, bus) => {
    const island = islands.of[bus];
    return total[island] > 0 ? Math.max(0, value) / total[island] : 1 / size[island];
  });
}

/**
 * Splits each bus's dual. The duals of an uncongested island are a multiple of one vector, its delivery factors;
 * each limit that binds adds a vector of its own. Both come from the transposed balances.
 */
export function splitPrices(
  problem: LevelProblem,
  answer: Answer,
  solution: Pick<LevelSolution, "buses" | "circuits">,
  powerFlow: PowerFlow,
): PriceParts[] {
  const { islands } = problem;
  const { buses, circuits, interfaces } = problem.network;
  const weights = weightsOf(problem);
  const smallestCause = SMALLEST_CAUSE / problem.costScale;
  const islandMeans = (values: Float64Array): Float64Array => {
    const means = new Float64Array(islands.count);
    for (let bus = 0; bus < buses.count; bus++) means[islands.of[bus]] += weights[bus] * values[bus];
    return means;
  };
  const { susceptance } = circuits;
  const lossSlope = susceptance.map((_, circuit) => lossSlopeOf(problem, answer, circuit));
  const regular = powerFlow.factorise(susceptance, problem.circuitIn, lossSlope);
  /** What a price on a circuit's forward flow does to the duals, with each reference's held. */
  const dualsFor = (members: Member[], price: number): Float64Array =>
    powerFlow.solveAcross(
      members.map(({ index, factor }) => [
        index,
        -problem.circuitIn[index] * factor * price * susceptance[index],
      ]),
    );

  const ofLosses = Array.from(lossSlope, (factor, index) => ({ index, factor }));
  const unscaled = dualsFor(regular ? ofLosses : [], 1).map((change) => 1 + change);
  const scale = islandMeans(unscaled);
  const delivery = unscaled.map((value, bus) => value / scale[islands.of[bus]]);

  const { dual, price } = solution.buses;
  const energies = islandMeans(dual);
  const parts = buses.rows.map((_, bus): PriceParts => {
    const energy = energies[islands.of[bus]];
    const losses =
      problem.network.losses.model === "none" || energy === 0
        ? 0
        : (energy + TIE_BREAK / problem.costScale) * (delivery[bus] - 1);
    return {
      energy,
      losses,
      congestion: dual[bus] - energy - losses,
      cap: price[bus] - dual[bus],
      causes: [],
    };
  });

  /** Offers a limit to each bus's list, with what its price on these circuits does to that bus's dual. */
  const attribute = <Cause>(
    members: Member[],
    shadowPrice: number,
    cause: Cause,
    listOf: (own: PriceParts) => (Cause & { amount: number })[],
  ): void => {
    if (Math.abs(shadowPrice) < smallestCause || !regular) return;
    const effect = dualsFor(members, shadowPrice);
    const means = islandMeans(effect);
    parts.forEach((own, bus) => {
      const amount = effect[bus] - means[islands.of[bus]] * delivery[bus];
      if (Math.abs(amount) <= smallestCause) return;
      const causes = listOf(own);
      if (causes.length === MOST_CAUSES && Math.abs(amount) <= Math.abs(causes[MOST_CAUSES - 1].amount))
        return;
      causes.push({ ...cause, amount });
      causes.sort((a, b) => Math.abs(b.amount) - Math.abs(a.amount)).splice(MOST_CAUSES);
    });
  };
  solution.circuits.limitPrice.forEach((shadowPrice, index) =>
    attribute(
      [{ index, factor: 1 }],
      shadowPrice,
      { circuit: circuits.rows[index].id },
      ({ causes }) => causes,
    ),
  );
  answer.sumPrice.forEach((shadowPrice, index) => {
    const { circuits: members, element, outage } = problem.flowLimits[index];
    if (outage === undefined)
      return attribute(
        members,
        shadowPrice,
        { id: interfaces.rows[element].id },
        (own) => (own.interfaces ??= []),
      );
    const cause: Omit<PriceParts["causes"][number], "amount"> = {
      circuit: circuits.rows[element].id,
      outage: circuits.rows[outage].id,
    };
    attribute(members, shadowPrice, cause, ({ causes }) => causes);
  });
  return parts;
}
