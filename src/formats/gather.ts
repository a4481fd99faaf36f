/** Sorts what the user handed over into tables and whole documents, unpacking what is packed. */
import { enforceLimit } from "../study/limits.ts";
import { InputError } from "../study/problems.ts";
import { looksLikeMatpower } from "./document.ts";
import type { InputFile } from "./imported.ts";
import { isMatFile, MAT_CURE } from "./mat-file.ts";
import type { Notes } from "./notes.ts";
import { ending, fileName, folderOf, isMatName, isTableFile, isWorthLoading, stem } from "./paths.ts";
import { csvSheet } from "./tables/csv.ts";
import type { RawSheet } from "./tables/sheet.ts";
import { workbookSheets } from "./tables/workbook.ts";
import { decodeText } from "./text.ts";
import { isZip, unzip, type Spent } from "./zip.ts";

const WORKBOOK_ENDINGS = ["xlsx", "xlsm"];

export class Gathered {
  readonly tables: RawSheet[] = [];
  readonly workbooks: InputFile[] = [];
  readonly documents: InputFile[] = [];
  readonly matFiles: string[] = [];
  private readonly spent: Spent = { bytes: 0, cells: 0 };
  private readonly notes: Notes;

  constructor(files: InputFile[], notes: Notes) {
    this.notes = notes;
    for (const file of files) {
      enforceLimit("fileBytes", file.bytes.length, file.path);
      if (files.length === 1 || isWorthLoading(file.path)) this.add(file, files.length === 1);
    }
  }

  private add(file: InputFile, isAlone: boolean): void {
    if (isMatFile(file) || (!isAlone && isMatName(file.path))) {
      this.matFiles.push(file.path);
      this.notes.leaveOut(`MAT-files, which are not read. ${MAT_CURE}`, fileName(file.path));
    } else if (WORKBOOK_ENDINGS.includes(ending(file.path))) {
      if (isZip(file.bytes)) this.workbooks.push(file);
      else if (file.bytes[0] === 0xd0 || file.bytes.length === 0) this.documents.push(file);
      else throw new InputError(`${file.path} is not a workbook, though it is named as one.`);
    } else if (isZip(file.bytes) || (ending(file.path) === "zip" && file.bytes.length > 0)) {
      if (isAlone) this.unpack(file);
      else this.notes.leaveOut("A zip among other files, which is not unpacked", file.path);
    } else if (isTableFile(file.path) && !(isAlone && isDocument(file)))
      this.tables.push(csvSheet(file, this.notes));
    else this.documents.push(file);
  }

  private unpack(zip: InputFile): void {
    let isWorkbook = false;
    let named: InputFile[] = [];
    const unpacked = unzip(zip, this.spent, (paths) => {
      if (paths.includes("content.xml"))
        throw new InputError(`${zip.path} is an OpenDocument file. Save it as .xlsx.`);
      isWorkbook = paths.includes("xl/workbook.xml");
      const wanted = isWorkbook ? [] : paths.filter(isWorthLoading);
      named = wanted.filter(isMatName).map((path) => ({ path, bytes: new Uint8Array() }));
      return wanted.filter((path) => !isMatName(path));
    });
    const files = [...unpacked, ...named];
    if (isWorkbook) this.workbooks.push(zip);
    else if (files.length === 0) throw new InputError(`${zip.path} holds no tables, case or study.`);
    for (const { path, bytes } of files) this.add({ path: `${stem(zip.path)}/${path}`, bytes }, false);
  }

  /** The CSV files, and the sheets of the workbooks. */
  async sheets(workbooks = this.workbooks): Promise<RawSheet[]> {
    const sheets = [...this.tables];
    for (const workbook of workbooks) sheets.push(...(await workbookSheets(workbook, this.spent)));
    return sheets;
  }
}

/** Mail and browsers add `.txt` to a name. */
function isDocument({ path, bytes }: InputFile): boolean {
  if (ending(path) !== "txt") return false;
  const text = decodeText(bytes, path);
  return /^\s*\{/.test(text) || looksLikeMatpower(text);
}

export const depthOf = (path: string): number => folderOf(path).split("/").filter(Boolean).length;
