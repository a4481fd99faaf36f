import type { LinearRow } from "./highs-model.ts";
import { declareKind } from "../model/kinds.ts";
import type { Program } from "../model/program.ts";

const SQUARE = declareKind("square", "units");
const TANGENT = declareKind("tangent", "units");

/** Each quadratic cost q·x², as a column that lies above its tangents. HiGHS has no MIQP, and its QP can cycle. */
export class CostCuts {
  private readonly squares: { column: number; above: number; factor: number }[] = [];

  /** `span` stands in for an endless range when the first tangents are spread. */
  constructor(program: Program, span: number) {
    const { columns } = program;
    for (let column = 0, count = columns.count; column < count; column++) {
      const factor = columns.quadraticCost[column];
      if (factor === 0) continue;
      const [unit, step] = [columns.element[column], columns.ordinal[column]];
      const square = { column, above: program.addColumn(SQUARE, unit, 0, Infinity, 1, step), factor };
      this.squares.push(square);
      const low = columns.lower[column] > -Infinity ? columns.lower[column] : -span;
      const high = columns.upper[column] < Infinity ? columns.upper[column] : span;
      [0, 0.25, 0.5, 0.75, 1].forEach((share, index, { length }) => {
        const { lower, upper, terms } = tangent(square, low + share * (high - low));
        const row = program.addRow(TANGENT, unit, lower, upper, step * length + index + 1);
        for (const term of terms) program.addTerm(row, term.column, term.coefficient);
      });
    }
  }

  /** Tangents for the costs that the model understates by more than a tolerance in money per hour. */
  refine(values: Float64Array, tolerance: number): LinearRow[] {
    return this.squares
      .filter(({ column, above, factor }) => {
        const cost = factor * values[column] ** 2;
        return cost - values[above] > tolerance + 1e-11 * cost;
      })
      .map((square) => tangent(square, values[square.column]));
  }

  get count(): number {
    return this.squares.length;
  }
}

function tangent({ column, above, factor }: CostCuts["squares"][number], at: number): LinearRow {
  const terms = [
    { column: above, coefficient: 1 },
    { column, coefficient: -2 * factor * at },
  ];
  return { lower: -factor * at * at, upper: Infinity, terms: terms.filter((term) => term.coefficient !== 0) };
}
