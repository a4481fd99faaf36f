import { type Report, windowText } from "../reports/report.ts";
import { hasSamples, samplesInPieces } from "../reports/tables/samples-in-pieces.ts";
import { resultFormatOf, tableIndexOf } from "../reports/write.ts";
import { COMPLETE_SAMPLES, isKeptWhole } from "../simulation/statistics.ts";
import { tidyPieces } from "../study/json/tidy.ts";
import { EXIT } from "./exit.ts";
import type { OutputFlags } from "./options.ts";
import { fitsInJson, samplesPath, writeResult } from "./result-file.ts";
import { reportText } from "./terminal/report-text.ts";
import { harmlessLines, print, tell, warn } from "./terminal/streams.ts";
import { textTable } from "./terminal/text-table.ts";
import { checkWritable } from "./writable.ts";

/** Characters. Millions of samples fit in no one string. */
const PRINTED_AT_A_TIME = 2 ** 20;

/** Finds a slip in the output flags before the work starts, not after it. */
export async function checkOutput(
  kind: Report["kind"],
  { out, table, keepSamples }: OutputFlags,
  inputs: string[],
): Promise<void> {
  if (table !== undefined) tableIndexOf(kind, table);
  if (out === undefined) return;
  resultFormatOf(out);
  await checkWritable(out, inputs);
  if (keepSamples) await checkWritable(samplesPath(out), inputs);
}

export async function printJson(document: object): Promise<void> {
  let text = "";
  for (const piece of tidyPieces(document)) {
    text += harmlessLines(piece);
    if (text.length < PRINTED_AT_A_TIME) continue;
    await print(text);
    text = "";
  }
  await print(`${text}\n`);
}

async function printReport(report: Report, out: string | undefined): Promise<void> {
  if (report.table !== "samples" || !hasSamples(report) || !isKeptWhole(report.result.history))
    return print(reportText(report));
  // So long a table is of no use on a terminal once it is in a file.
  if (out !== undefined && resultFormatOf(out) === "csv")
    return print(reportText({ ...report, table: undefined }));
  for (const table of samplesInPieces(report, COMPLETE_SAMPLES)) await print(`${textTable(table)}\n`);
}

/** Prints a result and writes its file, and sets the exit status. A failure of one does not lose the other. */
export async function deliver(given: Report, flags: OutputFlags, studyWarnings: string[]): Promise<void> {
  const { json, out, table } = flags;
  const warnings = [...new Set([...studyWarnings, ...given.result.warnings])];
  const report = { ...given, table, result: { ...given.result, warnings } } as Report;
  warn(warnings);
  if (json && report.kind === "run" && !fitsInJson(report.result.history))
    warn(["This JSON is larger than Ohmbench opens. For a file that it can open again, use --out."]);
  if (report.kind !== "level" && report.result.failedLevels.length > 0) {
    const [{ sample, period, level, window, cause }] = report.result.failedLevels;
    const pass = report.result.planned ? "the planned pass" : `sample ${sample}`;
    const place = window ? windowText(window) : `period ${period}, level ${level}`;
    tell(`error: The first failed ${window ? "window" : "level"} is in ${pass}, ${place}: ${cause}`);
    process.exitCode = EXIT.failedLevel;
  }
  try {
    if (out !== undefined) await writeResult(report, out);
  } finally {
    await (json ? printJson(report.result) : printReport(report, out));
  }
}
