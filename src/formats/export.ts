/** The one way out for every format. */
import { writeStudyFile } from "../study/file.ts";
import type { Study } from "../study/types.ts";
import { writeMatpower } from "./matpower/write.ts";
import { studyTables, templateTables } from "./study-tables/write-study.ts";
import { toCsvFiles, toWorkbook, toZip, type OutputTable } from "./tables/write.ts";

export type TablesFormat = "xlsx" | "zip";
export type ExportFormat = TablesFormat | "json" | "matpower";

export interface Exported {
  data: string | Uint8Array;
  /** What the format could not hold. */
  warnings: string[];
}

async function pack(tables: OutputTable[], format: TablesFormat): Promise<Exported> {
  return { data: format === "xlsx" ? await toWorkbook(tables) : toZip(toCsvFiles(tables)), warnings: [] };
}

/** A MATPOWER case is a function, which must be named as its file is. */
export async function writeStudy(study: Study, format: ExportFormat, fileName: string): Promise<Exported> {
  if (format === "json") return { data: writeStudyFile(study), warnings: [] };
  if (format !== "matpower") return pack(studyTables(study), format);
  const { text, warnings } = writeMatpower(study, fileName);
  return { data: text, warnings };
}

export const writeTemplate = (format: TablesFormat): Promise<Exported> => pack(templateTables(), format);
