import { showValue } from "../../../study/values.ts";
import { readBrackets } from "./brackets.ts";
import { dimensions, FUNCTIONS } from "./functions.ts";
import { slice, type Index } from "./indexing.ts";
import { applyOperator, mapped, range, transposed } from "./operators.ts";
import type { Scanner } from "./scanner.ts";
import { asMatrix, scalar, type Value } from "./values.ts";

/** MATLAB's binary operators, from the loosest to the tightest. Powers bind tighter than a sign, and are apart. */
const TIERS = [
  ["||"],
  ["&&"],
  ["|"],
  ["&"],
  ["==", "~=", "!=", "<=", ">=", "<", ">"],
  [":"],
  ["+", "-"],
  ["*", "/", ".*", "./"],
];
const PRECEDENCE = new Map(TIERS.flatMap((operators, tier) => operators.map((operator) => [operator, tier])));
const OPERATOR = /\|\||&&|[=~!<>]=|\.[*/]|[|&<>:+\-*/]/y;

/** Evaluates expressions as it reads them. A script has no loops, so nothing is read twice. */
export class Evaluator {
  readonly variables = new Map<string, Value>();
  /** Where a row first looked as if it had decimal commas. */
  decimalCommaAt?: number;
  private readonly scanner: Scanner;
  /** Directly inside `[ ]` or `{ }` a blank can end an element. */
  private inBrackets = false;
  private endValue?: number;

  constructor(scanner: Scanner) {
    this.scanner = scanner;
  }

  expression(tier = 0): Value {
    const { scanner } = this;
    let left = this.signed(() => this.power());
    for (let operator = this.operator(tier); operator; operator = this.operator(tier)) {
      const tighter = PRECEDENCE.get(operator)! + 1;
      const right = this.expression(tighter);
      if (operator !== ":") left = applyOperator(scanner, operator, left, right);
      else left = range(scanner, scanner.take(":") ? [left, right, this.expression(tighter)] : [left, right]);
    }
    return left;
  }

  private operator(tier: number): string | undefined {
    const { scanner } = this;
    const start = scanner.at;
    const spaced = scanner.skipSpace();
    const operator = scanner.match(OPERATOR);
    // [1 -2] is two numbers, but [1 - 2] and [1-2] are one.
    const isSign =
      this.inBrackets && spaced && (operator === "+" || operator === "-") && !scanner.skipSpace();
    if (operator !== undefined && !isSign && PRECEDENCE.get(operator)! >= tier) return operator;
    scanner.at = start;
    return undefined;
  }

  private signed(operand: () => Value): Value {
    const { scanner } = this;
    scanner.countToken();
    scanner.skipSpace();
    const sign = scanner.match(/[-+~!]/y);
    if (sign === undefined) return operand();
    const value = asMatrix(
      scanner,
      scanner.nested(() => this.signed(operand)),
    );
    if (sign === "+" || sign === "-") return mapped(scanner, value, (x) => (sign === "-" ? 0 - x : x));
    return mapped(scanner, value, (x) => x === 0, true);
  }

  private power(): Value {
    const { scanner } = this;
    let value = this.postfix();
    for (;;) {
      if (scanner.match(/\.?'/y)) {
        scanner.countToken();
        value = transposed(scanner, value);
        continue;
      }
      const operator = [".^", "^"].find((symbol) => scanner.take(symbol));
      if (!operator) return value;
      value = applyOperator(
        scanner,
        operator,
        value,
        this.signed(() => this.postfix()),
      );
    }
  }

  private opens(symbol: string): boolean {
    return (!this.inBrackets || this.scanner.next === symbol) && this.scanner.take(symbol);
  }

  private postfix(): Value {
    const { scanner } = this;
    const start = scanner.at;
    let value = this.primary();
    for (;;) {
      if (this.opens("(")) value = slice(scanner, asMatrix(scanner, value), this.subscripts(")", value));
      else if (scanner.match(/\.(?=[A-Za-z])/y)) {
        const owner = scanner.text.slice(start, scanner.at - 1);
        const name = scanner.name()!;
        const member = value.kind === "struct" ? value.fields.get(name) : undefined;
        value = member ?? scanner.fail(`${showValue(owner)} has no field ${showValue(name)}.`);
      } else return value;
    }
  }

  private within<T>(inBrackets: boolean, read: () => T): T {
    const outer = [this.inBrackets, this.endValue] as const;
    this.inBrackets = inBrackets;
    const result = this.scanner.nested(read);
    [this.inBrackets, this.endValue] = outer;
    return result;
  }

  /** Whether the subscript that starts here is followed by another, which changes what `end` means in it. */
  private commaFollows(): boolean {
    const { scanner } = this;
    const start = scanner.at;
    let depth = 0;
    for (
      scanner.skipSpace();
      scanner.next !== "" && depth >= 0 && (depth > 0 || scanner.next !== ",");
      scanner.skipSpace()
    ) {
      depth += "([{".includes(scanner.next) ? 1 : ")]}".includes(scanner.next) ? -1 : 0;
      scanner.at++;
      scanner.spend(1);
    }
    const found = depth === 0 && scanner.next === ",";
    scanner.at = start;
    return found;
  }

  /** The list after an opening bracket: subscripts of `target`, or a function's arguments when there is none. */
  subscripts(close: string, target?: Value): Index[] {
    const { scanner } = this;
    return this.within(false, () => {
      const list: Index[] = [];
      if (scanner.take(close)) return list;
      do {
        if (target) {
          const [rows, columns] = dimensions(target);
          this.endValue = list.length > 0 ? columns : this.commaFollows() ? rows : rows * columns;
        }
        scanner.countToken();
        list.push(target && scanner.take(":") ? ":" : this.expression());
      } while (scanner.take(","));
      scanner.expect(close);
      return list;
    });
  }

  private primary(): Value {
    const { scanner } = this;
    const { next, at } = scanner;
    if (next === "'" || next === '"') return { kind: "text", text: scanner.string() ?? this.unclosedText() };
    if (scanner.match(/[[{]/y)) {
      const noteComma = (row: number): number => (this.decimalCommaAt ??= row);
      return this.within(true, () =>
        readBrackets(scanner, next === "[" ? "]" : "}", () => this.expression(), noteComma),
      );
    }
    if (scanner.take("(")) {
      const value = this.within(false, () => this.expression());
      scanner.expect(")");
      return value;
    }
    const number = scanner.number();
    if (!Number.isNaN(number)) return scalar(number);
    const name = scanner.name() ?? scanner.unexpected();
    if (name === "end" && this.endValue !== undefined) return scalar(this.endValue);
    return this.variables.get(name) ?? this.call(name, at);
  }

  private unclosedText(): never {
    this.scanner.skipLine();
    return this.scanner.next === ""
      ? this.scanner.unexpected()
      : this.scanner.fail("a text lacks its closing quote.");
  }

  private call(name: string, at: number): Value {
    const { scanner } = this;
    const builtin = FUNCTIONS.get(name) ?? this.refuse(name, at);
    const args = (this.opens("(") ? this.subscripts(")") : []) as Value[];
    if (args.length < builtin.takes[0] || args.length > builtin.takes[1])
      scanner.fail(`${name} with ${args.length} arguments is not supported.`, at);
    return builtin.call(scanner, args, name);
  }

  refuse(name: string, at: number): never {
    const advice =
      "Ohmbench evaluates only arithmetic, slices and if … end. Run the case in MATLAB or Octave, and write it out with savecase.";
    return this.scanner.fail(
      `${showValue(name)} is not a variable that has been set, nor a function or statement that is supported. ${advice}`,
      at,
    );
  }
}
