import { series, seriesCsv } from "ohmbench";
import { readFileSync } from "node:fs";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { ohmbench, ohmbenchJson, scratchFolder } from "../support/command-line.ts";
import { hourlyValley } from "../support/hourly-study.ts";

const scratch = scratchFolder();
const study = hourlyValley({ "=first": 24, second: 24 });
const file = scratch("hourly.ohm.json", study);
const rowsOf = (text) => Papa.parse(text, { header: true, skipEmptyLines: true, dynamicTyping: true }).data;

describe.concurrent("series", () => {
  it("prints a row for each level, as the library gives it and as solve finds it", async () => {
    const chosen = ["--price", "City,Dam", "--flow", "all", "--stored", "Battery", "--sample", "3"];
    const { status, stdout } = await ohmbench("series", file, ...chosen, "--workers", "1");
    const asked = { prices: ["City", "Dam"], flows: ["all"], stores: ["Battery"], sample: 3, workers: 1 };
    expect([status, stdout]).toEqual([0, seriesCsv(await series(study, asked))]);
    const solved = await ohmbenchJson("solve", file, "--sample", "3", "--period", "second", "--level", "h14");
    const rows = rowsOf(stdout);
    expect([rows.length, rows[0].Period]).toEqual([48, "'=first"]);
    expect(rows[37]).toMatchObject({
      Period: "second",
      Level: "h14",
      Day: 2,
      "Hour of the day": 13,
      "Price at City ($/MWh)": solved.buses.find(({ id }) => id === "City").price,
      "Flow on Cable (MW)": solved.links[0].flow,
      "Stored in Battery (MWh)": solved.storage[0].energy,
    });
  });

  it("writes the duration curves of a mean, and prints it as JSON with these keys", async () => {
    const out = scratch("duration.csv");
    const result = await ohmbenchJson("series", file, "--mean", "--samples", "2", "--duration", "--out", out);
    expect(Object.keys(result)).toEqual(["samples", "warnings", "failedLevels", "levels", "series"]);
    expect(result.levels[25]).toEqual({ period: "second", level: "h2", hours: 1, day: 2, hour: 1 });
    const { values, ...demand } = result.series.find(({ id }) => id === "demand");
    expect(demand).toEqual({ axis: "totals", id: "demand", label: "Demand", unit: "MW" });
    expect(
      rowsOf(readFileSync(out, "utf8")).map((row) => [row["Demand (MW)"], row["Demand, duration (h)"]]),
    ).toEqual(values.toSorted((a, b) => b - a).map((value, rank) => [value, rank + 1]));
  });

  it.each([
    [["--price", "Cty"], 'The study has no bus "Cty". Did you mean "City"?'],
    [["--year", "2019"], 'The study has no weather year "2019"'],
    [["--samples", "5"], "Add --mean"],
    [["--out", scratch("series.xlsx")], "series are written as .csv"],
  ])("refuses %j", async (flags, message) => {
    const { status, stderr } = await ohmbench("series", file, ...flags);
    expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
  });
});
