export type DecimalMark = "." | ",";

/** What a text means with each decimal mark. `1,500` has two different readings; `abc` has none. */
export type Readings = Partial<Record<DecimalMark, number>>;

const SPELLINGS: Record<DecimalMark, RegExp> = {
  ".": /^([+-]?)(\d*|[1-9]\d{0,2}(?:[, ']\d{3})+)(?:\.(\d*))?(?:e([+-]?\d+))?$/i,
  ",": /^([+-]?)(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d*))?(?:e([+-]?\d+))?$/i,
};

function readWith(text: string, mark: DecimalMark, shift: number): number | undefined {
  const [, sign, whole = "", fraction = "", exponent = "0"] = SPELLINGS[mark].exec(text) ?? [];
  if (whole + fraction === "") return undefined;
  // Shifting the exponent keeps 8.2% at 0.082, which dividing by 100 would not.
  const value = Number(`${sign}0${whole.replace(/\D/g, "")}.${fraction}e${Number(exponent) + shift}`);
  return Number.isFinite(value) ? value + 0 : undefined;
}

/** Reads a number as people write it: either decimal mark, thousands marks, an exponent, a per cent sign. */
export function readingsOf(text: string): Readings {
  const plain = text.trim().replace(/\s/g, " ").replaceAll("’", "'").replace(/^[−–]/, "-");
  const [digits, shift] = plain.endsWith("%") ? [plain.slice(0, -1).trimEnd(), -2] : [plain, 0];
  return { ".": readWith(digits, ".", shift), ",": readWith(digits, ",", shift) };
}

/** The number with all its digits, as a spreadsheet that uses this decimal mark reads it. */
export function numberText(value: number, mark: DecimalMark = "."): string {
  return String(value).replace(".", mark);
}
