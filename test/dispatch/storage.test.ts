import { describe, expect, it } from "vitest";
import { toLp } from "../../src/dispatch/model/export.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { SOLVERS } from "../../src/study/types.ts";
import { highs, solveScope, totalOf, withLosses } from "../support/levels.ts";

const levelsOf = (...hours) => hours.map((value, index) => ({ id: `l${index}`, hours: value }));

/** One bus, where power costs 10 up to 100 MW and 50 above. Night asks for 40 MW, and day for 160. */
const town = (store, more = {}) => ({
  format: "ohmbench-study",
  version: 2,
  buses: [{ id: "Town", demand: [40, 160] }],
  thermal: [
    { id: "Base", bus: "Town", max: 100, cost: 10 },
    { id: "Peak", bus: "Town", max: 100, cost: 50 },
  ],
  storage: store ? [{ id: "S", bus: "Town", power: 30, energy: 1000, ...store }] : [],
  periods: [{ id: "p", levels: levelsOf(1, 1) }],
  ...more,
});
const WITHOUT = 400 + 1000 + 3000;

const near = (values) => values.map((value) => expect.closeTo(value, 4));
const ofStore = (results, key) => results.map(({ storage }) => storage[0][key]);
const prices = (results, bus = 0) => results.map(({ buses }) => buses[bus].price);

describe.each(SOLVERS)("by %s", (solver) => {
  const solve = (study) => solveScope(study, solver);
  const cost = (study) => totalOf(solve(study), "objective");

  it("a store moves cheap power to the dear level, less its losses and its cost", () => {
    const results = solve(town({ chargeEfficiency: 0.9, dischargeEfficiency: 0.8, cost: 2 }));
    expect(ofStore(results, "charge")).toEqual(near([30, 0]));
    expect(ofStore(results, "discharge")).toEqual(near([0, 21.6]));
    expect(ofStore(results, "income")).toEqual(near([-300, 1080]));
    expect(totalOf(results, "productionCost")).toBeCloseTo(WITHOUT + 300 - 21.6 * 48, 3);
    expect(totalOf(results, "losses")).toBe(0);
  });

  it("a store that is marginal sets the price, in levels of any length", () => {
    const periods = [{ id: "p", levels: levelsOf(8, 2) }];
    const results = solve(town({ power: 100, chargeEfficiency: 0.8, cost: 1 }, { periods }));
    expect(ofStore(results, "charge")).toEqual(near([(2 * 60) / 0.8 / 8, 0]));
    expect(prices(results)).toEqual([expect.closeTo(10, 3), expect.closeTo(10 / 0.8 + 1, 3)]);
  });

  it("cycles shorten the stretch, and leave the weights", () => {
    const month = (cycles) =>
      town({ energy: 60 }, { periods: [{ id: "p", cycles, levels: levelsOf(360, 360) }] });
    expect(cost(month(1))).toBeCloseTo(360 * WITHOUT - 40 * 60, 1);
    expect(cost(month(30))).toBeCloseTo(360 * WITHOUT - 30 * 40 * 60, 1);
  });

  it("the standing loss is a share per hour of the stretch", () => {
    const periods = [{ id: "p", cycles: 5, levels: levelsOf(5, 10) }];
    const results = solve(town({ standingLoss: 0.1, initial: 0 }, { periods }));
    expect(ofStore(results, "energy")).toEqual(near([30, 0]));
    expect(ofStore(results, "discharge")).toEqual(near([0, (30 * 0.81) / 2]));
  });

  it("each window returns to `initial`, and only the last may end at `final`", () => {
    const results = solve(
      town(
        { chargePower: 0, initial: 25, final: 5 },
        {
          buses: [{ id: "Town", demand: [40, 160, 40, 160] }],
          periods: [{ id: "p", levels: levelsOf(1, 1, 1, 1) }],
          window: 2,
        },
      ),
    );
    expect(ofStore(results, "energy")).toEqual(near([25, 25, 25, 5]));
  });

  it("a target that is out of reach is paid for, and named", () => {
    const periods = [{ id: "p", cycles: 3, levels: levelsOf(3, 3) }];
    const results = solve(town({ initial: 0, final: 100 }, { periods, penalties: { unserved: 500 } }));
    expect(totalOf(results, "penaltyCost")).toBeCloseTo(2 * 500 * 3 * 40, 2);
    expect(results[0].warnings).toEqual([expect.stringMatching(/"S" ends this window 40.000 MWh short/)]);
  });

  it("inflow is used where it is worth most, and the rest is spilled", () => {
    const results = solve(town({ chargePower: 0, inflow: [100, 0], energy: 20, initial: 0 }));
    expect(ofStore(results, "discharge")).toEqual(near([30, 20]));
    expect(ofStore(results, "spill")).toEqual(near([50, 0]));
  });

  it("an unavailable store is frozen", () => {
    const periods = ["night", "works", "day"].map((id, index) => ({
      id,
      continues: index > 0,
      levels: levelsOf(1),
    }));
    const store = { standingLoss: 0.5, inflow: [0, 7, 0], initial: 0, maintenance: ["works"] };
    const results = solve(town(store, { buses: [{ id: "Town", demand: [40, 160, 160] }], periods }));
    expect(ofStore(results, "energy")).toEqual(near([30, 30, 0]));
    expect(ofStore(results, "spill")).toEqual(near([0, 7, 0]));
    expect(ofStore(results, "discharge")).toEqual(near([0, 0, 15]));
  });

  it("a store feeds an island, until it is empty", () => {
    const buses = [
      { id: "Town", demand: 10 },
      { id: "Farm", demand: [20, 0] },
    ];
    const circuits = [{ id: "L", from: "Town", to: "Farm", r: 0, x: 0.1 }];
    const results = solve(town({ initial: 35, final: 0 }, { buses, circuits, thermal: [] }));
    expect(totalOf(results, "unserved")).toBeCloseTo(5, 4);
    expect(totalOf(results, "discharging")).toBeCloseTo(35, 4);
  });

  it("a store without limits to speak of needs no fallback", () => {
    const results = solve(town({ power: 1e9, energy: 1e12 }));
    expect(totalOf(results, "objective")).toBeCloseTo(2000, 2);
    expect(results.map((result) => result.solver)).toEqual([solver, solver]);
  });

  it("a store that loses nothing shows its net power alone", () => {
    const results = solve(town({ power: 100, energy: 10 }));
    expect([...ofStore(results, "charge"), ...ofStore(results, "discharge")]).toEqual(near([10, 0, 0, 10]));
  });

  it("free power is curtailed, not burnt", () => {
    const study = town({ chargeEfficiency: 0.99 }, { renewables: [{ id: "Wind", bus: "Town", max: 500 }] });
    const results = solve(withLosses(study, { model: "none" }));
    expect(totalOf(results, "charging")).toBeCloseTo(0, 4);
    expect(prices(results)).toEqual([0, 0]);
  });

  it("a flexible unit moves its water, and shares the cost of more by its energy", () => {
    const hydro = (waterValue) => [
      { id: "H", bus: "Town", flexible: true, min: 5, reference: 20, max: 50, waterValue },
    ];
    const periods = [{ id: "p", levels: levelsOf(2, 1) }];
    const ofUnit = (results, key) => results.map(({ units }) => units.at(-1)[key]);
    expect(ofUnit(solve(town(undefined, { hydro: hydro(99), periods })), "output")).toEqual(near([5, 50]));
    // 2 h × 5 MW + 50 MW is 30 MWh more than 3 h × 10 MW, at the mean of 2 h × 20 and 1 h × 50.
    const dry = [{ ...hydro([20, 50])[0], reference: 10 }];
    expect(ofUnit(solve(town(undefined, { hydro: dry, periods })), "cost")).toEqual(near([75, 750]));
  });

  const burning = {
    ...town({ power: 50, energy: 20, chargeEfficiency: 0.8 }),
    buses: [{ id: "Town", demand: [60, 60, 130] }],
    thermal: [
      { id: "Reactor", bus: "Town", min: 100, max: 100, cost: 10 },
      { id: "Gas", bus: "Town", max: 100, cost: 80 },
    ],
    periods: [{ id: "night", levels: levelsOf(1, 1, 1) }],
  };

  it.each([
    [{ model: "none" }, 43_800, 15],
    [{ model: "variables" }, 43_800, 15],
    [{ model: "inequalities" }, 43_800, 15],
    [{ model: "cosine" }, 58_800, 0],
    [{ model: "quadratic" }, 58_800, 0],
    [{ model: "mixed-binary" }, 58_800, 0],
    [{ model: "variables", suppress: "binary" }, 58_800, 0],
    [{ model: "inequalities", suppress: "cosine" }, 58_800, 0],
  ])("a battery beside a must-run unit, under %j, costs %d and burns %d MWh", (losses, objective, burnt) => {
    const results = solve(withLosses(burning, losses));
    expect(totalOf(results, "objective")).toBeCloseTo(objective, 2);
    expect(totalOf(results, "fictitiousLosses")).toBeCloseTo(burnt, 4);
  });
});

it("exports a window whose optimum, by HiGHS's own reader, is its cost in money", () => {
  const hydro = [{ id: "H", bus: "Town", flexible: true, reference: 5, max: 50, waterValue: 30 }];
  const periods = [{ id: "p", cycles: 2, levels: levelsOf(8, 3) }];
  const study = withLosses(town({ initial: 10, final: 900 }, { hydro, periods }), { model: "none" });
  const solver = new LevelSolver(highs, study);
  const formulation = solver.formulateWindow([0, 1].map((level) => plannedState(solver.network, level)));
  expect(formulation.rows.map(({ name }) => name)).toEqual([
    "balance[Town,1]",
    "balance[Town,2]",
    "energy[S,1]",
    "energy[S,2]",
    "water[H,2]",
  ]);
  expect(highs.solve(toLp(formulation)).ObjectiveValue).toBeCloseTo(
    totalOf(solveScope(study), "objective"),
    0,
  );
});

it("gives a window the same digits whatever was solved before it", () => {
  const study = town(
    { chargeEfficiency: 0.9 },
    { buses: [{ id: "Town", demand: [40, 160, 90] }], periods: [{ id: "p", levels: levelsOf(1, 2, 3) }] },
  );
  const [fresh, used] = [0, 1].map(() => new LevelSolver(highs, study));
  const states = [0, 1, 2].map((level) => plannedState(fresh.network, level));
  used.explainInWindow(states, 0);
  const out = states.with(2, { ...states[2], available: states[2].available.with(0, 0) });
  expect(used.explainInWindow(out, 2).units[0].available).toBe(false);
  expect(used.solveWindow(states.slice(0, 2))).toEqual(fresh.solveWindow(states.slice(0, 2)));
});
