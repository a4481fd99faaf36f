import type { Answer } from "../model/answer.ts";
import type { CircuitResult, LevelResult, PriceParts } from "./level-result.ts";
import type { Table } from "../model/network.ts";
import { NOT_HELD, type LevelProblem } from "../model/problem.ts";
import type { LevelSolution } from "./solution.ts";
import type { LevelState } from "../model/state.ts";

export interface SolvedLevel {
  problem: LevelProblem;
  state: LevelState;
  answer: Answer;
  solution: LevelSolution;
  priceParts: PriceParts[];
}

function inStudyOrder<Row>(
  table: Table<{ id: string }>,
  describe: (index: number) => Row,
): ({ id: string } & Row)[] {
  return Array.from(table.studyOrder, (index) => ({ id: table.rows[index].id, ...describe(index) }));
}

/** Inequalities have no segment variables, so theirs are shown filled in order. */
function fillOf({ problem, answer }: SolvedLevel, circuit: number): CircuitResult["fill"] {
  const { plan } = problem;
  const perRadian = Math.abs(problem.network.circuits.susceptance[circuit]);
  const inOrder = problem.forms[circuit].spills || problem.heldPiece[circuit] !== NOT_HELD;
  const [forward, backward] = [1, -1].map((side) => {
    let left = Math.max(0, side * answer.flow[circuit]);
    return plan.fits[circuit].map((_, index, { length }) => {
      const piece = plan.first[circuit] + index + (side > 0 ? 0 : length);
      const taken = inOrder ? Math.min(left, Math.abs(plan.extent[piece])) : Math.abs(answer.piece[piece]);
      left -= taken;
      return taken / perRadian;
    });
  });
  return { forward, backward };
}

/** Congestion is the cause where power would be worth something without it, unless it is simply free at both ends. */
function fictitiousCauseOf(
  { problem, solution, priceParts }: SolvedLevel,
  circuit: number,
): CircuitResult["fictitiousCause"] {
  const { from, to } = problem.network.circuits;
  const ends = [from[circuit], to[circuit]];
  const free = ends.every((bus) => solution.buses.dual[bus] === 0);
  return free || priceParts[ends[0]].energy <= 0 ? "surplus" : "congestion";
}

/** A solved level's tables, by id and in the study's order. */
export function describeTables(
  level: SolvedLevel,
): Pick<LevelResult, "buses" | "circuits" | "links" | "units"> {
  const { problem, state, solution, priceParts } = level;
  const { network } = problem;
  const { buses, circuits, links, units } = solution;
  return {
    buses: inStudyOrder(network.buses, (bus) => ({
      price: buses.price[bus],
      angle: buses.angle[bus],
      demand: buses.demand[bus],
      unserved: buses.unserved[bus],
      excess: buses.excess[bus],
      island: buses.island[bus],
      priceParts: priceParts[bus],
    })),
    circuits: inStudyOrder(network.circuits, (circuit) => ({
      available: state.available[circuit] === 1,
      flow: circuits.flow[circuit] + 0,
      loss: circuits.loss[circuit],
      fictitiousLoss: circuits.fictitiousLoss[circuit],
      angleDifference: circuits.flow[circuit] / network.circuits.susceptance[circuit] + 0,
      revenue: circuits.revenue[circuit],
      congested: circuits.congested[circuit] === 1,
      shadowPrice: Math.abs(circuits.shadowPrice[circuit]),
      segments: problem.plan.fits[circuit],
      ...(problem.forms[circuit].segmented && { fill: fillOf(level, circuit) }),
      ...(circuits.fictitiousLoss[circuit] > 0 && { fictitiousCause: fictitiousCauseOf(level, circuit) }),
    })),
    links: inStudyOrder(network.links, (link) => ({
      available: state.available[network.firstLink + link] === 1,
      flow: links.flow[link],
      loss: links.loss[link],
      fictitiousLoss: links.fictitiousLoss[link],
      revenue: links.revenue[link],
      congested: links.congested[link] === 1,
    })),
    units: inStudyOrder(network.units, (unit) => ({
      available: state.available[network.firstUnit + unit] === 1,
      output: units.output[unit],
      excess: units.excess[unit],
      max: problem.unitMax[unit] < Infinity ? problem.unitMax[unit] : null,
      cost: units.cost[unit],
      income: units.income[unit],
    })),
  };
}
