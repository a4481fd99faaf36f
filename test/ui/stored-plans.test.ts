import { expect, it } from "vitest";
import { allTables } from "../../src/reports/tables/all-tables.ts";
import { Diff } from "../../src/simulation/diff.ts";
import { fromStored, STORAGE_FORMAT } from "../../src/ui/storage/records.ts";
import { drive } from "../support/in-thread.ts";
import { valley, valleyWithNewLine } from "../support/run-studies.ts";

it("opens a difference of plans that was stored before there were stores", () => {
  const [base, study] = [valley(), valleyWithNewLine()];
  const fresh = drive(new Diff(base, study, 2)).result();
  const later = ["storage", "charging", "discharging"];
  const result = JSON.parse(JSON.stringify(fresh, (key, value) => (later.includes(key) ? undefined : value)));
  const [baseText, text] = [base, study].map((one) => JSON.stringify(one));
  const parts = { study: text, run: null, plans: { base: baseText, other: text, result } };
  const { plans } = fromStored({ format: STORAGE_FORMAT, version: 1 }, parts, expect.unreachable);
  const rowsOf = (of) => allTables({ kind: "diff", base, study, result: of }).map(({ rows }) => rows);
  expect(JSON.stringify(rowsOf(plans.result))).toBe(JSON.stringify(rowsOf(fresh)));
});
