/** Runs the small part of MATLAB that case files use. The text is interpreted here and never reaches `eval`. */
import { Evaluator } from "./expression.ts";
import { COLUMN_FUNCTIONS, dimensions } from "./functions.ts";
import { assignSlice, deleteSlice } from "./indexing.ts";
import { Scanner } from "./scanner.ts";
import { skipBranch } from "./skip.ts";
import { asMatrix, asScalar, copyOf, isTrue, newMatrix, scalar, type Value } from "./values.ts";

export interface ScriptResult {
  variables: Map<string, Value>;
  /** From the `function` line, when there is one. */
  functionName?: string;
  outputs: string[];
  /** Assignments to a slice, which change a table after it was typed. */
  changes: number;
  decimalCommaLine?: number;
}

const BRANCH_ENDS = new Set(["else", "elseif", "end", "endif", "endfunction"]);

class Script {
  private readonly scanner: Scanner;
  private readonly evaluator: Evaluator;
  private readonly result: ScriptResult;
  private returned = false;

  constructor(text: string, fileName: string) {
    this.scanner = new Scanner(text, fileName);
    this.evaluator = new Evaluator(this.scanner);
    this.result = { variables: this.evaluator.variables, outputs: [], changes: 0 };
  }

  run(): ScriptResult {
    const { scanner, evaluator, result } = this;
    this.skipBlankLines();
    if (scanner.match(/function\b/y)) this.header();
    const stop = this.statements();
    if (stop !== "" && (result.functionName === undefined || stop.startsWith("else")))
      scanner.fail(`this ${stop} belongs to no if.`);
    this.skipBlankLines();
    // A stray `end` would otherwise hide the rest of the file.
    if (stop !== "" && scanner.next !== "" && !scanner.match(/function\b/y))
      scanner.fail("this follows the end of the function.");
    if (evaluator.decimalCommaAt !== undefined)
      result.decimalCommaLine = scanner.lineAt(evaluator.decimalCommaAt);
    return result;
  }

  private skipBlankLines(): void {
    const { scanner } = this;
    for (scanner.skipSpace(); scanner.next !== "" && "\n;,".includes(scanner.next); scanner.skipSpace())
      scanner.at++;
  }

  private nextName(): string {
    this.scanner.skipSpace();
    return this.scanner.name() ?? this.scanner.unexpected();
  }

  private nameList(close: string): string[] {
    const { scanner } = this;
    const names = [];
    while (!scanner.take(close)) {
      scanner.countToken();
      names.push(scanner.take("~") ? "~" : this.nextName());
      scanner.take(",");
    }
    return names;
  }

  private header(): void {
    const { scanner, result } = this;
    const names = scanner.take("[") ? this.nameList("]") : [this.nextName()];
    if (scanner.take("=")) {
      result.outputs = names;
      scanner.skipSpace();
      // MATLAB goes by the file's name, so people leave anything here.
      result.functionName = scanner.match(/[^\s(%;,]*/y);
    } else result.functionName = names[0];
    if (scanner.take("(")) this.nameList(")");
  }

  /** Runs statements up to the word that ends their block, which it returns; "" at the end of the script. */
  private statements(): string {
    const { scanner } = this;
    for (this.skipBlankLines(); scanner.next !== "" && !this.returned; this.skipBlankLines()) {
      const start = scanner.at;
      const word = scanner.name();
      if (word !== undefined && BRANCH_ENDS.has(word)) return word;
      if (word === "return" || (word === "function" && this.result.functionName !== undefined))
        this.returned = true;
      else if (word === "if") scanner.nested(() => this.conditional(start));
      else this.simpleStatement(word, start);
    }
    return "";
  }

  private conditional(start: number): void {
    const { scanner } = this;
    let word = "elseif";
    while (word === "elseif" && !isTrue(scanner, this.evaluator.expression()))
      word = skipBranch(scanner, start);
    if (word === "end") return;
    word = this.statements();
    if (word === "" && !this.returned) scanner.fail("this if has no end.", start);
    while (word.startsWith("else")) word = skipBranch(scanner, start);
  }

  private simpleStatement(word: string | undefined, start: number): void {
    const { scanner } = this;
    if (word === "define_constants") {
      if (scanner.take("(")) scanner.expect(")");
      for (const columns of COLUMN_FUNCTIONS.values())
        this.define(Object.keys(columns), Object.values(columns));
    } else if (word !== undefined) this.assignment(word, start);
    else if (scanner.take("[")) this.multipleAssignment();
    else scanner.unexpected();
    scanner.skipSpace();
    if (!"\n;,".includes(scanner.next)) scanner.unexpected();
    scanner.subject = undefined;
  }

  private define(names: string[], values: number[]): void {
    if (names.length > values.length)
      this.scanner.fail(`${names.length} names are given for ${values.length} values.`);
    this.scanner.spend(10 * names.length);
    names.forEach((name, index) => this.result.variables.set(name, scalar(values[index])));
  }

  /** `[PQ, PV, …] = idx_bus` or `[rows, columns] = size(…)`. */
  private multipleAssignment(): void {
    const { scanner, evaluator } = this;
    const names = this.nameList("]");
    scanner.expect("=");
    const name = this.nextName();
    const columns = COLUMN_FUNCTIONS.get(name);
    if (!columns && name !== "size") evaluator.refuse(name, scanner.at);
    const args = (scanner.take("(") ? evaluator.subscripts(")") : []) as Value[];
    if (args.length !== (columns ? 0 : 1))
      scanner.fail(`${name} with ${args.length} arguments is not supported.`);
    this.define(names, columns ? Object.values(columns) : dimensions(args[0]));
  }

  private assignment(word: string, start: number): void {
    const { scanner, evaluator } = this;
    const known = this.result.variables.has(word);
    if (!known && !/^\s*[=.({]/.test(this.lookAhead())) evaluator.refuse(word, start);
    let [owner, name, depth] = [this.result.variables, word, 0];
    while (scanner.match(/\.(?=[A-Za-z])/y)) {
      scanner.enforce("nesting", ++depth);
      const struct = owner.get(name) ?? { kind: "struct", fields: new Map<string, Value>() };
      if (struct.kind !== "struct") return scanner.fail(`${name} is not a struct.`);
      owner.set(name, struct);
      [owner, name] = [struct.fields, scanner.name()!];
    }
    scanner.subject = { name: scanner.text.slice(start, Math.min(scanner.at, start + 80)), at: start };
    const close = scanner.take("(") ? ")" : scanner.take("{") ? "}" : undefined;
    // A call such as disp(...) looks like this too, until no `=` follows.
    if (close && !known && depth === 0 && !/^[^;\n]*[)}]\s*=[^=]/.test(this.lookAhead()))
      evaluator.refuse(word, start);
    const target = owner.get(name) ?? (close === "}" ? { kind: "cell", rows: [] } : newMatrix(scanner, 0, 0));
    const indices = close && evaluator.subscripts(close, target);
    if (!scanner.take("=")) return owner.has(name) && scanner.next !== "" ? undefined : scanner.unexpected();
    const isDeletion =
      close === ")" && scanner.match(/[ \t]*\[[ \t]*\](?=[ \t]*(?:[;,\n%]|$))/y) !== undefined;
    if (indices) this.result.changes++;
    if (indices && isDeletion)
      return void owner.set(name, deleteSlice(scanner, asMatrix(scanner, target), indices));
    const value = copyOf(scanner, evaluator.expression());
    if (!indices) owner.set(name, value);
    else if (close === ")")
      owner.set(name, assignSlice(scanner, asMatrix(scanner, target), indices, asMatrix(scanner, value)));
    else owner.set(name, this.withEntry(target, indices, value));
  }

  private lookAhead(): string {
    return this.scanner.text.slice(this.scanner.at, this.scanner.at + 200);
  }

  /** `names{k} = value` or `names{k, 1} = value`, for an entry that exists or the one after the last. */
  private withEntry(cell: Value, indices: (Value | ":")[], value: Value): Value {
    const { scanner } = this;
    const [row, column = 1] = indices.map((index) => (index === ":" ? NaN : asScalar(scanner, index)));
    if (cell.kind === "cell" && indices.length <= 2) {
      const [rows, columns] = dimensions(cell);
      const isRow = indices.length === 1 && rows === 1;
      const [list, place] = isRow ? [cell.rows[0], row] : [cell.rows[row - 1] as Value[] | undefined, column];
      if (list?.[place - 1] || (isRow && place === columns + 1)) list![place - 1] = value;
      else if (row === rows + 1 && column === 1 && columns <= 1) cell.rows.push([value]);
      else scanner.fail("this entry is outside its cell array.");
      return cell;
    }
    return scanner.fail("only one entry of a cell array can be set with { }.");
  }
}

export function runScript(text: string, fileName: string): ScriptResult {
  return new Script(text, fileName).run();
}
