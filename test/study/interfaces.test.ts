import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { fieldOf } from "../../src/study/catalogue.ts";
import { checkStudy } from "../../src/study/check.ts";
import { studyDifferences } from "../../src/study/differences.ts";
import * as edits from "../../src/study/edits/index.ts";
import { applyTemplate, SCOPE_TEMPLATES } from "../../src/study/edits/templates.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { asWritten } from "../../src/study/version.ts";

const line = (id, rest = {}) => ({ id, from: id[0], to: id[1], r: 0.01, x: 0.1, ...rest });
const back = (id) => ({ id, factor: -1 });

// A ladder: A-B-C in the north, D-E-F in the south, and three rungs of which one is a link.
const ladder = {
  format: "ohmbench-study",
  version: 2,
  buses: [..."ABCDEF"].map((id) => ({ id, area: id < "D" ? "North" : id < "F" ? "South" : "Cape" })),
  circuits: [line("AB", { capacity: 100 }), ...["BC", "DE", "EF", "AD", "EB"].map((id) => line(id))],
  links: [{ id: "CF", from: "C", to: "F" }],
  thermal: [{ id: "Coal", bus: "A", max: 100, cost: 10 }],
  periods: [{ id: "p", levels: ["day", "night"].map((id) => ({ id, hours: 12 })) }],
  profiles: { heat: [0.9, 1.1] },
};
const cut = { table: "interfaces", id: "Cut" };
const AB = { table: "circuits", id: "AB" };
const study = {
  ...ladder,
  interfaces: [
    { id: "Cut", members: [{ id: "AD" }, back("EB"), { id: "CF" }], forward: [80, 90] },
    { id: "Gate", members: [{ id: "AD", factor: 0.5 }], backward: { base: 50, profile: "heat" } },
  ],
};
const messages = (given) => checkStudy(given).map(({ severity, message }) => `${severity}: ${message}`);
const membersOf = (made) => made.study.interfaces.find(({ id }) => id === made.id).members;

describe("the checks", () => {
  it("accept interfaces", () => expect(messages(study)).toEqual([]));

  it.each([
    [
      [{ id: "ad" }],
      'entry 1 of members: id is "ad", but there is no such circuit or link. Did you mean "AD"?',
    ],
    [[{ id: "Coal" }], 'id is "Coal", which is a thermal unit, but must be a circuit or a link.'],
    [[{ id: "A" }], 'id is "A", which is a bus, but'],
    [[], "members is empty."],
    [undefined, "members is missing"],
    [["AD"], 'entry 1 of members is "AD", but must be an object. Write {"id": "AD"}.'],
    [[{ id: "AD" }, back("AD"), { id: "AD" }], 'members lists "AD" twice.'],
    [[{ id: "AD", factor: "-1" }], 'member "AD": factor is "-1", but must be a number.'],
    [[{ id: "AD", factor: NaN }], 'member "AD": factor is NaN, but must be a finite number.'],
  ])("refuse the members %j", (members, text) => {
    expect(checkStudy(edits.setField(study, cut, "members", members))).toMatchObject([
      { severity: "error", ...cut, field: "members", message: expect.stringContaining(text) },
    ]);
  });

  it("warn of a factor of 0", () => {
    expect(messages(edits.setField(study, cut, "members", [{ id: "AD", factor: 0 }]))).toEqual([
      'warning: 1 interface ("Cut") has a member whose factor is 0, so that its flow does not count: "AD".',
    ]);
  });

  it.each([
    [AB, "emergencyCapacity", 90, "emergencyCapacity is 90, which is below capacity (100)."],
    [
      AB,
      "emergencyCapacity",
      [120, 99],
      'is 99 in level "night" of period "p", which is below capacity (100).',
    ],
    [
      { ...AB, id: "BC" },
      "emergencyCapacity",
      90,
      "emergencyCapacity is below capacity, which is unlimited.",
    ],
    [
      AB,
      "safeBackward",
      { base: 95, profile: "heat" },
      'is 104.5 in level "night" of period "p", which is above',
    ],
    [AB, "capacity", [5, -5], 'capacity is -5 in level "night" of period "p", but must be 0 or more.'],
    [{ table: "links", id: "CF" }, "cost", { base: -1, profile: "heat" }, 'cost is -0.9 in level "day"'],
    [cut, "backward", -40, "backward is -40, but must be 0 or more. Give its size, 40."],
  ])("refuse %j with the %s %j", (ref, field, value, text) => {
    expect(checkStudy(edits.setField(study, ref, field, value))).toMatchObject([
      { severity: "error", ...ref, field, message: expect.stringContaining(text) },
    ]);
  });

  const rated = (fields) => ({ ...study, circuits: study.circuits.with(0, line("AB", fields)) });
  const capacity = { base: 100, profile: "heat" };

  it("compare ratings in each weather year, and allow for rounding", () => {
    const tight = rated({ capacity, emergencyCapacity: 110, safeForward: 90 });
    expect(messages(tight)).toEqual([]);
    expect(messages({ ...tight, years: [{ id: "odd", profiles: { heat: [0.8, 1.2] } }] })).toEqual([
      expect.stringContaining('safeForward is 90 in level "day" of period "p" of weather year "odd"'),
      expect.stringContaining(
        'emergencyCapacity is 110 in level "night" of period "p" of weather year "odd"',
      ),
    ]);
  });

  it("warn of a varying capacity that is too large to fit segments to", () => {
    const losses = { model: "variables", fit: "capacity" };
    expect(messages({ ...rated({ capacity: [100, 9900] }), losses })).toEqual([
      expect.stringContaining("a capacity so large (9,900 MW)"),
    ]);
  });
});

describe("members", () => {
  const ids = (given) => given.interfaces?.map(({ members }) => members.map(({ id }) => id).join());
  const AD = { table: "circuits", id: "AD" };

  it("follow a renamed circuit or link", () => {
    const renamed = edits.setField(
      edits.setField(study, AD, "id", "West"),
      { table: "links", id: "CF" },
      "id",
      "East",
    );
    expect(ids(renamed)).toEqual(["West,EB,East", "West"]);
    expect(messages(renamed)).toEqual([]);
  });

  it("go with their circuit, and the last takes the interface along, with notice", () => {
    expect(edits.consequencesOfDeleting(study, [AD])).toEqual([
      "Members of 1 interface: Cut",
      "1 interface: Gate (no member would be left)",
    ]);
    expect(ids(edits.deleteElements(study, [AD]))).toEqual(["EB,CF"]);
    expect(edits.consequencesOfDeleting(study, [AD, cut, { ...cut, id: "Gate" }])).toEqual([]);
    expect(edits.deleteElements(study, [AB]).interfaces).toBe(study.interfaces);
  });

  it("go with their bus", () => {
    const buses = [..."DEF"].map((id) => ({ table: "buses", id }));
    expect(edits.consequencesOfDeleting(study, buses).at(-1)).toContain("2 interfaces: Cut, Gate");
    expect(asWritten(edits.deleteElements(study, buses))).toMatchObject({ version: 1 });
  });

  it("of a copy are the copies, where those are made with it", () => {
    expect(ids(edits.duplicateElements(study, [AD, cut]).study)).toEqual(["AD,EB,CF", "AD-2,EB,CF", "AD"]);
  });

  it("count without their order", () => {
    const [same, other] = [
      [{ id: "CF", factor: 1 }, back("EB"), { id: "AD" }],
      [{ id: "AB" }, { id: "EB" }, { id: "CF" }],
    ].map((members) => edits.setField(study, cut, "members", members));
    expect([fingerprint(same), studyDifferences(study, same)]).toEqual([fingerprint(study), []]);
    expect(fingerprint(other)).not.toBe(fingerprint(study));
    expect(studyDifferences(study, other)).toMatchObject([
      { text: 'Interface "Cut": members gain "AB", and lose "AD", and have another factor for "EB".' },
    ]);
  });
});

it("keeps limits in step with templates and profiles", () => {
  const flat = applyTemplate(study, SCOPE_TEMPLATES.at(-1), "carried");
  expect(flat.interfaces[0].forward).toEqual([85]);
  expect(edits.renameProfile(study, "heat", "air").interfaces[1].backward.profile).toBe("air");
  expect(edits.deleteProfile(study, "heat", "values").interfaces[1].backward).toEqual([45, 55]);
});

describe("a new interface", () => {
  const noAreas = { ...ladder, buses: ladder.buses.map(({ id }) => ({ id })) };

  it.each([
    ["a whole cut", ["EB", "AD", "CF"], [back("EB"), { id: "AD" }, { id: "CF" }]],
    ["a part of a cut", ["AD", "EB"], [{ id: "AD" }, back("EB")]],
    ["all that meets at a bus", ["AB", "BC", "EB"], [{ id: "AB" }, back("BC"), { id: "EB" }]],
    ["one circuit among other things", ["Coal", "EB", "EB", "none"], [{ id: "EB" }]],
  ])("points one way across %s", (_, ids, members) => {
    expect(membersOf(edits.interfaceFromBranches(noAreas, ids))).toEqual(members);
  });

  it("points one way across any cut whose sides each hold together", () => {
    const side = (name, size) => Array.from({ length: size }, (_, at) => `${name}${at}`);
    const tie = fc.tuple(fc.nat(4), fc.nat(4), fc.boolean());
    const property = fc.property(fc.array(tie, { minLength: 1 }), (ties) => {
      const sides = [side("n", 5), side("s", 5)];
      const chains = sides.flatMap((ids) => ids.slice(1).map((to, at) => ({ id: to, from: ids[at], to })));
      const rungs = ties.map(([n, s, flips], at) => {
        const [from, to] = flips ? [`s${s}`, `n${n}`] : [`n${n}`, `s${s}`];
        return { id: `t${at}`, from, to };
      });
      const grid = { buses: sides.flat().map((id) => ({ id })), circuits: [...chains, ...rungs] };
      const members = membersOf(edits.interfaceFromBranches(grid, side("t", ties.length)));
      expect(new Set(members.map(({ factor = 1 }, at) => (ties[at][2] ? -factor : factor))).size).toBe(1);
    });
    fc.assert(property, { seed: 14 });
  });

  it.each([
    ["South", "North", "South to North", [back("AD"), { id: "EB" }]],
    ["North", undefined, "Out of North", [{ id: "AD" }, back("EB"), { id: "CF" }]],
    [undefined, "Cape", "Into Cape", [{ id: "EF" }, { id: "CF" }]],
  ])("from %s to %s holds their ties", (from, to, id, members) => {
    const made = edits.interfaceBetweenAreas(ladder, from, to);
    expect([made.id, membersOf(made)]).toEqual([id, members]);
    expect(edits.interfaceBetweenAreas(made.study, from, to).id).toBe(`${id}-2`);
  });

  it("takes a further member in its own direction", () => {
    const north = edits.setField(study, cut, "members", [back("AD"), back("CF")]);
    expect(edits.addMember(north, cut, "EB").interfaces[0].members.at(-1)).toEqual({ id: "EB" });
    expect(edits.addMember(north, cut, "AD")).toBe(north);
  });
});

describe("members as text", () => {
  const field = fieldOf("interfaces", "members");

  it.each([
    ["A-B; -C; 0.5 * D", [{ id: "A-B" }, back("C"), { id: "D", factor: 0.5 }]],
    ["1,2, −3,", [{ id: "1" }, { id: "2" }, back("3")]],
    ['+North - City\n- 0,25 x "a;b"', [{ id: "North - City" }, { id: "a;b", factor: -0.25 }]],
  ])("reads %j", (text, value) => expect(edits.parseField(field, text)).toEqual({ value }));

  it.each(["A * 2", "A; -", '"A; B', "2 *"])("refuses %j", (text) => {
    expect(edits.parseField(field, text).error).toContain("is not written as in");
  });

  it("reads back whatever it writes", () => {
    const id = fc.string({ unit: fc.constantFrom(..."aex12 .,;*×-−+\"\\[\n'"), maxLength: 6 });
    const factor = fc.constantFrom(1, -1, 0, 0.5, -1.125, 1e-9, 2e21, 1500);
    const members = fc.array(fc.record({ id, factor }, { requiredKeys: ["id"] }), { minLength: 1 });
    const property = fc.property(
      members,
      fc.constantFrom(".", ","),
      fc.boolean(),
      (value, mark, onScreen) => {
        expect(edits.parseField(field, edits.fieldText(field, value, mark, { onScreen }), { mark })).toEqual({
          value,
        });
      },
    );
    fc.assert(property, { seed: 14, numRuns: 500 });
  });
});
