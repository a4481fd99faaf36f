import { expect, it } from "vitest";
import { TripAnalysis } from "../../src/dispatch/results/trips.ts";
import { isPastEmergency } from "../../src/ui/diagram/model/readings.ts";
import { afterTripReadings } from "../../src/ui/diagram/model/trip-readings.ts";
import { coverageOf, loadingText, verdictOf, worstFirst } from "../../src/ui/security/emergency.ts";
import { solveScope } from "../support/levels.ts";
import { marginStudy } from "../support/margin-study.ts";

const row = (id, flow, limit, more = {}) => ({ id, flow, limit, outage: "K", monitored: true, ...more });
const tableOf = (...circuits) => ({ circuits, contingencies: 2, splitting: [] });
const verdict = (table) => verdictOf(table, (id) => id).replace("\u00a0", " ");

it("ranks a limit of zero first, and what has no limit or is not monitored last", () => {
  const rows = [
    row("D", 900, 1, { monitored: false }),
    row("C", 500, null),
    row("B", -120, 100),
    row("A", 1, 0),
  ];
  expect(worstFirst(rows).map(({ id }) => id)).toEqual(["A", "B", "C", "D"]);
});

it("tells a circuit at its limit from one that is just past it", () => {
  expect(verdict(tableOf(row("A", 100.0001, 100)))).toMatch(/^No circuit would pass.*A at 100 %, if K trips/);
  expect(verdict(tableOf(row("A", 100.01, 100)))).toMatch(/^1 circuit would pass.*A at 100.1 %, if K trips/);
  expect(loadingText(row("A", 5, null))).toBe("no limit");
});

it("counts an overloaded circuit that is not monitored apart", () => {
  const table = tableOf(row("A", 50, 100), row("B", 150, 100, { monitored: false }));
  expect(verdict(table)).toMatch(/^No circuit would pass/);
  expect(coverageOf(table)).toContain("1 circuit that is not monitored would be overloaded");
});

it.each([
  [2, [130, 110], [false, true]],
  // There the field is a stray, and the capacity holds.
  [1, [100, 100], [true, true]],
])("after a trip in version %i, a flow meets the level's emergency capacity", (version, limits, past) => {
  const study = {
    ...marginStudy({ capacity: 100, safeForward: undefined, emergencyCapacity: [130, 110] }),
    version,
  };
  study.circuits.push({ ...study.circuits[0], id: "Twin" });
  study.periods[0].levels.push({ id: "noon", hours: 1 });
  const lines = solveScope(study).map((result) => {
    const flows = new TripAnalysis(study).flowsAfter(result, "Twin");
    return afterTripReadings(result, study, "Twin", flows).branches.get("Line");
  });
  expect(lines.map(({ trip }) => trip.limit)).toEqual(limits);
  expect(lines.map(isPastEmergency)).toEqual(past);
});
