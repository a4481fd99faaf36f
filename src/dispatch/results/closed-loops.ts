/**
 * A circuit with no capacity holds the angles of its ends together. In a loop that can stop the flow over other
 * circuits too, and then its shadow price has no ceiling, and takes the duals round the loop with it.
 */
import type { Highs } from "highs";
import { DisjointSets } from "../../study/disjoint-sets.ts";
import type { Answer } from "../model/answer.ts";
import { isOnLimit, limitPriceBeside, linkRoutes, lossSlopeOf, NO_ROOM_MW, offerRoom } from "./dual-room.ts";
import { fallbackSeconds } from "../highs/limits.ts";
import { fictitiousLossOf } from "../model/fictitious.ts";
import type { LevelProblem } from "../model/problem.ts";
import { runPatiently, withLinearModel } from "../highs/highs-model.ts";
import { declareKind } from "../model/kinds.ts";
import { Program } from "../model/program.ts";

const DUAL = declareKind("dual", "buses");
const LIMIT = declareKind("limit", "circuits");
const SIZE = declareKind("size", "circuits");

/** The circuits with no capacity, if any of them lies in a loop. */
function closedInLoops({ network: { buses, circuits }, circuitIn, ratings }: LevelProblem): number[] {
  const { from, to } = circuits;
  const { safeForward, safeBackward } = ratings;
  const closed: number[] = [];
  for (let circuit = 0; circuit < circuits.count; circuit++) {
    if (circuitIn[circuit] && Math.min(safeForward[circuit], safeBackward[circuit]) < NO_ROOM_MW)
      closed.push(circuit);
  }
  if (closed.length === 0) return closed;
  const sets = new DisjointSets(buses.count);
  const joinsNothing = (circuit: number): boolean => !sets.join(from[circuit], to[circuit]);
  const last = new Set(closed);
  for (const circuit of circuitIn.keys()) if (circuitIn[circuit] && !last.has(circuit)) joinsNothing(circuit);
  return closed.some(joinsNothing) ? closed : [];
}

/** Each marginal price fixes one unknown: an island's price level, or a limit's shadow price. */
function isPinned(problem: LevelProblem, answer: Answer, onLimit: number[], rooms: Float64Array[]): boolean {
  const marginal = answer.dual.filter((_, bus) => rooms[0][bus] + rooms[1][bus] < 1e-4);
  const islands = new Set(problem.islands.of.filter((_, bus) => problem.busIn[bus]));
  const unknowns = islands.size + onLimit.length + answer.sumPrice.filter((price) => price !== 0).length;
  return new Set(marginal.map((dual) => Math.round(1e3 * dual))).size >= unknowns;
}

/** The changes of the duals that keep the dispatch optimal. Its first columns are the buses', then the limits'. */
function dualProgram(
  problem: LevelProblem,
  answer: Answer,
  onLimit: number[],
  [fall, rise]: Float64Array[],
): Program {
  const { buses, circuits } = problem.network;
  const program = new Program();
  const addRow = (lower: number, upper: number, terms: Iterable<[number, number]>): void => {
    const row = program.addRow(DUAL, 0, lower, upper, program.rows.count + 1);
    for (const [column, coefficient] of terms) program.addTerm(row, column, coefficient);
  };
  buses.rows.forEach((_, bus) => program.addColumn(DUAL, bus, -fall[bus], rise[bus]));
  const limitColumns = new Map(
    onLimit.map((circuit) => {
      const [less, more] = [-1, 1].map(
        (way) => limitPriceBeside(problem, answer, circuit, way) - answer.limitPrice[circuit],
      );
      return [circuit, program.addColumn(LIMIT, circuit, Math.min(0, less), Math.max(0, more))];
    }),
  );

  // Turning a bus's angle must still gain nothing.
  const dualResiduals = buses.rows.map(() => new Map<number, number>());
  for (const circuit of problem.circuitIn.keys()) {
    if (!problem.circuitIn[circuit]) continue;
    const [from, to] = [circuits.from[circuit], circuits.to[circuit]];
    const half = lossSlopeOf(problem, answer, circuit) / 2;
    const marginal = new Map([
      [from, half + 1],
      [to, half - 1],
    ]);
    if (limitColumns.has(circuit)) marginal.set(limitColumns.get(circuit)!, 1);
    for (const [column, factor] of marginal) {
      const term = (factor * circuits.susceptance[circuit]) / problem.network.baseMva;
      dualResiduals[from].set(column, (dualResiduals[from].get(column) ?? 0) + term);
      dualResiduals[to].set(column, (dualResiduals[to].get(column) ?? 0) - term);
    }
    const { segmented, spills } = problem.forms[circuit];
    if (!segmented || (!spills && problem.ratings.capacity[circuit] < NO_ROOM_MW)) continue;
    // Segments fill as they do only while the price of a loss keeps its sign.
    const sum = answer.dual[from] + answer.dual[to];
    const burns = sum < -1e-3 || fictitiousLossOf(problem, answer, circuit) > 0;
    addRow(Math.min(0, -sum), burns ? Math.max(0, -sum) : Infinity, [
      [from, 1],
      [to, 1],
    ]);
  }
  // One bus's dual residual in each island follows from the others', and rounding would set it against them.
  dualResiduals.forEach(
    (terms, bus) => bus === problem.islands.firstBus[problem.islands.of[bus]] || addRow(0, 0, terms),
  );
  for (const { sender, receiver, slack, gain } of linkRoutes(problem, answer))
    addRow(-Infinity, Math.max(0, slack), [
      [receiver, 1],
      [sender, -gain],
    ]);
  return program;
}

/** Gives such circuits the least shadow prices that are valid, as the least capacity would. */
export function easeClosedLoops(highs: Highs, problem: LevelProblem, answer: Answer): void {
  const closed = closedInLoops(problem);
  if (closed.length === 0) return;
  const { buses, circuits } = problem.network;
  const onLimit = [...problem.circuitIn.keys()].filter(
    (circuit) => problem.circuitIn[circuit] && isOnLimit(problem, answer, circuit),
  );
  const rooms = [-1, 1].map((way) => offerRoom(problem, answer, way));
  if (isPinned(problem, answer, onLimit, rooms)) return;

  const program = dualProgram(problem, answer, onLimit, rooms);
  onLimit.forEach((circuit, index) => {
    if (!closed.includes(circuit)) return;
    const size = program.addColumn(SIZE, circuit, 0, Infinity, 1);
    for (const sign of [-1, 1]) {
      const row = program.addRow(SIZE, circuit, sign * answer.limitPrice[circuit], Infinity);
      program.addTerm(row, size, 1);
      program.addTerm(row, buses.count + index, -sign);
    }
  });
  const change = withLinearModel(highs, program, (model) =>
    runPatiently(highs, model, performance.now() + 1000 * fallbackSeconds(1)) === "optimal"
      ? model.getSolution().colValue
      : undefined,
  );
  // The duals as they stand are valid too.
  if (!change) return;
  for (const circuit of problem.circuitIn.keys()) {
    const mean = (change[circuits.from[circuit]] + change[circuits.to[circuit]]) / 2;
    answer.lossPrice[circuit] += mean * lossSlopeOf(problem, answer, circuit);
  }
  onLimit.forEach((circuit, index) => (answer.limitPrice[circuit] += change[buses.count + index]));
  for (let bus = 0; bus < buses.count; bus++) if (problem.busIn[bus]) answer.dual[bus] += change[bus];
}
