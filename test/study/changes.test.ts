import { describe, expect, it } from "vitest";
import { checkStudy } from "../../src/study/check.ts";
import { studyDifferences } from "../../src/study/differences.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { makeYearly } from "../../src/study/yearly.ts";

function valley(change = (_) => {}) {
  const study = exampleStudy("valley");
  study.profiles = { load: [1, 0.5, 0.8, 0] };
  study.buses[0].demand = { base: 10, profile: "load" };
  change(study);
  return study;
}

describe("the fingerprint and the list of differences", () => {
  it.each([
    (s) => Object.assign(s, { name: "Other", notes: "", currency: "€" }),
    (s) => Object.assign(s.buses[1], { name: "N", kv: 220, position: { x: 1, y: 2 } }),
    (s) => [s.buses, s.circuits, s.thermal].forEach((table) => table.reverse()),
    (s) =>
      Object.assign(s.circuits[0], {
        tap: 1,
        inService: true,
        maintenance: [],
        safeForward: 260,
        overloadCostBackward: 25,
      }),
    (s) =>
      Object.assign(s, {
        baseMva: 100,
        links: [],
        losses: { model: "cosine", segments: 3 },
        sampling: { seed: 1 },
      }),
    (s) => (s.buses[1].unservedCost = 1500),
    (s) => (s.buses[0].demand = { profile: "load", base: 10 }),
    (s) => (s.profiles.load[3] = -0),
  ])("ignore %s", (change) => {
    expect(fingerprint(valley(change))).toBe(fingerprint(valley()));
    expect(studyDifferences(valley(), valley(change))).toEqual([]);
  });

  it.each([
    [(s) => (s.thermal[1].cost = 70), 'Thermal unit "Gas": cost changes from 64 $/MWh to 70 $/MWh.'],
    [(s) => (s.thermal[1].min = null), 'Thermal unit "Gas": min changes from 0 MW to no limit.'],
    [(s) => delete s.circuits[0].capacity, 'Circuit "Dam-North": capacity changes from 260 MW to no limit.'],
    [
      (s) => (s.thermal[2].maintenance = ["winter"]),
      'Thermal unit "Peaker": maintenance changes from "summer" to "winter".',
    ],
    [(s) => s.thermal.pop(), 'Thermal unit "Diesel" at "Cape" is removed.'],
    [
      (s) => s.circuits.push({ ...s.circuits[3], id: "New" }),
      'Circuit "New" from "Port" to "City" is added.',
    ],
    [(s) => (s.hydro[0].dry = { max: 200 }), 'Hydro unit "Falls": dry.max changes from none to 200 MW.'],
    [(s) => (s.buses[1].area = "North"), 'Bus "North": area changes from none to "North".'],
    [(s) => (s.profiles.load[1] = 0.6), 'Profile "load" differs in 1 of its 4 values.'],
    [(s) => (s.periods[0].levels[0].hours = 1), 'Period "winter": levels differs in 1 of its 2 values.'],
    [(s) => s.periods.reverse(), "The periods are in another order."],
    [
      (s) => (s.penalties.unserved = 900),
      "The setting penalties.unserved changes from 1500 $/MWh to 900 $/MWh.",
    ],
    [(s) => (s.sampling = { seed: 2 }), "The setting sampling.seed changes from 1 to 2."],
  ])("notice %s", (change, text) => {
    expect(fingerprint(valley(change))).not.toBe(fingerprint(valley()));
    expect(studyDifferences(valley(), valley(change)).map((difference) => difference.text)).toEqual([text]);
  });

  it("leave the stopping rule out of the fingerprint, so that a run can be continued", () => {
    expect(fingerprint(valley((s) => (s.sampling = { maxSamples: 5, stopOn: [] })))).toBe(
      fingerprint(valley()),
    );
  });
});

describe("makeYearly", () => {
  it("makes a sound year, keeps the rates that were given, and says what it assumed", () => {
    const snapshot = exampleStudy("three-bus");
    snapshot.profiles = { flat: [0.5] };
    snapshot.buses[0].demand = [100];
    snapshot.buses[1].demand = { base: 1400, profile: "flat" };
    snapshot.thermal[0].outageRate = 0;
    const before = structuredClone(snapshot);
    const { study, assumed } = makeYearly(snapshot);
    const levels = study.periods.flatMap((period) => period.levels);
    expect(checkStudy(study)).toEqual([]);
    expect(levels.reduce((hours, level) => hours + level.hours, 0)).toBe(8760);
    expect(Math.max(...levels.map((level) => level.demandScale))).toBe(1);
    expect(study.thermal.map((unit) => unit.outageRate)).toEqual([0, 0.06]);
    expect(assumed).toContain("An outage rate of 0.2 % is assumed for 3 circuits.");
    expect(study.notes).toContain(assumed.join(" "));
    expect(snapshot).toEqual(before);
  });

  it("refuses a study that has levels already", () => {
    expect(() => makeYearly(valley())).toThrow(/has 4 levels/);
  });
});
