import { describe, expect, it } from "vitest";
import { writeStudy } from "../../src/formats/export.ts";
import { decodeLink, encodeLink } from "../../src/formats/link.ts";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { checkStudy } from "../../src/study/check.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { filesOf, openFolder, openOne } from "../support/input-files.ts";

const valley = exampleStudy("valley");
const line = { from: "A", to: "B", r: 0, x: 0.1 };
const secure = {
  format: "ohmbench-study",
  version: 2,
  name: "Secure",
  contingencies: "all",
  buses: [{ id: "A" }, { id: "B" }],
  circuits: [
    {
      id: "12",
      ...line,
      capacity: [90, 80],
      safeForward: { base: 50, profile: "air" },
      emergencyCapacity: [99, 88],
    },
    { id: "=a; b", ...line, contingency: false, monitored: false },
  ],
  links: [{ id: "Total", from: "A", to: "B", capacityBackward: [5, 0], cost: [1, 2] }],
  interfaces: [
    { id: "I1", members: [{ id: "12", factor: -1 }], forward: [70, 60], overloadCost: 5 },
    {
      id: "I2",
      members: [{ id: "=a; b", factor: -0.125 }, { id: "12" }],
      backward: { base: 9, profile: "air" },
    },
    { id: "I3", members: [{ id: "Total" }] },
  ],
  periods: [{ id: "p", levels: ["day", "night"].map((id) => ({ id, hours: 12 })) }],
  profiles: { air: [1, 1.1] },
  penalties: { security: 500 },
};

describe.each([
  ["interfaces and limits that vary", secure],
  ["the same in version 1, where they are errors and strays", { ...secure, version: 1 }],
])("%s", (_, study) => {
  it.each(["json", "zip", "xlsx"])("come back from %s", async (format) => {
    const { data } = await writeStudy(study, format, "grid");
    expect((await openOne(`grid.${format}`, data)).study).toEqual(study);
  });

  it("come back from a link", () => expect(decodeLink(encodeLink(study))).toEqual(study));
});

describe("an emergency rating", () => {
  const circuit = (headings, cells) =>
    openFolder({
      "buses.csv": "id\nA\nB\n",
      "circuits.csv": `id,from,to,r,x,${headings}\nL,A,B,0,0.1,${cells}\n`,
    });

  it.each([
    ["rating,Emergency rating (GW)", "100,0.12"],
    ["RATE_A,RATE_B,RATE_C", "100,110,120"],
    ["rateA,rateB,rateC", "100,120,0"],
    ["Rate A (MVA),Rate C (MVA)", "100,120"],
    ["capacity,LTE Rating,STE Rating", "100,110,120"],
  ])("is read under %s", async (headings, cells) => {
    const { study } = await circuit(headings, cells);
    expect(study).toMatchObject({ version: 2, circuits: [{ capacity: 100, emergencyCapacity: 120 }] });
  });

  it.each(["100,90", "0,90"])("is left out and named where rate A and rate C are %s", async (cells) => {
    const { study, leftOut } = await circuit("rateA,rateC", cells);
    expect([study.version, study.circuits[0].emergencyCapacity]).toEqual([1, undefined]);
    expect(leftOut.join()).toMatch(/rateC where it is below the capacity.*"L"/);
  });

  it("is an error below the capacity under the study's own heading", async () => {
    const { study } = await circuit("capacity,emergencyCapacity", "100,90");
    expect(checkStudy(study)).toMatchObject([{ severity: "error", field: "emergencyCapacity" }]);
  });

  it("is compared with the capacity that the open study has", async () => {
    const table = "id,rateC\nDam-North,300\nDam-City,150\nNorth-City,0\n";
    const { outcome } = await previewTable(valley, filesOf({ "circuits.csv": table }));
    expect(outcome.study.circuits.flatMap((one) => one.emergencyCapacity ?? [])).toEqual([300]);
  });
});

describe("a table brought into a study of version 1", () => {
  const levels = valley.periods.flatMap(({ id, levels }) => levels.map((level) => `${id},${level.id}`));

  it.each([
    [
      'Flowgate;Lines;Limit (MW);Reverse limit\nIn;"Dam-City, -Spur-A, 0,5 * North-City";270;\n',
      {
        interfaces: [
          { id: "In", forward: 270, members: [{}, { factor: -1 }, { id: "North-City", factor: 0.5 }] },
        ],
      },
    ],
    [`period,level,Dam-North\n${levels.map((key) => `${key},250\n`).join("")}`, {}],
    [`id,from,capacity\nDam-North,Dam,${levels.map(() => 250).join("; ")}\n`, {}],
  ])("makes it version 2: %j", async (text, expected) => {
    const { outcome } = await previewTable(valley, filesOf({ "new.csv": text }));
    expect(outcome.study).toMatchObject({ version: 2, ...expected });
    expect(checkStudy(outcome.study)).toEqual(checkStudy(valley));
  });
});
