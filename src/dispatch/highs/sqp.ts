/**
 * Sequential quadratic programming. Each round, the simplex method solves the program with its curves and quadratic
 * costs replaced by their tangents. Its vertex would overshoot an optimum that lies between vertices, so a small
 * quadratic program then finds the best point on the face that holds both the vertex and the last point.
 */
import type { Basis, Highs, ModelData } from "highs";
import { OptimalityCheck } from "../model/check.ts";
import { TIE_BREAK } from "../model/losses/form.ts";
import type { Point, Program } from "../model/program.ts";
import { bestOnFace, type Square } from "./face.ts";
import { DENSE, SPARSE } from "./face-methods.ts";
import { feasibilityCheck } from "./feasibility.ts";
import { attempt, linearPart, runPatiently, simplexOptions, withModel } from "./highs-model.ts";

/** A level takes about three. One that takes more than this is going round in circles. */
const MOST_ROUNDS = 30;

/** Radians. With no flow no loss has a slope, and that saddle would pass for an optimum where burning power pays. */
const NUDGE = 1e-6;

export interface Iterate {
  basis: Basis;
  primal: Float64Array;
}

/** HiGHS refuses a row that names a column twice. */
function mergeTerms({ numCols, numRows, matrix }: ModelData): ModelData["matrix"] {
  const { starts, indices, values } = matrix as Record<"starts" | "indices", Int32Array> & {
    values: Float64Array;
  };
  const placeOf = new Int32Array(numCols).fill(-1);
  let count = 0;
  for (let row = 0, term = 0; row < numRows; row++) {
    for (starts[row] = count; term < starts[row + 1]; term++) {
      const column = indices[term];
      if (placeOf[column] >= starts[row]) values[placeOf[column]] += values[term];
      else {
        indices[count] = column;
        values[count] = values[term];
        placeOf[column] = count++;
      }
    }
  }
  starts[numRows] = count;
  return { ...matrix, indices: indices.subarray(0, count), values: values.subarray(0, count) };
}

/** The linear program that touches the program at a point, or else where nothing flows. It leaves the program as it was. */
function tangentAt(program: Program, at: Float64Array | undefined, nudge: number): ModelData {
  const { columns, rows, terms } = program;
  const ownTerms = terms.count;
  const [rowLower, rowUpper] = [rows.lower.slice(0, rows.count), rows.upper.slice(0, rows.count)];
  const colCost = new Float64Array(columns.count).map(
    (_, column) => columns.costWithTieBreak(column) + 2 * columns.quadraticCost[column] * (at?.[column] ?? 0),
  );
  for (const { curve, conductance, shift, fromAngle, toAngle, fromRow, toRow } of program.curves) {
    const given = at ? at[fromAngle] - at[toAngle] : shift;
    const across = Math.abs(given - shift) < nudge ? shift + nudge : given;
    const slope = curve.slope(conductance, across - shift);
    const intercept = curve.loss(conductance, across - shift) - slope * across;
    colCost[fromAngle] += TIE_BREAK * slope;
    colCost[toAngle] -= TIE_BREAK * slope;
    for (const row of [fromRow, toRow]) {
      terms.add(row, fromAngle, -slope / 2);
      terms.add(row, toAngle, slope / 2);
      rowLower[row] += intercept / 2;
      rowUpper[row] += intercept / 2;
    }
  }
  const linear = linearPart(program);
  terms.count = ownTerms;
  return { ...linear, colCost, rowLower, rowUpper, matrix: mergeTerms(linear) };
}

/** The Hessian of the Lagrangian, without the negative curvature of a loss that pays. */
function curvatureAt({ columns, curves }: Program, at: Float64Array, dual: Float64Array): Square[] {
  const squares = curves.map(({ curve, conductance, shift, fromAngle, toAngle, fromRow, toRow }): Square => {
    const price = (dual[fromRow] + dual[toRow]) / 2 + TIE_BREAK;
    const weight = price * curve.curvature(conductance, at[fromAngle] - at[toAngle] - shift);
    return { weight, column: fromAngle, minus: toAngle };
  });
  for (let column = 0; column < columns.count; column++)
    if (columns.quadraticCost[column] > 0)
      squares.push({ weight: 2 * columns.quadraticCost[column], column });
  return squares.filter(({ weight }) => weight > 0);
}

/** A long step can land on the far side of a cosine, whose optima are poor ones. */
function isPastBend({ curves }: Program, { primal }: Point): boolean {
  return curves.some(
    ({ curve, shift, fromAngle, toAngle }) =>
      Math.abs(primal[fromAngle] - primal[toAngle] - shift) > curve.convexUpTo,
  );
}

/** The last iterate, with its `dual` if it is optimal. Nothing where no iterate is worth going on from. */
export function solveBySqp(
  highs: Highs,
  program: Program,
  start: Iterate | undefined,
  deadline: number,
  mostRounds = MOST_ROUNDS,
): (Iterate & Partial<Point>) | undefined {
  const { columns, curves } = program;
  const isLinear =
    curves.length === 0 && columns.quadraticCost.subarray(0, columns.count).every((q) => q === 0);
  if (program.rows.count === 0) return undefined;
  const check = new OptimalityCheck(program);
  const method = columns.place.subarray(0, columns.count).some((place) => place > 0) ? SPARSE : DENSE;
  let last = start;
  for (let round = 0; round < mostRounds && performance.now() < deadline; round++) {
    const at = last?.primal;
    // Not without a basis, since such small slopes upset the presolve.
    const nudge = start && round === 0 ? NUDGE : 0;
    const linear = isLinear ? linearPart(program) : tangentAt(program, at, nudge);
    const basis = last?.basis;
    const next = withModel(
      highs,
      linear,
      (model) => {
        if (basis) {
          // Scaling would take longer than the few steps from a good basis.
          model.options.set({ simplex_scale_strategy: 0 });
          model.setBasis(basis);
        }
        if ((basis ? attempt : runPatiently)(highs, model, deadline) !== "optimal") return undefined;
        const vertex = model.getSolution();
        const { colValue, rowDual: dual } = vertex;
        // The start is a point of another state, and shares no face with this one.
        const primal =
          at && round > 0
            ? bestOnFace(model, linear, vertex, at, curvatureAt(program, at, dual), method, deadline)
            : colValue;
        return { basis: model.getBasis(), primal, dual };
      },
      simplexOptions(program),
    );
    if (!next) break;
    if (isLinear) return feasibilityCheck(program)(next.primal) ? undefined : next;
    if (!check.firstViolation(next)) return isPastBend(program, next) ? undefined : next;
    last = { basis: next.basis, primal: next.primal };
  }
  return last;
}
