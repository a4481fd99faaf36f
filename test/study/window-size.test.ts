import { expect, it } from "vitest";
import { checkStudy } from "../../src/study/check.ts";
import { openPypsa } from "../support/pypsa-folder.ts";

const many = (length, make) => Array.from({ length }, (_, index) => make(index));

const studyOf = ({ stores, buses = 1, levels, window }) => ({
  format: "ohmbench-study",
  version: 2,
  window,
  buses: many(buses, (index) => ({ id: `B${index}` })),
  storage: many(stores, (index) => ({ id: `S${index}`, bus: "B0", power: 1, energy: 2 })),
  periods: [{ id: "p", levels: many(levels, (index) => ({ id: `${index}`, hours: 1 })) }],
});

const errorsOf = (study) =>
  checkStudy(study).flatMap(({ severity, message }) => (severity === "error" ? message : []));

it("refuses more than 500 stores in service, with advice", () => {
  const study = studyOf({ stores: 501, levels: 24 });
  expect(errorsOf(study)).toEqual([
    expect.stringMatching(/501, passes the limit of 500 stores.*merge the stores/),
  ]);
  study.storage[0].inService = false;
  expect(errorsOf(study)).toEqual([]);
});

it.each([
  [{ stores: 500, levels: 168 }, 24],
  [{ stores: 219, levels: 168 }, 96],
  [{ stores: 1, buses: 5000, levels: 744, window: 744 }, 480],
  [{ stores: 1, levels: 17_520, window: 17_520 }, 9984],
])("refuses the windows of %j, and names a length that fits", (shape, window) => {
  expect(errorsOf(studyOf(shape))).toEqual([expect.stringContaining(`Set window to ${window} or less`)]);
  expect(errorsOf(studyOf({ ...shape, window }))).toEqual([]);
});

it("takes a week of 218 stores", () => {
  expect(errorsOf(studyOf({ stores: 218, levels: 168 }))).toEqual([]);
});

it("cuts a PyPSA network that is too large for one window, and says so", async () => {
  const { window, notes } = await openPypsa({
    "snapshots.csv": `,snapshot\n${many(72, (hour) => `${hour},${new Date(Date.UTC(2030, 0, 1, hour)).toISOString().slice(0, 19)}`).join("\n")}\n`,
    "storage_units.csv": `name,bus,p_nom\n${many(450, (index) => `S${index},A,1`).join("\n")}\n`,
  });
  expect(window).toBe(24);
  expect(notes).toContain("too large to solve its 72 snapshots together");
});
