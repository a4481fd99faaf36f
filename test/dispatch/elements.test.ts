import { describe, expect, it } from "vitest";
import { LevelFailure } from "../../src/dispatch/model/failure.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { assertIdentities } from "../support/identities.ts";
import { byId, solveLevel, withLosses } from "../support/levels.ts";
import { oneBus, twoBuses } from "../support/small-studies.ts";

const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 3)]));
const lossless = (study) => withLosses(study, { model: "none" });

describe.each(["interior-point", "highs"])("by %s", (solver) => {
  const solve = (study, options) => {
    const result = solveLevel(study, { solver, ...options });
    assertIdentities(study, result);
    return result;
  };

  describe("a thermal unit", () => {
    const steps = [
      { above: 20, cost: 15 },
      { above: 60, cost: 25 },
    ];
    it.each([
      [{ costSteps: steps }, 10 * 80 + 5 * 60 + 10 * 20, 25],
      [{ costSteps: steps, min: 30 }, 10 * 80 + 5 * 60 + 10 * 20, 25],
      [{ costSteps: steps, quadraticCost: 0.1, fixedCost: 7 }, 1300 + 640 + 7, 25 + 16],
      [{ costSteps: steps, min: null, max: null }, 1300, 25],
    ])("costs and prices %j", (fields, cost, price) => {
      const result = solve(oneBus(80, { thermal: [{ id: "G", bus: "A", max: 100, cost: 10, ...fields }] }));
      expect({ cost: result.totals.objective, price: result.buses[0].price }).toEqual(near({ cost, price }));
    });

    it("pays for the output that it dumps, unless minimums are not enforced", () => {
      const study = oneBus(20, {
        thermal: [{ id: "G", bus: "A", min: 50, max: 100, cost: 10, excessCost: 3 }],
      });
      expect(solve(study).units[0]).toMatchObject(near({ output: 50, excess: 30, cost: 500 }));
      expect(solve(study).totals).toMatchObject(near({ penaltyCost: 90 }));
      expect(solve({ ...study, enforceMinimum: false }).totals).toMatchObject(
        near({ objective: 200, excess: 0 }),
      );
    });

    it("pumps when its minimum is negative and power is cheap", () => {
      const pump = { id: "Pump", bus: "B", min: -40, max: 0, cost: 30 };
      expect(byId(solve(twoBuses({ thermal: [pump] })).units, "Pump")).toMatchObject(
        near({ output: -40, cost: -1200 }),
      );
    });
  });

  describe("a hydro unit", () => {
    const periods = [{ id: "p", hydrology: { low: 0.5, mode: 1, high: 2 }, levels: [{ id: "l", hours: 1 }] }];
    const extremes = {
      dry: { reference: 10, max: 90, waterValue: 40 },
      wet: { reference: 60, max: 120, waterValue: 10 },
    };
    it.each([
      [{}, 1.5, 20 * (80 - 60)],
      [{}, 3, 0],
      [{ min: 30 }, 0.5, 20 * (80 - 30)],
      [extremes, 0.75, 30 * (80 - 25)],
      [extremes, 1.5, 15 * (80 - 50)],
      [extremes, 9, 10 * (80 - 60)],
    ])("with %j at hydrology %d costs %d", (fields, hydrology, objective) => {
      const hydro = [{ id: "H", bus: "A", reference: 40, max: 100, waterValue: 20, ...fields }];
      expect(solve(oneBus(80, { hydro, periods }), { hydrology }).totals).toMatchObject(near({ objective }));
    });
  });

  it("charges each direction's overload at its own rate", () => {
    const limits = {
      capacity: 150,
      safeForward: 60,
      safeBackward: 30,
      overloadCost: 2,
      overloadCostBackward: 5,
    };
    const forward = solve(lossless(twoBuses({ circuit: limits })));
    const backward = solve(lossless(twoBuses({ circuit: { ...limits, from: "B", to: "A" } })));
    expect([forward, backward].map(({ totals }) => totals.penaltyCost)).toEqual(
      [80, 350].map((cost) => expect.closeTo(cost, 3)),
    );
    expect(backward.circuits[0]).toMatchObject({
      congested: true,
      ...near({ shadowPrice: 5, revenue: 500 }),
    });
  });

  it.each(["none", "cosine", "variables", "inequalities", "mixed-binary"])(
    "gives a full circuit's whole shadow price under %s",
    (model) => {
      const study = twoBuses({
        circuit: { capacity: 60 },
        thermal: [{ id: "Local", bus: "B", max: 100, cost: 50 }],
      });
      const { circuits, buses } = solve(withLosses(study, { model }));
      // The price gap of 40, less the marginal loss of about 1 % at the mean price of 30.
      expect(circuits[0].shadowPrice).toBeCloseTo(model === "none" ? 40 : 39.67, 1);
      for (const { priceParts } of buses)
        expect(priceParts.causes[0]?.amount ?? 0).toBeCloseTo(priceParts.congestion, 2);
    },
  );

  it("dumps negative demand that has nowhere to go", () => {
    expect(solve(twoBuses({ demand: -30 })).totals).toMatchObject(near({ excess: 30, penaltyCost: 30000 }));
  });

  describe.each(["none", "cosine", "variables"])("islands under %s", (model) => {
    it("price a dark one at unserved power, and an idle one at its next MW", () => {
      const buses = [{ id: "A" }, { id: "B", demand: 100, unservedCost: 700 }, { id: "C" }, { id: "D" }];
      const circuits = [
        { id: "AD", from: "A", to: "D", r: 0.01, x: 0.1 },
        { id: "BC", from: "B", to: "C", r: 0.01, x: 0.1, shiftDegrees: 5 },
      ];
      const result = solve(withLosses(twoBuses({ buses, circuits }), { model }));
      expect(result.buses.map(({ price }) => price)).toEqual([10, 700, 10000, 10]);
      expect(result.buses.map(({ island }) => island)).toEqual([1, 2, 2, 1]);
      expect(result.totals).toMatchObject(near({ objective: 70000, unserved: 100 }));
    });
  });

  describe("a DC link", () => {
    const link = { id: "D", from: "B", to: "A", capacityForward: 500, capacityBackward: 200, lossRate: 0.05 };
    const linked = twoBuses({ circuits: [], links: [link] });
    const surplus = { ...linked, thermal: [{ id: "G", bus: "A", min: 300, max: 300, cost: 0 }] };

    it("loses its rate of the power sent, backward too, and nothing under none", () => {
      expect(solve(linked).links[0]).toMatchObject(near({ flow: -100 / 0.95, loss: 5 / 0.95, revenue: 0 }));
      expect(solve(lossless(linked)).links[0]).toMatchObject(near({ flow: -100, loss: 0 }));
    });

    it("prices an empty bus at its far end by what it would take to send there", () => {
      const study = twoBuses({ links: [{ id: "D", from: "B", to: "C", lossRate: 0.05 }] });
      const { buses } = solve({ ...study, buses: [...study.buses, { id: "C" }] });
      expect(buses[2].price).toBeCloseTo(buses[1].price / 0.95, 6);
    });

    it("burns a surplus by sending both ways only under a relaxed model", () => {
      expect(solve(withLosses(surplus, { model: "variables" })).links[0]).toMatchObject(
        near({ fictitiousLoss: 9 }),
      );
      for (const losses of [
        { model: "cosine" },
        { model: "mixed-binary" },
        { model: "variables", suppress: "cosine" },
      ]) {
        expect(solve(withLosses(surplus, losses)).links[0]).toMatchObject(
          near({ loss: 5 / 0.95, fictitiousLoss: 0 }),
        );
      }
    });
  });

  it("tells a surplus from congestion as the cause of a fictitious loss", () => {
    const { circuits } = solve(withLosses(exampleStudy("surplus-hydro"), { model: "variables" }));
    expect(circuits.map((circuit) => circuit.fictitiousCause)).toEqual(["surplus", "surplus"]);
  });

  it.each([1e-6, 1e5])("gives the same dispatch when money is counted in units of %d", (unit) => {
    const threeBus = exampleStudy("three-bus");
    const thermal = threeBus.thermal.map((row) => ({ ...row, cost: row.cost * unit }));
    const study = { ...threeBus, thermal, penalties: { unserved: 1e4 * unit } };
    const { totals, buses } = solveLevel(study, { solver });
    expect(totals.objective / unit).toBeCloseTo(17468.9076, 2);
    expect(buses[2].price / unit).toBeCloseTo(-13.6992, 2);
  });

  describe("a level with no solution names its cause:", () => {
    const loop = twoBuses({ circuit: { capacity: 50, shiftDegrees: 30 } });
    loop.circuits.push({ id: "M", from: "A", to: "B", r: 0.01, x: 0.1, capacity: 50 });
    const endless = { id: "Export", bus: "B", min: null, max: 0, cost: 50 };
    it.each([
      ["a phase shifter", loop, /would carry .* capacity of 50 MW.*phase shift of L \(30°\)/],
      [
        "a forced load",
        oneBus(0, { thermal: [{ id: "Mill", bus: "A", min: -9, max: -5, cost: 1 }] }),
        /bus A.*Mill/,
      ],
      [
        "no limits",
        lossless({ ...twoBuses(), thermal: [{ id: "G", bus: "A", max: null, cost: 1 }, endless] }),
        /no limit: Export, G/,
      ],
    ])("%s", (_, study, cause) => {
      expect(() => solve(study)).toThrow(LevelFailure);
      expect(() => solve(study)).toThrow(cause);
    });
  });
});
