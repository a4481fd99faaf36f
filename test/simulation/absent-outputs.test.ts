import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { allTables } from "../../src/reports/tables/all-tables.ts";
import { writeReport } from "../../src/reports/write.ts";
import { MOST_SAVED_BYTES, pack, unpack } from "../../src/simulation/container.ts";
import { makePart, mergeParts } from "../../src/simulation/parts.ts";
import { Run } from "../../src/simulation/run.ts";
import { MOST_KEPT_SAMPLES } from "../../src/simulation/statistics.ts";
import { readRunResult } from "../../src/simulation/stored-result.ts";
import { RUN_TOTALS } from "../../src/study/types.ts";
import { drive } from "../support/in-thread.ts";

const fixture = (name) => readFileSync(new URL(`../fixtures/stored/${name}`, import.meta.url));
const file = (name, bytes) => ({ name, read: async () => bytes });
const { study } = unpack("part", fixture("first-half-part-1.bin"), "part").header.source;
const fresh = drive(new Run(study, { samples: 6 })).result();
const secondHalf = makePart(
  drive(new Run(study, { samples: 6, shard: { index: 2, count: 2 } })).checkpoint(),
  study,
  [],
);

function continued(checkpoint, on = study, samples = 6) {
  const run = new Run(on, { samples });
  run.resume(checkpoint);
  return run;
}

/** Each number of a document, by its path. */
const numbersOf = (value, path = "") =>
  typeof value === "object" && value !== null
    ? Object.entries(value).flatMap(([key, inner]) => numbersOf(inner, `${path}.${key}`))
    : typeof value === "number" && path !== ".seconds"
      ? [[path, value]]
      : [];

const LATER = /\.(demandPayment|curtailment|emissions|overload|interchanges)\./;

function expectFreshBut(result, absent) {
  const found = new Map(numbersOf(result));
  const wanted = numbersOf(fresh).filter(([path]) => !absent?.test(path));
  expect([...found.keys()].sort()).toEqual(wanted.map(([path]) => path).sort());
  for (const [path, value] of wanted)
    expect(Math.abs(found.get(path) - value), path).toBeLessThan(1e-3 + 1e-6 * Math.abs(value));
  expect(readRunResult(JSON.parse(JSON.stringify(result)))).toEqual(result);
}

describe.each([
  [
    1,
    LATER,
    [expect.stringMatching(/^Absent.*: demand payment, curtailment, emissions, overload, the interchange/)],
  ],
  [3, /\.interchanges\./, [expect.stringMatching(/^Absent.*: the interchange between areas\./)]],
])("a run of version %i", (version, absent, warnings) => {
  it("goes on from the middle of a sample, and through a further checkpoint", () => {
    const further = drive(continued(fixture(`midway-checkpoint-${version}.bin`)), { steps: 2 }).checkpoint();
    const result = drive(continued(further)).result();
    expectFreshBut(result, absent);
    expect(result.warnings).toEqual(warnings);
  });

  it("merges with a part of today", async () => {
    const { result } = await mergeParts([
      file("new", secondHalf),
      file("old", fixture(`first-half-part-${version}.bin`)),
    ]);
    expectFreshBut(result, absent);
    expect(result.warnings).toEqual(warnings);
  });
});

it("keeps an output absent from a thinned history, through a further checkpoint", () => {
  const { study: long, drawn, history } = JSON.parse(fixture("run-result-2.json"));
  const further = drive(continued(fixture("run-checkpoint-2.bin"), long, drawn + 50)).checkpoint();
  const result = drive(continued(further, long, drawn + 100)).result();
  expect(JSON.stringify(result)).not.toMatch(/"emissions"|null/);
  expect(Object.keys(result.history.thinned.sketches)).toEqual([
    ...Object.keys(history.totals),
    "charging",
    "discharging",
    "securityViolation",
  ]);
  expect(readRunResult(result).drawn).toBe(drawn + 100);
});

it("reports on a result that lacks a total, even the one that its study watches", async () => {
  const { study: old, ...stored } = JSON.parse(fixture("run-result-1.json"));
  const sampling = { stopOn: [{ output: "emissions", relativeLength: 0.01 }] };
  const report = { kind: "run", study: { ...old, sampling }, result: readRunResult(stored) };
  const [totals, periods] = allTables(report);
  expect(totals.note).toContain("emissions");
  expect(totals.rows.map(({ cells }) => cells[0])).not.toContain("Emissions");
  expect(periods.rows[0].cells[periods.columns.findIndex(({ key }) => key === "emissions")]).toBeNull();
  expect(Buffer.from(await writeReport(report, "html")).toString()).toContain(
    "Convergence of production cost",
  );
});

it("refuses a part with an output that it does not know, by its name", async () => {
  const { header, numbers } = unpack("part", secondHalf, "part");
  header.outputs.totals[RUN_TOTALS.length - 1] = "inertia";
  await expect(mergeParts([file("p2", pack("part", header, [numbers]))])).rejects.toThrow(
    'p2 is from a newer Ohmbench: this one does not know "inertia"',
  );
});

it("has room in a checkpoint for every total of the most samples that can be kept", () => {
  expect(8 * (1 + RUN_TOTALS.length) * MOST_KEPT_SAMPLES).toBeLessThan(0.9 * MOST_SAVED_BYTES);
});
