/** What `--out` writes. However long the run was, nothing of it is lost, and a JSON file can be opened again. */
import { basename } from "node:path";
import { toWorkbook } from "../formats/tables/write.ts";
import type { Report } from "../reports/report.ts";
import { allTables } from "../reports/tables/all-tables.ts";
import type { EstimatesReport } from "../reports/tables/estimate-tables.ts";
import { hasSamples, samplesCsv } from "../reports/tables/samples-in-pieces.ts";
import { spreadsheetRows } from "../reports/tables/table.ts";
import { resultFormatOf, writeReport } from "../reports/write.ts";
import { type History, resultVersion } from "../simulation/results.ts";
import { isKeptWhole, thinnedHistory } from "../simulation/statistics.ts";
import { writeStudyFile } from "../study/file.ts";
import { enforceJsonLimits } from "../study/json/parse.ts";
import { tidyJson } from "../study/json/tidy.ts";
import { LIMITS } from "../study/limits.ts";
import { InputError } from "../study/problems.ts";
import { counted } from "../study/values.ts";
import { warn } from "./terminal/streams.ts";
import { writeWhole } from "./write-whole.ts";

type Contents = string | Uint8Array;

/** A sheet is built as one string, from cells that take many times its memory. */
const MOST_SHEET_SAMPLES = 500_000;

/** Where the samples go that `path` has no room for. */
export const samplesPath = (path: string): string => `${path}.samples.csv`;

/** A run's JSON file holds its study too, so that the page can open it alone. */
async function contentsOf(report: Report, path: string): Promise<Contents> {
  const format = resultFormatOf(path);
  if (format !== "json" || report.kind !== "run") return writeReport(report, format);
  return /\.ohm\.json$/i.test(path)
    ? writeStudyFile(report.study, report.result)
    : `${tidyJson({ ...report.result, study: report.study })}\n`;
}

/** Why a run's JSON file would be refused, if it would. */
function refusalOf(contents: Contents, path: string): string | undefined {
  try {
    if (typeof contents === "string") enforceJsonLimits(contents, path);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Counted without the text, which could take gigabytes only to be dropped. */
export function fitsInJson({ sample, totals }: History): boolean {
  let bytes = 0;
  for (const column of [sample, ...Object.values(totals)])
    for (const value of column) if ((bytes += `${value}, `.length) > LIMITS.fileBytes) return false;
  return true;
}

/** Nothing, where the file has no room for every sample. */
async function wholeContents(report: EstimatesReport, path: string): Promise<Contents | undefined> {
  const format = resultFormatOf(path);
  const { samples, history } = report.result;
  if (format === "xlsx" ? samples > MOST_SHEET_SAMPLES : format === "json" && !fitsInJson(history)) return;
  const contents = await contentsOf(report, path);
  return refusalOf(contents, path) === undefined ? contents : undefined;
}

/** Writes the samples to a file of their own, and gives the report that is left. */
async function setSamplesAside(report: EstimatesReport, path: string): Promise<Report> {
  const { result } = report;
  await writeWhole(samplesPath(path), await samplesCsv(report));
  const warning = `${basename(path)} has no room for ${counted(result.samples, "sample")}, so its history is thinned. Every sample is in ${basename(samplesPath(path))}.`;
  warn([warning]);
  const history = thinnedHistory(result.history, result.confidence);
  const version = "version" in result && { version: resultVersion({ history }) };
  return {
    ...report,
    result: { ...result, ...version, history, warnings: [...result.warnings, warning] },
  } as Report;
}

export async function writeResult(report: Report, path: string): Promise<void> {
  if (hasSamples(report) && isKeptWhole(report.result.history)) {
    const whole = await wholeContents(report, path);
    return whole ? writeWhole(path, whole) : writeResult(await setSamplesAside(report, path), path);
  }
  const contents = await contentsOf(report, path);
  await writeWhole(path, contents);
  // Only a study that is itself near a limit comes to this, and by now the run is made.
  const refusal = refusalOf(contents, path);
  if (refusal) warn([`${refusal} Only other programs can open it.`]);
}

/** Refuses a workbook of too many columns, as for a year of hourly periods, before the run and not after it. */
export async function checkColumns(path: string | undefined, emptyReport: () => Report): Promise<void> {
  if (path === undefined || resultFormatOf(path) !== "xlsx") return;
  await toWorkbook(
    allTables(emptyReport()).map(({ name, title, columns }) => ({
      name,
      rows: spreadsheetRows({ name, title, columns, rows: [] }),
    })),
  );
}
