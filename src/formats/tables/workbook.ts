import { strFromU8, strToU8, zipSync } from "fflate";
import { InputError } from "../../study/problems.ts";
import type { InputFile } from "../imported.ts";
import { fileName, stem } from "../paths.ts";
import { unzip, type Spent } from "../zip.ts";
import { plainNumber, shiftDecimal } from "../../study/cells/numbers.ts";
import { enforceTableLimit, type Cell, type MergedRange, type RawSheet } from "./sheet.ts";
import {
  asUtc,
  attributePattern,
  dayZeroOf,
  mergedRanges,
  placeOf,
  sheetParts,
  withinRows,
  withPlainMark,
  withUsualTimes,
} from "./workbook-parts.ts";

const NEEDED_PART = /^xl\/(_rels\/workbook\.xml\.rels|[^/]+\.xml|worksheets\/[^/]+\.xml)$/i;
const WORKBOOK_PART = /^xl\/workbook\.xml$/i;
const LAST_ROW = 1_048_576;
const BUILT_IN_PERCENT_FORMATS = ["9", "10"];
// A cell's opening tag, then its formula and its value where it has them.
const CELL =
  /<((?:\w+:)?)c\s([^<>]*[^<>/])>\s*(<\1f\b[^<>]*(?:\/>|>[^<]*<\/\1f>))?\s*(?:<\1v\s*\/>|<\1v>([^<]*)<\/\1v>)?/g;

const [ADDRESS, STYLE, TYPE, FORMAT_ID] = ["r", "s", "t", "numFmtId"].map(attributePattern);

/** The indices of the styles that show 0.08 as 8%. */
function percentStyles(xml: string): Set<string> {
  const formats = new Set(BUILT_IN_PERCENT_FORMATS);
  for (const [tag] of xml.matchAll(/<(?:\w+:)?numFmt\s[^<>]*>/g)) {
    if (tag.replace(/&quot;[^&]*&quot;|\\./g, "").includes("%")) formats.add(FORMAT_ID.exec(tag)?.[1] ?? "");
  }
  const styles = xml.split(/cellXfs\b/, 2)[1]?.match(/<(?:\w+:)?xf\b[^<>]*>/g) ?? [];
  return new Set(
    styles.flatMap((tag, index) => (formats.has(FORMAT_ID.exec(tag)?.[1] ?? "0") ? `${index}` : [])),
  );
}

/**
 * The library gives #DIV/0! and a formula with no stored value as an empty cell, which would mean "no
 * limit", and does not say that a number is shown as a percentage. Such cells become text.
 */
function exposeCells(xml: string, percent: Set<string>): string {
  return xml.replace(CELL, (whole, prefix: string, attributes: string, formula?: string, value?: string) => {
    const type = TYPE.exec(attributes)?.[1] ?? "n";
    const asText = (text: string): string =>
      `<${prefix}c ${attributes.replace(TYPE, "")} t="str"><${prefix}v>${text}</${prefix}v>`;
    if (type === "e") return asText(value || "#VALUE!");
    // A formula may give an empty text, which is stored as an empty value.
    if (type === "str" && formula && !/v\s*\/?>$/.test(whole)) return asText("#NOT-CALCULATED!");
    if (type === "d" && value) {
      const moment = asUtc(value.trim());
      return moment ? `<${prefix}c ${attributes}><${prefix}v>${moment}</${prefix}v>` : asText(value);
    }
    if (type !== "n") return whole;
    if (!value) return formula ? asText("#NOT-CALCULATED!") : whole;
    const isPercent = percent.has(STYLE.exec(attributes)?.[1] ?? "");
    return isPercent ? asText(`${plainNumber(shiftDecimal(Number(value), 2))}%`) : whole;
  });
}

/** The library fills the rectangle around a sheet's cells, however few they are. */
function cellsSpanned(xml: string): number {
  let rows = 0;
  let columns = 1;
  let lastEmptyRow = 0;
  for (const [, attributes] of xml.matchAll(/<(?:\w+:)?row\s([^<>]*)>/g)) {
    lastEmptyRow = Math.max(lastEmptyRow, Number(ADDRESS.exec(attributes)?.[1] ?? 0));
  }
  for (const [, attributes] of xml.matchAll(/<(?:\w+:)?c\s([^<>]*[^<>/])>/g)) {
    const place = placeOf(ADDRESS.exec(attributes)?.[1] ?? "");
    if (!place) throw new RangeError("a cell has no address");
    rows = Math.max(rows, place.row + 1);
    columns = Math.max(columns, place.column + 1);
  }
  if (!(lastEmptyRow <= LAST_ROW)) return Infinity;
  return rows * columns + 4 * Math.max(rows, lastEmptyRow);
}

interface Prepared {
  archive: Uint8Array;
  dayZero: number;
  /** For each sheet, in order. */
  merges: MergedRange[][];
}

function prepare(file: InputFile, spent: Spent): Prepared {
  const parts = unzip(file, spent, (paths) => paths.filter((path) => NEEDED_PART.test(path)));
  const textOf = (name: RegExp): string =>
    strFromU8(parts.find(({ path }) => name.test(path))?.bytes ?? new Uint8Array());
  const percent = percentStyles(textOf(/styles\.xml$/i));
  const workbook = textOf(WORKBOOK_PART);
  const merges = new Map<string | undefined, MergedRange[]>();
  const prepared = parts.map(({ path, bytes }): [string, Uint8Array] => {
    if (WORKBOOK_PART.test(path)) return [path, strToU8(withPlainMark(workbook))];
    const xml = strFromU8(bytes);
    if (!xml.includes("sheetData")) return [path, bytes];
    spent.cells += cellsSpanned(xml);
    enforceTableLimit("cells", spent.cells, `${file.path}, counted to the farthest cell of each sheet,`);
    merges.set(path, mergedRanges(xml));
    return [path, strToU8(exposeCells(xml, percent))];
  });
  return {
    archive: zipSync(Object.fromEntries(prepared), { level: 0 }),
    dayZero: dayZeroOf(workbook),
    merges: sheetParts(workbook, textOf(/\.rels$/i)).map((path) => merges.get(path) ?? []),
  };
}

export async function workbookSheets(file: InputFile, spent: Spent): Promise<RawSheet[]> {
  const { default: readXlsxFile } = await import("read-excel-file/universal");
  try {
    const { archive, dayZero, merges } = prepare(file, spent);
    const sheets = await readXlsxFile(archive.slice().buffer, { trim: false });
    const filled = sheets.flatMap(({ sheet, data }, at) => {
      if (data.length === 0) return [];
      const rows = withUsualTimes(data as Cell[][], dayZero);
      return { sheet, grid: { rows, dayZero, merges: withinRows(merges[at], rows) } };
    });
    return filled.map(({ sheet, grid }) => ({
      label: `${fileName(file.path)}, sheet ${sheet}`,
      // A lone sheet is often left as "Sheet1" in a workbook that is named for its table.
      name: filled.length === 1 && /\d$/.test(sheet) ? stem(file.path) : sheet,
      path: file.path,
      grid: () => grid,
    }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${file.path} is not a readable workbook. Save it again as .xlsx or as CSV files.`);
  }
}
