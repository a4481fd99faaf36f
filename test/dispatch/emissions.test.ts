import { describe, expect, it } from "vitest";
import { readMatpower } from "../../src/formats/matpower/read.ts";
import { writeMatpower } from "../../src/formats/matpower/write.ts";
import { Run } from "../../src/simulation/run.ts";
import { checkStudy } from "../../src/study/check.ts";
import { SOLVERS } from "../../src/study/types.ts";
import { drive } from "../support/in-thread.ts";
import { solveLevel } from "../support/levels.ts";
import { BACKWARD, everyPenalty, marginStudy } from "../support/margin-study.ts";

// At 50 $/t the coal costs 70 $/MWh, or 80 past 20 MW, and the gas 60.
const town = (changes = {}) => ({
  format: "ohmbench-study",
  version: 2,
  carbonPrice: 50,
  buses: [{ id: "Town", demand: 130 }],
  thermal: [
    { id: "Coal", bus: "Town", max: 200, cost: 20, costSteps: [{ above: 20, cost: 30 }], emissionRate: 1 },
    { id: "Gas", bus: "Town", max: 100, cost: 40, emissionRate: 0.4 },
  ],
  periods: [{ id: "day", levels: [{ id: "all", hours: 10 }] }],
  ...changes,
});

const close = (values) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, expect.closeTo(value, 2)]));

describe.each(SOLVERS)("with %s", (solver) => {
  const totalsOf = (study, options) => solveLevel(study, { solver, ...options }).totals;

  it("the carbon price changes the merit order, the price and the production cost", () => {
    expect(totalsOf(town({ carbonPrice: 0 }))).toMatchObject(close({ emissions: 130, productionCost: 3700 }));
    expect(totalsOf(town())).toMatchObject(
      close({ emissions: 70, productionCost: 6000 + 1400 + 800, penaltyCost: 0, demandPayment: 80 * 130 }),
    );
  });

  it("both fields are strays in version 1", () => {
    expect(totalsOf(town({ version: 1 }))).toMatchObject(close({ emissions: 0, productionCost: 3700 }));
  });

  it("dumped output emits too, and only available renewables are curtailed", () => {
    const renewables = ["Wind", "Sun"].map((id) => ({ id, bus: "Town", max: 25 }));
    const study = town({ renewables, thermal: [{ ...town().thermal[0], min: 150 }] });
    expect(totalsOf(study)).toMatchObject(close({ emissions: 150, excess: 20, curtailment: 50 }));
    expect(totalsOf(study, { outages: ["Sun"] }).curtailment).toBeCloseTo(25, 3);
  });

  it("the overload is the flow past a margin, either way", () => {
    expect(totalsOf(marginStudy()).overload).toBeCloseTo(0, 4);
    for (const line of [{}, BACKWARD])
      expect(totalsOf(marginStudy({ ...line, overloadCost: 5 })).overload).toBeCloseTo(20, 4);
  });

  it("demand pays only for what is served", () => {
    // The town pays 10 $/MWh and the overload cost. The farm is cut off, and so is a surplus that is dumped.
    const study = everyPenalty();
    study.buses.push({ id: "Roof", demand: -4 });
    expect(totalsOf(study).demandPayment).toBeCloseTo(110 * 120, 2);
  });
});

it("a run sums the emissions over the hours", () => {
  expect(drive(new Run(town())).result().totals.emissions).toEqual(close({ mean: 700, halfWidth: 0 }));
});

it("a negative carbon price is refused by name", () => {
  expect(checkStudy(town({ carbonPrice: -1 }))).toMatchObject([{ severity: "error", field: "carbonPrice" }]);
});

it.each([
  [2, 8200, true],
  [1, 3700, false],
])("a MATPOWER case of a version %i study costs what the study does", (version, cost, warns) => {
  const { text, warnings } = writeMatpower(town({ version }));
  expect(solveLevel(readMatpower(text, "town.m").study).totals.productionCost).toBeCloseTo(cost, 2);
  expect(warnings.join().includes("emission rates")).toBe(warns);
});
