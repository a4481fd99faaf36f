import { parseStudyFile } from "../study/file.ts";
import { InputError } from "../study/problems.ts";
import type { Imported, ImportOptions, InputFile } from "./imported.ts";
import { describeContents } from "./notes.ts";
import { decodeText } from "./text.ts";

/** The one way in for every format. The study that it returns has not been checked. */
export function openFiles(files: InputFile[], _options: ImportOptions = {}): Promise<Imported> {
  if (files.length !== 1) throw new InputError("Choose one study file.");
  const [{ path, bytes }] = files;
  const stored = parseStudyFile(decodeText(bytes, path), path);
  const read = describeContents(stored.study);
  return Promise.resolve({ ...stored, source: "Ohmbench study", read, assumed: [], leftOut: [] });
}
