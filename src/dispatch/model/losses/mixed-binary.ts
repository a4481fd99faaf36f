import type { LevelProblem } from "../problem.ts";
import type { LevelProgram } from "../level-program.ts";
import type { LossForm } from "./form.ts";
import { addSegmentColumns } from "./variables.ts";

/** Binaries need an end. Without a capacity it is twice the level's demand, or the reach if that is more. */
function finiteWidths(problem: LevelProblem, circuit: number): number[] {
  const { circuits } = problem.network;
  const perRadian = Math.abs(circuits.susceptance[circuit]);
  const widths = problem.plan.fits[circuit].map(({ width }) => width * perRadian);
  const reach = widths.reduce((sum, width) => sum + width, 0);
  const capacity = circuits.capacity[circuit];
  const end = capacity < Infinity ? capacity : Math.max(reach, 2 * problem.positiveDemand);
  widths[widths.length - 1] += end - reach;
  return widths;
}

function formulate(level: LevelProgram, circuit: number): void {
  const { problem, program } = level;
  const { id } = problem.network.circuits.rows[circuit];
  const columns = addSegmentColumns(level, circuit);
  const widths = finiteWidths(problem, circuit);
  const oneSide = program.addRow("oneSide", id, 1, 1); // (13)
  ["Forward", "Backward"].forEach((side, sideIndex) => {
    widths.forEach((width, index) => {
      const column = columns[sideIndex * widths.length + index];
      const used = program.addColumn(`uses${side}${index + 1}`, id, { lower: 0, upper: 1, binary: true });
      // (11), (12): a segment carries flow only when used, and is used only when the one before is full.
      const opens = program.addRow(`opens${side}${index + 1}`, id, -Infinity, 0);
      program.addTerm(opens, column, 1);
      program.addTerm(opens, used, -width);
      if (index === 0) return program.addTerm(oneSide, used, 1);
      const fills = program.addRow(`fills${side}${index}`, id, 0, Infinity);
      program.addTerm(fills, column - 1, 1);
      program.addTerm(fills, used, -widths[index - 1]);
    });
  });
}

/** The paper's C. */
export const mixedBinary: LossForm = { curve: undefined, segmented: true, spills: false, formulate };
