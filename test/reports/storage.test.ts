import { describe, expect, it } from "vitest";
import { reportText } from "../../src/cli/terminal/report-text.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { fictitiousFinding } from "../../src/reports/findings.ts";
import { levelPenalties, scopePenalties } from "../../src/reports/penalties.ts";
import { allTables } from "../../src/reports/tables/all-tables.ts";
import { fictitiousTable } from "../../src/reports/tables/run-tables.ts";
import { writeReport } from "../../src/reports/write.ts";
import { compareRow } from "../../src/simulation/compare-rows.ts";
import { Comparison } from "../../src/simulation/comparison.ts";
import { Diff } from "../../src/simulation/diff.ts";
import { explainRequest } from "../../src/simulation/replay.ts";
import { Run } from "../../src/simulation/run.ts";
import { drive, highs } from "../support/in-thread.ts";
import { twoBuses, windowedStudy } from "../support/run-studies.ts";
import { text } from "./support.ts";

const planned = { planned: true };
const levelOf = (study, request = {}) => ({
  kind: "level",
  study,
  result: explainRequest(new LevelSolver(highs, study), request),
});
const runOf = (study) => ({ kind: "run", study, result: drive(new Run(study, planned)).result() });
const diffOf = (study) => ({
  kind: "diff",
  base: study,
  study: twoBuses(),
  files: ["base", "plan"],
  result: drive(new Diff(study, twoBuses(), undefined, false, planned)).result(),
});

describe.each([
  ["level", levelOf],
  ["run", runOf],
  ["diff", diffOf],
])("the report of a %s", (_, reportOf) => {
  const forms = async (report) => [
    reportText(report),
    JSON.stringify(allTables(report), (key, value) => (key === "help" ? undefined : value)),
    text(await writeReport(report, "html")),
  ];

  it("shows the stores and their totals", async () => {
    const report = reportOf(windowedStudy());
    for (const form of await forms(report))
      expect(form).toMatch(/Discharging[^]*Results by store[^]*Battery/);
    expect(text(await writeReport({ ...report, table: "storage" }, "csv"))).toMatch(
      /Store,.*Discharge.*\s+Battery/,
    );
  });

  it("says nothing of them where there are none, unless their table is asked for", async () => {
    const report = reportOf(twoBuses());
    for (const form of await forms(report))
      expect(form).not.toMatch(/charg|storage|by store|weather|window/i);
    expect(text(await writeReport({ ...report, table: "storage" }, "csv")).trim()).toMatch(/Store,.*$/);
  });
});

it("names the penalty of a store that ends short, beside an overload", () => {
  const { circuits, storage } = windowedStudy();
  const study = twoBuses({
    version: 2,
    losses: { model: "none" },
    circuits: [{ ...circuits[0], safeForward: 90, overloadCost: 5 }],
    storage: [{ ...storage[0], chargePower: 0, initial: 0, final: 3 }],
    periods: [{ id: "day", levels: ["a", "b"].map((id) => ({ id, hours: 2 })) }],
  });
  const wanted = (overload, shortfall) => [
    ["Overload penalty", expect.closeTo(overload, 1)],
    ["Storage shortfall penalty", expect.closeTo(shortfall, 1)],
  ];
  const parts = scopePenalties([study], runOf(study).result);
  expect(parts.map(({ label, amount }) => [label, amount.mean])).toEqual(wanted(200, 60_000));
  const inLast = levelPenalties(study, levelOf(study, { level: "b" }).result);
  expect(inLast.map(({ label, amount }) => [label, amount])).toEqual(wanted(50, 30_000));
});

describe("a store that burns power", () => {
  const study = twoBuses({
    version: 2,
    losses: { model: "none" },
    thermal: [{ id: "Reactor", bus: "A", min: 130, max: 130, cost: 10 }],
    storage: [{ id: "Battery", bus: "B", power: 20, energy: 1, chargeEfficiency: 0.5 }],
    periods: [{ id: "night", levels: [{ id: "all", hours: 1 }] }],
  });

  it("is named among the fictitious losses", () => {
    const report = runOf(study);
    expect(fictitiousFinding(report)).toMatch(/^Stores burnt 10 MWh by charging and discharging at once/);
    expect(fictitiousTable(report).rows.map(({ element }) => element)).toEqual([
      { table: "storage", id: "Battery" },
    ]);
  });

  it("earns its row of a comparison a warning", () => {
    const rows = ["cosine", "none"].map((model) => compareRow(study, { model }));
    const comparison = new Comparison(study, rows, undefined, planned);
    for (const row of rows.keys()) comparison.add(row, drive(comparison.roundOf(row)), {});
    expect(comparison.result(true, 0).warnings).toEqual([
      expect.stringMatching(/^In "none": Power is burnt/),
    ]);
  });
});
