import { showValue } from "../../study/values.ts";
import type { Highs } from "highs";
import type { LevelProblem } from "../model/problem.ts";
import { runPatiently, withLinearModel, type Outcome } from "./highs-model.ts";
import { LevelProgram } from "../model/level-program.ts";
import type { WindowProblem } from "../model/window.ts";
import { CONSTRAINTS, declareKind } from "../model/kinds.ts";
import { stateLevel } from "../model/statement.ts";

const OVERFLOW = declareKind("overflow", "circuits");
const MISSING = declareKind("missing", "buses");

const NOTICEABLE_MW = 1e-6;

function listed(names: string[], separator = ", "): string {
  const more = names.length > 4 ? ` and ${names.length - 4} more` : "";
  return names.slice(0, 4).join(separator) + more;
}

const megawatts = (value: number): string => `${Number(value.toPrecision(4))} MW`;

interface Violation {
  flows: Map<number, number>;
  short: number[];
}

/** The least overflow of capacities, and failing that the least missing power, that gives the level a solution. */
function leastViolation(highs: Highs, problem: LevelProblem, deadline: number): Violation | undefined {
  const level = new LevelProgram(problem);
  stateLevel(level);
  const { program } = level;
  const { columns } = program;
  const { buses, circuits } = problem.network;
  const { capacity } = problem.ratings;
  for (const values of [columns.cost, columns.loss, columns.binary]) values.fill(0);
  const solved = [...capacity.keys()].filter((circuit) => problem.circuitIn[circuit]);
  for (const circuit of solved) {
    [1, -1].forEach((sign, index) => {
      const column = level.addVariable(OVERFLOW, circuit, 0, Infinity, 1, index + 1);
      level.inject(circuits.to[circuit], column, sign);
      level.inject(circuits.from[circuit], column, -sign);
      program.addTerm(level.index(CONSTRAINTS.flowLaw)[circuit], column, sign);
    });
  }
  const missing = buses.rows.map((_, bus) => {
    const column = program.addColumn(MISSING, bus, 0, Infinity, 1e4);
    if (problem.busIn[bus]) level.inject(bus, column, 1);
    return column;
  });
  return withLinearModel(highs, program, (model) => {
    const outcome = runPatiently(highs, model, deadline);
    if (outcome === "timeLimit") return undefined;
    if (outcome !== "optimal") return { flows: new Map<number, number>(), short: [] };
    const { colValue } = model.getSolution();
    const flows = solved.map((circuit) => {
      const overflow = level.index(OVERFLOW)[circuit];
      const flow = level.flowAt(colValue, circuit) + colValue[overflow] - colValue[overflow + 1];
      return [circuit, Math.abs(flow)] as const;
    });
    return {
      flows: new Map(flows.filter(([circuit, flow]) => flow > capacity[circuit] + NOTICEABLE_MW)),
      short: [...missing.keys()].filter((bus) => colValue[missing[bus]] > NOTICEABLE_MW),
    };
  });
}

function unitsWhere(problem: LevelProblem, test: (offer: number) => boolean): string[] {
  const { offers, network } = problem;
  const matching = Array.from({ length: offers.count }, (_, offer) => offer).filter(test);
  return [...new Set(matching.map((offer) => network.units.rows[offers.owner[offer]].id))];
}

/** A cause that lies in one level of a window. */
export function inLevel({ network, state }: LevelProblem, cause: string): string {
  const { period, id } = network.levels[state.level];
  return `In level ${showValue(id)} of period ${showValue(network.periods[period].id)}: ${cause}`;
}

/**
 * Says why a window has no solution, and what to change. It blames the first level that has none whatever the
 * stores hold.
 */
export function causeOfFailure(
  highs: Highs,
  { levels, network }: WindowProblem,
  outcome: Outcome,
  deadline: number,
): string {
  if (outcome === "unbounded") {
    const endless = levels.flatMap((problem) =>
      unitsWhere(problem, (offer) => problem.offers.upper[offer] - problem.offers.lower[offer] === Infinity),
    );
    return `The cost falls without end, because these units have no limit: ${listed([...new Set(endless)])}. Give them a min and a max.`;
  }
  for (const problem of levels) {
    const violation = leastViolation(highs, problem, deadline);
    if (!violation)
      return "No solution was found, and the search for the cause reached its time limit. Look for phase shifts or forced loads that the capacities cannot carry.";
    if (violation.flows.size + violation.short.length === 0) continue;
    const cause = causeOf(problem, violation);
    return levels.length > 1 ? inLevel(problem, cause) : cause;
  }
  const forced = levels.flatMap((problem) => unitsWhere(problem, (offer) => problem.offers.upper[offer] < 0));
  if (forced.length > 0 && network.reservoirs.stores.length > 0)
    return `The stores cannot hold enough for the load that a negative max forces on ${listed([...new Set(forced)])}. Add supply, or reduce that load.`;
  return causeOf(levels[0], { flows: new Map(), short: [] });
}

function causeOf(problem: LevelProblem, { flows, short }: Violation): string {
  const { offers, islands } = problem;
  const { buses, circuits } = problem.network;
  const troubled = new Set(
    [...short, ...[...flows.keys()].map((circuit) => circuits.from[circuit])].map((bus) => islands.of[bus]),
  );
  const inTrouble = (bus: number): boolean => troubled.size === 0 || troubled.has(islands.of[bus]);
  const shifters = circuits.rows
    .filter(
      (_, circuit) =>
        problem.circuitIn[circuit] && circuits.shift[circuit] !== 0 && inTrouble(circuits.from[circuit]),
    )
    .map(({ id, shiftDegrees }) => `${id} (${shiftDegrees}°)`);
  const loads = unitsWhere(problem, (offer) => offers.upper[offer] < 0 && inTrouble(offers.bus[offer]));
  const drivers = [
    ...(shifters.length > 0 ? [`the phase shift of ${listed(shifters)}`] : []),
    ...(loads.length > 0 ? [`the load that a negative max forces on ${listed(loads)}`] : []),
  ].join(" or ");

  if (flows.size > 0) {
    const overflows = [...flows].map(
      ([circuit, flow]) =>
        `${circuits.rows[circuit].id} would carry ${megawatts(flow)} against a capacity of ${megawatts(problem.ratings.capacity[circuit])}`,
    );
    return `No dispatch keeps every flow within its capacity: at best ${listed(overflows, "; ")}. Raise that capacity${drivers && `, or reduce ${drivers}`}.`;
  }
  if (short.length > 0) {
    const ids = listed(short.map((bus) => buses.rows[bus].id));
    return `Too little power reaches bus ${ids}, even with all demand unserved. Add supply${drivers && `, or reduce ${drivers}`}.`;
  }
  return drivers
    ? `No dispatch was found that covers the losses within the capacities. Reduce ${drivers}, or raise the capacities near it.`
    : "The solver found no solution, although the level has one without losses. Look for impedances or costs of very different sizes.";
}
