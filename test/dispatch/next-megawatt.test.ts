import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { assertIdentities } from "../support/identities.ts";
import { solveLevel, withLosses } from "../support/levels.ts";
import { twoBuses } from "../support/small-studies.ts";

const MODELS = ["none", "cosine", "quadratic", "variables", "inequalities", "mixed-binary"];
const local = { id: "Local", bus: "B", max: 500, cost: 30 };

describe.each(["interior-point", "highs"])("where a dual is not unique, by %s", (solver) => {
  const solve = (study, model) => {
    const result = solveLevel(withLosses(study, { model }), { solver });
    assertIdentities(withLosses(study, { model }), result);
    return result;
  };
  const expectPrices = ({ buses }, prices, where) =>
    expect(
      buses.map(({ price }) => price),
      where,
    ).toEqual(prices.map((price) => expect.closeTo(price, 2)));

  describe.each(MODELS)("under %s", (model) => {
    it("a cheap unit behind no or almost no capacity sets its own price", () => {
      for (const capacity of [0, 1e-9, 1e-8, 1e-7, 1e-6, 1e-5, 1e-4, 1e-3])
        for (const r of [0, 0.01]) {
          const result = solve(twoBuses({ circuit: { capacity, r }, thermal: [local] }), model);
          expectPrices(result, [10, 30], `${capacity} MW, r = ${r}`);
          expect(result.circuits[0].shadowPrice).toBeCloseTo(20, 2);
        }
    });

    it("so does a dear one, and a bus with none is priced as unserved", () => {
      for (const capacity of [0, 1e-6]) {
        const study = twoBuses({ circuit: { capacity }, thermal: [{ ...local, cost: 4 }] });
        expectPrices(solve(study, model), [10, 4]);
        expectPrices(solve({ ...study, thermal: study.thermal.slice(1) }, model), [10000, 4]);
      }
    });

    it("so does one in a loop that such a circuit stops", () => {
      for (const capacity of [0, 1e-7, 1e-6]) {
        const study = twoBuses({ circuit: { capacity }, thermal: [local] });
        const detour = ["A", "B"].map((from) => ({ id: `${from}C`, from, to: "C", r: 0, x: 0.1 }));
        const buses = [...study.buses, { id: "C" }];
        const result = solve({ ...study, buses, circuits: [...study.circuits, ...detour] }, model);
        // C must take equal parts from both, to leave the angles of A and B equal.
        expectPrices(result, [10, 30, 20], `${capacity} MW`);
      }
    });

    it("so does one behind a safe margin of zero, or a link with no capacity", () => {
      const circuit = { capacity: 200, safeForward: 0, overloadCost: 1000 };
      expectPrices(solve(twoBuses({ circuit, thermal: [local] }), model), [10, 30]);
      const links = [{ id: "D", from: "A", to: "B", capacityForward: 1e-6, capacityBackward: 1e-6 }];
      expectPrices(solve(twoBuses({ circuits: [], links, thermal: [local] }), model), [10, 30]);
    });
  });

  it("a unit that exactly fills its line is priced by the power that it would stop exporting", () => {
    const study = twoBuses({ circuit: { capacity: 60 } });
    const result = solve({ ...study, thermal: [{ ...study.thermal[0], max: 60 }, local] }, "none");
    expectPrices(result, [30, 30]);
    expect(result.circuits[0].shadowPrice).toBeCloseTo(0, 3);
  });

  it("an idle link from the dear side of a full circuit sells at that side's price", () => {
    const study = twoBuses({
      circuit: { capacity: 60 },
      thermal: [local],
      links: [{ id: "D", from: "B", to: "C" }],
    });
    expectPrices(solve({ ...study, buses: [...study.buses, { id: "C" }] }, "none"), [10, 30, 30]);
  });

  it("every bus of a radial network of round numbers is priced at its next MW", () => {
    const fifties = (most) => fc.integer({ min: 0, max: most }).map((count) => 50 * count);
    const twig = fc.record({
      parent: fc.nat(),
      demand: fifties(2),
      capacity: fifties(2),
      isLink: fc.boolean(),
      max: fifties(2),
      cost: fc.constantFrom(10, 20, 30, 40),
    });
    const grow = (twigs) => {
      const branches = twigs
        .map((row, index) => ({
          ...row,
          ends: { id: `L${index}`, from: `B${row.parent % index}`, to: `B${index}` },
        }))
        .slice(1);
      return twoBuses({
        buses: twigs.map(({ demand }, index) => ({ id: `B${index}`, demand })),
        circuits: branches.flatMap(({ isLink, ends, capacity }) =>
          isLink ? [] : { ...ends, r: 0, x: 0.1, capacity },
        ),
        links: branches.flatMap(({ isLink, ends, capacity }) =>
          isLink ? { ...ends, capacityForward: capacity, capacityBackward: capacity } : [],
        ),
      });
    };
    fc.assert(
      fc.property(fc.array(twig, { minLength: 2, maxLength: 6 }), (twigs) => {
        const thermal = twigs.map(({ max, cost }, index) => ({
          id: `G${index}`,
          bus: `B${index}`,
          max,
          cost,
        }));
        const study = { ...grow(twigs), thermal };
        const result = solve(study, "none");
        const next = study.buses.map((bus, index) => {
          const buses = study.buses.with(index, { ...bus, demand: bus.demand + 10 });
          return (solve({ ...study, buses }, "none").totals.objective - result.totals.objective) / 10;
        });
        expectPrices(result, next);
      }),
      { seed: 5, numRuns: 150 },
    );
  });
});
