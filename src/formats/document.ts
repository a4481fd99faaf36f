/** A file that holds a whole study by itself: JSON, a saved page or a MATPOWER case. */
import { studyFileOf } from "../study/file.ts";
import { parseJson } from "../study/json/parse.ts";
import { InputError } from "../study/problems.ts";
import { isRecord } from "../study/values.ts";
import type { Imported, InputFile } from "./imported.ts";
import { readMatpower } from "./matpower/read.ts";
import { ending, fileName } from "./paths.ts";
import { decodeText } from "./text.ts";

/** A run's result with no study. The page can show it beside the study that is open. */
export class OnlyResults extends InputError {
  readonly results: unknown;

  constructor(path: string, results: unknown) {
    super(`${path} holds the results of a run, but not its study.`);
    this.results = results;
  }
}

const FORMATS =
  "Ohmbench opens a study (.ohm.json), a MATPOWER case (.m), a workbook (.xlsx), and a folder or zip of CSV tables.";

const ADVICE: [signature: RegExp, advice: string][] = [
  [/^\xd0\xcf.\xe0/, "is an old workbook (.xls), or has a password. Save it as .xlsx with no password."],
  [/^\x89HDF|^CDF[^ -~]/, "is a netCDF or HDF5 file. From PyPSA, write it with export_to_csv_folder."],
  [/^.\x8b/s, "is packed with gzip. Unpack it first."],
];

const STUDY_ELEMENT = /<script\b[^<>]{0,100}\bid="ohmbench-study"[^<>]{0,100}>(\s*\{[^<]*)<\/script>/g;

function fromJson(text: string, path: string, source: string): Imported {
  const json = parseJson(text, path);
  const opened = { source, native: true, read: [], assumed: [], leftOut: [] };
  if (!isRecord(json) || json.format !== "ohmbench-run-result") return { ...opened, ...studyFileOf(json) };
  const { study, ...results } = json;
  if (study === undefined) throw new OnlyResults(path, results);
  return { ...opened, study: studyFileOf(study).study, results };
}

function fromPage(text: string, path: string): Imported {
  const json = [...text.matchAll(STUDY_ELEMENT)].at(-1)?.[1];
  if (json === undefined)
    throw new InputError(`${path} is a web page with no study saved inside, or is cut short.`);
  return fromJson(json, path, "saved page");
}

/** The ending decides, and failing that the text itself. */
export function readDocument({ path, bytes }: InputFile): Imported {
  const start = String.fromCharCode(...bytes.subarray(0, 8));
  const advice = ADVICE.find(([signature]) => signature.test(start))?.[1];
  if (advice) throw new InputError(`${path} ${advice}`);
  const text = decodeText(bytes, path);
  const first = /\S/.exec(text)?.[0];
  if (first === undefined) throw new InputError(`${path} is empty.`);
  if (ending(path) === "m") return readMatpower(text, fileName(path));
  if (ending(path) === "json" || first === "{") return fromJson(text, path, "Ohmbench study");
  if (first === "<") return fromPage(text, path);
  if (looksLikeMatpower(text)) return readMatpower(text, fileName(path));
  throw new InputError(`${path} is in no format that is known here. ${FORMATS}`);
}

export const looksLikeMatpower = (text: string): boolean => /\bmpc\.bus\s*=|^function \[?baseMVA/m.test(text);
