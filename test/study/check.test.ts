import { describe, expect, it } from "vitest";
import { checkStudy, requireSound } from "../../src/study/check.ts";
import { emptyStudy, exampleStudy } from "../../src/study/examples/index.ts";
import { InputError } from "../../src/study/problems.ts";
import { describeShared } from "../support/describe-shared.ts";
import { sharedJson } from "../support/shared.ts";

function problemsAfter(change, id = "valley") {
  const study = exampleStudy(id);
  change(study);
  return checkStudy(study);
}

const link = { id: "DC", from: "Dam", to: "Port" };

describe("errors", () => {
  it("name the element, the field, the value and the likely fix, and lead to the cell", () => {
    expect(problemsAfter((s) => (s.circuits[1].to = "Citty"))).toEqual([
      {
        severity: "error",
        message: 'Circuit "Dam-City": to is "Citty", but there is no such bus. Did you mean "City"?',
        table: "circuits",
        row: 1,
        id: "Dam-City",
        field: "to",
      },
    ]);
  });

  it.each([
    [(s) => (s.thermal[0].outageRate = 8), /"Coal": outageRate is 8, but must be from 0 to 1.*write 0\.08/],
    [(s) => (s.thermal[0].outageRate = -0.1), /outageRate is -0.1/],
    [
      (s) => (s.periods[0].levels[1].hours = 0),
      /"winter", level "off-peak": hours is 0, but must be above 0/,
    ],
    [(s) => (s.baseMva = 0), /baseMva is 0/],
    [(s) => (s.circuits[0].tap = 0), /tap is 0.*write 1/],
    [(s) => (s.circuits[0].capacity = -1), /capacity is -1/],
    [(s) => (s.circuits[0].capacity = null), /capacity is null.*leave it out/],
    [(s) => (s.circuits[0].safeBackward = -120), /safeBackward is -120.*its size, 120/],
    [(s) => (s.circuits[0].safeForward = 300), /safeForward is 300, which is above capacity \(260\)/],
    [(s) => (s.circuits[0].x = "0,05"), /x is "0,05".*Write 0\.05 without quotes/],
    [(s) => (s.circuits[0].r = NaN), /r is NaN, but must be a finite number/],
    [(s) => delete s.circuits[0].x, /"Dam-North": x is missing/],
    [(s) => (s.circuits[0].to = "Dam"), /both "Dam".*to itself/],
    [(s) => (s.circuits[0].from = 1), /from is 1, but must be text. Write "1" in quotes/],
    [(s) => (s.circuits[0].maintenance = ["sumer"]), /no such period. Did you mean "summer"/],
    [(s) => (s.circuits[0].inService = "no"), /inService is "no", but must be true or false/],
    [(s) => (s.penalties.excess = -1), /penalties.excess is -1/],
    [(s) => (s.thermal[1].quadraticCost = -1), /quadraticCost is -1/],
    [(s) => (s.thermal[1].min = 221), /"Gas": min is 221, which is above max \(220\)/],
    [(s) => (s.thermal[1].max = -5), /min is 0, which is above max \(-5\)/],
    [(s) => (s.thermal[1].cost = 1e300), /cost is 1e\+300, which passes the limit/],
    [(s) => (s.thermal[1].id = "Spur-A"), /id "Spur-A" is repeated: the circuit in row 6/],
    [(s) => (s.thermal[1].id = ""), /Thermal unit in row 2: id is "", but must not be empty/],
    [(s) => (s.thermal[1].costSteps = [{ above: 50, cost: 60 }]), /costs 60, less than the 64/],
    [
      (s) =>
        (s.thermal[1].costSteps = [
          { above: 50, cost: 70 },
          { above: 40, cost: 80 },
        ]),
      /outputs must rise/,
    ],
    [(s) => (s.thermal[1].costSteps = [{ above: 50 }]), /entry 1 of costSteps: cost is missing/],
    [
      (s) => (s.hydro[0].min = 250),
      /min is 250 in level "peak" of period "summer", which is above max \(240\)/,
    ],
    [(s) => (s.hydro[0].dry = { max: 10 }), /above dry.max \(10\)/],
    [(s) => (s.hydro[0].wet = { reference: -1 }), /wet.reference is -1/],
    [(s) => (s.hydro[0].reference[3] = -2), /reference is -2 in level "off-peak" of period "summer"/],
    [(s) => (s.buses[4].demand = [1, 2, 3]), /demand has 3 values, but the study has 4 levels/],
    [(s) => (s.buses[4].demand = [1, 2, null, 4]), /demand is null in level "peak" of period "summer"/],
    [(s) => (s.buses[0].position = { x: 1 }), /position.y is missing/],
    [(s) => s.buses.push({ id: "Dam" }), /id "Dam" is repeated/],
    [(s) => (s.profiles = { wind: [1] }), /Profile "wind": it has 1 value/],
    [(s) => (s.buses[0].demand = { base: 1, profile: "toString" }), /no such profile/],
    [
      (s) =>
        Object.assign(s, {
          profiles: { w: [1, -1, 0, 0] },
          renewables: [{ id: "W", bus: "Dam", max: { base: 5, profile: "w" } }],
        }),
      /"W": max is -5 in level "off-peak" of period "winter"/,
    ],
    [(s) => (s.periods[0].hydrology.low = 1.2), /hydrology is out of order/],
    [(s) => (s.periods[0].levels[1].id = "peak"), /level id "peak" is repeated/],
    [(s) => (s.links = [{ ...link, lossRate: 3 }]), /"DC": lossRate is 3.*write 0\.03/],
    [(s) => (s.losses = { model: "cosin" }), /Did you mean "cosine"/],
    [(s) => (s.losses = { segments: 2.5 }), /whole number/],
    [(s) => (s.losses = { segments: 101 }), /from 1 to 100. That is the limit/],
    [(s) => (s.sampling = { confidence: 95 }), /write 0\.95/],
    [(s) => (s.sampling = { stopOn: [{ output: "loses", relativeLength: 0.1 }] }), /Did you mean "losses"/],
    [(s) => (s.links = {}), /links is an object, but must be a list/],
  ])("%s", (change, words) => {
    const errors = problemsAfter(change).filter(({ severity }) => severity === "error");
    expect(errors.map(({ message }) => message)).toEqual([expect.stringMatching(words)]);
  });

  it("are all reported at once", () => {
    const study = { ...exampleStudy("three-bus"), baseMva: -1, losses: { fit: "x" } };
    expect(() => requireSound(study, "a.ohm.json")).toThrow(/^a.ohm.json.*\n.*baseMva.*\n.*losses.fit/);
    expect(() => requireSound(study)).toThrow(InputError);
  });

  it("ask a new study for its first bus", () => {
    expect(checkStudy(emptyStudy()).map(({ message }) => message)).toEqual([
      "The study has no buses. Add at least one bus.",
    ]);
  });

  it("are counted past the first thousand", () => {
    const problems = problemsAfter(
      (s) =>
        (s.thermal = Array.from({ length: 1500 }, (_, n) => ({ id: `G${n}`, bus: "?", max: 1, cost: 1 }))),
    );
    expect(problems).toHaveLength(1001);
    expect(problems.at(-1).message).toBe("Not listed: 500 more errors.");
  });

  it("keep a terminal's control codes out of messages", () => {
    const [{ message }] = problemsAfter((s) => (s.thermal[0].bus = "\u001b[2J\u009b\u202e\n"));
    expect(message).not.toMatch(/[\p{Cc}\u202e]/u);
  });
});

describe("warnings", () => {
  it.each([
    [
      (s) => s.thermal.forEach((unit) => (unit.outagerate = 0)),
      /^4 thermal units .* "outagerate", which is ignored. Did you mean "outageRate"/,
    ],
    [(s) => (s.periods[0].levels[0].demandscale = 1), /"levels.demandscale".*Did you mean "demandScale"/],
    [(s) => (s.losses = { modle: "none" }), /"losses.modle".*Did you mean "model"/],
    [(s) => (s.renewable = []), /Did you mean "renewables"/],
    [
      (s) => s.circuits.forEach((circuit) => (circuit.r = -0.001)),
      /^7 circuits .* and 4 more\) have a negative resistance/,
    ],
    [(s) => (s.circuits[0].x = 0), /^1 circuit .* has a reactance of zero/],
    [(s) => Object.assign(s.thermal[2], { min: 999, inService: false }), /min above max.*out of service/],
    [
      (s) => Object.assign(s.circuits[0], { safeForward: 999, inService: false }),
      /safeForward above capacity/,
    ],
    [(s) => (s.thermal[0].outageRate = 0.8), /may be a percentage: 0.8 means 80 %.*write 0.008/],
    [(s) => (s.circuits[0].outageRate = 0.2), /may be a percentage/],
    [(s) => s.circuits.forEach((circuit) => (circuit.x *= 484)), /^7 circuits .* may be in ohms/],
    [(s) => (s.periods[0].levels[0].hours = 1440), /add up to 8,700, nearly but not quite a year/],
    [
      (s) =>
        Object.assign(s, {
          losses: { model: "none" },
          links: [{ id: "DC", from: "North", to: "City", lossRate: 0.03 }],
        }),
      /^1 link \("DC"\) has a lossRate, which the loss model none leaves out/,
    ],
    [(s) => s.buses.push({ id: "Isle" }), /"Isle"\) has no circuit/],
    [
      (s) => (s.buses[2].demand = 900),
      /Demand is 1,347.5 MW in level "peak" of period "winter", above .* \(1,060 MW\)/,
    ],
    [
      (s) =>
        Object.assign(s, { losses: { model: "variables" } }).circuits.forEach((c) => (c.capacity = 9900)),
      /^7 circuits .* capacity so large/,
    ],
    [(s) => (s.sampling = { minSamples: 50, maxSamples: 10 }), /always ends at 10/],
    [
      (s) =>
        Object.assign(s, { geographic: true }).buses.forEach((bus) => (bus.position = { x: 5e5, y: 4e6 })),
      /no longitude/,
    ],
  ])("%s", (change, words) => {
    expect(problemsAfter(change)).toEqual([
      expect.objectContaining({ severity: "warning", message: expect.stringMatching(words) }),
    ]);
  });

  it.each([
    (s) => Object.assign(s.buses[0], { demand: -30, kv: 0 }),
    (s) => Object.assign(s.thermal[0], { cost: -5, fixedCost: -100, min: null, max: null }),
    (s) => (s.circuits[0].x = -0.02),
    (s) => (s.circuits[0].capacity = 99999),
    (s) =>
      Object.assign(s, { losses: { model: "variables", fit: "use" } }).circuits.forEach(
        (c) => (c.capacity = 9900),
      ),
    (s) => (s.periods[0].levels[0].hours += 24),
    (s) => (s.thermal[0].id = "Dam"),
    (s) => (s.$schema = "schema.json"),
    (s) => Object.assign(s, { links: [{ ...link, to: "__proto__" }] }).buses.push({ id: "__proto__" }),
    (s) =>
      Object.assign(s, { profiles: JSON.parse('{"__proto__":[1,1,1,1]}') }).buses.forEach(
        (b) => (b.demand = { base: 1, profile: "__proto__" }),
      ),
  ])("are not raised by %s", (change) => {
    expect(problemsAfter(change)).toEqual([]);
  });
});

describeShared("real networks", () => {
  it.each(["national-500", "scigrid-de"])("%s has no problem", (name) => {
    expect(checkStudy(sharedJson(`public/${name}.ohm.json`))).toEqual([]);
  });
});
