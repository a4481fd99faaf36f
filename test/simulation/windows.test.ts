import { expect, it } from "vitest";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { Sampler } from "../../src/simulation/sampler.ts";
import { scopeOf } from "../../src/simulation/scope.ts";
import { StepSolver } from "../../src/simulation/step-solver.ts";
import { windowsOf } from "../../src/simulation/windows.ts";
import { highs } from "../support/in-thread.ts";
import { shifterStudy } from "../support/run-studies.ts";

const period = (id, levels) => ({
  id,
  levels: Array.from({ length: levels }, (_, level) => ({
    id: `h${levels - level}`,
    hours: 1 + level,
    demandScale: 1 - level / 20,
  })),
});
const study = { ...shifterStudy(0), periods: [period("Winter", 9), period("Summer", 6), period("Eve", 1)] };
const network = compileNetwork(study);

it("cuts each period in time order, and joins a short remainder to the window before it", () => {
  expect(windowsOf(network, 4)).toEqual([[0, 1, 2, 3], [4, 5, 6, 7, 8], [9, 10, 11, 12], [13, 14], [15]]);
});

it("takes lone levels in the order of their ids", () => {
  expect(windowsOf(network, 1).flat()).toEqual([15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
});

it("gives untied levels the same outputs in windows of any length", () => {
  class Means extends Sampler {
    observe = () => this.sums[0].values;
  }
  const [alone, together] = [1, 4].map((window) => {
    const scope = scopeOf(network, window);
    const sampler = new Means([scope], scope.layout.width, { samples: 3 });
    const solver = new StepSolver([new LevelSolver(highs, study)], true, window);
    while (!sampler.finished)
      sampler.accept(
        solver.solve({ first: sampler.nextStep, count: 2 }, new Float64Array(2 * solver.stride)),
      );
    return sampler;
  });
  expect([alone.steps.perSample, together.steps.perSample]).toEqual([16, 5]);
  expect(alone.statistics.moments.mean[0]).toBeGreaterThan(0);
  alone.statistics.moments.mean.forEach((mean, output) =>
    expect(together.statistics.moments.mean[output]).toBeCloseTo(mean, 6),
  );
});
