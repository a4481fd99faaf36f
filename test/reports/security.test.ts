import { describe, expect, it } from "vitest";
import { reportText } from "../../src/cli/terminal/report-text.ts";
import { LevelSolver } from "../../src/dispatch/solver.ts";
import { levelPenalties, scopePenalties } from "../../src/reports/penalties.ts";
import { repeatCommand } from "../../src/reports/repeat.ts";
import { securityCostFindings, securityPlans } from "../../src/reports/security-cost.ts";
import { allTables } from "../../src/reports/tables/all-tables.ts";
import { congestionTable } from "../../src/reports/tables/level-tables.ts";
import { writeReport } from "../../src/reports/write.ts";
import { Diff } from "../../src/simulation/diff.ts";
import { explainRequest } from "../../src/simulation/replay.ts";
import { Run } from "../../src/simulation/run.ts";
import { withTrips } from "../../src/simulation/trips.ts";
import { drive, highs } from "../support/in-thread.ts";
import { richValley, twinCircuits } from "../support/run-studies.ts";
import { TAG, text } from "./support.ts";

const levelOf = (study, request = {}) => ({
  kind: "level",
  study,
  result: explainRequest(new LevelSolver(highs, study), request),
});
const runOf = (study) => ({ kind: "run", study, result: drive(new Run(study, { samples: 2 })).result() });
const diffOf = (base, study) => ({
  kind: "diff",
  base,
  study,
  files: ["a", "b"],
  result: drive(new Diff(base, study)).result(),
});
const amounts = (parts) =>
  Object.fromEntries(parts.map(({ label, amount }) => [label, Math.round(amount.mean ?? amount)]));

const IMPORT = { id: "Import", members: [{ id: "Weak" }, { id: "Strong" }], forward: 80, overloadCost: 3 };

it("shows nothing of what a study does not use", async () => {
  const study = richValley();
  for (const report of [levelOf(study), runOf(study)]) {
    const shown = [reportText(report), text(await writeReport(report, "html")).split("<body>")[1]];
    const cells = allTables(report).map(({ name, columns, rows }) => [
      name,
      columns.map(({ label }) => label),
      rows,
    ]);
    expect(JSON.stringify([shown, cells])).not.toMatch(/security|contingenc|interface|trip/i);
    expect(
      allTables(report)
        .find(({ name }) => name === "links")
        .columns.map(({ key }) => key),
    ).not.toContain("cost");
  }
});

describe("a secure dispatch", () => {
  it("names the limit that binds, in a level and in a run", () => {
    const [level, run] = [levelOf(twinCircuits()), runOf(twinCircuits())];
    expect(reportText(level)).toMatch(/Weak, if Strong trips +100\.00 +100\.00 +0\.00 +40\.00/);
    expect(reportText({ ...level, table: "price-parts" })).toContain("Weak, if Strong trips");
    expect(reportText(run)).toContain("The dearest is Weak, if Strong trips: 40,000 $ over 10 h.");
    expect(reportText(run)).toMatch(/East +West +−62\.5 +0 +2,500/);
    for (const report of [level, run]) expect(repeatCommand(report)).toContain("--contingencies all");
  });

  it("lists what it passes, and keeps a user's text as text", async () => {
    const study = twinCircuits({ penalties: { security: 15 } });
    study.circuits[0].id = TAG;
    expect(reportText(levelOf(study))).toContain(
      `The worst is ${TAG}, if Strong trips: 150.00 MW against 100.00 MW.`,
    );
    const html = text(await writeReport(runOf(study), "html"));
    expect(html).toContain("Limits are passed by 800 MWh in all");
    expect(html).not.toContain(TAG);
  });

  it("ranks a long list by cost, by hours and by violation", () => {
    const report = runOf(twinCircuits());
    const exact = (mean) => ({ mean, halfWidth: 0 });
    report.result.security = Array.from({ length: 40 }, (_, row) => ({
      circuit: `C${row}`,
      outage: "K",
      cost: exact(40 - row),
      hours: exact(row),
      violation: exact(Number(row === 20)),
    }));
    const firsts = [...reportText(report).matchAll(/largest by (\w+): 10 of 40\)\n.*\n.*\n.*\n(\w+)/g)];
    expect(firsts.map(([, by, circuit]) => `${by} ${circuit}`)).toEqual([
      "cost C0",
      "hours C39",
      "violation C20",
    ]);
  });

  it("is priced against the same study without it", () => {
    const findings = (study) => {
      const { base, other } = securityPlans(study);
      return securityCostFindings(study, diffOf(base, other).result);
    };
    expect(findings(twinCircuits({ contingencies: "none" }))).toEqual([
      "N−1 security costs 20,000 $, or 66.667 % of the total cost without it.",
      "With it, production cost changes by +20,000 $, and unserved energy does not change.",
    ]);
    expect(findings(twinCircuits({ penalties: { security: 15 } })).at(-1)).toContain("800 MWh of violations");
  });
});

it("gives the contingency table of a level that is not secure", () => {
  const level = levelOf(twinCircuits({ contingencies: "none" }));
  const printed = reportText({ ...level, result: withTrips(level.study, level.result) });
  expect(printed).toMatch(/Weak, if Strong trips +75\.00 +150\.00 +100\.00 +150\.0\nStrong, if Weak trips/);
  expect(printed).toContain("With 2 trips tried, 2 circuits pass their emergency capacity.");
});

it("says which study alone has an interface, and gives it no change of flow", () => {
  const base = twinCircuits();
  const report = diffOf(base, { ...base, interfaces: [IMPORT] });
  expect(report.result.onlyIn.other.interfaces).toEqual(["Import"]);
  const { rows } = allTables(report).find(({ name }) => name === "interfaces");
  expect(rows[0].cells.slice(0, 4)).toEqual(["Import", null, "plan", null]);
});

describe("the penalty cost", () => {
  const store = { id: "Store", bus: "Town", power: 0, energy: 10, initial: 0 };

  it.each([[[]], [[store]]])(
    "is split between security, interfaces and margins that vary (%#)",
    (storage) => {
      const study = twinCircuits({ penalties: { security: 5, overload: 2 }, interfaces: [IMPORT], storage });
      study.circuits[0].safeForward = [70, 20];
      const level = levelOf(study);
      expect(amounts(levelPenalties(study, level.result))).toEqual({
        "Overload penalty": 3 * 70 + 2 * 5,
        "Security penalty": 5 * 80,
      });
      expect(amounts(scopePenalties([study], runOf(study).result))).toEqual({
        "Overload penalty": 10 * 220 + 30 * 2 * 5,
        "Security penalty": 4000,
      });
      const night = congestionTable(levelOf(study, { level: "night" })).rows[0].cells;
      expect(night.slice(-3)).toEqual([20, expect.closeTo(5, 3), expect.closeTo(10, 3)]);
    },
  );
});
