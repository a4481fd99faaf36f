import { describe, expect, it } from "vitest";
import { toLp, toMps } from "../../src/dispatch/model/export.ts";
import { plannedState } from "../../src/dispatch/model/state.ts";
import { TripAnalysis } from "../../src/dispatch/results/trips.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { Draws } from "../../src/simulation/draws.ts";
import { describeShared } from "../support/describe-shared.ts";
import { assertIdentities } from "../support/identities.ts";
import { byId, highs, sharedStudy, solveLevel, solveScope, withLosses } from "../support/levels.ts";
import { assertSecure } from "../support/trips.ts";

const line = (id, more) => ({ id, from: "Dam", to: "City", r: 0.01, x: 0.1, capacity: 100, ...more });

/** Power at 10 reaches 150 MW of demand over two circuits. The city's own costs 50. */
const twoBuses = (more) => ({
  format: "ohmbench-study",
  version: 2,
  contingencies: "all",
  losses: { model: "none" },
  buses: [{ id: "Dam" }, { id: "City", demand: 150 }],
  circuits: [line("A"), line("B", { capacity: 120 })],
  thermal: [
    { id: "Cheap", bus: "Dam", max: 500, cost: 10 },
    { id: "Dear", bus: "City", max: 500, cost: 50 },
  ],
  periods: [{ id: "p", levels: [{ id: "l", hours: 1 }] }],
  ...more,
});
const near = (value) => expect.closeTo(value, 4);
const levels = (count) => [
  { id: "p", levels: Array.from({ length: count }, (_, at) => ({ id: `l${at}`, hours: 1 })) },
];

describe.each(["interior-point", "highs"])("by %s", (solver) => {
  const solve = (more, options) => solveLevel(twoBuses(more), { solver, ...options });
  const sent = (result) => byId(result.units, "Cheap").output;

  it("holds the import to what the weaker circuit carries alone, and names that pair as the cause of the price", () => {
    const result = solve();
    expect(result.totals).toMatchObject({ objective: near(3500), securityViolation: 0 });
    expect(result.security).toEqual([
      { circuit: "A", outage: "B", flow: near(100), limit: 100, violation: 0, shadowPrice: near(40) },
    ]);
    expect(result.buses.map(({ price }) => price)).toEqual([near(10), near(50)]);
    expect(result.buses[0].priceParts.causes).toEqual([{ circuit: "A", outage: "B", amount: near(-40) }]);
    expect(result.circuits.map(({ congested, shadowPrice }) => [congested, shadowPrice])).toEqual([
      [true, 0],
      [false, 0],
    ]);
  });

  it.each([
    [{ emergencyCapacity: 110 }, {}, 110],
    [{ monitored: false }, {}, 120],
    [{}, { contingency: false }, 120],
    [{ contingency: false }, { contingency: false }, 150],
  ])("with A %j and B %j sends %d MW", (a, b, megawatts) => {
    expect(sent(solve({ circuits: [line("A", a), line("B", { capacity: 120, ...b })] }))).toBeCloseTo(
      megawatts,
      4,
    );
  });

  it("uses the level's own network, and counts the trips that would split it", () => {
    const circuits = [line("A"), line("B"), line("C")];
    expect([[], ["C"]].map((outages) => sent(solve({ circuits }, { outages })))).toEqual([
      near(150),
      near(100),
    ]);
    const alone = solve({ circuits }, { outages: ["B", "C"] });
    expect(alone.security).toEqual([]);
    expect(alone.warnings).toEqual([expect.stringMatching(/1 circuit \("A"\), which would split an island/)]);
  });

  it("pays for each pair that no dispatch can keep, as an ordinary result", () => {
    const { totals, security, buses } = solve({
      thermal: twoBuses().thermal.slice(0, 1),
      penalties: { security: 200 },
    });
    expect(
      security.map(({ circuit, violation, shadowPrice }) => [circuit, violation, shadowPrice]).sort(),
    ).toEqual([
      ["A", near(50), near(200)],
      ["B", near(30), near(200)],
    ]);
    expect(totals).toMatchObject({ securityViolation: near(80), penaltyCost: near(16_000), unserved: 0 });
    expect(buses[1].price).toBeCloseTo(410, 4);
  });

  it("sends the whole flow through a series capacitor's path, also where their reactances cancel", () => {
    const study = twoBuses({
      buses: [...twoBuses().buses, { id: "Bank" }, { id: "Tap" }, { id: "Pole" }],
      circuits: [
        line("A", { capacity: 500 }),
        line("B", { to: "Tap", capacity: 500 }),
        line("Capacitor", { from: "Tap", to: "Bank", x: -0.1, capacity: 500 }),
        line("C", { from: "Bank", capacity: 90 }),
        line("D", { from: "City", to: "Pole" }),
      ],
    });
    const result = solveLevel(study, { solver });
    expect(sent(result)).toBeCloseTo(90, 4);
    assertSecure(study, result);
  });

  it("limits an interface of circuits and links, up to its overload cost", () => {
    const withCost = (overloadCost) =>
      solve({
        contingencies: "none",
        links: [{ id: "Cable", from: "City", to: "Dam", capacityBackward: 30 }],
        interfaces: [
          {
            id: "In",
            members: [{ id: "A" }, { id: "B" }, { id: "Cable", factor: -1 }],
            forward: 90,
            overloadCost,
          },
          { id: "Free", members: [{ id: "A" }, { id: "B" }, { id: "Cable", factor: -1 }] },
        ],
      });
    const [held, paid] = [withCost(100), withCost(15)];
    expect(held.interfaces).toEqual([
      { id: "In", flow: near(90), congested: true, overload: 0, shadowPrice: near(40) },
      { id: "Free", flow: near(90), congested: false, overload: 0, shadowPrice: 0 },
    ]);
    expect(held.buses[0].priceParts.interfaces).toEqual([{ id: "In", amount: near(-40) }]);
    expect(paid.interfaces[0]).toMatchObject({ flow: near(150), overload: near(60), shadowPrice: near(15) });
    expect(paid.totals).toMatchObject({ overload: near(60), penaltyCost: near(900) });
  });

  it.each([
    ["Dam", "City"],
    ["City", "Dam"],
  ])("pays a link from %s to %s on what it sends, as a production cost", (from, to) => {
    const result = solve({
      circuits: [],
      losses: {},
      links: [{ id: "Cable", from, to, lossRate: 0.25, cost: 5 }],
    });
    expect(result.totals).toMatchObject({ productionCost: near(200 * 15), penaltyCost: 0 });
    expect(result.links[0].cost).toBeCloseTo(1000, 4);
    expect(result.buses[1].price).toBeCloseTo(20, 3);
  });

  it("prices the next MW behind an idle link with its cost", () => {
    const buses = [{ id: "Dam", demand: 10 }, { id: "City" }];
    const result = solve({ buses, circuits: [], links: [{ id: "Cable", from: "Dam", to: "City", cost: 5 }] });
    expect(result.buses[1].price).toBeCloseTo(15, 4);
  });

  it("takes each level's own limits, from lists and from the profiles of a weather year", () => {
    const study = twoBuses({
      periods: levels(3),
      profiles: { heat: [1, 0.5, 0.8] },
      years: [{ id: "hot", profiles: { heat: [0.6, 0.5, 0.4] } }],
      circuits: [
        line("A", { capacity: 40, emergencyCapacity: { base: 100, profile: "heat" } }),
        line("B", { capacity: [100, 100, 30], monitored: false }),
      ],
      links: [{ id: "Cable", from: "Dam", to: "City", capacityForward: [0, 7, 3] }],
    });
    expect(solveScope(study, solver).map(sent)).toEqual([near(80), near(57), near(63)]);
    const engine = new LevelSolver(highs, { ...study, solver });
    const hot = engine.explain({ ...plannedState(engine.network, 0), year: 0 });
    expect(sent(hot)).toBeCloseTo(60, 4);
    expect(new TripAnalysis(study).table({ ...hot, year: "hot" }).circuits[0]).toMatchObject({
      limit: 60,
      loading: near(1),
    });
  });
});

it("fits segments to the largest capacity of any level", () => {
  const segmentsWith = (capacity) =>
    solveLevel(
      twoBuses({ periods: levels(2), losses: { model: "variables" }, circuits: [line("A", { capacity })] }),
    ).circuits[0].segments;
  expect(segmentsWith([50, 200])).toEqual(segmentsWith(200));
  expect(segmentsWith([50, 200])).not.toEqual(segmentsWith(50));
});

it.each([
  ["lp", toLp],
  ["mps", toMps],
])("exports a secure level as %s with the limits that it needs, both ways", (format, write) => {
  for (const ends of [{}, { from: "City", to: "Dam" }]) {
    const solver = new LevelSolver(
      highs,
      twoBuses({ circuits: [line("A", ends), line("B", { capacity: 120 })] }),
    );
    const formulation = solver.formulate(plannedState(solver.network, 0));
    expect(formulation.rows.map(({ name }) => name)).toContain("security[A|B]");
    highs.withModel({ format, data: write(formulation) }, (model) => {
      model.options.set({ output_flag: false });
      model.run();
      expect(model.getObjectiveValue()).toBeCloseTo(3500, 6);
    });
  }
});

describeShared("secure real networks", () => {
  it.each(["118_ieee", "300_ieee"])("case%s stands every trip or pays for it, with no fallback", (name) => {
    const read = sharedStudy(`public/pglib/pglib_opf_case${name}.m`);
    const study = withLosses({ ...read, version: 2, contingencies: "all" }, { model: "cosine" });
    const result = solveLevel(study);
    expect(result.solver).toBe("interior-point");
    expect(result.security.length).toBeGreaterThan(10);
    assertSecure(study, result);
    assertIdentities(study, result);
  });

  it("solves every sampled state itself, although many limits imply each other without losses", () => {
    const read = sharedStudy("public/pglib/pglib_opf_case118_ieee.m");
    const failing = (rows, outageRate) => rows.map((row) => ({ ...row, outageRate }));
    const [circuits, thermal] = [failing(read.circuits, 0.004), failing(read.thermal, 0.06)];
    const solver = new LevelSolver(highs, {
      ...read,
      circuits,
      thermal,
      version: 2,
      contingencies: "all",
      losses: { model: "none" },
    });
    const draws = new Draws(solver.network);
    const samples = Array.from({ length: 80 }, (_, index) => index + 1);
    expect(samples.filter((sample) => solver.solve(draws.state(sample, 0)).fellBack)).toEqual([]);
  });
});
