/** The one way in for every format. */
import { InputError } from "../study/problems.ts";
import { passedLimit } from "../study/size.ts";
import type { Study } from "../study/types.ts";
import { someNames } from "../study/values.ts";
import { makeYearly } from "../study/yearly.ts";
import { OnlyResults, readDocument } from "./document.ts";
import { depthOf, Gathered } from "./gather.ts";
import { withLevels } from "./hours/apply.ts";
import type { Imported, ImportOptions, InputFile } from "./imported.ts";
import { matRefusal } from "./mat-file.ts";
import { describeContents } from "./notes.ts";
import { ending, fileName, folderOf, isTableFile, stem } from "./paths.ts";
import { isPypsa, readPypsa } from "./pypsa/read.ts";
import { readRts, rtsFolders } from "./rts-gmlc/read.ts";
import { kindOfTable } from "./study-tables/layout.ts";
import { readStudyTables } from "./study-tables/read-study.ts";
import { withoutSharedName } from "./study-tables/shared-name.ts";
import { Reading } from "./tables/reading.ts";
import { isBlank, type RawSheet } from "./tables/sheet.ts";

/** Tables that are no whole study. The page can bring one into the study that is open. */
export class OnlyTables extends InputError {}

const PYPSA_DOCUMENT = /^(meta|crs)\.json$/;

function imported(study: Study, source: string, reading: Reading): Imported {
  return { study, source, ...reading.notes.finish() };
}

/** The tables beside the topmost table of buses. */
function networkAmong(
  sheets: RawSheet[],
  reading: Reading,
): { sheets: RawSheet[]; name: string } | undefined {
  const buses = sheets
    .filter((sheet) => kindOfTable(sheet.name) === "buses")
    .sort((a, b) => depthOf(a.path) - depthOf(b.path));
  if (buses.length === 0) return undefined;
  const [{ path }] = buses;
  const rivals = new Set(
    buses.filter((sheet) => depthOf(sheet.path) === depthOf(path)).map((sheet) => folderOf(sheet.path)),
  );
  if (rivals.size > 1)
    throw new InputError(`There are several networks here: ${someNames([...rivals])}. Open one of them.`);
  const beside = new Set(sheets.filter((sheet) => folderOf(sheet.path) === folderOf(path)));
  for (const sheet of sheets)
    if (!beside.has(sheet)) reading.notes.leaveOut("Tables in other folders", sheet.path);
  const isWholeWorkbook = !isTableFile(path) && kindOfTable(stem(path)) !== "buses";
  return {
    sheets: [...beside],
    name: isWholeWorkbook ? stem(path) : fileName(folderOf(path)) || "Imported tables",
  };
}

async function readTables(gathered: Gathered, reading: Reading): Promise<Imported | undefined> {
  const [rts, ...otherRts] = rtsFolders(gathered.tables);
  if (otherRts.length)
    throw new InputError(
      `There are several networks here: ${someNames([rts, ...otherRts])}. Open one of them.`,
    );
  if (rts !== undefined)
    return imported(readRts(gathered.tables, rts, reading), "RTS-GMLC source data", reading);
  // Beside a set of CSV tables, a workbook counts only if it is named as a table.
  const hasBuses = gathered.tables.some((sheet) => kindOfTable(sheet.name) === "buses");
  const workbooks = gathered.workbooks.filter(({ path }) => !hasBuses || kindOfTable(stem(path)));
  const all = await gathered.sheets(workbooks);
  const others = gathered.documents.filter(({ path }) => !PYPSA_DOCUMENT.test(fileName(path)));
  // Beside a study or a case, the likes of `results-buses.csv` are not the input.
  const mayShareName = others.length === 0 || all.some((sheet) => kindOfTable(sheet.name) === "buses");
  const network = networkAmong(mayShareName ? withoutSharedName(all) : all, reading);
  if (!network) return undefined;
  for (const { path } of [...others, ...gathered.workbooks.filter((file) => !workbooks.includes(file))])
    reading.notes.leaveOut("Files that are not among the tables", fileName(path));
  const { sheets, name } = network;
  if (isPypsa(sheets)) return imported(readPypsa(sheets, name, reading), "PyPSA network", reading);
  return imported(readStudyTables(sheets, name, reading), "tables", reading);
}

/** One study, and perhaps its results in a file of their own. */
function readDocuments(documents: InputFile[]): Imported {
  const several = new InputError(
    `There are several files to choose from: ${someNames(documents.map(({ path }) => fileName(path)))}. Open one at a time.`,
  );
  if (documents.length === 1) return readDocument(documents[0]);
  if (documents.length > 2 || !documents.some(({ path }) => ending(path) === "json")) throw several;
  const studies: Imported[] = [];
  let results: unknown;
  for (const file of documents) {
    try {
      studies.push(readDocument(file));
    } catch (error) {
      if (!(error instanceof OnlyResults)) throw error;
      results = error.results;
    }
  }
  if (studies.length !== 1) throw several;
  return { ...studies[0], results };
}

async function read(files: InputFile[], reading: Reading): Promise<Imported> {
  const gathered = new Gathered(files, reading.notes);
  const [lone] = gathered.tables;
  if (files.length === 1 && lone?.path === files[0].path) {
    if (lone.grid().rows.every((cells) => cells.every(isBlank)))
      throw new InputError(`${lone.path} is empty.`);
    throw new OnlyTables(
      `${lone.path} is one table, not a study. Open the folder that holds it with the others.`,
    );
  }
  const fromTables = await readTables(gathered, reading);
  if (fromTables) return fromTables;
  const others = [...gathered.tables, ...gathered.workbooks].map(({ path }) => fileName(path));
  if (gathered.documents.length > 0) {
    const opened = readDocuments(gathered.documents);
    for (const name of others) reading.notes.leaveOut("Tables beside it", name);
    return { ...opened, leftOut: [...opened.leftOut, ...reading.notes.finish().leftOut] };
  }
  if (gathered.matFiles.length) throw matRefusal(gathered.matFiles[0]);
  if (others.length === 0) throw new InputError("There is no study, case or table among these files.");
  throw new OnlyTables(
    `There is no table of buses in ${someNames(others)}. A study needs one, named buses, with its other tables in the same folder, zip or workbook.`,
  );
}

/** Gives a study the periods that the options ask for: fewer levels, or a typical year. */
export function reshape(opened: Imported, options: ImportOptions, isHourly = false): Imported {
  const merged = { ...opened, ...withLevels(opened, options, isHourly) };
  const year = options.yearly ? makeYearly(merged.study) : { study: merged.study, assumed: [] };
  return {
    ...merged,
    study: year.study,
    // The MATPOWER reader gives its own counts.
    read: opened.source.startsWith("MATPOWER")
      ? opened.read
      : [...describeContents(year.study), ...opened.read],
    assumed: [...merged.assumed, ...year.assumed],
    results: year.study === opened.study ? opened.results : undefined,
  };
}

/** Changes a study as it was read, before its hours become levels. */
export type Amend = (study: Study) => Study;

/** The study that it returns has not been checked. Whatever cannot be read is an `InputError`. */
export async function openFiles(
  files: InputFile[],
  options: ImportOptions = {},
  amend?: Amend,
): Promise<Imported> {
  const reading = new Reading(options);
  const opened = await read(files, reading);
  const refusal = passedLimit(opened.study);
  if (refusal) throw new InputError(refusal);
  return reshape(amend ? { ...opened, study: amend(opened.study) } : opened, options, reading.hourly);
}
