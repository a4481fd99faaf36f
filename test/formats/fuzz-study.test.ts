// Whatever the input, the outcome is a study or a refusal. FUZZ_RUNS and FUZZ_SEED ask for a longer round.
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { decodeLink, encodeLink } from "../../src/formats/link.ts";
import { readMatpower } from "../../src/formats/matpower/read.ts";
import { writeMatpower } from "../../src/formats/matpower/write.ts";
import { checkStudy, hasErrors } from "../../src/study/check.ts";
import { parseStudyFile, writeStudyFile } from "../../src/study/file.ts";
import { fingerprint } from "../../src/study/fingerprint.ts";
import { InputError } from "../../src/study/problems.ts";
import { CASE } from "../support/matpower-case.ts";

const round = { numRuns: Number(process.env.FUZZ_RUNS ?? 500), seed: Number(process.env.FUZZ_SEED ?? 1) };
const STUDY = readFileSync(new URL("../fixtures/stored/study-1.ohm.json", import.meta.url), "utf8");

const WORDS =
  `mpc . bus gen gencost bus_name ( ) [ ] { } ' " ; , : = == + - * / ^ .* ./ ~ & || ... % %{ %} 0 1 2 -1 0.5 1e308 Inf NaN
  end if else elseif function return x zeros size find sum max sqrt idx_bus null true \\ __proto__`.split(
    /\s+/,
  );
const word = fc.oneof(
  { weight: 9, arbitrary: fc.constantFrom(...WORDS, " ", "\n") },
  { weight: 1, arbitrary: fc.string({ unit: "binary", maxLength: 2 }) },
);
const words = fc.array(word, { maxLength: 4 }).map((list) => list.join(""));

function damaged(text) {
  const edit = fc.tuple(fc.noBias(fc.nat(text.length)), fc.constantFrom(0, 0, 1, 1, 3, 20, 9999), words);
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text),
    );
}

const { statement } = fc.letrec((tie) => {
  const joined = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
      .map((list) => list.join(""));
  const [value, pick] = [tie("value"), fc.constantFrom];
  const place = pick("x", "mpc.bus", "mpc.gen", "mpc.gencost", "mpc.bus_name", "mpc.dcline");
  const index = fc.oneof(pick(":", "end", "end+1"), value);
  const slice = fc.oneof(
    joined(place, "(", index, ")"),
    joined(place, "(", index, ",", index, ")"),
    joined(place, "{", index, "}"),
  );
  return {
    value: fc.oneof(
      { maxDepth: 3 },
      pick("0", "1", "2", "-3", "0.5", "Inf", "NaN", "[]", "{}", "'a'", "mpc", "true"),
      place,
      slice,
      joined(value, pick("+", "*", "/", ".^", ":", ">", "&&", "'-"), value),
      joined("[", value, pick(" ", ";"), value, "]"),
      joined(pick("zeros", "size", "find", "sum", "max", "any", "-"), "(", value, ")"),
    ),
    statement: joined(fc.oneof(place, slice), " = ", value),
  };
});

function expectStudyOrRefusal(open) {
  let study;
  try {
    study = open();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return;
  }
  const isSound = !hasErrors(checkStudy(study));
  const saved = parseStudyFile(writeStudyFile(study)).study;
  expect(!hasErrors(checkStudy(saved))).toBe(isSound);
  expect(fingerprint(study)).toHaveLength(32);
  if (isSound) expect(fingerprint(saved)).toBe(fingerprint(study));
  if (isSound) expect(writeMatpower(study).text).not.toMatch(/\t(NaN|undefined)/);
}

it.each([
  ["damaged cases", damaged(CASE), (text) => readMatpower(text, "a.m").study],
  ["random statements", statement, (text) => readMatpower(`${CASE}x = 1:3;\n${text}`, "a.m").study],
  ["damaged study files", damaged(STUDY), (text) => parseStudyFile(text).study],
  ["damaged links", damaged(encodeLink(JSON.parse(STUDY))), decodeLink],
])("%s", (_, inputs, open) => {
  fc.assert(
    fc.property(inputs, (input) => expectStudyOrRefusal(() => open(input))),
    round,
  );
});

function placesIn(value) {
  return typeof value === "object" && value !== null
    ? Object.keys(value).flatMap((key) => [[value, key], ...placesIn(value[key])])
    : [];
}

it.each([
  ["a study", STUDY],
  [
    "a study with storage and weather years",
    readFileSync(new URL("../fixtures/stored/tables-1-storage.ohm.json", import.meta.url), "utf8"),
  ],
])("any value in any place of %s", (_, text) => {
  const value = fc.oneof(
    fc.jsonValue({ maxDepth: 2 }),
    fc.constantFrom(0, -1, 1e308, "", "A", [], {}, [[]], { toString: 1 }, undefined),
  );
  fc.assert(
    fc.property(fc.noBias(fc.nat()), value, (place, replacement) => {
      const study = JSON.parse(text);
      const places = placesIn(study);
      const [owner, key] = places[place % places.length];
      owner[key] = replacement;
      for (const { message } of checkStudy(study)) expect(message).toMatch(/^[A-Z\d].*[.?]$/s);
      expectStudyOrRefusal(() => parseStudyFile(JSON.stringify(study)).study);
    }),
    round,
  );
});
