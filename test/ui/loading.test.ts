import { expect, it } from "vitest";
import { Run } from "../../src/simulation/run.ts";
import { networkOf } from "../../src/ui/diagram/model/network.ts";
import { pictureOf } from "../../src/ui/diagram/model/picture.ts";
import { levelReadings, meanReadings } from "../../src/ui/diagram/model/readings.ts";
import { loadingNote } from "../../src/ui/diagram/model/wording.ts";
import { withEngine } from "../reports/support.ts";
import { drive } from "../support/in-thread.ts";
import { BACKWARD, marginStudy, withoutUnit } from "../support/margin-study.ts";

const palette = { heat: ["light", "half", "heavy", "full"] };

function drawn(study, readings) {
  const { network, colouring, wording } = pictureOf(networkOf(study), readings, "loading", "$", palette);
  const [line] = network.branches;
  return {
    colour: colouring.branch(line),
    note: loadingNote(readings.rated(line.row), readings.branches.get("Line")),
    facts: wording.facts(line).join(", "),
  };
}

const inLevel = async (study, request?) =>
  drawn(study, levelReadings(await withEngine((engine) => engine.solve(study, request)), study));
const inRun = (study) => drawn(study, meanReadings(drive(new Run(study)).result(), study));

it.each([
  ["forward", {}],
  ["backward", BACKWARD],
  ["and only", { capacity: undefined }],
])("a circuit at its %s safe margin is full, in a level and in a run", async (_, line) => {
  const full = { colour: "full", note: " · 100 % of margin" };
  expect(await inLevel(marginStudy(line))).toMatchObject(full);
  expect(inRun(marginStudy(line))).toMatchObject(full);
});

it("a margin the other way does not count", async () => {
  expect(await inLevel(marginStudy({ safeForward: undefined, safeBackward: 10 }))).toMatchObject({
    colour: "half",
    note: " · 60 %",
  });
});

it("an overload is told in MW, beside the capacity", async () => {
  expect((await inLevel(withoutUnit(marginStudy(), "Near"))).facts).toContain(
    "120 % of its safe margin of 100 MW, overloaded by 20 MW, capacity 200 MW, congested",
  );
});

it.each([{ safeForward: 0 }, { safeForward: undefined, capacity: 0 }])(
  "a limit of zero is full: %o",
  async (line) => {
    expect(await inLevel(marginStudy(line))).toMatchObject({ colour: "full", note: "" });
  },
);

it("a circuit that is congested each way in turn is full, though its mean flow is zero", () => {
  const study = marginStudy({ safeBackward: 100 });
  study.periods[0].levels.push({ id: "back", hours: 10 });
  study.buses = [
    { id: "Plant", demand: [0, 120] },
    { id: "Town", demand: [120, 0] },
  ];
  study.thermal[0].cost = [10, 60];
  study.thermal[1] = { ...study.thermal[1], max: 300, cost: [60, 10] };
  expect(inRun(study)).toMatchObject({ colour: "full", note: " · full 100 % of hours" });
});

/** The margin is 100 MW, then 50 MW, and half of those in the hot year. */
function derated() {
  const study = marginStudy({ safeForward: { base: 100, profile: "rating" } });
  study.periods[0].levels.push({ id: "noon", hours: 3 * study.periods[0].levels[0].hours });
  study.thermal[1].max = 120;
  const years = [
    { id: "mild", profiles: {} },
    { id: "hot", profiles: { rating: [0.5, 0.25] } },
  ];
  return { ...study, version: 2, profiles: { rating: [1, 0.5] }, years };
}

it("a limit that varies is that of the shown level and weather year", async () => {
  const study = derated();
  const { facts } = await inLevel(study, { period: study.periods[0].id, level: "noon", year: "hot" });
  expect(facts).toContain("100 % of its safe margin of 25 MW");
});

it("a mean flow is measured against the limit's mean over hours and years", () => {
  expect(inRun(derated()).facts).toContain("100 % of its safe margin of 47 MW");
});
