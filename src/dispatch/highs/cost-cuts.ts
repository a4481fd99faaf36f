import type { LinearRow } from "./highs-model.ts";
import type { Program } from "../model/program.ts";

/** Each quadratic cost q·x², as a column that lies above its tangents. HiGHS has no MIQP, and its QP can cycle. */
export class CostCuts {
  private readonly squares: { column: number; above: number; factor: number }[] = [];

  /** `span` stands in for an endless range when the first tangents are spread. */
  constructor(program: Program, span: number) {
    for (const [column, { quadraticCost: factor, lower, upper, name }] of [...program.columns].entries()) {
      if (factor === 0) continue;
      const above = program.addColumn("square", name, { lower: 0, upper: Infinity, cost: 1 });
      const square = { column, above, factor };
      this.squares.push(square);
      const low = lower > -Infinity ? lower : -span;
      const high = upper < Infinity ? upper : span;
      for (const share of [0, 0.25, 0.5, 0.75, 1]) {
        program.rows.push({ name: "", curves: [], ...tangent(square, low + share * (high - low)) });
      }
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
