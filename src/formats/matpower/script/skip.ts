import type { Scanner } from "./scanner.ts";

const OPENERS = new Set(["if", "for", "parfor", "while", "switch", "try"]);
const CLOSERS = new Set(["end", "endif", "endfor", "endwhile", "endswitch", "end_try_catch"]);

/** Passes over a branch that is not taken, whatever it holds. Returns what ends it: `elseif`, `else` or `end`. */
export function skipBranch(scanner: Scanner, start: number): string {
  let [blocks, brackets] = [0, 0];
  for (scanner.skipSpace(); scanner.next !== ""; scanner.skipSpace()) {
    const { next } = scanner;
    const before = scanner.text.charAt(scanner.at - 1);
    const word = scanner.name();
    if (word !== undefined) {
      // Inside brackets `end` is an index, and after a dot any word is a field.
      if (brackets > 0 || before === ".") continue;
      if (OPENERS.has(word)) blocks++;
      else if (CLOSERS.has(word) && blocks-- === 0) return "end";
      else if (blocks === 0 && (word === "else" || word === "elseif")) return word;
    } else if (next === '"' || (next === "'" && !/[\w)\]}.']/.test(before))) {
      if (scanner.string() === undefined) scanner.skipLine();
    } else {
      brackets = Math.max(0, brackets + ("([{".includes(next) ? 1 : ")]}".includes(next) ? -1 : 0));
      scanner.at++;
      scanner.spend(1);
    }
  }
  return scanner.fail("this if has no end.", start);
}
