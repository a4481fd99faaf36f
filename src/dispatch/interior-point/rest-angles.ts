import type { BusMatrix } from "../sparse/bus-matrix.ts";
import type { LevelProblem } from "../model/problem.ts";

/**
 * The angles, by place, of the lossless power flow in which no bus injects anything. With equal angles a phase
 * shifter of small reactance would carry tens of gigawatts, and a loss linearised there misleads every step.
 * The matrix must have its references pinned.
 */
export function restAngles(problem: LevelProblem, matrix: BusMatrix, angle: Float64Array): void {
  const { susceptance, shift } = problem.network.circuits;
  const { circuitIn } = problem;
  const { from, to } = matrix.circuits;
  angle.fill(0);
  if (!shift.some((radians, circuit) => radians !== 0 && circuitIn[circuit])) return;

  const vector = new Float64Array(2 * angle.length);
  matrix.clear();
  for (let place = 0; place < angle.length; place++) if (matrix.pinned[place]) matrix.addGive(place, 1);
  for (let circuit = 0; circuit < from.length; circuit++) {
    if (!circuitIn[circuit]) continue;
    matrix.addCircuit(circuit, susceptance[circuit], 0, 0, 0);
    vector[2 * from[circuit] + 1] += susceptance[circuit] * shift[circuit];
    vector[2 * to[circuit] + 1] -= susceptance[circuit] * shift[circuit];
  }
  // Reactances that cancel exactly leave the flows undefined.
  if (Number.isNaN(matrix.factorise())) return;
  matrix.solve(vector);
  for (let place = 0; place < angle.length; place++) angle[place] = vector[2 * place];
}
