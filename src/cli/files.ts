import type { Imported, ImportOptions } from "../formats/imported.ts";
import { openFiles } from "../formats/open.ts";
import { requireSound } from "../study/check.ts";
import type { Study } from "../study/types.ts";
import { readInput } from "./read-input.ts";

export { writeFolderWhole, writeWhole } from "./write-whole.ts";

export interface LoadedStudy {
  study: Study;
  /** What the import assumed and left out, then the study's own warnings. */
  warnings: string[];
  imported: Imported;
}

/** Opens anything that the page can open, and refuses a study that has errors. */
export async function loadStudy(path: string, options: ImportOptions = {}): Promise<LoadedStudy> {
  const imported = await openFiles(await readInput(path), options);
  const warnings = [
    ...imported.assumed.map((note) => `Assumed: ${note}`),
    ...imported.leftOut.map((note) => `Left out: ${note}`),
    ...requireSound(imported.study, path),
  ];
  return { study: imported.study, warnings, imported };
}
