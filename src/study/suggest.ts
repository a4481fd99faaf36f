import { distance } from "fastest-levenshtein";
import { showValue } from "./values.ts";

const LONGEST_WORD = 80;

function simplified(word: string): string {
  return word.toLowerCase().replace(/[\s_]/g, "");
}

function swapsTwoLetters(a: string, b: string): boolean {
  const at = a.split("").findIndex((letter, index) => letter !== b[index]);
  return a.length === b.length && a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) === b;
}

/** The candidate that `word` is most likely a typing slip for, if any is near enough. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_WORD) return undefined;
  const typed = simplified(word);
  let best: string | undefined;
  let bound = typed.length < 3 ? 1 : Math.min(4, Math.floor(typed.length / 3) + 1);
  for (const candidate of candidates) {
    if (candidate.length > LONGEST_WORD) continue;
    const known = simplified(candidate);
    if (Math.abs(known.length - typed.length) >= bound) continue;
    const edits = distance(typed, known);
    const slips = edits === 2 && swapsTwoLetters(typed, known) ? 1 : edits;
    if (slips < bound) [best, bound] = [candidate, slips];
  }
  return best;
}

/** ` Did you mean "City"?`, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const likely = nearest(word, candidates);
  return likely === undefined ? "" : ` Did you mean ${showValue(likely)}?`;
}
