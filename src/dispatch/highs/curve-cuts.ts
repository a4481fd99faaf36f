import type { Model, Solution } from "highs";
import type { Curve } from "../model/losses/curves.ts";
import type { LinearRow } from "./highs-model.ts";
import { curveLossPrice } from "../model/answer.ts";
import { declareKind, VARIABLES } from "../model/kinds.ts";
import type { LevelProgram } from "../model/level-program.ts";
import { ABSENT, type Point } from "../model/program.ts";
import type { WindowProgram } from "../model/window-program.ts";

const SHORTFALL = declareKind("shortfall", "circuits");
const RELIEF = declareKind("relief", "circuits");

/** Rounds after which the pull on tangent circuits starts to grow, so that they must settle. */
const PATIENT_ROUNDS = 25;

/** Once one circuit burns power, all those priced below this go on their tangents, or they would burn one by one. */
const FREE_PRICE = 1;

interface CurvedCircuit {
  level: LevelProgram;
  circuit: number;
  curve: Curve;
  loss: number;
  /** How far the cuts lie above the tangent. Fixed at zero until the circuit goes on its tangent. */
  shortfall: number;
  /** Dear loss off the tangent, so that a tangent drawn far away never makes the problem infeasible. */
  reliefs: number[];
  tangentRow: number;
}

/**
 * Smooth losses by linear programs. A loss lies above tangent cuts of its curve, which is exact while loss costs
 * money. Where burning power is free or pays, the loss rises off the curve; that circuit's loss is then tied to
 * its latest tangent, and its cuts only price the distance from the tangent point.
 */
export class CurveCuts {
  private readonly curved: CurvedCircuit[] = [];

  constructor({ program, levels }: WindowProgram) {
    const { cost, count } = program.columns;
    const dearest = cost.subarray(0, count).reduce((most, value) => Math.max(most, Math.abs(value)), 1);
    for (const { place, circuit, curve } of program.curves) {
      const level = levels[place];
      const loss = level.addVariable(VARIABLES.loss, circuit, 0, Infinity);
      const shortfall = program.addColumn(SHORTFALL, circuit, 0, 0);
      const reliefs = [1, 2].map((ordinal) =>
        program.addColumn(RELIEF, circuit, 0, 0, 1000 * dearest, ordinal),
      );
      level.chargeLoss(circuit, loss, 1);
      this.curved.push({ level, circuit, curve, loss, shortfall, reliefs, tangentRow: ABSENT });
    }
  }

  /** A solution as a point of the program with its curves. Those are on the angles, where the cuts are on the flows. */
  pointOf({ colValue, rowDual }: Solution): Point {
    const point = { primal: colValue, dual: rowDual };
    for (const { level, circuit } of this.curved)
      rowDual[level.row.flowLaw[circuit]] -= curveLossPrice(level, point, circuit);
    return point;
  }

  /** Moves the tangents, and appends cuts to `rows`. Returns whether every loss was within tolerance of its curve. */
  refine(model: Model, solution: Solution, rows: LinearRow[], round: number, tolerance: number): boolean {
    const points = this.curved.map((curved) => {
      const { level, circuit, curve } = curved;
      const { conductance, susceptance } = level.problem.network.circuits;
      const flow = level.flowAt(solution.colValue, circuit);
      const angle = flow / susceptance[circuit];
      const onCurve = curve.loss(conductance[circuit], angle);
      const slope = curve.slope(conductance[circuit], angle) / susceptance[circuit];
      const gap = onCurve - solution.colValue[curved.loss];
      return {
        curved,
        gap,
        slope,
        intercept: onCurve - slope * flow,
        convex: Math.abs(angle) <= curve.convexUpTo,
      };
    });
    if (points.every(({ gap }) => Math.abs(gap) <= tolerance)) return true;

    const burning = points.some(({ gap }) => gap < -tolerance);
    const firstNewRow = model.getDimensions().numRows;
    for (const { curved, gap, slope, intercept, convex } of points) {
      const onTangent = curved.tangentRow !== ABSENT;
      const joins =
        !onTangent &&
        (gap < -tolerance || !convex || (burning && this.priceOf(curved, solution) < FREE_PRICE));
      if (!joins && Math.abs(gap) <= tolerance / 4) continue;
      const line = curved.level.flowTerms(curved.circuit, -slope);
      const terms = [{ column: curved.loss, coefficient: 1 }, ...line];
      if (convex) {
        rows.push({
          lower: intercept,
          upper: Infinity,
          terms: [...terms, { column: curved.shortfall, coefficient: 1 }],
        });
      }
      if (onTangent) {
        for (const { column, coefficient } of line)
          model.changeCoefficient(curved.tangentRow, column, coefficient);
        model.changeRowBounds(curved.tangentRow, intercept, intercept);
      } else if (joins) {
        const reliefs = curved.reliefs.map((column, index) => ({
          column,
          coefficient: index === 0 ? 1 : -1,
        }));
        curved.tangentRow = firstNewRow + rows.length;
        rows.push({ lower: intercept, upper: intercept, terms: [...terms, ...reliefs] });
        model.changeColBounds(curved.loss, -Infinity, Infinity);
        for (const column of [curved.shortfall, ...curved.reliefs])
          model.changeColBounds(column, 0, Infinity);
      }
      if (curved.tangentRow !== ABSENT)
        model.changeColCost(curved.shortfall, convex ? this.pull(this.priceOf(curved, solution), round) : 0);
    }
    return false;
  }

  private priceOf({ level, circuit }: CurvedCircuit, { rowDual }: Solution): number {
    return level.meanDual(rowDual, circuit);
  }

  /** The price of a tangent's shortfall: the loss's own price, which gives the problem its true curvature. */
  private pull(price: number, round: number): number {
    const growth = Math.min(1e4, 1.3 ** Math.max(0, round - PATIENT_ROUNDS));
    return Math.min(1e7, Math.max(price, 0) + growth * 1e-3 * (1 + Math.abs(price)));
  }
}
