import type { Answer } from "./answer.ts";
import type { LevelProblem } from "./problem.ts";

const AT_REST_MW = 1e-7;

/**
 * Where nothing flows in an island, its dual is often not unique and can lie anywhere down to minus infinity.
 * This picks the one that means something: the cost of the next MW, and the cost of unserved power with no supply.
 */
export function priceIdleIslands(problem: LevelProblem, answer: Answer): void {
  const { islands, offers, supplied } = problem;
  const { buses, circuits, links } = problem.network;
  const busy = new Uint8Array(islands.count);
  const segmented = new Uint8Array(islands.count);
  for (let circuit = 0; circuit < circuits.count; circuit++) {
    if (!problem.circuitIn[circuit]) continue;
    const island = islands.of[circuits.from[circuit]];
    if (Math.abs(answer.flow[circuit]) + answer.loss[circuit] > AT_REST_MW) busy[island] = 1;
    if (circuits.safeForward[circuit] === 0 || circuits.safeBackward[circuit] === 0) busy[island] = 1;
    if (problem.forms[circuit].segmented) segmented[island] = 1;
  }
  for (let link = 0; link < links.count; link++) {
    if (problem.linkIn[link]) busy[islands.of[links.from[link]]] = busy[islands.of[links.to[link]]] = 1;
  }
  if (islands.count === 1 && busy[0] && supplied[0]) return;

  const next = new Float64Array(islands.count).fill(Infinity);
  const last = new Float64Array(islands.count).fill(-Infinity);
  for (let offer = 0; offer < offers.count; offer++) {
    const island = islands.of[offers.bus[offer]];
    const value = answer.offer[offer];
    const marginal = offers.cost[offer] + 2 * offers.quadraticCost[offer] * value;
    if (value < offers.upper[offer] - AT_REST_MW) next[island] = Math.min(next[island], marginal);
    if (value > offers.lower[offer] + AT_REST_MW) last[island] = Math.max(last[island], marginal);
  }
  const dearest = new Float64Array(islands.count);
  for (let bus = 0; bus < buses.count; bus++) {
    dearest[islands.of[bus]] = Math.max(dearest[islands.of[bus]], buses.unservedCost[bus]);
  }
  const settled = next.map((cost, island) => {
    if (!supplied[island]) return dearest[island];
    const dual = cost < Infinity ? cost : Math.max(last[island], dearest[island]);
    const valid = !busy[island] && last[island] <= dual && (dual >= 0 || !segmented[island]);
    return valid ? dual : NaN;
  });
  for (let bus = 0; bus < buses.count; bus++) {
    if (!Number.isNaN(settled[islands.of[bus]])) answer.dual[bus] = settled[islands.of[bus]];
  }
  for (let circuit = 0; circuit < circuits.count; circuit++) {
    if (Number.isNaN(settled[islands.of[circuits.from[circuit]]]) || !problem.circuitIn[circuit]) continue;
    answer.limitPrice[circuit] = answer.lossPrice[circuit] = 0;
  }
}
