import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { fromJSONSchema } from "zod";
import { decodeLink, encodeLink } from "../../src/formats/link.ts";
import { Run } from "../../src/simulation/run.ts";
import { checkStudy } from "../../src/study/check.ts";
import { studyDifferences } from "../../src/study/differences.ts";
import { duplicateElements, setField } from "../../src/study/edits/index.ts";
import { parseStudyFile, writeStudyFile } from "../../src/study/file.ts";
import { fingerprint, studyWithFingerprint } from "../../src/study/fingerprint.ts";
import { buildSchema } from "../../src/study/schema.ts";
import { asVersion, versionAfterEdit, withNeededVersion } from "../../src/study/version.ts";
import { drive } from "../support/in-thread.ts";
import { twoBuses } from "../support/small-studies.ts";

const text = readFileSync(new URL("../fixtures/stored/study-2.ohm.json", import.meta.url), "utf8");
const second = parseStudyFile(text).study;
const first = JSON.parse(text.replace(/, "nameplate": \d+/g, "").replace('"version": 2', '"version": 1'));
const withStrays = { ...second, version: 1 };
const wind = { table: "renewables", id: "W" };

const saved = (study) => parseStudyFile(writeStudyFile(study)).study;
const factors = (study) =>
  drive(new Run(study))
    .result()
    .units.map(({ capacityFactor }) => capacityFactor && Number(capacityFactor.mean.toFixed(6)));

describe("a study of version 2", () => {
  it("opens, is written as it was stored, and keeps its fingerprint", () => {
    expect(checkStudy(second)).toEqual([]);
    expect(writeStudyFile(second)).toBe(text);
    expect(decodeLink(encodeLink(second))).toEqual(second);
    expect(fromJSONSchema(buildSchema()).safeParse(second).error).toBeUndefined();
    expect(fingerprint(second)).toMatchInlineSnapshot(`"dfd0c49d754c9d838eb83a2831382ad1"`);
  });

  it("measures each capacity factor against the nameplate", () => {
    expect(factors(first)).toEqual([null, 30 / 40, 30 / 50]);
    expect(factors(second)).toEqual([140 / 400, 30 / 60, 30 / 100]);
    expect(factors(setField(second, wind, "nameplate", 0))[2]).toBeNull();
  });

  it("has its nameplates checked", () => {
    expect(checkStudy(setField(second, wind, "nameplate", -1))).toMatchObject([
      { severity: "error", id: "W", field: "nameplate" },
    ]);
  });

  it("is written as version 1 when it needs no more, unless it holds an unknown field", () => {
    const plain = { ...first, version: 2 };
    expect(saved(plain)).toEqual(first);
    expect(fingerprint(plain)).toBe(fingerprint(first));
    expect(saved(setField(plain, wind, "namplate", 5)).version).toBe(2);
    expect(saved({ ...plain, somethingNew: [] }).version).toBe(2);
  });

  it("is what an importer's study becomes only if it needs to", () => {
    expect(withNeededVersion(withStrays)).toEqual(second);
    expect(withNeededVersion(first)).toBe(first);
  });

  it("owns what was computed before it had its new fields", () => {
    expect(asVersion(second, 1)).toEqual(first);
    expect(studyWithFingerprint(second, fingerprint(second))).toBe(second);
    expect(studyWithFingerprint(second, fingerprint(first))).toEqual(first);
    expect(studyWithFingerprint(setField(second, wind, "cost", 1), fingerprint(first))).toBeUndefined();
    expect(studyWithFingerprint(first, fingerprint(second))).toBeUndefined();
  });
});

describe("a field of version 2 in a study of version 1", () => {
  it("has no effect", () => {
    expect(factors(withStrays)).toEqual(factors(first));
    expect(fingerprint(withStrays)).toBe(fingerprint(first));
    expect(studyDifferences(first, withStrays)).toEqual([]);
    expect(studyDifferences(withStrays, second)).toHaveLength(3);
  });

  it("may hold anything, and earns a warning that says to set the version", () => {
    expect(checkStudy(setField(first, wind, "nameplate", "Type 3, 1998"))).toEqual([
      {
        ...wind,
        severity: "warning",
        row: 0,
        field: "nameplate",
        message:
          '1 renewable unit ("W") has the unknown field "nameplate", which is ignored. It belongs to version 2 of the study file: set "version": 2 to use it.',
      },
    ]);
  });

  it("is kept as it is by a file and a link", () => {
    expect(saved(withStrays)).toEqual(withStrays);
    expect(decodeLink(encodeLink(withStrays))).toEqual(withStrays);
  });
});

describe.each([
  ["circuits", "capacity"],
  ["circuits", "safeForward"],
  ["circuits", "safeBackward"],
  ["links", "capacityForward"],
  ["links", "capacityBackward"],
])("%s.%s", (table, field) => {
  const base = twoBuses({
    links: [{ id: "D", from: "A", to: "B" }],
    periods: [{ id: "p", levels: ["a", "b"].map((id) => ({ id, hours: 1 })) }],
    profiles: { cold: [1, 0.75] },
  });
  const ref = { table, id: base[table][0].id };
  const limited = (value) => setField(base, ref, field, value);

  it("stays in version 1 as one number", () => {
    expect(saved({ ...limited(30), version: 2 })).toEqual(limited(30));
    expect(versionAfterEdit(base, limited(30)).study.version).toBe(1);
  });

  it.each([[[40, 30]], [{ base: 40, profile: "cold" }]])("needs version 2 as %j", (series) => {
    const varying = withNeededVersion(limited(series));
    expect([varying.version, checkStudy(varying), saved(varying)]).toEqual([2, [], varying]);
    expect(versionAfterEdit(base, limited(series))).toEqual({ study: varying, woken: [] });
    expect(checkStudy({ ...limited(series), storage: [] })).toMatchObject([
      { severity: "error", ...ref, field, message: expect.stringContaining('Set "version": 2') },
      { severity: "warning", field: "storage" },
    ]);
    expect(studyWithFingerprint(varying, fingerprint(limited(30)))).toEqual(limited(30));
  });
});

describe("an edit", () => {
  it("raises the version by setting a later field, and names the strays that this wakes", () => {
    expect(versionAfterEdit(first, setField(first, wind, "nameplate", 100))).toMatchObject({
      study: { version: 2 },
      woken: [],
    });
    expect(versionAfterEdit(withStrays, setField(withStrays, wind, "nameplate", 60))).toMatchObject({
      study: { version: 2 },
      woken: [{ id: "G" }, { id: "H" }],
    });
  });

  it.each([
    (study) => setField(study, wind, "cost", 3),
    (study) => setField(study, wind, "nameplate", undefined),
    (study) => setField(study, wind, "id", "Wind"),
    (study) => duplicateElements(study, [wind]).study,
  ])("leaves strays without effect: %s", (change) => {
    const after = change(withStrays);
    expect(versionAfterEdit(withStrays, after)).toEqual({ study: { ...after, version: 1 }, woken: [] });
  });
});
