/** Numbers as people and spreadsheets write them. */

export type DecimalMark = "." | ",";

export interface Spelled {
  /** Its value with each decimal mark. They differ only for the likes of `1,234`. */
  values: Record<DecimalMark, number>;
  /** The decimal mark that its spelling proves. */
  proves?: DecimalMark;
  /** What stood beside it, as in `8%`, `120 MW` or `$28`. */
  unit?: string;
}

const LONGEST = 100;
const AMBIGUOUS = /^-?[1-9]\d{0,2}[.,]\d{3}$/;
const PARTS = /^([+-]?)(\p{Sc}?) ?([+-]?)([.,]?\d(?:[\d.,' ]*\d)?[.,]?)(e[+-]?\d+)?(-?) ?(.*)$/iu;
const GRAMMARS: [DecimalMark, RegExp][] = [
  [".", /^(\d*|[1-9]\d{0,2}(?:(?:,\d{3})+|(?:[ ']\d{3})+))(?:\.(\d*))?$/],
  [",", /^(\d*|[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[ ']\d{3})+))(?:,(\d*))?$/],
];

/** Multiplies by a power of ten without rounding: 8.1 % is 0.081, where 8.1 / 100 is not. */
export function shiftDecimal(value: number, places: number): number {
  if (places === 0 || !Number.isFinite(value)) return value;
  const [digits, exponent] = value.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + places}`);
}

/** The number with all its digits, as a spreadsheet that uses this decimal mark reads it. */
export function numberText(value: number, mark: DecimalMark = "."): string {
  return String(value).replace(".", mark);
}

/** A number inside text, spelled so that nobody can take its decimal mark for a thousands mark. */
export function plainNumber(value: number, mark: DecimalMark = "."): string {
  const text = numberText(value, mark);
  return AMBIGUOUS.test(text) ? `${text}0` : text;
}

/** The common case, quickly: a number as a program writes it, which can be read in one way only. */
export function programNumber(text: string): number | undefined {
  if (!/^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i.test(text) || AMBIGUOUS.test(text)) return undefined;
  const value = Number(text);
  return Number.isFinite(value) ? value : undefined;
}

export function spelledNumber(cell: string): Spelled | undefined {
  if (cell.length > LONGEST) return undefined;
  const text = cell
    .normalize("NFKC")
    .replace(/[\u2010-\u2013\u2212]/g, "-")
    .replaceAll("’", "'")
    .replace(/^\((.*)\)$/, "-$1");
  const parts = PARTS.exec(text);
  if (!parts) return undefined;
  const [, signBefore, currency, signAfter, digits, exponent = "", trailingSign, suffix] = parts;
  const sign = signBefore + signAfter + trailingSign;
  const readings = GRAMMARS.flatMap(([mark, grammar]) => {
    const found = grammar.exec(digits);
    if (!found || (exponent && /\D/.test(found[1]))) return [];
    const value = Number(`${sign}0${found[1].replace(/\D/g, "")}.${found[2] ?? ""}0${exponent}`);
    // Adding 0 turns -0 into 0.
    return { mark, value: value + 0 };
  });
  if (readings.length === 0 || !readings.every(({ value }) => Number.isFinite(value))) return undefined;
  return {
    values: { ".": readings[0].value, ",": readings[readings.length - 1].value },
    proves: readings.length === 1 ? readings[0].mark : undefined,
    unit: currency + suffix || undefined,
  };
}

export const meansNoValue = (text: string): boolean => /^(n\/?a|n\.a\.|nan|null|none|[-–—])$/i.test(text);

export const meansNoLimit = (text: string): boolean =>
  /^[+-]?(inf|infinity|infinite|∞|unlimited|no limit)$/i.test(text);

const BOOLEANS = new Map([
  ..."true yes y on x ✓ 1 1.0 wahr ja vrai oui verdadero sí si vero verdadeiro sim waar"
    .split(" ")
    .map((word) => [word, true] as const),
  ..."false no n off 0 0.0 falsch nein faux non falso não nee onwaar"
    .split(" ")
    .map((word) => [word, false] as const),
]);

/** Spreadsheets write TRUE and FALSE in their own language. */
export const spelledBoolean = (text: string): boolean | undefined => BOOLEANS.get(text.toLowerCase());
