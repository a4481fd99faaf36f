import { KINDS } from "./kinds.ts";
import { TIE_BREAK } from "./losses/form.ts";
import type { Axis, Point, Program } from "./program.ts";

/** A hundredth of what the model promises. */
export const MW_TOLERANCE = 1e-6;
/** Money per MWh. */
const PRICE_TOLERANCE = 1e-5;
/**
 * How near its bound a variable that sets a price must be to count as on it. With the balance's tolerance here, a
 * unit that feeds a circuit of 10⁻⁶ MW would pass for idle, and any lower price with it.
 */
const ON_BOUND_MW = 1e-7;
/** A coupler's huge susceptance must not hide an error on the other circuits of its bus. */
const LARGEST_SCALE = 1e4;

/**
 * Feasibility and complementarity of one bounded quantity: it must lie within its bounds, on the lower one if its
 * multiplier is positive, and on the upper one if that is negative. NaN never holds.
 */
function holds(value: number, lower: number, upper: number, multiplier: number, onBound: number): boolean {
  return (
    lower - value <= MW_TOLERANCE &&
    value - upper <= MW_TOLERANCE &&
    (multiplier <= PRICE_TOLERANCE || (multiplier > 0 && value - lower <= onBound)) &&
    (multiplier >= -PRICE_TOLERANCE || upper - value <= onBound)
  );
}

/** The row or the column at which a condition fails. */
export interface Violation {
  axis: Axis;
  index: number;
}

/** Tests points against the Karush-Kuhn-Tucker conditions of a program, whatever its rows and columns stand for. */
export class OptimalityCheck {
  private readonly program: Program;
  /** By row: the sum of its terms and curves. */
  private activity = new Float64Array(0);
  /** By column: the gradient of the Lagrangian, which stationarity leaves to the multipliers of its bounds. */
  private reducedCost = new Float64Array(0);

  /** See `findScale`. Most points pass without it. */
  private scale?: Float64Array;

  constructor(program: Program) {
    this.program = program;
  }

  /**
   * Nothing where the point is optimal. A variable that is hardly wider than the tolerance would pass for being on
   * both its bounds, so `strict` holds it to a finer one.
   */
  firstViolation(point: Point, strict = true): Violation | undefined {
    this.evaluate(point);
    this.addCurves(point);
    return this.checkRows(point) ?? this.checkColumns(point, strict) ?? this.checkOpposites(point);
  }

  private evaluate({ primal, dual }: Point): void {
    const { rows, columns, terms } = this.program;
    if (this.activity.length < rows.count) this.activity = new Float64Array(rows.kind.length);
    if (this.reducedCost.length < columns.count) this.reducedCost = new Float64Array(columns.kind.length);
    const { activity, reducedCost } = this;
    const { cost, loss, quadraticCost } = columns;
    this.scale = undefined;
    activity.fill(0, 0, rows.count);
    for (let column = 0, { count } = columns; column < count; column++)
      reducedCost[column] =
        cost[column] + TIE_BREAK * loss[column] + 2 * quadraticCost[column] * primal[column];
    for (let term = 0, { count, row, column, coefficient } = terms; term < count; term++) {
      const i = row[term];
      const j = column[term];
      const a = coefficient[term];
      activity[i] += a * primal[j];
      reducedCost[j] -= a * dual[i];
    }
  }

  private addCurves({ primal, dual }: Point): void {
    const { activity, reducedCost } = this;
    const { curves } = this.program;
    for (const { curve, conductance, shift, fromAngle, toAngle, fromRow, toRow } of curves) {
      const angle = primal[fromAngle] - primal[toAngle] - shift;
      const half = curve.loss(conductance, angle) / 2;
      const gradient = curve.slope(conductance, angle) * ((dual[fromRow] + dual[toRow]) / 2 + TIE_BREAK);
      activity[fromRow] -= half;
      activity[toRow] -= half;
      reducedCost[fromAngle] += gradient;
      reducedCost[toAngle] -= gradient;
    }
  }

  /** By column: about the MW that a unit of it moves, so that an angle's reduced cost is judged per MWh too. */
  private findScale(): Float64Array {
    const { rows, columns, terms } = this.program;
    const scale = new Float64Array(columns.count).fill(1);
    for (let term = 0, { count, row, column, coefficient } = terms; term < count; term++) {
      const size = Math.abs(coefficient[term]);
      const isFree = rows.lower[row[term]] === -Infinity && rows.upper[row[term]] === Infinity;
      if (size > 1 && !isFree) scale[column[term]] += Math.min(size, LARGEST_SCALE);
    }
    return scale;
  }

  private checkRows({ dual }: Point): Violation | undefined {
    const axis = this.program.rows;
    for (let index = 0, { count, lower, upper } = axis; index < count; index++) {
      if (!holds(this.activity[index], lower[index], upper[index], dual[index], MW_TOLERANCE))
        return { axis, index };
    }
  }

  private checkColumns({ primal }: Point, strict: boolean): Violation | undefined {
    const { reducedCost } = this;
    const axis = this.program.columns;
    for (let index = 0, { count, kind, lower, upper, binary } = axis; index < count; index++) {
      const value = primal[index];
      // What holds by the finest measure holds by any.
      if (!binary[index] && holds(value, lower[index], upper[index], reducedCost[index], ON_BOUND_MW))
        continue;
      const narrow = strict && upper[index] - lower[index] < 10 * MW_TOLERANCE;
      const onBound = narrow || KINDS[kind[index]].setsPrice ? ON_BOUND_MW : MW_TOLERANCE;
      const fractional = binary[index] && Math.min(value, 1 - value) > MW_TOLERANCE;
      const multiplier = reducedCost[index] / (this.scale ??= this.findScale())[index];
      if (fractional || !holds(value, lower[index], upper[index], multiplier, onBound))
        return { axis, index };
    }
  }

  /** Raising two opposites burns power. Per MW of either that can pay too little to see, so this is per MW of loss. */
  private checkOpposites({ primal }: Point): Violation | undefined {
    const axis = this.program.columns;
    const { lower, upper, loss } = axis;
    for (const [one, other] of this.program.opposites) {
      const rate = loss[one] + loss[other];
      const burnt = rate * Math.max(0, Math.min(primal[one] - lower[one], primal[other] - lower[other]));
      const room = rate * Math.max(0, Math.min(upper[one] - primal[one], upper[other] - primal[other]));
      const multiplier = (this.reducedCost[one] + this.reducedCost[other]) / rate;
      if (rate > 0 && !holds(burnt, 0, burnt + room, multiplier, MW_TOLERANCE)) return { axis, index: one };
    }
  }
}
