import type { Command } from "commander";
import { readdir, realpath } from "node:fs/promises";
import { basename, extname } from "node:path";
import { writeStudy, type ExportFormat } from "../../formats/export.ts";
import type { ImportOptions, InputFile } from "../../formats/imported.ts";
import { isTableFile, stem } from "../../formats/paths.ts";
import { kindOfTable } from "../../formats/study-tables/layout.ts";
import { studyTables } from "../../formats/study-tables/write-study.ts";
import { toCsvFiles } from "../../formats/tables/write.ts";
import { writeStudyFile } from "../../study/file.ts";
import { enforceJsonLimits } from "../../study/json/parse.ts";
import { InputError } from "../../study/problems.ts";
import { someNames } from "../../study/values.ts";
import { loadStudy, writeFolderWhole, writeWhole } from "../files.ts";
import { addImportOptions } from "../import-options.ts";
import { harmless, print, tell, warn } from "../terminal/streams.ts";
import { checkWritable } from "../writable.ts";

const FORMATS = new Map<string, ExportFormat>([
  [".json", "json"],
  [".xlsx", "xlsx"],
  [".zip", "zip"],
  [".m", "matpower"],
]);
/** Files of PyPSA's that a study's tables would be mixed with. */
const FOREIGN = /^(snapshots|network|loads|gen|bus|branch|transformers)(-.*)?$/i;

/** `present` lists OUT's files where it is a folder already. */
function formatOf(out: string, present: string[] | undefined): ExportFormat | "folder" {
  const ending = extname(out).toLowerCase();
  if (/[\\/]$/.test(out)) return "folder";
  const format =
    FORMATS.get(ending) ??
    (present || !/^\.[a-z][a-z\d]{0,4}$/.test(ending) || /^\.v\d+$/.test(ending) ? "folder" : undefined);
  if (format) return format;
  throw new InputError(
    `The ending ${ending} names no format. OUT must end in .ohm.json, .xlsx, .m or .zip, or be a folder for the CSV tables.`,
  );
}

function refuseMixing(out: string, present: string[], files: InputFile[]): void {
  const own = new Set(files.map((file) => file.path));
  const others = present.filter(
    (name) => !own.has(name) && isTableFile(name) && (kindOfTable(stem(name)) ?? FOREIGN.test(stem(name))),
  );
  if (others.length)
    throw new InputError(
      `${out} holds other tables (${someNames(others)}), which would be mixed with these. Choose a new folder.`,
    );
}

async function convert(input: string, out: string, flags: ImportOptions & { json?: boolean }): Promise<void> {
  const present = await readdir(out).catch(() => undefined);
  const format = formatOf(out, present);
  if (format !== "folder") await checkWritable(out, []);
  const [from, to] = await Promise.all([input, out].map((path) => realpath(path).catch(() => undefined)));
  const { study, warnings, imported } = await loadStudy(input, flags);
  if (from === to && !imported.native)
    throw new InputError(
      `${out} is the input itself, and writing it would lose what the import leaves out. Choose another name.`,
    );
  for (const line of imported.read) tell(`read: ${harmless(line)}`);
  warn(warnings);
  const lost =
    imported.results !== undefined && format !== "json"
      ? ["Left out: The results that were stored with the study."]
      : [];
  if (format === "folder") {
    const files = toCsvFiles(studyTables(study));
    refuseMixing(out, present ?? [], files);
    await writeFolderWhole(out, files);
  } else if (format === "json") {
    const text = writeStudyFile(study, imported.results);
    enforceJsonLimits(text, `${out} could not be opened again: it`);
    await writeWhole(out, text);
  } else {
    const written = await writeStudy(study, format, basename(out));
    lost.push(...written.warnings);
    await writeWhole(out, written.data);
  }
  warn(lost);
  const { source, read, assumed, leftOut } = imported;
  const report = { source, out, format, read, assumed, leftOut, warnings: [...warnings, ...lost] };
  await print(flags.json ? `${JSON.stringify(report, null, 2)}\n` : `Wrote ${harmless(out)}\n`);
}

export function register(program: Command): void {
  const command = program
    .command("convert")
    .description("write a study, case or set of tables in another format")
    .argument("<IN>", "anything that the page can open")
    .argument("<OUT>", "a name ending in .ohm.json, .xlsx, .m or .zip, or a folder for CSV tables")
    .option("--json", "print what was read, assumed and left out as one JSON document")
    .option("--no-storage", "leave the stores out")
    .action(convert);
  addImportOptions(command);
}
