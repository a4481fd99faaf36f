import Papa from "papaparse";
import { InputError } from "../../study/problems.ts";
import type { InputFile } from "../imported.ts";
import type { Notes } from "../notes.ts";
import { fileName, stem } from "../paths.ts";
import { decodeText } from "../text.ts";
import { csvSizeGuard } from "./csv-size.ts";
import { markdownTable } from "./markdown.ts";
import type { FixedFormat, Grid, RawSheet } from "./sheet.ts";

/** On a tie the earlier wins: a comma is the likeliest to stand inside a cell. */
const SEPARATORS = ["\t", ";", ",", "|"];
const SAMPLE = { rows: 60, characters: 1_000_000 };

/** Headings found in one row, then the number of rows of the commonest width. */
function fit(sample: string, delimiter: string, isHeading?: (text: string) => boolean): [number, number] {
  const { data } = Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: SAMPLE.rows });
  const rows = data.filter((row) => row.length > 1);
  const widths = rows.map((row) => row.length);
  const headings = rows.map((row) => (isHeading ? row.slice(0, 50).filter(isHeading).length : 0));
  const alike = widths.map((width) => widths.filter((other) => other === width).length);
  return [Math.max(0, ...headings), Math.max(0, ...alike)];
}

function findSeparator(text: string, isHeading?: (text: string) => boolean, fixed?: FixedFormat): string {
  const sample = text.slice(0, SAMPLE.characters);
  const header = fixed && /.+/.exec(sample)?.[0];
  const fits = SEPARATORS.filter((separator) => header?.includes(separator) ?? true).map((separator) => ({
    separator,
    fit: fit(sample, separator, isHeading),
  }));
  const best = fits.sort((a, b) => b.fit[0] - a.fit[0] || b.fit[1] - a.fit[1]).at(0);
  return best?.fit[1] ? best.separator : ",";
}

/** The rows, if ' is the file's quotation mark and not merely the start of a name such as 's-Hertogenbosch. */
function singleQuoted(text: string, delimiter: string): string[][] | undefined {
  if (!text.includes("'") && !text.includes('"')) return undefined;
  const evenRows = (quoteChar: string): string[][] | undefined => {
    const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: "\n", quoteChar });
    const widths = new Set(data.filter((row) => row.some(Boolean)).map((row) => row.length));
    return widths.size === 1 && !errors.some(({ type }) => type === "Quotes") ? data : undefined;
  };
  const double = evenRows('"');
  // A writer doubles the mark inside a cell, and may quote every heading.
  const showsMarks = (cell: string, row: number): boolean => (row === 0 ? /^'.*'$/ : /^'.*''.*'$/).test(cell);
  const fitsDouble = double && !double.some((cells, row) => cells.some((cell) => showsMarks(cell, row)));
  return fitsDouble ? undefined : evenRows("'");
}

function parseCsv(
  whole: string,
  label: string,
  isHeading?: (text: string) => boolean,
  fixed?: FixedFormat,
): Grid {
  // Lines that are no part of the table are emptied, so that the others keep their numbers.
  let text = whole.replace(/\r\n?/g, "\n");
  if (text.startsWith("```")) text = text.replace(/^```.*$/gm, "");
  const markdown = fixed ? undefined : markdownTable(text);
  if (markdown?.hasHeader) return { rows: markdown.rows, separator: "|" };
  const declared = /^"?sep=(.)"?\n/i.exec(text);
  if (declared) text = text.slice(declared[0].length - 1);
  const separator = declared?.[1] ?? findSeparator(text, isHeading, fixed);
  const endsMidLine = !text.endsWith("\n");
  const rows = fixed?.singleQuotes && singleQuoted(text, separator);
  if (rows) return { rows, separator, endsMidLine };
  if (text.includes(`${separator} "`)) {
    text = text.replace(/"[^"]*"|[,;\t|] +(?=")/g, (found) => (found[0] === separator ? separator : found));
  }
  const { data, errors } = Papa.parse<string[]>(text, { delimiter: separator, newline: "\n" });
  const broken = errors.find((error) => error.type === "Quotes");
  if (broken) {
    throw new InputError(
      `${label}, row ${(broken.row ?? 0) + 1}: a quotation mark is not closed where its cell ends. Is the file cut short? Inside a quoted cell, write the mark twice.`,
    );
  }
  return { rows: data, separator, endsMidLine };
}

function readText({ bytes }: InputFile, label: string, notes: Notes): string {
  csvSizeGuard(label)(bytes);
  const text = decodeText(bytes, label);
  if (text.includes("\0")) throw new InputError(`${label} is binary, not text: it holds a zero byte.`);
  const isUnicode =
    !/[^\0-\x7f]/.test(text) || bytes.includes(0) || !new TextDecoder().decode(bytes).includes("\uFFFD");
  // Western text has single accents. Runs of them are another script, or UTF-8 with a stray byte.
  if (text.includes("\uFFFD") || (!isUnicode && /[\xa1-\xff]{3}|[ÃÂ][\xa0-\xbf]|[\x80-\x9fƒ]/.test(text))) {
    notes.assume("Names may be garbled, since the encoding is unclear; save as UTF-8 to be sure", label);
  } else if (!isUnicode) notes.read("Text that is not Unicode was read as Windows-1252", label);
  return text;
}

export function csvSheet(file: InputFile, notes: Notes): RawSheet {
  const label = fileName(file.path);
  let text: string | undefined;
  return {
    label,
    name: stem(file.path),
    path: file.path,
    grid: (isHeading, fixed) => parseCsv((text ??= readText(file, label, notes)), label, isHeading, fixed),
  };
}
