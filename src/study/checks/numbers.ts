import type { Field, Range } from "../catalogue.ts";
import { limitMessage, LIMITS } from "../limits.ts";
import { formatPlain } from "../number-format.ts";
import { isNumber, showValue } from "../values.ts";

function inRange(
  value: number,
  { min = -Infinity, max = Infinity, above = -Infinity, below = Infinity }: Range,
): boolean {
  return value >= min && value <= max && value > above && value < below;
}

/** "from 0 to 1", "above 0". */
export function rangeText({ min, max, above, below }: Range): string {
  const show = (bound: number): string => formatPlain(bound);
  if (min !== undefined && max !== undefined) return `from ${show(min)} to ${show(max)}`;
  return [
    min !== undefined && `${show(min)} or more`,
    above !== undefined && `above ${show(above)}`,
    max !== undefined && `at most ${show(max)}`,
    below !== undefined && `below ${show(below)}`,
  ]
    .filter(Boolean)
    .join(" and ");
}

function typeHint(value: unknown, field: Field): string {
  const number = typeof value === "string" && value.trim() !== "" ? Number(value.replace(",", ".")) : NaN;
  if (isNumber(number)) return ` Write ${number} without quotes.`;
  if (field.unlimited === "null") return " For no limit, write null.";
  if (field.unlimited === "absent") return " For no limit, leave it out.";
  return value === null && !field.required ? " For the default, leave it out." : "";
}

function rangeHint(value: number, field: Field, range: Range): string {
  if ((range.max ?? range.below) === 1 && value >= 1 && value <= 100)
    return ` If that is ${value} %, write ${showValue(value / 100)}.`;
  if (field.name === "tap" && value === 0) return " For no transformer, write 1 or leave it out.";
  if (/backward$/i.test(field.name) && value < 0) return ` Give its size, ${showValue(-value)}.`;
  return field.kind === "integer" && value > (range.max ?? Infinity) ? " That is the limit." : "";
}

/** What is wrong with a number, as the end of a sentence that began `max is -5`. Nothing when it is sound. */
export function numberFault(value: unknown, field: Field): string | undefined {
  if (!isNumber(value))
    return `, but must be a ${typeof value === "number" ? "finite " : ""}number.${typeHint(value, field)}`;
  if (field.kind === "integer" && !Number.isInteger(value)) return ", but must be a whole number.";
  const { range } = field;
  if (range && !inRange(value, range))
    return `, but must be ${rangeText(range)}.${rangeHint(value, field, range)}`;
  // The solver reads far larger numbers as infinite, which is right only for a limit.
  const meansNoLimit = field.unlimited !== undefined && (field.name === "min" ? value < 0 : value > 0);
  if (Math.abs(value) > LIMITS.magnitude && field.kind !== "integer" && !meansNoLimit)
    return limitMessage("magnitude", ", which");
  return undefined;
}
