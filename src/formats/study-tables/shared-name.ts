/**
 * A spreadsheet names each exported sheet after its workbook too: `grid-buses`, `grid - buses`, `grid(buses)`
 * or `buses-Table 1`. What stands around the name of the table of buses is taken off its fellows.
 */
import { InputError } from "../../study/problems.ts";
import { someNames } from "../../study/values.ts";
import { folderOf } from "../paths.ts";
import type { RawSheet } from "../tables/sheet.ts";
import { kindOfTable, kindOfWord } from "./layout.ts";

interface Frame {
  folder: string;
  before: string;
  after: string;
}

/** Without a browser's `(2)`, or a number that only keeps the files in order. */
const ownName = ({ name }: RawSheet): string => name.replace(/ ?\(\d+\)$|^\d\d?[-_. ]+(?=\p{L})/gu, "");

function inside(sheet: RawSheet, { folder, before, after }: Frame): string | undefined {
  const name = ownName(sheet);
  const lower = name.toLowerCase();
  if (folderOf(sheet.path) !== folder || !lower.startsWith(before) || !lower.endsWith(after))
    return undefined;
  return name.slice(before.length, name.length - after.length) || undefined;
}

function framesOf(sheet: RawSheet): Frame[] {
  const name = ownName(sheet);
  return [...name.matchAll(/\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})/gu)]
    .filter(([word]) => kindOfWord(word) === "buses")
    .map(({ 0: word, index }) => ({
      folder: folderOf(sheet.path),
      before: name.slice(0, index).toLowerCase(),
      after: name.slice(index + word.length).toLowerCase(),
    }));
}

/** The sheets under their own names. Where no name is shared, they are as they were. */
export function withoutSharedName(sheets: RawSheet[]): RawSheet[] {
  const plain = sheets.filter((sheet) => kindOfTable(sheet.name) === "buses");
  const fits = (plain.length ? plain : sheets)
    .flatMap((sheet) => framesOf(sheet).map((frame) => ({ sheet, frame })))
    .map(({ sheet, frame }) => {
      const names = sheets.flatMap((other) => inside(other, frame) ?? []);
      return {
        sheet,
        frame,
        tables: names.filter(kindOfWord).length,
        isWhole: names.length === sheets.length,
      };
    })
    // Alone, `three-bus-circuits` is no table of buses.
    .filter(({ tables, isWhole, frame }) => tables > 1 || (isWhole && (sheets.length > 1 || !frame.after)));
  const networks = fits.some(({ tables }) => tables > 1) ? fits.filter(({ tables }) => tables > 1) : fits;
  if (networks.length > 1 && plain.length === 0) {
    const names = someNames(networks.map(({ sheet }) => sheet.label));
    throw new InputError(`There are several networks here: ${names}. Open the tables of one of them.`);
  }
  if (networks.length !== 1 || plain.length > 1) return sheets;
  const [{ frame }] = networks;
  return sheets.map((sheet) => ({ ...sheet, name: inside(sheet, frame) ?? sheet.name }));
}
