/** The variables and constraints of the loss forms, in MW of flow where the paper has radians. */
import { CONSTRAINTS, VARIABLES } from "../kinds.ts";
import type { LevelProgram } from "../level-program.ts";
import { NOT_HELD, type LevelProblem } from "../problem.ts";
import type { Curve } from "./curves.ts";

const SIDES = [
  {
    segment: VARIABLES.forwardSegment,
    uses: VARIABLES.usesForward,
    opens: CONSTRAINTS.opensForward,
    fills: CONSTRAINTS.fillsForward,
  },
  {
    segment: VARIABLES.backwardSegment,
    uses: VARIABLES.usesBackward,
    opens: CONSTRAINTS.opensBackward,
    fills: CONSTRAINTS.fillsBackward,
  },
];

/** (7), (8): the loss is a curve of the angle across the circuit. */
export function lossOnCurve(level: LevelProgram, circuit: number, curve: Curve): void {
  const { from, to, conductance, shift } = level.problem.network.circuits;
  const { angle } = level.column;
  const { balance } = level.row;
  const loss = level.program.addCurve();
  loss.place = level.place;
  loss.circuit = circuit;
  loss.curve = curve;
  loss.conductance = conductance[circuit];
  loss.shift = shift[circuit];
  loss.fromAngle = angle[from[circuit]];
  loss.toAngle = angle[to[circuit]];
  loss.fromRow = balance[from[circuit]];
  loss.toRow = balance[to[circuit]];
}

/**
 * (14): 0 ≤ segment ≤ its width, and (9): loss = Σ slope × segment. The columns lie in the order of the plan's
 * pieces. Where one piece is held, those before it are full and the rest are empty.
 */
export function variableSegments(level: LevelProgram, circuit: number): void {
  const { plan, heldPiece } = level.problem;
  const count = plan.fits[circuit].length;
  const held = heldPiece[circuit];
  let column = 0;
  for (let side = 0; side < 2; side++) {
    const first = plan.first[circuit] + side * count;
    for (let piece = first; piece < first + count; piece++) {
      const width = Math.abs(plan.extent[piece]);
      const lower = piece < held && held < first + count ? width : 0;
      const upper = held === NOT_HELD || piece === held ? width : lower;
      column = level.addVariable(SIDES[side].segment, circuit, lower, upper, 0, piece - first + 1);
      level.chargeLoss(circuit, column, Math.abs(plan.slope[piece]));
    }
  }
  level.program.opposites.push([column - count, column]);
}

/** (10): Σ forward segments − Σ backward segments = flow */
export function constraintSegmentSum(level: LevelProgram, circuit: number): void {
  const count = level.problem.plan.fits[circuit].length;
  const first = level.column.forwardSegment[circuit];
  const row = level.addConstraint(CONSTRAINTS.segments, circuit, 0, 0);
  level.addFlow(row, circuit, -1);
  for (let index = 0; index < 2 * count; index++)
    level.program.addTerm(row, first + index, index < count ? 1 : -1);
}

/** Binaries need an end. Without a capacity it is twice the level's demand, or the reach if that is more. */
function finiteWidths(problem: LevelProblem, circuit: number): number[] {
  const { circuits } = problem.network;
  const perRadian = Math.abs(circuits.susceptance[circuit]);
  const widths = problem.plan.fits[circuit].map(({ width }) => width * perRadian);
  const reach = widths.reduce((sum, width) => sum + width, 0);
  const capacity = circuits.largestCapacity[circuit];
  const end = capacity < Infinity ? capacity : Math.max(reach, 2 * problem.positiveDemand);
  widths[widths.length - 1] += end - reach;
  return widths;
}

/**
 * (11), (12): a segment carries flow only when its binary says that it is used, and is used only when the one
 * before is full. (13): one side is used.
 */
export function constraintFillInOrder(level: LevelProgram, circuit: number): void {
  const { problem, program } = level;
  const widths = finiteWidths(problem, circuit);
  const oneSide = level.addConstraint(CONSTRAINTS.oneSide, circuit, 1, 1);
  for (const side of SIDES) {
    widths.forEach((width, index) => {
      const segment = level.index(side.segment)[circuit] + index;
      const used = level.addVariable(side.uses, circuit, 0, 1, 0, index + 1);
      program.columns.binary[used] = 1;
      const opens = level.addConstraint(side.opens, circuit, -Infinity, 0, index + 1);
      program.addTerm(opens, segment, 1);
      program.addTerm(opens, used, -width);
      if (index === 0) return program.addTerm(oneSide, used, 1);
      const fills = level.addConstraint(side.fills, circuit, 0, Infinity, index);
      program.addTerm(fills, segment - 1, 1);
      program.addTerm(fills, used, -widths[index - 1]);
    });
  }
}

/** (17): 0 ≤ forward, backward ≤ capacity. The loss is a variable of its own, with no ceiling. */
export function variableSidesAndLoss(level: LevelProgram, circuit: number): void {
  const capacity = level.problem.network.circuits.largestCapacity[circuit];
  level.addVariable(VARIABLES.forward, circuit, 0, capacity);
  level.addVariable(VARIABLES.backward, circuit, 0, capacity);
  level.chargeLoss(circuit, level.addVariable(VARIABLES.loss, circuit, 0, Infinity), 1);
}

/** (16): forward − backward = flow */
export function constraintSideSum(level: LevelProgram, circuit: number): void {
  const row = level.addConstraint(CONSTRAINTS.sides, circuit, 0, 0);
  level.program.addTerm(row, level.column.forward[circuit], 1);
  level.program.addTerm(row, level.column.backward[circuit], -1);
  level.addFlow(row, circuit, -1);
}

/** (15): loss ≥ each segment's line at forward + backward */
export function constraintLossAboveLines(level: LevelProgram, circuit: number): void {
  const { problem, program } = level;
  const { first, extent, slope, fits } = problem.plan;
  let flowAtStart = 0;
  let lossAtStart = 0;
  for (let index = 0; index < fits[circuit].length; index++) {
    const piece = first[circuit] + index;
    const intercept = lossAtStart - slope[piece] * flowAtStart;
    const row = level.addConstraint(CONSTRAINTS.line, circuit, intercept, Infinity, index + 1);
    program.addTerm(row, level.column.loss[circuit], 1);
    program.addTerm(row, level.column.forward[circuit], -slope[piece]);
    program.addTerm(row, level.column.backward[circuit], -slope[piece]);
    flowAtStart += extent[piece];
    lossAtStart += extent[piece] * slope[piece];
  }
}
