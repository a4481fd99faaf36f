import type { Report } from "../reports/report.ts";
import { resultFormatOf, tableIndexOf, writeReport } from "../reports/write.ts";
import { writeStudyFile } from "../study/file.ts";
import { tidyJson } from "../study/json/tidy.ts";
import { EXIT } from "./exit.ts";
import { writeWhole } from "./files.ts";
import type { OutputFlags } from "./options.ts";
import { reportText } from "./terminal/report-text.ts";
import { harmlessLines, print, tell, warn } from "./terminal/streams.ts";
import { checkWritable } from "./writable.ts";

/** Finds a slip in the output flags before the work starts, not after it. */
export async function checkOutput(
  kind: Report["kind"],
  { out, table }: OutputFlags,
  inputs: string[],
): Promise<void> {
  if (table !== undefined) tableIndexOf(kind, table);
  if (out === undefined) return;
  resultFormatOf(out);
  await checkWritable(out, inputs);
}

/** A run's JSON file holds its study too, so that the page can open it alone. */
async function fileOf(report: Report, path: string): Promise<string | Uint8Array> {
  const format = resultFormatOf(path);
  if (format !== "json" || report.kind !== "run") return writeReport(report, format);
  return /\.ohm\.json$/i.test(path)
    ? writeStudyFile(report.study, report.result)
    : `${tidyJson({ ...report.result, study: report.study })}\n`;
}

export function printJson(document: object): Promise<void> {
  return print(`${harmlessLines(tidyJson(document))}\n`);
}

/** Prints a result and writes its file, and sets the exit status. A failure of one does not lose the other. */
export async function deliver(given: Report, flags: OutputFlags, studyWarnings: string[]): Promise<void> {
  const { json, out, table } = flags;
  const warnings = [...new Set([...studyWarnings, ...given.result.warnings])];
  const report = { ...given, table, result: { ...given.result, warnings } } as Report;
  warn(warnings);
  if (report.kind !== "level" && report.result.failedLevels.length > 0) {
    const [{ sample, period, level, cause }] = report.result.failedLevels;
    tell(`error: The first failed level is in sample ${sample}, period ${period}, level ${level}: ${cause}`);
    process.exitCode = EXIT.failedLevel;
  }
  try {
    if (out !== undefined) await writeWhole(out, await fileOf(report, out));
  } finally {
    await (json ? printJson(report.result) : print(reportText(report)));
  }
}
