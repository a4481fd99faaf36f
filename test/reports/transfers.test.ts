import { expect, it } from "vitest";
import { exportTables, interchangeFinding, interfaceFinding } from "../../src/reports/transfers.ts";
import { valley } from "../support/run-studies.ts";

const exact = (mean) => ({ mean, halfWidth: 0 });
const pair = (from, to, flow, forward, backward) => ({
  from,
  to,
  flow: exact(flow),
  forward: exact(forward),
  backward: exact(backward),
});
const interchanges = [pair("A", "B", -30, 100, 400), pair("A", "C", 20, 200, 0), pair("B", "C", 25, 250, 0)];

it("names each pair of areas in the direction in which its power goes", () => {
  const [net, energy] = exportTables({ interchanges }).map(({ rows }) =>
    Object.fromEntries(rows.map(({ cells: [name, { mean }] }) => [name, mean])),
  );
  expect(net).toEqual({ "B to A": 30, "A to C": 20, "B to C": 25 });
  expect(energy).toEqual({ "A to B": 100, "B to A": 400, "A to C": 200, "B to C": 250 });
});

it("says who exports to whom", () => {
  expect(interchangeFinding({ interchanges })).toBe(
    "The largest net flow between areas is from B to A: 30 MW in the mean. The largest net exporter is B (about 55 MW), and the largest importer C (about 45 MW).",
  );
  expect(interchangeFinding({ interchanges: [pair("A", "B", 0, 5, 5)] })).toBe(
    "No area exports more than it imports.",
  );
});

it("names the interface whose limit is worth most", () => {
  const finding = (...rows) =>
    interfaceFinding({
      study: valley(),
      result: {
        interfaces: rows.map(([id, hours, worth]) => ({
          id,
          congestedHours: exact(hours),
          capacityValue: exact(worth),
        })),
      },
    });
  expect(finding(["Idle", 0, 0])).toBe("No interface reaches a limit.");
  expect(finding(["Long", 90, 10], ["Dear", 4, 700], ["Idle", 0, 0])).toBe(
    "The interface Dear is at a limit or past it for 4 h, and one more MW would save 700 $. That is the most of the 2 interfaces that reach a limit.",
  );
});
