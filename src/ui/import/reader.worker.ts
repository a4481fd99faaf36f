/** Reads and writes files away from the page's own thread. */
import { expose } from "comlink";
import { OnlyResults } from "../../formats/document.ts";
import { writeStudy, writeTemplate } from "../../formats/export.ts";
import type { Imported, ImportOptions, InputFile } from "../../formats/imported.ts";
import { OnlyTables, openFiles, reshape } from "../../formats/open.ts";
import {
  previewTable,
  type TableChoices,
  type TablePreview,
} from "../../formats/study-tables/merge-table.ts";
import { checkStudy } from "../../study/check.ts";
import { InputError, type Problem } from "../../study/problems.ts";
import type { Study } from "../../study/types.ts";
import type { ChosenFile } from "./chosen-files.ts";

export type Opened =
  | { kind: "study"; imported: Imported; problems: Problem[] }
  | { kind: "results"; results: unknown }
  | { kind: "tables" };

export type CheckedPreview = TablePreview & { problems: Problem[] };

async function load({ path, blob }: ChosenFile): Promise<InputFile> {
  try {
    return { path, bytes: new Uint8Array(await blob.arrayBuffer()) };
  } catch {
    throw new InputError(`${path} cannot be read. If it was moved or changed, choose it again.`);
  }
}

async function open(files: ChosenFile[], options: ImportOptions): Promise<Opened> {
  try {
    const imported = await openFiles(await Promise.all(files.map(load)), options);
    return { kind: "study", imported, problems: imported.native ? [] : checkStudy(imported.study) };
  } catch (error) {
    if (error instanceof OnlyResults) return { kind: "results", results: error.results };
    if (error instanceof OnlyTables) return { kind: "tables" };
    throw error;
  }
}

/** Its problems are those that the table would add. */
async function table(study: Study, files: ChosenFile[], choices: TableChoices): Promise<CheckedPreview> {
  const preview = await previewTable(study, await Promise.all(files.map(load)), choices);
  if (typeof preview.outcome === "string") return { ...preview, problems: [] };
  const known = new Set(checkStudy(study).map(({ message }) => message));
  return {
    ...preview,
    problems: checkStudy(preview.outcome.study).filter(({ message }) => !known.has(message)),
  };
}

const reader = {
  open,
  table,
  reshape: (study: Study, options: ImportOptions): Imported =>
    reshape({ study, source: "", read: [], assumed: [], leftOut: [] }, options),
  writeStudy,
  writeTemplate,
};

export type Reader = typeof reader;

expose(reader);
