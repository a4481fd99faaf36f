import { enforceLimit, LIMITS } from "../limits.ts";
import { InputError } from "../problems.ts";
import { isList, isRecord } from "../values.ts";
import { closingQuote, jsonFault } from "./fault.ts";

const [QUOTE, COMMA, COLON, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'",:[]{}'].map((char) =>
  char.charCodeAt(0),
);

/** Enforces the limits before any value is built, and counts the names in the text. */
function scan(text: string, subject: string): number {
  let [depth, containers, values, names] = [0, 0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === COMMA) {
      if (++values > LIMITS.jsonValues) enforceLimit("jsonValues", values, subject);
    } else if (code === QUOTE) {
      at = closingQuote(text, at);
      if (at < 0) break;
    } else if (code === COLON) names++;
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      enforceLimit("nesting", ++depth, subject);
      enforceLimit("jsonContainers", ++containers, subject);
    }
  }
  return names;
}

/** Refuses a text that `parseJson` would refuse for its size. */
export function enforceJsonLimits(text: string, subject: string): void {
  enforceLimit("fileBytes", new Blob([text]).size, subject);
  scan(text, subject);
}

function countNames(value: unknown): number {
  if (!isList(value) && !isRecord(value)) return 0;
  const children = isList(value) ? value : Object.values(value);
  let count = isList(value) ? 0 : children.length;
  for (const child of children) if (typeof child === "object") count += countNames(child);
  return count;
}

/** `JSON.parse` within the limits. It also refuses a repeated name, whose first value would be lost unseen. */
export function parseJson(text: string, subject = "The file"): unknown {
  enforceLimit("fileBytes", text.length, subject);
  const body = text.startsWith("\uFEFF") ? text.slice(1) : text;
  if (!/\S/.test(body)) throw new InputError(`${subject} is empty.`);
  const names = scan(body, subject);
  try {
    const value: unknown = JSON.parse(body);
    if (countNames(value) === names) return value;
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
  throw new InputError(`${subject} is not valid JSON: ${jsonFault(body)}.`);
}
