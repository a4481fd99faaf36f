import { pieceLower, pieceUpper } from "../problem.ts";
import type { LevelProgram } from "../level-program.ts";
import type { LossForm } from "./form.ts";

/** A column in MW for each segment and side (14), summing to the flow (10) and charged as loss (9). */
export function addSegmentColumns(level: LevelProgram, circuit: number): number[] {
  const { problem, program } = level;
  const { first, slope, fits } = problem.plan;
  const { id } = problem.network.circuits.rows[circuit];
  const count = fits[circuit].length;
  const sum = program.addRow("segments", id, 0, 0);
  level.addFlow(sum, circuit, -1);
  const columns: number[] = [];
  for (let index = 0; index < 2 * count; index++) {
    const piece = first[circuit] + index;
    const [side, kind] = index < count ? [1, "forward"] : [-1, "backward"];
    const column = program.addSignedColumn(`${kind}${(index % count) + 1}`, id, side, {
      lower: pieceLower(problem, circuit, piece),
      upper: pieceUpper(problem, circuit, piece),
    });
    program.addTerm(sum, column, side);
    level.chargeLoss(circuit, column, side * slope[piece]);
    level.pieceColumn[piece] = column;
    columns.push(column);
  }
  level.lossRows[circuit] = sum;
  return columns;
}

/** The paper's D. */
export const variables: LossForm = {
  curve: undefined,
  segmented: true,
  spills: false,
  formulate: addSegmentColumns,
};
