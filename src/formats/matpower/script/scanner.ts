import { limitMessage, LIMITS, type LimitName } from "../../../study/limits.ts";
import { InputError } from "../../../study/problems.ts";
import { showValue } from "../../../study/values.ts";

const NAME = /[A-Za-z]\w*/y;
const BLOCK_MARK = /^[ \t]*[%#]([{}])[ \t]*$/gm;
const BLOCK_OPENING = /[%#]\{[ \t]*$/my;
const NUMBER = /(?:\d+(?:\.(?![*/^\\']|\.\.)\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?/y;
const [TAB, NEWLINE, SPACE, COMMA, POINT, ZERO, NINE] = [..."\t\n ,.09"].map((char) => char.charCodeAt(0));
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** A position in a script's text, and the budget that the script has left. */
export class Scanner {
  at = 0;
  /** What is being assigned, and from where, for a file that ends in the middle of it. */
  subject?: { name: string; at: number };
  readonly text: string;
  private readonly fileName: string;
  private work = 0;
  private tokens = 0;
  private depth = 0;

  constructor(text: string, fileName: string) {
    this.text = text.replace(/\r\n?/g, "\n");
    this.fileName = fileName;
  }

  /** The next character, or "" at the end. */
  get next(): string {
    return this.text.charAt(this.at);
  }

  lineAt(at: number): number {
    let line = 1;
    for (let next = this.text.indexOf("\n"); next >= 0 && next < at; next = this.text.indexOf("\n", next + 1))
      line++;
    return line;
  }

  fail(cause: string, at = this.at): never {
    throw new InputError(`${this.fileName}, line ${this.lineAt(at)}: ${cause}`);
  }

  unexpected(): never {
    if (this.next === "") {
      const inside =
        this.subject && `${this.subject.name}, which starts on line ${this.lineAt(this.subject.at)}`;
      this.fail(
        `the file ends inside ${inside ?? "a statement"}. It was cut short, or a closing bracket is missing.`,
      );
    }
    const found =
      this.next === "\n"
        ? "the end of the line"
        : showValue(/^\w+|^./su.exec(this.text.slice(this.at, this.at + 40))![0]);
    return this.fail(`${found} is not expected here${this.subject ? `, in ${this.subject.name}` : ""}.`);
  }

  enforce(limit: LimitName, amount: number): void {
    if (!(amount <= LIMITS[limit])) this.fail(limitMessage(limit, "this"));
  }

  spend(numbers: number): void {
    this.work += numbers;
    if (this.work > LIMITS.scriptWork) this.enforce("scriptWork", this.work);
  }

  countToken(weight = 1): void {
    this.enforce("scriptTokens", (this.tokens += weight));
  }

  nested<T>(read: () => T): T {
    this.enforce("nesting", ++this.depth);
    const result = read();
    this.depth--;
    return result;
  }

  /** Skips blanks, comments and continuations, but stops at the end of a line. Says whether there were any. */
  skipSpace(): boolean {
    const { text } = this;
    const start = this.at;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === SPACE || code === TAB) this.at++;
      else if ((code >= ZERO && code <= NINE) || code === NEWLINE || code === COMMA) break;
      else if (text[this.at] === "%" || text[this.at] === "#") this.skipComment();
      else if (code === POINT && text.startsWith("...", this.at)) this.skipContinuation();
      else if ((code > 127 || code < SPACE) && /[^\S\n]|\cZ/.test(text[this.at])) this.at++;
      else break;
    }
    return this.at > start;
  }

  skipLine(): void {
    const end = this.text.indexOf("\n", this.at);
    this.at = end < 0 ? this.text.length : end;
  }

  /** A continued line goes on past any lines that hold only a comment. */
  private skipContinuation(): void {
    do {
      this.skipLine();
      if (this.next === "") return;
      this.at++;
      while (this.next === " " || this.next === "\t") this.at++;
      if (this.next !== "%") return;
      this.skipComment();
    } while (this.at < this.text.length);
  }

  private skipComment(): void {
    const start = this.at;
    BLOCK_OPENING.lastIndex = start;
    const lineStart = BLOCK_OPENING.test(this.text) ? this.text.lastIndexOf("\n", start) + 1 : -1;
    if (lineStart < 0 || this.text.slice(lineStart, start).trim() !== "") return this.skipLine();
    BLOCK_MARK.lastIndex = lineStart;
    let open = 0;
    do {
      const mark =
        BLOCK_MARK.exec(this.text) ??
        this.fail("this block comment is never closed by a line with %}.", start);
      open += mark[1] === "{" ? 1 : -1;
    } while (open > 0);
    this.at = BLOCK_MARK.lastIndex;
  }

  /** Takes `symbol` if it comes next, after any blanks. Otherwise nothing moves. */
  take(symbol: string): boolean {
    const start = this.at;
    this.skipSpace();
    const found = this.text.startsWith(symbol, this.at);
    this.at = found ? this.at + symbol.length : start;
    return found;
  }

  expect(symbol: string): void {
    this.skipSpace();
    if (!this.take(symbol)) this.unexpected();
  }

  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    if (found !== undefined) this.at += found.length;
    return found;
  }

  name(): string | undefined {
    const name = this.match(NAME);
    if (name !== undefined) this.countToken();
    return name;
  }

  /** An unsigned number, or NaN when none comes next. Short decimals, nearly all of a case, skip the pattern. */
  number(): number {
    for (let at = this.at, digits = 0, decimals = -1, whole = 0; digits <= EXACT_DIGITS; at++) {
      const code = this.text.charCodeAt(at);
      if (code >= ZERO && code <= NINE) {
        whole = whole * 10 + (code - ZERO);
        digits++;
        if (decimals >= 0) decimals++;
      } else if (code === POINT && decimals < 0) decimals = 0;
      else if (digits > 0 && (code <= SPACE || code === COMMA || this.text[at] === ";")) {
        this.at = at;
        return decimals > 0 ? whole / POWERS_OF_TEN[decimals] : whole;
      } else break;
    }
    const literal = this.match(NUMBER);
    // Reading these takes several times as long, which the budget has to know.
    if (literal !== undefined) this.spend(4);
    return literal === undefined ? NaN : Number(literal.replace(/d/i, "e"));
  }

  /** A quoted text, in which a doubled quote stands for one. Nothing moves when its line does not close it. */
  string(): string | undefined {
    const { text } = this;
    const quote = this.next;
    for (let end = this.at + 1; end < text.length && text[end] !== "\n"; end++) {
      if (text[end] !== quote || text[++end] === quote) continue;
      const value = text.slice(this.at + 1, end - 1).replaceAll(quote + quote, quote);
      this.at = end;
      this.countToken();
      return value;
    }
    return undefined;
  }
}
