/** An interface's members in one cell: `Dam-City; -Spur-A; 0.5 * Cable`. An id that would mislead is in quotes. */
import { isNumber, isRecord, showValue } from "../values.ts";
import { isQuoted, readName, toJson, writeText } from "./exact-text.ts";
import { Unreadable } from "./quantity.ts";

const NUMBER = String.raw`(?:\d+(?:[.,]\d+)?|[.,]\d+)(?:[eE][-+]?\d+)?`;
const FACTOR = String.raw`(${NUMBER})(?: *[*×]| x ) *`;
/** A sign, a factor and an id, up to the next separator. The comma of a factor is none. */
const MEMBER = new RegExp(
  String.raw`(?:([-−–+]) *)?(?:${FACTOR})?("(?:[^"\\]|\\.)*" *(?=[;,\n]|$)|[^;,\n]*)[;,\s]*`,
  "gy",
);
const STARTS_WITH_FACTOR = new RegExp(`^${FACTOR}`);

export function readMembers(text: string, readFactor: (text: string) => number): unknown[] {
  const items = [...text.matchAll(MEMBER)].filter(([whole]) => /[^;,\s]/.test(whole));
  return items.map(([whole, sign = "+", size, rest]) => {
    const name = rest.trim();
    if (name === "" || (!isQuoted(name) && /[*×]|^"/.test(name))) {
      const item = showValue(whole.replace(/[;,]/g, " ").trim());
      throw new Unreadable(`${item} is not written as in "L1; -L2; 0.5 * L3".`);
    }
    const id = readName(name);
    if (sign === "+" && size === undefined) return { id };
    return { id, factor: (sign === "+" ? 1 : -1) * (size === undefined ? 1 : readFactor(size)) + 0 };
  });
}

/** Nothing for a member that this spelling cannot hold. */
export function memberText(
  member: unknown,
  writeFactor: (size: number) => string,
  onScreen = false,
): string | undefined {
  if (!isRecord(member)) return undefined;
  const { id, factor, ...others } = member;
  if (typeof id !== "string" || Object.keys(others).length > 0) return undefined;
  const isPlain =
    /^[\p{L}\p{N}][^;,\n*×]*$/u.test(id) && writeText(id) === id && !STARTS_WITH_FACTOR.test(id);
  const name = isPlain ? id : toJson(id);
  if (factor === undefined) return name;
  if (!isNumber(factor)) return undefined;
  const [minus, times] = onScreen ? "−×" : "-*";
  const size = factor === -1 ? "" : `${writeFactor(Math.abs(factor))} ${times} `;
  return `${factor < 0 ? minus : ""}${size}${name}`;
}
