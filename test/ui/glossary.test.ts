import { expect, it } from "vitest";
import { CONSTRAINTS, VARIABLES } from "../../src/dispatch/model/kinds.ts";
import { COLUMN_MEANINGS, rowGroupOf } from "../../src/ui/losses/glossary.ts";

it("explains every kind of row and column that the model has", () => {
  expect(Object.values(VARIABLES).filter(({ name }) => !COLUMN_MEANINGS.has(name))).toEqual([]);
  expect(Object.values(CONSTRAINTS).filter(({ name }) => rowGroupOf(name).note === "")).toEqual([]);
});
