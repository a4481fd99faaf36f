import { describe, expect, it } from "vitest";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { byId, solveLevel, withLosses } from "../support/levels.ts";

const threeBus = exampleStudy("three-bus");

/** The paper prints MW to two decimals and angles to five; its costs come from the rounded outputs. */
function expectTables(result, { outputs = {}, cost, circuits }) {
  for (const [id, output] of Object.entries(outputs)) {
    expect(Math.abs(byId(result.units, id).output - output), id).toBeLessThanOrEqual(0.01);
  }
  if (cost) expect(Math.abs(result.totals.productionCost - cost)).toBeLessThan(60 * 0.005);
  for (const [id, [flow, loss, angle]] of Object.entries(circuits)) {
    const circuit = byId(result.circuits, id);
    expect(Math.abs(circuit.flow - flow), `flow on ${id}`).toBeLessThanOrEqual(0.01);
    expect(Math.abs(circuit.loss - loss), `loss on ${id}`).toBeLessThanOrEqual(0.01);
    expect(Math.abs(circuit.angleDifference - angle), `angle on ${id}`).toBeLessThanOrEqual(1e-5);
  }
}

describe.each(["interior-point", "highs"])("the paper's three-bus tables by %s", (solver) => {
  const solve = (losses) => solveLevel(withLosses(threeBus, losses), { solver });

  it("V and VI: the cosine", () => {
    expectTables(solve({ model: "cosine" }), {
      outputs: { G1: 724, G2: 279.08 },
      cost: 17468.8,
      circuits: { L12: [221.25, 0.3, 0.05821], L13: [401.39, 2.42, 0.02621], L32: [200, 0.36, 0.032] },
    });
  });

  it("VII and VIII: variables, with a fictitious loss on L13 alone", () => {
    const result = solve({ model: "variables" });
    expectTables(result, {
      outputs: { G1: 726.75, G2: 278.77 },
      cost: 17452.95,
      circuits: { L12: [221.55, 0.3, 0.05829], L13: [402.61, 4.88, 0.02629], L32: [200, 0.35, 0.032] },
    });
    expect(result.circuits.map((circuit) => circuit.fictitiousCause)).toEqual([
      undefined,
      "congestion",
      undefined,
    ]);
    const { fill, angleDifference } = byId(result.circuits, "L13");
    const sum = (angles) => angles.reduce((total, angle) => total + angle);
    expect(sum(fill.backward)).toBeGreaterThan(0.001);
    expect(sum(fill.forward) - sum(fill.backward)).toBeCloseTo(angleDifference, 8);
  });

  it("IX: the segments", () => {
    const table = {
      L12: { slope: [0.051, 0.2188, 0.384], width: [0.0759, 0.0933, 0.0939] },
      L13: { slope: [0.2498, 1.0744, 1.8902], width: [0.0095, 0.0116, 0.0116] },
      L32: { slope: [0.0244, 0.1048, 0.1844], width: [0.0093, 0.0114, 0.0114] },
    };
    for (const { id, segments } of solve({ model: "variables" }).circuits) {
      for (const field of ["slope", "width"]) {
        expect(segments.map((segment) => segment[field])).toEqual(
          table[id][field].map((value) => expect.closeTo(value, 3)),
        );
      }
    }
  });

  it("X: binaries on L13 alone", () => {
    const result = solve({ model: "variables", suppress: "binary" });
    expectTables(result, {
      circuits: { L12: [221.25, 0.3, 0.05821], L13: [401.4, 2.46, 0.02621], L32: [200, 0.35, 0.032] },
    });
    expect(result.suppression.map((round) => round.offenders)).toEqual([["L13"], []]);
  });
});
