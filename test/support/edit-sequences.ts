import fc from "fast-check";
import { CATALOGUE, ELEMENT_TABLES, EQUIPMENT_TABLES, flatFields } from "../../src/study/catalogue.ts";
import * as edits from "../../src/study/edits/index.ts";
import { setPeriodCells } from "../../src/study/edits/period-rows.ts";
import { changeForm } from "../../src/study/edits/series-forms.ts";
import { allSeries } from "../../src/study/edits/series.ts";
import { applyTemplate, SCOPE_TEMPLATES } from "../../src/study/edits/templates.ts";
import * as years from "../../src/study/edits/years.ts";
import { EXAMPLES } from "../../src/study/examples/index.ts";

/** The valley example with a link, a profile, a renewable unit and dry values, so that every kind of field is there. */
export function richStudy() {
  const study = EXAMPLES.find(({ id }) => id === "valley").create();
  study.profiles = { wind: [0.2, 0.4, 0.6, 1] };
  study.links = [{ id: "Cable", from: "Port", to: "Cape", capacityForward: 50 }];
  study.renewables = [{ id: "Farm", bus: "Cape", max: { base: 80, profile: "wind" } }];
  study.hydro[0].dry = { reference: [110, 55, 60, 25] };
  return study;
}

/** The same in version 2, with a store, a flexible unit, joined periods and weather years. */
export function richStudyInTime() {
  const study = { ...richStudy(), version: 2 };
  study.storage = [
    { id: "Lake", bus: "Mill", power: [9, 8, 7, 6], energy: 90, inflow: { base: 5, profile: "wind" } },
  ];
  study.hydro[0].flexible = true;
  study.periods.forEach((period, row) => Object.assign(period, { cycles: 30, continues: row > 0 }));
  study.years = [
    { id: "half", weight: 2, profiles: { wind: study.profiles.wind.map((value) => value / 2) } },
    { id: "own", profiles: {} },
  ];
  return study;
}

/** The same with repeated ids, references to nothing and values of the wrong type. */
export function brokenStudy() {
  const study = JSON.parse(JSON.stringify(richStudy()));
  study.buses.push({ id: "City", demand: [1, 2] }, { id: 7, position: "here" }, {});
  study.circuits.push({ id: "Coal", from: "Nowhere", to: 7, maintenance: "summer" });
  study.hydro.push({ id: null, dry: 5, max: { base: "x", profile: "none" } });
  study.periods.push(
    { id: "winter", levels: [null, { hours: "8" }] },
    { id: "void", levels: 3, hydrology: [] },
  );
  study.profiles.bad = "text";
  study.storage = [null, 3];
  study.years = [{ profiles: 5 }, { id: 1, profiles: { wind: [1] } }];
  return study;
}

export function deepFreeze(value) {
  if (typeof value !== "object" || value === null || Object.isFrozen(value)) return value;
  Object.values(value).forEach(deepFreeze);
  return Object.freeze(value);
}

const pick = (items, n) => items[n % items.length];
const refsIn = (study, tables) =>
  tables.flatMap((table) =>
    edits.rowsOf(study, table).map(({ id }, row) => ({ table, id: edits.idText(id), row })),
  );
const some = (study, tables, n) => [pick(refsIn(study, tables), n) ?? []].flat();
const ALL = [...ELEMENT_TABLES, "periods"];
const NAMES = ["A", "__proto__", "constructor", "City", "summer", "1", "wind"];
const level = (study, n) => n % Math.max(1, edits.scopeLevels(study).length);
const profile = (study, n) => pick(edits.profileNames(study), n) ?? "";
const step = (n) => (n % 2 === 0 ? 1 : -1);

/** Edits that leave a sound study sound. Each takes the study and two numbers that choose what it works on. */
export const SOUND_EDITS = {
  add: (study, a) => (study.buses.length < 2 ? study : edits.addElement(study, pick(ALL, a)).study),
  duplicate: (study, a, b) =>
    edits.duplicateElements(study, [...some(study, ALL, a), ...some(study, ALL, b)]).study,
  remove: (study, a) => {
    const refs = some(study, ALL, a).filter(({ table }) => study[table].length > 1);
    return edits.deleteElements(study, refs);
  },
  rename: (study, a, b) =>
    some(study, ALL, a)
      .filter(({ table }) => edits.whyNotId(study, table, pick(NAMES, b)) === undefined)
      .reduce((next, ref) => edits.setField(next, ref, "id", pick(NAMES, b)), study),
  move: (study, a, b) =>
    edits.moveBuses(study, new Map(some(study, ["buses"], a).map(({ id }) => [id, { x: a, y: b }]))),
  maintain: (study, a, b) =>
    edits.setMaintenance(
      study,
      some(study, EQUIPMENT_TABLES, a),
      some(study, ["periods"], b).map(({ id }) => id),
      b % 3 > 0,
    ),
  addLevel: (study, a) => edits.addLevels(study, a % study.periods.length),
  duplicateLevel: (study, a) => edits.duplicateLevels(study, [level(study, a)]),
  deleteLevel: (study, a) =>
    edits.scopeLevels(study).length > 1 ? edits.deleteLevels(study, [level(study, a)]) : study,
  moveLevel: (study, a, b) => edits.moveLevel(study, level(study, a), step(b)),
  movePeriod: (study, a, b) => edits.movePeriod(study, a % study.periods.length, step(b)),
  template: (study, a, b) => applyTemplate(study, pick(SCOPE_TEMPLATES, a), b % 2 ? "carried" : "typical"),
  form: (study, a, b) => {
    const use = pick(
      allSeries(study).filter(({ table }) => table === "buses"),
      a,
    );
    return use ? changeForm(study, use, use.field, pick(["constant", "list", "profile"], b)) : study;
  },
  regroup: (study, a) => {
    const cut = edits.scopeLevels(study)[level(study, a)];
    if (!cut || edits.whyNotId(study, "periods", `part-${a}`)) return study;
    const isCut = ({ periodRow, place }) => periodRow === cut.periodRow && place >= cut.place;
    const ids = edits.scopeLevels(study).map((one) => (isCut(one) ? `part-${a}` : one.periodId));
    return edits.regroupLevels(study, ids);
  },
  copyProfile: (study, a, b) =>
    edits.whyNotProfileName(study, pick(NAMES, b))
      ? study
      : edits.copyProfile(study, profile(study, a), pick(NAMES, b)),
  year: (study, a, b) =>
    study.years
      ? pick([years.duplicateYear, years.deleteYear, (now) => years.addYear(now)], b)(study, a % 3)
      : study,
  renameProfile: (study, a, b) => edits.renameProfile(study, profile(study, a), pick(NAMES, b)),
  deleteProfile: (study, a, b) => edits.deleteProfile(study, profile(study, a), b % 2 ? "values" : "base"),
};

const VALUES = [undefined, null, -1, 0.5, 70, "", "City", "text", [1, 2], true, { base: 2, profile: "wind" }];
const PERIOD_CELLS = [
  "period",
  "id",
  "hours",
  "demandScale",
  "hydrology.low",
  "hydrology.high",
  "cycles",
  "continues",
];

export const ALL_EDITS = {
  ...SOUND_EDITS,
  setAnything: (study, a, b) =>
    some(study, ALL, a).reduce(
      (next, ref) =>
        edits.setField(next, ref, pick(flatFields(CATALOGUE[ref.table].fields), b).name, pick(VALUES, a + b)),
      study,
    ),
  pastePeriods: (study, a, b) => {
    const cells = [a, a + b].map((n) => ({
      row: n % 8,
      field: pick(PERIOD_CELLS, b),
      value: pick(VALUES, n),
    }));
    return setPeriodCells(study, cells, a % 3);
  },
};

/** Lists of edits, each as its name and its two numbers. */
export const sequencesOf = (kinds: object) =>
  fc.array(fc.tuple(fc.constantFrom(...Object.keys(kinds)), fc.nat(999), fc.nat(999)), {
    minLength: 1,
    maxLength: 25,
    size: "max",
  });
