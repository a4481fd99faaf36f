import { describe, expect, it } from "vitest";
import { previewTable } from "../../src/formats/study-tables/merge-table.ts";
import { studyTables } from "../../src/formats/study-tables/write-study.ts";
import { toCsvFiles } from "../../src/formats/tables/write.ts";
import { checkStudy, hasErrors } from "../../src/study/check.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { demandOf, filesOf, hoursOf } from "../support/input-files.ts";

const valley = exampleStudy("valley");
const preview = (text, choices?, name = "new.csv") =>
  previewTable(valley, filesOf({ [name]: text }), choices);

describe("one table brought into a study", () => {
  it("changes nothing when it is the study's own", async () => {
    for (const file of toCsvFiles(studyTables(valley).filter(({ rows }) => rows.length > 1))) {
      expect((await previewTable(valley, [file])).outcome.study, file.path).toEqual(valley);
    }
  });

  it("adds and updates by id, and leaves an empty cell's value alone", async () => {
    const { kind, outcome } = await preview("id,bus,max,cost\nGas,,,70\nNew,Cape,5,9\n");
    expect(kind).toBe("thermal");
    expect(outcome.study.thermal).toEqual([
      valley.thermal[0],
      { ...valley.thermal[1], cost: 70 },
      ...valley.thermal.slice(2),
      { id: "New", bus: "Cape", max: 5, cost: 9 },
    ]);
  });

  it("names what replacing deletes", async () => {
    const { outcome } = await preview("id,bus,max,cost\nGas,City,1,2\n", { replace: true });
    expect(outcome.study.thermal).toEqual([{ id: "Gas", bus: "City", max: 1, cost: 2 }]);
    expect(outcome.leftOut.join()).toMatch(/deleted: "Coal", "Peaker", "Diesel"/);
  });

  it("shows unknown columns, and reads them as matched, in their own units", async () => {
    const text = "Kraftwerk;bus;Leistung (kW);cost\nNeu;Cape;2500;9,5\n";
    const before = await preview(text);
    expect(before.columns.map(({ target, samples }) => [target, samples[0]])).toEqual([
      ["", "Neu"],
      ["bus", "Cape"],
      ["", "2500"],
      ["cost", "9,5"],
    ]);
    expect(before.outcome).toMatch(/no column id/);
    const { outcome } = await preview(text, { matches: { 0: "id", 2: "max" } });
    expect(outcome.study.thermal.at(-1)).toEqual({ id: "Neu", bus: "Cape", max: 2.5, cost: 9.5 });
  });

  it("gives a series to the element that it is named for", async () => {
    const { outcome } = await preview("City,wind\n1,0.1\n2,0.2\n3,0.3\n4,0.4\n", { kind: "series" });
    expect([outcome.study.buses[2].demand, outcome.study.profiles]).toEqual([
      [1, 2, 3, 4],
      { wind: [0.1, 0.2, 0.3, 0.4] },
    ]);
  });

  it("makes levels of an hourly total, and says what goes with the old ones", async () => {
    const rows = Array.from(
      { length: 1416 },
      (_, at) => `${new Date(Date.UTC(2030, 0, 1, at)).toISOString()},${400 + (at % 2) * 100}`,
    );
    const { outcome } = await preview(`Timestamp,Load (MW)\n${rows.join("\n")}`);
    const { study, leftOut } = outcome;
    expect([study.periods.map(({ id }) => id), hoursOf(study), demandOf(study)]).toEqual([
      ["2030-01", "2030-02"],
      1416,
      expect.closeTo(1416 * 450, 5),
    ]);
    expect(hasErrors(checkStudy(study))).toBe(false);
    expect(leftOut.join()).toMatch(/hydrology.*Maintenance.*"Peaker"/);
  });
});
