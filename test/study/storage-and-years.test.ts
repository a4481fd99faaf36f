import { describe, expect, it } from "vitest";
import { fromJSONSchema } from "zod";
import { decodeLink, encodeLink } from "../../src/formats/link.ts";
import { checkStudy } from "../../src/study/check.ts";
import { studyDifferences } from "../../src/study/differences.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { parseStudyFile, writeStudyFile } from "../../src/study/file.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { installedPower } from "../../src/study/installed-power.ts";
import { buildSchema } from "../../src/study/schema.ts";
import { withStorageAndYears } from "../support/small-studies.ts";

function changed(change = (_) => {}) {
  const study = withStorageAndYears();
  change(study);
  return study;
}

const store = (fields) => (s) => Object.assign(s.storage[0], fields);
const noCycles = (hours) => (s) =>
  s.periods.forEach((period) => {
    delete period.cycles;
    period.levels.forEach((level) => (level.hours = hours));
  });

it("finds nothing wrong with a sound study", () => {
  expect(checkStudy(changed())).toEqual([]);
});

it.each([
  [
    store({ chargeEfficiency: 0 }),
    /^Store "Battery": chargeEfficiency is 0, but must be above 0 and at most 1/,
  ],
  [store({ dischargeEfficiency: 90 }), /"Battery": dischargeEfficiency is 90.*write 0\.9/],
  [store({ initial: 81 }), /"Battery": initial is 81, which is above energy \(80\)/],
  [store({ initial: 0, final: 81 }), /"Battery": final is 81, which is above energy/],
  [store({ outageRate: 0.1, repairHours: 0 }), /"Battery": repairHours is 0/],
  [(s) => (s.periods[1].cycles = 3), /^Period "second": cycles is 3, but it continues period "first"/],
  [(s) => (s.years = {}), /years is an object, but must be a list/],
  [(s) => (s.years[1].id = "calm"), /^Weather year "calm": id "calm" is repeated/],
  [(s) => (s.years[0].id = 2019), /^Weather year in row 1: id is 2019.*in quotes/],
  [(s) => (s.years[0].weight = -1), /^Weather year "calm": weight is -1/],
  [(s) => s.years.forEach((year) => (year.weight = 0)), /none can be drawn/],
  [(s) => delete s.years[0].profiles, /"calm": profiles is missing/],
  [
    (s) => s.years[0].profiles.wind.pop(),
    /^Weather year "calm", profile "wind": it has 5 values, but the study has 6/,
  ],
  [
    (s) => (s.years[0].profiles.wind[4] = "x"),
    /profile "wind": it is "x" in level "noon" of period "second"/,
  ],
  [
    (s) => (s.years[1].profiles.wind[0] = -1),
    /"Wind": max is -80 in level "night" .* of weather year "cold"/,
  ],
  [
    (s) => Object.assign(s.thermal[0], { min: { base: 100, profile: "load" }, max: 110 }),
    /"G": min is 120 in level "evening" of period "first" of weather year "cold", which is above max/,
  ],
  [
    (s) =>
      Object.assign(s.thermal[0], {
        cost: { base: 10, profile: "load" },
        costSteps: [{ above: 5, cost: 11 }],
      }),
    /costs 11, less than the 12/,
  ],
  [(s) => (s.years = Array.from({ length: 1001 }, () => ({}))), /limit of 1,000 weather years/],
])("refuses %s", (change, message) => {
  expect(checkStudy(changed(change))).toMatchObject([
    { severity: "error", message: expect.stringMatching(message) },
  ]);
});

it.each([
  [store({ final: 10 }), /"Battery"\) has a final, which has no effect without an initial/],
  [store({ repairHours: 5 }), /repairHours, which has no effect without an outageRate/],
  [store({ power: 0 }), /a power of 0/],
  [store({ energy: 0 }), /an energy of 0/],
  [store({ chargePower: 0 }), /no way to fill/],
  [store({ standingLoss: 0.5 }), /a standingLoss so high that it may be a percentage/],
  [noCycles(300), /too little energy to matter in levels that last 300 h at a stretch/],
  [
    (s) => (store({ energy: 2000 })(s), (s.window = 3)),
    /takes 100 h to empty, and the longest window lasts 24 h/,
  ],
  [(s) => (s.window = 1), /window is 1, so each level is solved alone/],
  [
    (s) => s.periods.push({ id: "last", levels: s.periods[1].levels.splice(2) }),
    /^1 period \("last"\) has a window of one level/,
  ],
  [(s) => (s.periods[0].continues = true), /no period comes before it/],
  [(s) => (s.hydro[0].min = 60), /"River"\) has no water to move.*min equals max/],
  [(s) => (s.years[0].weight = 0), /"calm"\) has a weight of 0/],
  [(s) => (s.years[0].wieght = 2), /unknown field "wieght".*Did you mean "weight"/],
  [
    (s) => (s.years[0].profiles = { wnd: s.profiles.wind }),
    /"wnd", which has no effect.*Did you mean "wind"/,
  ],
  [(s) => (s.renewables = []), /^2 weather years .* the profile "wind", which no series follows/],
  [
    (s) => (
      (s.thermal[0].max = 0),
      (s.hydro[0].max = 51),
      s.profiles.load.fill(0.5),
      (s.years = [s.years[1]])
    ),
    /Demand is 110 MW .* of weather year "cold", above the capacity of all units and stores in service \(91 MW\)/,
  ],
])("warns of %s", (change, message) => {
  expect(checkStudy(changed(change))).toMatchObject([
    { severity: "warning", message: expect.stringMatching(message) },
  ]);
});

it.each([
  store({ chargePower: 0, inflow: 5 }),
  store({ chargePower: 0, initial: 80, final: 0 }),
  store({ power: 0, inService: false }),
  store({ energy: 2000 }),
  (s) => (noCycles(300)(s), store({ energy: 20_000 })(s)),
])("does not warn of %s", (change) => {
  expect(checkStudy(changed(change))).toEqual([]);
});

describe("the fingerprint and the differences", () => {
  it("are those of the first version for a study that spells out the later defaults", () => {
    const study = { ...exampleStudy("valley"), version: 2, window: 168, storage: [], years: [] };
    Object.assign(study.periods[1], { cycles: 1, continues: false });
    study.hydro[0].flexible = false;
    expect(fingerprint(study)).toBe("d5663bbdb109021a3b99c1e6539df033");
    expect(studyDifferences(exampleStudy("valley"), study)).toEqual([]);
  });

  it.each([(s) => s.years.reverse(), (s) => (s.years[1].weight = 1)])("ignore %s", (change) => {
    expect(fingerprint(changed(change))).toBe(fingerprint(changed()));
    expect(studyDifferences(changed(), changed(change))).toEqual([]);
  });

  it.each([
    [(s) => s.years.pop(), 'Weather year "cold" is removed.'],
    [(s) => (s.years[1].weight = 2), 'Weather year "cold": weight changes from 1 to 2.'],
    [
      (s) => (s.years[0].profiles.wind[0] = 1),
      'Weather year "calm": the profile "wind" differs in 1 of its 6 values.',
    ],
    [(s) => delete s.years[1].profiles.load, 'Weather year "cold": the profile "load" is removed.'],
  ])("notice %s", (change, text) => {
    expect(fingerprint(changed(change))).not.toBe(fingerprint(changed()));
    expect(studyDifferences(changed(), changed(change))).toMatchObject([{ text }]);
  });
});

describe("the file", () => {
  it("gives each of a year's profiles a line, and comes back whole", () => {
    const text = writeStudyFile(changed());
    expect(text).toContain('\n        "wind": [1, 0.5, 0.6, 0.8, 0.4, 0.25]\n');
    expect(parseStudyFile(text).study).toEqual(changed());
  });

  it("comes back whole from a link", () => {
    expect(decodeLink(encodeLink(changed()))).toEqual(changed());
  });

  it("is refused where a year's profile is no list, unless the years are of no effect", () => {
    const study = changed((s) => (s.years[0].profiles.wind = 1));
    expect(() => parseStudyFile(JSON.stringify(study))).toThrow(/profile "wind" of weather year "calm" is 1/);
    expect(parseStudyFile(JSON.stringify({ ...study, version: 1 })).study.years).toEqual(study.years);
  });

  it("has a schema for the years", () => {
    const schema = fromJSONSchema(buildSchema());
    const studies = [
      changed(),
      changed((s) => (s.years[0].weight = -1)),
      changed((s) => delete s.years[0].profiles),
    ];
    expect(studies.map((study) => schema.safeParse(study).success)).toEqual([true, false, false]);
  });
});

it("measures a capacity factor against the highest max of any year", () => {
  const study = changed((s) => (s.years[0].profiles.wind[0] = 1.5));
  expect(installedPower({ ...study.renewables[0], kind: "renewable" }, study)).toBe(120);
});
