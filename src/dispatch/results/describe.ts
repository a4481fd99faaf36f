import { interchangesOf } from "../../study/interchanges.ts";
import { byKey, LEVEL_OUTPUTS, type LevelRow, type Output } from "../../study/outputs/index.ts";
import type { Answer } from "../model/answer.ts";
import type { CircuitResult, LevelResult, PriceParts } from "./level-result.ts";
import { NOT_HELD, type LevelProblem } from "../model/problem.ts";
import type { LevelSolution, SolvedAxis } from "./solution.ts";

export interface SolvedLevel {
  problem: LevelProblem;
  answer: Answer;
  solution: LevelSolution;
  priceParts: PriceParts[];
}

/** Adding 0 turns a negative zero into a plain one. */
function plain({ measure }: Output, value: number): number | boolean | null {
  return measure === "state" ? value === 1 : Number.isFinite(value) ? value + 0 : null;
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
): Pick<LevelResult, SolvedAxis | "security" | "interchanges"> {
  const circuits = level.problem.network.circuits.rows;
  const { problem, solution, priceParts } = level;
  const rows = <A extends SolvedAxis, More = unknown>(
    axis: A,
    more?: (index: number) => More,
  ): ({ id: string } & LevelRow<A> & More)[] => {
    const table = problem.network[axis];
    const columns: Record<string, ArrayLike<number>> = solution[axis];
    return Array.from(table.studyOrder, (index) => ({
      id: table.rows[index].id,
      ...(byKey<string, unknown>(LEVEL_OUTPUTS[axis], (output) =>
        plain(output, columns[output.key][index]),
      ) as LevelRow<A>),
      ...(more?.(index) as More),
    }));
  };
  const tables = {
    buses: rows("buses", (bus) => ({ priceParts: priceParts[bus] })),
    circuits: rows("circuits", (circuit) => ({
      segments: problem.plan.fits[circuit],
      ...(problem.forms[circuit].segmented && { fill: fillOf(level, circuit) }),
      ...(solution.circuits.fictitiousLoss[circuit] > 0 && {
        fictitiousCause: fictitiousCauseOf(level, circuit),
      }),
    })),
    links: rows("links"),
    units: rows("units"),
    storage: rows("storage"),
    interfaces: rows("interfaces"),
    security: solution.security
      .map((pair) => ({ ...pair, circuit: circuits[pair.circuit].id, outage: circuits[pair.outage].id }))
      .sort((a, b) => b.shadowPrice - a.shadowPrice || b.violation - a.violation),
  };
  return { ...tables, interchanges: interchangesOf(problem.network.study, tables) };
}
