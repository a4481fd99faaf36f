import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkStudy } from "../../src/study/check.ts";
import { withDailyCycles } from "../../src/study/edits/cycles.ts";
import * as edits from "../../src/study/edits/index.ts";
import { setPeriodCells } from "../../src/study/edits/period-rows.ts";
import { changeForm, meanOf, seriesValues } from "../../src/study/edits/series-forms.ts";
import { allSeries } from "../../src/study/edits/series.ts";
import { applyTemplate, SCOPE_TEMPLATES } from "../../src/study/edits/templates.ts";
import { asWritten, versionAfterEdit } from "../../src/study/version.ts";
import {
  brokenStudy,
  deepFreeze,
  richStudy,
  richStudyInTime,
  sequencesOf,
  SOUND_EDITS,
} from "../support/edit-sequences.ts";

const study = deepFreeze(richStudy());
const bus = (id) => ({ table: "buses", id });
const ids = (rows) => rows.map(({ id }) => id);
const errorsOf = (edited) =>
  checkStudy(edited).flatMap(({ severity, message }) => (severity === "error" ? message : []));

test("structural edits leave no reference dangling and no series out of step", () => {
  const property = fc.property(sequencesOf(SOUND_EDITS), (sequence) => {
    let edited = study;
    for (const [name, a, b] of sequence) {
      edited = deepFreeze(SOUND_EDITS[name](edited, a, b));
      expect(errorsOf(edited), name).toEqual([]);
    }
  });
  fc.assert(property, { seed: 4, numRuns: 150 });
}, 60_000);

describe("storage, cycles and weather years", () => {
  const timed = deepFreeze(richStudyInTime());
  const joins = (edited) => edited.periods.map(({ id, continues }) => (continues ? `+${id}` : id));

  test("stay whole under structural edits, and each year's values stay with their levels", () => {
    const property = fc.property(sequencesOf(SOUND_EDITS), (sequence) => {
      let edited = timed;
      for (const [name, a, b] of sequence) {
        edited = deepFreeze(SOUND_EDITS[name](edited, a, b));
        expect(errorsOf(edited), name).toEqual([]);
        expect(edited.periods[0].continues, name).toBeFalsy();
        expect(
          edited.periods.every(({ cycles }) => cycles > 1),
          name,
        ).toBe(true);
        const half = edited.years?.find(({ id }) => id === "half");
        for (const [profile, values] of Object.entries(half?.profiles ?? {}))
          values.forEach((value, at) => expect(2 * value).toBeCloseTo(edited.profiles[profile][at], 9));
        const followed = edited.renewables?.find(({ id }) => id === "Farm")?.max.profile;
        if (half && followed) expect(Object.keys(half.profiles), name).toContain(followed);
      }
    });
    fc.assert(property, { seed: 5, numRuns: 100 });
  }, 60_000);

  test("a period continues only one of its own chain", () => {
    const period = (id) => [{ table: "periods", id }];
    const three = edits.addRows(timed, "periods", 1);
    expect(joins(three)).toEqual(["winter", "+summer", "+period-3"]);
    expect(joins(edits.movePeriod(three, 0, 1))).toEqual(["summer", "+winter", "+period-3"]);
    expect(joins(edits.deleteElements(three, period("winter")))).toEqual(["summer", "+period-3"]);
    const apart = setPeriodCells(three, [{ row: 5, field: "continues", value: undefined }]);
    expect(joins(edits.movePeriod(apart, 2, -1))).toEqual(["winter", "period-3", "summer"]);
  });

  test("a template gives cycles only to a study that they matter to", () => {
    expect(applyTemplate(timed, SCOPE_TEMPLATES[0], "carried").periods[1].cycles).toBe(28);
    const plain = applyTemplate(study, SCOPE_TEMPLATES[0], "carried");
    expect(plain.periods[1]).not.toHaveProperty("cycles");
    expect(withDailyCycles(plain).periods[1].cycles).toBe(28);
  });

  test("a study is of version 1 again once its last store is gone", () => {
    const { study: added, ref } = edits.addElement(study, "storage");
    expect(asWritten(edits.deleteElements({ ...added, version: 2 }, [ref]))).toEqual(study);
  });

  test("that version 1 ignores follow the levels, and only a new store puts them into effect", () => {
    const ignored = { ...study, storage: timed.storage, years: timed.years };
    const shorter = versionAfterEdit(ignored, edits.deleteLevels(ignored, [0])).study;
    expect(shorter).toMatchObject({ version: 1, storage: [{ power: [8, 7, 6] }] });
    const { study: raised, woken } = versionAfterEdit(shorter, edits.addRows(shorter, "storage", 1));
    expect([raised.version, woken.map(({ field }) => field)]).toEqual([2, ["storage", "years"]]);
    expect(errorsOf(raised)).toEqual([]);
  });
});

describe("fields", () => {
  test("an edit shares all that it does not touch, and the same value changes nothing", () => {
    const edited = edits.setField(study, bus("City"), "demand", 1);
    expect(edited.buses[2]).toEqual({ id: "City", demand: 1 });
    expect(edited.buses[1]).toBe(study.buses[1]);
    expect(edited.circuits).toBe(study.circuits);
    expect(edits.setField(study, bus("Mill"), "demand", [60, 60, 45, 20])).toBe(study);
  });

  test("a nested object goes with its last field", () => {
    const edited = edits.setField(study, { table: "hydro", id: "Falls" }, "dry.reference", undefined);
    expect(edited.hydro[0]).not.toHaveProperty("dry");
  });

  test("a renamed bus, period or profile is followed by all that refers to it", () => {
    const renamed = edits.setField(study, bus("Cape"), "id", "__proto__");
    expect([
      renamed.circuits[6].to,
      renamed.links[0].to,
      renamed.thermal[3].bus,
      renamed.renewables[0].bus,
    ]).toEqual(Array(4).fill("__proto__"));
    expect(
      edits.setField(study, { table: "periods", id: "summer" }, "id", "dry").thermal[2].maintenance,
    ).toEqual(["dry"]);
    const gale = edits.renameProfile(study, "wind", "__proto__");
    expect(Object.keys(gale.profiles)).toEqual(["__proto__"]);
    expect(gale.renewables[0].max).toEqual({ base: 80, profile: "__proto__" });
  });

  test("ids pasted in another order rewire nothing", () => {
    const swapped = edits.setCells(study, "buses", [
      { row: 0, field: "id", value: "North" },
      { row: 1, field: "id", value: "Dam" },
    ]);
    expect(ids(swapped.buses).slice(0, 2)).toEqual(["North", "Dam"]);
    expect(swapped.circuits).toBe(study.circuits);
  });

  test("renaming or deleting one of two buses with the same id leaves the other its equipment", () => {
    const broken = brokenStudy();
    const second = { ...bus("City"), row: 6 };
    for (const mended of [
      edits.setField(broken, second, "id", "Town"),
      edits.deleteElements(broken, [second]),
    ]) {
      expect(ids(mended.buses).filter((id) => id === "City")).toHaveLength(1);
      expect(mended.buses[2]).toBe(broken.buses[2]);
      expect(mended.thermal).toBe(broken.thermal);
    }
  });

  test("an id must be free among all equipment", () => {
    expect(edits.whyNotId(study, "thermal", "Spur-A")).toBe(
      'There is already a circuit with the id "Spur-A".',
    );
    expect(edits.whyNotId(study, "buses", "Spur-A")).toBeUndefined();
  });
});

describe("rows", () => {
  test("deleting a bus takes exactly what it announces", () => {
    expect(edits.consequencesOfDeleting(study, [bus("Cape")])).toEqual([
      "1 circuit: Spur-B",
      "1 link: Cable",
      "1 thermal unit: Diesel",
      "1 renewable unit: Farm",
    ]);
    const smaller = edits.deleteElements(study, [bus("Cape")]);
    expect([smaller.circuits.length, smaller.links, ids(smaller.thermal), smaller.renewables]).toEqual([
      6,
      [],
      ["Coal", "Gas", "Peaker"],
      [],
    ]);
  });

  test("deleting a period takes its values and its maintenance", () => {
    const summer = [{ table: "periods", id: "summer" }];
    expect(edits.consequencesOfDeleting(study, summer)).toEqual([
      "2 levels: peak, off-peak",
      "2 values in each series: 4 lists and 1 profile",
      "The maintenance planned then for Dam-City, Peaker",
    ]);
    const shorter = edits.deleteElements(study, summer);
    expect(shorter.hydro[0].dry.reference).toEqual([110, 55]);
    expect(shorter.thermal[2]).not.toHaveProperty("maintenance");
  });

  test("a unit copied with its bus stands at the copy", () => {
    const { study: larger, refs } = edits.duplicateElements(study, [
      bus("Port"),
      { table: "thermal", id: "Coal" },
    ]);
    expect(ids(refs)).toEqual(["Port-2", "Coal-2"]);
    expect(larger.thermal[1]).toEqual({ ...study.thermal[0], id: "Coal-2", bus: "Port-2" });
  });
});

describe("levels and series", () => {
  test.each([
    ["adding", (s) => edits.addLevels(s, 0), [220, 110, 110, 120, 50], [0.2, 0.4, 0.4, 0.6, 1]],
    ["deleting", (s) => edits.deleteLevels(s, [1]), [220, 120, 50], [0.2, 0.6, 1]],
    ["moving", (s) => edits.movePeriod(s, 0, 1), [120, 50, 220, 110], [0.6, 1, 0.2, 0.4]],
  ])("%s keeps each value with its level", (_, change, reference, wind) => {
    expect(change(study).hydro[0].reference).toEqual(reference);
    expect(change(study).profiles.wind).toEqual(wind);
  });

  test.each(SCOPE_TEMPLATES)("$title has 8,760 hours and keeps every series' mean", (template) => {
    const year = applyTemplate(study, template, "carried");
    expect(edits.scopeLevels(year).reduce((sum, { hours }) => sum + hours, 0)).toBe(8760);
    const means = (of) => allSeries(of).map(({ series }) => meanOf(of, seriesValues(of, series)));
    expect(means(year)).toEqual(means(study).map((mean) => expect.closeTo(mean, 7)));
  });

  test("a template carries hydrology and maintenance to the same time of year", () => {
    const year = applyTemplate(study, SCOPE_TEMPLATES[0], "carried");
    expect(year.thermal[2].maintenance).toEqual(["Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]);
    expect([year.periods[0].hydrology.mode, year.periods[11].hydrology.mode]).toEqual([1, 0.9]);
  });

  test("a series keeps its values as a profile, and its energy as a constant", () => {
    const shaped = changeForm(study, bus("Mill"), "demand", "profile");
    expect(shaped.buses[4].demand).toEqual({ base: 60, profile: "Mill demand" });
    expect(changeForm(shaped, bus("Mill"), "demand", "list").buses[4].demand).toEqual([60, 60, 45, 20]);
    expect(changeForm(study, bus("Mill"), "demand", "constant").buses[4].demand).toBeCloseTo(
      (60 * 4380 + 45 * 1400 + 20 * 2980) / 8760,
      8,
    );
  });

  test("the users of a deleted profile keep their values or their base", () => {
    expect(edits.deleteProfile(study, "wind", "values").renewables[0].max).toEqual([16, 32, 48, 80]);
    expect(edits.deleteProfile(study, "wind", "base").renewables[0].max).toBe(80);
  });

  test("a column of period ids regroups the levels, and maintenance follows", () => {
    const column = ["a", "a", "b", "c", "c"].map((value, row) => ({ row, field: "period", value }));
    const regrouped = setPeriodCells(study, column, 1);
    expect(regrouped.periods.map(({ id, levels }) => [id, levels.length])).toEqual([
      ["a", 2],
      ["b", 1],
      ["c", 2],
    ]);
    expect(regrouped.thermal[2].maintenance).toEqual(["b", "c"]);
    expect(errorsOf(regrouped)).toEqual([]);
  });

  test("a triangle is whole or absent", () => {
    const flat = setPeriodCells(study, [{ row: 1, field: "hydrology.low", value: undefined }]);
    expect(flat.periods[0]).not.toHaveProperty("hydrology");
    expect(
      setPeriodCells(flat, [{ row: 0, field: "hydrology.low", value: 0.4 }]).periods[0].hydrology,
    ).toEqual({ low: 0.4, mode: 1, high: 1 });
  });
});
