import { parseHTML } from "linkedom";
import readWorkbook from "read-excel-file/node";
import { beforeAll, describe, expect, test } from "vitest";
import { allTables } from "../../src/reports/tables/all-tables.ts";
import { resultFormatOf, TABLE_NAMES, tableIndexOf, writeReport } from "../../src/reports/write.ts";
import { formatEstimate } from "../../src/simulation/estimate-format.ts";
import { emptyStudy, exampleStudy } from "../../src/study/examples/index.ts";
import { InputError } from "../../src/study/problems.ts";
import { awkwardValley, csvRows, FORMULA, reportsOf, TAG, text, unzipped, withEngine } from "./support.ts";

const KINDS = ["level", "run", "compare", "diff"] as const;
const UNUSED = ["storage", "interfaces", "security", "security-cost", "trips"];
const inUse = (kind) => TABLE_NAMES[kind].filter((name) => !UNUSED.includes(name));
const REPORT_TAGS = new Set(
  `html head meta title style body main section h1 h2 p pre code div figure figcaption details summary
   table caption thead tbody tr th td small svg g path rect line circle text tspan`.split(/\s+/),
);

let reports: Awaited<ReturnType<typeof reportsOf>>;
beforeAll(async () => {
  reports = await reportsOf(awkwardValley(), 20);
});

const pageOf = async (report) => parseHTML(text(await writeReport(report, "html"))).document;

describe.each(KINDS)("a %s result", (kind) => {
  test("has the tables that are announced, each with a cell for every column", () => {
    const tables = allTables(reports[kind]);
    expect(tables.map(({ name }) => name)).toEqual(inUse(kind));
    for (const { columns, rows } of tables)
      for (const { cells } of rows) expect(cells).toHaveLength(columns.length);
  });

  test("as JSON is the result itself, with a format and a version", async () => {
    expect(JSON.parse(text(await writeReport(reports[kind], "json")))).toEqual({
      format: `ohmbench-${kind}-result`,
      version: 1,
      ...JSON.parse(JSON.stringify(reports[kind].result)),
    });
  });

  test("as CSV files starts no text as a formula", async () => {
    const files = unzipped(await writeReport(reports[kind], "zip"));
    expect([...files.keys()]).toEqual(inUse(kind).map((name) => `${name}.csv`));
    const cells = [...files.values()].flatMap((bytes) => csvRows(bytes).flat());
    expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && Number.isNaN(Number(cell)))).toEqual([]);
    if (kind !== "compare") expect(cells).toEqual(expect.arrayContaining([`'${FORMULA}`, TAG]));
  });

  test("as a workbook holds no formula, and gives the names back", async () => {
    const bytes = await writeReport(reports[kind], "xlsx");
    for (const part of unzipped(bytes).values()) expect(text(part)).not.toMatch(/<f[ >]/);
    const sheets = await readWorkbook(Buffer.from(bytes));
    expect(sheets.map(({ sheet }) => sheet)).toEqual(inUse(kind));
    const cells = sheets.flatMap(({ data }) => data.flat());
    expect(cells).toContain(`</title>${TAG}`);
    if (kind !== "compare") expect(cells).toEqual(expect.arrayContaining([FORMULA, TAG, "__proto__"]));
  });

  test("as a report needs nothing else, and makes no element of the user's text", async () => {
    const page = await pageOf(reports[kind]);
    const elements = [...page.querySelectorAll("*")];
    expect(elements.map(({ localName }) => localName).filter((name) => !REPORT_TAGS.has(name))).toEqual([]);
    const attributes = elements.flatMap((element) => [...element.attributes]);
    expect(
      attributes.filter(({ name, value }) => /^(on|src|href)/.test(name) || /NaN|undefined/.test(value)),
    ).toEqual([]);
    expect(page.querySelector("h1")!.textContent).toBe(`</title>${TAG}`);
    expect(page.querySelectorAll("svg[role=img]").length).toBeGreaterThan(1);
    if (kind === "compare") return;
    for (const selector of ["tbody th", "svg text, svg tspan"]) {
      const texts = [...page.querySelectorAll(selector)].map(({ textContent }) => textContent);
      expect(texts).toEqual(expect.arrayContaining([FORMULA, TAG]));
    }
  });
});

test("a table keeps every digit, and gives each half-width a column", async () => {
  const { run } = reports;
  const [header, ...rows] = csvRows(await writeReport({ ...run, table: "circuits" }, "csv"));
  const column = header.indexOf("Losses (MWh)");
  expect(header[column + 1]).toBe("Losses half-width (MWh)");
  expect(rows.map((row) => ({ mean: +row[column], halfWidth: +row[column + 1] }))).toEqual(
    run.result.circuits.map(({ losses }) => losses),
  );
});

test("a report gives each total its interval, and all that repeats the run", async () => {
  const { run } = reports;
  const page = await pageOf({ ...run, files: ["my valley.ohm.json"], outOfDate: true });
  const shown = page.body.textContent;
  expect(shown).toContain(formatEstimate(run.result.totals.productionCost));
  expect(shown).toContain(run.result.fingerprint);
  expect(shown).toMatch(/VersionOhmbench \d+\.\d+\.\d+/);
  expect(page.querySelector(".warning")!.textContent).toContain("Out of date");
  expect(page.querySelector("code")!.textContent).toBe(
    "ohmbench run 'my valley.ohm.json' --samples 20 --seed 1 --losses cosine --solver interior-point",
  );
});

test("a report of plans judges the total cost, and gives the production cost as its part", async () => {
  const findings = [...(await pageOf(reports.diff)).querySelectorAll(".finding")].map(
    ({ textContent }) => textContent,
  );
  expect(findings.filter((finding) => /cost/.test(finding))).toEqual([
    expect.stringContaining("total cost"),
    expect.stringMatching(/production cost.*penalt/),
  ]);
});

test("a difference marks the circuit that only the plan has", async () => {
  const [header, ...rows] = csvRows(await writeReport({ ...reports.diff, table: "circuits" }, "csv"));
  const onlyIn = header.indexOf("Only in");
  expect(rows.filter((row) => row[onlyIn]).map((row) => [row[0], row[onlyIn]])).toEqual([["New", "plan"]]);
});

test("runs that are exact, empty, one sample long or wholly failed all make a report", async () => {
  const threeBus = exampleStudy("three-bus");
  const forced = { id: "Shifter", from: "1", to: "2", r: 0, x: 0.001, capacity: 1, shiftDegrees: 60 };
  const unsolvable = { ...threeBus, circuits: [...threeBus.circuits!, forced] };
  const cases = [
    [threeBus, "one sample is exact"],
    [emptyStudy(), "The study has no units."],
    [exampleStudy("valley"), "no interval before the second sample"],
    [unsolvable, "Levels that could not be solved"],
  ] as const;
  await withEngine(async (engine) => {
    for (const [study, words] of cases) {
      const result = await engine.run(study, { samples: 1 });
      const html = text(await writeReport({ kind: "run", study, result }, "html"));
      expect(html).toContain(words);
      expect(html).not.toMatch(/NaN|undefined|Infinity/);
    }
  });
});

test("an ending or a table that does not exist is refused with those that do", () => {
  expect(["a.b/Out.XLSX", "r.htm", "x.ohm.json"].map(resultFormatOf)).toEqual(["xlsx", "html", "json"]);
  expect(() => resultFormatOf("results.pdf")).toThrow(InputError);
  expect(() => resultFormatOf("html")).toThrow(/\.xlsx/);
  expect(() => tableIndexOf("run", "lines")).toThrow(/"lines".*circuits/);
});
