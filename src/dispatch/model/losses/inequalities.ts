import type { LevelProgram } from "../level-program.ts";
import type { LossForm } from "./form.ts";

function formulate(level: LevelProgram, circuit: number): void {
  const { problem, program } = level;
  const { first, extent, slope, fits } = problem.plan;
  const { rows, capacity } = problem.network.circuits;
  const { id } = rows[circuit];
  // (16), (17)
  const forward = program.addColumn("forward", id, { lower: 0, upper: capacity[circuit] });
  const backward = program.addColumn("backward", id, { lower: 0, upper: capacity[circuit] });
  const sides = program.addRow("sides", id, 0, 0);
  program.addTerm(sides, forward, 1);
  program.addTerm(sides, backward, -1);
  level.addFlow(sides, circuit, -1);
  level.lossRows[circuit] = sides;
  // (15)
  const loss = program.addColumn("loss", id, { lower: 0, upper: Infinity });
  level.chargeLoss(circuit, loss, 1);
  let flowAtStart = 0;
  let lossAtStart = 0;
  for (let index = 0; index < fits[circuit].length; index++) {
    const piece = first[circuit] + index;
    const line = program.addRow(`line${index + 1}`, id, lossAtStart - slope[piece] * flowAtStart, Infinity);
    program.addTerm(line, loss, 1);
    program.addTerm(line, forward, -slope[piece]);
    program.addTerm(line, backward, -slope[piece]);
    flowAtStart += extent[piece];
    lossAtStart += extent[piece] * slope[piece];
  }
}

/** The paper's E. */
export const inequalities: LossForm = { curve: undefined, segmented: true, spills: true, formulate };
