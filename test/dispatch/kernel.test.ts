import fc from "fast-check";
import { expect, it } from "vitest";
import { emptiedKernel } from "../../src/dispatch/interior-point/kernel.ts";
import { LevelFailure } from "../../src/dispatch/model/failure.ts";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { patternOf } from "../../src/dispatch/sparse/pattern.ts";
import { solveByInteriorPoint, statedLevel } from "../support/interior-point.ts";
import { solveLevel, solveScope, withLosses } from "../support/levels.ts";
import { secured } from "../support/random-secure.ts";
import { randomWindow } from "../support/random-window.ts";
import { twoBuses } from "../support/small-studies.ts";

function leaveInKernel(value) {
  const kernel = emptiedKernel();
  kernel.view(kernel.allocate(200_000), 200_000).fill(value);
}

/** A square mesh, whose factor has long columns and supernodes, as a large network's has. */
function mesh(side) {
  const places = [...Array(side * side).keys()];
  const circuit = (from, to) => ({
    id: `${from}-${to}`,
    from: `${from}`,
    to: `${to}`,
    r: 0.004,
    x: 0.03 + 0.01 * (to % 5),
    capacity: 60,
  });
  return {
    ...twoBuses(),
    buses: places.map((place) => ({ id: `${place}`, demand: 5 + (place % 7) })),
    circuits: places.flatMap((place) => [
      ...(place % side > 0 ? [circuit(place - 1, place)] : []),
      ...(place >= side ? [circuit(place - side, place)] : []),
    ]),
    thermal: places
      .filter((place) => place % 11 === 0)
      .map((place) => ({ id: `G${place}`, bus: `${place}`, max: 300, cost: 10 + place / 5 })),
  };
}

it.each(["none", "cosine", "variables", "inequalities"])(
  "gives the same digits under %s, whatever its memory held",
  (model) => {
    fc.assert(
      fc.property(secured(randomWindow()), (study) => {
        const [first, second] = [0, NaN].map((value) => {
          leaveInKernel(value);
          try {
            return solveScope(withLosses(study, { model }));
          } catch (error) {
            fc.pre(!(error instanceof LevelFailure));
            throw error;
          }
        });
        expect(second).toEqual(first);
      }),
      { seed: 15, numRuns: 20, endOnFailure: true },
    );
  },
);

it.each([0.01, 0.2, 0.5, 0.9])(
  "follows the cosine on a reactance of %d, within its series and beyond",
  (x) => {
    const study = withLosses(twoBuses({ circuit: { r: x / 10, x, capacity: 500 } }), { model: "cosine" });
    const { solver, circuits } = solveLevel(study);
    const conductance = (100 * (x / 10)) / (x ** 2 + (x / 10) ** 2);
    const [{ flow, loss, angleDifference }] = circuits;
    expect(solver).toBe("interior-point");
    expect(loss).toBeCloseTo(2 * conductance * (1 - Math.cos(angleDifference)), 9);
    expect(flow - loss / 2).toBeCloseTo(100, 6);
  },
);

it("solves a mesh in few steps, to the cost that HiGHS finds", () => {
  const study = withLosses(mesh(16), { model: "cosine" });
  const { columnStart } = patternOf(compileNetwork(study));
  expect(Math.max(...columnStart.slice(1).map((end, column) => end - columnStart[column]))).toBeGreaterThan(
    12,
  );
  const { status, iterations } = solveByInteriorPoint(statedLevel(study, "cosine"));
  expect(status).toBe("solved");
  expect(iterations).toBeLessThan(20);
  const [own, byHighs] = [undefined, "highs"].map((solver) => solveLevel(study, { solver }).totals.objective);
  expect(own / byHighs).toBeCloseTo(1, 7);
});

it("says when it has too little memory, and works on", () => {
  expect(() => emptiedKernel().allocate(2 ** 29)).toThrow(/too little memory .* shorter window/);
  expect(solveByInteriorPoint(statedLevel(twoBuses(), "cosine")).status).toBe("solved");
});
