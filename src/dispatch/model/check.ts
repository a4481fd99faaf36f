import { KINDS } from "./kinds.ts";
import { TIE_BREAK } from "./losses/form.ts";
import type { Point, Program } from "./program.ts";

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
 * Feasibility and complementarity of one bounded quantity, in tolerances: it must lie within its bounds, on the
 * lower one if its multiplier is positive, and on the upper one if that is negative.
 */
function violation(value: number, lower: number, upper: number, multiplier: number, onBound: number): number {
  const infeasibility = Math.max(lower - value, value - upper) / MW_TOLERANCE;
  const slack = multiplier < 0 ? upper - value : value - lower;
  return Math.max(infeasibility, Math.min(slack / onBound, Math.abs(multiplier) / PRICE_TOLERANCE));
}

/** Tests points against the Karush-Kuhn-Tucker conditions of a program, whatever its rows and columns stand for. */
export class OptimalityCheck {
  private readonly program: Program;
  /** By row: the sum of its terms and curves. */
  private activity = new Float64Array(0);
  /** By column: the gradient of the Lagrangian, which stationarity leaves to the multipliers of its bounds. */
  private reducedCost = new Float64Array(0);
  /** By column: about the MW that a unit of it moves, so that an angle's reduced cost is judged per MWh too. */
  private scale = new Float64Array(0);

  constructor(program: Program) {
    this.program = program;
  }

  /**
   * The worst violation, in tolerances: a point passes at 1 or less. NaN never does. A variable that is hardly wider
   * than the tolerance would pass for being on both its bounds, so `strict` holds it to a finer one.
   */
  worstViolation(point: Point, strict = true): number {
    this.evaluate(point);
    return Math.max(this.worstRow(point), this.worstColumn(point, strict), this.worstOpposites(point));
  }

  private evaluate({ primal, dual }: Point): void {
    const { rows, columns, terms, curves } = this.program;
    if (this.activity.length < rows.count) this.activity = new Float64Array(rows.kind.length);
    if (this.scale.length < columns.count) {
      this.reducedCost = new Float64Array(columns.kind.length);
      this.scale = new Float64Array(columns.kind.length);
    }
    const { activity, reducedCost, scale } = this;
    activity.fill(0, 0, rows.count);
    for (let column = 0; column < columns.count; column++) {
      reducedCost[column] =
        columns.costWithTieBreak(column) + 2 * columns.quadraticCost[column] * primal[column];
      scale[column] = 1;
    }
    for (let term = 0; term < terms.count; term++) {
      const row = terms.row[term];
      const column = terms.column[term];
      const coefficient = terms.coefficient[term];
      activity[row] += coefficient * primal[column];
      reducedCost[column] -= coefficient * dual[row];
      if (Math.abs(coefficient) > 1) scale[column] += Math.min(Math.abs(coefficient), LARGEST_SCALE);
    }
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

  private worstRow({ dual }: Point): number {
    const { count, lower, upper } = this.program.rows;
    let worst = 0;
    for (let row = 0; row < count; row++)
      worst = Math.max(worst, violation(this.activity[row], lower[row], upper[row], dual[row], MW_TOLERANCE));
    return worst;
  }

  private worstColumn({ primal }: Point, strict: boolean): number {
    const { count, kind, lower, upper, binary } = this.program.columns;
    let worst = 0;
    for (let column = 0; column < count; column++) {
      const value = primal[column];
      const narrow = strict && upper[column] - lower[column] < 10 * MW_TOLERANCE;
      const onBound = narrow || KINDS[kind[column]].setsPrice ? ON_BOUND_MW : MW_TOLERANCE;
      const multiplier = this.reducedCost[column] / this.scale[column];
      worst = Math.max(worst, violation(value, lower[column], upper[column], multiplier, onBound));
      if (binary[column]) worst = Math.max(worst, Math.min(value, 1 - value) / MW_TOLERANCE);
    }
    return worst;
  }

  /** Raising two opposites burns power. Per MW of either that can pay too little to see, so this is per MW of loss. */
  private worstOpposites({ primal }: Point): number {
    const { lower, upper, loss } = this.program.columns;
    let worst = 0;
    for (const [one, other] of this.program.opposites) {
      const rate = loss[one] + loss[other];
      if (rate === 0) continue;
      const burnt = rate * Math.max(0, Math.min(primal[one] - lower[one], primal[other] - lower[other]));
      const room = rate * Math.max(0, Math.min(upper[one] - primal[one], upper[other] - primal[other]));
      const multiplier = (this.reducedCost[one] + this.reducedCost[other]) / rate;
      worst = Math.max(worst, violation(burnt, 0, burnt + room, multiplier, MW_TOLERANCE));
    }
    return worst;
  }
}
