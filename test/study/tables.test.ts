// What every table of the catalogue must do. A new table is held to all of it without a line here.
import { describe, expect, it } from "vitest";
import { compileNetwork } from "../../src/dispatch/model/network.ts";
import { writeStudy } from "../../src/formats/export.ts";
import { openFiles } from "../../src/formats/open.ts";
import { kindOfTable } from "../../src/formats/study-tables/layout.ts";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { studyTables } from "../../src/formats/study-tables/write-study.ts";
import { toCsvFiles } from "../../src/formats/tables/write.ts";
import { elementsOf } from "../../src/reports/elements.ts";
import { Draws, isRandom } from "../../src/simulation/draws.ts";
import { CATALOGUE, ELEMENT_TABLES, fieldOf, TABLE_NAMES } from "../../src/study/catalogue.ts";
import { checkStudy } from "../../src/study/check.ts";
import { studyDifferences } from "../../src/study/differences.ts";
import * as edits from "../../src/study/edits/index.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { withNeededVersion } from "../../src/study/version.ts";
import { keyOf, networkOf } from "../../src/ui/diagram/model/network.ts";
import { filesOf, openOne } from "../support/input-files.ts";
import { twoBuses } from "../support/small-studies.ts";

const errorsOf = (study) => checkStudy(study).filter(({ severity }) => severity === "error");
const fieldsOfKind = (kind) =>
  TABLE_NAMES.flatMap((table) =>
    CATALOGUE[table].fields.filter((field) => field.kind === kind).map(({ name }) => [table, name]),
  );

function withRow(table, fields = {}) {
  const base = twoBuses({ buses: [{ id: "A" }, { id: "B", demand: 100 }, { id: "C" }] });
  const { study, ref } = edits.addElement(base, table, fields);
  return { base, study: withNeededVersion(study), ref };
}

it.each(TABLE_NAMES)("%s is declared with fields that it has, and names that are its own", (table) => {
  const { leading, starter = {}, aliases, label } = CATALOGUE[table];
  expect([...leading, ...Object.keys(starter)].filter((name) => !fieldOf(table, name))).toEqual([]);
  expect(new Set([table, label, ...aliases].map(kindOfTable))).toEqual(new Set([table]));
});

describe.each(ELEMENT_TABLES)("a new row of %s", (table) => {
  const { base, study, ref } = withRow(table);

  it("is sound, and makes another study", () => {
    expect(errorsOf(study)).toEqual([]);
    expect(fingerprint(study)).not.toBe(fingerprint(base));
    expect(studyDifferences(base, study)).toMatchObject([{ change: "added", ...ref }]);
  });

  it.each(["json", "zip", "xlsx"])("comes back from %s", async (format) => {
    const { data } = await writeStudy(study, format, "grid");
    expect((await openOne(`grid.${format}`, data)).study).toEqual(study);
  });

  it("keeps its version's meaning in tables", async () => {
    const first = { ...study, version: 1 };
    const files = toCsvFiles(studyTables(first));
    expect((await openFiles(files)).study).toEqual(first);
    const withoutSettings = toCsvFiles(studyTables(study).filter(({ name }) => name !== "settings"));
    expect((await openFiles(withoutSettings)).study.version).toBe(CATALOGUE[table].since ?? 1);
  });

  it("is written to a MATPOWER case, or said to be left out", async () => {
    const [before, after] = await Promise.all(
      [base, study].map((one) => writeStudy(one, "matpower", "grid")),
    );
    expect(after.data === before.data).toBe(
      after.warnings.join().includes(`has no ${CATALOGUE[table].label.toLowerCase()}`),
    );
  });
});

describe.each(fieldsOfKind("bus"))("%s.%s", (table, field) => {
  const { study, ref } = withRow(table, { [field]: "C" });
  const bus = { table: "buses", id: "C" };

  it("follows its bus's new id", () => {
    expect(edits.findRow(edits.setField(study, bus, "id", "Cape"), ref)[field]).toBe("Cape");
  });

  it("takes its row along when the bus is deleted, with notice", () => {
    expect(edits.consequencesOfDeleting(study, [bus])).toEqual([`1 ${CATALOGUE[table].singular}: ${ref.id}`]);
    expect(edits.findRow(edits.deleteElements(study, [bus]), ref)).toBeUndefined();
  });

  it("must name a bus", () => {
    expect(errorsOf(edits.setField(study, ref, field, "Nowhere"))).toMatchObject([{ ...ref, field }]);
  });

  it("is drawn at its bus", () => {
    const { branches, units } = networkOf(study).buses[2];
    expect([...branches, ...units].map(({ key }) => key)).toEqual([keyOf(ref)]);
  });
});

describe.each(TABLE_NAMES.filter((table) => fieldOf(table, "outageRate")))(
  "a row of %s that can fail",
  (table) => {
    const { base, study, ref } = withRow(table, { outageRate: 0.5 });

    it("makes the study random, and is out in some samples", () => {
      expect([isRandom(base), isRandom(study)]).toEqual([false, true]);
      const network = compileNetwork(study);
      const index = network.equipment.findIndex(({ id }) => id === ref.id);
      const draws = new Draws(network);
      const states = Array.from({ length: 40 }, (_, sample) => draws.period(sample + 1, 0).available[index]);
      expect(new Set(states)).toEqual(new Set([0, 1]));
    });

    it("keeps its maintenance when the period is renamed", () => {
      const planned = edits.setMaintenance(study, [ref], ["p"], true);
      const renamed = edits.setField(planned, { table: "periods", id: "p" }, "id", "winter");
      expect(edits.findRow(renamed, ref).maintenance).toEqual(["winter"]);
    });

    it("shares its ids with the other equipment, by which reports find it", () => {
      expect(errorsOf(edits.setField(study, ref, "id", "G"))).toMatchObject([{ field: "id" }]);
      expect(elementsOf(study).equipment.get(ref.id).ref).toEqual(ref);
    });
  },
);

it.each(fieldsOfKind("series"))("%s.%s keeps in step with the levels", (table, field) => {
  const { study, ref } = withRow(table, { [field]: [7] });
  expect(edits.findRow(edits.duplicateLevels(study, [0]), ref)[field]).toEqual([7, 7]);
});

it.each([
  ["buses", "demand"],
  ["thermal", "max"],
  ["hydro", "reference"],
  ["renewables", "max"],
])("a column of series that is named as a row of %s is its %s", async (table, field) => {
  const { study, ref } = withRow(table);
  const { outcome } = await previewTable(study, filesOf({ "series.csv": `level,${ref.id}\nl,7\n` }));
  expect(edits.findRow(outcome.study, ref)[field]).toEqual([7]);
});
