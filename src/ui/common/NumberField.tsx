import type { ReactElement } from "react";
import { parseNumber } from "./numbers.ts";
import { TextField, type TextFieldProps } from "./TextField.tsx";

interface NumberFieldProps extends Omit<TextFieldProps, "value" | "onCommit" | "rows"> {
  value: number | undefined;
  onCommit: (value: number) => void;
  /** Where given, the field may be emptied. */
  onClear?: () => void;
  min?: number;
  max?: number;
  integer?: boolean;
}

/** Takes a decimal point or a decimal comma, and commits on Enter or on leaving. */
export function NumberField(props: NumberFieldProps): ReactElement {
  const { value, onCommit, onClear, min = -Infinity, max = Infinity, integer, ...field } = props;
  const commit = (text: string): string | void => {
    if (text.trim() === "") return onClear ? onClear() : "Type a number.";
    const number = parseNumber(text);
    if (number === undefined) return `“${text}” is not a number.`;
    if (integer && !Number.isInteger(number)) return "Type a whole number.";
    if (number < min) return `The least is ${min}.`;
    if (number > max) return `The most is ${max}.`;
    onCommit(number);
  };
  return <TextField {...field} value={value === undefined ? "" : JSON.stringify(value)} onCommit={commit} />;
}
