import type { Imported, ImportOptions } from "../formats/imported.ts";
import { type Amend, openFiles } from "../formats/open.ts";
import { type TimeOverrides, withTimeOverrides } from "../simulation/overrides.ts";
import { requireSound } from "../study/check.ts";
import type { Study } from "../study/types.ts";
import { readInput } from "./read-input.ts";

export { writeFolderWhole, writeWhole } from "./write-whole.ts";

export interface LoadedStudy {
  study: Study;
  /** What was assumed and left out. */
  notes: string[];
  /** The notes, then the study's own warnings. */
  warnings: string[];
  imported: Imported;
}

/** Opens anything that the page can open, and refuses a study that has errors. */
export async function loadStudy(
  path: string,
  options: ImportOptions & TimeOverrides = {},
  amend?: Amend,
): Promise<LoadedStudy> {
  const imported = await openFiles(await readInput(path), options, amend);
  const { study, warnings: ofOverrides } = withTimeOverrides(imported.study, options);
  const notes = [
    ...imported.assumed.map((note) => `Assumed: ${note}`),
    ...imported.leftOut.map((note) => `Left out: ${note}`),
    ...ofOverrides,
  ];
  return { study, notes, warnings: [...notes, ...requireSound(study, path)], imported };
}
