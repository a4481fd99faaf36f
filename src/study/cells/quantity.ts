/** One number of a cell, in the study's own unit. */
import { showValue } from "../values.ts";
import { meansNoLimit, shiftDecimal, spelledNumber, type DecimalMark, type Spelled } from "./numbers.ts";
import { suits, unitNamed, type Measure, type Unit } from "./units.ts";

/** Its message gives the cause. Whoever catches it knows the place. */
export class Unreadable extends Error {
  /** The number that reads two ways, such as 1,500, if that is the cause. */
  readonly ambiguous?: string;

  constructor(message: string, ambiguous?: string) {
    super(message);
    this.ambiguous = ambiguous;
  }
}

/** What a cell's surroundings say about its numbers. */
export interface NumberContext {
  /** The decimal mark of a number that reads two ways, or what the user can do about it. */
  markOf: (text: string) => DecimalMark | { cure: string };
  /** The unit in the column's heading. */
  unit?: Unit;
  /** The study's own word for money. */
  currency?: string;
  /** The length of the row's step, which turns energy into power. */
  hours?: number;
}

export function inStudyUnit(value: number, unit: Unit | undefined, hours = 1): number {
  if (!unit) return value;
  const scaled = shiftDecimal(value, unit.exponent) * (unit.factor ?? 1);
  return unit.measures.includes("energy") ? scaled / (unit.hours ?? hours) : scaled;
}

/** Undefined for text that is no number, or has something beside it that is no unit. */
export function withKnownUnit(text: string): { spelled: Spelled; own?: Unit } | undefined {
  const spelled = spelledNumber(text);
  const own = spelled?.unit ? unitNamed(spelled.unit) : undefined;
  return spelled && (own || !spelled.unit) ? { spelled, own } : undefined;
}

/** Infinite for the words that mean no limit. */
export function readQuantity(text: string, measure: Measure, context: NumberContext): number {
  if (meansNoLimit(text)) return text.startsWith("-") ? -Infinity : Infinity;
  const { unit, currency } = context;
  const { spelled, own } =
    withKnownUnit(text) ?? (currency ? withKnownUnit(text.replace(currency, "¤")) : undefined) ?? {};
  if (!spelled) throw new Unreadable(`${showValue(text)} is not a number.`);
  if (own && (!suits(own, measure) || own.ohms !== unit?.ohms))
    throw new Unreadable(`${showValue(text)} is not in a unit of this column.`);
  const { values } = spelled;
  // A bare currency sign says nothing of the scale that the heading gives.
  const given = own && !own.measures.includes("quadratic") ? own : unit;
  const mark = values["."] === values[","] ? "." : context.markOf(text);
  if (typeof mark === "string") return inStudyUnit(values[mark], given, context.hours);
  const [low, high] = [values["."], values[","]].sort((a, b) => Math.abs(a) - Math.abs(b));
  throw new Unreadable(`${showValue(text)} is ambiguous: it may be ${low} or ${high}${mark.cure}`, text);
}
