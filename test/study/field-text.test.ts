import fc from "fast-check";
import { expect, test } from "vitest";
import { fieldOf } from "../../src/study/catalogue.ts";
import { fieldText, parseField } from "../../src/study/edits/index.ts";

const thermal = (name) => fieldOf("thermal", name);

test.each([
  ["cost", "70", 70],
  ["cost", "70,5", 70.5],
  ["cost", "0,125", 0.125],
  ["cost", "1.025", 1.025],
  ["cost", "1.234,5", 1234.5],
  ["cost", "1,234.5", 1234.5],
  ["cost", "1,234,567", 1234567],
  ["cost", "1\u202f234,5", 1234.5],
  ["cost", "1’234.5", 1234.5],
  ["cost", "−3", -3],
  ["cost", "6,2E-04", 0.00062],
  ["cost", "$70", 70],
  ["max", "120 MW", 120],
  ["max", "120 kW", 0.12],
  ["max", "unlimited", null],
  ["min", "", undefined],
  ["max", "1,5; 2; 3", [1.5, 2, 3]],
  ["max", "[60, 45]", [60, 45]],
  ["max", "80*wind north", { base: 80, profile: "wind north" }],
  ["outageRate", "8,2 %", 0.082],
  ["inService", "no", false],
  ["inService", "TRUE", undefined],
  [
    "costSteps",
    "100: 35; 150: 42,5",
    [
      { above: 100, cost: 35 },
      { above: 150, cost: 42.5 },
    ],
  ],
  ["maintenance", 'Jan, Feb; "a, b"', ["Jan", "Feb", "a, b"]],
  ["id", " 007 ", "007"],
])("%s reads %j", (name, text, value) => {
  expect(parseField(thermal(name), text)).toStrictEqual({ value });
});

test.each([
  ["cost", "1,500", "it may be 1.5 or 1500"],
  ["cost", "1,2,3", "is not a number"],
  ["cost", "0x10", "is not a number"],
  ["cost", "1e999", "is not a number"],
  ["cost", "-", "is not a number"],
  ["cost", "", "cannot be empty"],
  ["max", "8%", "is not in a unit of this column"],
  ["max", "120 hp", "is not a number"],
  ["inService", "maybe", "neither true nor false"],
  ["costSteps", "100", "is not written as in"],
])("%s refuses %j", (name, text, words) => {
  expect(parseField(thermal(name), text).error).toContain(words);
});

test("every series reads back from its own text, with either decimal mark", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const short = fc.integer({ min: -1e6, max: 1e6 }).map((value) => value / 1000);
  const any = fc.oneof(number, short);
  const series = fc.oneof(
    any,
    fc.array(any, { minLength: 1 }),
    any.map((base) => ({ base, profile: "a*b; 1" })),
  );
  const property = fc.property(series, fc.constantFrom(".", ","), (value, mark) => {
    expect(parseField(thermal("max"), fieldText(thermal("max"), value, mark), { mark })).toEqual({ value });
  });
  fc.assert(property, { seed: 4, numRuns: 500 });
});
