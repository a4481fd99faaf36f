import fc from "fast-check";
import { strFromU8, unzipSync } from "fflate";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { writeStudy, writeTemplate } from "../../src/formats/export.ts";
import { toCsv } from "../../src/formats/tables/write.ts";
import { exampleStudy } from "../../src/study/examples/index.ts";
import { LOSS_MODELS, RUN_TOTALS } from "../../src/study/types.ts";
import { openFolder, openOne } from "../support/input-files.ts";

const AWKWARD = [
  ...[
    "=1+1",
    "'=1+1",
    "+5",
    "-",
    "@x",
    "<b>x</b>",
    "__proto__",
    "constructor",
    "007",
    "7",
    "1e5",
    "1,234",
    "1.234",
    "1,5",
  ],
  ...[
    "2020-01-02",
    "1/2",
    "00:00",
    "TRUE",
    "n/a",
    "Inf",
    "unlimited",
    "#N/A",
    "Total",
    '"Total"',
    "",
    " ",
    " a ",
    '""',
    '"a"',
  ],
  ...[
    "a;b",
    "a,b",
    'a, "b"',
    "a\tb",
    "a\r\nb",
    "a\nb",
    "a|b",
    "a\0",
    "\uFEFFa",
    "\ud800",
    "_x000D_",
    "Zürich",
    "東京",
    "[1]",
    "{}",
  ],
  ...[
    "id",
    "period",
    "level",
    "date",
    "year",
    "hours",
    "MW",
    "%",
    "wind (%)",
    "wind_kw",
    "2 * wind",
    "a x b",
    "sep=;",
    "```",
  ],
];
const text = fc.oneof(
  { weight: 3, arbitrary: fc.constantFrom(...AWKWARD) },
  fc.string({ unit: "binary", maxLength: 5 }),
  fc.string(),
);
const number = fc.oneof(
  fc.integer({ min: -5000, max: 5000 }),
  fc.integer({ min: -99_999, max: 99_999 }).map((thousandths) => thousandths / 1000),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
);
const some = (required, optional) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required), noNullPrototype: true });
const list = (item, minLength = 0) => fc.array(item, { minLength, maxLength: 3 });
const withIds = (row, minLength) =>
  fc.uniqueArray(row, { minLength, maxLength: 3, selector: (one) => one.id });

const periods = withIds(
  some(
    { id: text, levels: withIds(some({ id: text, hours: number }, { demandScale: number }), 1) },
    { hydrology: some({ low: number, mode: number, high: number }, {}) },
  ),
  1,
);

const studies = fc
  .tuple(
    periods,
    fc.uniqueArray(text, { maxLength: 3 }),
    fc.uniqueArray(text, { minLength: 1, maxLength: 3 }),
  )
  .chain(([periods, names, busIds]) => {
    const length = periods.flatMap((period) => period.levels).length;
    const values = fc.array(number, { minLength: length, maxLength: length });
    const series = fc.oneof(
      number,
      values,
      ...names.map((name) => some({ base: number, profile: fc.constant(name) }, {})),
    );
    const limit = fc.oneof(series, fc.constant(null));
    const bus = fc.constantFrom(...busIds);
    const equipment = {
      name: text,
      inService: fc.boolean(),
      outageRate: number,
      maintenance: fc.subarray(periods.map(({ id }) => id)),
      owner: text,
    };
    const branch = { id: text, from: bus, to: bus };
    const extreme = some({}, { reference: series, max: series, waterValue: series });
    const profiles = fc
      .tuple(...names.map(() => values))
      .map((lists) => Object.fromEntries(lists.map((one, at) => [names[at], one])));
    const busFields = {
      name: text,
      area: text,
      kv: number,
      demand: series,
      unservedCost: number,
      position: some({ x: number, y: number }, {}),
    };
    return some(
      {
        format: fc.constant("ohmbench-study"),
        version: fc.constant(1),
        periods: fc.constant(periods),
        buses: fc.tuple(...busIds.map((id) => some({ id: fc.constant(id) }, busFields))),
        ...(names.length > 0 && { profiles }),
      },
      {
        ...(names.length === 0 && { profiles }),
        ...{
          name: text,
          notes: text,
          currency: text,
          baseMva: number,
          geographic: fc.boolean(),
          enforceMinimum: fc.boolean(),
        },
        circuits: list(
          some(
            { ...branch, r: number, x: number },
            {
              ...equipment,
              capacity: number,
              safeForward: number,
              safeBackward: number,
              overloadCost: number,
              overloadCostBackward: number,
              tap: number,
              shiftDegrees: number,
            },
          ),
        ),
        links: list(
          some(branch, { ...equipment, capacityForward: number, capacityBackward: number, lossRate: number }),
        ),
        thermal: list(
          some(
            { id: text, bus, max: limit, cost: series },
            {
              ...equipment,
              min: limit,
              quadraticCost: number,
              fixedCost: number,
              excessCost: number,
              technology: text,
              costSteps: list(some({ above: number, cost: number }, {})),
            },
          ),
        ),
        hydro: list(
          some(
            { id: text, bus, reference: series, max: series, waterValue: series },
            { ...equipment, min: series, dry: extreme, wet: extreme, excessCost: number },
          ),
        ),
        renewables: list(
          some({ id: text, bus, max: series }, { ...equipment, cost: series, technology: text }),
        ),
        penalties: some({}, { unserved: number, excess: number, overload: number }),
        losses: some(
          {},
          {
            model: fc.constantFrom(...LOSS_MODELS),
            segments: fc.nat(50),
            maxDeviation: number,
            fit: fc.constant("use"),
            suppress: fc.constant("binary"),
            mipGap: number,
            mipSeconds: number,
          },
        ),
        sampling: some(
          {},
          {
            seed: fc.maxSafeNat(),
            confidence: number,
            minSamples: fc.nat(),
            maxSamples: fc.nat(),
            stopOn: list(some({ output: fc.constantFrom(...RUN_TOTALS), relativeLength: number }, {})),
          },
        ),
      },
    );
  });

/** The same with what version 2 adds. Under version 1 that has no effect, and must come back without one. */
const laterStudies = studies.chain((study) => {
  const length = study.periods.flatMap((period) => period.levels).length;
  const values = fc.array(number, { minLength: length, maxLength: length });
  const series = fc.oneof(number, values);
  const store = some(
    { id: text, bus: fc.constant(study.buses[0].id), power: series, energy: number },
    {
      chargePower: series,
      chargeEfficiency: number,
      inflow: series,
      initial: number,
      final: number,
      nameplate: number,
      repairHours: number,
    },
  );
  const profiles = fc.dictionary(text, values, { maxKeys: 2, noNullPrototype: true });
  const periods = study.periods.map((period) =>
    some({}, { cycles: number, continues: fc.boolean() }).map((fields) => ({ ...period, ...fields })),
  );
  return some(
    { version: fc.constantFrom(2, 2, 2, 1), window: fc.nat(), periods: fc.tuple(...periods) },
    {
      storage: list(store),
      years: list(some({ id: text, profiles }, { weight: number, source: text })),
      hydro: fc.constant((study.hydro ?? []).map((unit) => ({ ...unit, flexible: true }))),
    },
  ).map((later) => ({ ...study, ...later }));
});

const outAndBack = async (study, format) =>
  openOne(`out.${format}`, (await writeStudy(study, format, "out")).data);

describe.each([
  ["zip", 250],
  ["xlsx", 60],
])("out and back in as %s", (format, numRuns) => {
  it.each([
    ["a study", studies, numRuns],
    ["storage, cycles and weather years", laterStudies, Math.round(numRuns / 3)],
  ])("changes nothing of %s, and assumes nothing", async (_, studies, numRuns) => {
    const property = fc.asyncProperty(studies, async (study) => {
      const back = await outAndBack(study, format);
      expect(back.study).toEqual(study);
      expect([...back.assumed, ...back.leftOut]).toEqual([]);
    });
    await fc.assert(property, { seed: 6, numRuns });
  });

  it("keeps the national system", async () => {
    expect((await outAndBack(exampleStudy("national"), format)).study).toEqual(exampleStudy("national"));
  });

  it("keeps the wrong values of a study that has errors", async () => {
    const study = { ...exampleStudy("valley"), baseMva: "100", profiles: { short: [1] } };
    study.buses = [{ id: 7, demand: [1, 2] }, ...study.buses];
    expect((await outAndBack(study, format)).study).toEqual(study);
  });

  it("gives a template that opens, with one level and no element", async () => {
    const { study, leftOut } = await openOne(`template.${format}`, (await writeTemplate(format)).data);
    expect(study.buses).toEqual([]);
    expect(study.periods).toEqual([{ id: "year", levels: [{ id: "base", hours: 8760 }] }]);
    expect(leftOut).toEqual([]);
  });

  it.each(["tables-1", "tables-1-storage"])("opens the stored %s", async (stem) => {
    const stored = (name) => readFileSync(new URL(`../fixtures/stored/${name}`, import.meta.url));
    const study = JSON.parse(stored(`${stem}.ohm.json`));
    expect((await openOne(`tables.${format}`, stored(`${stem}.${format}`))).study).toEqual(study);
  });
});

describe("written tables", () => {
  it("keep a formula as text in a CSV file, and leave negative numbers alone", () => {
    expect(toCsv([["=1+1", "@a", "+x", " =b", -5, "plain"]])).toBe(`"'=1+1","'@a","'+x","' =b",-5,plain\r\n`);
  });

  it("hold no formula in a workbook", async () => {
    const study = { ...exampleStudy("three-bus"), name: "=1+1" };
    const parts = Object.values(unzipSync((await writeStudy(study, "xlsx", "")).data));
    const xml = parts.map((part) => strFromU8(part)).join("");
    expect(xml).toContain("<t>=1+1</t>");
    expect(xml).not.toContain("<f>");
  });

  it("are refused when a newer release wrote them", async () => {
    const folder = {
      "buses.csv": "id\nA",
      "settings.csv": "setting,value\nformat,ohmbench-tables\nversion,2\n",
    };
    await expect(openFolder(folder)).rejects.toThrow(/version 2, from a newer Ohmbench/);
  });
});
