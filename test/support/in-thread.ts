import { LevelSolver } from "../../src/dispatch/solver.ts";
import { StepSolver } from "../../src/simulation/step-solver.ts";
import { loadHighs } from "../../src/workers/node/highs.ts";

export const highs = await loadHighs();

/** Feeds a run or a diff on this thread, in batches of one size, until it ends or has taken `steps` steps. */
export function drive(sampler, { batch = 7, steps = Infinity, reuse = true } = {}) {
  const solvers = sampler.studies.map((study) => new LevelSolver(highs, study));
  const solver = new StepSolver(solvers, reuse, sampler.pass);
  const end = Math.min(sampler.endStep, sampler.nextStep + steps);
  while (!sampler.finished && sampler.nextStep < end) {
    const range = { first: sampler.nextStep, count: Math.min(batch, end - sampler.nextStep) };
    sampler.accept(solver.solve(range, new Float64Array(batch * sampler.steps.stride)));
  }
  return sampler;
}
