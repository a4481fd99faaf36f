import { describe, expect, it } from "vitest";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { Draws } from "../../src/simulation/draws.ts";
import { stateOf } from "../../src/simulation/level-request.ts";
import { estimateOf } from "../../src/simulation/moments.ts";
import { downLevels } from "../../src/simulation/repairs.ts";
import { Run } from "../../src/simulation/run.ts";
import { describeShared } from "../support/describe-shared.ts";
import { drive } from "../support/in-thread.ts";
import { timeless, twoBuses } from "../support/run-studies.ts";
import { sharedJson } from "../support/shared.ts";

const levelsOf = (count, hours = 1) =>
  Array.from({ length: count }, (_, level) => ({ id: `h${level}`, hours }));
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);
/** The confidence whose half-width is four standard errors. */
const FOUR_ERRORS = 0.99993666;

function expectMean(values, wanted) {
  const { mean, halfWidth } = estimateOf(values, FOUR_ERRORS);
  expect(Math.abs(mean - wanted)).toBeLessThan(halfWidth);
}

function oneUnit(fields, levels, period = {}) {
  const thermal = [{ id: "G", bus: "A", max: 200, cost: 20, ...fields }];
  return twoBuses({ version: 2, circuits: [], thermal, periods: [{ id: "p", levels, ...period }] });
}

/** For each sample, 1 in each level in which the unit is down. */
function courses(study, samples) {
  const network = compileNetwork(study);
  const draws = new Draws(network);
  const all = [...network.levels.keys()];
  return upTo(samples).map((sample) => draws.states(sample, all).map(({ available }) => 1 - available[0]));
}

describe("an element with a repair time", () => {
  it("is down for that long on average, and up for what its outage rate then asks", () => {
    const spells = courses(oneUnit({ outageRate: 0.2, repairHours: 40 }, levelsOf(50_000, 0.25)), 20).flatMap(
      (course) =>
        // The last spell is cut short by the period's end.
        course.join("").match(/0+|1+/g).slice(0, -1),
    );
    const hours = (state) => spells.filter((spell) => spell[0] === state).map(({ length }) => length / 4);
    expect(hours("1").length).toBeGreaterThan(1000);
    expectMean(hours("1"), 40);
    expectMean(hours("0"), 160);
    expectMean(
      hours("1").map((length) => Number(length > 80)),
      Math.exp(-2),
    );
  });

  it.each([
    [0.1, 30],
    [0.9, 30],
    [0.3, 0.2],
    [0.3, 1e-12],
  ])(
    "is down with chance %d in every level, and forgets at the rate of a %d h repair",
    (outageRate, repairHours) => {
      const levels = [2, 10, 0.1, 5000, 7, 1].map((hours, level) => ({ id: `${level}`, hours }));
      const drawn = courses(oneUnit({ outageRate, repairHours }, levels, { cycles: 7 }), 6000);
      levels.forEach(({ hours }, level) => {
        expectMean(
          drawn.map((course) => course[level]),
          outageRate,
        );
        if (level === levels.length - 1) return;
        const stillDown = drawn.filter((course) => course[level]).map((course) => course[level + 1]);
        expectMean(
          stillDown,
          outageRate + (1 - outageRate) * Math.exp(-hours / repairHours / (1 - outageRate)),
        );
      });
    },
  );

  it("starts in the state that it draws without one, and then holds it", () => {
    const [plain, repaired] = [{}, { repairHours: 5 }].map((fields) =>
      courses(oneUnit({ outageRate: 0.5, ...fields }, levelsOf(24)), 100),
    );
    expect(plain).toEqual(repaired.map((course) => course.map(() => course[0])));
    expect(plain).not.toEqual(repaired);
  });

  it.each([
    [{ outageRate: 0 }, 0],
    [{ outageRate: 1 }, 1],
    [{ outageRate: 0.5, maintenance: ["p"] }, 1],
    [{ outageRate: 0.5, inService: false }, 1],
  ])("never changes with %j", (fields, down) => {
    expect(new Set(courses(oneUnit({ ...fields, repairHours: 2 }, levelsOf(50)), 10).flat())).toEqual(
      new Set([down]),
    );
  });

  it("takes a bounded number of draws, however quick the repair", () => {
    for (const repairHours of [1e-300, 1e-3, 0.051, 1]) {
      let draws = 0;
      downLevels({ rate: 0.5, repairHours }, false, levelsOf(1000), () => (++draws * 0.618034) % 1);
      expect(draws).toBeLessThan(25 * 1000);
    }
  });

  it("has the same course when one level is replayed, and beside other elements", () => {
    const study = oneUnit({ outageRate: 0.4, repairHours: 3 }, levelsOf(30));
    const network = compileNetwork({
      ...study,
      thermal: [...study.thermal, { ...study.thermal[0], id: "A first" }],
    });
    const replayed = study.periods[0].levels.map(
      ({ id }) => stateOf(network, { sample: 3, level: id }).available,
    );
    expect(replayed.map((available) => 1 - available[1])).toEqual(courses(study, 3)[2]);
    expect(replayed.some(([first, second]) => first !== second)).toBe(true);
  });

  it("has no effect in a study of version 1", () => {
    const study = { ...oneUnit({ outageRate: 0.5, repairHours: 1 }, levelsOf(20)), version: 1 };
    for (const course of courses(study, 10)) expect(new Set(course).size).toBe(1);
  });
});

it("solves equal states once without confusing the levels' outages or years", () => {
  const study = twoBuses({
    version: 2,
    buses: [{ id: "A" }, { id: "B", demand: { base: 100, profile: "load" } }],
    thermal: twoBuses().thermal.map((unit) => ({ ...unit, repairHours: 2 })),
    periods: [{ id: "p", levels: levelsOf(3) }],
    profiles: { load: [1, 1, 1] },
    years: [0.5, 0.9].map((load) => ({ id: `${load}`, profiles: { load: [load, 1, load] } })),
  });
  const [reused, solved] = [true, false].map((reuse) =>
    timeless(drive(new Run(study, { samples: 100 }), { reuse }).result()),
  );
  expect(reused).toEqual(solved);
});

describeShared("RTS-79 by the hour", () => {
  const withoutRepairs = (study) => ({
    ...study,
    thermal: study.thermal.map(({ repairHours, ...unit }) => unit),
  });

  /** Its circuits have no limit and no loss, so a shortfall is demand less the capacity that is up. */
  function shortfalls(study) {
    const network = compileNetwork(study);
    const { levels, units, firstUnit } = network;
    const draws = new Draws(network);
    const peak = study.buses.reduce((sum, { demand = 0 }) => sum + demand, 0);
    const all = [...levels.keys()];
    const sizes = units.rows.map(({ max }) => max);
    return (sample) => {
      const totals = { lossOfLoadHours: 0, unserved: 0 };
      for (const { level, available } of draws.states(sample, all)) {
        let short = peak * levels[level].demandScale;
        for (let unit = 0; unit < sizes.length; unit++) short -= sizes[unit] * available[firstUnit + unit];
        if (short <= 1e-4) continue;
        totals.lossOfLoadHours++;
        totals.unserved += short;
      }
      return totals;
    };
  }

  it.each([
    ["with", (study) => study],
    ["without", withoutRepairs],
  ])("draws its known indices %s repair times", (_, prepared) => {
    const samples = upTo(300).map(shortfalls(prepared(sharedJson("public/hourly/rts79-year.ohm.json"))));
    expectMean(
      samples.map(({ lossOfLoadHours }) => lossOfLoadHours),
      9.394,
    );
    expectMean(
      samples.map(({ unserved }) => unserved),
      1176,
    );
  });

  it("sheds just that in a run", () => {
    const year = sharedJson("public/hourly/rts79-year.ohm.json");
    const study = { ...year, periods: [year.periods[50]] };
    const ofSample = shortfalls(study);
    const index = upTo(50).find((sample) => ofSample(sample).lossOfLoadHours > 3);
    const { totals } = drive(new Run(study, { samples: 50, shard: { index, count: 50 } })).result();
    expect(totals.lossOfLoadHours.mean).toBe(ofSample(index).lossOfLoadHours);
    expect(totals.unserved.mean).toBeCloseTo(ofSample(index).unserved, 2);
  });
});
