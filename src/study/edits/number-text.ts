import { shiftDecimal, spelledNumber, type DecimalMark } from "../cells/numbers.ts";

/** What a text means with each decimal mark. `1,500` has two different readings; `abc` has none. */
export type Readings = Partial<Record<DecimalMark, number>>;

/** For a number that belongs to no field, and so has no unit but per cent. */
export function readingsOf(text: string): Readings {
  const spelled = spelledNumber(text.trim());
  if (!spelled || (spelled.unit ?? "%") !== "%") return {};
  const marks: DecimalMark[] = spelled.proves ? [spelled.proves] : [".", ","];
  return Object.fromEntries(
    marks.map((mark) => [mark, shiftDecimal(spelled.values[mark], spelled.unit ? -2 : 0)]),
  );
}
