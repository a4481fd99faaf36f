import type { ReactElement } from "react";
import { readingsOf } from "../../study/edits/number-text.ts";
import { TextField, type TextFieldProps } from "./TextField.tsx";

interface NumberFieldProps extends Omit<TextFieldProps, "value" | "onCommit" | "rows"> {
  value: number | undefined;
  onCommit: (value: number) => void;
  /** Where given, the field may be emptied. */
  onClear?: () => void;
  min?: number;
  max?: number;
  integer?: boolean;
  /** The value is a fraction, shown and typed in per cent. */
  percent?: boolean;
}

/** The number, or why the text is none. */
function read(text: string, integer: boolean | undefined): number | string {
  const { ".": withPoint, ",": withComma } = readingsOf(text);
  const isAmbiguous = text.includes(",") && withPoint !== undefined && withComma !== undefined;
  if (isAmbiguous && !integer) return `“${text}” could be ${withComma} or ${withPoint}. Type one of these.`;
  const number = withPoint ?? withComma;
  if (number === undefined) return `“${text}” is not a number.`;
  return integer && !Number.isInteger(number) ? "Type a whole number." : number;
}

function shown(value: unknown, percent: boolean | undefined): string {
  // A study with errors can hold anything where a number belongs.
  if (typeof value !== "number") return JSON.stringify(value) ?? "";
  return String(percent ? Number((100 * value).toPrecision(12)) : value);
}

/** Takes a decimal point or a decimal comma, and commits on Enter or on leaving. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, onCommit, onClear, min = -Infinity, max = Infinity, integer, percent, ...field } = props;
  const commit = (text: string): string | void => {
    if (text.trim() === "") return onClear ? onClear() : "Type a number.";
    const number = read(percent && !text.includes("%") ? `${text}%` : text, integer);
    if (typeof number === "string") return number;
    if (number < min) return `The least is ${shown(min, percent)}.`;
    if (number > max) return `The most is ${shown(max, percent)}.`;
    onCommit(number);
  };
  return (
    <TextField {...field} unit={percent ? "%" : field.unit} value={shown(value, percent)} onCommit={commit} />
  );
}
