import { toCsv, toWorkbook, toZip, type OutputTable } from "../formats/tables/write.ts";
import { resultVersion } from "../simulation/results.ts";
import { InputError } from "../study/problems.ts";
import { showValue } from "../study/values.ts";
import type { Report } from "./report.ts";
import { allTables, possibleTables } from "./tables/all-tables.ts";
import { hasSamples, samplesCsv } from "./tables/samples-in-pieces.ts";
import { spreadsheetRows, type ResultTable } from "./tables/table.ts";

export type { Report };

export const RESULT_FORMATS = ["json", "csv", "xlsx", "zip", "html"] as const;

export type ResultFormat = (typeof RESULT_FORMATS)[number];

const RUN_AND_DIFF = [
  ...["periods", "technologies", "buses", "bus-prices", "area-prices"],
  ...["circuits", "links", "units", "storage", "interfaces", "interchanges", "security"],
  ...["samples", "failed-levels"],
];

/** The tables of each kind of result, known before anything is solved. */
export const TABLE_NAMES: Record<Report["kind"], string[]> = {
  level: [
    "totals",
    "buses",
    "price-parts",
    "circuits",
    "congestion",
    "links",
    "units",
    "storage",
    "interfaces",
    "interchanges",
    "security",
    "trips",
    "settings",
  ],
  run: [
    "totals",
    ...RUN_AND_DIFF,
    "percentiles",
    "unserved",
    "fictitious-losses",
    "security-cost",
    "settings",
  ],
  compare: ["deviations", "sizes", "totals", "loss-settings", "failed-levels", "settings"],
  diff: ["totals", "data-changes", ...RUN_AND_DIFF, "settings"],
};

/** The format that a file's ending names. Ask before a long run, so that a slip costs nothing. */
export function resultFormatOf(path: string): ResultFormat {
  const ending = /\.([a-z]+)$/i.exec(path)?.[1].toLowerCase();
  const format = RESULT_FORMATS.find((known) => known === (ending === "htm" ? "html" : ending));
  if (format) return format;
  throw new InputError(
    `The ending of ${showValue(path)} names no format of results. Use .json, .csv (one table), .xlsx, .zip (all tables as CSV) or .html.`,
  );
}

/** The position of a named table among those of its kind. Ask before a long run too. */
export function tableIndexOf(kind: Report["kind"], name: string): number {
  const index = TABLE_NAMES[kind].indexOf(name);
  if (index >= 0) return index;
  throw new InputError(
    `There is no table ${showValue(name)}. The tables are ${TABLE_NAMES[kind].join(", ")}.`,
  );
}

function forSpreadsheet(table: ResultTable): OutputTable {
  return { name: table.name, rows: spreadsheetRows(table) };
}

async function csvOf(report: Report, table: ResultTable): Promise<Uint8Array> {
  if (table.name === "samples" && hasSamples(report)) return samplesCsv(report);
  return new TextEncoder().encode(toCsv(spreadsheetRows(table)));
}

/** A result as the bytes of a file. The page and the command line both write through this. */
export async function writeReport(report: Report, format: ResultFormat): Promise<Uint8Array> {
  const encoder = new TextEncoder();
  switch (format) {
    case "json": {
      const document = {
        format: `ohmbench-${report.kind}-result`,
        version: resultVersion("history" in report.result ? report.result : {}),
        ...report.result,
      };
      return encoder.encode(`${JSON.stringify(document)}\n`);
    }
    case "csv": {
      const index = report.table === undefined ? 0 : tableIndexOf(report.kind, report.table);
      return csvOf(report, possibleTables(report)[index]);
    }
    case "xlsx":
      return toWorkbook(allTables(report).map(forSpreadsheet));
    case "zip": {
      const files = allTables(report).map(async (table) => ({
        path: `${table.name}.csv`,
        bytes: await csvOf(report, table),
      }));
      return toZip(await Promise.all(files));
    }
    case "html": {
      // The chart library takes longer to load than a small study takes to solve.
      const { htmlReport } = await import("./html/document.ts");
      return encoder.encode(htmlReport(report));
    }
  }
}
