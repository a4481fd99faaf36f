/** Finds what is wrong with a JSON text, in words and positions that are the same in every browser. */
import { showValue } from "../values.ts";

type Expected = "value" | "firstValue" | "key" | "firstKey" | "colon" | "next";

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const CUT_SHORT = "the text ends before its brackets close, so it was probably cut short";

/** The index of the quote that closes the string opened at `start`, or -1. */
export function closingQuote(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let before = at - 1;
    while (text[before] === "\\") before--;
    if ((at - before) % 2 === 1) return at;
  }
  return -1;
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : -1;
}

function located(text: string, at: number, cause: string): string {
  let [line, start] = [1, 0];
  for (let next = text.indexOf("\n"); next >= 0 && next < at; next = text.indexOf("\n", start))
    [line, start] = [line + 1, next + 1];
  return `at line ${line}, column ${at - start + 1}, ${cause}`;
}

function unexpected(text: string, at: number, expected: Expected): string {
  const found = /^[\w.+-]+|^./su.exec(text.slice(at, at + 30))![0];
  if (at + found.length === text.length && /[\w.+-]/.test(found)) return CUT_SHORT;
  if (found === "/") return "there is a comment, which JSON does not allow";
  if (expected === "next") return `a comma or a closing bracket is missing before ${showValue(found)}`;
  if (expected === "colon") return `a colon is missing before ${showValue(found)}`;
  if ("]}".includes(found) && (expected === "key" || expected === "value"))
    return `a value is missing, or a comma is left over, before ${showValue(found)}`;
  return `${showValue(found)} stands where ${/key/i.test(expected) ? "a name in double quotes" : "a value"} should be`;
}

function stringAt(text: string, start: number, end: number): string | undefined {
  try {
    return JSON.parse(text.slice(start, end + 1)) as string;
  } catch {
    return undefined;
  }
}

/** The first syntax error or repeated name, as the end of a sentence. */
export function jsonFault(text: string): string {
  // The names seen so far in each open object; null for an open list.
  const open: (Set<string> | null)[] = [];
  let expected = "value" as Expected;
  for (let at = matchEnd(SPACE, text, 0); at < text.length; at = matchEnd(SPACE, text, at + 1)) {
    const char = text[at];
    const names = open.at(-1);
    const wantsKey = expected === "key" || expected === "firstKey";
    const wantsValue = expected === "value" || expected === "firstValue";
    const mayClose = expected === "next" || expected === "firstKey" || expected === "firstValue";
    if (expected === "next" && open.length === 0) return located(text, at, "more text follows the end");
    if (char === '"' && (wantsKey || wantsValue)) {
      const end = closingQuote(text, at);
      if (end < 0) break;
      const value = stringAt(text, at, end);
      if (value === undefined)
        return located(text, at, "a text lacks its closing quote, or has a stray backslash or tab");
      if (wantsKey && names!.has(value))
        return located(text, at, `${showValue(value)} is given twice in one object`);
      if (wantsKey) names!.add(value);
      [at, expected] = [end, wantsKey ? "colon" : "next"];
    } else if (wantsValue && (char === "{" || char === "[")) {
      open.push(char === "{" ? new Set() : null);
      expected = char === "{" ? "firstKey" : "firstValue";
    } else if (mayClose && char === (names ? "}" : "]")) {
      open.pop();
      expected = "next";
    } else if (char === "," && expected === "next") expected = names ? "key" : "value";
    else if (char === ":" && expected === "colon") expected = "value";
    else {
      const end = wantsValue ? matchEnd(LITERAL, text, at) : -1;
      if (end < 0) return located(text, at, unexpected(text, at, expected));
      [at, expected] = [end - 1, "next"];
    }
  }
  return located(text, text.length, CUT_SHORT);
}
