import { describe, expect, it, vi } from "vitest";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { convergence, relativeLength } from "../../src/simulation/convergence.ts";
import { stateOf } from "../../src/simulation/level-request.ts";
import { estimateOf } from "../../src/simulation/moments.ts";
import { Run } from "../../src/simulation/run.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { LEVEL_TOTALS } from "../../src/study/types.ts";
import { drive, highs } from "../support/in-thread.ts";
import { richValley, shifterStudy, valley } from "../support/run-studies.ts";

const resultOf = (study, samples, options) => drive(new Run(study, { samples }), options).result();
const sum = (values) => values.reduce((total, value) => total + value, 0);
const byId = (rows, id) => rows.find((row) => row.id === id);

describe("a run's estimates are those of its replayed levels", () => {
  const study = richValley({ losses: { model: "variables" } });
  const result = resultOf(study, 25);
  const solver = new LevelSolver(highs, study);
  const replays = result.history.sample.map((sample) =>
    study.periods.flatMap((period) =>
      period.levels.map((level) =>
        solver.explain(stateOf(solver.network, { sample, period: period.id, level: level.id })),
      ),
    ),
  );

  function expectEstimate(found, value, { period, perHour } = {}) {
    const totals = replays.map((all) => {
      const levels = all.filter((level) => !period || level.period === period);
      return (
        sum(levels.map((level) => level.hours * value(level))) /
        (perHour ? sum(levels.map((l) => l.hours)) : 1)
      );
    });
    const { mean, halfWidth } = estimateOf(totals, 0.95);
    expect(Math.abs(found.mean - mean)).toBeLessThan(1e-9 * (1 + Math.abs(mean)));
    expect(Math.abs(found.halfWidth - halfWidth)).toBeLessThan(1e-9 * (1 + Math.abs(mean)));
  }

  it("for the totals of the scope and of each period", () => {
    for (const { id: period, totals } of [{ totals: result.totals }, ...result.periods]) {
      for (const total of LEVEL_TOTALS)
        expectEstimate(totals[total], (level) => level.totals[total], { period });
      expectEstimate(totals.lossOfLoadHours, (level) => level.totals.unserved > 1e-4, { period });
    }
    expect(result.totals.lossOfLoadHours.mean).toBeGreaterThan(0);
  });

  it("for buses", () => {
    expect(result.buses.map(({ id }) => id)).toEqual(study.buses.map(({ id }) => id));
    result.buses.forEach((bus, row) => {
      const price = (level) => level.buses[row].price;
      expectEstimate(bus.price, price, { perHour: true });
      expectEstimate(bus.unserved, (level) => level.buses[row].unserved);
      expectEstimate(bus.lossOfLoadHours, (level) => level.buses[row].unserved > 1e-4);
      study.periods.forEach(({ id: period }, column) => {
        const { mean, halfWidth } = result.periodPrices;
        expectEstimate({ mean: mean[row][column], halfWidth: halfWidth[row][column] }, price, {
          period,
          perHour: true,
        });
      });
    });
  });

  it.each(["circuits", "links"])("for %s", (table) => {
    expect(result[table].map(({ id }) => id)).toEqual(study[table].map(({ id }) => id));
    result[table].forEach((branch, row) => {
      expectEstimate(branch.flow, (level) => level[table][row].flow, { perHour: true });
      expectEstimate(branch.losses, (level) => level[table][row].loss);
      expectEstimate(branch.fictitiousLosses, (level) => level[table][row].fictitiousLoss);
      expectEstimate(branch.revenue, (level) => level[table][row].revenue);
      expectEstimate(branch.congestedHours, (level) => level[table][row].congested);
    });
  });

  it("for units and technologies", () => {
    result.units.forEach((unit, row) => {
      expectEstimate(unit.energy, (level) => level.units[row].output);
      expectEstimate(unit.cost, (level) => level.units[row].cost);
      expectEstimate(unit.income, (level) => level.units[row].income);
    });
    const output = (level, id) => byId(level.units, id).output;
    expectEstimate(byId(result.units, "Breeze").capacityFactor, (level) => output(level, "Breeze") / 30, {
      perHour: true,
    });
    expect(result.technologies.map(({ id }) => id)).toEqual(["Hydro", "Thermal", "Wind"]);
    expectEstimate(byId(result.technologies, "Thermal").energy, (level) =>
      sum(study.thermal.map(({ id }) => output(level, id))),
    );
  });

  it("for areas", () => {
    const price = ({ buses }) =>
      sum(buses.slice(2).map((bus) => bus.price * bus.demand)) / sum(buses.slice(2).map((bus) => bus.demand));
    const coast = byId(result.areas, "Coast");
    expectEstimate(coast.price, price, { perHour: true });
    expectEstimate(coast.periodPrices[1], price, { period: "summer", perHour: true });
  });

  it("for the count of circuit-levels", () => {
    const available = replays
      .flat()
      .flatMap(({ circuits }) => circuits.filter((circuit) => circuit.available));
    expect(result.circuitLevels.solved).toBe(available.length);
  });
});

describe("a run is the same to the last digit", () => {
  const study = richValley();
  const result = resultOf(study, 12);

  it("for batches of any size", () => {
    for (const batch of [1, 48]) expect(resultOf(study, 12, { batch })).toEqual(result);
  });

  it("for rows in any order", () => {
    const reversed = { ...study };
    for (const table of ["buses", "circuits", "thermal"]) reversed[table] = study[table].toReversed();
    const other = resultOf(reversed, 12);
    for (const table of ["buses", "circuits", "units"])
      for (const row of result[table]) expect(byId(other[table], row.id)).toEqual(row);
    for (const key of ["totals", "periods", "areas", "technologies", "history", "fingerprint"])
      expect(other[key]).toEqual(result[key]);
  });

  it("when equal states are solved once", () => {
    const solve = vi.spyOn(LevelSolver.prototype, "solveWindow");
    const reused = resultOf(shifterStudy(), 60);
    expect(solve).toHaveBeenCalledTimes(4);
    solve.mockRestore();
    expect(reused).toEqual(resultOf(shifterStudy(), 60, { reuse: false }));
  });

  it.each([0, 3, 8, 47])("when continued after %d levels", (steps) => {
    const continued = new Run(study, { samples: 12 });
    continued.resume(drive(new Run(study, { samples: 12 }), { steps }).checkpoint());
    expect(drive(continued).result()).toEqual(result);
  });

  it("when a finished run is made longer", () => {
    const longer = new Run(study, { samples: 12 });
    longer.resume(drive(new Run(study, { samples: 5 })).checkpoint());
    expect(drive(longer).result()).toEqual(result);
  });
});

describe("a run stops", () => {
  const rules = (sampling) => ({ ...shifterStudy(0), sampling });
  const cost = (relativeLength) => ({ output: "productionCost", relativeLength });

  it("at the first sample at which every rule holds", () => {
    const result = resultOf(
      rules({ minSamples: 10, stopOn: [{ output: "demand", relativeLength: 0.01 }, cost(0.2)] }),
    );
    const lengths = convergence(result.history, "productionCost", 0.95, Infinity).map(relativeLength);
    expect(result.stoppedBy).toBe("converged");
    expect(result.samples).toBeGreaterThan(50);
    expect(lengths.findIndex((length, entry) => entry >= 9 && length <= 0.2) + 1).toBe(result.samples);
  });

  it("no sooner than minSamples", () => {
    expect(resultOf(rules({ minSamples: 44, stopOn: [cost(5)] }))).toMatchObject({
      samples: 44,
      stoppedBy: "converged",
    });
  });

  it("at maxSamples while an output has been zero throughout", () => {
    const result = resultOf(rules({ maxSamples: 70, stopOn: [{ output: "unserved", relativeLength: 5 }] }));
    expect(result).toMatchObject({ samples: 70, stoppedBy: "maxSamples" });
  });

  it("after exactly the samples asked for, whatever the rule", () => {
    const study = rules({ minSamples: 2, maxSamples: 5, stopOn: [cost(5)] });
    expect(resultOf(study, 9)).toMatchObject({ samples: 9, stoppedBy: "maxSamples" });
    expect(resultOf(study, 1).totals.demand).toEqual({ mean: 500, halfWidth: null });
  });

  it("after one exact sample where nothing is random", () => {
    const result = resultOf(exampleStudy("three-bus"));
    expect(result).toMatchObject({ samples: 1, stoppedBy: "deterministic" });
    expect(result.totals.objective).toEqual({ mean: expect.closeTo(17468.9, 1), halfWidth: 0 });
  });
});

describe("failed levels", () => {
  it("are listed, left out of the means, and can be replayed", () => {
    const result = resultOf(shifterStudy(), 40);
    const failed = result.failedLevels.map(({ sample }) => sample);
    expect(failed.length).toBeGreaterThan(3);
    expect([...failed, ...result.history.sample].sort((a, b) => a - b)).toEqual(
      Array.from({ length: 40 }, (_, n) => n + 1),
    );
    expect(result.totals.demand).toEqual({ mean: 500, halfWidth: 0 });
    expect(result.warnings.join()).toContain(`leave out ${failed.length} of 40 samples`);

    const [first] = result.failedLevels;
    const solver = new LevelSolver(highs, shifterStudy());
    expect(first).toMatchObject({
      period: "year",
      level: "all",
      cause: expect.stringMatching(/Shifter|Return/),
    });
    expect(() => solver.solve(stateOf(solver.network, first))).toThrow(first.cause);
  });

  it("leave no estimate when there is no other sample", () => {
    const result = resultOf(shifterStudy(1), 3);
    expect(result).toMatchObject({ samples: 0, drawn: 3, totals: { demand: { halfWidth: null } } });
    expect(result.warnings.join()).toContain("no estimates");
  });
});

it("counts the circuit-levels with a fictitious loss", () => {
  const result = resultOf({ ...exampleStudy("three-bus"), losses: { model: "variables" } });
  expect(result.circuitLevels).toEqual({ solved: 3, fictitious: 1 });
  expect(byId(result.circuits, "L13").fictitiousLosses.mean).toBeCloseTo(2.4, 1);
});

it.each([
  [{ period: "wintr" }, 'no period "wintr". Did you mean "winter"?'],
  [{ level: "noon" }, 'Period "winter" has no level "noon". It has "peak", "off-peak".'],
  [{ outages: ["coal"] }, 'no circuit, link or unit "coal". Did you mean "Coal"?'],
  [{ sample: 0 }, "numbered from 1"],
  [{ hydrology: NaN }, "hydrology factor"],
])("refuses the request %j", (request, message) => {
  expect(() => stateOf(new LevelSolver(highs, valley()).network, request)).toThrow(message);
});
